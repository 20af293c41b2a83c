// Collecting a function's results. Many numbers go straight into typed storage, and are never boxed on the heap.
import { flat, fromValues, pack, sizeOf } from '../core/arrays.ts';
import { allocate, allocateRaw, narrowestKind } from '../core/storage.ts';
import { Kind, type Arr, type Shape, type Typed, type Value } from '../core/values.ts';

/** With fewer results than this, an Array is as cheap. */
const MANY = 1024;

type Compute = (index: number) => Value;

/** Goes on in an Array, after these numbers and then `value`. */
function collectValues(shape: Shape, compute: Compute, numbers: ArrayLike<number>, value: Value): Arr {
  const values = allocate(Kind.Boxed, sizeOf(shape));
  for (let i = 0; i < numbers.length; i++) values[i] = numbers[i];
  values[numbers.length] = value;
  for (let i = numbers.length + 1; i < values.length; i++) values[i] = compute(i);
  return fromValues(shape, values);
}

/** Goes on in doubles, likewise. */
function collectFloats(shape: Shape, compute: Compute, numbers: ArrayLike<number>, value: Value): Arr {
  if (typeof value !== 'number') return collectValues(shape, compute, numbers, value);
  const floats = allocateRaw(Kind.Float, sizeOf(shape)) as Typed;
  floats.set(numbers);
  floats[numbers.length] = value;
  for (let i = numbers.length + 1; i < floats.length; i++) {
    const next = compute(i);
    if (typeof next !== 'number') return collectValues(shape, compute, floats.subarray(0, i), next);
    floats[i] = next;
  }
  return flat(Kind.Float, shape, floats);
}

const isInt = (x: Value): x is number => typeof x === 'number' && (x | 0) === x;

const NONE: readonly number[] = [];

/** The array of this shape that holds `compute` of each index into its ravel, called in order. */
export function tabulate(shape: Shape, compute: Compute): Arr {
  const size = sizeOf(shape);
  if (!size) return fromValues(shape, []);
  const first = compute(0);
  if (size < MANY) return collectValues(shape, compute, NONE, first);
  if (!isInt(first)) return collectFloats(shape, compute, NONE, first);
  const ints = allocateRaw(Kind.Int, size) as Typed;
  ints[0] = first;
  for (let i = 1; i < size; i++) {
    const next = compute(i);
    if (!isInt(next)) return collectFloats(shape, compute, ints.subarray(0, i), next);
    ints[i] = next;
  }
  return narrowestKind(ints) < Kind.Int ? pack(shape, ints) : flat(Kind.Int, shape, ints);
}
