// Making values the elements or the cells of one array, and taking an array apart into its cells.
import { concatenate } from '../arrays/concatenate.ts';
import { fromValues, isDeep, items, listOfTwo, prototypeOf, single } from '../arrays/elements.ts';
import { commonFill } from '../arrays/fills.ts';
import { commonLength } from '../arrays/lists.ts';
import { boxed, checkNested, newValues, reshaped } from '../arrays/make.ts';
import { slice } from '../arrays/move.ts';
import { cellShape, joinShapes, listShape, sameShape, shapeOf, sizeOf, UNIT } from '../arrays/shapes.ts';
import { fail } from '../values/errors.ts';
import { shapesDiffer } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, Kind, type Arr, type Shape, type Value } from '../values/types.ts';
import { withAxis } from './arguments.ts';

/** An array with these cells, of which there must be one or more, under the axes `frame`. */
export function mergeCells(subject: string, frame: Shape, cells: readonly Value[]): Arr {
  const cell = shapeOf(cells[0]);
  for (let i = 1; i < cells.length; i++) {
    const other = shapeOf(cells[i]);
    if (sameShape(cell, other)) continue;
    fail(shapesDiffer(subject, cell, other));
  }
  const size = cells.length * sizeOf(cell);
  // An empty result has the first cell's fill.
  return concatenate(size ? cells : [cells[0]], joinShapes(frame, cell), size);
}

/** `<x` */
export const enclose = (x: Value): Arr => single(UNIT, x);

/** `⋈x` */
export const enlist = (x: Value): Arr => single(listShape(1), x);

/** `w⋈x` */
export const pair = (w: Value, x: Value): Arr =>
  typeof w === 'object' || typeof w === 'function' ? boxed(listShape(2), [w, x], commonFill(w, x)) : listOfTwo(w, x);

/** `>x` */
export function merge(x: Value): Value {
  if (!isArray(x) || isFlat(x)) return x;
  const width = x.kind === Kind.Lists && commonLength(x);
  if (width) return reshaped(x.data.ravel, joinShapes(x.shape, listShape(width)));
  if (x.size) return isDeep(x) ? mergeCells('>: the elements', x.shape, items(x)) : x;
  return isArray(x.fill) ? fromValues(joinShapes(x.shape, x.fill.shape), [], prototypeOf(x.fill)) : x;
}

/** `≍x` */
export const solo = (x: Value): Arr => (isArray(x) ? reshaped(x, joinShapes(listShape(1), x.shape)) : enlist(x));

/** `w≍x` */
export function couple(w: Value, x: Value): Arr {
  if (!isArray(w) && !isArray(x)) return pair(w, x);
  const result = mergeCells('≍: the arguments', listShape(2), [w, x]);
  return result.size ? result : concatenate([w, x], result.shape, 0);
}

/** `[a, b, …]` */
export const fromCells = (values: Value[]): Arr =>
  values.length ? mergeCells('[…]: the cells', listShape(values.length), values) : fromValues(listShape(0), [], 0);

/** The cells of `x` that lie under `frame` leading axes, in order. */
export function cellsOf(glyph: string, x: Arr, frame: number): Value[] {
  const shape = cellShape(x.shape, frame);
  const size = sizeOf(shape);
  const count = sizeOf(x.shape, 0, frame);
  checkNested(glyph, count, count * Math.min(size, Tuning.Short));
  const cells = newValues(count);
  for (let i = 0; i < count; i++) cells[i] = slice(x, i * size, size, shape);
  return cells;
}

/** What `[a, b, …]←x` assigns. */
export const majorCells = (x: Value): Value[] => cellsOf('[…]←', withAxis('[…]←: the value', x), 1);
