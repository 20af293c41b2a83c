// Transpose, Reorder Axes and Windows: each reads its argument with other strides.
import { like } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import type { Arr, Value } from '../core/values.ts';
import { asNatural, checkAxes, perAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { strided, stridesOf } from './strided.ts';

/** `⍉x` */
export function transpose(x: Value): Arr {
  const source = asArray(x);
  if (source.shape.length < 2) return source;
  const [rows, ...rest] = source.shape;
  const shape = [...rest, rows];
  const columns = source.data.length / rows;
  if (!(rows > 1 && columns > 1)) return like(source, shape, source.data);
  const result = strided(source, [columns, rows], [1, columns]);
  return like(result, shape, result.data);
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

/** `w↕x` */
export function windows(w: Value, x: Value): Arr {
  const subject = '↕: the left argument';
  const source = asArray(x);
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
