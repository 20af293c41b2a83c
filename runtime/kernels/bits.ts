// Moving and counting booleans.
import { Op } from '../wasm/builder.ts';
import {
  and,
  bitAt,
  bitsAt,
  foldLanes,
  lowBits,
  or,
  plus,
  reversed,
  spread,
  swizzle,
  wordAt,
  wrapped,
  xor,
  zeros,
  zip,
} from './lanes.ts';
import {
  firstLane,
  load,
  pattern,
  scalar,
  scratch,
  shuffle,
  simd,
  store,
  upTo,
  vector,
  type Bits,
  type Count,
  type Integers,
  type Vector,
} from './language.ts';
import { Fold, ones, trailingZeros } from './words.ts';

/** Writes the lowest `count` bits of a word, which must end within the word that they start in. */
function putBits(result: Bits, at: number, count: number, word: number): void {
  const mask = lowBits(count) << at;
  result[at >> 5] = (result[at >> 5] & ~mask) | ((word << at) & mask);
}

/** Copies `rows` runs of `count` bits, and touches no others. */
export function copyBitRows(
  x: Bits,
  from: number,
  fromRow: number,
  result: Bits,
  to: number,
  toRow: number,
  rows: number,
  count: number,
): void {
  if (simd) {
    // A row may run over into the next ones, if those will cover that.
    for (; toRow === count && (rows - 1) * count >= 160; rows--, from += fromRow, to += count) {
      result[to >> 5] = (result[to >> 5] & ~(-1 << to)) | (wordAt(x, from) << to);
      for (let i = 32 - (to & 31); i < count; i += 128) store(result, (to + i) >> 5, bitsAt(x, from + i));
    }
  }
  for (; rows > 0; rows--, from += fromRow, to += toRow) {
    let i = Math.min(count, -to & 31);
    if (i) putBits(result, to, i, wordAt(x, from));
    if (simd) for (; i + 128 <= count; i += 128) store(result, (to + i) >> 5, bitsAt(x, from + i));
    for (; i + 32 <= count; i += 32) result[(to + i) >> 5] = wordAt(x, from + i);
    if (i < count) putBits(result, to + i, count - i, wordAt(x, from + i));
  }
}

function fillRun(result: Bits, to: number, count: number, bit: number): void {
  let i = Math.min(count, -to & 31);
  if (i) putBits(result, to, i, -bit);
  if (simd) for (; i + 128 <= count; i += 128) store(result, (to + i) >> 5, spread(2, -bit));
  for (; i + 32 <= count; i += 32) result[(to + i) >> 5] = -bit;
  if (i < count) putBits(result, to + i, count - i, -bit);
}

/** As `scatterCells`, for single bits. */
export function scatterBits<I extends Integers>(
  indices: I,
  count: number,
  x: Bits,
  result: Bits,
  length: number,
): number {
  let ascending = 1;
  for (let i = 0, last = -1; i < count; i++) {
    const index = wrapped(indices[i], length);
    ascending &= +(index > last);
    last = index;
    putBits(result, index, 1, bitAt(x, i));
  }
  return ascending;
}

/** Fills `rows` runs of `count` bits alike. */
export function fillBits(result: Bits, to: number, count: number, bit: number, rows: number, toRow: number): void {
  if (count !== 1) for (; rows > 0; rows--, to += toRow) fillRun(result, to, count, bit);
  else if (bit) for (; rows > 0; rows--, to += toRow) result[to >> 5] |= 1 << to;
  else for (; rows > 0; rows--, to += toRow) result[to >> 5] &= ~(1 << to);
}

/** Fills each of `rows` runs of `count` bits with one bit of `x`. */
export function fillBitRows(
  result: Bits,
  to: number,
  toRow: number,
  rows: number,
  count: number,
  x: Bits,
  from: number,
  fromRow: number,
): void {
  if (simd) {
    for (; toRow === count && (rows - 1) * count >= 160; rows--, from += fromRow, to += count) {
      const word = -bitAt(x, from);
      result[to >> 5] = (result[to >> 5] & ~(-1 << to)) | (word << to);
      for (let i = 32 - (to & 31); i < count; i += 128) store(result, (to + i) >> 5, spread(2, word));
    }
  }
  for (; rows > 0; rows--, from += fromRow, to += toRow) fillRun(result, to, count, bitAt(x, from));
}

/** Each row is `(x & some) ^ flip`, where the first bit of each of those goes with a 0 in the mask, and the second with a 1. */
export function chooseBitRows(
  result: Bits,
  mask: Bits,
  rows: number,
  x: Bits,
  width: number,
  some: number,
  flip: number,
): void {
  // Rows that the first choice fills with one bit need no more work.
  const even = 1 - (some & 1);
  fillRun(result, 0, rows * width, flip & 1);
  for (let start = 0; start < rows; start += 32) {
    for (let word = (mask[start >> 5] | (even - 1)) & lowBits(rows - start); word; word &= word - 1) {
      const row = start + trailingZeros(word);
      const bit = bitAt(mask, row);
      const kept = -((some >> bit) & 1);
      const flipped = -((flip >> bit) & 1);
      const to = row * width;
      let i = Math.min(width, -to & 31);
      if (i) putBits(result, to, i, (x[0] & kept) ^ flipped);
      if (simd) {
        for (; i + 128 <= width; i += 128)
          store(result, (to + i) >> 5, xor(and(bitsAt(x, i), spread(2, kept)), spread(2, flipped)));
      }
      for (; i + 32 <= width; i += 32) result[(to + i) >> 5] = (wordAt(x, i) & kept) ^ flipped;
      if (i < width) putBits(result, to + i, width - i, (wordAt(x, i) & kept) ^ flipped);
    }
  }
}

function reverseWord(word: number): number {
  word = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8);
  return (word >>> 16) | (word << 16);
}

export function reverseBits(x: Bits, count: number, result: Bits): void {
  let i = 0;
  if (simd) {
    const high = pattern((n) => ((n & 1) << 3) | ((n & 2) << 1) | ((n & 4) >> 1) | (n >> 3));
    const low = vector(Op.I32ShiftLeft, high, 4);
    const nibble = spread(0, 15);
    for (; i + 128 <= count; i += 128) {
      const bytes = reversed(0, bitsAt(x, count - 128 - i));
      const upper = and(vector(Op.I32ShiftRight, bytes, 4), nibble);
      store(result, i >> 5, or(swizzle(low, and(bytes, nibble)), swizzle(high, upper)));
    }
  }
  for (; i + 32 <= count; i += 32) result[i >> 5] = reverseWord(wordAt(x, count - 32 - i));
  if (i < count) result[i >> 5] = reverseWord(x[0]) >>> (32 - count + i);
}

function onesIn(x: Bits, from: number, count: number): number {
  let total = 0;
  let i = 0;
  if (simd) {
    // A byte's count takes 15 vectors before it can overflow.
    while (!(from & 31) && i + 512 <= count) {
      let bytes = zeros();
      for (const end = Math.min(i + 1792, count - 128); i <= end; i += 128) {
        bytes = plus(0, bytes, vector(Op.I8Ones, load(x, (from + i) >> 5)));
      }
      total += firstLane(2, foldLanes(Fold.Add, 2, vector(Op.I32AddPairs, vector(Op.I16AddPairs, bytes)), 8)) as Count;
    }
  }
  for (; i + 32 <= count; i += 32) total += ones(wordAt(x, from + i));
  return i < count ? total + ones(wordAt(x, from + i) & lowBits(count - i)) : total;
}

/** `∨\`` if `bit` is 1, and `∧\`` if it is 0. */
export function scanUntil(x: Bits, count: number, bit: number, result: Bits): void {
  const flip = bit - 1;
  let i = 0;
  for (; i < count && x[i >> 5] === flip; i += 32) result[i >> 5] = flip;
  if (i >= count) return;
  const word = x[i >> 5] ^ flip;
  result[i >> 5] = (word | -word) ^ flip;
  if (i + 32 < count) fillRun(result, i + 32, count - i - 32, bit);
}

export function countOnes(x: Bits, count: number): number {
  return onesIn(x, 0, count);
}

export function countOnesInRows(x: Bits, rows: number, width: number, result: Int32Array): void {
  for (let row = 0; row < rows; row++) result[row] = onesIn(x, row * width, width);
}

/** The place of the first bit that is `bit`, or `count`. */
export function seekBit(x: Bits, count: number, bit: number): number {
  const other = bit - 1;
  let i = 0;
  if (simd) while (i + 128 < count && !scalar(Op.AnyTrue, xor(load(x, i >> 5), spread(2, other)))) i += 128;
  for (; i < count; i += 32) if (x[i >> 5] !== other) return Math.min(count, i + trailingZeros(x[i >> 5] ^ other));
  return count;
}

/** The highest bit of one word of a vector, in every place. */
function topBit(value: Vector, word: number): Vector {
  const signs = vector(Op.I32ShiftSigned, value, 31);
  return shuffle(signs, signs, (byte) => 4 * word + (byte & 3));
}

/** What comes before each bit at this step of a scan: the bit `2⋆step` back in its half, and at last the lower half. */
const movedUp = (value: Vector, step: number): Vector =>
  step < 6 ? vector(Op.I64ShiftLeft, value, 1 << step) : zip(3, zeros(), topBit(value, 1), 0);

/** A word of ones if bit `at` of the table is 1. */
const wordFrom = (table: number, at: number): number => -((table >> at) & 1);

/**
 * Scans each run of `width` bits by the function whose result for `w` and `x` is bit `2w+x` of `table`. Each step gives
 * `value`, which it flips with the last result unless it `stops`. Steps of that form compose, so their span can double.
 */
export function scanBits(x: Bits, count: number, width: number, table: number, result: Bits): void {
  const stopping = ~(table ^ (table >> 2));
  let next = 0;
  if (simd) {
    const valueAtZero = spread(2, wordFrom(table, 0));
    const valueAtOne = spread(2, wordFrom(table, 1));
    const stopsAtZero = spread(2, wordFrom(stopping, 0));
    const stopsAtOne = spread(2, wordFrom(stopping, 1));
    for (let i = 0, carry = zeros(); i < count; i += 128) {
      const bits = load(x, i >> 5);
      let value = vector(Op.Select, valueAtOne, valueAtZero, bits);
      let stops = vector(Op.Select, stopsAtOne, stopsAtZero, bits);
      if (next < i + 128) {
        store(scratch, 0, zeros());
        for (; next < i + 128; next += width) scratch[(next - i) >> 3] |= 1 << (next & 7);
        value = vector(Op.Select, bits, value, load(scratch, 0));
        stops = or(stops, load(scratch, 0));
      }
      if (stopping & 3 || width < count) {
        for (const step of upTo(7)) {
          value = xor(value, vector(Op.AndNot, movedUp(value, step), stops));
          stops = or(stops, movedUp(stops, step));
        }
      } else for (const step of upTo(7)) value = xor(value, movedUp(value, step));
      value = xor(value, vector(Op.AndNot, carry, stops));
      store(result, i >> 5, value);
      carry = topBit(value, 3);
    }
    return;
  }
  for (let i = 0, carry = 0; i < count; i += 32) {
    const bits = x[i >> 5];
    let starts = 0;
    for (; next < i + 32; next += width) starts |= 1 << next;
    let value = (bits & (starts | wordFrom(table, 1))) | (~bits & ~starts & wordFrom(table, 0));
    let stops = starts | (bits & wordFrom(stopping, 1)) | (~bits & wordFrom(stopping, 0));
    for (let span = 1; span < 32; span *= 2) {
      value ^= (value << span) & ~stops;
      stops |= stops << span;
    }
    result[i >> 5] = value ^ (carry & ~stops);
    carry = result[i >> 5] >> 31;
  }
}

/** `∨´` of each row if `flip` is 0, and `∧´` if it is ¯1. */
export function mergeWithinRows(x: Bits, rows: number, width: number, flip: number, result: Bits): void {
  for (let row = 0, word = 0; row < rows; row++) {
    let found = 0;
    for (let i = 0; i < width && !found; i += 32) found = (wordAt(x, row * width + i) ^ flip) & lowBits(width - i);
    word = (row & 31 ? word : 0) | (+(found !== 0) << row);
    result[row >> 5] = word ^ flip;
  }
}

/** `∨˝` if `flip` is 0, and `∧˝` if it is ¯1. */
export function mergeBitRows(x: Bits, rows: number, width: number, flip: number, result: Bits): void {
  let i = 0;
  if (simd) {
    for (; i < width; i += 128) {
      let merged = zeros();
      for (let row = 0; row < rows; row++) merged = or(merged, xor(bitsAt(x, row * width + i), spread(2, flip)));
      store(result, i >> 5, xor(merged, spread(2, flip)));
    }
  }
  for (; i < width; i += 32) {
    let merged = 0;
    for (let row = 0; row < rows; row++) merged |= wordAt(x, row * width + i) ^ flip;
    result[i >> 5] = merged ^ flip;
  }
}

export function sameBits(a: Bits, b: Bits, count: number): number {
  let i = 0;
  if (simd) while (i + 128 < count && !scalar(Op.AnyTrue, xor(load(a, i >> 5), load(b, i >> 5)))) i += 128;
  for (; i < count; i += 32) if ((a[i >> 5] ^ b[i >> 5]) & lowBits(count - i)) return 0;
  return 1;
}

/** The bits at these indices, which may count from the end. It stops and gives 1 at an index that is out of range. */
export function gatherBits<I extends Integers>(
  indices: I,
  count: number,
  x: Bits,
  length: number,
  result: Bits,
): number {
  for (let start = 0; start < count; start += 32) {
    let word = 0;
    for (let i = start, end = Math.min(count, start + 32); i < end; i++) {
      const index = wrapped(indices[i], length);
      if (index >>> 0 >= length >>> 0) return 1;
      word |= bitAt(x, index) << i;
    }
    result[start >> 5] = word;
  }
  return 0;
}
