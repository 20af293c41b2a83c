// Moving elements by indices, masks and counts.
import { Op } from '../wasm/builder.ts';
import {
  and,
  copyElements,
  lanes,
  less,
  loadAs,
  lowBits,
  minus,
  or,
  placeOf,
  plus,
  reversed,
  signs,
  spread,
  swizzle,
  wrapped,
  zeros,
} from './lanes.ts';
import {
  lane,
  load,
  loadPart,
  pattern,
  simd,
  store,
  upTo,
  vector,
  type Bits,
  type Count,
  type Double,
  type Elements,
  type Fitting,
  type Integers,
  type Vector,
  type Word,
} from './language.ts';
import { ones, trailingZeros } from './words.ts';

/**
 * The elements at these indices, which may count from the end, in each of `rows` runs of `length`.
 * It stops and gives 1 at an index that is out of range.
 */
export function gatherElements<I extends Integers, T extends Elements>(
  result: T,
  indices: I,
  count: number,
  x: T,
  rows: number,
  length: number,
): number {
  for (let from = 0, to = 0; rows > 0; rows--, from += length, to += count) {
    let i = 0;
    if (simd) {
      if (lane(indices) === 0 && lane(x) === 0 && length < 128 && count >= 16) {
        const limit = spread(0, length);
        for (; i < count; i += 16) {
          i = Math.min(i, count - 16);
          const given = load(indices, i);
          const places = plus(0, given, and(less(0, given, zeros()), limit));
          if (signs(0, vector(Op.I8Below, places, limit)) !== 0xffff) return 1;
          store(result, to + i, lookUpBytes(x, from, length, places));
        }
      }
      // Four indices that count from the start are checked at once.
      for (; i + 4 <= count; i += 4) {
        if (signs(2, vector(Op.I8Below + 20, loadAs(2, indices, i), spread(2, length))) !== 15) break;
        for (const k of upTo(4)) result[to + i + k] = x[from + indices[i + k]];
      }
    }
    for (; i < count; i++) {
      const index = wrapped(indices[i], length);
      if (index >>> 0 >= length >>> 0) return 1;
      result[to + i] = x[from + index];
    }
  }
  return 0;
}

/** A swizzle gives 0 for an index beyond its 16 bytes. */
function lookUpBytes(table: Elements, from: number, length: number, indices: Vector): Vector {
  let found = swizzle(load(table, from), indices);
  for (let start = 16; start < length; start += 16) {
    indices = minus(0, indices, spread(0, 16));
    found = or(found, swizzle(load(table, from + start), indices));
  }
  return found;
}

/** `table[key - least]` for each key, or `table[span]` for one that lies outside the `span` from `least` on. */
export function lookUpKeys<I extends Integers, T extends Integers>(
  keys: I,
  count: number,
  least: Word,
  span: number,
  table: T,
  result: T,
): void {
  let i = 0;
  if (simd) {
    if (lane(keys) === 0 && lane(table) === 0 && least >= -128 && span < 128 && least <= 128 - span) {
      for (; i < count; i += 16) {
        const places = vector(Op.I8MinUnsigned, minus(0, load(keys, i), spread(0, least)), spread(0, span));
        store(result, i, lookUpBytes(table, 0, span + 1, places));
      }
    }
  }
  for (; i < count; i++) result[i] = table[placeOf(keys[i], least, span)];
}

/** As `gatherElements`, for cells of `size` elements and indices that are in range. */
export function gatherCells<I extends Integers, T extends Elements>(
  result: T,
  indices: I,
  count: number,
  x: T,
  rows: number,
  length: number,
  size: number,
): void {
  for (let base = 0, to = 0; rows > 0; rows--, base += length) {
    for (let i = 0; i < count; i++, to += size) {
      const index = wrapped(indices[i], length) as Count;
      copyOver(x, (base + index) * size, result, to, size);
    }
  }
}

/** Copies elements, and may write a vector of junk after them. */
function copyOver(x: Elements, from: number, result: Elements, to: number, count: number): void {
  let i = 0;
  if (simd) {
    do {
      store(result, to + i, load(x, from + i));
      i += lanes(x);
    } while (i < count);
  }
  for (; i < count; i++) result[to + i] = x[from + i];
}

/** Writes cells of `size` elements at indices that are in range. It gives 1 if they ascend, so that none repeats. */
export function scatterCells<I extends Integers, T extends Elements>(
  indices: I,
  count: number,
  x: T,
  size: number,
  result: T,
  length: number,
): number {
  let ascending = 1;
  for (let i = 0, last = -1; i < count; i++) {
    const index = wrapped(indices[i], length) as Count;
    ascending &= +(index > last);
    last = index;
    if (size === 1) result[index] = x[i];
    else copyElements(x, i * size, result, index * size, size);
  }
  return ascending;
}

/** Below this many ones in a word, they are taken one at a time. */
const SPARSE = 5;

/** The elements where the mask is 1. For each byte, `positions` has the places of its ones. A vector of junk follows. */
export function filterElements<T extends Elements>(
  x: T,
  mask: Bits,
  count: number,
  positions: Int8Array,
  result: T,
): void {
  for (let start = 0, to = 0; start < count; start += 32) {
    let word = mask[start >> 5] & lowBits(count - start);
    if (simd) {
      if (lane(x) < 3 && ones(word) >= SPARSE) {
        const step = Math.min(8, lanes(x));
        for (const part of upTo(32 / step)) {
          const bits = (word >> (part * step)) & ((1 << step) - 1);
          const places = loadPart(positions, 8 * bits, 3);
          const firsts = swizzle(
            vector(Op.I32ShiftLeft, places, lane(x)),
            pattern((byte) => byte >> lane(x)),
          );
          const offsets = pattern((byte) => byte % (1 << lane(x)));
          store(result, to, swizzle(load(x, start + part * step), lane(x) ? or(firsts, offsets) : places));
          to += ones(bits);
        }
        word = 0;
      }
    }
    for (; word; word &= word - 1) result[to++] = x[start + trailingZeros(word)];
  }
}

/** Writes the elements of `x` in turn where the mask is 1. */
export function placeKept<T extends Elements>(result: T, mask: Bits, count: number, x: T): void {
  for (let start = 0, from = 0; start < count; start += 32) {
    for (let word = mask[start >> 5] & lowBits(count - start); word; word &= word - 1)
      result[start + trailingZeros(word)] = x[from++];
  }
}

/** The places where the mask is 1, as `filterElements` would take them from a range. Eight places of junk follow. */
export function findOnes<T extends Integers>(mask: Bits, count: number, positions: Int8Array, result: T): void {
  for (let start = 0, to = 0; start < count; start += 32) {
    let word = mask[start >> 5] & lowBits(count - start);
    if (simd) {
      if (ones(word) >= SPARSE) {
        for (const part of upTo(4)) {
          const bits = (word >> (8 * part)) & 255;
          const base = spread(lane(result), start + 8 * part);
          for (const half of upTo(lane(result) === 2 ? 2 : 1)) {
            store(
              result,
              to + 4 * half,
              plus(lane(result), base, loadAs(lane(result), positions, 8 * bits + 4 * half)),
            );
          }
          to += ones(bits);
        }
        word = 0;
      }
    }
    for (; word; word &= word - 1) result[to++] = start + trailingZeros(word);
  }
}

/** Writes a value `count` times, and may write a vector of junk after that. */
function repeatOver(result: Elements, to: number, count: number, value: Double): void {
  let i = 0;
  if (simd) {
    do {
      store(result, to + i, spread(lane(result), value));
      i += lanes(result);
    } while (i < count);
  }
  for (; i < count; i++) result[to + i] = value as Fitting;
}

/** Each element as many times as its count says. A vector of junk follows. */
export function repeatElements<I extends Integers, T extends Elements>(
  result: T,
  counts: I,
  count: number,
  x: T,
): void {
  for (let i = 0, to = 0; i < count; i++) {
    repeatOver(result, to, counts[i], x[i]);
    to = (to + counts[i]) | 0;
  }
}

/** As `repeatElements` of the integers from `first` on, or with a `step` of ¯1, of those and their counts reversed. */
export function repeatIndices<I extends Integers, T extends Integers>(
  result: T,
  counts: I,
  count: number,
  first: Word,
  step: number,
): void {
  for (let i = step < 0 ? count - 1 : 0, to = 0; count > 0; count--, i += step) {
    repeatOver(result, to, counts[i], first + i);
    to = (to + counts[i]) | 0;
  }
}

/**
 * Lays runs of `x` end to end: the one from `froms[i]` goes from `starts[i]` up to `starts[i + 1]`, backwards if `step`
 * is ¯1. A vector of junk follows.
 */
export function gatherRuns<T extends Elements>(
  result: T,
  starts: Int32Array,
  count: number,
  x: T,
  froms: Int32Array,
  step: number,
): void {
  for (let i = 0; i < count; i++) {
    const to = starts[i];
    const length = (starts[i + 1] - to) | 0;
    if (step > 0) copyOver(x, froms[i], result, to, length);
    else {
      let k = 0;
      if (simd) {
        for (; k < length; k += lanes(x)) {
          store(result, to + k, reversed(lane(x), load(x, froms[i] + length - k - lanes(x))));
        }
      }
      for (; k < length; k++) result[to + k] = x[froms[i] + length - 1 - k];
    }
  }
}

/** Lays the runs of `a` and `b` end to end in turn. A vector of junk follows. */
export function joinRuns<T extends Elements>(
  result: T,
  count: number,
  a: T,
  aStarts: Int32Array,
  b: T,
  bStarts: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    copyOver(a, aStarts[i], result, (aStarts[i] + bStarts[i]) | 0, (aStarts[i + 1] - aStarts[i]) | 0);
    copyOver(b, bStarts[i], result, (aStarts[i + 1] + bStarts[i]) | 0, (bStarts[i + 1] - bStarts[i]) | 0);
  }
}

/** The lengths of `count` runs, from the one at index `from`. */
export function differences(starts: Int32Array, from: number, count: number, result: Int32Array): void {
  let i = 0;
  if (simd) for (; i < count; i += 4) store(result, i, minus(2, load(starts, from + i + 1), load(starts, from + i)));
  for (; i < count; i++) result[i] = starts[from + i + 1] - starts[from + i];
}

/** Where the runs at these indices start, and their lengths. The indices are in range. */
export function locateRuns<I extends Integers>(
  indices: I,
  count: number,
  starts: Int32Array,
  length: number,
  froms: Int32Array,
  lengths: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const index = wrapped(indices[i], length);
    froms[i] = starts[index];
    lengths[i] = starts[index + 1] - starts[index];
  }
}

/** The ravel index of each row of `rank` indices. It stops and gives 1 at one that is out of range. */
export function ravelIndices<I extends Integers>(
  indices: I,
  count: number,
  lengths: Int32Array,
  rank: number,
  result: Int32Array,
): number {
  for (let i = 0, at = 0; i < count; i++) {
    let offset = 0;
    for (let axis = 0; axis < rank; axis++, at++) {
      const index = wrapped(indices[at], lengths[axis]);
      if (index >>> 0 >= lengths[axis] >>> 0) return 1;
      offset = (Math.imul(offset, lengths[axis]) + index) | 0;
    }
    result[i] = offset;
  }
  return 0;
}
