// Bounds on the results of the scalar functions. The compiler applies these rules to facts, and loops to their inputs.
import type { Range, RangeRule } from './types.ts';

/** Finite bounds. Integers count as such only as far as doubles hold every one of them. */
export function bounded(min: number, max: number, int: boolean): Range | undefined {
  const size = Math.max(-min, max);
  return size < Infinity ? { min, max, int: int && size < 2 ** 53 } : undefined;
}

export const exactly = (x: number): Range | undefined => bounded(x, x, Number.isInteger(x));

export const within = (range: Range | undefined, min: number, max: number): boolean =>
  range !== undefined && range.int && range.min >= min && range.max <= max;

export const isBoolean = (range: Range | undefined): boolean => within(range, 0, 1);

/** Splitting off the leading bit of a power of two leaves nothing. The very largest overflow, and do not count. */
export function isPowerOfTwo(x: number): boolean {
  const scaled = x * (2 ** 52 + 1);
  return x > 0 && scaled - (scaled - x) === x;
}

export const hasNoZero = (range: Range | undefined): boolean => range !== undefined && (range.min > 0 || range.max < 0);

/** For a function that keeps integers whole and is monotonic in each argument. Rounding is monotonic too. */
export const cornerRange: RangeRule = (w, x, f) => {
  if (!w || !x) return undefined;
  const corners = [f(w.min, x.min), f(w.min, x.max), f(w.max, x.min), f(w.max, x.max)];
  return bounded(Math.min(...corners), Math.max(...corners), w.int && x.int);
};

/** `(w+x)-w×x` is linear in each argument only while it is exact. */
export const orRange: RangeRule = (w, x, f) =>
  within(w, -(2 ** 26), 2 ** 26) && within(x, -(2 ** 26), 2 ** 26) ? cornerRange(w, x, f) : undefined;

export const roundedRange: RangeRule = (w, x, f) => {
  const range = cornerRange(w, x, f);
  return range && bounded(range.min, range.max, true);
};

export const quotientRange: RangeRule = (w, x, f) => {
  const range = hasNoZero(x) ? cornerRange(w, x, f) : undefined;
  return range && { ...range, int: false };
};

export const flooredQuotientRange: RangeRule = (w, x, f) => (hasNoZero(x) ? roundedRange(w, x, f) : undefined);

export const squareRootRange: RangeRule = (_, x) => x && bounded(Math.sqrt(x.min), Math.sqrt(x.max), false);

export const absoluteRange: RangeRule = (_, x) =>
  x && bounded(Math.max(x.min, -x.max, 0), Math.max(x.max, -x.min), x.int);

/** A tiny negative fraction has a remainder that rounds up to `w` itself. */
export const remainderRange: RangeRule = (w, x) => {
  if (!w || !x || !hasNoZero(w) || !bounded(x.min, x.max, false)) return undefined;
  const int = w.int && x.int;
  return w.min > 0 ? bounded(0, w.max - +int, int) : bounded(w.min + +int, 0, int);
};

/** Integers to natural powers, which are exact while they are small. */
export const powerRange: RangeRule = (w, x, f) => {
  if (!w?.int || !x?.int || x.min < 0) return undefined;
  const max = f(Math.max(w.max, -w.min, 1), x.max);
  return max < 2 ** 53 ? bounded(w.min < 0 ? -max : +(w.min > 0), max, true) : undefined;
};

export const booleanRange: RangeRule = () => bounded(0, 1, true);
