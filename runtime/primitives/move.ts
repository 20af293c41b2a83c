// Moving elements between arrays without looking at them: what every structural primitive is built on.
// Fast paths: one copy of each loop per storage; long typed runs by the engine's block copy; long slices as views.
import { flat, item, like, listShape, pack, sizeOf } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { allocateRaw, checkLength, copies, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type ArrayKind, type Data, type FlatKind } from '../core/values.ts';
import type { Numbers, Shape, Typed, Value } from '../core/values.ts';

/** Which copy of a loop reads a kind of storage. */
export const enum Lane {
  Byte,
  Int,
  Float,
  Plain,
  Boxed,
  Count,
}

export const laneOf = (kind: ArrayKind): Lane =>
  kind === Kind.Boxed ? Lane.Boxed : (kind & Kind.StorageMask || Kind.Byte) - 1;

/** Which of 8 copies of a loop moves elements from `source` to an array made by `resultFor(source, …)`. */
export const routeOf = (source: Arr, result: Arr): number =>
  laneOf(source.kind) + (source.kind === result.kind ? 0 : Lane.Count);

// V8 learns from each `new Array` what its arrays come to hold, so numbers get one that never sees another value.
export const newNumbers = (length: number): number[] => new Array<number>(length);

export function newValues(length: number): Value[] {
  if (length > SHORT) checkLength(Kind.Boxed, length);
  return new Array<Value>(length);
}

/** Storage that the caller must write in full. */
export function room(kind: FlatKind, length: number): Numbers;
export function room(kind: ArrayKind, length: number): Data;
export function room(kind: ArrayKind, length: number): Data {
  if (kind === Kind.Boxed) return newValues(length);
  return kind & Kind.Plain && length <= SHORT ? newNumbers(length) : allocateRaw(kind, length);
}

/** `kind` for a long result, and plain storage of the same type for a short one. */
export const kindAt = (kind: FlatKind, length: number): FlatKind =>
  length <= SHORT ? (kind & Kind.Text) | Kind.Plain : kind;

/** `x` in storage fit for making `size` elements from it. Packing never costs more than writing the result. */
export const sourceFor = (x: Arr, size: number): Arr =>
  size > SHORT && x.kind & Kind.Plain && x.kind !== Kind.Boxed && x.data.length <= size
    ? pack(x.shape, x.data, x.kind & Kind.Text)
    : x;

/** An array with the type and fill of `source`, whose `size` elements the caller must write. */
export function resultFor(source: Arr, shape: Shape, size: number): Arr {
  if (source.kind === Kind.Boxed) return like(source, shape, newValues(size));
  const kind = kindAt(source.kind, size);
  return flat(kind, shape, room(kind, size));
}

/** `shape` with another length on one axis. */
export function withLength(shape: Shape, length: number, axis = 0): Shape {
  if (shape.length === 1) return listShape(length);
  if (shape.length === 2) return axis ? [shape[0], length] : [length, shape[1]];
  const result = shape.slice();
  result[axis] = length;
  return result;
}

/** The shape of the cells that lie under `frame` leading axes. */
export const cellShape = (shape: Shape, frame: number): Shape =>
  shape.length === frame + 1 ? listShape(shape[frame]) : shape.slice(frame);

/** A block copy takes as long to set up as a loop takes over this many elements. */
export const BLOCK = 64;

const copyLoops = /* @__PURE__ */ copies(25, (source: Data, from: number, target: Data, to: number, count: number) => {
  for (let i = 0; i < count; i++) target[to + i] = source[from + i];
});

/** Copies `count` elements. The target's kind must be able to hold them. */
export function copyRun(source: Arr, from: number, target: Arr, to: number, count: number): void {
  if (target.kind === Kind.Boxed && source.kind & Kind.Text) {
    for (let i = 0; i < count; i++) target.data[to + i] = item(source, from + i);
  } else if (count > BLOCK && !((source.kind | target.kind) & Kind.Plain)) {
    const data = source.data as Typed;
    (target.data as Typed).set(count === data.length ? data : data.subarray(from, from + count), to);
  } else {
    copyLoops[laneOf(source.kind) * Lane.Count + laneOf(target.kind)](source.data, from, target.data, to, count);
  }
}

const fillLoops = /* @__PURE__ */ copies(5, (target: Data, value: Value, from: number, to: number) => {
  for (let i = from; i < to; i++) target[i] = value;
});

/** Sets the elements from `from` up to `to`. `stored` is a code point if the target is text. */
export function fillRun(target: Arr, stored: Value, from: number, to: number): void {
  if (to - from > BLOCK) (target.data as Value[]).fill(stored, from, to);
  else fillLoops[laneOf(target.kind)](target.data, stored, from, to);
}

/** The `size` elements from ravel index `from`, in the given shape. */
export function slice(x: Arr, from: number, size: number, shape: Shape): Arr {
  if (size === x.data.length) return like(x, shape, x.data);
  if (size > SHORT) {
    const data = x.kind & Kind.Plain ? x.data.slice(from, from + size) : (x.data as Typed).subarray(from, from + size);
    return like(x, shape, data);
  }
  const result = resultFor(x, shape, size);
  copyLoops[laneOf(x.kind) * Lane.Count + laneOf(result.kind)](x.data, from, result.data, 0, size);
  return result;
}

/** `count` major cells, from the one at index `from`. */
export function sliceCells(x: Arr, from: number, count: number): Arr {
  const cell = sizeOf(x.shape, 1);
  return slice(x, from * cell, count * cell, withLength(x.shape, count));
}

/** An array with no elements and the fill of `x`. */
export const emptyLike = (x: Arr, shape: Shape): Arr => resultFor(x, shape, 0);

const MAX_HEAP_BYTES = 1.5e9;
const BYTES_PER_ARRAY = 112;

/** A view of typed storage takes as much of the heap as this many plain elements. */
export const VIEW = 8;

/** Fails before so many small arrays are made that the heap would run out, which JavaScript cannot recover from. */
export function checkNested(glyph: string, arrays: number, plainElements: number): void {
  if (arrays * BYTES_PER_ARRAY + plainElements * 8 > MAX_HEAP_BYTES) {
    fail(`${glyph}: out of memory: a result made of ${arrays} arrays is too large`);
  }
}
