// Rules for the type, range and rank of a result, from which operations.ts gives each function one.
import { Type, UNKNOWN, type Facts, type Range } from './facts.ts';

type Rule = (first: Facts, second: Facts) => Facts;

const INDEX: Range = { min: 0, max: 2 ** 31 - 1, int: true };
export const NATURAL: Range = { min: 0, max: Number.MAX_VALUE, int: true };
export const BOOLEAN: Range = { min: 0, max: 1, int: true };

export const numberIn = (range?: Range): Facts => ({ types: Type.Number, elements: 0, range });
export const COUNT = numberIn(INDEX);

export const numbersIn = (range?: Range, rank?: number): Facts => ({
  types: Type.Array,
  elements: Type.Number,
  range,
  rank,
});
export const someArray = (rank?: number): Facts => ({ types: Type.Array, elements: Type.Any, rank });

/** Of a shortcut that gives Nothing where it does not serve. */
export const MAYBE_ARRAY: Facts = { ...someArray(), types: Type.Array | Type.Nothing };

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
export function rearranged(x: Facts, rank?: number): Facts {
  const elements = (x.types & Type.Any & ~Type.Array) | (x.types & Type.Array ? x.elements : 0);
  return { types: Type.Array, elements, rank, range: x.range };
}

export const rankOf = (x: Facts): number | undefined =>
  x.types === Type.Array ? x.rank : x.types & Type.Array ? undefined : 0;

/** As `rearranged`, where fill elements may be added. Only numbers are sure of theirs. */
export function padded(x: Facts, rank?: number): Facts {
  const moved = rearranged(x, rank);
  return moved.elements === Type.Number
    ? either(moved, numbersIn({ min: 0, max: 0, int: true }, rank))
    : someArray(rank);
}

/** One element of `x`. */
export function elementOf(x: Facts): Facts {
  const { elements, range } = rearranged(x);
  return elements & Type.Array || !elements ? UNKNOWN : { types: elements, elements: 0, range };
}

const isAtom = (x: Facts): boolean => !(x.types & Type.Array);

/** A fold of arithmetic. */
export const folded = (x: Facts): Facts => (x.elements === Type.Number ? numberIn() : UNKNOWN);

export function logical(x: Facts): Facts {
  const { range } = x;
  return x.elements === Type.Number && range?.int && range.min >= 0 && range.max <= 1 ? numberIn(BOOLEAN) : folded(x);
}

export const picked: Rule = (w, x) => (isAtom(w) ? elementOf(x) : UNKNOWN);
export const sameElements: Rule = (x) => rearranged(x, rankOf(x));
export const sameElementsOnRight: Rule = (_, x) => rearranged(x, rankOf(x));
export const indexList: Rule = () => numbersIn(INDEX, 1);
export const indexArray: Rule = () => numbersIn(INDEX);

export const anyArray: Rule = () => someArray();

export function ranged(x: Facts): Facts {
  if (x.types !== Type.Number) return someArray();
  return numbersIn({ ...INDEX, max: Math.max(0, Math.min(INDEX.max, Math.ceil(x.range?.max ?? Infinity) - 1)) }, 1);
}

export function joined(w: Facts, x: Facts): Facts {
  const both = either(rearranged(w), rearranged(x));
  return both.elements === Type.Number ? both : someArray();
}

/** `x` with some elements replaced by those of `values`. */
export function amended(values: Facts, x: Facts): Facts {
  const both = either(rearranged(values, rankOf(x)), sameElements(x, x));
  return both.elements === Type.Number ? both : someArray(rankOf(x));
}

/** `x` with a value put where Pick took it from, which may be one element or many. */
export const amendedByPick = (value: Facts, x: Facts): Facts =>
  isAtom(value) ? amended(value, x) : someArray(rankOf(x));

export function listFacts(items: readonly Facts[]): Facts {
  const all = items.reduce(either);
  return all.types === Type.Number ? numbersIn(all.range, 1) : someArray(1);
}
