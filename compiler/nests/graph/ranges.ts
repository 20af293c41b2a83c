// The ranges of expressions.
import { exactly } from '../../../runtime/arithmetic/ranges.ts';
import type { Range } from '../../ir/facts.ts';
import { isNode, type Expr } from './nodes.ts';

export const MAX_LENGTH = 2 ** 31 - 1;

export const integers = (min: number, max: number): Range => ({ min, max, int: true });

export const BIT = integers(0, 1);
export const LENGTH = integers(0, MAX_LENGTH);
export const INT32 = integers(-(2 ** 31), MAX_LENGTH);
export const CODE_POINT = integers(0, 0x10ffff);
/** All that an index or a size can come to. */
export const WHOLE = integers(-(2 ** 52), 2 ** 52);

export const rangeOf = (e: Expr): Range | undefined => (isNode(e) ? e.range : exactly(e));

/** The range of what is known to be an integer. */
export const spanOf = (e: Expr): Range => rangeOf(e) ?? WHOLE;

export const isInteger = (e: Expr): boolean => !!rangeOf(e)?.int;

export const isInt32 = (e: Expr): boolean => contains(INT32, rangeOf(e));

export const union = (a: Range | undefined, b: Range | undefined): Range | undefined =>
  a && b && { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max), int: a.int && b.int };

export const contains = (outer: Range | undefined, inner: Range | undefined): boolean =>
  !outer || (!!inner && inner.min >= outer.min && inner.max <= outer.max && (inner.int || !outer.int));

export const showRange = (range: Range | undefined): string => (range ? `${range.min}:${range.max}:${range.int}` : '');

const STORAGES: readonly (readonly [string, Range])[] = [
  ['Uint8Array', integers(0, 255)],
  ['Int16Array', integers(-32768, 32767)],
  ['Int32Array', INT32],
];

/** The narrowest typed array that holds the range. */
export const storageFor = (range: Range | undefined): string =>
  STORAGES.find(([, held]) => contains(held, range))?.[0] ?? 'Float64Array';
