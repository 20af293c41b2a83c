// Making and comparing shapes.
import { Tuning } from '../values/tuning.ts';
import { isArray, type Shape, type Value } from '../values/types.ts';

export const UNIT: Shape = [];

const listShapes = /* @__PURE__ */ Array.from({ length: Tuning.SharedShapes }, (_, length): Shape => [length]);

/** A length as V8 holds small integers. One that was read from doubles would change the layout of what it is put in. */
export const asLength = (length: number): number => (length <= 0x7fffffff ? length | 0 : length);

/** Lists that are made one after another tend to have the same few lengths. */
const recentShapes = /* @__PURE__ */ listShapes.slice(0, 8);

function longListShape(length: number): Shape {
  const recent = recentShapes[length & 7];
  return recent[0] === length ? recent : (recentShapes[length & 7] = [asLength(length)]);
}

/** `[length]`, which may be shared. */
export const listShape = (length: number): Shape =>
  length < Tuning.SharedShapes ? listShapes[length | 0] : longListShape(length);

export const shapeOf = (x: Value): Shape => (isArray(x) ? x.shape : UNIT);

/** The product of the lengths from axis `from` up to axis `to`. */
export function sizeOf(shape: Shape, from = 0, to = shape.length): number {
  let size = 1;
  for (let axis = from; axis < to; axis++) size *= shape[axis];
  // Lengths whose product overflows give NaN when a later one is 0.
  return asLength(size || 0);
}

/** Whether two shapes are equal on their first `rank` axes. */
export function samePrefix(a: Shape, b: Shape, rank: number): boolean {
  for (let axis = 0; axis < rank; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export const sameShape = (a: Shape, b: Shape): boolean =>
  a === b || (a.length === b.length && samePrefix(a, b, a.length));

/** `shape` with another length on one axis. */
export function withLength(shape: Shape, length: number, axis = 0): Shape {
  if (shape.length === 1) return listShape(length);
  if (shape.length === 2) return axis ? [shape[0], asLength(length)] : [asLength(length), shape[1]];
  const result = shape.slice();
  result[axis] = asLength(length);
  return result;
}

/** The shape of the cells that lie under `frame` leading axes. */
export const cellShape = (shape: Shape, frame: number): Shape =>
  shape.length === frame ? UNIT : shape.length === frame + 1 ? listShape(shape[frame]) : shape.slice(frame);

/** The first `rank` axes. */
export const frameShape = (shape: Shape, rank: number): Shape =>
  rank === shape.length ? shape : rank === 1 ? listShape(shape[0]) : shape.slice(0, rank);

export function joinShapes(frame: Shape, cell: Shape): Shape {
  if (!cell.length) return frame;
  if (!frame.length) return cell;
  return frame.length === 1 && cell.length === 1 ? [frame[0], cell[0]] : frame.concat(cell);
}

/** How far a step along each axis moves in the ravel. */
export function stridesOf(shape: Shape): number[] {
  const strides = new Array<number>(shape.length);
  for (let axis = shape.length, stride = 1; axis--; stride *= shape[axis]) strides[axis] = stride;
  return strides;
}

/** Steps an index to the next in ravel order; false after the last. */
export function advance(index: number[], shape: Shape): boolean {
  for (let axis = index.length; axis--; index[axis] = 0) if (++index[axis] < shape[axis]) return true;
  return false;
}
