// Making arrays, and the limits on their size.
import { loosen } from '../memory/blocks.ts';
import { heap } from '../memory/heap.ts';
import { allocate } from '../memory/stores.ts';
import { fail } from '../values/errors.ts';
import { tooLarge } from '../values/messages.ts';
import { Born, type Store } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import {
  Kind,
  type Arr,
  type Boxed,
  type Flat,
  type Lists,
  type Nested,
  type Plain,
  type PlainKind,
  type Segments,
  type Shape,
  type Typed,
  type TypedKind,
  type Value,
} from '../values/types.ts';
import { listShape, sizeOf } from './shapes.ts';
import { verifyArray } from './verify.ts';

// A class, because V8 may decide to allocate everything that one object literal makes in its old generation.
class Header {
  declare kind: number;
  declare shape: Shape;
  declare size: number;
  declare data: Arr['data'];
  declare fill: Value | undefined;
  declare born: number;

  constructor(kind: number, shape: Shape, size: number, data: Arr['data'], fill: Value | undefined, born = heap.clock) {
    this.kind = kind;
    this.shape = shape;
    this.size = size | 0;
    this.data = data;
    this.fill = fill;
    this.born = born;
    if (Tuning.Checking) verifyArray(this as Arr);
  }

  static {
    loosen(new Header(Kind.Boxed, [0], 0, [], undefined), { born: Born.Shared });
  }
}

/** `data` is from `newNumbers`. */
export const plain = (kind: PlainKind, shape: Shape, data: number[]): Plain =>
  new Header(kind, shape, data.length, data, undefined) as Plain;

export const typed = (kind: TypedKind, shape: Shape, size: number, store: Store, version = 0): Typed =>
  new Header(kind, shape, size, store, undefined, version) as Typed;

export const boxed = (shape: Shape, data: Value[], fill?: Value): Boxed =>
  new Header(Kind.Boxed, shape, data.length, data, fill) as Boxed;

export function segmented(
  shape: Shape,
  { ravel, starts, width, methods }: Pick<Segments, 'ravel' | 'starts' | 'width' | 'methods'>,
  fill?: Value,
): Lists {
  const data: Segments = { ravel, starts, width, cut: undefined, first: 0, copies: 0, span: undefined, methods };
  return new Header(Kind.Lists, shape, sizeOf(shape), data, fill) as Lists;
}

/** Lists of the same lengths, with other elements. */
export const relisted = ({ shape, data: { starts, width, methods } }: Lists, ravel: Typed, fill?: Value): Lists =>
  segmented(shape, { ravel, starts, width, methods }, fill);

/** The same elements in another shape. */
export const reshaped = <T extends Arr>(x: T, shape: Shape): T =>
  (x.kind === Kind.Boxed && x.shelf
    ? x.part(0, x.size, shape, x.fill)
    : new Header(x.kind, shape, x.size, x.data, x.fill, x.born)) as T;

/** The same elements with another fill. */
export const refilled = (x: Nested, fill: Value | undefined): Nested =>
  new Header(x.kind, x.shape, x.size, x.data, fill) as Nested;

const MAX_TYPED = 2 ** 31 - 1;
/** Beyond this V8 keeps an Array as a hash table. */
export const MAX_BOXED = 2 ** 25;

/** Fails unless an array may have `size` elements: by default, one of numbers or characters. */
export function checkSize(size: number, limit = MAX_TYPED): void {
  if (!(size <= limit)) fail(tooLarge(size, limit));
}

const MAX_HEAP_BYTES = 1.5e9;
const BYTES_PER_ARRAY = 120;

/** Fails before so many small arrays are made that the heap would run out, which JavaScript cannot recover from. */
export function checkNested(glyph: string, arrays: number, elements: number): void {
  if (arrays * BYTES_PER_ARRAY + elements * 8 > MAX_HEAP_BYTES) {
    fail(`${glyph}: out of memory: a result made of ${arrays} arrays is too large`);
  }
}

/**
 * Plain storage, which the caller must write in full. V8 holds every such Array as doubles, and a loop that meets only
 * one kind of Array is several times as fast.
 */
export function newNumbers(length: number): number[] {
  if (!length) return NO_NUMBERS;
  const data = new Array<number>(length | 0);
  data[0] = 0.5;
  return data;
}

const NO_NUMBERS = /* @__PURE__ */ (() => newNumbers(1).slice(1))();

export function newValues(length: number): Value[] {
  if (length > Tuning.Short) checkSize(length, MAX_BOXED);
  return new Array<Value>(length | 0);
}

/** The bytes of a store with room for `size` elements. */
export const bytesFor = (kind: TypedKind, size: number): number =>
  kind ? ((size + 15) >>> 4 || 1) * (8 << (kind & Kind.Storage)) : ((size + 127) >>> 7 || 1) * 16;

/** An array with anything in it, and with room for `slack` more elements. */
export function newTyped(kind: TypedKind, size: number, shape = listShape(size), slack = 0): Typed {
  checkSize(size);
  return typed(kind, shape, size, allocate(bytesFor(kind, size + slack)));
}

/** An array with anything in it, in plain storage if it is short. */
export const newFlat = (kind: TypedKind, size: number, shape = listShape(size)): Flat =>
  size <= Tuning.Short ? plain((kind & Kind.Text) | Kind.Plain, shape, newNumbers(size)) : newTyped(kind, size, shape);
