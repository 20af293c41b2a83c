// Folds and scans. Integers go in any order, since callers make sure that their sums are exact; doubles are added and
// multiplied in the order of the definition.
import { Op } from '../wasm/builder.ts';
import {
  combine,
  combined,
  combineFour,
  foldLanes,
  lanes,
  loadAs,
  minus,
  plus,
  spread,
  swizzle,
  widen,
  zeros,
} from './lanes.ts';
import {
  firstLane,
  lane,
  load,
  loadPart,
  pattern,
  provided,
  scratch,
  simd,
  store,
  upTo,
  vector,
  type Count,
  type Double,
  type Elements,
  type Fitting,
  type Vector,
} from './language.ts';
import { Fold } from './words.ts';

/** Lanes of 32 bits take this many vectors of narrower integers before they can overflow. */
const CHUNK = 4096;

/** Folds `count` elements from the right, onto `result`. */
function foldRun(fold: Fold, x: Elements, from: number, count: number, result: Double): Double {
  let i = count;
  if (simd) {
    const of = lane(x);
    if (fold === Fold.Add && of < 2) {
      while (i >= lanes(x)) {
        let sums = zeros();
        for (const end = Math.max(lanes(x), i - CHUNK * lanes(x)); i >= end; i -= lanes(x)) {
          const next = load(x, from + i - lanes(x));
          sums = plus(2, sums, vector(Op.I32AddPairs, of ? next : vector(Op.I16AddPairs, next)));
        }
        result += firstLane(2, foldLanes(Fold.Add, 2, sums, 8));
      }
    } else if (fold === Fold.Add && of === 2) {
      // The sum that wraps, less that of the high halves, is that of the low ones.
      while (i >= 4) {
        let sums = zeros();
        let high = zeros();
        for (const end = Math.max(4, i - 4 * CHUNK); i >= end; i -= 4) {
          sums = plus(2, sums, load(x, from + i - 4));
          high = plus(2, high, vector(Op.I32ShiftSigned, load(x, from + i - 4), 16));
        }
        const low = minus(2, sums, vector(Op.I32ShiftLeft, high, 16));
        const upper: Double = firstLane(2, foldLanes(Fold.Add, 2, high, 8));
        result += 65536 * upper + firstLane(2, foldLanes(Fold.Add, 2, low, 8));
      }
    } else if (fold === Fold.Minimum || fold === Fold.Maximum) {
      if (i >= lanes(x)) {
        let best = load(x, from);
        for (; i > 4 * lanes(x); i -= 4 * lanes(x))
          best = combine(fold, of, best, combineFour(fold, x, from + i - 4 * lanes(x)));
        for (; i > lanes(x); i -= lanes(x)) best = combine(fold, of, best, load(x, from + i - lanes(x)));
        return combined(fold, firstLane(of, foldLanes(fold, of, best, 8)), result);
      }
    }
  }
  while (i > 0) {
    i--;
    result = combined(fold, x[from + i], result);
  }
  return result;
}

export function sumElements<T extends Elements>(x: T, count: number, initial: Double): Double {
  return foldRun(Fold.Add, x, 0, count, initial);
}

/** The other folds. */
export function foldElements<T extends Elements>(x: T, fold: Fold, count: number, initial: Double): Double {
  if (simd) provided(fold !== Fold.Add);
  return foldRun(fold, x, 0, count, initial);
}

/** Folds each run from `starts[i]` up to `starts[i + 1]`, or with a `width` each row of that many elements. */
export function foldRuns<T extends Elements>(
  x: T,
  fold: Fold,
  count: number,
  width: number,
  starts: Int32Array,
  initial: Double,
  result: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    const from = width ? i * width : starts[i];
    result[i] = foldRun(fold, x, from, width ? width : (((starts[i + 1] - from) | 0) as Count), initial);
  }
}

/** Rows are folded this many at a time, with the running vector in a register. */
const BAND = 16;

/** Adds a band of rows in lanes of twice their width, and then adds that to a vector's worth of columns. */
function addBand(x: Elements, from: number, fromRow: number, rows: number, result: Elements, to: number): void {
  const wide = lane(x) + 1;
  let low = zeros();
  let high = zeros();
  for (; rows > 0; rows--, from += fromRow) {
    low = plus(wide, low, vector(Op.I8WidenLow + 32 * lane(x), load(x, from)));
    high = plus(wide, high, vector(Op.I8WidenHigh + 32 * lane(x), load(x, from)));
  }
  store(scratch, 0, low);
  store(scratch, 16, high);
  for (const part of upTo(lanes(x) / lanes(result))) {
    const sums = widen(load(scratch, (part * lanes(result)) << wide), wide, lane(result));
    store(result, to + part * lanes(result), plus(lane(result), sums, load(result, to + part * lanes(result))));
  }
}

/**
 * Combines the row of `result` at `last` with each of `rows` rows of `x`, which lie `fromRow` apart. Each outcome goes
 * `toRow` further on, and is the next `last`: so 0 folds, and the width scans. A vector of junk follows each row.
 */
export function combineRows<T extends Elements, U extends Elements>(
  x: T,
  fold: Fold,
  from: number,
  fromRow: number,
  rows: number,
  width: number,
  result: U,
  last: number,
  toRow: number,
): void {
  if (simd)
    provided(fold === Fold.Add ? lane(x) <= lane(result) : lane(x) === lane(result) && (fold < 3 || lane(x) === 3));
  if (simd) {
    for (; !toRow && rows > 0; rows -= BAND, from += BAND * fromRow) {
      const band = Math.min(rows, BAND);
      if (lane(x) < 2 && lane(x) < lane(result)) {
        for (let i = 0; i < width; i += lanes(x)) addBand(x, from + i, fromRow, band, result, last + i);
      } else {
        for (let i = 0; i < width; i += lanes(result)) {
          let folded = load(result, last + i);
          for (let row = 0; row < band; row++)
            folded = combine(fold, lane(result), loadAs(lane(result), x, from + row * fromRow + i), folded);
          store(result, last + i, folded);
        }
      }
    }
  }
  for (; rows > 0; rows--, from += fromRow, last += toRow) {
    let i = 0;
    if (simd) {
      for (; i < width && width >= lanes(result) >> 1; i += lanes(result)) {
        store(
          result,
          last + toRow + i,
          combine(fold, lane(result), loadAs(lane(result), x, from + i), load(result, last + i)),
        );
      }
    }
    for (; i < width; i++) result[last + toRow + i] = combined(fold, x[from + i], result[last + i]);
  }
}

/** The scan of a vector's lanes, where each already takes in those up to `distance` bytes before it. */
const scanLanes = (fold: Fold, of: number, value: Vector, distance: number): Vector =>
  distance === 16
    ? value
    : scanLanes(fold, of, combine(fold, of, value, shiftedUp(fold, value, distance)), 2 * distance);

/** Lanes with none so far before them get one that changes nothing: 0 in a sum, and otherwise themselves. */
const shiftedUp = (fold: Fold, value: Vector, distance: number): Vector =>
  swizzle(
    value,
    pattern((byte) => (byte >= distance ? byte - distance : fold === Fold.Add ? 128 : byte)),
  );

/** Scans each of `rows` rows. A vector of junk follows. */
export function scanRows<T extends Elements, U extends Elements>(
  x: T,
  fold: Fold,
  rows: number,
  width: number,
  result: U,
): void {
  if (simd)
    provided(fold === Fold.Add ? lane(x) <= lane(result) : lane(x) === lane(result) && (fold < 3 || lane(x) === 3));
  for (let start = 0; rows > 0; rows--, start += width) {
    if (simd) {
      if (lane(result) < 3) {
        const of = lane(result);
        const lastLane = pattern((byte) => 16 - (1 << of) + (byte % (1 << of)));
        let carry = fold === Fold.Add ? zeros() : spread(of, x[start]);
        for (let i = start; i < start + width; i += lanes(result)) {
          const scanned = scanLanes(fold, of, loadAs(of, x, i), 1 << of);
          store(result, i, combine(fold, of, carry, scanned));
          carry = combine(fold, of, carry, swizzle(scanned, lastLane));
        }
        continue;
      }
    }
    let last: Double = x[start];
    result[start] = last as Fitting;
    for (let i = start + 1; i < start + width; i++) {
      last = combined(fold, last, x[i]);
      result[i] = last as Fitting;
    }
  }
}

/**
 * `result` is `fold˝∘pair⎉1‿∞` of two tables, each term folded onto what is there from the last to the first.
 * The rows of `x` and `result` are a multiple of 4 long, and `w` and `result` have a multiple of 4 rows.
 */
export function multiplyTables(
  result: Float64Array,
  fold: Fold,
  pair: Fold,
  w: Float64Array,
  x: Float64Array,
  rows: number,
  depth: number,
  columns: number,
): void {
  if (simd) {
    provided(
      fold === Fold.Add ? pair === Fold.Multiply : fold !== Fold.Multiply && pair !== Fold.Multiply && pair !== fold,
    );
    // Panels of 128 terms stay in the cache.
    for (let end = depth; end > 0; end -= 128) {
      for (let column = 0; column < columns; column += 4) {
        for (let row = 0; row < rows; row += 4) {
          const at = row * columns + column;
          let a0 = load(result, at);
          let a1 = load(result, at + 2);
          let b0 = load(result, at + columns);
          let b1 = load(result, at + columns + 2);
          let c0 = load(result, at + 2 * columns);
          let c1 = load(result, at + 2 * columns + 2);
          let d0 = load(result, at + 3 * columns);
          let d1 = load(result, at + 3 * columns + 2);
          for (let k = end - 1, least = Math.max(0, end - 128); k >= least; k--) {
            const x0 = load(x, k * columns + column);
            const x1 = load(x, k * columns + column + 2);
            const a = loadPart(w, row * depth + k, 3);
            const b = loadPart(w, (row + 1) * depth + k, 3);
            const c = loadPart(w, (row + 2) * depth + k, 3);
            const d = loadPart(w, (row + 3) * depth + k, 3);
            a0 = combine(fold, 3, combine(pair, 3, a, x0), a0);
            a1 = combine(fold, 3, combine(pair, 3, a, x1), a1);
            b0 = combine(fold, 3, combine(pair, 3, b, x0), b0);
            b1 = combine(fold, 3, combine(pair, 3, b, x1), b1);
            c0 = combine(fold, 3, combine(pair, 3, c, x0), c0);
            c1 = combine(fold, 3, combine(pair, 3, c, x1), c1);
            d0 = combine(fold, 3, combine(pair, 3, d, x0), d0);
            d1 = combine(fold, 3, combine(pair, 3, d, x1), d1);
          }
          store(result, at, a0);
          store(result, at + 2, a1);
          store(result, at + columns, b0);
          store(result, at + columns + 2, b1);
          store(result, at + 2 * columns, c0);
          store(result, at + 2 * columns + 2, c1);
          store(result, at + 3 * columns, d0);
          store(result, at + 3 * columns + 2, d1);
        }
      }
    }
    return;
  }
  for (let row = 0; row < rows; row++) {
    for (let k = depth - 1; k >= 0; k--) {
      for (let j = 0, at = row * columns; j < columns; j++, at++) {
        result[at] = combined(fold, combined(pair, w[row * depth + k], x[k * columns + j]), result[at]);
      }
    }
  }
}
