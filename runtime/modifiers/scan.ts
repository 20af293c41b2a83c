// Scan. Fast path: a scalar function on numbers (along.ts), or on lists of them that have one length.
import { scanTyped } from '../arithmetic/along.ts';
import { keepsBooleans } from '../arithmetic/logic.ts';
import type { OnNumbers } from '../arithmetic/types.ts';
import { resultForAll } from '../arrays/concatenate.ts';
import { asArray, asBoxed, item, prototypeOf } from '../arrays/elements.ts';
import { newNumbers, newTyped, newValues, plain, refilled, relisted, reshaped } from '../arrays/make.ts';
import { copyPlane, slice } from '../arrays/move.ts';
import { numberIn, setNumber } from '../arrays/numbers.ts';
import { tabulate } from '../arrays/results.ts';
import { cellShape, sameShape, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { asTyped } from '../arrays/storage.ts';
import { scanBits } from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { mark, only } from '../memory/lifetimes.ts';
import type { CellForms } from '../values/cells.ts';
import { describe, fail } from '../values/errors.ts';
import { callable } from '../values/functions.ts';
import { badSeed, needsAxis } from '../values/messages.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  Kind,
  type Arr,
  type Flat,
  type Fn,
  type Plain,
  type Typed,
  type Value,
} from '../values/types.ts';
import { along, dyadOf, foldOf, rowAt, seedRow, withSeed, type Rows, type Ways } from './along.ts';

function byKernel(rows: Rows<Typed>): Flat | undefined {
  const { f, op, x, length, width, seed, shape } = rows;
  const blocks = x.size / (length * width);
  if (seed) {
    const longer = blocks === 1 ? byKernel(withSeed(rows, [seed, x])) : undefined;
    return longer && (slice(longer, width, x.size, shape) as Flat);
  }
  const fold = foldOf(f.glyph, x.kind === Kind.Bit);
  // The whole of a list's And or Or is settled at its first change.
  if (x.kind === Kind.Bit && width === 1 && (fold === undefined || blocks > 1) && keepsBooleans(op)) {
    const bits = newTyped(Kind.Bit, x.size, x.shape);
    scanBits(x, x.size, length, op(0, 0) | (op(0, 1) << 1) | (op(1, 0) << 2) | (op(1, 1) << 3), bits);
    return bits;
  }
  return fold === undefined ? undefined : scanTyped(fold, x, blocks, length, width);
}

function bySteps(rows: Rows<Typed>): Flat {
  const { f, x, length, width, shape } = rows;
  const scanned: Arr[] = [];
  for (let last = seedRow(rows); scanned.length < length;) {
    const since = mark();
    const row = rowAt(rows, scanned.length);
    scanned.push((last = only(since, last ? (f(row, last) as Arr) : row)));
  }
  const result = resultForAll(scanned, shape, x.size);
  const blocks = x.size / (length * width);
  scanned.forEach((row, index) => copyPlane(row, 0, width, 1, result, index * width, length * width, blocks, width));
  return result as Flat;
}

function byLoop({ op, x, length, width, seed }: Rows, result: Flat): void {
  for (let start = 0; start < x.size; start += length * width) {
    for (let column = 0; column < width; column++) {
      let last = numberIn(x, start + column);
      if (seed) last = op(numberIn(seed, column), last);
      setNumber(result, start + column, last);
      for (let row = 1, at = start + column; row < length; row++)
        setNumber(result, (at += width), (last = op(last, numberIn(x, at))));
    }
  }
}

const WAYS: Ways = { byKernel, bySteps, byLoop };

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

/** `` w F` cell `` for each cell of `x` from `axis` on, if `F` is a scalar function and all the data are numbers. */
function scanNumbers(f: Value, x: Arr, axis: number, w?: Value): Flat | undefined {
  const op = dyadOf(f);
  if (!op || !isNumeric(x) || !x.size) return undefined;
  if (x.kind === Kind.Plain && x.shape.length === 1 && w === undefined) return scanShortList(op, (f as Fn).glyph, x);
  const cell = cellShape(x.shape, axis + 1);
  const seed = w === undefined ? w : asArray(w);
  if (seed && !(isNumeric(seed) && sameShape(seed.shape, cell))) return undefined;
  return along(WAYS, { f: f as Fn, op, x, length: x.shape[axis], width: sizeOf(cell), seed, shape: x.shape });
}

export const scanForms: CellForms = { derived: scanNumbers };

/** `result` with the fill of `x`, in flat storage still if that has the same fill. */
function withFillOf(x: Arr, result: Arr): Arr {
  const fill = prototypeOf(x);
  if (fill === undefined || typeof fill === typeof prototypeOf(result)) return result;
  return refilled(isFlat(result) ? asBoxed(result) : result, fill);
}

/** `` F` `` */
export function scan(f: Value, x: Value, w?: Value): Value {
  if (!isArray(x) || !x.shape.length) fail(needsAxis('`: the argument', describe(x)));
  const fast = scanNumbers(f, x, 0, w);
  if (fast) return fast;
  if (x.kind === Kind.Lists && !x.data.starts && w === undefined) {
    const { ravel, width } = x.data;
    const rows = scanNumbers(f, reshaped(ravel, [...x.shape, width]), 0);
    if (rows) return relisted(x, asTyped(reshaped(rows, ravel.shape)), x.fill);
  }
  if (w !== undefined && !sameShape(shapeOf(w), x.shape.slice(1))) {
    fail(badSeed(x.shape.slice(1), shapeOf(w)));
  }
  if (!x.size) return x;
  const run = callable(f);
  const width = sizeOf(x.shape, 1);
  const seed = w === undefined ? w : asArray(w);
  const start = (i: number): Value => (seed ? run(item(x, i), item(seed, i)) : item(x, i));
  // The previous cell's results.
  const last = newValues(width);
  let column = 0;
  const results = tabulate(x.shape, (i) => {
    const result = (last[column] = i < width ? start(i) : run(item(x, i), last[column]));
    if (++column === width) column = 0;
    return result;
  });
  return withFillOf(x, results);
}
