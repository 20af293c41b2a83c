// Single numbers in flat storage.
import { storeOf } from '../memory/versions.ts';
import {
  isPlain,
  Kind,
  storageOf,
  type Flat,
  type NumberKind,
  type Text,
  type Typed,
  type TypedKind,
} from '../values/types.ts';

/** The narrowest storage for the integers from `min` to `max`. */
export function integerKind(min: number, max: number): NumberKind {
  if (min >= -0x80 && max < 0x80) return min >= 0 && max <= 1 ? Kind.Bit : Kind.I8;
  if (min >= -0x8000 && max < 0x8000) return Kind.I16;
  return min >= -0x80000000 && max <= 0x7fffffff ? Kind.I32 : Kind.F64;
}

export const kindOfNumber = (x: number): NumberKind => ((x | 0) === x ? integerKind(x, x) : Kind.F64);

/** The narrowest storage for the first `count` of these numbers, which V8 must hold as doubles. */
export function narrowestKind(data: ArrayLike<number>, count = data.length): NumberKind {
  let signs = 0;
  let sizes = 0;
  for (let i = 0; i < count; i++) {
    const number = data[i] | 0;
    if (number !== data[i]) return Kind.F64;
    signs |= number;
    sizes |= number ^ (number >> 31);
  }
  return integerKind(signs >> 31, sizes);
}

/** The same for any numbers. In a loop that meets both, V8 turns each Array of doubles into one of objects. */
export function narrowestKindOfAny(data: ArrayLike<number>, count = data.length): NumberKind {
  let signs = 0;
  let sizes = 0;
  for (let i = 0; i < count; i++) {
    const number = data[i] | 0;
    if (number !== data[i]) return Kind.F64;
    signs |= number;
    sizes |= number ^ (number >> 31);
  }
  return integerKind(signs >> 31, sizes);
}

/** The kind with this storage, which for text is never bits. */
export const kindWith = (storage: number, text: Text): TypedKind => (text ? storage || Kind.I8 : storage) | text;

/** The number or code point at an index into the ravel. */
export function numberAt(x: Typed, index: number): number {
  const { block, start } = storeOf(x);
  const { views } = block;
  const at = block.address + start;
  switch (storageOf(x)) {
    case Kind.Bit:
      return (views.i8[at + (index >> 3)] >> (index & 7)) & 1;
    case Kind.I8:
      return views.i8[at + index];
    case Kind.I16:
      return views.i16[(at >>> 1) + index];
    case Kind.I32:
      return views.i32[(at >>> 2) + index];
    default:
      return views.f64[(at >>> 3) + index];
  }
}

export const numberIn = (x: Flat, index: number): number => (isPlain(x) ? x.data[index] : numberAt(x, index));

/** The storage must be able to hold the number. */
export function setNumber(x: Flat, index: number, number: number): void {
  if (isPlain(x)) return void (x.data[index] = number);
  const { block, start } = x.data;
  const { views } = block;
  const at = block.address + start;
  switch (storageOf(x)) {
    case Kind.Bit:
      views.i8[at + (index >> 3)] = (views.i8[at + (index >> 3)] & ~(1 << (index & 7))) | (number << (index & 7));
      break;
    case Kind.I8:
      views.i8[at + index] = number;
      break;
    case Kind.I16:
      views.i16[(at >>> 1) + index] = number;
      break;
    case Kind.I32:
      views.i32[(at >>> 2) + index] = number;
      break;
    default:
      views.f64[(at >>> 3) + index] = number;
  }
}

/** Copies `count` elements, which lie `step` apart, to plain storage. */
export function readNumbers(x: Typed, from: number, data: number[], to: number, count: number, step = 1): number[] {
  const { block, start } = storeOf(x);
  const { i8, i16, i32, f64 } = block.views;
  const at = block.address + start;
  const storage = storageOf(x);
  const end = to + count;
  if (storage === Kind.I8) for (from += at; to < end; from += step) data[to++] = i8[from];
  else if (storage === Kind.I16) for (from += at >>> 1; to < end; from += step) data[to++] = i16[from];
  else if (storage === Kind.I32) for (from += at >>> 2; to < end; from += step) data[to++] = i32[from];
  else if (storage === Kind.F64) for (from += at >>> 3; to < end; from += step) data[to++] = f64[from];
  else for (; to < end; from += step) data[to++] = (i8[at + (from >> 3)] >> (from & 7)) & 1;
  return data;
}

/** Copies `count` elements from plain storage to one that can hold them. */
export function writeNumbers(data: number[], from: number, x: Typed, to: number, count: number): void {
  const { block, start } = x.data;
  const { i8, i16, i32, f64 } = block.views;
  const at = block.address + start;
  const storage = storageOf(x);
  if (storage === Kind.I8) for (let i = 0; i < count; i++) i8[at + to + i] = data[from + i];
  else if (storage === Kind.I16) for (let i = 0; i < count; i++) i16[(at >>> 1) + to + i] = data[from + i];
  else if (storage === Kind.I32) for (let i = 0; i < count; i++) i32[(at >>> 2) + to + i] = data[from + i];
  else if (storage === Kind.F64) for (let i = 0; i < count; i++) f64[(at >>> 3) + to + i] = data[from + i];
  else {
    let byte = i8[at + (to >> 3)] & ~(-1 << (to & 7));
    const end = to + count;
    for (let i = to; i < end; i++) {
      byte |= data[from + i - to] << (i & 7);
      if ((i & 7) < 7) continue;
      i8[at + (i >> 3)] = byte;
      byte = 0;
    }
    if (end & 7) i8[at + (end >> 3)] = (i8[at + (end >> 3)] & (-1 << (end & 7))) | byte;
  }
}
