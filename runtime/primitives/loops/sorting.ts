// The passes of counting and radix sorts. A digit is `(key - min) >> shift & mask`. See run.ts for the rules.
import type { Keys } from './types.ts';

/** Turns counts into the places where each value starts, going from entry `first` by `step`, which is 1 or -1. */
export function accumulate(
  from: number,
  to: number,
  start: number,
  counts: Int32Array,
  first: number,
  step: number,
): number {
  for (let i = from; i < to; i++) {
    const entry = first + i * step;
    const count = counts[entry];
    counts[entry] = start;
    start += count;
  }
  return start;
}

export function countDigits(
  from: number,
  to: number,
  keys: Int32Array,
  min: number,
  shift: number,
  mask: number,
  counts: Int32Array,
): void {
  for (let i = from; i < to; i++) counts[((keys[i] - min) >> shift) & mask]++;
}

export function moveKeys(
  from: number,
  to: number,
  keys: Int32Array,
  min: number,
  shift: number,
  mask: number,
  starts: Int32Array,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[i];
    result[starts[((key - min) >> shift) & mask]++] = key;
  }
}

/** Moves pairs of a key and an index, which lie side by side. */
export function movePairs(
  from: number,
  to: number,
  pairs: Int32Array,
  min: number,
  shift: number,
  mask: number,
  starts: Int32Array,
  moved: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const key = pairs[2 * i];
    const place = 2 * starts[((key - min) >> shift) & mask]++;
    moved[place] = key;
    moved[place + 1] = pairs[2 * i + 1];
  }
}

/** The first pass over pairs: each key is paired with its position. */
export function makePairs(
  from: number,
  to: number,
  keys: Int32Array,
  min: number,
  mask: number,
  starts: Int32Array,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const place = 2 * starts[(key - min) & mask]++;
    result[place] = key;
    result[place + 1] = i;
  }
}

/** The last pass over pairs, which keeps only the indices. */
export function splitPairs(
  from: number,
  to: number,
  pairs: Int32Array,
  min: number,
  shift: number,
  mask: number,
  starts: Int32Array,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) result[starts[((pairs[2 * i] - min) >> shift) & mask]++] = pairs[2 * i + 1];
}

/** The only pass, where a key is one digit. */
export function placeIndices(
  from: number,
  to: number,
  keys: Keys,
  min: number,
  starts: Int32Array,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) result[starts[keys[i] - min]++] = i;
}
