// Many lists as one array: making that form, and selecting from it.
import {
  accumulate,
  differences,
  fillWith,
  gatherCells,
  gatherRuns,
  locateRuns,
  repeatElements,
  sameElements,
  sumElements,
} from '../kernels/index.generated.ts';
import { kept } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isPlain,
  Kind,
  textIn,
  type Arr,
  type Cuttings,
  type Flat,
  type ListMethods,
  type Lists,
  type Segments,
  type Shape,
  type Tile,
  type Typed,
  type TypedKind,
  type Value,
} from '../values/types.ts';
import { asBoxed, item } from './elements.ts';
import { boxed, checkSize, newTyped, newValues, reshaped, segmented, typed } from './make.ts';
import { emptyLike, spread, type Repeating } from './move.ts';
import { kindWith, numberAt, setNumber, writeNumbers } from './numbers.ts';
import { listShape, samePrefix, sizeOf } from './shapes.ts';
import { asIntegers, asTyped, copyTyped, counting, sliceTyped, storageFor, widened } from './storage.ts';

const METHODS: ListMethods = { make: lists, at: listAt, aligned, slice: sliceLists, gather: gatherLists, moved };

/** Lists that start at `starts`, or without it that all have length `width`. */
export function lists(shape: Shape, ravel: Typed, starts: Typed | undefined, width: number, fill?: Value): Lists {
  return segmented(shape, { ravel, starts, width: width | 0, methods: METHODS }, fill);
}

const cuttingsOf = ({ data, size }: Lists): Cuttings => (data.cut ??= { count: size, reads: 0, lists: undefined });

/** A long list is cut only once, since a program may read one element of it at a time. So are any that it keeps reading. */
function listAt(x: Lists, index: number): Value {
  const { ravel, starts, width, first } = x.data;
  const cut = cuttingsOf(x);
  const known = cut.lists?.[first + index];
  if (known) return known;
  const from = starts ? numberAt(starts, index) : index * width;
  const size = starts ? numberAt(starts, index + 1) - from : width;
  const list = sliceTyped(ravel, from, size, listShape(size));
  const often = cut.count <= Tuning.CutLists && ++cut.reads > 3 * cut.count;
  if (often || size > 4 * Tuning.Short) (cut.lists ??= newValues(cut.count))[first + index] = kept(list);
  return list;
}

/** Where the elements of some lists lie. */
export type Layout = Pick<Segments, 'ravel' | 'starts' | 'width'>;

export const startsIn = ({ starts, width }: Layout, count: number): Typed =>
  starts ?? counting(Kind.I32, count + 1, 0, width);

export const startsOf = ({ data, size }: Lists): Typed => startsIn(data, size);

/** Turns lengths, which have room for one more, into starts. */
export function startsFrom({ size, data }: Typed): Typed {
  const starts = typed(Kind.I32, listShape(size + 1), size + 1, data);
  accumulate(starts, size + 1, 0, 0);
  return starts;
}

/** For as many lists. */
const sameStarts = (a: Typed, b: Typed): boolean => a === b || sameElements(a, b, a.size) === 1;

/** The length that all the lists have, or 0 if they differ. */
export function commonLength({ size, data: { ravel, starts, width } }: Lists): number {
  if (!starts) return width;
  const first = numberAt(starts, 1);
  return first * size === ravel.size && sameStarts(starts, counting(Kind.I32, size + 1, 0, first)) ? first : 0;
}

/** Lists of these lengths, which have room for one more and become the starts. `write` is given those and the ravel. */
export function listsByLengths(
  shape: Shape,
  lengths: Typed,
  kind: TypedKind,
  write: (ravel: Typed, starts: Typed) => void,
  fill?: Value,
): Lists {
  const count = sizeOf(shape);
  checkSize(sumElements(lengths, count, 0));
  const starts = startsFrom(lengths);
  const total = numberAt(starts, count);
  const ravel = newTyped(kind, total, listShape(total), 16);
  write(ravel, starts);
  return lists(shape, ravel, starts, 0, fill);
}

/** The length of each list, as `I32` with room for one more. */
export function lengthsIn({ starts, width }: Layout, count: number, shape?: Shape): Typed {
  const lengths = newTyped(Kind.I32, count, shape, 1);
  if (starts) differences(starts, 0, count, lengths);
  else fillWith(lengths, 0, count, width);
  return lengths;
}

export const lengthsOf = ({ data, size, shape }: Lists): Typed => lengthsIn(data, size, shape);

/** Lists made of the runs of `ravel` that start at `froms` and have these lengths, as `listsByLengths` takes them. */
export function listsOfRuns(
  shape: Shape,
  ravel: Typed,
  froms: Typed,
  lengths: Typed,
  step: 1 | -1,
  fill?: Value,
): Lists {
  const source = widened(ravel);
  return listsByLengths(
    shape,
    lengths,
    source.kind,
    (result, starts) => gatherRuns(result, starts, sizeOf(shape), source, froms, step),
    fill,
  );
}

/** The lists at these indices, which are in range. */
function gatherLists(x: Lists, indices: Typed, shape: Shape): Arr {
  const { ravel, starts, width } = x.data;
  const count = indices.size;
  if (!starts) {
    const source = widened(ravel);
    const result = newTyped(source.kind, count * width, listShape(count * width), 16);
    gatherCells(result, indices, count, source, 1, x.size, width);
    return lists(shape, result, undefined, width, x.fill);
  }
  const froms = newTyped(Kind.I32, count);
  const lengths = newTyped(Kind.I32, count, shape, 1);
  locateRuns(indices, count, starts, x.size, froms, lengths);
  if (sumElements(lengths, count, 0) <= Tuning.LongLists * count)
    return listsOfRuns(shape, ravel, froms, lengths, 1, x.fill);
  // Long lists are shared, not copied.
  const data = newValues(count);
  for (let i = 0; i < count; i++) data[i] = item(x, (numberAt(indices, i) + x.size) % x.size);
  return boxed(shape, data, x.fill);
}

function sliceLists(x: Lists, from: number, count: number, shape: Shape): Arr {
  const { ravel, starts, width } = x.data;
  const first = starts ? numberAt(starts, from) : from * width;
  const size = starts ? numberAt(starts, from + count) - first : count * width;
  const lengths = starts && newTyped(Kind.I32, count, undefined, 1);
  if (lengths) differences(starts, from, count, lengths);
  const part = asTyped(sliceTyped(ravel, first, size, listShape(size)));
  const result = lists(shape, part, lengths && startsFrom(lengths), width, x.fill);
  const cut = cuttingsOf(x);
  if (2 * count > cut.count && 2 * size > ravel.size) Object.assign(result.data, { cut, first: x.data.first + from });
  return result;
}

function moved(x: Lists, move: (x: Arr) => Arr): Arr {
  const places = move(reshaped(counting(Kind.I32, x.size), x.shape)) as Flat;
  return places.size ? gatherLists(x, asIntegers(places), places.shape) : emptyLike(x, places.shape);
}

/** As `spread`. Lists come as one array if they can. */
export function stretched(x: Arr, shape: Shape, repeating: Repeating = 'each'): Arr {
  const size = sizeOf(shape);
  const times = size && size / x.size;
  const move = (source: Arr): Arr => spread(source, shape, size, repeating);
  const held = size >= Tuning.ManyLists ? asLists(x) : undefined;
  if (x.shape.length === shape.length) return held ?? x;
  if (held && held.data.ravel.size * times <= Tuning.RepeatedLists) return moved(held, move);
  return move(x.kind === Kind.Lists ? asBoxed(x) : x);
}

/** `x` as one array, if `layoutOf` allows. */
export function asLists(x: Arr): Lists | undefined {
  if (x.kind === Kind.Lists) return x;
  const layout = layoutOf(x);
  return layout && lists(x.shape, layout.ravel, layout.starts, layout.width, x.fill);
}

/** The elements of `x` end to end, if it has some and they are all short lists of numbers, or all of characters. */
export function layoutOf(x: Arr): Layout | undefined {
  if (x.kind !== Kind.Boxed || !x.size) return x.kind === Kind.Lists ? x.data : undefined;
  const parts = x.data as Flat[];
  const [first] = parts;
  let total = 0;
  let storage: number = Kind.I8;
  let uniform = true;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (!isArray(part) || !isFlat(part) || part.shape.length !== 1 || (part.kind ^ first.kind) & Kind.Text)
      return undefined;
    if (storage < Kind.F64) storage = Math.max(storage, storageFor(part));
    uniform &&= part.size === first.size;
    total += part.size;
  }
  if (total > Tuning.LongLists * x.size || !total) return undefined;
  const ravel = newTyped(kindWith(storage, textIn(first)), total);
  const starts = uniform ? undefined : newTyped(Kind.I32, x.size + 1);
  for (let i = 0, at = 0; i < parts.length; at += parts[i++].size) {
    const part = parts[i];
    if (starts) setNumber(starts, i, at);
    if (isPlain(part)) writeNumbers(part.data, 0, ravel, at, part.size);
    else copyTyped(part, 0, ravel, at, part.size);
  }
  if (starts) setNumber(starts, x.size, total);
  return { ravel, starts, width: uniform ? first.size : 0 };
}

const sameLayout = ({ data: a }: Lists, { data: b }: Lists): boolean =>
  a.starts && b.starts ? sameStarts(a.starts, b.starts) : a.starts === b.starts && a.width === b.width;

function aligned(x: Value, frame: Lists): Value | Tile | undefined {
  if (!isArray(x)) return x;
  const { ravel, starts, width } = frame.data;
  const shape = starts ? ravel.shape : [frame.size, width];
  if (!x.shape.length) {
    const element = item(x, 0);
    if (!isArray(element)) return element;
    const fits = !starts && isFlat(element) && element.shape.length === 1 && element.size === width;
    return fits ? { kind: Kind.Tile, shape, size: ravel.size, data: element } : undefined;
  }
  if (x.shape.length > frame.shape.length || !samePrefix(x.shape, frame.shape, x.shape.length)) return undefined;
  const whole = x.shape.length < frame.shape.length ? stretched(x, frame.shape) : (asLists(x) ?? x);
  if (!isFlat(whole))
    return whole.kind === Kind.Lists && sameLayout(whole, frame) ? reshaped(whole.data.ravel, shape) : undefined;
  if (!starts) return reshaped(whole, listShape(whole.size));
  const source = widened(whole);
  const result = newTyped(source.kind, ravel.size, shape, 16);
  repeatElements(result, lengthsOf(frame), whole.size, source);
  return result;
}
