// Flat arrays in another storage, and to and from JavaScript's arrays.
import {
  convert,
  copyBitRows,
  copyFew,
  countFrom,
  fillBits,
  fillWith,
  findExtent,
  narrowDoubles,
  packBits,
  unpackBits,
} from '../kernels/index.generated.ts';
import { heap } from '../memory/heap.ts';
import { kept, mark, only } from '../memory/lifetimes.ts';
import { addressOf, copyBytes, partOf } from '../memory/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { storeOf } from '../memory/versions.ts';
import {
  bytesIn,
  isPlain,
  Kind,
  storageOf,
  textIn,
  type Flat,
  type NumberKind,
  type Shape,
  type Text,
  type Typed,
  type TypedKind,
} from '../values/types.ts';
import { viewOf, type View } from '../wasm/loader.ts';
import { newNumbers, newTyped, plain, typed } from './make.ts';
import {
  integerKind,
  kindOfNumber,
  kindWith,
  narrowestKind,
  numberAt,
  readNumbers,
  setNumber,
  writeNumbers,
  narrowestKindOfAny,
} from './numbers.ts';
import { listShape, sizeOf } from './shapes.ts';

/** So few numbers are copied twice sooner than a view is made. */
const FEW_NUMBERS = 4 * Tuning.Short;

/** Whether a kernel can reach it at little cost. */
const isNear = ({ data }: Typed): boolean => data.block.address > 0 || (data.bytes <= Tuning.Small && !data.whole);

/** Copies `count` elements to a storage that can hold them. Only a whole array is copied to bits from another storage. */
export function copyTyped(source: Typed, from: number, target: Typed, to: number, count: number): void {
  const storage = storageOf(source);
  if (count <= Tuning.FewCopied) for (let i = 0; i < count; i++) setNumber(target, to + i, numberAt(source, from + i));
  else if (storage !== storageOf(target)) {
    if (storage === Kind.Bit) unpackBits(source, from, target, to, count, 0, 1);
    else if (target.kind === Kind.Bit) packBits(source, count, target);
    else convert(source, from, target, to, count);
  } else if (storage === Kind.Bit) {
    const whole = count > 8 * Tuning.ShortCopy && !((from | to) & 7) ? count & ~7 : 0;
    if (whole) copyBytes(storeOf(source), from >>> 3, target.data, to >>> 3, whole >>> 3);
    if (whole < count) copyBitRows(source, from + whole, 0, target, to + whole, 0, 1, count - whole);
  } else {
    const width = 1 << (storage - 1);
    const near = count * width <= Tuning.ShortCopy && isNear(source) && isNear(target);
    if (near) copyFew(source, from, target, to, count);
    else copyBytes(storeOf(source), from * width, target.data, to * width, count * width);
  }
}

/** `x` in this storage, which must be able to hold it. */
export function stored(x: Flat, storage: NumberKind): Typed {
  if ((x.kind & Kind.Storage) === storage) return x as Typed;
  const result = newTyped(kindWith(storage, textIn(x)), x.size, x.shape);
  if (isPlain(x)) writeNumbers(x.data, 0, result, 0, x.size);
  else copyTyped(x, 0, result, 0, x.size);
  return result;
}

/** A storage that holds `x`. */
export const storageFor = (x: Flat): NumberKind => (isPlain(x) ? narrowestKind(x.data) : storageOf(x));

/** `x` in typed storage that is at least as wide as `least`. */
export const widened = (x: Flat, least: NumberKind = Kind.I8): Typed => stored(x, Math.max(storageFor(x), least));

export const asTyped = (x: Flat): Typed => (isPlain(x) ? widened(x, Kind.Bit) : x);

/** `x` in plain storage if it is short. */
export function shortened(x: Flat): Flat {
  if (x.size > Tuning.Short || isPlain(x)) return x;
  return plain(textIn(x) | Kind.Plain, x.shape, readNumbers(x, 0, newNumbers(x.size), 0, x.size));
}

/** The elements of an array that is not much longer than a short one. They must not be written. */
export const doublesOf = (x: Flat): number[] =>
  isPlain(x) ? x.data : readNumbers(x, 0, newNumbers(x.size), 0, x.size);

export interface Extent {
  readonly min: number;
  readonly max: number;
}

let bounds: Typed | undefined;

/** The least and the greatest of the first `count` numbers, of which there must be one. Both are NaN if any is. */
export function extentOf(x: Flat, count = x.size): Extent {
  if (isPlain(x)) {
    let min = x.data[0];
    let max = min;
    for (let i = 1; i < count; i++) {
      min = Math.min(min, x.data[i]);
      max = Math.max(max, x.data[i]);
    }
    return { min, max };
  }
  bounds ??= kept(newTyped(Kind.F64, 2));
  findExtent(widened(x), count, bounds);
  return { min: numberAt(bounds, 0), max: numberAt(bounds, 1) };
}

/** `x` as 8, 16 or 32-bit integers if it can be, and otherwise as doubles. */
export function asIntegers(x: Flat): Typed {
  if (x.kind !== Kind.F64) return widened(x);
  if (x.size && kindOfNumber(numberAt(x, 0)) === Kind.F64) return x;
  const result = newTyped(Kind.I32, x.size, x.shape);
  return narrowDoubles(x, x.size, result) ? result : x;
}

/** `x` in the best storage for its elements. */
export function narrowed(x: Typed): Flat {
  if (x.size <= Tuning.Short || x.kind === Kind.Bit) return shortened(x);
  const integers = asIntegers(x);
  const storage = storageOf(integers);
  if (storage === Kind.F64 || storage === kindOfNumber(numberAt(integers, x.size - 1))) return integers;
  const { min, max } = extentOf(integers);
  return stored(integers, Math.max(integerKind(min, max), x.kind & Kind.Text ? Kind.I8 : Kind.Bit));
}

/** As `fromNumbers`, for the first `size` of an Array from `newNumbers`. */
export function fromDoubles(shape: Shape, data: number[], size: number, text: Text = 0): Flat {
  if (size <= Tuning.Short) {
    const copy = newNumbers(size);
    for (let i = 0; i < size; i++) copy[i] = data[i];
    return plain(text | Kind.Plain, shape, copy);
  }
  const result = newTyped(kindWith(narrowestKind(data, size), text), size, shape);
  writeNumbers(data, 0, result, 0, size);
  return result;
}

/** A copy of some numbers, or code points, in the best storage. */
export function fromNumbers(shape: Shape, data: ArrayLike<number>, text: Text = 0): Flat {
  const { length } = data;
  if (length <= FEW_NUMBERS) {
    const copy = newNumbers(length);
    for (let i = 0; i < length; i++) copy[i] = data[i];
    return length <= Tuning.Short ? plain(text | Kind.Plain, shape, copy) : fromDoubles(shape, copy, length, text);
  }
  const storage = narrowestKindOfAny(data);
  const result = newTyped(kindWith(storage || Kind.I8, text), length, shape);
  viewOf(result).set(data);
  return storage || text ? result : stored(result, Kind.Bit);
}

export const fromCodePoints = (shape: Shape, data: ArrayLike<number>): Flat => fromNumbers(shape, data, Kind.Text);

/** A copy of some bytes, as numbers or code points from 0 to 255. */
export function fromBytes(bytes: Uint8Array | Uint8ClampedArray, text: Text): Flat {
  const { length } = bytes;
  if (length <= Tuning.Short) return fromNumbers(listShape(length), bytes, text);
  const since = mark();
  const raw = newTyped(kindWith(Kind.I8, text), length);
  viewOf(raw).set(new Int8Array(bytes.buffer, bytes.byteOffset, length));
  const { min, max } = extentOf(raw);
  if (min >= 0) return max > 1 || text ? raw : only(since, stored(raw, Kind.Bit));
  const result = newTyped(kindWith(Kind.I16, text), length);
  viewOf(result).set(bytes);
  return only(since, result);
}

/** The elements, for a loop that makes no array meanwhile. They must not be written. */
export const elementsOf = (x: Flat): ArrayLike<number> =>
  isPlain(x) ? x.data : viewOf(widened(x)).subarray(0, x.size);

/** A copy of the elements that JavaScript may keep. */
export const copyOut = (x: Flat): View => viewOf(widened(x)).slice(0, x.size);

/** A list of `size` integers from `first` on, each `step` more than the last. */
export function counting(kind: NumberKind, size: number, first = 0, step = 1): Typed {
  const result = newTyped(kind || Kind.I8, size);
  countFrom(result, size, first, step);
  return result;
}

/** A list of `size` times one number, for use as a table. */
export function filled(kind: TypedKind, size: number, number: number, shape = listShape(size)): Typed {
  const result = newTyped(kind, size, shape);
  if (kind === Kind.Bit) fillBits(result, 0, size, number, 1, 0);
  else if (size) fillWith(result, 0, size, number);
  return result;
}

/** An array of this shape whose every element is one number, or one code point. */
export function repeated(shape: Shape, number: number, text: Text = 0): Flat {
  const size = sizeOf(shape);
  if (size > Tuning.Short) return filled(kindWith(kindOfNumber(number), text), size, number, shape);
  const data = newNumbers(size);
  for (let i = 0; i < size; i++) data[i] = number;
  return plain(text | Kind.Plain, shape, data);
}

/** The `size` elements from ravel index `from` where they lie, if a store can start there. */
export function viewTyped(x: Typed, from: number, size: number, shape: Shape): Typed | undefined {
  if (!from && x.data.history) return typed(x.kind, shape, size, x.data, x.born);
  if ((!x.kind && from & 31) || bytesIn(x, from) >= 2 ** 30) return undefined;
  // Otherwise each part would be brought in by itself.
  BQN_SIMD: if (x.data.bin && heap.arena) addressOf(x);
  const store = x.data;
  const offset = bytesIn(x, from) | 0;
  const bytes = store.history ? store.bytes - offset : x.kind ? bytesIn(x, size) : Math.ceil(size / 32) * 4;
  return typed(x.kind, shape, size, partOf(store, offset, bytes), x.born);
}

/** The same elements. They are a view unless that would keep far more alive than it shows. */
export function sliceTyped(x: Typed, from: number, size: number, shape: Shape): Flat {
  if (size <= Tuning.Short)
    return plain(textIn(x) | Kind.Plain, shape, readNumbers(x, from, newNumbers(size), 0, size));
  const view = 4 * bytesIn(x, size) >= (x.data.whole ?? x.data).bytes && viewTyped(x, from, size, shape);
  if (view) return view;
  const result = newTyped(x.kind, size, shape);
  copyTyped(x, from, result, 0, size);
  return result;
}
