// Indices, its inverse, and Replicate.
// Fast paths: a short list is checked and counted in one pass; booleans filter with no branch; one count for every
// position is a copy of planes.
import { asArray, isDeep, item } from '../arrays/elements.ts';
import { newNumbers, newTyped, plain } from '../arrays/make.ts';
import { emptyLike, resultFor, byRows, spread, copyPlane } from '../arrays/move.ts';
import { integerKind, numberIn } from '../arrays/numbers.ts';
import { asLength, listShape, sameShape, shapeOf, sizeOf, withLength } from '../arrays/shapes.ts';
import {
  asIntegers,
  asTyped,
  extentOf,
  filled,
  fromNumbers,
  repeated,
  shortened,
  stored,
  widened,
} from '../arrays/storage.ts';
import {
  countOnes,
  filterElements,
  findOnes,
  repeatElements,
  repeatIndices,
  tally,
  sumElements,
} from '../kernels/index.generated.ts';
import { trailingZeros } from '../kernels/words.ts';
import { kept } from '../memory/lifetimes.ts';
import { describe, fail } from '../values/errors.ts';
import { badCounts } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isPlain,
  Kind,
  type Arr,
  type Flat,
  type Plain,
  type Shape,
  type Typed,
  type Value,
  isTyped,
  storageOf,
} from '../values/types.ts';
import { asList, asNatural, checkAxes, integersOf, notNatural, perAxis, withAxis } from './arguments.ts';
import { shortRange } from './range.ts';
import { gather } from './select.ts';

const LEFT = '/: the left argument';

/** Natural numbers, with their sum. If they are many and all are 0 or 1, they are bits. */
interface Counts {
  readonly data: Flat;
  readonly total: number;
}

/** The sum of short counts; -1 if one is no natural number. */
function totalOf({ data }: Plain): number {
  let total = 0;
  for (let i = 0; i < data.length; i++) {
    if (!(data[i] >= 0 && Math.floor(data[i]) === data[i] && data[i] < Infinity)) return -1;
    total += data[i];
  }
  return asLength(total);
}

function countsOf(subject: string, x: Arr): Counts {
  if (x.kind === Kind.Bit) return { data: x, total: countOnes(x, x.size) };
  const short = x.kind === Kind.Plain ? totalOf(x) : -1;
  if (short >= 0) return { data: x as Plain, total: short };
  const data = integersOf(subject, x);
  if (!data.size) return { data, total: 0 };
  const { min, max } = extentOf(data);
  if (min < 0) notNatural(subject, min);
  if (isPlain(data)) return { data, total: totalOf(data) };
  return max <= 1
    ? countsOf(subject, stored(data, Kind.Bit))
    : { data, total: asLength(sumElements(data, data.size, 0)) };
}

let positions: Typed | undefined;

/** For each byte, the places of its ones in 8 bytes. */
function positionTable(): Typed {
  if (positions) return positions;
  const table = new Int8Array(256 * 8);
  for (let byte = 1; byte < 256; byte++) {
    const rest = byte & (byte - 1);
    table.copyWithin(8 * byte + 1, 8 * rest, 8 * rest + 7)[8 * byte] = trailingZeros(byte);
  }
  return (positions = kept(asTyped(fromNumbers(listShape(table.length), table))));
}

function indicesOf({ data, total }: Counts): Flat {
  if (isPlain(data) && total <= Tuning.Short) {
    const result = newNumbers(total);
    for (let i = 0, to = 0; to < total; i++) for (let k = data.data[i]; k > 0; k--) result[to++] = i;
    return plain(Kind.Plain, listShape(total), result);
  }
  const result = newTyped(integerKind(-1, data.size - 1), total, undefined, 16);
  if (data.kind === Kind.Bit) findOnes(data, data.size, positionTable(), result);
  else repeatIndices(result, asIntegers(data), data.size, 0, 1);
  return shortened(result);
}

/** How many ones a short list of booleans has; -1 for any other value. */
export function onesIn(x: Value): number {
  if (!isArray(x) || x.kind !== Kind.Plain || x.shape.length !== 1) return -1;
  let total = 0;
  for (let i = 0; i < x.size; i++) {
    const bit = x.data[i] & 1;
    if (bit !== x.data[i]) return -1;
    total += bit;
  }
  return total;
}

/** The same for a list of any length, if its storage tells at little cost. */
export const onesOf = (x: Arr): number => (x.kind === Kind.Bit ? countOnes(x, x.size) : onesIn(x));

/** The elements of `x` where there are ones. Each is written whether it is kept or not, which takes no branch. */
function filterShort({ data: mask }: Plain, total: number, x: Plain): Plain {
  const data = newNumbers(total);
  for (let i = 0, to = 0; to < total; to += mask[i++] & 1) data[to] = x.data[i];
  return plain(x.kind, listShape(total), data);
}

/** `/x` */
export function indices(x: Value): Flat {
  const ones = onesIn(x);
  if (ones >= 0) return filterShort(x as Plain, ones, shortRange(Tuning.Short));
  const subject = '/: the argument';
  return indicesOf(countsOf(subject, asList(subject, x)));
}

/** `/⁼x`: how often each natural number occurs. The list need not be in order. */
export function indicesInverse(x: Value): Arr {
  const subject = '/⁼: the argument';
  const data = integersOf(subject, asList(subject, x));
  if (!data.size) return repeated(listShape(0), 0);
  const { min, max } = extentOf(data);
  if (min < 0) notNatural(subject, min);
  if (isPlain(data) && max < Tuning.Short) {
    const few = repeated(listShape(max + 1), 0) as Plain;
    for (let i = 0; i < data.size; i++) few.data[data.data[i]]++;
    return few;
  }
  const counts = filled(Kind.I32, asLength(max + 1), 0);
  tally(asIntegers(data), data.size, 0, counts);
  return shortened(counts);
}

/** Repeats every position along an axis `count` times. */
function repeatAlong(x: Arr, axis: number, count: number): Arr {
  if (count === 1) return x;
  const shape = withLength(x.shape, x.shape[axis] * count, axis);
  if (!count || !x.size) return emptyLike(x, shape);
  const cell = sizeOf(x.shape, axis + 1);
  const rows = x.size / cell;
  const size = x.size * count;
  return byRows(x, cell > 1 ? cell : count, (given) => {
    if (cell === 1) return spread(given, shape, size, 'each');
    const result = resultFor(given, shape, size);
    const source = isTyped(result) ? stored(given as Flat, storageOf(result)) : given;
    // Each plane is a call, so there is one for each copy or one for each cell, whichever are fewer.
    const run = count * cell;
    if (count < rows) for (let i = 0; i < count; i++) copyPlane(source, 0, cell, 1, result, i * cell, run, rows, cell);
    else for (let i = 0; i < rows; i++) copyPlane(source, i * cell, 0, 1, result, i * run, cell, count, cell);
    return result;
  });
}

/** What one entry of the left argument asks of its axis: the same count for all positions, or one for each. */
function countsAlong(entry: Value, x: Arr, axis: number): Counts | number {
  if (!isArray(entry)) return asNatural(LEFT, entry);
  if (!entry.shape.length) return asNatural(LEFT, item(entry, 0));
  if (entry.shape.length > 1 || entry.shape[0] !== x.shape[axis]) {
    fail(badCounts(x.shape[axis], describe(entry)));
  }
  return countsOf(LEFT, entry);
}

/** For a short list, and a result that is short or boxed. */
function replicateFew({ data }: Plain, total: number, x: Arr, shape: Shape): Arr {
  const result = resultFor(x, shape, total);
  // An element is written once whether it is kept or not, so counts of 0 and 1 take no branch.
  for (let i = 0, to = 0; to < total; to += data[i++] | 0) {
    const end = to + (data[i] | 0);
    let at = to;
    if (result.kind !== Kind.Boxed)
      do (result as Plain).data[at] = numberIn(x as Flat, i);
      while (++at < end);
    else if (end > to || x.kind === Kind.Boxed)
      do result.data[at] = item(x, i);
      while (++at < end);
  }
  return result;
}

function replicateAlong(x: Arr, axis: number, counts: Counts | number): Arr {
  if (typeof counts === 'number') return repeatAlong(x, axis, counts);
  const { data, total } = counts;
  if (data.kind === Kind.Bit && total === data.size) return x;
  const shape = withLength(x.shape, total, axis);
  if (!total || !x.size) return emptyLike(x, shape);
  const elements = x.size === data.size;
  if (elements && isPlain(data) && total <= Tuning.Short) return replicateFew(data, total, x, shape);
  if (!elements || !isFlat(x) || (x.kind === Kind.Bit && 8 * total < x.size))
    return gather(x, axis, indicesOf(counts), shape);
  const source = widened(x);
  const result = newTyped(source.kind, total, shape, 16);
  if (data.kind === Kind.Bit) filterElements(source, data, data.size, positionTable(), result);
  else repeatElements(result, asIntegers(data), data.size, source);
  return x.kind === Kind.Bit && total > Tuning.Short ? stored(result, Kind.Bit) : shortened(result);
}

/** `w/` along one axis, where `w` is a number or holds numbers. */
export const replicateAxis = (w: Value, x: Arr, axis: number): Arr => replicateAlong(x, axis, countsAlong(w, x, axis));

/** `w/x` */
export function replicate(w: Value, x: Value): Arr {
  const ones = isArray(x) && sameShape(x.shape, shapeOf(w)) ? onesIn(w) : -1;
  if (ones < 0) return replicateAny(w, x);
  if (isPlain(x as Arr)) return filterShort(w as Plain, ones, x as Plain);
  return replicateFew(w as Plain, ones, x as Arr, listShape(ones));
}

function replicateAny(w: Value, x: Value): Arr {
  if (!isArray(w) || (w.size && !isDeep(w))) return replicateAxis(w, withAxis('/: the right argument', x), 0);
  const entries = perAxis(LEFT, w);
  let result = asArray(x);
  checkAxes('/', entries.length, result);
  const all = entries.map((entry, axis) => countsAlong(entry, result, axis));
  const growth = all.map((counts) => (typeof counts === 'number' ? counts : counts.total / (counts.data.size || 1)));
  for (const axis of [...all.keys()].sort((a, b) => growth[a] - growth[b]))
    result = replicateAlong(result, axis, all[axis]);
  return result;
}
