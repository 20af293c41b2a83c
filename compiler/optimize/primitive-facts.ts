// The type, range and rank of the results of the runtime's functions, other than scalar ones.
import { Type, UNKNOWN, type Facts, type Range } from '../ir/facts.ts';

type Rule = (first: Facts, second: Facts) => Facts;

const INDEX: Range = { min: 0, max: 2 ** 31 - 1, int: true };
const NATURAL: Range = { min: 0, max: Number.MAX_VALUE, int: true };
const BOOLEAN: Range = { min: 0, max: 1, int: true };

const numberIn = (range?: Range): Facts => ({ types: Type.Number, elements: 0, range });
export const COUNT = numberIn(INDEX);

const numbersIn = (range?: Range, rank?: number): Facts => ({ types: Type.Array, elements: Type.Number, range, rank });
const someArray = (rank?: number): Facts => ({ types: Type.Array, elements: Type.Any, rank });

const mayHoldNumbers = ({ types, elements }: Facts): boolean =>
  ((types | (types & Type.Array ? elements : 0)) & Type.Number) !== 0;

/** The facts of a value that may be either. */
export function either(a: Facts, b: Facts): Facts {
  const [aArray, bArray] = [a.types & Type.Array, b.types & Type.Array];
  const rank = !aArray ? b.rank : !bArray || a.rank === b.rank ? a.rank : undefined;
  let range = mayHoldNumbers(a) ? a.range : b.range;
  if (mayHoldNumbers(a) && mayHoldNumbers(b)) {
    const [r, s] = [a.range, b.range];
    range = r && s && { min: Math.min(r.min, s.min), max: Math.max(r.max, s.max), int: r.int && s.int };
  }
  return { types: a.types | b.types, elements: (aArray && a.elements) | (bArray && b.elements), rank, range };
}

/** An array of the elements of `x`, or of `x` itself if it is an atom, with the same fill. */
function rearranged(x: Facts, rank?: number): Facts {
  const elements = (x.types & Type.Any & ~Type.Array) | (x.types & Type.Array ? x.elements : 0);
  return { types: Type.Array, elements, rank, range: x.range };
}

const rankOf = (x: Facts): number | undefined =>
  x.types === Type.Array ? x.rank : x.types & Type.Array ? undefined : 0;

/** As `rearranged`, where fill elements may be added. Only numbers are sure of theirs. */
function padded(x: Facts, rank?: number): Facts {
  const moved = rearranged(x, rank);
  return moved.elements === Type.Number
    ? either(moved, numbersIn({ min: 0, max: 0, int: true }, rank))
    : someArray(rank);
}

/** One element of `x`. */
function elementOf(x: Facts): Facts {
  const { elements, range } = rearranged(x);
  return elements & Type.Array || !elements ? UNKNOWN : { types: elements, elements: 0, range };
}

const isAtom = (x: Facts): boolean => !(x.types & Type.Array);

/** A fold of arithmetic. */
const folded = (x: Facts): Facts => (x.elements === Type.Number ? numberIn() : UNKNOWN);

function logical(x: Facts): Facts {
  const { range } = x;
  return x.elements === Type.Number && range?.int && range.min >= 0 && range.max <= 1 ? numberIn(BOOLEAN) : folded(x);
}

const picked: Rule = (w, x) => (isAtom(w) ? elementOf(x) : UNKNOWN);
const sameElements: Rule = (x) => rearranged(x, rankOf(x));
const sameElementsOnRight: Rule = (_, x) => rearranged(x, rankOf(x));
const indexList: Rule = () => numbersIn(INDEX, 1);
const indexArray: Rule = () => numbersIn(INDEX);

const RULES: Readonly<Record<string, Rule>> = {
  length: () => numberIn(NATURAL),
  rank: () => COUNT,
  depth: () => COUNT,
  match: () => numberIn(BOOLEAN),
  notMatch: () => numberIn(BOOLEAN),
  shape: () => numbersIn(NATURAL, 1),
  range(x) {
    if (x.types !== Type.Number) return someArray();
    return numbersIn({ ...INDEX, max: Math.max(0, Math.min(INDEX.max, Math.ceil(x.range?.max ?? Infinity) - 1)) }, 1);
  },
  indices: indexList,
  gradeUp: indexList,
  gradeDown: indexList,
  classify: indexList,
  occurrenceCount: indexList,
  binsUp: indexArray,
  binsDown: indexArray,
  indexOf: indexArray,
  progressiveIndexOf: indexArray,
  markFirsts: () => numbersIn(BOOLEAN, 1),
  memberOf: () => numbersIn(BOOLEAN),
  find: () => numbersIn(BOOLEAN),

  reverse: sameElements,
  transpose: sameElements,
  sortUp: sameElements,
  sortDown: sameElements,
  deduplicate: sameElements,
  toArray: sameElements,
  checkFoldArgument: (x) => rearranged(x, 1),
  deshape: (x) => rearranged(x, 1),
  rotate: sameElementsOnRight,
  replicate: sameElementsOnRight,
  select: (_, x) => rearranged(x),
  firstCell: (x) => rearranged(x),
  drop: (_, x) => rearranged(x),
  windows: (_, x) => rearranged(x),
  reorderAxes: (_, x) => rearranged(x),
  reshape: (w, x) => padded(x, isAtom(w) ? 1 : undefined),
  take: (_, x) => padded(x),
  nudge: (x) => padded(x, rankOf(x)),
  nudgeBack: (x) => padded(x, rankOf(x)),
  joinTo(w, x) {
    const joined = either(rearranged(w), rearranged(x));
    return joined.elements === Type.Number ? joined : someArray();
  },
  enclose: () => someArray(0),
  enlist: () => someArray(1),
  pair: () => someArray(1),
  scan: (_, x) => someArray(rankOf(x)),
  shiftBefore: (_, x) => someArray(rankOf(x)),
  shiftAfter: (_, x) => someArray(rankOf(x)),

  first: elementOf,
  item: elementOf,
  spreadItem: elementOf,
  foldStart: elementOf,
  pick: picked,
  pickUnder: picked,

  sum: folded,
  product: folded,
  least: folded,
  greatest: folded,
  all: logical,
  any: logical,
};

/** Functions of whose result it is known only that it is an array. */
const GIVING_ARRAYS = new Set([
  ...'join solo couple prefixes suffixes group groupIndices fromValues'.split(' '),
  ...'each eachConstant table tableOf cells atRank moveCells'.split(' '),
]);

/** The facts of a result, if this function's are known. */
export function primitiveFacts(name: string, args: readonly Facts[]): Facts | undefined {
  if (GIVING_ARRAYS.has(name)) return someArray();
  return Object.hasOwn(RULES, name) ? RULES[name](args[0], args[1]) : undefined;
}

export function listFacts(items: readonly Facts[]): Facts {
  const all = items.reduce(either);
  return all.types === Type.Number ? numbersIn(all.range, 1) : someArray(1);
}
