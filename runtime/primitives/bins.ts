// Bins, by binary search.
// Fast paths: a long left argument is checked for order only once; numbers are searched by a kernel; integers in a
// small range are looked up in a table.
import { asArray, squeeze, asBoxed } from '../arrays/elements.ts';
import { newFlat, newTyped } from '../arrays/make.ts';
import { integerKind, numberIn, setNumber } from '../arrays/numbers.ts';
import { sizeOf } from '../arrays/shapes.ts';
import { counting, extentOf, widened } from '../arrays/storage.ts';
import { searchSorted } from '../kernels/index.generated.ts';
import { kept, mark, only } from '../memory/lifetimes.ts';
import { fail } from '../values/errors.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isFlat,
  isPlain,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type Typed,
  type Value,
} from '../values/types.ts';
import { searchFrame, withAxis } from './arguments.ts';
import { compareRuns, compareShapes } from './compare.ts';
import { lookUp } from './keys.ts';
import { isOrdered } from './sort.ts';

/** For long arrays found to be in order, the direction. An array that is given to Bins is never changed afterwards. */
const directions = /* @__PURE__ */ new WeakMap<Arr, number>();

function checkOrder(glyph: string, w: Arr, sign: number): void {
  const { size } = w;
  if (size > Tuning.RememberedOrder && directions.get(w) === sign) return;
  const cell = sizeOf(w.shape, 1);
  for (let i = isOrdered(w, sign) ? size : cell; i < size; i += cell) {
    if (sign * compareRuns(w, i - cell, w, i, cell, glyph) <= 0) continue;
    fail(
      `${glyph}: the left argument must be sorted ${sign > 0 ? 'up' : 'down'}, but is out of order at index ${i / cell}`,
    );
  }
  if (size > Tuning.RememberedOrder) directions.set(kept(w), sign);
}

function probe(w: Flat, sought: number, sign: number): number {
  let low = 0;
  for (let high = w.size; low < high;) {
    const middle = (low + high) >>> 1;
    if (sign > 0 ? numberIn(w, middle) > sought : !(numberIn(w, middle) >= sought)) high = middle;
    else low = middle + 1;
  }
  return low;
}

function searchAll(w: Flat, x: Typed, sign: number): Typed {
  const sorted = widened(w, storageOf(x));
  const result = newTyped(integerKind(-1, w.size), x.size, x.shape);
  searchSorted(widened(x, storageOf(sorted)), x.size, sorted, w.size, sign < 0 ? 1 : 0, result);
  return result;
}

/** For a list `w` with no NaN, and `x` of the same type. */
function binsOfNumbers(w: Flat, x: Flat, sign: number): Flat {
  const { size } = x;
  if (isPlain(x) || (w.kind !== x.kind && size * 64 < w.size)) {
    const result = newFlat(Kind.I32, size, x.shape);
    for (let i = 0; i < size; i++) setNumber(result, i, probe(w, numberIn(x, i), sign));
    return result;
  }
  const sought = widened(x);
  if (sought.kind !== Kind.F64 && w.size > Tuning.FewBins && size) {
    const { min, max } = extentOf(sought);
    const span = max - min + 1;
    if (4 * span <= size)
      return lookUp(sought, min, span, searchAll(w, counting(storageOf(sought), span, min), sign), x.shape);
  }
  return searchAll(w, sought, sign);
}

function bins(glyph: string, w: Arr, x: Arr, sign: number): Flat {
  const frame = searchFrame(glyph, w, x);
  checkOrder(glyph, w, sign);
  if (w.shape.length === 1 && isFlat(w) && isFlat(x) && textIn(w) === textIn(x)) {
    if (w.size && !Number.isNaN(numberIn(w, sign > 0 ? w.size - 1 : 0))) return only(mark(), binsOfNumbers(w, x, sign));
  }
  const size = sizeOf(frame);
  // Otherwise each comparison would cut out its lists anew.
  if (x.kind === Kind.Lists) x = asBoxed(x);
  if (w.kind === Kind.Lists && 8 * size > w.size) w = asBoxed(w);
  const result = newFlat(integerKind(-1, w.shape[0]), size, frame);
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
    setNumber(result, i, low);
  }
  return result;
}

/** `w⍋x` */
export const binsUp = (w: Value, x: Value): Flat =>
  bins('⍋', withAxis('⍋: the left argument', w), squeeze(asArray(x)), 1);

/** `w⍒x` */
export const binsDown = (w: Value, x: Value): Flat =>
  bins('⍒', withAxis('⍒: the left argument', w), squeeze(asArray(x)), -1);
