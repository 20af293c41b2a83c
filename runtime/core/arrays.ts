// Making arrays and reading their elements.
import { allocate, narrowestKind, SHORT } from './storage.ts';
import {
  codePointOf,
  isArray,
  isNumeric,
  Kind,
  toChar,
  type Arr,
  type ArrayKind,
  type Boxed,
  type Data,
  type Flat,
  type FlatKind,
  type Numbers,
  type Shape,
  type Typed,
  type Value,
} from './values.ts';

// A class, because V8 may decide to allocate everything that one object literal makes in its old generation.
class Stored {
  declare kind: ArrayKind;
  declare shape: Shape;
  declare data: Data;
  declare fill: Value | undefined;

  constructor(kind: ArrayKind, shape: Shape, data: Data, fill: Value | undefined) {
    this.kind = kind;
    this.shape = shape;
    this.data = data;
    this.fill = fill;
  }
}

export const UNIT: Shape = [];

const listShapes = /* @__PURE__ */ Array.from({ length: SHORT + 1 }, (_, length): Shape => [length]);

/** `[length]`, shared among short lists. */
export const listShape = (length: number): Shape => (length <= SHORT ? listShapes[length] : [length]);

export const flat = (kind: FlatKind, shape: Shape, data: Numbers): Flat =>
  new Stored(kind, shape, data, undefined) as Flat;

export const boxed = (shape: Shape, data: Value[], fill?: Value): Boxed =>
  new Stored(Kind.Boxed, shape, data, fill) as Boxed;

/** An array with the kind and fill of `x`. */
export const like = (x: Arr, shape: Shape, data: Data): Arr => new Stored(x.kind, shape, data, x.fill) as Arr;

export const shapeOf = (x: Value): Shape => (isArray(x) ? x.shape : UNIT);

/** The product of the lengths from axis `from` up to axis `to`. */
export function sizeOf(shape: Shape, from = 0, to = shape.length): number {
  let size = 1;
  for (let axis = from; axis < to; axis++) size *= shape[axis];
  // Lengths whose product overflows give NaN when a later one is 0.
  return size || 0;
}

/** Whether two shapes are equal on their first `rank` axes. */
export function samePrefix(a: Shape, b: Shape, rank: number): boolean {
  for (let axis = 0; axis < rank; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export const sameShape = (a: Shape, b: Shape): boolean =>
  a === b || (a.length === b.length && samePrefix(a, b, a.length));

/** The element at an index into the ravel. Each case has a load of its own, so that each sees one storage. */
export function item(x: Arr, index: number): Value {
  switch (x.kind) {
    case Kind.Boxed:
      return x.data[index];
    case Kind.Plain:
      return x.data[index];
    case Kind.Int:
      return x.data[index];
    case Kind.Bit:
    case Kind.Byte:
      return x.data[index];
    case Kind.Float:
      return x.data[index];
    case Kind.PlainText:
      return toChar(x.data[index]);
    default:
      return toChar(x.data[index]);
  }
}

/** The ravel as values. It may be the array's own storage, so it must not be written. */
export function items(x: Arr): readonly Value[] {
  if (x.kind === Kind.Boxed || x.kind === Kind.Plain) return x.data as Value[];
  const values = allocate(Kind.Boxed, x.data.length);
  for (let i = 0; i < values.length; i++) values[i] = item(x, i);
  return values;
}

/** Numbers, or code points if `text` is `Kind.Text`, copied to the narrowest typed storage. */
export function pack(shape: Shape, data: ArrayLike<number>, text: Kind.Text | 0 = 0): Flat {
  const storage = narrowestKind(data);
  const kind = (text ? Math.max(storage, Kind.Byte) | text : storage) as FlatKind;
  const packed = allocate(kind, data.length) as Typed;
  packed.set(data);
  return flat(kind, shape, packed);
}

/** An array of these numbers in the best storage. It may keep `data`. */
export const fromNumbers = (shape: Shape, data: number[]): Flat =>
  data.length <= SHORT ? flat(Kind.Plain, shape, data) : pack(shape, data);

/** An array of these code points in the best storage. It may keep `data`. */
export const fromCodePoints = (shape: Shape, data: number[]): Flat =>
  data.length <= SHORT ? flat(Kind.PlainText, shape, data) : pack(shape, data, Kind.Text);

/**
 * An array of these values in the best storage. It may keep `data`.
 * `fill` counts unless there are values and all are numbers or all are characters.
 */
export function fromValues(shape: Shape, data: Value[], fill?: Value): Arr {
  const length = data.length;
  const first = length ? data[0] : fill;
  let i = 0;
  if (typeof first === 'number') {
    while (i < length && typeof data[i] === 'number') i++;
    if (i === length) return fromNumbers(shape, data as number[]);
  } else if (typeof first === 'string') {
    while (i < length && typeof data[i] === 'string') i++;
    if (i === length) return fromCodePoints(shape, (data as string[]).map(codePointOf));
  }
  return boxed(shape, data, fill);
}

/** The list `⟨…⟩` of these values. It may keep `data`. */
export const list = (data: Value[]): Arr => fromValues(listShape(data.length), data, data.length ? undefined : 0);

/** `x` in flat storage if its elements allow. That may change its fill, so it is for reading `x`, not returning it. */
export const squeeze = (x: Arr): Arr => (x.kind === Kind.Boxed ? fromValues(x.shape, x.data, x.fill) : x);

/** `x` itself, or an atom as an array of rank 0. */
export const toArray = (x: Value): Arr => (isArray(x) ? x : fromValues(UNIT, [x]));

/** A value whose numbers and characters, once blanked, make the fill of `x`; undefined if `x` has none. */
export function prototypeOf(x: Value): Value | undefined {
  if (!isArray(x)) return x;
  if (x.kind === Kind.Boxed) return x.fill;
  return isNumeric(x) ? 0 : ' ';
}

/** `x` with 0 for each number and a space for each character; undefined if it holds anything else. */
export function blank(x: Value | undefined): Value | undefined {
  if (!isArray(x)) return typeof x === 'number' ? 0 : typeof x === 'string' ? ' ' : undefined;
  if (x.kind !== Kind.Boxed) return like(x, x.shape, allocate(x.kind, x.data.length).fill(isNumeric(x) ? 0 : 32));
  const data = x.data.map(blank);
  return data.includes(undefined) ? undefined : boxed(x.shape, data as Value[], x.fill);
}

/** The fill element of `x`, if it has one. */
export const fillOf = (x: Value): Value | undefined => blank(prototypeOf(x));
