// Copying between regular layouts.
import { and, copyElements, lanes, less, or, plus, reversed, spread, swizzle, zeros, zip } from './lanes.ts';
import {
  lane,
  load,
  scratch,
  simd,
  store,
  storePart,
  upTo,
  type Double,
  type Elements,
  type Fitting,
  type Integers,
  type Vector,
  type Word,
} from './language.ts';

function fillElements(result: Elements, to: number, count: number, value: Double): void {
  let i = 0;
  if (simd) {
    const last = count - lanes(result);
    if (last >= 0) {
      const all = spread(lane(result), value);
      for (; i < last; i += lanes(result)) store(result, to + i, all);
      store(result, to + last, all);
      i = count;
    }
  }
  for (; i < count; i++) result[to + i] = value;
}

export function fillWith<T extends Elements>(result: T, to: number, count: number, value: Double): void {
  result[to] = value as Fitting;
  fillElements(result, to, count, result[to]);
}

/** `first`, and then `count - 1` more integers, each `step` further on. */
export function countFrom<T extends Integers>(result: T, count: number, first: Word, step: number): void {
  let i = 0;
  if (simd) {
    for (; i < lanes(result); i++) result[i] = first + i * step;
    const stride = spread(lane(result), step * lanes(result));
    for (let next = load(result, 0); i < count; i += lanes(result)) {
      next = plus(lane(result), next, stride);
      store(result, i, next);
    }
  }
  for (; i < count; i++) result[i] = first + i * step;
}

export function copyFew<T extends Elements>(x: T, from: number, result: T, to: number, count: number): void {
  copyElements(x, from, result, to, count);
}

/** Copies `rows` runs of `columns` elements, which are side by side in the result and `step` apart in `x`. */
export function copyRows<T extends Elements>(
  result: T,
  to: number,
  toRow: number,
  x: T,
  from: number,
  fromRow: number,
  step: number,
  rows: number,
  columns: number,
): void {
  if (simd) {
    const span = (columns - 1) * Math.max(step, -step) + 1;
    // Narrow rows go several at a time, by one swizzle.
    if (rows * columns >= 128 && fromRow >= 0 && span <= lanes(x) && toRow <= lanes(x) && toRow >= columns) {
      const lowest = step < 0 ? 1 - span : 0;
      const batch = Math.min(
        (lanes(x) / toRow) | 0,
        (((lanes(x) - span) / Math.max(fromRow, 1)) | 0) + (fromRow ? 1 : 16),
      );
      store(scratch, 0, spread(0, -128));
      for (let row = 0; row < batch; row++) {
        for (let column = 0; column < columns; column++) {
          for (const byte of upTo(1 << lane(x))) {
            const place = row * fromRow + column * step - lowest;
            scratch[((row * toRow + column) << lane(x)) + byte] = (place << lane(x)) + byte;
          }
        }
      }
      const picks = load(scratch, 0);
      const others = less(0, picks, zeros());
      if (toRow === columns) {
        for (; rows * toRow >= lanes(x); rows -= batch, from += batch * fromRow, to += batch * toRow) {
          store(result, to, swizzle(load(x, from + lowest), picks));
        }
      } else {
        // The next vector is read before this one is written, since a read of bytes just written would stall.
        for (let old = load(result, to); (rows - 1) * toRow >= lanes(x); rows -= batch, from += batch * fromRow) {
          const merged = or(swizzle(load(x, from + lowest), picks), and(old, others));
          old = load(result, to + batch * toRow);
          store(result, to, merged);
          to += batch * toRow;
        }
      }
    }
  }
  if (columns === 1) {
    for (; rows > 0; rows--, from += fromRow, to += toRow) result[to] = x[from];
  }
  for (; rows > 0; rows--, from += fromRow, to += toRow) {
    if (step === 1) copyElements(x, from, result, to, columns);
    else if (step === 0) fillElements(result, to, columns, x[from]);
    else {
      let i = 0;
      if (simd) {
        const last = columns - lanes(x);
        if (step === -1 && last >= 0) {
          for (; i < last; i += lanes(x)) store(result, to + i, reversed(lane(x), load(x, from - i - lanes(x) + 1)));
          store(result, to + last, reversed(lane(x), load(x, from - columns + 1)));
          i = columns;
        }
      }
      for (; i < columns; i++) result[to + i] = x[from + i * step];
    }
  }
}

/** The elements of `w` and `x` in turn. */
export function zipElements<T extends Elements>(w: T, x: T, count: number, result: T): void {
  let i = 0;
  if (simd) {
    for (; i + lanes(x) <= count; i += lanes(x)) {
      for (const half of upTo(2)) store(result, 2 * i + half * lanes(x), zip(lane(x), load(w, i), load(x, i), half));
    }
  }
  for (; i < count; i++) {
    result[2 * i] = w[i];
    result[2 * i + 1] = x[i];
  }
}

/** Stores the vector that comes at `index` in a transposed tile, whose rows have 8 elements. */
function storeTransposed(result: Elements, to: number, rows: number, index: number, value: Vector): void {
  if (lane(result) === 0) for (const half of upTo(2)) storePart(result, to + (2 * index + half) * rows, value, 3, half);
  else store(result, to + ((index * lanes(result)) >> 3) * rows + ((index * lanes(result)) & 7), value);
}

/** Transposes 8 rows of one vector each. Three perfect shuffles move the row's bits of each index below the column's. */
function transposeTile(x: Elements, from: number, columns: number, result: Elements, to: number, rows: number): void {
  const of = lane(x);
  for (const quarter of upTo(2)) {
    const a = zip(of, load(x, from), load(x, from + 4 * columns), quarter);
    const b = zip(of, load(x, from + columns), load(x, from + 5 * columns), quarter);
    const c = zip(of, load(x, from + 2 * columns), load(x, from + 6 * columns), quarter);
    const d = zip(of, load(x, from + 3 * columns), load(x, from + 7 * columns), quarter);
    for (const half of upTo(2)) {
      const even = zip(of, a, c, half);
      const odd = zip(of, b, d, half);
      for (const last of upTo(2))
        storeTransposed(result, to, rows, 4 * quarter + 2 * half + last, zip(of, even, odd, last));
    }
  }
}

/** Transposes each of `planes` tables. */
export function transposePlanes<T extends Elements>(
  x: T,
  planes: number,
  rows: number,
  columns: number,
  result: T,
): void {
  for (let start = 0; planes > 0; planes--, start += rows * columns) {
    if (simd) {
      if (rows >= 8 && columns >= lanes(x)) {
        // Bands of 64 rows write whole cache lines. The last tile each way overlaps the one before it.
        for (let band = 0; band < rows; band += 64) {
          for (let j = 0; j < columns; j += lanes(x)) {
            const column = Math.min(j, columns - lanes(x));
            for (let i = band; i < Math.min(band + 64, rows); i += 8) {
              const row = Math.min(i, rows - 8);
              transposeTile(x, start + row * columns + column, columns, result, start + column * rows + row, rows);
            }
          }
        }
        continue;
      }
    }
    for (let column = 0; column < columns; column++) {
      for (let row = 0; row < rows; row++) result[start + column * rows + row] = x[start + row * columns + column];
    }
  }
}
