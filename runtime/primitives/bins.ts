// Bins, by binary search.
// Fast paths: a long left argument is checked for order only once; numbers are searched with no branch to guess;
// integers in a small range are looked up in a table.
import { flat, sizeOf, squeeze } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { allocateRaw, copies, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Flat, type Numbers, type Shape, type Value } from '../core/values.ts';
import { isKeys, typedData, widened, withAxis } from './arguments.ts';
import { compareRuns, compareShapes } from './compare.ts';
import { asArray } from './enclose.ts';
import { boundsOf, type Extent } from './extent.ts';
import { frameOf } from './frame.ts';
import { lookUp } from './lookup.ts';
import { searchSorted } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';
import { kindAt, laneOf, room } from './move.ts';
import { isOrdered } from './sort.ts';
import { temporary, withWorkspace } from './workspace.ts';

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

function binsByTable(w: Flat, keys: Keys, { min, max }: Extent, sign: number, shape: Shape): Arr {
  const table = temporary(max - min + 1);
  tableLoops[laneOf(w.kind)](w.data, min, max, sign, table);
  return lookUp(keys, min, table, w.data.length, shape);
}

const probeLoops = /* @__PURE__ */ copies(4, (w: Numbers, sought: number, sign: number): number => {
  let low = 0;
  for (let high = w.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sign > 0 ? w[middle] > sought : !(w[middle] >= sought)) high = middle;
    else low = middle + 1;
  }
  return low;
});

/** For a list `w` with no NaN, and `x` of the same type. */
function binsOfNumbers(w: Flat, x: Flat, sign: number): Arr {
  const size = x.data.length;
  if (size <= SHORT || size * 8 < w.data.length) {
    const kind = kindAt(Kind.Int, size);
    const result = room(kind, size);
    for (let i = 0, probe = probeLoops[laneOf(w.kind)]; i < size; i++) result[i] = probe(w.data, x.data[i], sign);
    return flat(kind, x.shape, result);
  }
  const sought = typedData(x);
  if (isKeys(sought)) {
    const bounds = boundsOf(sought);
    if (bounds.max - bounds.min <= 2 * size) return withWorkspace(() => binsByTable(w, sought, bounds, sign, x.shape));
  }
  const sorted = widened(typedData(w), sought);
  const result = allocateRaw(Kind.Int, size) as Int32Array;
  searchSorted(0, size, sorted, sorted.length, sign > 0 ? 1 : 0, widened(sought, sorted), result);
  return flat(Kind.Int, x.shape, result);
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
