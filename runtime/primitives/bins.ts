// Bins, by binary search.
// Fast paths: a long left argument is checked for order only once; numbers are searched with no branch to guess;
// integers in a small range are looked up in a table.
import { flat, sizeOf, squeeze } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { copies, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Flat, type Numbers, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { compareRuns, compareShapes } from './compare.ts';
import { asArray } from './enclose.ts';
import { extentOf } from './extent.ts';
import { frameOf } from './frame.ts';
import { lookUp } from './lookup.ts';
import { kindAt, laneOf, room } from './move.ts';
import { isOrdered } from './sort.ts';
import { openWorkspace, temporary } from './workspace.ts';

/** For long arrays found to be in order, the direction. */
const directions = /* @__PURE__ */ new WeakMap<Arr, number>();

function checkOrder(glyph: string, w: Arr, sign: number): void {
  const size = w.data.length;
  if (size > SHORT && directions.get(w) === sign) return;
  const cell = sizeOf(w.shape, 1);
  for (let i = isOrdered(w, sign) ? size : cell; i < size; i += cell) {
    if (sign * compareRuns(w, i - cell, w, i, cell, glyph) <= 0) continue;
    fail(
      `${glyph}: the left argument must be sorted ${sign > 0 ? 'up' : 'down'}, but is out of order at index ${i / cell}`,
    );
  }
  if (size > SHORT) directions.set(w, sign);
}

const searchLoops = /* @__PURE__ */ copies(17, (w: Numbers, x: Numbers, up: boolean, result: Numbers) => {
  for (let i = 0; i < x.length; i++) {
    const sought = x[i];
    let low = -1;
    // The answer is among the `left` places after `low`. The tests are so written that NaN counts as the largest.
    for (let left = w.length + 1; left > 1;) {
      const half = left >>> 1;
      const probe = w[low + half];
      low = (low + (half & (up ? +(probe > sought) - 1 : -+(probe >= sought)))) | 0;
      left -= half;
    }
    result[i] = low + 1;
  }
});

const tableLoops = /* @__PURE__ */ copies(
  4,
  (w: Numbers, min: number, max: number, sign: number, table: Int32Array) => {
    for (let step = 0, passed = 0; step <= max - min; step++) {
      const value = sign > 0 ? min + step : max - step;
      while (passed < w.length && (sign > 0 ? w[passed] <= value : w[passed] >= value)) passed++;
      table[value - min] = passed;
    }
  },
);

/** For a list `w` with no NaN, and `x` of the same type. */
function binsOfNumbers(w: Flat, x: Flat, sign: number): Arr {
  const size = x.data.length;
  if (size > 256 && size * 8 > w.data.length && (x.kind & Kind.StorageMask) <= Kind.Int) {
    const { min, max } = x.data instanceof Uint8Array ? { min: 0, max: 255 } : extentOf(x.data);
    if (max - min <= 2 * size) {
      openWorkspace();
      const table = temporary(max - min + 1);
      tableLoops[laneOf(w.kind)](w.data, min, max, sign, table);
      return lookUp(x.data, min, table, w.data.length, x.shape);
    }
  }
  const kind = kindAt(Kind.Int, size);
  const result = room(kind, size);
  searchLoops[size > SHORT ? laneOf(w.kind) * 4 + laneOf(x.kind) : 16](w.data, x.data, sign > 0, result);
  return flat(kind, x.shape, result);
}

function bins(glyph: string, w: Arr, x: Arr, sign: number): Arr {
  const frame = frameOf(glyph, w, x);
  checkOrder(glyph, w, sign);
  if (w.shape.length === 1 && w.kind !== Kind.Boxed && x.kind !== Kind.Boxed && !((w.kind ^ x.kind) & Kind.Text)) {
    const { length } = w.data;
    if (length && !Number.isNaN(w.data[sign > 0 ? length - 1 : 0])) return binsOfNumbers(w, x, sign);
  }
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
