// Insert and Scan of a scalar function along one axis of an array of numbers: by kernels where they have the function,
// by the function itself on all positions at each step if those are many, and otherwise by a JavaScript loop.
import { insertTyped, scanTyped } from '../arithmetic/along.ts';
import { keepsBooleans } from '../arithmetic/logic.ts';
import { onNumbers } from '../arithmetic/recognize.ts';
import type { OnNumbers } from '../arithmetic/types.ts';
import { concatenate, resultForAll } from '../arrays/concatenate.ts';
import { asArray } from '../arrays/elements.ts';
import { newFlat, newNumbers, newTyped, plain, reshaped } from '../arrays/make.ts';
import { copyPlane, resultFor, slice } from '../arrays/move.ts';
import { numberIn, setNumber } from '../arrays/numbers.ts';
import { cellShape, frameShape, joinShapes, listShape, sameShape, sizeOf } from '../arrays/shapes.ts';
import { asTyped, narrowed } from '../arrays/storage.ts';
import { scanBits } from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { cycle } from '../primitives/reshape.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isNumeric,
  isTyped,
  Kind,
  type Arr,
  type Flat,
  type Fn,
  type Plain,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { operandOf } from './operands.ts';

/** The kernels' name for a function, or for one that equals it on `booleans`. */
export function foldOf(glyph: string | undefined, booleans: boolean): Fold | undefined {
  switch (glyph) {
    case '+':
      return Fold.Add;
    case '⌊':
      return Fold.Minimum;
    case '⌈':
      return Fold.Maximum;
    case '×':
    case '∧':
      return Fold.Multiply;
    default:
      return glyph === '∨' && booleans ? Fold.Maximum : undefined;
  }
}

/** Each block has `length` rows of `width` numbers. `seed` is a row, or one number for a whole row, that comes first. */
function insertByLoop(
  f: OnNumbers,
  x: Flat,
  length: number,
  width: number,
  seed: Flat | undefined,
  result: Flat,
): void {
  for (let i = 0; i < result.size; i++) {
    const column = i % width;
    const first = (i - column) * length + column;
    let at = first + (seed ? length : length - 1) * width;
    let folded = seed ? numberIn(seed, column % seed.size) : numberIn(x, at);
    while (at > first) folded = f(numberIn(x, (at -= width)), folded);
    setNumber(result, i, folded);
  }
}

function scanByLoop(f: OnNumbers, x: Flat, length: number, width: number, seed: Flat | undefined, result: Flat): void {
  for (let start = 0; start < x.size; start += length * width) {
    for (let column = 0; column < width; column++) {
      let last = numberIn(x, start + column);
      if (seed) last = f(numberIn(seed, column), last);
      setNumber(result, start + column, last);
      for (let row = 1, at = start + column; row < length; row++)
        setNumber(result, (at += width), (last = f(last, numberIn(x, at))));
    }
  }
}

function bySteps(
  isScan: boolean,
  f: Fn,
  x: Typed,
  length: number,
  width: number,
  seed: Flat | undefined,
  shape: Shape,
): Flat {
  const size = x.size / length;
  const blocks = size / width;
  const rowAt = (index: number): Arr => {
    const row = resultFor(x, listShape(size), size);
    copyPlane(x, index * width, length * width, 1, row, 0, width, blocks, width);
    return row;
  };
  let last = seed && cycle(seed, listShape(size), size);
  if (!isScan) {
    for (let index = length, since = mark(); index--;)
      last = only(since, last ? (f(last, rowAt(index)) as Arr) : rowAt(index));
    return reshaped(last as Flat, shape);
  }
  const rows: Arr[] = [];
  while (rows.length < length) {
    const since = mark();
    const row = rowAt(rows.length);
    rows.push((last = only(since, last ? (f(row, last) as Arr) : row)));
  }
  const result = resultForAll(rows, shape, x.size);
  rows.forEach((row, index) => copyPlane(row, 0, width, 1, result, index * width, length * width, blocks, width));
  return result as Flat;
}

function byKernel(
  isScan: boolean,
  f: Fn,
  x: Typed,
  length: number,
  width: number,
  seed: Flat | undefined,
  shape: Shape,
): Flat | undefined {
  const blocks = x.size / (length * width);
  if (seed && blocks === 1) {
    // The seed is one more row.
    const row = seed.size < width ? cycle(seed, listShape(width), width) : seed;
    const all = concatenate(isScan ? [row, x] : [x, row], listShape(x.size + width), x.size + width) as Flat;
    const result = byKernel(isScan, f, asTyped(all), length + 1, width, undefined, shape);
    return result && isScan ? (slice(result, width, x.size, shape) as Flat) : result;
  }
  if (seed) return undefined;
  const fold = foldOf(f.glyph, x.kind === Kind.Bit);
  const op = dyadOf(f) as OnNumbers;
  // The whole of a list's And or Or is settled at its first change.
  if (isScan && x.kind === Kind.Bit && width === 1 && (fold === undefined || blocks > 1) && keepsBooleans(op)) {
    const bits = newTyped(Kind.Bit, x.size, x.shape);
    scanBits(x, x.size, length, op(0, 0) | (op(0, 1) << 1) | (op(1, 0) << 2) | (op(1, 1) << 3), bits);
    return bits;
  }
  if (fold === undefined) return undefined;
  return isScan ? scanTyped(fold, x, blocks, length, width) : insertTyped(fold, x, blocks, length, width, shape);
}

/** The commonest scan, with no cells to step through. A call for each element would take most of its time. */
function scanShortList(f: OnNumbers, glyph: string | undefined, x: Plain): Flat {
  const data = newNumbers(x.size);
  const fold = foldOf(glyph, false);
  const or = glyph === '∨';
  let last = (data[0] = x.data[0]);
  for (let i = 1; i < data.length; i++) {
    const next = x.data[i];
    if (fold === Fold.Add) last += next;
    else if (fold === Fold.Multiply) last *= next;
    else if (fold === Fold.Maximum) last = Math.max(last, next);
    else last = or ? last + next - last * next : f(last, next);
    data[i] = last;
  }
  return plain(Kind.Plain, x.shape, data);
}

/** A scalar function or its Swap, on two numbers. */
function dyadOf(f: Value): OnNumbers | undefined {
  if (typeof f !== 'function') return undefined;
  const swapped = f.glyph ? undefined : operandOf(f, '˜');
  if (typeof swapped !== 'function') return onNumbers(f);
  const op = onNumbers(swapped);
  return op && ((w, x) => op(x, w));
}

function along(isScan: boolean, f: Value, x: Arr, axis: number, w: Value | undefined): Flat | undefined {
  const op = dyadOf(f);
  if (!op || !isNumeric(x) || !x.size) return undefined;
  if (isScan && x.kind === Kind.Plain && x.shape.length === 1 && w === undefined)
    return scanShortList(op, (f as Fn).glyph, x);
  const cell = cellShape(x.shape, axis + 1);
  const seed = w === undefined ? w : asArray(w);
  if (seed && !(isNumeric(seed) && (sameShape(seed.shape, cell) || (!isScan && typeof w === 'number'))))
    return undefined;
  const length = x.shape[axis];
  const width = sizeOf(cell);
  const shape = isScan ? x.shape : axis ? joinShapes(frameShape(x.shape, axis), cell) : cell;
  const since = mark();
  const fast = isTyped(x) && byKernel(isScan, f as Fn, x, length, width, seed, shape);
  if (fast) return only(since, fast);
  if (isTyped(x) && x.size > Tuning.Short * length)
    return only(since, bySteps(isScan, f as Fn, x, length, width, seed, shape));
  const result = newFlat(Kind.F64, isScan ? x.size : x.size / length, shape);
  (isScan ? scanByLoop : insertByLoop)(op, x, length, width, seed, result);
  return isTyped(result) ? only(since, narrowed(result)) : result;
}

/** `w F˝ cell` for each cell of `x` from `axis` on, if `F` is a scalar function and all the data are numbers. */
export const insertNumbers = (f: Value, x: Arr, axis: number, w?: Value): Flat | undefined =>
  along(false, f, x, axis, w);

/** The same for Scan. */
export const scanNumbers = (f: Value, x: Arr, axis: number, w?: Value): Flat | undefined => along(true, f, x, axis, w);
