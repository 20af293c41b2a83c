// An array with some elements replaced, in place if they are few. Typed storage stays typed, and widens only as far as it must.
import { revised, revisedAt, withNumber } from '../../arrays/changes.ts';
import { storedAtom } from '../../arrays/concatenate.ts';
import { asBoxed, items, squeeze } from '../../arrays/elements.ts';
import { alike } from '../../arrays/equality.ts';
import { reshaped } from '../../arrays/make.ts';
import { copyOf, copyRun, type Target } from '../../arrays/move.ts';
import { numberIn, setNumber } from '../../arrays/numbers.ts';
import { sameShape, sizeOf, stridesOf } from '../../arrays/shapes.ts';
import { spanWith } from '../../arrays/spans.ts';
import { asIntegers, storageFor, stored } from '../../arrays/storage.ts';
import { copyAxes } from '../../arrays/strided.ts';
import { scatterBits, scatterCells } from '../../kernels/index.generated.ts';
import { mark, only } from '../../memory/lifetimes.ts';
import { positionOf } from '../../primitives/arguments.ts';
import { deshape } from '../../primitives/reshape.ts';
import { gather } from '../../primitives/select.ts';
import { describe, fail } from '../../values/errors.ts';
import { addsFills, conflict, shapeChanged } from '../../values/messages.ts';
import { Tuning } from '../../values/tuning.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  isPlain,
  isText,
  isTyped,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Boxed,
  type Flat,
  type Plain,
  type Shape,
  type Value,
} from '../../values/types.ts';

export function failShape(shape: Shape, v: Value): never {
  const given = isArray(v) && sameShape(v.shape, shape) ? 'one whose elements differ in shape' : describe(v);
  return fail(shapeChanged(shape, given));
}

/** The left operand's result, which must have this shape. */
export const fitting = (v: Value, shape: Shape): Arr =>
  isArray(v) && sameShape(v.shape, shape) ? v : failShape(shape, v);

export const failFill = (): never => fail(addsFills());

const areAlike = (x: Arr, v: Arr): v is Flat => isFlat(x) && isFlat(v) && textIn(x) === textIn(v);

/** A copy of `x` that can hold the elements of `v`, which is flat if it can be. */
function copyFor(x: Arr, v: Arr): Target {
  if (areAlike(x, v)) return copyOf(x, isPlain(x) ? Kind.Bit : storageFor(v));
  return x.kind === Kind.Boxed ? copyOf(x) : asBoxed(x);
}

/** Whether `v` is so small a part of `x` that it is better written in place. */
const isSmallPart = (v: Arr, x: Arr): boolean => x.size > Tuning.Short && 8 * v.size <= x.size;

/** `x` with `value` at this index into its ravel. */
export function putAt(offset: number, value: Value, x: Arr): Target {
  if (typeof value === 'number' ? isNumeric(x) : typeof value === 'string' && isText(x)) {
    const number = storedAtom(value);
    if (isTyped(x)) return withNumber(x, offset, number);
    const copy = copyOf(x) as Plain;
    copy.data[offset] = number;
    return copy;
  }
  if (x.size > Tuning.FewValues) return spanWith(x, offset, value);
  const copy = (x.kind === Kind.Boxed ? copyOf(x) : asBoxed(x)) as Boxed;
  copy.data[offset] = value;
  return copy;
}

/** `x` with the elements of `v`, one at a time, in runs of `count`. */
function putEach(v: Arr, x: Arr, count: number, startOf: (run: number) => number): Arr {
  const values = items(v);
  for (let i = 0; i < values.length; i++) x = putAt(startOf(Math.floor(i / count)) + (i % count), values[i], x);
  return x;
}

/** Writes cells of `size` elements at valid indices. It tells whether those ascend, so that none was written twice. */
function scatter(at: Flat, size: number, v: Arr, target: Target): boolean {
  const length = target.size / size;
  if (isTyped(target) && at.size > Tuning.Short && (target.kind !== Kind.Bit || size === 1)) {
    const values = stored(v as Flat, storageOf(target));
    if (target.kind === Kind.Bit) return scatterBits(asIntegers(at), at.size, values, target, length) === 1;
    return scatterCells(asIntegers(at), at.size, values, size, target, length) === 1;
  }
  let ascending = true;
  for (let i = 0, last = -1; i < at.size; i++) {
    const index = positionOf(numberIn(at, i), length);
    ascending &&= index > last;
    last = index;
    if (size === 1 && isFlat(target)) setNumber(target, index, numberIn(v as Flat, i));
    else copyRun(v, i * size, target, index * size, size);
  }
  return ascending;
}

export const failConflict = (): never => fail(conflict());

/** The cells of `size` elements that have these valid indices, in this shape. */
const cellsAt = (at: Flat, size: number, x: Arr, shape: Shape): Arr =>
  gather(size > 1 ? reshaped(x, [x.size / size, size]) : deshape(x), 0, at, shape);

/** `x` with the elements of `v` in the cells of `size` elements that have these valid indices. */
export function putCells(at: Flat, size: number, v: Arr, x: Arr): Arr {
  if (!v.size) return x;
  const since = mark();
  const source = isFlat(x) ? squeeze(v) : v;
  const startOf = (run: number): number => positionOf(numberIn(at, run), x.size / size) * size;
  let result: Arr;
  let distinct = at.size === 1;
  if (isSmallPart(v, x) && !areAlike(x, source) && x.size > Tuning.FewValues)
    result = putEach(source, x, size, startOf);
  else {
    const inPlace = isSmallPart(v, x) && isTyped(x) && areAlike(x, source);
    result = inPlace ? revisedAt(x, storageFor(source), at.size, size, startOf) : copyFor(x, source);
    distinct = scatter(at, size, source, result);
  }
  if (!distinct && !alike(cellsAt(at, size, result, v.shape), source)) failConflict();
  return only(since, result);
}

/** `x` with the elements of `v` in the box whose first corner has this index into the ravel. */
export function putBox(start: number, v: Arr, x: Arr): Arr {
  const lengths = v.shape;
  if (!v.size) return x;
  const source = isFlat(x) ? squeeze(v) : v;
  const oneRun = sizeOf(lengths, 1) === sizeOf(x.shape, 1);
  const inPlace = oneRun && isSmallPart(v, x);
  if (inPlace && !areAlike(x, source) && x.size > Tuning.FewValues) return putEach(source, x, v.size, () => start);
  const copy =
    inPlace && isTyped(x) && areAlike(x, source) ? revised(x, storageFor(source), start, v.size) : copyFor(x, source);
  if (oneRun) copyRun(source, 0, copy, start, v.size);
  else {
    const [from, to] = [stridesOf(lengths), stridesOf(x.shape)];
    copyAxes(
      source,
      0,
      copy,
      start,
      lengths.map((length, axis) => ({ length, from: from[axis], to: to[axis] })),
    );
  }
  return copy;
}
