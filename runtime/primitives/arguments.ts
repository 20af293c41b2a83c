// Checks on arguments that many primitives share. `subject` begins the message: "⌽: the left argument".
import { item, items, pack, squeeze } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { allocateRaw, SHORT } from '../core/storage.ts';
import { isArray, isNumeric, Kind, type Arr, type Flat, type Numbers, type Typed, type Value } from '../core/values.ts';
import { narrowFloats } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';

/** `x`, which must have an axis. */
export function withAxis(subject: string, x: Value): Arr {
  if (isArray(x) && x.shape.length) return x;
  return fail(`${subject} must have rank 1 or more, but is ${describe(x)}`);
}

export function asList(subject: string, x: Value): Arr {
  if (isArray(x) && x.shape.length === 1) return x;
  return fail(`${subject} must be a list, but is ${describe(x)}`);
}

export function asInteger(subject: string, x: Value): number {
  if (Number.isInteger(x)) return x as number;
  return fail(`${subject} must consist of integers, but has ${describe(x)}`);
}

export const notNatural = (subject: string, x: Value): never =>
  fail(`${subject} must consist of natural numbers, but has ${describe(x)}`);

export const asNatural = (subject: string, x: Value): number =>
  Number.isInteger(x) && (x as number) >= 0 ? (x as number) : notNatural(subject, x);

/** The entries of an argument that has one for each of some axes: an atom, a unit or a list. */
export function perAxis(subject: string, w: Value): readonly Value[] {
  if (!isArray(w)) return [w];
  if (w.shape.length > 1) fail(`${subject} must have rank 0 or 1, but is ${describe(w)}`);
  return items(w);
}

export function checkAxes(glyph: string, count: number, x: Arr): void {
  if (count <= x.shape.length) return;
  fail(
    `${glyph}: the left argument is for ${count} ${count > 1 ? 'axes' : 'axis'}, but the right has rank ${x.shape.length}`,
  );
}

/** The elements of `x`, which must be integers. Many are in a Uint8Array or an Int32Array if they fit. */
export function integersOf(subject: string, x: Arr): Numbers {
  if (x.kind <= Kind.Int) return x.data as Numbers;
  const numbers = squeeze(x);
  if (!isNumeric(numbers)) {
    for (let i = 0; i < x.data.length; i++) asInteger(subject, item(x, i));
    return [];
  }
  const data = numbers.data.length > SHORT ? typedData(numbers) : numbers.data;
  if (!isKeys(data)) for (let i = 0; i < data.length; i++) asInteger(subject, data[i]);
  return data;
}

export const isKeys = (data: Numbers): data is Keys => !Array.isArray(data) && !(data instanceof Float64Array);

/** Whether `x` is a few numbers in plain storage. */
export const isFewNumbers = (x: Value): x is Flat =>
  typeof x === 'object' && x.kind === Kind.Plain && x.data.length <= SHORT;

function narrowed(data: Float64Array): Typed {
  const { length } = data;
  if ((data[0] | 0) !== data[0] || (data[length >> 1] | 0) !== data[length >> 1]) return data;
  const result = allocateRaw(Kind.Int, length) as Int32Array;
  return narrowFloats(0, length, 0, data, result) ? data : result;
}

/** The elements in typed storage, and in integer storage if all are 32-bit integers. */
export function typedData(x: Flat): Typed {
  if (x.kind & Kind.Plain) return pack(x.shape, x.data).data as Typed;
  return x.kind === Kind.Float ? narrowed(x.data as Float64Array) : (x.data as Typed);
}

/** A copy in typed storage that holds every number. */
export function converted(data: Numbers, kind: Kind.Byte): Uint8Array;
export function converted(data: Numbers, kind: Kind.Int): Int32Array;
export function converted(data: Numbers, kind: Kind.Int | Kind.Float): Typed;
export function converted(data: Numbers, kind: Kind.Byte | Kind.Int | Kind.Float): Typed {
  const copy = allocateRaw(kind, data.length) as Typed;
  copy.set(data);
  return copy;
}

/** `data` in storage at least as wide as that of `other`. */
export const widened = (data: Typed, other: Typed): Typed =>
  data.BYTES_PER_ELEMENT >= other.BYTES_PER_ELEMENT
    ? data
    : converted(data, other instanceof Int32Array ? Kind.Int : Kind.Float);

/** Whether any element is an array, which is to say that the depth is over 1. */
export const isNested = (x: Arr): boolean => x.kind === Kind.Boxed && x.data.some(isArray);
