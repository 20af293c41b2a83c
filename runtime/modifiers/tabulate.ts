// Collecting a function's results. Many numbers go straight into typed storage, and are never boxed on the heap.
import { flat, fromValues, pack } from '../core/arrays.ts';
import { allocate, allocateRaw, narrowestKind } from '../core/storage.ts';
import { Kind, type Arr, type Numbers, type Shape, type Value } from '../core/values.ts';

/** With fewer results than this, an Array is as cheap. */
const MANY = 1024;

type Compute = (index: number) => Value;

/** Goes on in an Array, after `done` numbers and then `value`. */
function collectValues(
  shape: Shape,
  size: number,
  compute: Compute,
  numbers: Numbers,
  done: number,
  value: Value,
): Arr {
  const values = allocate(Kind.Boxed, size);
  for (let i = 0; i < done; i++) values[i] = numbers[i];
  values[done] = value;
  for (let i = done + 1; i < size; i++) values[i] = compute(i);
  return fromValues(shape, values);
}

/** Goes on in doubles, likewise. */
function collectFloats(
  shape: Shape,
  size: number,
  compute: Compute,
  numbers: Numbers,
  done: number,
  value: Value,
): Arr {
  if (typeof value !== 'number') return collectValues(shape, size, compute, numbers, done, value);
  const floats = allocateRaw(Kind.Float, size);
  for (let i = 0; i < done; i++) floats[i] = numbers[i];
  floats[done] = value;
  for (let i = done + 1; i < size; i++) {
    const next = compute(i);
    if (typeof next !== 'number') return collectValues(shape, size, compute, floats, i, next);
    floats[i] = next;
  }
  return flat(Kind.Float, shape, floats);
}

const isInt = (x: Value): x is number => typeof x === 'number' && (x | 0) === x;

const NONE: Numbers = [];

/** The array of this shape, with `size` elements, of `compute` on each index in order. */
export function tabulate(shape: Shape, size: number, compute: Compute): Arr {
  if (!size) return fromValues(shape, []);
  const first = compute(0);
  if (size < MANY) return collectValues(shape, size, compute, NONE, 0, first);
  if (!isInt(first)) return collectFloats(shape, size, compute, NONE, 0, first);
  const ints = allocateRaw(Kind.Int, size);
  ints[0] = first;
  for (let i = 1; i < size; i++) {
    const next = compute(i);
    if (!isInt(next)) return collectFloats(shape, size, compute, ints, i, next);
    ints[i] = next;
  }
  return narrowestKind(ints) < Kind.Int ? pack(shape, ints) : flat(Kind.Int, shape, ints);
}
