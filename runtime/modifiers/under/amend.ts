// Copies of an array with some elements replaced. Typed storage stays typed, and widens only as far as it must.
import { storedAtom } from '../../arrays/concatenate.ts';
import { asBoxed, items, squeeze } from '../../arrays/elements.ts';
import { alike } from '../../arrays/equality.ts';
import { reshaped } from '../../arrays/make.ts';
import { copyOf, copyRun, type Target } from '../../arrays/move.ts';
import { kindOfNumber, numberIn, setNumber } from '../../arrays/numbers.ts';
import { listShape, sizeOf, stridesOf } from '../../arrays/shapes.ts';
import { asIntegers, storageFor, stored } from '../../arrays/storage.ts';
import { copyAxes } from '../../arrays/strided.ts';
import { scatterCells } from '../../kernels/index.generated.ts';
import { mark, only } from '../../memory/lifetimes.ts';
import { positionOf } from '../../primitives/arguments.ts';
import { gather } from '../../primitives/select.ts';
import { fail } from '../../values/errors.ts';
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
  type Flat,
  type Shape,
  type Typed,
  type Value,
} from '../../values/types.ts';

/** A copy of `x` that can hold the elements of `v`, which is flat if it can be. */
function copyFor(x: Arr, v: Arr): Target {
  if (isFlat(x) && isFlat(v) && textIn(x) === textIn(v)) return copyOf(x, isPlain(x) ? Kind.Bit : storageFor(v));
  return x.kind === Kind.Boxed ? copyOf(x) : asBoxed(x);
}

/** `x` with `value` at this index into its ravel. */
export function putAt(offset: number, value: Value, x: Arr): Target {
  const fits = typeof value === 'number' ? isNumeric(x) : typeof value === 'string' && isText(x);
  const copy = fits ? copyOf(x, kindOfNumber(storedAtom(value))) : x.kind === Kind.Boxed ? copyOf(x) : asBoxed(x);
  if (copy.kind === Kind.Boxed) copy.data[offset] = value;
  else setNumber(copy, offset, storedAtom(value));
  return copy;
}

/** Writes cells of `size` elements at valid indices. It tells whether those ascend, so that none was written twice. */
export function scatter(at: Flat, size: number, v: Arr, target: Target): boolean {
  const length = target.size / size;
  if (isTyped(target) && target.kind !== Kind.Bit && at.size > 4) {
    return scatterCells(asIntegers(at), at.size, stored(v as Flat, storageOf(target)), size, target, length) === 1;
  }
  let ascending = true;
  for (let i = 0, last = -1; i < at.size; i++) {
    const index = positionOf(numberIn(at, i), length);
    ascending &&= index > last;
    copyRun(v, i * size, target, (last = index) * size, size);
  }
  return ascending;
}

export const failConflict = (): never =>
  fail('⌾: the right operand takes one element more than once, and the left gives it different values');

/** `x` with the elements of `v` in the cells of `size` elements that have these valid indices. */
export function putCells(at: Flat, size: number, v: Arr, x: Arr): Arr {
  if (!v.size) return x;
  const since = mark();
  const source = isFlat(x) ? squeeze(v) : v;
  const bits = x.kind === Kind.Bit && source.kind === Kind.Bit && 64 * at.size > x.size;
  const copy = bits ? copyOf(x, Kind.I8) : copyFor(x, source);
  if (!scatter(at, size, source, copy)) {
    const written = gather(reshaped(copy, size > 1 ? [x.size / size, size] : listShape(x.size)), 0, at, v.shape);
    if (!alike(written, source)) failConflict();
  }
  return only(since, bits ? stored(copy as Typed, Kind.Bit) : copy);
}

/** `x` with the elements of `v` in the box. */
export function putBox({ start, lengths }: Box, v: Arr, x: Arr): Arr {
  if (!v.size) return x;
  const source = isFlat(x) ? squeeze(v) : v;
  const copy = copyFor(x, source);
  if (sizeOf(lengths, 1) === sizeOf(x.shape, 1)) copyRun(source, 0, copy, start, v.size);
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

/** A part of an array that is an interval on each axis. */
export interface Box {
  /** The index into the ravel of its first corner. */
  readonly start: number;
  readonly lengths: Shape;
}

/** What `k↑`, `k↓` or `k⊏` takes from each cell of `x` under `frame` axes; undefined if that is no box. */
export function boxOf(glyph: string | undefined, k: Value, x: Arr, frame: number): Box | undefined {
  if (glyph !== '↑' && glyph !== '↓' && (glyph !== '⊏' || typeof k !== 'number')) return undefined;
  const isList = isArray(k) && k.shape.length === 1 && isNumeric(k);
  const counts = typeof k === 'number' ? [k] : isList ? (items(k) as number[]) : [];
  if (!counts.length || frame + counts.length > x.shape.length) return undefined;
  const lengths = x.shape.slice();
  let start = 0;
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    const length = x.shape[frame + i];
    if (Math.abs(count) > length) return undefined;
    lengths[frame + i] = glyph === '⊏' ? 1 : glyph === '↑' ? Math.abs(count) : length - Math.abs(count);
    const first = glyph === '↓' ? Math.max(count, 0) : count < 0 ? count + length : glyph === '⊏' ? count : 0;
    start += first * sizeOf(x.shape, frame + i + 1);
  }
  return { start, lengths };
}
