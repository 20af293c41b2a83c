// Range. Fast paths: short ranges are made once and shared, and many index lists are one array.
import { items } from '../arrays/elements.ts';
import { lists } from '../arrays/lists.ts';
import { boxed, checkNested, newTyped, newValues } from '../arrays/make.ts';
import { copyPlane } from '../arrays/move.ts';
import { integerKind } from '../arrays/numbers.ts';
import { advance, listShape, sizeOf } from '../arrays/shapes.ts';
import { counting, fromNumbers, repeated } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { describe, fail } from '../values/errors.ts';
import { needsNumberOrList } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, type Arr, type Flat, type Plain, type Value } from '../values/types.ts';
import { asNatural } from './arguments.ts';

const ARGUMENT = '↕: the argument';

const shortRanges: Flat[] = [];

/** `↕length`, for a natural number. */
export const rangeTo = (length: number): Flat =>
  length > Tuning.Short ? counting(integerKind(0, length - 1), length) : shortRange(length);

export function shortRange(length: number): Plain {
  for (let size = shortRanges.length; size <= length; size++) {
    shortRanges.push(
      fromNumbers(
        listShape(size),
        Array.from({ length: size }, (_, i) => i),
      ),
    );
  }
  return shortRanges[length] as Plain;
}

/** `↕x` */
export const range = (x: Value): Arr => (isArray(x) ? indexLists(x) : rangeTo(asNatural(ARGUMENT, x)));

function indexLists(x: Arr): Arr {
  if (x.shape.length !== 1) fail(needsNumberOrList(ARGUMENT, describe(x)));
  const shape = items(x).map((length) => asNatural(ARGUMENT, length));
  const rank = shape.length;
  const size = sizeOf(shape);
  const fill = repeated(listShape(rank), 0);
  if (size < Tuning.ManyLists || !rank) {
    const index = shape.map(() => 0);
    const data = newValues(size);
    for (let i = 0; i < size; i++, advance(index, shape)) data[i] = fromNumbers(fill.shape, index);
    return boxed(shape, data, fill);
  }
  checkNested('↕', 0, size * rank);
  const since = mark();
  const ravel = newTyped(integerKind(-1, Math.max(...shape) - 1), size * rank);
  for (let axis = 0; axis < rank; axis++) {
    const inner = sizeOf(shape, axis + 1);
    const length = shape[axis];
    // One period of this coordinate, which the rest of its column repeats.
    const period = newTyped(ravel.kind, length * inner);
    copyPlane(rangeTo(length), 0, 1, 0, period, 0, inner, length, inner);
    const column = newTyped(ravel.kind, size);
    copyPlane(period, 0, 0, 1, column, 0, period.size, size / period.size, period.size);
    copyPlane(column, 0, 1, 1, ravel, axis, rank, size, 1);
  }
  return only(since, lists(shape, ravel, undefined, rank, fill));
}
