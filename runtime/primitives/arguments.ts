// Checks on arguments that many primitives share. `subject` begins the message: "⌽: the left argument".
import { item, items, squeeze } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { allocateRaw, SHORT } from '../core/storage.ts';
import { isArray, isNumeric, Kind, type Arr, type Numbers, type Value } from '../core/values.ts';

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

/** The elements of `x`, which must be integers. They are in a Float64Array only if some need more than 32 bits. */
export function integersOf(subject: string, x: Arr): Numbers {
  if (x.kind <= Kind.Int) return x.data as Numbers;
  const numbers = squeeze(x);
  if (!isNumeric(numbers)) {
    for (let i = 0; i < x.data.length; i++) asInteger(subject, item(x, i));
    return [];
  }
  const { data } = numbers;
  if (numbers.kind <= Kind.Int) return data;
  if (data.length > SHORT) {
    const narrow = asInt32(data);
    if (narrow) return narrow;
  }
  for (let i = 0; i < data.length; i++) asInteger(subject, data[i]);
  return data;
}

/** A copy in 32-bit integers, if they hold every number exactly. */
export function asInt32(data: Numbers): Int32Array | undefined {
  const { length } = data;
  if (length && (data[0] | 0) !== data[0]) return undefined;
  const result = allocateRaw(Kind.Int, length) as Int32Array;
  for (let i = 0; i < length; i++) {
    const number = data[i];
    if ((number | 0) !== number) return undefined;
    result[i] = number;
  }
  return result;
}

/** Whether any element is an array, which is to say that the depth is over 1. */
export const isNested = (x: Arr): boolean => x.kind === Kind.Boxed && x.data.some(isArray);

/** Which of 3 copies of a loop reads integers from `integersOf`. Very large integers share the last. */
export const integerLane = (data: Numbers): number =>
  data instanceof Int32Array ? 1 : data instanceof Uint8Array ? 0 : 2;
