// Single numbers in flat storage.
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

/** The narrowest storage for the first `count` of these numbers. */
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

/** The kind with this storage, which for text is never bits. */
export const kindWith = (storage: number, text: Text): TypedKind => (text ? storage || Kind.I8 : storage) | text;

/** The number or code point at an index into the ravel. */
export function numberAt(x: Typed, index: number): number {
  const { block, start } = x.data;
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
