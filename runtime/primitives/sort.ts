// Sort and Grade. The general case is a merge sort of the major cells.
// Fast paths: short lists by insertion; lists that are already in order; integers by counting or radix sort;
// floats, rows and strings by radix sort of their words.
import { flat, like, listShape, sizeOf, squeeze } from '../core/arrays.ts';
import { allocateRaw, checkLength, copies, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Flat, type Numbers, type Value } from '../core/values.ts';
import { typedData, withAxis } from './arguments.ts';
import { compareNumbers, compareRuns } from './compare.ts';
import { boundsOf, extentOf } from './extent.ts';
import { expandCounts, tally } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';
import { laneOf, newNumbers } from './move.ts';
import { radixGrade, radixSort } from './radix.ts';
import { rangeTo } from './range.ts';
import { reverse } from './rotate.ts';
import { gather } from './select.ts';
import { countOnes } from './vector/reading.ts';
import { gradeSequences, sequencesOf } from './words.ts';
import { temporary, withWorkspace } from './workspace.ts';

const orderedLoops = /* @__PURE__ */ copies(4, (data: Numbers, sign: number): boolean => {
  let i = 1;
  if (sign > 0) while (i < data.length && data[i - 1] <= data[i]) i++;
  else while (i < data.length && data[i - 1] >= data[i]) i++;
  return i >= data.length;
});

const isFlatList = (x: Arr): x is Flat => x.kind !== Kind.Boxed && x.data.length === x.shape[0];

/** Whether `x` is seen at little cost to be in order. A list with NaN never is. */
export const isOrdered = (x: Arr, sign: number): boolean => isFlatList(x) && orderedLoops[laneOf(x.kind)](x.data, sign);

/** Beyond this many values a table of counts falls out of the cache, and pays only if most of them repeat. */
const MAX_COUNTED = 1 << 18;

function integersIn(x: Flat): Keys | undefined {
  const data = typedData(x);
  return data instanceof Float64Array ? undefined : data;
}

function gradeShort(data: Numbers, sign: number): number[] {
  const order = newNumbers(data.length);
  for (let i = 0; i < data.length; i++) {
    const moving = data[i];
    let place = i;
    for (; place && sign * compareNumbers(data[order[place - 1]], moving) > 0; place--) order[place] = order[place - 1];
    order[place] = i;
  }
  return order;
}

function gradeByComparing(glyph: string, x: Arr, sign: number): number[] {
  const length = x.shape[0];
  const cell = sizeOf(x.shape, 1);
  checkLength(Kind.Plain, length);
  const order = newNumbers(length);
  if (length > 8) {
    for (let i = 0; i < length; i++) order[i] = i;
    return order.sort((i, j) => sign * compareRuns(x, i * cell, x, j * cell, cell, glyph));
  }
  for (let i = 0; i < length; i++) {
    let place = i;
    for (; place && sign * compareRuns(x, order[place - 1] * cell, x, i * cell, cell, glyph) > 0; place--) {
      order[place] = order[place - 1];
    }
    order[place] = i;
  }
  return order;
}

function orderOf(glyph: string, source: Arr, sign: number): Numbers {
  const x = squeeze(source);
  const length = x.shape[0];
  if (!x.data.length) return rangeTo(length).data;
  if (length <= SHORT) return isFlatList(x) ? gradeShort(x.data, sign) : gradeByComparing(glyph, x, sign);
  if (isOrdered(x, sign)) return rangeTo(length).data;
  const order = allocateRaw(Kind.Int, length) as Int32Array;
  withWorkspace(() => {
    const integers = isFlatList(x) ? integersIn(x) : undefined;
    if (integers) return radixGrade(integers, boundsOf(integers), sign, order);
    const sequences = sequencesOf(x);
    return sequences ? gradeSequences(sequences, order, sign) : order.set(gradeByComparing(glyph, x, sign));
  });
  return order;
}

function grade(glyph: string, x: Arr, sign: number): Arr {
  const order = orderOf(glyph, x, sign);
  return flat(Array.isArray(order) ? Kind.Plain : Kind.Int, listShape(order.length), order);
}

function sortBytes(x: Flat, keys: Uint8Array, sign: number): Arr {
  const { length } = keys;
  const kind = x.kind === Kind.Bit ? x.kind : (x.kind & Kind.Text) | Kind.Byte;
  const result = allocateRaw(kind, length) as Uint8Array;
  const counts = temporary(256).fill(0);
  const ones = x.kind === Kind.Bit ? countOnes(keys) : undefined;
  if (ones === undefined) tally(0, length, keys, 0, counts);
  else counts.set([length - ones, ones]);
  for (let value = sign > 0 ? 0 : 255, to = 0; to < length; value += sign) {
    if (counts[value]) result.fill(value, to, (to += counts[value]));
  }
  return flat(kind, x.shape, result);
}

function sortIntegers(x: Flat, keys: Int32Array, sign: number): Arr {
  const { length } = keys;
  const result = flat((x.kind & Kind.Text) | Kind.Int, x.shape, allocateRaw(Kind.Int, length));
  const extent = extentOf(keys);
  const span = extent.max - extent.min + 1;
  if (span > Math.max(Math.min(2 * length, MAX_COUNTED), length / 4)) {
    radixSort(keys, extent, sign, result.data as Int32Array);
    return result;
  }
  const counts = temporary(span).fill(0);
  tally(0, length, keys, extent.min, counts);
  expandCounts(0, span, 0, counts, extent.min, length, result.data as Int32Array);
  return sign > 0 ? result : reverse(result);
}

function sortShort(data: readonly number[], sign: number): number[] {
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
  if (!source.data.length) return source;
  const x = squeeze(source);
  if (isFlatList(x)) {
    if (x.data.length <= SHORT && Array.isArray(x.data)) return like(x, x.shape, sortShort(x.data, sign));
    if (isOrdered(x, sign)) return x;
    const integers = integersIn(x);
    if (integers instanceof Int32Array) return withWorkspace(() => sortIntegers(x, integers, sign));
    if (integers) return withWorkspace(() => sortBytes(x, integers, sign));
  }
  return gather(x, 0, orderOf(glyph, x, sign), x.shape);
}

/** `⍋x` */
export const gradeUp = (x: Value): Arr => grade('⍋', withAxis('⍋: the argument', x), 1);

/** `⍒x` */
export const gradeDown = (x: Value): Arr => grade('⍒', withAxis('⍒: the argument', x), -1);

/** `∧x` */
export const sortUp = (x: Value): Arr => sort('∧', withAxis('∧: the argument', x), 1);

/** `∨x` */
export const sortDown = (x: Value): Arr => sort('∨', withAxis('∨: the argument', x), -1);
