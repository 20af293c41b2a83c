// Take, Drop, Prefixes and Suffixes. Fast paths: on the first axis alone the result is a slice, or one run and padding.
import { boxed, like, listShape, sizeOf } from '../core/arrays.ts';
import { isArray, Kind, type Arr, type Value } from '../core/values.ts';
import { asInteger, perAxis, withAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { paddingOf } from './fills.ts';
import {
  checkNested,
  copyRun,
  fillRun,
  newValues,
  resultFor,
  sliceCells,
  sourceFor,
  VIEW,
  withLength,
} from './move.ts';
import { copyAxes, copyPlane, stridesOf } from './strided.ts';

const TAKE = '↑: the left argument';
const DROP = '↓: the left argument';

function takeCells(count: number, x: Arr): Arr {
  const length = x.shape[0];
  const wanted = Math.abs(count);
  if (wanted <= length) return sliceCells(x, count < 0 ? length - wanted : 0, wanted);
  const size = wanted * sizeOf(x.shape, 1);
  const source = sourceFor(x, size);
  const result = resultFor(source, withLength(x.shape, wanted), size);
  const kept = x.data.length;
  copyRun(source, 0, result, count < 0 ? size - kept : 0, kept);
  fillRun(result, paddingOf(x), count < 0 ? 0 : kept, count < 0 ? size - kept : size);
  return result;
}

/** `x` with leading axes of length 1 added to reach `rank`. */
function raiseRank(x: Value, rank: number): Arr {
  const array = asArray(x);
  const missing = rank - array.shape.length;
  return missing > 0 ? like(array, new Array<number>(missing).fill(1).concat(array.shape), array.data) : array;
}

/** For a matrix that needs no padding. */
function takeCorner(rows: number, columns: number, x: Arr): Arr {
  const height = Math.abs(rows);
  const width = Math.abs(columns);
  const stride = x.shape[1];
  const from = (rows < 0 ? x.shape[0] - height : 0) * stride + (columns < 0 ? stride - width : 0);
  const result = resultFor(x, [height, width], height * width);
  if (height && width)
    copyPlane(x, from, result, 0, { length: height, from: stride, to: width }, { length: width, from: 1, to: 1 });
  return result;
}

function takeAxes(counts: readonly number[], x: Arr): Arr {
  if (counts.length < 2) return counts.length ? takeCells(counts[0], x) : x;
  if (x.shape.length === 2 && Math.abs(counts[0]) <= x.shape[0] && Math.abs(counts[1]) <= x.shape[1]) {
    return Math.abs(counts[1]) === x.shape[1] ? takeCells(counts[0], x) : takeCorner(counts[0], counts[1], x);
  }
  const shape = x.shape.map((length, axis) => Math.abs(counts[axis] ?? length));
  const size = sizeOf(shape);
  const source = sourceFor(x, size);
  const result = resultFor(source, shape, size);
  if (shape.some((length, axis) => length > x.shape[axis])) fillRun(result, paddingOf(x), 0, size);
  const fromStrides = stridesOf(x.shape);
  const toStrides = stridesOf(shape);
  let from = 0;
  let to = 0;
  const axes = shape.map((wanted, axis) => {
    const length = Math.min(wanted, x.shape[axis]);
    if (counts[axis] < 0) {
      from += (x.shape[axis] - length) * fromStrides[axis];
      to += (wanted - length) * toStrides[axis];
    }
    return { length, from: fromStrides[axis], to: toStrides[axis] };
  });
  copyAxes(source, from, result, to, axes);
  return result;
}

/** `w↑x` */
export function take(w: Value, x: Value): Arr {
  if (typeof w === 'number' && isArray(x) && x.shape.length) return takeCells(asInteger(TAKE, w), x);
  const counts = perAxis(TAKE, w).map((count) => asInteger(TAKE, count));
  return takeAxes(counts, raiseRank(x, counts.length));
}

/** What to take from an axis so as to drop `count`. */
const remainder = (count: number, length: number): number =>
  count > 0 ? Math.min(0, count - length) : Math.max(0, length + count);

/** `w↓x` */
export function drop(w: Value, x: Value): Arr {
  if (typeof w === 'number' && isArray(x) && x.shape.length)
    return takeCells(remainder(asInteger(DROP, w), x.shape[0]), x);
  const counts = perAxis(DROP, w);
  const source = raiseRank(x, counts.length);
  return takeAxes(
    counts.map((count, axis) => remainder(asInteger(DROP, count), source.shape[axis])),
    source,
  );
}

function affixes(glyph: string, x: Arr, fromEnd: boolean): Arr {
  const length = x.shape[0];
  const source = sourceFor(x, x.data.length);
  checkNested(glyph, length + 1, length * (source.kind & Kind.Plain ? x.data.length / 2 : VIEW));
  const data = newValues(length + 1);
  for (let i = 0; i <= length; i++) data[i] = fromEnd ? sliceCells(source, i, length - i) : sliceCells(source, 0, i);
  return boxed(listShape(length + 1), data, data[fromEnd ? length : 0]);
}

/** `↑x` */
export const prefixes = (x: Value): Arr => affixes('↑', withAxis('↑: the argument', x), false);

/** `↓x` */
export const suffixes = (x: Value): Arr => affixes('↓', withAxis('↓: the argument', x), true);
