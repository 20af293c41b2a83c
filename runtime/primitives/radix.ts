// Sorting and grading 32-bit integers by their digits, lowest first, in as few passes as their range allows.
import { accumulate, countDigits, makePairs, moveKeys, movePairs } from './loops/index.generated.ts';
import { placeIndices, splitPairs, tally } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';
import type { Extent } from './extent.ts';
import { temporary } from './workspace.ts';

const MAX_DIGIT = 11;

/** How many passes sort `count` keys, and how many bits each pass reads. */
function digitsFor({ min, max }: Extent, count: number): { passes: number; width: number } {
  const bits = 32 - Math.clz32((max - min) | 1);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT, 32 - Math.clz32(count)));
  return { passes, width: Math.ceil(bits / passes) };
}

/** The top digit may be narrower than the others, so that it takes no copies of the sign bit. */
const maskAt = (shift: number, width: number): number => (1 << Math.min(width, 32 - shift)) - 1;

function countsToStarts(counts: Int32Array, size: number, sign: number): void {
  accumulate(0, size, 0, counts, sign > 0 ? 0 : size - 1, sign);
}

/** Fills `starts` with the place where each value of one digit begins. */
function startDigits(
  keys: Int32Array,
  min: number,
  shift: number,
  mask: number,
  sign: number,
  starts: Int32Array,
): void {
  countDigits(0, keys.length, keys, min, shift, mask, starts.fill(0));
  countsToStarts(starts, mask + 1, sign);
}

/** Writes the keys to `result` in order: up if `sign` is 1, and down if it is -1. */
export function radixSort(keys: Int32Array, extent: Extent, sign: number, result: Int32Array): void {
  const { length } = keys;
  const { passes, width } = digitsFor(extent, length);
  const starts = temporary(1 << width);
  const spares = [temporary(length), temporary(length)];
  let source = keys;
  for (let pass = 0; pass < passes; pass++) {
    const shift = pass * width;
    const mask = maskAt(shift, width);
    startDigits(source, extent.min, shift, mask, sign, starts);
    moveKeys(0, length, source, extent.min, shift, mask, starts, (source = spares[pass % 2]));
  }
  result.set(source);
}

/** Writes to `order` the indices that sort the keys. */
export function radixGrade(keys: Keys, extent: Extent, sign: number, order: Int32Array): void {
  const { length } = keys;
  const { min, max } = extent;
  const { passes, width } = digitsFor(extent, length);
  if (keys instanceof Uint8Array || passes === 1) {
    const counts = temporary(max - min + 1).fill(0);
    tally(0, length, keys, min, counts);
    countsToStarts(counts, counts.length, sign);
    return placeIndices(0, length, keys, min, counts, order);
  }
  const starts = temporary(1 << width);
  let pairs = temporary(2 * length);
  let spare = passes > 2 ? temporary(2 * length) : pairs;
  for (let pass = 0; pass < passes; pass++) {
    const shift = pass * width;
    const mask = maskAt(shift, width);
    startDigits(keys, min, shift, mask, sign, starts);
    if (pass === 0) makePairs(0, length, keys, min, mask, starts, pairs);
    else if (pass === passes - 1) splitPairs(0, length, pairs, min, shift, mask, starts, order);
    else {
      movePairs(0, length, pairs, min, shift, mask, starts, spare);
      [pairs, spare] = [spare, pairs];
    }
  }
}
