// Range. Fast paths: short ranges are made once and shared, and long ones in SIMD.
import { boxed, flat, items, listShape, sizeOf } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { allocateRaw, SHORT } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Flat, type Value } from '../core/values.ts';
import { asNatural } from './arguments.ts';
import { advance } from './join.ts';
import { checkNested, newNumbers, newValues } from './move.ts';
import { countUp } from './vector/moving.ts';

const ARGUMENT = '↕: the argument';

const shortRanges = /* @__PURE__ */ Array.from({ length: SHORT + 1 }, (): Flat | undefined => undefined);

/** The integers from 0 up to `length`. */
export function counting(length: number): Int32Array {
  const data = allocateRaw(Kind.Int, length) as Int32Array;
  if (!countUp(data)) for (let i = 0; i < data.length; i++) data[i] = i;
  return data;
}

/** `↕length`, for a natural number. */
export function rangeTo(length: number): Flat {
  if (length > SHORT) return flat(Kind.Int, [length], counting(length));
  return (shortRanges[length] ??= flat(Kind.Plain, listShape(length), Array.from(counting(length))));
}

/** `↕x` */
export const range = (x: Value): Arr => (isArray(x) ? indexLists(x) : rangeTo(asNatural(ARGUMENT, x)));

function indexLists(x: Arr): Arr {
  if (x.shape.length !== 1) fail(`${ARGUMENT} must be a number or a list, but is ${describe(x)}`);
  const shape = items(x).map((length) => asNatural(ARGUMENT, length));
  const rank = shape.length;
  const size = sizeOf(shape);
  checkNested('↕', size, size * rank);
  const data = newValues(size);
  const index = shape.map(() => 0);
  for (let i = 0; i < size; i++) {
    const copy = newNumbers(rank);
    for (let axis = 0; axis < rank; axis++) copy[axis] = index[axis];
    data[i] = flat(Kind.Plain, listShape(rank), copy);
    advance(index, shape);
  }
  return boxed(shape, data, flat(Kind.Plain, listShape(rank), index));
}
