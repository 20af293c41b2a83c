// Transpose, Reorder Axes and Windows: each reads its argument with other strides.
// Fast paths: a typed matrix is transposed in SIMD; the windows of a list are one plane.
import { like } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { Kind, type Arr, type Typed, type Value } from '../core/values.ts';
import { asNatural, checkAxes, perAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { resultFor, sourceFor } from './move.ts';
import { copyPlane, strided, stridesOf } from './strided.ts';
import { transposeMatrix } from './vector/moving.ts';

/** `⍉x` */
export function transpose(x: Value): Arr {
  const source = asArray(x);
  if (source.shape.length < 2) return source;
  const rows = source.shape[0];
  const shape = source.shape.length === 2 ? [source.shape[1], rows] : [...source.shape.slice(1), rows];
  const size = source.data.length;
  if (rows < 2 || size <= rows) return like(source, shape, source.data);
  const result = resultFor(source, shape, size);
  if (result.kind & Kind.Plain || !transposeMatrix(source.data as Typed, rows, result.data as Typed)) {
    const columns = size / rows;
    copyPlane(source, 0, result, 0, { length: columns, from: 1, to: rows }, { length: rows, from: columns, to: 1 });
  }
  return result;
}

/** `w⍉x` */
export function reorderAxes(w: Value, x: Value): Arr {
  const subject = '⍉: the left argument';
  const source = asArray(x);
  const places = perAxis(subject, w).map((place) => asNatural(subject, place));
  checkAxes('⍉', places.length, source);
  const used = new Set(places);
  const rank = source.shape.length - (places.length - used.size);
  for (const place of places) if (place >= rank) fail(`⍉: a result of rank ${rank} has no axis ${place}`);
  for (let place = 0; place < rank; place++) if (!used.has(place)) places.push(place);
  const shape = new Array<number>(rank).fill(Infinity);
  const strides = new Array<number>(rank).fill(0);
  stridesOf(source.shape).forEach((stride, axis) => {
    shape[places[axis]] = Math.min(shape[places[axis]], source.shape[axis]);
    strides[places[axis]] += stride;
  });
  // Mapping leaves an array of small integers, which is how V8 holds every other shape.
  return strided(source, shape.map(Math.trunc), strides);
}

function listWindows(x: Arr, width: number): Arr {
  const count = x.shape[0] + 1 - width;
  const source = sourceFor(x, count * width);
  const result = resultFor(source, [count, width], count * width);
  copyPlane(source, 0, result, 0, { length: count, from: 1, to: width }, { length: width, from: 1, to: 1 });
  return result;
}

/** `w↕x` */
export function windows(w: Value, x: Value): Arr {
  const subject = '↕: the left argument';
  const source = asArray(x);
  if (typeof w === 'number' && source.shape.length === 1 && asNatural(subject, w) <= source.shape[0]) {
    return listWindows(source, w | 0);
  }
  const sizes = perAxis(subject, w).map((size) => asNatural(subject, size));
  checkAxes('↕', sizes.length, source);
  if (!sizes.length) return source;
  const counts = sizes.map((size, axis) => {
    const length = source.shape[axis];
    if (size > length + 1) fail(`↕: a window of ${size} is more than one longer than its axis, of length ${length}`);
    return length + 1 - size;
  });
  const strides = stridesOf(source.shape);
  return strided(
    source,
    counts.concat(sizes, source.shape.slice(sizes.length)),
    strides.slice(0, sizes.length).concat(strides),
  );
}
