// Sort and Grade. The general case is a merge sort of the major cells by comparison.
// Fast paths: short lists by insertion, and a few dozen numbers by ranking; lists that are already in order; integers
// by counting or radix sort; doubles, rows and lists by a merge sort of keys in a kernel; other cells by their first
// atoms, and by comparison only where those tie.
import { numberOf } from '../arithmetic/characters.ts';
import { asBoxed, squeeze, item } from '../arrays/elements.ts';
import { newNumbers, newTyped, plain, newFlat, checkSize, MAX_BOXED } from '../arrays/make.ts';
import { copyOf } from '../arrays/move.ts';
import { integerKind, numberAt, numberIn, setNumber } from '../arrays/numbers.ts';
import { listShape, sizeOf } from '../arrays/shapes.ts';
import {
  asIntegers,
  counting,
  extentOf,
  filled,
  shortened,
  sliceTyped,
  widened,
  type Extent,
} from '../arrays/storage.ts';
import {
  accumulate,
  countOnes,
  differences,
  fillBits,
  gradeFew,
  isSorted,
  leadingKeys,
  mergeRuns,
  placeElements,
  radixGrade,
  radixSort,
  repeatIndices,
  tally,
} from '../kernels/index.generated.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isFlat,
  isPlain,
  isTyped,
  Kind,
  storageOf,
  type Arr,
  type Flat,
  type Typed,
  type Value,
  isArray,
} from '../values/types.ts';
import { withAxis } from './arguments.ts';
import { compareNumbers, compareRuns } from './compare.ts';
import { runsOf, type Runs } from './keys.ts';
import { rangeTo } from './range.ts';
import { gather } from './select.ts';

const isFlatList = (x: Arr): x is Flat => isFlat(x) && x.size === x.shape[0];

/** 1 for a sort that goes down, where `sign` is -1. */
const downward = (sign: number): number => (sign < 0 ? 1 : 0);

/** Whether `x` is seen at little cost to be in order. A long list with NaN never is. */
export const isOrdered = (x: Arr, sign: number): boolean =>
  isFlatList(x) && isTyped(x) && isSorted(widened(x), x.size, downward(sign)) === 1;

function gradeShort(data: number[], sign: number): number[] {
  const order = newNumbers(data.length);
  for (let i = 0; i < data.length; i++) {
    const moving = data[i];
    let place = i;
    for (; place && sign * compareNumbers(data[order[place - 1]], moving) > 0; place--) order[place] = order[place - 1];
    order[place] = i;
  }
  return order;
}

/** Sorts some indices of major cells in place. */
function sortByComparing(glyph: string, x: Arr, sign: number, order: number[]): void {
  const cell = sizeOf(x.shape, 1);
  const compareAt = (i: number, j: number): number => sign * compareRuns(x, i * cell, x, j * cell, cell, glyph);
  if (order.length > Tuning.Inserted) return void order.sort(compareAt);
  for (let i = 1; i < order.length; i++) {
    const moving = order[i];
    let place = i;
    for (; place && compareAt(order[place - 1], moving) > 0; place--) order[place] = order[place - 1];
    order[place] = moving;
  }
}

/**
 * The first atom in each major cell, if they are all characters or all numbers other than NaN. Cells are in the order of
 * those, where they differ. A cell that has an empty array there comes first, so it counts as ¯∞.
 */
function leadingAtoms(x: Arr): Typed | undefined {
  const keys = newTyped(Kind.F64, x.shape[0]);
  const cell = sizeOf(x.shape, 1);
  for (let i = 0, type: string | undefined; i < keys.size; i++) {
    let first = item(x, i * cell);
    while (isArray(first) && first.size) first = item(first, 0);
    const key = isArray(first) ? -Infinity : (type ??= typeof first) === typeof first ? numberOf(first) : undefined;
    if (key === undefined || key !== key) return undefined;
    setNumber(keys, i, key);
  }
  return keys;
}

function gradeByComparing(glyph: string, source: Arr, sign: number): Flat {
  const x = source.kind === Kind.Lists ? asBoxed(source) : source;
  const count = x.shape[0];
  checkSize(count, MAX_BOXED);
  const keys = count > Tuning.Inserted ? leadingAtoms(x) : undefined;
  const first = keys ? orderOf(glyph, keys, sign) : rangeTo(count);
  const order = newFlat(integerKind(-1, count), count);
  for (let start = 0, end = 0; start < count; start = end) {
    const tied = [numberIn(first, end++) | 0];
    while (end < count && (!keys || numberAt(keys, numberIn(first, end)) === numberAt(keys, tied[0])))
      tied.push(numberIn(first, end++) | 0);
    if (tied.length > 1) sortByComparing(glyph, x, sign, tied);
    for (let i = 0; i < tied.length; i++) setNumber(order, start + i, tied[i]);
  }
  return order;
}

/** Runs `radixSort` or `radixGrade`, whose spare room has this many entries for each key. */
function byDigits(
  kernel: typeof radixSort,
  spares: number,
  keys: Typed,
  { min, max }: Extent,
  sign: number,
  result: Typed,
): Typed {
  const count = keys.size;
  const bits = 32 - Math.clz32((max - min) | 1);
  const passes = Math.ceil(bits / Math.min(Tuning.DigitBits, 32 - Math.clz32(count)));
  const width = Math.ceil(bits / passes);
  const places = newTyped(Kind.I32, 1 << width);
  kernel(
    keys,
    count,
    sign > 0 ? min : max,
    downward(sign),
    passes,
    width,
    places,
    newTyped(Kind.I32, spares * count),
    result,
  );
  return result;
}

/** `keys` have room for twice their number. Equal ones go by their runs, if there are any. */
function gradeKeys(keys: Typed, sign: number, runs?: Runs): Flat {
  const count = keys.size;
  const order = newTyped(Kind.I32, 2 * count);
  const { ravel, starts } = runs ?? { ravel: order, starts: order };
  let from = 0;
  // Each pass is a call, since V8 puts a kernel's optimised code in place only between calls.
  for (let width = 1; width === 1 || width < count; width *= 2, from = count - from) {
    mergeRuns(keys, count, width, from, downward(sign), runs ? 1 : 0, ravel, starts, order);
  }
  return sliceTyped(order, from, count, listShape(count));
}

const isRanked = (x: Typed): boolean => x.size <= Math.min(Tuning.Ranked << (5 - storageOf(x)), 100) + Tuning.Ranked;

function rank(x: Typed, sign: number): Typed {
  const order = newTyped(Kind.I8, x.size);
  gradeFew(x, x.size, downward(sign), newTyped(Kind.I8, x.size), order);
  return order;
}

function gradeNumbers(x: Typed, extent: Extent, sign: number): Flat {
  const count = x.size;
  if (isRanked(x)) return rank(x, sign);
  if (x.kind === Kind.F64) return gradeKeys(copyOf(x, Kind.F64, count) as Typed, sign);
  const order = newTyped(Kind.I32, count);
  const span = extent.max - extent.min + 1;
  if (span > Math.min(2 * count, 1 << Tuning.DigitBits)) return byDigits(radixGrade, 4, x, extent, sign, order);
  const places = filled(Kind.I32, span, 0);
  tally(x, count, extent.min, places);
  accumulate(places, span, downward(sign), 0);
  placeElements(x, count, extent.min, places, counting(Kind.I32, count), order);
  return order;
}

function gradeRuns({ ravel: given, starts }: Runs, count: number, sign: number): Flat | undefined {
  const ravel = asIntegers(given);
  if (!ravel.size) return undefined;
  const { min, max } = extentOf(ravel);
  if (min !== min) return undefined;
  const lengths = newTyped(Kind.I32, count);
  differences(starts, 0, count, lengths);
  const longest = extentOf(lengths).max;
  const keys = newTyped(Kind.F64, count, undefined, count);
  if (ravel.kind === Kind.F64) {
    for (let i = 0; i < count; i++)
      setNumber(keys, i, numberAt(lengths, i) ? numberAt(ravel, numberAt(starts, i)) : -Infinity);
    return gradeKeys(keys, sign, { ravel, starts });
  }
  const base = max - min + 2;
  const depth = Math.min(longest, Math.floor(52 / Math.log2(base)));
  leadingKeys(ravel, starts, count, min - 1, base, depth, keys);
  if (depth < longest) return gradeKeys(keys, sign, { ravel, starts });
  const integers = asIntegers(keys);
  return gradeNumbers(integers, extentOf(integers), sign);
}

function orderOf(glyph: string, source: Arr, sign: number): Flat {
  const x = squeeze(source);
  const count = x.shape[0];
  if (!x.size) return rangeTo(count);
  let order: Flat | undefined;
  if (isFlatList(x)) {
    if (isPlain(x)) return plain(Kind.Plain, listShape(count), gradeShort(x.data, sign));
    const numbers = asIntegers(x);
    if (numbers.kind !== Kind.F64 && isRanked(numbers)) return shortened(rank(numbers, sign));
    if (isSorted(numbers, count, downward(sign))) return rangeTo(count);
    const extent = extentOf(numbers);
    if (extent.min === extent.min) order = gradeNumbers(numbers, extent, sign);
  } else if (count >= Tuning.ManyLists) {
    const runs = runsOf({ array: x, count, size: sizeOf(x.shape, 1) });
    order = runs && gradeRuns(runs, count, sign);
  }
  return order ? shortened(order) : gradeByComparing(glyph, x, sign);
}

function sortBits(x: Typed, sign: number): Typed {
  const count = countOnes(x, x.size);
  const result = filled(Kind.Bit, x.size, 0, x.shape);
  if (count) fillBits(result, sign > 0 ? x.size - count : 0, count, 1, 1, 0);
  return result;
}

function sortIntegers(x: Typed, sign: number): Flat {
  const { size } = x;
  if (isRanked(x)) return gather(x, 0, rank(x, sign), x.shape) as Flat;
  if (isSorted(x, size, downward(sign))) return x;
  const extent = extentOf(x);
  const span = extent.max - extent.min + 1;
  const counted = span <= Math.max(Math.min(2 * size, Tuning.Counted), size / 4);

  const result = newTyped(x.kind, size, x.shape, 16);
  if (!counted) return byDigits(radixSort, 2, x, extent, sign, result);
  const counts = filled(Kind.I32, span, 0);
  tally(x, size, extent.min, counts);
  repeatIndices(result, counts, span, extent.min, sign);
  return result;
}

function sortShort(data: number[], sign: number): number[] {
  const result = newNumbers(data.length);
  for (let i = 0; i < data.length; i++) {
    const moving = data[i];
    let place = i;
    for (; place && sign * compareNumbers(result[place - 1], moving) > 0; place--) result[place] = result[place - 1];
    result[place] = moving;
  }
  return result;
}

function sort(glyph: string, source: Arr, sign: number): Arr {
  if (!source.size) return source;
  const since = mark();
  const x = squeeze(source);
  if (isFlatList(x)) {
    if (isPlain(x)) return plain(x.kind, x.shape, sortShort(x.data, sign));
    if (x.kind === Kind.Bit) return sortBits(x, sign);
    const integers = asIntegers(x);
    if (integers.kind !== Kind.F64) return only(since, sortIntegers(integers, sign));
  }
  return only(since, gather(x, 0, orderOf(glyph, x, sign), x.shape));
}

/** `⍋x` */
export const gradeUp = (x: Value): Flat => only(mark(), orderOf('⍋', withAxis('⍋: the argument', x), 1));

/** `⍒x` */
export const gradeDown = (x: Value): Flat => only(mark(), orderOf('⍒', withAxis('⍒: the argument', x), -1));

/** `∧x` */
export const sortUp = (x: Value): Arr => sort('∧', withAxis('∧: the argument', x), 1);

/** `∨x` */
export const sortDown = (x: Value): Arr => sort('∨', withAxis('∨: the argument', x), -1);
