// Bins, by binary search.
// Fast paths: a long left argument is checked for order only once; numbers are searched without a branch or a call.
import { flat, sizeOf, squeeze } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { compareRuns, compareShapes } from './compare.ts';
import { asArray } from './enclose.ts';
import { frameOf } from './frame.ts';
import { kindAt, room } from './move.ts';

/** For long arrays found to be in order, the direction. */
const directions = /* @__PURE__ */ new WeakMap<Arr, number>();

function checkOrder(glyph: string, w: Arr, sign: number): void {
  const size = w.data.length;
  if (size > SHORT && directions.get(w) === sign) return;
  const cell = sizeOf(w.shape, 1);
  for (let i = cell; i < size; i += cell) {
    if (sign * compareRuns(w, i - cell, w, i, cell, glyph) <= 0) continue;
    fail(
      `${glyph}: the left argument must be sorted ${sign > 0 ? 'up' : 'down'}, but is out of order at index ${i / cell}`,
    );
  }
  if (size > SHORT) directions.set(w, sign);
}

function bins(glyph: string, w: Arr, x: Arr, sign: number): Arr {
  const frame = frameOf(glyph, w, x);
  checkOrder(glyph, w, sign);
  const size = sizeOf(frame);
  const kind = kindAt(w.shape[0] < 2 ** 31 ? Kind.Int : Kind.Float, size);
  const result = room(kind, size);
  const { count, tie } = compareShapes(w.shape.slice(1), x.shape.slice(frame.length));
  const wCell = sizeOf(w.shape, 1);
  const xCell = sizeOf(x.shape, frame.length);
  for (let i = 0; i < size; i++) {
    let low = 0;
    for (let high = w.shape[0]; low < high;) {
      const middle = Math.floor((low + high) / 2);
      if (sign * (compareRuns(w, middle * wCell, x, i * xCell, count, glyph) || tie) <= 0) low = middle + 1;
      else high = middle;
    }
    result[i] = low;
  }
  return flat(kind, frame, result);
}

/** `w⍋x` */
export const binsUp = (w: Value, x: Value): Arr =>
  bins('⍋', withAxis('⍋: the left argument', w), squeeze(asArray(x)), 1);

/** `w⍒x` */
export const binsDown = (w: Value, x: Value): Arr =>
  bins('⍒', withAxis('⍒: the left argument', w), squeeze(asArray(x)), -1);
