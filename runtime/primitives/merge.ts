// Making values the cells of one array, and taking an array apart into its cells.
import { fromValues, like, listShape, prototypeOf, sameShape, shapeOf, sizeOf } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import { SHORT } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Shape, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { concatenate } from './concatenate.ts';
import { enlist, pair } from './enclose.ts';
import { cellShape, checkNested, newValues, slice, VIEW } from './move.ts';

/** An array with these cells, of which there must be one or more, under the axes `frame`. */
export function mergeCells(subject: string, frame: Shape, cells: readonly Value[]): Arr {
  const cell = shapeOf(cells[0]);
  for (let i = 1; i < cells.length; i++) {
    const other = shapeOf(cells[i]);
    if (sameShape(cell, other)) continue;
    fail(`${subject} must have the same shape, but ${showShape(cell)} and ${showShape(other)} differ`);
  }
  const size = cells.length * sizeOf(cell);
  // An empty result has the first cell's fill.
  return concatenate(size ? cells : [cells[0]], joinShapes(frame, cell), size);
}

export function joinShapes(frame: Shape, cell: Shape): Shape {
  if (!cell.length) return frame;
  if (!frame.length) return cell;
  return frame.length === 1 && cell.length === 1 ? [frame[0], cell[0]] : frame.concat(cell);
}

/** `>x` */
export function merge(x: Value): Value {
  if (!isArray(x) || x.kind !== Kind.Boxed) return x;
  if (x.data.length) return x.data.some(isArray) ? mergeCells('>: the elements', x.shape, x.data) : x;
  return isArray(x.fill) ? fromValues(joinShapes(x.shape, x.fill.shape), [], prototypeOf(x.fill)) : x;
}

/** `≍x` */
export const solo = (x: Value): Arr => (isArray(x) ? like(x, joinShapes(listShape(1), x.shape), x.data) : enlist(x));

/** `w≍x` */
export function couple(w: Value, x: Value): Arr {
  if (!isArray(w) && !isArray(x)) return pair(w, x);
  const result = mergeCells('≍: the arguments', listShape(2), [w, x]);
  return result.data.length ? result : concatenate([w, x], result.shape, 0);
}

/** `[a, b, …]` */
export const fromCells = (values: Value[]): Arr =>
  values.length ? mergeCells('[…]: the cells', listShape(values.length), values) : fromValues(listShape(0), [], 0);

/** The cells of `x` that lie under `frame` leading axes, in order. */
export function cellsOf(glyph: string, x: Arr, frame: number): Value[] {
  const shape = cellShape(x.shape, frame);
  const size = sizeOf(shape);
  const count = sizeOf(x.shape, 0, frame);
  checkNested(glyph, count, count * (size <= SHORT ? size : VIEW));
  const cells = newValues(count);
  for (let i = 0; i < count; i++) cells[i] = slice(x, i * size, size, shape);
  return cells;
}

/** What `[a, b, …]←x` assigns. */
export const majorCells = (x: Value): Value[] => cellsOf('[…]←', withAxis('[…]←: the value', x), 1);
