// Indices, its inverse, and Replicate.
// Fast paths: short boolean lists are checked and counted in one pass; booleans filter in SIMD, or with no branch;
// a sparse mask becomes indices first; one count for every position is a strided copy.
import { flat, item, like, listShape, sizeOf } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { copies, SHORT } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Data, type Flat, type Numbers, type Typed, type Value } from '../core/values.ts';
import {
  asList,
  asNatural,
  checkAxes,
  converted,
  integersOf,
  isFewNumbers,
  isKeys,
  isNested,
  notNatural,
} from './arguments.ts';
import { perAxis, withAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { extentOf } from './extent.ts';
import { expandCounts, sumCounts, tally, unionOfBits } from './loops/index.generated.ts';
import { emptyLike, kindAt, newNumbers, resultFor, room, routeOf, sourceFor, withLength } from './move.ts';
import { gather } from './select.ts';
import { copyPlane, strided } from './strided.ts';
import { filterElements } from './vector/moving.ts';
import { countOnes } from './vector/reading.ts';

const LEFT = '/: the left argument';

/** Natural numbers, with their sum and whether all are 0 or 1. */
interface Counts {
  readonly data: Numbers;
  readonly total: number;
  readonly boolean: boolean;
}

function countPlain(subject: string, data: Numbers): Counts {
  let total = 0;
  let boolean = true;
  for (let i = 0; i < data.length; i++) {
    const count = data[i];
    if (count < 0) notNatural(subject, count);
    total += count;
    if (count > 1) boolean = false;
  }
  return { data, total, boolean };
}

function countsOf(subject: string, x: Arr): Counts {
  const data = integersOf(subject, x);
  if (!isKeys(data)) return countPlain(subject, data);
  const { length } = data;
  const boolean = x.kind === Kind.Bit || unionOfBits(0, length, 0, data) >>> 1 === 0;
  const counts = boolean && data instanceof Int32Array ? converted(data, Kind.Byte) : data;
  const total = (boolean ? countOnes(counts as Uint8Array) : undefined) ?? sumCounts(0, length, 0, counts);
  return total < 0 ? countPlain(subject, data) : { data: counts, total, boolean };
}

// Each filter writes every element and moves on only past those that stay. It stops when the result is full.
const whereLoops = /* @__PURE__ */ copies(2, (mask: Numbers, target: Numbers) => {
  for (let i = 0, to = 0; to < target.length; i++) {
    target[to] = i;
    to += mask[i] | 0;
  }
});

const filterLoops = /* @__PURE__ */ copies(8, (mask: Numbers, source: Data, target: Data) => {
  for (let i = 0, to = 0; to < target.length; i++) {
    target[to] = source[i];
    to += mask[i] | 0;
  }
});

function indicesOf({ data, total, boolean }: Counts): Flat {
  const typed = isKeys(data);
  const kind = typed && data.length > SHORT ? Kind.Int : kindAt(Kind.Int, total);
  const target = room(kind, total);
  if (boolean) {
    if (!(typed && filterElements(data as Uint8Array, undefined, target as Typed)))
      whereLoops[typed ? 1 : 0](data, target);
  } else if (typed && kind === Kind.Int) expandCounts(0, data.length, 0, data, 0, total, target as Int32Array);
  else for (let i = 0, to = 0; i < data.length; i++) for (let k = data[i]; k > 0; k--) target[to++] = i;
  return flat(kind, listShape(total), target);
}

/** How many ones there are in a short boolean list; -1 for anything else. */
function onesInShort(x: Value): number {
  if (!isFewNumbers(x) || x.shape.length !== 1) return -1;
  const { data } = x;
  let ones = 0;
  for (let i = 0; i < data.length; i++) {
    if (data[i] !== (data[i] & 1)) return -1;
    ones += data[i] & 1;
  }
  return ones;
}

/** `/x` */
export function indices(x: Value): Arr {
  const ones = onesInShort(x);
  if (ones >= 0) {
    const result = newNumbers(ones);
    whereLoops[0]((x as Flat).data, result);
    return flat(Kind.Plain, listShape(ones), result);
  }
  const subject = '/: the argument';
  return indicesOf(countsOf(subject, asList(subject, x)));
}

/** `/⁼x`: how often each natural number occurs. The list need not be in order. */
export function indicesInverse(x: Value): Arr {
  const subject = '/⁼: the argument';
  const data = integersOf(subject, asList(subject, x));
  const { min, max } = data.length ? extentOf(data) : { min: 0, max: -1 };
  if (min < 0) notNatural(subject, min);
  const kind = isKeys(data) ? Kind.Int : kindAt(Kind.Int, max + 1);
  const counts = room(kind, max + 1).fill(0);
  if (isKeys(data)) tally(0, data.length, data, 0, counts as Int32Array);
  else for (let i = 0; i < data.length; i++) counts[data[i]]++;
  return flat(kind, listShape(max + 1), counts);
}

/** Repeats every position along an axis `count` times. */
function repeatAlong(x: Arr, axis: number, count: number): Arr {
  if (count === 1) return x;
  const shape = withLength(x.shape, x.shape[axis] * count, axis);
  if (!count || !x.data.length) return emptyLike(x, shape);
  const cell = sizeOf(x.shape, axis + 1);
  if (cell === 1) {
    const size = x.data.length * count;
    const source = sourceFor(x, size);
    const result = resultFor(source, shape, size);
    copyPlane(source, 0, result, 0, { length: x.data.length, from: 1, to: count }, { length: count, from: 0, to: 1 });
    return result;
  }
  const result = strided(x, [x.data.length / cell, count, cell], [cell, 0, 1]);
  return like(result, shape, result.data);
}

/** What one entry of the left argument asks of its axis: the same count for all positions, or one for each. */
function countsAlong(entry: Value, x: Arr, axis: number): Counts | number {
  if (!isArray(entry)) return asNatural(LEFT, entry);
  if (!entry.shape.length) return asNatural(LEFT, item(entry, 0));
  if (entry.shape.length > 1 || entry.shape[0] !== x.shape[axis]) {
    fail(
      `/: the counts for an axis of length ${x.shape[axis]} must be a list of that length, but are ${describe(entry)}`,
    );
  }
  return countsOf(LEFT, entry);
}

function replicateAlong(x: Arr, axis: number, counts: Counts | number): Arr {
  if (typeof counts === 'number') return repeatAlong(x, axis, counts);
  const { data, total } = counts;
  if (counts.boolean && total === data.length) return x;
  const shape = withLength(x.shape, total, axis);
  if (!total || !x.data.length) return emptyLike(x, shape);
  // Few are kept, or they are not numbers: finding them first is faster than passing every element by.
  const sparse = data.length > 256 && (x.kind & Kind.Plain || total <= SHORT || total < data.length >> 5);
  if (sparse || !counts.boolean || x.data.length !== data.length) return gather(x, axis, indicesOf(counts).data, shape);
  const source = sourceFor(x, total);
  const result = resultFor(source, shape, total);
  const typed = data instanceof Uint8Array && !(result.kind & Kind.Plain);
  if (typed && filterElements(data, source.data as Typed, result.data as Typed)) return result;
  filterLoops[routeOf(source, result)](data, source.data, result.data);
  return result;
}

/** `w/x` */
export function replicate(w: Value, x: Value): Arr {
  const ones = onesInShort(w);
  if (ones >= 0 && isArray(x) && x.shape.length === 1 && x.shape[0] === (w as Flat).shape[0]) {
    const result = resultFor(x, listShape(ones), ones);
    filterLoops[routeOf(x, result)]((w as Flat).data, x.data, result.data);
    return result;
  }
  if (!isArray(w) || (w.data.length && !isNested(w))) {
    const source = withAxis('/: the right argument', x);
    return replicateAlong(source, 0, countsAlong(w, source, 0));
  }
  const entries = perAxis(LEFT, w);
  let result = asArray(x);
  checkAxes('/', entries.length, result);
  const all = entries.map((entry, axis) => countsAlong(entry, result, axis));
  const growth = all.map((counts) => (typeof counts === 'number' ? counts : counts.total / (counts.data.length || 1)));
  for (const axis of [...all.keys()].sort((a, b) => growth[a] - growth[b]))
    result = replicateAlong(result, axis, all[axis]);
  return result;
}
