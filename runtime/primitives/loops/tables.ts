// Loops that fill or read a table with an entry for each key from `min` up. See run.ts for the rules they follow.
import type { Typed } from '../../core/values.ts';
import type { Keys } from './types.ts';

export function tally(from: number, to: number, keys: Keys, min: number, counts: Int32Array): void {
  for (let i = from; i < to; i++) counts[keys[i] - min]++;
}

export function mark(from: number, to: number, keys: Keys, min: number, seen: Uint8Array): void {
  for (let i = from; i < to; i++) seen[keys[i] - min] = 1;
}

export function readTable(from: number, to: number, keys: Keys, min: number, table: Keys, result: Keys): void {
  for (let i = from; i < to; i++) result[i] = table[keys[i] - min];
}

/** Lowers each key's entry to the first index at which it occurs. */
export function placeFirsts(from: number, to: number, keys: Keys, min: number, table: Int32Array): void {
  for (let i = from; i < to; i++) {
    const key = keys[i] - min;
    const place = table[key];
    table[key] = place < i ? place : i;
  }
}

/** The table starts as -1. `next` is the number of classes so far. */
export function classifyKeys(
  from: number,
  to: number,
  next: number,
  keys: Keys,
  min: number,
  table: Int32Array,
  result: Keys,
): number {
  for (let i = from; i < to; i++) {
    const key = keys[i] - min;
    const known = table[key];
    const id = known < 0 ? next : known;
    table[key] = id;
    result[i] = id;
    next += known >>> 31;
  }
  return next;
}

export function countOccurrences(
  from: number,
  to: number,
  keys: Keys,
  min: number,
  counts: Int32Array,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) result[i] = counts[keys[i] - min]++;
}

export function markUnseen(
  from: number,
  to: number,
  keys: Keys,
  min: number,
  seen: Uint8Array,
  result: Uint8Array,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[i] - min;
    result[i] = seen[key] ^ 1;
    seen[key] = 1;
  }
}

/** Chains the places of each key, from index `last` down: `table` gets the first, and `next` the one after each. */
export function chainPlaces(
  from: number,
  to: number,
  last: number,
  keys: Keys,
  min: number,
  table: Int32Array,
  next: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[last - i] - min;
    next[last - i] = table[key];
    table[key] = last - i;
  }
}

export function consumePlaces(
  from: number,
  to: number,
  keys: Keys,
  min: number,
  table: Int32Array,
  next: Int32Array,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const key = keys[i] - min;
    const place = table[key];
    result[i] = place;
    table[key] = next[place];
  }
}

/**
 * How many of the `length` sorted numbers come no later than each number sought. The tests are so written that a NaN
 * that is sought counts as the largest.
 */
export function searchSorted<T extends Typed>(
  from: number,
  to: number,
  sorted: T,
  length: number,
  up: number,
  sought: T,
  result: Int32Array,
): void {
  for (let i = from; i < to; i++) {
    const number = sought[i];
    let low = -1;
    // The answer is among the `left` places after `low`.
    for (let left = length + 1; left > 1; left -= left >>> 1) {
      const middle = low + (left >>> 1);
      const probe = sorted[middle];
      if (up) low = probe > number ? low : middle;
      else low = probe >= number ? middle : low;
    }
    result[i] = low + 1;
  }
}
