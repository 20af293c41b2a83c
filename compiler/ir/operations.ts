// What the optimiser knows of each of the runtime's functions, other than scalar ones. A function that has no row may
// hold its arguments, and nothing is known of its result.
import type * as runtime from '../../runtime/internal.ts';
import { Type, UNKNOWN, type Facts } from './facts.ts';
import type { Operation } from './nodes.ts';
import * as rules from './rules.ts';

/** How a result stands to the arrays that were the arguments. */
export const enum Gives {
  /** An atom, or something that is no BQN value. */
  Atom,
  /** An element of one. */
  Element,
  /** An array of atoms or of their elements. */
  Array,
  /** One of them, or an atom enclosed. */
  Same,
  /** Anything, which may have them inside it. */
  Holder,
}

export interface Row {
  readonly gives: Gives;
  readonly facts?: (first: Facts, second: Facts, third: Facts) => Facts;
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

const [atom, element, array, same, holder] = [Gives.Atom, Gives.Element, Gives.Array, Gives.Same, Gives.Holder].map(
  row,
);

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
  pickUnder: element(rules.picked),
  ravelPick: element(rules.picked),
  selection: element(),
  ravelSelection: element(),
  sum: element(rules.folded),
  product: element(rules.folded),
  least: element(rules.folded),
  greatest: element(rules.folded),
  all: element(rules.logical),
  any: element(rules.logical),
  foldFrom: element((_, x, w) => (w.types === Type.Number ? rules.folded(x) : UNKNOWN), { each: 'foldEach' }),

  shape: array(() => rules.numbersIn(rules.NATURAL, 1)),
  range: array(rules.ranged, { expands: true }),
  indices: array(rules.indexList, { expands: true }),
  indicesInverse: array(rules.indexList, { expands: true }),
  gradeUp: array(rules.indexList),
  gradeDown: array(rules.indexList),
  classify: array(rules.indexList),
  occurrenceCount: array(rules.indexList),
  markFirsts: array(() => rules.numbersIn(rules.BOOLEAN, 1)),
  // The runtime remembers that the left argument is in order.
  binsUp: array(rules.indexArray),
  binsDown: array(rules.indexArray),
  indexOf: array(rules.indexArray, { each: 'indexOfEach' }),
  progressiveIndexOf: array(rules.indexArray),
  memberOf: array(() => rules.numbersIn(rules.BOOLEAN), { each: 'memberOfEach' }),
  find: array(() => rules.numbersIn(rules.BOOLEAN)),
  groupIndices: array(rules.anyArray, { expands: true }),
  eachConstant: holder(rules.anyArray),

  reverse: array(rules.sameElements, { each: 'reverseEach' }),
  transpose: array(rules.sameElements),
  sortUp: array(rules.sameElements),
  sortDown: array(rules.sameElements),
  deduplicate: array(rules.sameElements),
  deshape: array((x) => rules.rearranged(x, 1)),
  rotate: array(rules.sameElementsOnRight),
  replicate: array(rules.sameElementsOnRight, { expands: true, each: 'replicateEach' }),
  firstReplicate: array(),

  takeGradeUp: array(),
  takeGradeDown: array(),
  takeSortUp: array(),
  takeSortDown: array(),
  select: array((_, x) => rules.rearranged(x), { each: 'selectEach' }),
  ravelSelect: array((_, x) => rules.rearranged(x)),
  firstCell: array((x) => rules.rearranged(x)),
  drop: array((_, x) => rules.rearranged(x), { each: 'dropEach' }),
  windows: array((_, x) => rules.rearranged(x)),
  reorderAxes: array((_, x) => rules.rearranged(x)),
  reshape: array((w, x) => rules.padded(x, w.types & Type.Array ? undefined : 1), { expands: true }),
  take: array((_, x) => rules.padded(x), { expands: true, each: 'takeEach' }),
  nudge: array((x) => rules.padded(x, rules.rankOf(x))),
  nudgeBack: array((x) => rules.padded(x, rules.rankOf(x))),
  shiftBefore: array((_, x) => rules.someArray(rules.rankOf(x))),
  shiftAfter: array((_, x) => rules.someArray(rules.rankOf(x))),
  joinTo: array(rules.joined, { each: 'joinEach' }),
  join: array(rules.anyArray),
  merge: array(),
  solo: array(rules.anyArray),
  couple: array(rules.anyArray, { each: 'listEach' }),

  asResults: array(),
  lengthEach: array(),
  firstEach: array(),
  reverseEach: array(),
  pickEach: array(),
  pickAtEach: array(),
  takeEach: array(),
  dropEach: array(),
  replicateEach: array(),
  foldEach: array(),
  fittingEach: array(),
  selectEach: array(),
  memberOfEach: array(),
  indexOfEach: array(),
  numeralEach: array(),
  listEach: array(),
  joinEach: array(),
  matchEach: array(),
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
  putFirst: holder(rules.amendedByPick),
  putFirstCell: holder(rules.amended),
  putPath: holder(),
  putPick: holder((_, value, x) => rules.amendedByPick(value, x)),
  putSelect: holder((_, value, x) => rules.amended(value, x)),
  putRavelPick: holder((_, value, x) => rules.amendedByPick(value, x)),
  putRavelSelect: holder((_, value, x) => rules.amended(value, x)),
} satisfies Partial<Record<keyof typeof runtime, Row>>;

const UNLISTED = holder();

export const rowNamed = (name: string): Row =>
  Object.hasOwn(OPERATIONS, name) ? OPERATIONS[name as keyof typeof OPERATIONS] : UNLISTED;

export const rowOf = (operation: Operation): Row =>
  operation.kind === 'runtime' ? rowNamed(operation.name) : UNLISTED;

export const OPERATION_NAMES: readonly string[] = Object.keys(OPERATIONS);
