// Transpose, Reorder Axes and Windows: each reads its argument with other strides.
// Fast paths: tables are transposed by tiles, or if they are narrow a column at a time; the windows of a list are one plane.
import { asArray } from '../arrays/elements.ts';
import { reshaped } from '../arrays/make.ts';
import { byRows, copyPlane, resultFor } from '../arrays/move.ts';
import { sizeOf, stridesOf } from '../arrays/shapes.ts';
import { strided } from '../arrays/strided.ts';
import { transposePlanes } from '../kernels/index.generated.ts';
import { fail } from '../values/errors.ts';
import { noSuchAxis, windowTooLong } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isTyped, type Arr, type Typed, type Value } from '../values/types.ts';
import { asNatural, checkAxes, perAxisAs } from './arguments.ts';

/** A narrow table goes a column at a time if it is this long. */
const LONG = 8 * Tuning.Short;

/** `⍉` of each cell under `axis` leading axes. */
export function transposeAlong(x: Arr, axis: number): Arr {
  if (x.shape.length < axis + 2) return x;
  const rows = x.shape[axis];
  const shape = x.shape.length === 2 ? [x.shape[1], rows] : [...x.shape.toSpliced(axis, 1), rows];
  const columns = sizeOf(x.shape, axis + 1);
  if (!x.size || rows === 1 || columns === 1) return reshaped(x, shape);
  const planes = x.size / (rows * columns);
  return byRows(x, 1, (source) => {
    const result = resultFor(source, shape, x.size);
    const tall = planes === 1 && columns < Tuning.NarrowTable && rows >= LONG;
    const wide = planes === 1 && rows < Tuning.NarrowTable && columns >= LONG;
    if (tall) for (let j = 0; j < columns; j++) copyPlane(source, j, columns, 1, result, j * rows, 1, rows, 1);
    else if (wide) for (let i = 0; i < rows; i++) copyPlane(source, i * columns, 1, 1, result, i, rows, columns, 1);
    else if (isTyped(result)) transposePlanes(source as Typed, planes, rows, columns, result);
    else
      for (let at = 0; at < x.size; at += rows * columns)
        copyPlane(source, at, 1, columns, result, at, rows, columns, rows);
    return result;
  });
}

/** `⍉x` */
export const transpose = (x: Value): Arr => transposeAlong(asArray(x), 0);

/** `w⍉x` */
export function reorderAxes(w: Value, x: Value): Arr {
  const subject = '⍉: the left argument';
  const source = asArray(x);
  const places = perAxisAs(asNatural, subject, w);
  checkAxes('⍉', places.length, source);
  let rank = source.shape.length;
  for (let i = 0; i < places.length; i++) if (places.indexOf(places[i]) < i) rank--;
  for (let i = 0; i < places.length; i++) if (places[i] >= rank) fail(noSuchAxis(rank, places[i]));
  const shape: number[] = [];
  const strides: number[] = [];
  for (let place = 0, next = places.length; place < rank; place++) {
    const first = places.includes(place) ? places.indexOf(place) : next++;
    shape.push(source.shape[first]);
    strides.push(sizeOf(source.shape, first + 1));
    for (let axis = first + 1; axis < places.length; axis++) {
      if (places[axis] !== place) continue;
      shape[place] = Math.min(shape[place], source.shape[axis]);
      strides[place] += sizeOf(source.shape, axis + 1);
    }
  }
  return strided(source, shape, strides);
}

function listWindows(x: Arr, width: number): Arr {
  const count = x.shape[0] + 1 - width;
  return byRows(x, width, (source) => {
    const result = resultFor(source, [count, width], count * width);
    copyPlane(source, 0, 1, 1, result, 0, width, count, width);
    return result;
  });
}

/** `w↕x` */
export function windows(w: Value, x: Value): Arr {
  const subject = '↕: the left argument';
  const source = asArray(x);
  if (typeof w === 'number' && source.shape.length === 1 && asNatural(subject, w) <= source.shape[0]) {
    return listWindows(source, w | 0);
  }
  const sizes = perAxisAs(asNatural, subject, w);
  checkAxes('↕', sizes.length, source);
  if (!sizes.length) return source;
  const counts = sizes.map((size, axis) => {
    const length = source.shape[axis];
    if (size > length + 1) fail(windowTooLong(size, length));
    return length + 1 - size;
  });
  const strides = stridesOf(source.shape);
  return strided(
    source,
    counts.concat(sizes, source.shape.slice(sizes.length)),
    strides.slice(0, sizes.length).concat(strides),
  );
}
