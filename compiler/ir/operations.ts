// What the optimiser knows of each of the runtime's functions, other than scalar ones. A function that has no row may
// hold its arguments, and nothing is known of its result.
import { Type, UNKNOWN, type Facts } from './facts.ts';
import type { Operation } from './nodes.ts';
import type * as runtime from '../../runtime/internal.ts';
import * as rules from './rules.ts';

/** How a result stands to the arrays that were the arguments. */
export const enum Gives {
  /** An atom, or something that is no BQN value. */
  Atom,
  /** An element of one. */
  Element,
  /** A new array, which shares no storage with them. */
  Fresh,
  /** An array that may be one of them, or share its storage. */
  View,
  /** One of them, or an atom enclosed. */
  Same,
  /** Anything, which may have them inside it. */
  Holder,
}

export interface Row {
  readonly gives: Gives;
  readonly facts?: (first: Facts, second: Facts, third: Facts) => Facts;
  /** An argument that the result or the runtime may hold all the same. */
  readonly holds?: number;
  /** The argument that it has a form for changing in place, under its name followed by `InPlace`. */
  readonly updates?: number;
  /** The function that does it for each element, given arguments as Each is, or else gives Nothing. */
  readonly each?: keyof typeof runtime;
  /** It takes any arguments, and never fails. */
  readonly total?: true;
  /** Its result is as large as the numbers in its first argument say. */
  readonly expands?: true;
}

const row =
  (gives: Gives) =>
  (facts?: Row['facts'], more?: Partial<Row>): Row => ({ gives, facts, ...more });

const [atom, element, fresh, view, same, holder] = [
  Gives.Atom,
  Gives.Element,
  Gives.Fresh,
  Gives.View,
  Gives.Same,
  Gives.Holder,
].map(row);

const OPERATIONS = {
  length: atom(() => rules.numberIn(rules.NATURAL), { each: 'lengthEach', total: true }),
  rank: atom(() => rules.COUNT, { total: true }),
  depth: atom(() => rules.COUNT),
  match: atom(() => rules.numberIn(rules.BOOLEAN), { each: 'matchEach', total: true }),
  notMatch: atom(() => rules.numberIn(rules.BOOLEAN), { total: true }),
  matches: atom(),
  fitsPattern: atom(undefined, { each: 'fittingEach' }),
  checkPattern: atom(undefined, { each: 'fittingEach' }),
  lengthIndices: atom(),
  lengthReplicate: atom(),
  checkCells: atom(),
  choiceOf: atom(),
  repeatCount: atom(),
  newOwner: atom(),

  first: element(rules.elementOf, { each: 'firstEach' }),
  item: element(rules.elementOf),
  spreadItem: element(rules.elementOf),
  foldStart: element(rules.elementOf),
  pick: element(rules.picked, { each: 'pickEach' }),
  pickAt: element((row, column, x) => rules.picked(rules.either(row, column), x), { each: 'pickAtEach' }),
  firstIndexOf: element(),
  firstMemberOf: element(),
  firstIndices: element(),
  firstGradeUp: element(),
  firstGradeDown: element(),
  pickUnder: element(rules.picked, { holds: 0 }),
  ravelPick: element(rules.picked, { holds: 0 }),
  selection: element(undefined, { holds: 0 }),
  ravelSelection: element(undefined, { holds: 0 }),
  sum: element(rules.folded),
  product: element(rules.folded),
  least: element(rules.folded),
  greatest: element(rules.folded),
  all: element(rules.logical),
  any: element(rules.logical),
  foldFrom: element((_, x, w) => (w.types === Type.Number ? rules.folded(x) : UNKNOWN), { holds: 2, each: 'foldEach' }),

  shape: fresh(() => rules.numbersIn(rules.NATURAL, 1)),
  range: fresh(rules.ranged, { expands: true }),
  indices: fresh(rules.indexList, { expands: true }),
  indicesInverse: fresh(rules.indexList, { expands: true }),
  gradeUp: fresh(rules.indexList),
  gradeDown: fresh(rules.indexList),
  classify: fresh(rules.indexList),
  occurrenceCount: fresh(rules.indexList),
  markFirsts: fresh(() => rules.numbersIn(rules.BOOLEAN, 1)),
  // The runtime remembers that the left argument is in order.
  binsUp: fresh(rules.indexArray, { holds: 0 }),
  binsDown: fresh(rules.indexArray, { holds: 0 }),
  indexOf: fresh(rules.indexArray, { each: 'indexOfEach' }),
  progressiveIndexOf: fresh(rules.indexArray),
  memberOf: fresh(() => rules.numbersIn(rules.BOOLEAN), { each: 'memberOfEach' }),
  find: fresh(() => rules.numbersIn(rules.BOOLEAN)),
  groupIndices: fresh(rules.anyArray, { expands: true }),
  eachConstant: fresh(rules.anyArray, { holds: 0 }),

  reverse: view(rules.sameElements, { each: 'reverseEach' }),
  transpose: view(rules.sameElements),
  sortUp: view(rules.sameElements),
  sortDown: view(rules.sameElements),
  deduplicate: view(rules.sameElements),
  deshape: view((x) => rules.rearranged(x, 1)),
  rotate: view(rules.sameElementsOnRight),
  replicate: view(rules.sameElementsOnRight, { expands: true, each: 'replicateEach' }),
  firstReplicate: view(),
  select: view((_, x) => rules.rearranged(x), { each: 'selectEach' }),
  ravelSelect: view((_, x) => rules.rearranged(x)),
  firstCell: view((x) => rules.rearranged(x)),
  drop: view((_, x) => rules.rearranged(x), { updates: 1, each: 'dropEach' }),
  windows: view((_, x) => rules.rearranged(x)),
  reorderAxes: view((_, x) => rules.rearranged(x)),
  reshape: view((w, x) => rules.padded(x, w.types & Type.Array ? undefined : 1), { expands: true }),
  take: view((_, x) => rules.padded(x), { expands: true, each: 'takeEach' }),
  nudge: view((x) => rules.padded(x, rules.rankOf(x))),
  nudgeBack: view((x) => rules.padded(x, rules.rankOf(x))),
  shiftBefore: view((_, x) => rules.someArray(rules.rankOf(x))),
  shiftAfter: view((_, x) => rules.someArray(rules.rankOf(x))),
  joinTo: view(rules.joined, { updates: 0, each: 'joinEach' }),
  join: view(rules.anyArray),
  merge: view(),
  solo: view(rules.anyArray),
  couple: view(rules.anyArray, { each: 'listEach' }),

  asResults: view(),
  lengthEach: view(),
  firstEach: view(),
  reverseEach: view(),
  pickEach: view(),
  pickAtEach: view(),
  takeEach: view(),
  dropEach: view(),
  replicateEach: view(),
  foldEach: view(),
  fittingEach: view(),
  selectEach: view(),
  memberOfEach: view(),
  indexOfEach: view(),
  numeralEach: view(),
  listEach: view(),
  joinEach: view(),
  matchEach: view(),
  asArray: same(rules.sameElements),
  checkFoldArgument: same((x) => rules.rearranged(x, 1)),
  frameOf: same(),

  enclose: holder(() => rules.someArray(0), { total: true }),
  enlist: holder(() => rules.someArray(1), { total: true }),
  pair: holder(() => rules.someArray(1), { each: 'listEach' }),
  asUnit: holder(),
  prefixes: holder(rules.anyArray),
  suffixes: holder(rules.anyArray),
  group: holder(rules.anyArray, { expands: true }),
  each: holder(rules.anyArray),
  table: holder(rules.anyArray),
  tableOf: holder(rules.anyArray),
  tableArgument: holder(),
  cells: holder(rules.anyArray),
  atRank: holder(rules.anyArray),
  scan: holder((_, x) => rules.someArray(rules.rankOf(x))),
  putFirst: holder(rules.amendedByPick, { updates: 1 }),
  putPath: holder(undefined, { updates: 1 }),
  putPick: holder((_, value, x) => rules.amendedByPick(value, x), { updates: 2 }),
  putSelect: holder((_, value, x) => rules.amended(value, x), { updates: 2 }),
  putRavelPick: holder((_, value, x) => rules.amendedByPick(value, x), { updates: 2 }),
  putRavelSelect: holder((_, value, x) => rules.amended(value, x), { updates: 2 }),
} satisfies Partial<Record<keyof typeof runtime, Row>>;

const UNLISTED = holder();

export const rowNamed = (name: string): Row =>
  Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name as keyof typeof OPERATIONS] : UNLISTED;

export const rowOf = (operation: Operation): Row =>
  operation.kind === 'runtime' ? rowNamed(operation.name) : UNLISTED;

export const OPERATION_NAMES: readonly string[] = Object.keys(OPERATIONS);
