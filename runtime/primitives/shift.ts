// The shifts: one copy of the whole array at an offset, and then the cells that come in.
import { resultForAll } from '../arrays/concatenate.ts';
import { asArray } from '../arrays/elements.ts';
import { paddingOf } from '../arrays/fills.ts';
import { newNumbers, plain } from '../arrays/make.ts';
import { copyRun, fillPlane, resultFor, type Target } from '../arrays/move.ts';
import { sizeOf } from '../arrays/shapes.ts';
import { fail } from '../values/errors.ts';
import { badShift } from '../values/messages.ts';
import { isPlain, type Arr, type Value } from '../values/types.ts';
import { withAxis } from './arguments.ts';
import { cellsAdded } from './join.ts';

/** `»` or `«` of each cell under `axis` leading axes. `element` comes in, and the result's storage must hold it. */
export function shiftAlong(x: Arr, axis: number, back: boolean, element: Value, result: Target): Arr {
  const { size } = x;
  const cell = sizeOf(x.shape, axis + 1);
  const row = x.shape[axis] * cell;
  copyRun(x, back ? cell : 0, result, back ? 0 : cell, size - cell);
  fillPlane(result, back ? row - cell : 0, row, size / row, cell, element);
  return result;
}

export function nudgeAlong(x: Arr, axis: number, back: boolean): Arr {
  if (!x.size) return x;
  if (!isPlain(x) || x.shape.length > 1) return shiftAlong(x, axis, back, paddingOf(x), resultFor(x, x.shape, x.size));
  const last = x.size - 1;
  const data = newNumbers(x.size);
  for (let i = 0; i < last; i++) data[back ? i : i + 1] = x.data[back ? i + 1 : i];
  data[back ? last : 0] = paddingOf(x) as number;
  return plain(x.kind, x.shape, data);
}

/** `»x` */
export const nudge = (x: Value): Arr => nudgeAlong(withAxis('»: the argument', x), 0, false);

/** `«x` */
export const nudgeBack = (x: Value): Arr => nudgeAlong(withAxis('«: the argument', x), 0, true);

function shifted(w: Arr, x: Arr, back: boolean): Arr {
  if (cellsAdded(w.shape, x.shape) < 0) {
    fail(badShift(back ? '«' : '»', w.shape, x.shape));
  }
  const { size } = x;
  const added = Math.min(w.size, size);
  const result = resultForAll([w, x], x.shape, size);
  if (added) copyRun(w, back ? w.size - added : 0, result, back ? size - added : 0, added);
  if (added < size) copyRun(x, back ? added : 0, result, back ? 0 : added, size - added);
  return result;
}

/** `w»x` */
export const shiftBefore = (w: Value, x: Value): Arr =>
  shifted(asArray(w), withAxis('»: the right argument', x), false);

/** `w«x` */
export const shiftAfter = (w: Value, x: Value): Arr => shifted(asArray(w), withAxis('«: the right argument', x), true);
