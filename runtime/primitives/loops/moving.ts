// Loops that move elements to or from places given by other elements. See run.ts for the rules they follow.
import type { Typed } from '../../core/values.ts';
import type { Keys } from './types.ts';

/** Returns 1 if an index is out of range. Negative ones count from the end. */
export function gatherElements<T extends Typed>(
  from: number,
  to: number,
  bad: number,
  indices: Keys,
  source: T,
  length: number,
  result: T,
): number {
  for (let i = from; i < to; i++) {
    const index = indices[i];
    // The sign bit is clear just when the index is from 0 to `length - 1`.
    if ((index | (length - 1 - index)) >= 0) result[i] = source[index];
    else if (index < 0 && index + length >= 0) result[i] = source[index + length];
    else bad = 1;
  }
  return bad;
}

/** The indices, of cells of `size` elements, must be in range. */
export function gatherCells<T extends Typed>(
  from: number,
  to: number,
  indices: Keys,
  source: T,
  length: number,
  size: number,
  result: T,
): void {
  for (let i = from; i < to; i++) {
    const index = indices[i];
    const start = (index < 0 ? index + length : index) * size;
    for (let k = 0; k < size; k++) result[i * size + k] = source[start + k];
  }
}

/** Puts each element whose key is not -1 at the next place for that key, which is `places[key + 1]`. */
export function scatterElements<T extends Typed>(
  from: number,
  to: number,
  keys: Keys,
  source: T,
  places: Int32Array,
  result: T,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[i];
    if (key >= 0) result[places[key + 1]++] = source[i];
  }
}

/** Writes `first + i` as many times as each count says, from `at`. `total` is the sum of all the counts. */
export function expandCounts(
  from: number,
  to: number,
  at: number,
  counts: Keys,
  first: number,
  total: number,
  result: Int32Array,
): number {
  for (let i = from; i < to; i++) {
    const value = first + i;
    const end = at + counts[i];
    // Writing four whatever the count leaves no branch to guess where counts are small.
    if (at < total - 3) {
      result[at] = value;
      result[at + 1] = value;
      result[at + 2] = value;
      result[at + 3] = value;
      at += 4;
    }
    while (at < end) result[at++] = value;
    at = end;
  }
  return at;
}

/** The sum, or -1 if a count is negative or the sum needs more than 31 bits. */
export function sumCounts(from: number, to: number, sum: number, counts: Keys): number {
  let signs = sum;
  for (let i = from; i < to; i++) {
    const count = counts[i];
    sum = (sum + count) | 0;
    signs |= sum | count;
  }
  return signs < 0 ? -1 : sum;
}

export function unionOfBits(from: number, to: number, bits: number, keys: Keys): number {
  for (let i = from; i < to; i++) bits |= keys[i];
  return bits;
}

/** Returns 1 unless every number is a 32-bit integer. */
export function narrowFloats(from: number, to: number, bad: number, source: Float64Array, result: Int32Array): number {
  for (let i = from; i < to; i++) {
    const integer = source[i] | 0;
    result[i] = integer;
    bad |= +(integer !== source[i]);
  }
  return bad;
}
