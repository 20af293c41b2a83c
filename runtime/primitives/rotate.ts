// Reverse and Rotate, along any axis.
// Fast paths: reversal is in SIMD; rotating many rows is one block copy of the whole array, and then the part of
// each row that wraps around.
import { sizeOf } from '../core/arrays.ts';
import { copies, SHORT } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Data, type Typed, type Value } from '../core/values.ts';
import { current } from '../simd/current.ts';
import { asInteger, checkAxes, perAxis, withAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { copyRun, resultFor, routeOf } from './move.ts';
import { copyAxes, strided, stridesOf } from './strided.ts';
import { reverseRows } from './vector/moving.ts';

const LEFT = '⌽: the left argument';

const reverseLoops = /* @__PURE__ */ copies(8, (source: Data, length: number, target: Data) => {
  for (let row = 0, to = 0; row < source.length; row += length) {
    for (let from = row + length - 1; from >= row; from--) target[to++] = source[from];
  }
});

/** Reverses each run of `length` elements. */
function reverseRuns(x: Arr, length: number): Arr {
  const result = resultFor(x, x.shape, x.data.length);
  if (result.kind & Kind.Plain || !reverseRows(x.data as Typed, length, result.data as Typed)) {
    reverseLoops[routeOf(x, result)](x.data, length, result.data);
  }
  return result;
}

export function reverseAlong(x: Arr, axis: number): Arr {
  const length = x.shape[axis] | 0;
  const size = x.data.length;
  if (!size || length === 1) return x;
  const cell = sizeOf(x.shape, axis + 1);
  if (cell === 1 && (length > 4 || size < 1024)) return reverseRuns(x, length);
  // Reversing everything and then each cell back again is two passes in SIMD, against a copy for each cell.
  const narrow = !(x.kind & Kind.Plain) && cell > 4 && (x.data as Typed).BYTES_PER_ELEMENT * cell <= 256;
  if (size <= SHORT || (narrow && size >= 1024 && current.simd))
    return reverseRuns(reverseRuns(x, length * cell), cell);
  const strides = stridesOf(x.shape);
  const last = (length - 1) * strides[axis];
  strides[axis] *= -1;
  return strided(x, x.shape, strides, last);
}

/** `⌽x` */
export const reverse = (x: Value): Arr => reverseAlong(withAxis('⌽: the argument', x), 0);

export function rotateAlong(x: Arr, axis: number, amount: number): Arr {
  const size = x.data.length;
  if (!size) return x;
  const length = x.shape[axis];
  const cell = sizeOf(x.shape, axis + 1);
  // `head` elements at the start of each row go to its end.
  const head = ((amount >= 0 && amount < length ? amount : ((amount % length) + length) % length) * cell) | 0;
  if (!head) return x;
  const row = length * cell;
  const tail = row - head;
  const result = resultFor(x, x.shape, size);
  if (row === size) {
    copyRun(x, head, result, 0, tail);
    copyRun(x, 0, result, tail, head);
    return result;
  }
  const rows = { length: size / row, from: row, to: row };
  if (head <= tail) {
    copyRun(x, head, result, 0, size - head);
    copyAxes(x, 0, result, tail, [rows, { length: head, from: 1, to: 1 }]);
  } else {
    copyRun(x, 0, result, tail, size - tail);
    copyAxes(x, head, result, 0, [rows, { length: tail, from: 1, to: 1 }]);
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
