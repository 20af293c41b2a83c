// Searches by a table. They are given keys: integers that index it, once `least` is taken from them.
import { placeOf } from './lanes.ts';
import type { Bits, Integers, Word } from './language.ts';
import { ones } from './words.ts';

/** Gives each key's entry the index at which it first occurs. Keys outside the span are passed over. */
export function placeFirsts<I extends Integers, T extends Integers>(
  keys: I,
  count: number,
  least: Word,
  span: number,
  table: T,
): void {
  const absent = table[span];
  for (let i = count - 1; i >= 0; i--) table[placeOf(keys[i], least, span)] = i;
  table[span] = absent;
}

/** Sets each key's entry to 1. Keys outside the span are passed over. */
export function markKeys<I extends Integers>(
  keys: I,
  count: number,
  least: Word,
  span: number,
  table: Int8Array,
): void {
  for (let i = 0; i < count; i++) table[placeOf(keys[i], least, span)] = 1;
  table[span] = 0;
}

/** `∊`, with a table of zeros. It gives the number of ones. */
export function markUnseen<I extends Integers>(
  keys: I,
  count: number,
  least: Word,
  span: number,
  table: Int8Array,
  result: Bits,
): number {
  let total = 0;
  for (let start = 0; start < count; start += 32) {
    let word = 0;
    // Once every key has been seen, no more are new.
    for (let i = start, end = total < span ? Math.min(count, start + 32) : 0; i < end; i++) {
      word |= (table[keys[i] - least] ^ 1) << i;
      table[keys[i] - least] = 1;
    }
    result[start >> 5] = word;
    total += ones(word);
  }
  return total;
}

/** `⊐`, with a table of ¯1. */
export function classifyKeys<I extends Integers, T extends Integers>(
  keys: I,
  count: number,
  least: Word,
  table: T,
  result: T,
): void {
  for (let i = 0, next = 0; i < count; i++) {
    if (table[keys[i] - least] < 0) table[keys[i] - least] = next++;
    result[i] = table[keys[i] - least];
  }
}

/** `⊒`, with a table of zeros. */
export function countOccurrences<I extends Integers>(
  keys: I,
  count: number,
  least: Word,
  table: Int32Array,
  result: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    result[i] = table[keys[i] - least];
    table[keys[i] - least] = result[i] + 1;
  }
}

/** Links the places of each key from its entry, through `next`. Entries and the end of `next` start as `count`. */
export function chainPlaces<I extends Integers>(
  keys: I,
  count: number,
  least: Word,
  span: number,
  table: Int32Array,
  next: Int32Array,
): void {
  for (let i = count - 1; i >= 0; i--) {
    const place = placeOf(keys[i], least, span);
    next[i] = table[place];
    table[place] = i;
  }
  table[span] = count;
}

/** Takes the next place from each key's chain. */
export function consumePlaces<I extends Integers>(
  keys: I,
  count: number,
  least: Word,
  span: number,
  table: Int32Array,
  next: Int32Array,
  result: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const place = placeOf(keys[i], least, span);
    result[i] = table[place];
    table[place] = next[result[i]];
  }
}
