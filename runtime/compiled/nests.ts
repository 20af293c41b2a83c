// What a loop nest in code without a signature needs: tests of its inputs' types, their elements, and its result as a value.
// `work` is about how many steps the nest has. An input that would take far longer to convert is refused.
import { list } from '../arrays/elements.ts';
import { commonLength, lists, startsFrom, startsOf } from '../arrays/lists.ts';
import { boxed, newNumbers, newTyped, newValues, plain, typed } from '../arrays/make.ts';
import { readNumbers } from '../arrays/numbers.ts';
import { asLength, listShape, sizeOf } from '../arrays/shapes.ts';
import { asTyped, fromDoubles, narrowed, widened } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, isPlain, Kind, textIn } from '../values/types.ts';
import type { Arr, Flat, NumberKind, Shape, Text, Typed, Value } from '../values/types.ts';
import { viewOf } from '../wasm/loader.ts';

type Given = Value | undefined;
type Filled = Int8Array | Int32Array | Float64Array;

export const hasRank = (x: Given, rank: number): x is Arr => isArray(x) && x.shape.length === rank;

/** A list that has no fill, as one in brackets has none. */
export const isTuple = (x: Given, size: number): boolean =>
  hasRank(x, 1) && x.size === size && !isFlat(x) && x.fill === undefined;

export const holdsRecords = (x: Arr, work: number, size: number): boolean =>
  x.kind === Kind.Boxed && x.size <= work && x.data.every((part) => hasRank(part, 1) && part.size === size);

/** So many bits become bytes in the time of one step. */
const UNPACKED = 64;

/** `x` in a storage that JavaScript can index. */
export const indexable = (x: Flat, work: number): Flat | undefined =>
  x.kind !== Kind.Bit ? x : x.size <= UNPACKED * work ? widened(x) : undefined;

/** Lists end to end. They have starts unless they must all have one width. */
interface Joined {
  readonly ravel: Flat | number[];
  readonly starts: Flat | number[] | undefined;
}

function joined(parts: readonly Value[], text: Text, width: number): Joined | undefined {
  const starts = [0];
  for (let i = 0, total = 0; i < parts.length; i++) {
    const part = parts[i];
    if (!hasRank(part, 1) || !isFlat(part) || textIn(part) !== text || (width && part.size !== width)) return undefined;
    if (starts.push((total += part.size)) * Tuning.NestPairs + Tuning.NestCell < total) return undefined;
  }
  const ravel = newNumbers(starts[parts.length]);
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i] as Flat;
    if (isPlain(part)) for (let j = 0; j < part.size; j++) ravel[starts[i] + j] = part.data[j];
    else readNumbers(part, 0, ravel, starts[i], part.size);
  }
  return { ravel, starts };
}

/** The same for short lists of one type, which must all have any `width` that is given. */
export function listsIn(x: Arr, work: number, text: Text, width: number): Joined | undefined {
  if (x.kind !== Kind.Lists) return x.kind === Kind.Boxed && x.size <= work ? joined(x.data, text, width) : undefined;
  const { ravel } = x.data;
  const fits = textIn(ravel) === text && ravel.size <= Tuning.NestPairs * x.size && x.size <= UNPACKED * work;
  const elements = fits && (!width || width === commonLength(x)) ? indexable(ravel, work) : undefined;
  return elements && { ravel: elements, starts: width ? undefined : startsOf(x) };
}

/** They stay where they are until the next array is made. */
export const elementsIn = (x: Flat | number[]): ArrayLike<number> =>
  Array.isArray(x) ? x : isPlain(x) ? x.data : viewOf(x);

function copied(elements: Filled, shape: Shape, size: number, slack?: number): Typed {
  const x = newTyped((32 - Math.clz32(elements.BYTES_PER_ELEMENT)) as NumberKind, size, shape, slack);
  viewOf(x).set(elements.subarray(0, size));
  return x;
}

/** The array whose ravel `elements` has, from `start` on. */
export function flatFrom(lengths: Shape, elements: Filled, text: Text, start = 0): Flat {
  const size = sizeOf(lengths);
  const shape = lengths.length === 1 ? listShape(size) : lengths.map(asLength);
  if (size > Tuning.NestCell) {
    const since = mark();
    const x = copied(elements.subarray(start), shape, size);
    return only(since, narrowed(text ? typed(x.kind | text, shape, size, x.data) : x));
  }
  const data = newNumbers(size);
  for (let i = 0; i < size; i++) data[i] = elements[start + i];
  return size > Tuning.Short ? fromDoubles(shape, data, size, text) : plain(Kind.Plain | text, shape, data);
}

/** Lists of `total` elements, which have these `lengths` or else one length. */
export function listsFrom(frame: Shape, elements: Filled, text: Text, total: number, lengths?: Int32Array): Arr {
  const shape = frame.map(asLength);
  const count = sizeOf(shape);
  const width = lengths ? 0 : total / count;
  if (count > Tuning.Short) {
    const ravel = asTyped(flatFrom([total], elements, text));
    return lists(shape, ravel, lengths && startsFrom(copied(lengths, listShape(count), count, 1)), width);
  }
  const parts = newValues(count);
  for (let i = 0, start = 0; i < count; start += (parts[i++] as Arr).size)
    parts[i] = flatFrom(listShape(lengths?.[i] ?? width), elements, text, start);
  return boxed(shape, parts);
}

/** A list of values, and of arrays that are given as for `flatFrom`. */
export const tupleFrom = (parts: (Value | Parameters<typeof flatFrom>)[]): Arr =>
  list(parts.map((part) => (Array.isArray(part) ? flatFrom(...part) : part)));
