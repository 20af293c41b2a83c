// The values of a function on all cells at once.
import { fromNumbers, listShape, shapeOf, sizeOf, toArray } from '../../core/arrays.ts';
import { isArray, Kind, type Arr, type Shape, type Value } from '../../core/values.ts';
import { reshape } from '../../primitives/index.ts';
import { strided, stridesOf } from '../../primitives/strided.ts';

/** A value for each position in the frame: the cells of `value` if `framed`, and otherwise all of it each time. */
export interface Batch {
  readonly value: Value;
  readonly framed: boolean;
}

export const shared = (value: Value): Batch => ({ value, framed: false });

export const framed = (value: Value | undefined): Batch | undefined =>
  value === undefined ? value : { value, framed: true };

export const isFlat = (x: Value): boolean =>
  isArray(x) ? x.kind !== Kind.Boxed && x.data.length > 0 : typeof x === 'number' || typeof x === 'string';

export const cellShapeOf = (frame: Shape, x: Batch): Shape => shapeOf(x.value).slice(x.framed ? frame.length : 0);

/** A value is not repeated to more elements than this, unless another argument is about as large. */
const MAX_SPREAD = 2 ** 22;

/**
 * `x`, which begins with the axes of `frame` from `from` up to `to`, repeated along the others.
 * Undefined if it is not flat, or would be out of proportion to `other`.
 */
export function spread(frame: Shape, x: Value, other?: Value, from = 0, to = 0): Arr | undefined {
  if (!isFlat(x)) return undefined;
  const array = toArray(x);
  if (to - from === frame.length) return array;
  const shape = frame.concat(array.shape.slice(to - from));
  if (sizeOf(shape) > Math.max(MAX_SPREAD, isArray(other) ? 4 * other.data.length : 0)) return undefined;
  if (from === to || to === frame.length) return reshape(fromNumbers(listShape(shape.length), shape), array) as Arr;
  const own = stridesOf(array.shape);
  const strides = frame.map((_, axis) => (axis >= from && axis < to ? own[axis - from] : 0));
  return strided(array, shape, strides.concat(own.slice(to - from)));
}

/** The batch as one array with the frame's axes, if it can be. */
export const settle = (frame: Shape, x: Batch, other?: Batch): Value | undefined =>
  x.framed ? x.value : spread(frame, x.value, other?.value);
