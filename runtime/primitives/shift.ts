// The shifts: two runs copied into a result of the right argument's shape.
import { sizeOf } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import type { Arr, Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { resultForAll } from './concatenate.ts';
import { asArray } from './enclose.ts';
import { paddingOf } from './fills.ts';
import { cellsAdded } from './join.ts';
import { copyRun, fillRun, resultFor } from './move.ts';

function nudged(x: Arr, back: boolean): Arr {
  const size = x.data.length;
  if (!size) return x;
  const cell = sizeOf(x.shape, 1);
  const result = resultFor(x, x.shape, size);
  copyRun(x, back ? cell : 0, result, back ? 0 : cell, size - cell);
  fillRun(result, paddingOf(x), back ? size - cell : 0, back ? size : cell);
  return result;
}

/** `»x` */
export const nudge = (x: Value): Arr => nudged(withAxis('»: the argument', x), false);

/** `«x` */
export const nudgeBack = (x: Value): Arr => nudged(withAxis('«: the argument', x), true);

function shifted(w: Arr, x: Arr, back: boolean): Arr {
  if (cellsAdded(w.shape, x.shape) < 0) {
    fail(`${back ? '«' : '»'}: the shape ${showShape(w.shape)} does not fit the major cells of ${showShape(x.shape)}`);
  }
  const size = x.data.length;
  const added = Math.min(w.data.length, size);
  const result = resultForAll([w, x], x.shape, size);
  if (added) copyRun(w, back ? w.data.length - added : 0, result, back ? size - added : 0, added);
  if (added < size) copyRun(x, back ? added : 0, result, back ? 0 : added, size - added);
  return result;
}

/** `w»x` */
export const shiftBefore = (w: Value, x: Value): Arr =>
  shifted(asArray(w), withAxis('»: the right argument', x), false);

/** `w«x` */
export const shiftAfter = (w: Value, x: Value): Arr => shifted(asArray(w), withAxis('«: the right argument', x), true);
