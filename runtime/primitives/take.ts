// Take, Drop, Prefixes and Suffixes. Fast paths: on the first axis alone the result is a slice, or one run and padding,
// and on any other one axis it is one plane.
import { cut } from '../arrays/changes.ts';
import { asArray, asBoxed } from '../arrays/elements.ts';
import { paddingOf } from '../arrays/fills.ts';
import { boxed, checkNested, newValues, reshaped } from '../arrays/make.ts';
import { byRows, copyPlane, emptyLike, fillPlane, resultFor, sliceCells } from '../arrays/move.ts';
import { asLength, listShape, sizeOf, withLength } from '../arrays/shapes.ts';
import { isArray, isTyped, Kind, type Arr, type Shape, type Value } from '../values/types.ts';
import { asInteger, withAxis, perAxisAs } from './arguments.ts';

const TAKE = '↑: the left argument';
const DROP = '↓: the left argument';

/** `columns` elements from each row of `x`, from `start` on. The result has this shape, and is not empty. */
export const columnsOf = (x: Arr, row: number, start: number, columns: number, shape: Shape): Arr =>
  byRows(x, Math.max(columns, row >> 3), (source) => {
    const result = resultFor(source, shape, (x.size / row) * columns);
    copyPlane(source, start, row, 1, result, 0, columns, x.size / row, columns);
    return result;
  });

/** `count↑` of each cell under `axis` leading axes. */
export function takeAlong(count: number, x: Arr, axis: number): Arr {
  const length = x.shape[axis];
  const wanted = asLength(Math.abs(count));
  if (wanted <= length && !axis) return sliceCells(x, count < 0 ? length - wanted : 0, wanted, cut);
  const shape = withLength(x.shape, wanted, axis);
  const size = sizeOf(shape);
  if (!size) return emptyLike(x, shape);
  const cell = sizeOf(shape, axis + 1);
  const from = length * cell;
  const to = wanted * cell;
  if (wanted <= length) return wanted === length ? x : columnsOf(x, from, count < 0 ? from - to : 0, to, shape);
  const result = resultFor(x, shape, size);
  copyPlane(x, 0, from, 1, result, count < 0 ? to - from : 0, to, size / to, from);
  fillPlane(result, count < 0 ? 0 : from, to, size / to, to - from, paddingOf(x));
  return result;
}

/** `x` with leading axes of length 1 added to reach `rank`. */
export function raiseRank(x: Value, rank: number): Arr {
  const array = asArray(x);
  const missing = rank - array.shape.length;
  return missing > 0 ? reshaped(array, new Array<number>(missing).fill(1).concat(array.shape)) : array;
}

export function takeAxes(counts: readonly number[], x: Arr): Arr {
  if (counts.includes(0))
    return emptyLike(
      x,
      x.shape.map((length, axis) => asLength(Math.abs(counts[axis] ?? length))),
    );
  let result = x;
  // With the axes that shrink done first, no step is larger than both the argument and the result.
  for (let axis = 0; axis < counts.length; axis++)
    if (Math.abs(counts[axis]) < x.shape[axis]) result = takeAlong(counts[axis], result, axis);
  for (let axis = counts.length; axis--;)
    if (Math.abs(counts[axis]) > x.shape[axis]) result = takeAlong(counts[axis], result, axis);
  return result;
}

const isWithinList = (w: Value, x: Arr): w is number =>
  typeof w === 'number' && (w | 0) === w && x.shape.length === 1 && Math.abs(w) <= x.size;

/** `w↑x` */
export function take(w: Value, x: Value): Arr {
  if (isArray(x) && isWithinList(w, x))
    return w < 0 ? cut(x, (x.size + w) | 0, -w | 0, listShape(-w)) : cut(x, 0, w | 0, listShape(w));
  if (typeof w === 'number' && isArray(x) && x.shape.length) return takeAlong(asInteger(TAKE, w), x, 0);
  const counts = perAxisAs(asInteger, TAKE, w);
  return takeAxes(counts, raiseRank(x, counts.length));
}

/** What to take from an axis so as to drop `count`. */
export const leftAfter = (count: number, length: number): number =>
  count > 0 ? Math.min(0, count - length) : Math.max(0, length + count);

/** `w↓x` */
export function drop(w: Value, x: Value): Arr {
  if (isArray(x) && isWithinList(w, x)) {
    const size = (x.size - Math.abs(w)) | 0;
    return cut(x, w > 0 ? w | 0 : 0, size, listShape(size));
  }
  if (typeof w === 'number' && isArray(x) && x.shape.length)
    return takeAlong(leftAfter(asInteger(DROP, w), x.shape[0]), x, 0);
  const counts = perAxisAs(asInteger, DROP, w);
  const source = raiseRank(x, counts.length);
  for (let axis = 0; axis < counts.length; axis++) counts[axis] = leftAfter(counts[axis], source.shape[axis]);
  return takeAxes(counts, source);
}

function affixes(glyph: string, x: Arr, fromEnd: boolean): Arr {
  const length = x.shape[0];
  // Typed storage is copied for the shorter quarter of the results.
  checkNested(glyph, length + 1, (length * x.size) / (isTyped(x) ? 256 : 2));
  const source = x.kind === Kind.Lists ? asBoxed(x) : x;
  const data = newValues(length + 1);
  for (let i = 0; i <= length; i++) data[i] = fromEnd ? sliceCells(source, i, length - i) : sliceCells(source, 0, i);
  return boxed(listShape(length + 1), data, data[fromEnd ? length : 0]);
}

/** `↑x` */
export const prefixes = (x: Value): Arr => affixes('↑', withAxis('↑: the argument', x), false);

/** `↓x` */
export const suffixes = (x: Value): Arr => affixes('↓', withAxis('↓: the argument', x), true);
