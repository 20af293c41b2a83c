// What a loop nest in code without a signature needs: tests of its inputs' types, their elements, and its result as a value.
// `work` is about how many steps the nest has. An input that would take far longer to convert is refused.
import { asBoxed } from '../arrays/elements.ts';
import { commonLength, layoutOf, lists, startsFrom, startsIn, type Layout } from '../arrays/lists.ts';
import { newNumbers, newTyped, plain, typed } from '../arrays/make.ts';
import { listShape, sizeOf } from '../arrays/shapes.ts';
import { asTyped, narrowed, widened } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isNumeric, isPlain, isText, Kind, textIn } from '../values/types.ts';
import type { Arr, Flat, NumberKind, Shape, Text, Typed, Value } from '../values/types.ts';
import { viewOf } from '../wasm/loader.ts';

type Given = Value | undefined;
type Filled = Int8Array | Int32Array | Float64Array;

export const hasRank = (x: Given, rank: number): x is Arr => isArray(x) && x.shape.length === rank;

export const hasParts = (x: Given, rank: number, size: number): boolean => hasRank(x, rank) && x.size === size;

export const hasNumbers = (x: Given, rank: number): boolean => hasRank(x, rank) && isNumeric(x);

export const hasCharacters = (x: Given, rank: number): boolean => hasRank(x, rank) && isText(x);

/** So many bits become bytes in the time of one step. */
const UNPACKED = 64;

/** `x` in a storage that JavaScript can index. */
export const indexable = (x: Flat, work: number): Flat | undefined =>
  x.kind !== Kind.Bit ? x : x.size <= UNPACKED * work ? widened(x) : undefined;

/** The same for many short lists of one type, which have starts unless they must all have this `width`. */
export function listsIn(x: Arr, work: number, text: Text, width: number): Layout | undefined {
  const cheap = x.size >= Tuning.ManyLists && x.size <= (x.kind === Kind.Lists ? UNPACKED : 1) * work;
  const layout = cheap ? layoutOf(x) : undefined;
  if (!layout || textIn(layout.ravel) !== text || layout.ravel.size > Tuning.NestPairs * x.size) return undefined;
  if (width && width !== (x.kind === Kind.Lists ? commonLength(x) : layout.width)) return undefined;
  const ravel = indexable(layout.ravel, work) as Typed | undefined;
  return ravel && { ravel, starts: width ? undefined : startsIn(layout, x.size), width };
}

/** They stay where they are until the next array is made. */
export const elementsIn = (x: Flat): ArrayLike<number> => (isPlain(x) ? x.data : viewOf(x));

function copied(elements: Filled, shape: Shape, size: number, slack?: number): Typed {
  const x = newTyped((32 - Math.clz32(elements.BYTES_PER_ELEMENT)) as NumberKind, size, shape, slack);
  viewOf(x).set(elements.subarray(0, size));
  return x;
}

/** The array whose ravel `elements` starts with. */
export function flatFrom(lengths: Shape, elements: Filled, text: Text): Flat {
  const size = sizeOf(lengths);
  const shape = lengths.length === 1 ? listShape(size) : lengths.map((length) => length | 0);
  if (size > Tuning.Short) {
    const since = mark();
    const x = copied(elements, shape, size);
    return only(since, narrowed(text ? typed(x.kind | text, shape, size, x.data) : x));
  }
  const data = newNumbers(size);
  for (let i = 0; i < size; i++) data[i] = elements[i];
  return plain(Kind.Plain | text, shape, data);
}

/** Lists of `total` elements, which have these `lengths` or else one length. */
export function listsFrom(frame: Shape, elements: Filled, text: Text, total: number, lengths?: Int32Array): Arr {
  const shape = frame.map((length) => length | 0);
  const count = sizeOf(shape);
  const ravel = asTyped(flatFrom([total], elements, text));
  const all = lists(
    shape,
    ravel,
    lengths && startsFrom(copied(lengths, listShape(count), count, 1)),
    lengths ? 0 : total / count,
  );
  return count < Tuning.ManyLists ? asBoxed(all) : all;
}
