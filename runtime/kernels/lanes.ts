// Vector operations for any type of lane. `of` is a constant `Lane`. These are inlined into kernels.
import { MAGIC, Op } from '../wasm/builder.ts';
import {
  lane,
  load,
  loadPart,
  pattern,
  scalar,
  shuffle,
  simd,
  store,
  storePart,
  vector,
  type Bits,
  type Double,
  type Elements,
  type Fitting,
  type Vector,
} from './language.ts';
import { Fold } from './words.ts';

/** How many elements of `x` a vector holds. */
export const lanes = (x: Elements): number => 16 >> lane(x);

export const zeros = (): Vector => pattern(() => 0);
export const and = (a: Vector, b: Vector): Vector => vector(Op.And, a, b);
export const or = (a: Vector, b: Vector): Vector => vector(Op.Or, a, b);
export const xor = (a: Vector, b: Vector): Vector => vector(Op.Xor, a, b);
export const swizzle = (table: Vector, indices: Vector): Vector => vector(Op.Swizzle, table, indices);

export const spread = (of: number, value: Double): Vector =>
  vector(of < 3 ? Op.I8Splat + of : Op.F64Splat, value as Fitting);
export const plus = (of: number, a: Vector, b: Vector): Vector => vector(of < 3 ? Op.I8Add + 32 * of : Op.F64Add, a, b);
export const minus = (of: number, a: Vector, b: Vector): Vector =>
  vector(of < 3 ? Op.I8Sub + 32 * of : Op.F64Sub, a, b);
export const equal = (of: number, a: Vector, b: Vector): Vector => vector(of < 3 ? Op.I8Eq + 10 * of : Op.F64Eq, a, b);
export const less = (of: number, a: Vector, b: Vector): Vector => vector(of < 3 ? Op.I8Lt + 10 * of : Op.F64Lt, a, b);

/** The sign of each lane, as a bit. */
export const signs = (of: number, value: Vector): number => scalar(Op.I8Signs + 32 * of, value);

/** The quick instructions for doubles pass on a NaN only from their first argument, so both orders are taken. */
const extreme = (of: number, i8: Op, f64: Op, a: Vector, b: Vector): Vector =>
  of < 3 ? vector(i8 + 32 * of, a, b) : or(vector(f64, a, b), vector(f64, b, a));

export const combine = (fold: Fold, of: number, a: Vector, b: Vector): Vector =>
  fold === Fold.Add
    ? plus(of, a, b)
    : fold === Fold.Minimum
      ? extreme(of, Op.I8Min, Op.F64Min, a, b)
      : fold === Fold.Maximum
        ? extreme(of, Op.I8Max, Op.F64Max, a, b)
        : vector(Op.F64Mul, a, b);

const combineTwo = (fold: Fold, x: Elements, at: number): Vector =>
  combine(fold, lane(x), load(x, at), load(x, at + lanes(x)));

/** Four vectors as one, so that a loop waits for its last result a quarter as often. */
export const combineFour = (fold: Fold, x: Elements, at: number): Vector =>
  combine(fold, lane(x), combineTwo(fold, x, at), combineTwo(fold, x, at + 2 * lanes(x)));

/** The vector with each byte exchanged for the one `distance` away. */
const crossed = (value: Vector, distance: number): Vector =>
  swizzle(
    value,
    pattern((byte) => byte ^ distance),
  );

/** Folds the lanes into each, where those that are twice `distance` bytes apart are already folded. */
export const foldLanes = (fold: Fold, of: number, value: Vector, distance: number): Vector =>
  distance < 1 << of ? value : foldLanes(fold, of, combine(fold, of, value, crossed(value, distance)), distance >> 1);

/** The first lanes, as wider ones. */
export const widen = (value: Vector, from: number, to: number): Vector =>
  from >= to ? value : widen(vector(from < 2 ? Op.I8WidenLow + 32 * from : Op.F64FromI32, value), from + 1, to);

/** As many elements as fill a vector of lanes that are at least as wide. */
export const loadAs = (of: number, x: Elements, index: number): Vector =>
  of === lane(x) ? load(x, index) : widen(loadPart(x, index, 4 - of + lane(x)), lane(x), of);

/** Stores lanes in an array of narrower elements, which they must fit. */
export function storeNarrowed(of: number, result: Elements, index: number, value: Vector): void {
  const low = of < 3 ? value : plus(3, value, spread(3, MAGIC));
  const picks = pattern((byte) => (((byte >> lane(result)) << of) + (byte % (1 << lane(result)))) & 15);
  storePart(result, index, swizzle(low, picks), 4 - of + lane(result), 0);
}

export const reversed = (of: number, value: Vector): Vector =>
  swizzle(
    value,
    pattern((byte) => byte ^ (16 - (1 << of))),
  );

/** The lanes of one half of `a` and `b`, in turn. */
export const zip = (of: number, a: Vector, b: Vector, half: number): Vector =>
  shuffle(a, b, (byte) => 8 * half + 16 * ((byte >> of) & 1) + ((byte >> (of + 1)) << of) + (byte % (1 << of)));

/** 0, 1, 2… in integer lanes. */
export const counting = (of: number): Vector => pattern((byte) => (byte % (1 << of) ? 0 : byte >> of));

/** The 128 bits from any place on. */
export const bitsAt = (x: Bits, at: number): Vector =>
  or(
    vector(Op.I32ShiftRight, load(x, at >> 5), at),
    vector(Op.I32ShiftLeft, vector(Op.I32ShiftLeft, load(x, (at >> 5) + 1), 1), ~at),
  );

/** The 32 bits from any place on. */
export const wordAt = (x: Bits, at: number): number => (x[at >> 5] >>> at) | ((x[(at >> 5) + 1] << 1) << ~at);

export const bitAt = (x: Bits, at: number): number => (x[at >> 5] >> at) & 1;

/** A word with its lowest `count` bits set, for a count of 1 or more. */
export const lowBits = (count: number): number => (count < 32 ? ~(-1 << count) : -1);

/** Copies elements of one type, and touches no others. */
export function copyElements(x: Elements, from: number, result: Elements, to: number, count: number): void {
  let i = 0;
  if (simd) {
    const last = count - lanes(x);
    if (last >= 0) {
      for (; i < last; i += lanes(x)) store(result, to + i, load(x, from + i));
      store(result, to + last, load(x, from + last));
      i = count;
    }
  }
  for (; i < count; i++) result[to + i] = x[from + i];
}

export const combined = (fold: Fold, a: Double, b: Double): Double =>
  fold === Fold.Add ? a + b : fold === Fold.Minimum ? Math.min(a, b) : fold === Fold.Maximum ? Math.max(a, b) : a * b;

/** An index counted from the start, given one that may count from the end. */
export const wrapped = (index: number, length: number): number => (index + (length & (index >> 31))) | 0;

/** The entry of a table for a key: `span` for one that lies outside the span. */
export const placeOf = (key: number, least: number, span: number): number =>
  (key - least) >>> 0 < span >>> 0 ? (key - least) | 0 : span;
