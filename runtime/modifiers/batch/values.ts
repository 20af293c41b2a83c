// The values of a function on all cells at once.
import { asArray } from '../../arrays/elements.ts';
import { cellShape, shapeOf, sizeOf, stridesOf } from '../../arrays/shapes.ts';
import { strided } from '../../arrays/strided.ts';
import { cycle } from '../../primitives/reshape.ts';
import type { Batch } from '../../values/cells.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, isFlat, type Arr, type Shape, type Value } from '../../values/types.ts';

export const shared = (value: Value): Batch => ({ value, framed: false });

export const framed = (value: Value | undefined): Batch | undefined =>
  value === undefined ? value : { value, framed: true };

/** Whether it is a number, a character or a flat array with elements. */
export const isSimple = (x: Value): boolean =>
  isArray(x) ? isFlat(x) && x.size > 0 : typeof x === 'number' || typeof x === 'string';

export const cellShapeOf = (frame: Shape, x: Batch): Shape =>
  x.framed ? cellShape(shapeOf(x.value), frame.length) : shapeOf(x.value);

/**
 * `x`, which begins with the axes of `frame` from `from` up to `to`, repeated along the others.
 * Undefined if it is not flat, or would be out of proportion to `other`.
 */
export function spreadUnder(frame: Shape, x: Value, other?: Value, from = 0, to = 0): Arr | undefined {
  if (!isSimple(x)) return undefined;
  const array = asArray(x);
  if (to - from === frame.length) return array;
  const shape = frame.concat(array.shape.slice(to - from));
  if (sizeOf(shape) > Math.max(Tuning.Spread, isArray(other) ? 4 * other.size : 0)) return undefined;
  if (from === to || to === frame.length) return cycle(array, shape, sizeOf(shape));
  const own = stridesOf(array.shape);
  const strides = frame.map((_, axis) => (axis >= from && axis < to ? own[axis - from] : 0));
  return strided(array, shape, strides.concat(own.slice(to - from)));
}

/** The batch as one array with the frame's axes, if it can be. */
export const settle = (frame: Shape, x: Batch, other?: Batch): Value | undefined =>
  x.framed ? x.value : spreadUnder(frame, x.value, other?.value);
