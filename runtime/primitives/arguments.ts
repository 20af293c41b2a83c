// Checks on arguments that many primitives share. `subject` begins the message: "⌽: the left argument".
import { item, items, squeeze } from '../arrays/elements.ts';
import { reshaped } from '../arrays/make.ts';
import { asLength, frameShape, listShape } from '../arrays/shapes.ts';
import { asIntegers, repeated } from '../arrays/storage.ts';
import { describe, fail, showShape } from '../values/errors.ts';
import {
  badIndex,
  needsAxis,
  needsIntegers,
  needsList,
  needsLowRank,
  needsNaturals,
  tooManyAxes,
} from '../values/messages.ts';
import { isArray, isNumeric, Kind, type Arr, type Flat, type Shape, type Typed, type Value } from '../values/types.ts';

/** `x`, which must have an axis. */
export function withAxis(subject: string, x: Value): Arr {
  if (isArray(x) && x.shape.length) return x;
  return fail(needsAxis(subject, describe(x)));
}

export function asList(subject: string, x: Value): Arr {
  if (isArray(x) && x.shape.length === 1) return x;
  return fail(needsList(subject, describe(x)));
}

export function asInteger(subject: string, x: Value): number {
  if (Number.isInteger(x)) return x as number;
  return fail(needsIntegers(subject, describe(x)));
}

export const notNatural = (subject: string, x: Value): never => fail(needsNaturals(subject, describe(x)));

export const asNatural = (subject: string, x: Value): number =>
  Number.isInteger(x) && (x as number) >= 0 ? asLength(x as number) : notNatural(subject, x);

/** The entries of an argument that has one for each of some axes: an atom, a unit or a list. */
export function perAxis(subject: string, w: Value): readonly Value[] {
  if (!isArray(w)) return [w];
  if (w.shape.length > 1) fail(needsLowRank(subject, describe(w)));
  return items(w);
}

/** The same entries, each read by `asInteger` or `asNatural`. */
export function perAxisAs(read: typeof asInteger, subject: string, w: Value): number[] {
  if (!isArray(w)) return [read(subject, w)];
  if (w.shape.length > 1) fail(needsLowRank(subject, describe(w)));
  const numbers: number[] = [];
  for (let axis = 0; axis < w.size; axis++) numbers.push(read(subject, item(w, axis)));
  return numbers;
}

export function checkAxes(glyph: string, count: number, x: Arr): void {
  if (count <= x.shape.length) return;
  fail(tooManyAxes(glyph, count, x.shape.length));
}

const NO_NUMBERS = /* @__PURE__ */ repeated(/* @__PURE__ */ listShape(0), 0);

/** The elements of `x`, which must be integers. They are doubles in typed storage only if one is very large. */
export function integersOf(subject: string, x: Arr): Flat {
  if (x.kind < Kind.F64) return x as Typed;
  const numbers = squeeze(x);
  const integers = numbers.kind === Kind.F64 ? asIntegers(numbers) : numbers;
  if (integers.kind === Kind.Plain) for (let i = 0; i < x.size; i++) asInteger(subject, integers.data[i]);
  else if (integers.kind >= Kind.F64) for (let i = 0; i < x.size; i++) asInteger(subject, item(x, i));
  return isNumeric(integers) ? integers : reshaped(NO_NUMBERS, x.shape);
}

/** The position that an index stands for, or a negative number if there is none. */
export const positionOf = (index: number, length: number): number =>
  (index | 0) !== index || index >= length ? -1 : index < 0 ? (index + length) | 0 : index | 0;

/** An index counted from the start. It fails if there is no such position. */
export function wrapIndex(glyph: string, index: number, length: number): number {
  if (index >= -length && index < length) return asLength(index < 0 ? index + length : index);
  return fail(badIndex(glyph, index, length));
}

/** The axes of `sought` that remain outside its cells of the same rank as the major cells of `principal`. */
export function searchFrame(glyph: string, principal: Arr, sought: Arr): Shape {
  if (principal.shape.length === 1) return sought.shape;
  const rank = sought.shape.length - (principal.shape.length - 1);
  if (rank >= 0) return frameShape(sought.shape, rank);
  return fail(
    `${glyph}: the shape ${showShape(sought.shape)} has too low a rank for the major cells of ${showShape(principal.shape)}`,
  );
}
