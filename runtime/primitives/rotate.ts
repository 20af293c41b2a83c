// Reverse and Rotate, along any axis.
// Fast path: rotating many rows is one copy of the whole array, and then the part of each row that wraps around.
import { asArray } from '../arrays/elements.ts';
import { newTyped, reshaped } from '../arrays/make.ts';
import { byRows, copyPlane, copyRun, plainRun, resultFor } from '../arrays/move.ts';
import { sizeOf } from '../arrays/shapes.ts';
import { strided } from '../arrays/strided.ts';
import { reverseBits } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isPlain, Kind, type Arr, type Value } from '../values/types.ts';
import { asInteger, checkAxes, perAxis, withAxis } from './arguments.ts';

const LEFT = '⌽: the left argument';

export function reverseAlong(x: Arr, axis: number): Arr {
  const { size, shape } = x;
  const length = shape[axis];
  if (!size || length === 1) return x;
  if (length === size && isPlain(x)) return plainRun(x, size - 1, -1, size, shape);
  if (x.kind === Kind.Lists) return x.data.methods.moved(x, (places) => reverseAlong(places, axis));
  if (length === size && x.kind === Kind.Bit) {
    const result = newTyped(Kind.Bit, size, shape);
    reverseBits(x, size, result);
    return result;
  }
  const cell = sizeOf(shape, axis + 1);
  const block = length * cell;
  if (cell > 1 && block < size)
    return reshaped(strided(x, [size / block, length, cell], [block, -cell, 1], block - cell), shape);
  if (x.kind === Kind.Bit && cell < Tuning.NarrowBits) return byRows(x, 1, (bytes) => reverseAlong(bytes, axis));
  const result = resultFor(x, shape, size);
  if (cell > 1) copyPlane(x, size - cell, -cell, 1, result, 0, cell, length, cell);
  else copyPlane(x, length - 1, length, -1, result, 0, length, size / length, length);
  return result;
}

/** `⌽x` */
export const reverse = (x: Value): Arr => reverseAlong(withAxis('⌽: the argument', x), 0);

export function rotateAlong(x: Arr, axis: number, amount: number): Arr {
  const { size } = x;
  if (!size) return x;
  const length = x.shape[axis];
  const cell = sizeOf(x.shape, axis + 1);
  // `head` elements at the start of each row go to its end.
  const head = ((amount >= 0 && amount < length ? amount : ((amount % length) + length) % length) * cell) | 0;
  if (!head) return x;
  if (x.kind === Kind.Lists) return x.data.methods.moved(x, (places) => rotateAlong(places, axis, amount));
  const row = length * cell;
  const tail = row - head;
  const rows = size / row;
  const result = resultFor(x, x.shape, size);
  if (head <= tail) {
    copyRun(x, head, result, 0, size - head);
    copyPlane(x, 0, row, 1, result, tail, row, rows, head);
  } else {
    copyRun(x, 0, result, tail, size - tail);
    copyPlane(x, head, row, 1, result, 0, row, rows, tail);
  }
  return result;
}

/** `w⌽x` */
export function rotate(w: Value, x: Value): Arr {
  if (!isArray(w)) return rotateAlong(withAxis('⌽: the right argument', x), 0, asInteger(LEFT, w));
  const amounts = perAxis(LEFT, w);
  let result = asArray(x);
  checkAxes('⌽', amounts.length, result);
  for (let axis = 0; axis < amounts.length; axis++) result = rotateAlong(result, axis, asInteger(LEFT, amounts[axis]));
  return result;
}
