// A hash table of 32-bit codes, by open addressing. See run.ts for the rules that these loops follow.
// It has `2 ** (32 - shift)` slots, each a code and then one more than the index where it first occurs, or 0 if free.
import type { Typed } from '../../core/values.ts';
import type { Keys } from './types.ts';

/** Gives each code the index at which it first occurs. `held` counts the slots in use. */
export function insertCodes(
  from: number,
  to: number,
  held: number,
  codes: Keys,
  slots: Int32Array,
  shift: number,
  result: Int32Array,
): number {
  const mask = (-1 >>> shift) << 1;
  for (let i = from; i < to; i++) {
    const code = codes[i];
    let slot = (Math.imul(code, 0x9e3779b1) >>> shift) << 1;
    while (+(slots[slot + 1] !== 0) & +(slots[slot] !== code)) slot = (slot + 2) & mask;
    const known = slots[slot + 1];
    const entry = known ? known : i + 1;
    slots[slot] = code;
    slots[slot + 1] = entry;
    result[i] = entry - 1;
    held += +(known === 0);
  }
  return held;
}

/** Gives each code the index at which it was first inserted, or `absent`. */
export function probeCodes(
  from: number,
  to: number,
  codes: Keys,
  slots: Int32Array,
  shift: number,
  absent: number,
  result: Int32Array,
): void {
  const mask = (-1 >>> shift) << 1;
  for (let i = from; i < to; i++) {
    const code = codes[i];
    let slot = (Math.imul(code, 0x9e3779b1) >>> shift) << 1;
    while (+(slots[slot + 1] !== 0) & +(slots[slot] !== code)) slot = (slot + 2) & mask;
    const known = slots[slot + 1];
    result[i] = known ? known - 1 : absent;
  }
}

/** Enters the slots of an old table in a larger one. */
export function rehash(from: number, to: number, old: Int32Array, slots: Int32Array, shift: number): void {
  const mask = (-1 >>> shift) << 1;
  for (let i = from; i < to; i++) {
    if (old[2 * i + 1]) {
      let slot = (Math.imul(old[2 * i], 0x9e3779b1) >>> shift) << 1;
      while (slots[slot + 1]) slot = (slot + 2) & mask;
      slots[slot] = old[2 * i];
      slots[slot + 1] = old[2 * i + 1];
    }
  }
}

/** A code for each run of `size` words. The high word of -0 counts as that of 0, so the words may be those of floats. */
export function hashWords(from: number, to: number, words: Keys, size: number, result: Int32Array): void {
  for (let i = from; i < to; i++) {
    let code = 0;
    for (let k = 0; k < size; k++) {
      const word = words[i * size + k];
      code = Math.imul((code + 0x2545f491) ^ (word << 1 ? word : 0), 0x9e3779b1);
      code ^= code >>> 15;
    }
    result[i] = code;
  }
}

/** Complements each of the `places` in `a` whose cell is not the one at hand in `b`, and counts them. */
export function verifyPlaces<T extends Typed>(
  from: number,
  to: number,
  wrong: number,
  a: T,
  absent: number,
  b: T,
  size: number,
  places: Int32Array,
): number {
  for (let i = from; i < to; i++) {
    const place = places[i];
    if (place !== absent) {
      let differs = 0;
      for (let k = 0; k < size; k++) differs |= +(a[place * size + k] !== b[i * size + k]);
      places[i] = place ^ -differs;
      wrong += differs;
    }
  }
  return wrong;
}

/** A code for each stretch of `words` from `ends[i]` up to `ends[i + 1]`. */
export function hashStretches(from: number, to: number, words: Keys, ends: Int32Array, result: Int32Array): void {
  for (let i = from; i < to; i++) {
    let code = 0;
    for (let k = ends[i], end = ends[i + 1]; k < end; k++) code = Math.imul((code + 0x2545f491) ^ words[k], 0x9e3779b1);
    result[i] = code ^ (code >>> 15);
  }
}

/** Sets to its own index each of the `places` whose stretch is not the same as the one that it names. */
export function verifyStretches(from: number, to: number, words: Keys, ends: Int32Array, places: Int32Array): void {
  for (let i = from; i < to; i++) {
    const place = places[i];
    const start = ends[i];
    const other = ends[place];
    const length = ends[i + 1] - start;
    let differs = length ^ (ends[place + 1] - other);
    if (+(differs === 0) & +(place !== i))
      for (let k = 0; k < length; k++) differs |= words[start + k] ^ words[other + k];
    places[i] = differs ? i : place;
  }
}
