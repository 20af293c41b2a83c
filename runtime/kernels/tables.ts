// Searches by a table. They are given keys: integers that index it, once `least` is taken from them.
import { Op } from '../wasm/builder.ts';
import { placeOf, and, equal, or, spread, swizzle, zeros } from './lanes.ts';
import {
  type Bits,
  type Integers,
  type Word,
  lane,
  load,
  pattern,
  scalar,
  scratch,
  simd,
  store,
  vector,
  type Vector,
} from './language.ts';
import { ones, trailingZeros } from './words.ts';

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

/** Not 0 in each lane unless the set in `scratch` has that byte. It is a bit for each that is not negative. */
function unseenBytes(keys: Integers, at: number): Vector {
  const nibble = spread(0, 15);
  const high = and(vector(Op.I32ShiftRight, load(keys, at), 4), nibble);
  const bits = swizzle(
    pattern((byte) => (byte < 8 ? 1 << byte : 0)),
    high,
  );
  return equal(0, and(swizzle(load(scratch, 0), and(load(keys, at), nibble)), bits), zeros());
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
  if (simd) store(scratch, 0, zeros());
  for (let start = 0; start < count; start += 32) {
    let word = 0;
    // Once every key has been seen, no more are new.
    let end = total < span ? Math.min(count, start + 32) : 0;
    if (simd) {
      if (lane(keys) === 0 && end && !scalar(Op.AnyTrue, or(unseenBytes(keys, start), unseenBytes(keys, start + 16))))
        end = 0;
    }
    for (let i = start; i < end; i++) {
      word |= (table[keys[i] - least] ^ 1) << i;
      table[keys[i] - least] = 1;
    }
    if (simd) {
      for (let left = word; lane(keys) === 0 && left; left &= left - 1) {
        const key = keys[start + trailingZeros(left)];
        if (key >= 0) scratch[key & 15] |= 1 << (key >> 4);
      }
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
