// Sorting 32-bit integers by their digits, lowest first, in as few passes as their range allows.
import { copies } from '../core/storage.ts';
import type { Numbers } from '../core/values.ts';
import { temporary } from './workspace.ts';

const MAX_DIGIT = 11;

/** The workspace for sorting up to some number of keys. */
export interface Spare {
  readonly keys: Int32Array;
  readonly order: Int32Array;
  readonly starts: Int32Array;
}

const startsFor = (): Int32Array => temporary(2 << MAX_DIGIT);

export const spareFor = (length: number): Spare => ({
  keys: temporary(length),
  order: temporary(length),
  starts: startsFor(),
});

/** How many passes sort `count` keys that differ by up to `span`, and how many bits each pass reads. */
function digitsFor(span: number, count: number): { passes: number; width: number } {
  const bits = 32 - Math.clz32(span | 1);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT, 33 - Math.clz32(count)));
  return { passes, width: Math.ceil(bits / passes) };
}

/** Turns `size` counts into the places where each digit starts, from `start`. */
export function accumulate(counts: Int32Array, size: number, start: number, descending = false): void {
  for (let i = 0; i < size; i++) {
    const digit = descending ? size - 1 - i : i;
    const count = counts[digit];
    counts[digit] = start;
    start = (start + count) | 0;
  }
}

function countDigits(
  keys: Int32Array,
  from: number,
  to: number,
  min: number,
  shift: number,
  mask: number,
  counts: Int32Array,
): void {
  counts.fill(0, 0, mask + 1);
  for (let i = from; i < to; i++) counts[((keys[i] - min) >> shift) & mask]++;
}

function moveKeys(
  keys: Int32Array,
  target: Int32Array,
  length: number,
  min: number,
  shift: number,
  mask: number,
  starts: Int32Array,
): void {
  for (let i = 0; i < length; i++) {
    const key = keys[i];
    target[starts[((key - min) >> shift) & mask]++] = key;
  }
}

/** Writes `keys`, which lie from `min` to `max`, to `result` in order. */
export function radixSort(keys: Int32Array, min: number, max: number, result: Int32Array, descending: boolean): void {
  const { length } = keys;
  const { passes, width } = digitsFor(max - min, length);
  const other = temporary(length);
  const starts = startsFor();
  for (let pass = 0, source = keys; pass < passes; pass++) {
    const shift = pass * width;
    const mask = (1 << Math.min(width, 32 - shift)) - 1;
    const target = (passes - pass) % 2 ? result : other;
    countDigits(source, 0, length, min, shift, mask, starts);
    accumulate(starts, mask + 1, 0, descending);
    moveKeys(source, target, length, min, shift, mask, starts);
    source = target;
  }
}

function movePairs(
  source: Spare,
  target: Spare,
  from: number,
  to: number,
  min: number,
  shift: number,
  mask: number,
): void {
  const { keys, order, starts } = source;
  const { keys: movedKeys, order: movedOrder } = target;
  for (let i = from; i < to; i++) {
    const key = keys[i];
    const place = starts[((key - min) >> shift) & mask]++;
    movedKeys[place] = key;
    movedOrder[place] = order[i];
  }
}

/** Sorts a run of `pairs` by key, stably and in place. */
export function radixSortPairs(pairs: Spare, spare: Spare, from: number, to: number, descending: boolean): void {
  let min = pairs.keys[from];
  let max = min;
  for (let i = from, { keys } = pairs; i < to; i++) {
    if (keys[i] < min) min = keys[i];
    if (keys[i] > max) max = keys[i];
  }
  if (min === max) return;
  const { passes, width } = digitsFor(max - min, to - from);
  for (let pass = 0; pass < passes; pass++) {
    const shift = pass * width;
    const mask = (1 << Math.min(width, 32 - shift)) - 1;
    const source = pass % 2 ? spare : pairs;
    countDigits(source.keys, from, to, min, shift, mask, source.starts);
    accumulate(source.starts, mask + 1, from, descending);
    movePairs(source, pass % 2 ? pairs : spare, from, to, min, shift, mask);
  }
  if (passes % 2) {
    pairs.keys.set(spare.keys.subarray(from, to), from);
    pairs.order.set(spare.order.subarray(from, to), from);
  }
}

/** Adds to `counts[k]` how many of the integers are `min + k`. */
export const tallyLoops = /* @__PURE__ */ copies(3, (data: Numbers, min: number, counts: Int32Array) => {
  for (let i = 0; i < data.length; i++) counts[(data[i] - min) | 0]++;
});

const placeLoops = /* @__PURE__ */ copies(2, (keys: Numbers, min: number, starts: Int32Array, order: Int32Array) => {
  for (let i = 0; i < keys.length; i++) order[starts[(keys[i] - min) | 0]++] = i;
});

function packPairs(
  keys: Int32Array,
  min: number,
  width: number,
  indexBits: number,
  starts: Int32Array,
  packed: Int32Array,
): void {
  const mask = (1 << width) - 1;
  for (let i = 0; i < keys.length; i++) {
    const key = (keys[i] - min) | 0;
    packed[starts[key & mask]++] = ((key >>> width) << indexBits) | i;
  }
}

function unpackPairs(packed: Int32Array, indexBits: number, starts: Int32Array, order: Int32Array): void {
  const mask = (1 << indexBits) - 1;
  for (let i = 0; i < order.length; i++) order[starts[packed[i] >>> indexBits]++] = packed[i] & mask;
}

/** Writes to `order` the indices that sort `keys`, which lie from `min` to `max`. Bytes must be given as 0 to 255. */
export function radixGrade(
  keys: Uint8Array | Int32Array,
  min: number,
  max: number,
  order: Int32Array,
  descending: boolean,
): void {
  const { length } = keys;
  const { passes, width } = digitsFor(max - min, length);
  const indexBits = 32 - Math.clz32(length - 1);
  const starts = startsFor();
  if (keys instanceof Uint8Array || passes === 1) {
    const lane = keys instanceof Uint8Array ? 0 : 1;
    tallyLoops[lane](keys, min, starts.fill(0, 0, max - min + 1));
    accumulate(starts, max - min + 1, 0, descending);
    placeLoops[lane](keys, min, starts, order);
  } else if (passes === 2 && width + indexBits <= 32) {
    // After the first pass, what is left of a key fits in one word with its index.
    const packed = temporary(length);
    const mask = (1 << width) - 1;
    countDigits(keys, 0, length, min, 0, mask, starts);
    accumulate(starts, mask + 1, 0, descending);
    packPairs(keys, min, width, indexBits, starts, packed);
    countDigits(keys, 0, length, min, width, mask, starts);
    accumulate(starts, mask + 1, 0, descending);
    unpackPairs(packed, indexBits, starts, order);
  } else {
    const pairs = { keys: temporary(length), order, starts };
    pairs.keys.set(keys);
    for (let i = 0; i < length; i++) order[i] = i;
    radixSortPairs(pairs, spareFor(length), 0, length, descending);
  }
}
