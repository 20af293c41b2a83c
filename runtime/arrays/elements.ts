// The elements of any array as values, and arrays of values.
import { Tuning } from '../values/tuning.ts';
import {
  codePointOf,
  isArray,
  isFlat,
  Kind,
  toChar,
  type Arr,
  type Boxed,
  type Flat,
  type Lists,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { boxed, checkNested, newNumbers, newValues, plain } from './make.ts';
import { numberAt, numberIn } from './numbers.ts';
import { listShape, UNIT } from './shapes.ts';
import { fromCodePoints, fromNumbers } from './storage.ts';

/** The element at an index into the ravel. It is small enough for V8 to put in line. */
export const item = (x: Arr, index: number): Value =>
  x.kind === Kind.Boxed
    ? x.shelf
      ? x.at(index)
      : x.data[index]
    : x.kind === Kind.Plain
      ? x.data[index]
      : otherItem(x, index);

function otherItem(x: Flat | Lists, index: number): Value {
  if (x.kind < Kind.Plain) return numberAt(x as Typed, index);
  return x.kind === Kind.Lists ? x.data.methods.at(x, index) : toChar(numberIn(x, index));
}

/** The element of `x` that goes with an index into a frame of `count` elements, whose leading axes `x` has. */
export const spreadItem = (x: Arr, index: number, count: number): Value =>
  item(x, x.size === count ? index : x.size === 1 ? 0 : (index / (count / x.size)) | 0);

/** The ravel as values. It may be the array's own storage, so it must not be written. */
export function items(x: Arr): readonly Value[] {
  if (x.kind === Kind.Boxed) return x.data;
  if (x.kind === Kind.Lists) checkNested('A nested array', x.size, Math.min(x.data.ravel.size, x.size * Tuning.Short));
  const values = newValues(x.size);
  for (let i = 0; i < values.length; i++) values[i] = item(x, i);
  return values;
}

/** `x` with a value for each element, and the same fill. */
export const asBoxed = (x: Arr): Boxed =>
  x.kind === Kind.Boxed ? x : boxed(x.shape, items(x) as Value[], prototypeOf(x));

/**
 * An array of these values in the best storage. It may keep `data`.
 * `fill` counts unless there are values and all are numbers or all are characters.
 */
export function fromValues(shape: Shape, data: Value[], fill?: Value): Arr {
  const { length } = data;
  const first = length ? data[0] : fill;
  if (typeof first !== 'number' && typeof first !== 'string') return boxed(shape, data, fill);
  const text = typeof first === 'string';
  for (let i = 1; i < length; i++) {
    if (text ? typeof data[i] !== 'string' : typeof data[i] !== 'number') return boxed(shape, data, fill);
  }
  if (length > Tuning.Short)
    return text ? fromCodePoints(shape, (data as string[]).map(codePointOf)) : fromNumbers(shape, data as number[]);
  const numbers = newNumbers(length);
  for (let i = 0; i < length; i++) numbers[i] = text ? codePointOf(data[i] as string) : (data[i] as number);
  return plain(text ? Kind.PlainText : Kind.Plain, shape, numbers);
}

/** The list `⟨…⟩` of these values. It may keep `data`. */
export const list = (data: Value[]): Arr => fromValues(listShape(data.length), data, data.length ? undefined : 0);

const PAIR = /* @__PURE__ */ listShape(2);
const TRIPLE = /* @__PURE__ */ listShape(3);

/** `⟨a, b⟩`, with no Array but the one that it keeps. */
export function listOfTwo(a: Value, b: Value): Arr {
  if (typeof a !== 'number' || typeof b !== 'number') return typeof a === 'string' ? list([a, b]) : boxed(PAIR, [a, b]);
  const data = newNumbers(2);
  data[0] = a;
  data[1] = b;
  return plain(Kind.Plain, PAIR, data);
}

/** `⟨a, b, c⟩`, likewise. */
export function listOfThree(a: Value, b: Value, c: Value): Arr {
  if (typeof a !== 'number' || typeof b !== 'number' || typeof c !== 'number') {
    return typeof a === 'string' ? list([a, b, c]) : boxed(TRIPLE, [a, b, c]);
  }
  const data = newNumbers(3);
  data[0] = a;
  data[1] = b;
  data[2] = c;
  return plain(Kind.Plain, TRIPLE, data);
}

/** `x` in flat storage if its elements allow. That may change its fill, so it is for reading `x`, not returning it. */
export function squeeze(x: Arr): Arr {
  if (x.kind !== Kind.Boxed) return x;
  const first = x.size ? item(x, 0) : x.fill;
  return typeof first === 'number' || typeof first === 'string' ? fromValues(x.shape, x.data, x.fill) : x;
}

/** An array of this shape with one element, whose fill it gives. */
export function single(shape: Shape, x: Value): Arr {
  if (typeof x !== 'number' && typeof x !== 'string') return boxed(shape, [x], x);
  const data = newNumbers(1);
  data[0] = typeof x === 'number' ? x : codePointOf(x);
  return plain(typeof x === 'number' ? Kind.Plain : Kind.PlainText, shape, data);
}

/** `x` itself, or an atom enclosed. */
export const asArray = (x: Value): Arr => (isArray(x) ? x : single(UNIT, x));

/** Whether any element is an array, which is to say that the depth is over 1. */
export function isDeep(x: Arr): boolean {
  if (x.kind !== Kind.Boxed) return x.kind === Kind.Lists;
  for (let i = 0; i < x.size; i++) if (isArray(item(x, i))) return true;
  return false;
}

/** A value whose numbers and characters, once blanked, make the fill of `x`; undefined if `x` has none. */
export function prototypeOf(x: Value): Value | undefined {
  if (!isArray(x)) return x;
  return !isFlat(x) ? x.fill : x.kind & Kind.Text ? ' ' : 0;
}
