// Sort and Grade. The general case is a merge sort of the major cells.
// Fast paths: short lists by insertion; lists that are already in order; integers by counting or radix sort;
// floats, rows and strings by radix sort of their words.
import { flat, like, listShape, sizeOf, squeeze } from '../core/arrays.ts';
import { allocateRaw, checkLength, copies, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Flat, type Numbers, type Typed, type Value } from '../core/values.ts';
import { asInt32, withAxis } from './arguments.ts';
import { compareNumbers, compareRuns } from './compare.ts';
import { extentOf } from './extent.ts';
import { laneOf, newNumbers } from './move.ts';
import { radixGrade, radixSort, tallyLoops } from './radix.ts';
import { rangeTo } from './range.ts';
import { gather } from './select.ts';
import { gradeSequences, sequencesOf } from './words.ts';
import { openWorkspace, temporaryOf } from './workspace.ts';

const orderedLoops = /* @__PURE__ */ copies(4, (data: Numbers, sign: number): boolean => {
  let i = 1;
  if (sign > 0) while (i < data.length && data[i - 1] <= data[i]) i++;
  else while (i < data.length && data[i - 1] >= data[i]) i++;
  return i >= data.length;
});

const isFlatList = (x: Arr): x is Flat => x.kind !== Kind.Boxed && x.data.length === x.shape[0];

/** Whether `x` is seen at little cost to be in order. A list with NaN never is. */
export const isOrdered = (x: Arr, sign: number): boolean => isFlatList(x) && orderedLoops[laneOf(x.kind)](x.data, sign);

/** The elements of a long list, if all are 32-bit integers. */
const integersIn = (x: Flat): Uint8Array | Int32Array | undefined =>
  (x.kind & Kind.StorageMask) <= Kind.Int ? (x.data as Uint8Array | Int32Array) : asInt32(x.data);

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
  openWorkspace();
  const order = allocateRaw(Kind.Int, length) as Int32Array;
  const integers = isFlatList(x) ? integersIn(x) : undefined;
  if (integers) {
    const { min, max } = integers instanceof Uint8Array ? { min: 0, max: 255 } : extentOf(integers);
    radixGrade(integers, min, max, order, sign < 0);
    return order;
  }
  const sequences = sequencesOf(x);
  if (sequences) gradeSequences(sequences, order, sign);
  else order.set(gradeByComparing(glyph, x, sign));
  return order;
}

function grade(glyph: string, x: Arr, sign: number): Arr {
  const order = orderOf(glyph, x, sign);
  return flat(Array.isArray(order) ? Kind.Plain : Kind.Int, listShape(order.length), order);
}

/** Writes `first`, then each integer one `step` further, as many times each as `counts` says for it. */
const expandLoops = /* @__PURE__ */ copies(
  2,
  (counts: Int32Array, min: number, first: number, step: number, result: Typed) => {
    const { length } = result;
    for (let value = first, to = 0; to < length; value = (value + step) | 0) {
      const end = (to + counts[(value - min) | 0]) | 0;
      // Writing three whatever the count leaves no branch to guess where values are nearly distinct.
      if (to + 3 < length) {
        result[to] = result[to + 1] = result[to + 2] = value;
        to += 3;
      }
      if (end - to > 64) result.fill(value, to, end);
      else while (to < end) result[to++] = value;
      to = end;
    }
  },
);

function sortIntegers(x: Flat, keys: Uint8Array | Int32Array, sign: number): Arr {
  openWorkspace();
  const lane = keys instanceof Uint8Array ? 0 : 1;
  const kind = lane ? (x.kind & Kind.Text) | Kind.Int : x.kind;
  const result = allocateRaw(kind, keys.length) as Typed;
  const { min, max } = lane ? extentOf(keys) : { min: 0, max: 255 };
  if (lane && max - min > keys.length) radixSort(keys as Int32Array, min, max, result as Int32Array, sign < 0);
  else {
    const counts = temporaryOf(max - min + 1, 0);
    tallyLoops[lane](keys, min, counts);
    expandLoops[lane](counts, min, sign > 0 ? min : max, sign, result);
  }
  return flat(kind, x.shape, result);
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
    if (integers) return sortIntegers(x, integers, sign);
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
