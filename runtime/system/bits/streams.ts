// Between arrays and little-endian streams of bits, which are typed arrays that start at a word.
import { add, modulus } from '../../arithmetic/index.ts';
import { asArray, items, squeeze } from '../../arrays/elements.ts';
import { newTyped } from '../../arrays/make.ts';
import { copyRun } from '../../arrays/move.ts';
import { numberAt, setNumber } from '../../arrays/numbers.ts';
import { sizeOf, withLength } from '../../arrays/shapes.ts';
import { elementsOf, extentOf, shortened, storageFor } from '../../arrays/storage.ts';
import { storeOf } from '../../memory/versions.ts';
import { fail } from '../../values/errors.ts';
import {
  isFlat,
  isPlain,
  isText,
  Kind,
  MAX_CODE_POINT,
  type Arr,
  type Flat,
  type Shape,
  type Value,
  isTyped,
  storageOf,
  type NumberKind,
  type Typed,
} from '../../values/types.ts';
import { viewOf } from '../../wasm/loader.ts';
import { asNatural, expected } from '../define.ts';

/** An element's width in bits, and its type: unsigned, integer, character or float. */
export interface Format {
  readonly width: number;
  readonly type: string;
}

export function formatOf(x: Value, who: string): Format {
  const [size, letter, extra] = items(asArray(x));
  const width = asNatural(size ?? x, who);
  const types = width === 1 ? 'u' : width === 64 ? 'f' : width === 8 || width === 16 || width === 32 ? 'iuc' : '';
  if (!types) expected(who, 'an element width of 1, 8, 16, 32 or 64', width);
  const type = letter ?? types[0];
  if (typeof type === 'string' && types.includes(type) && extra === undefined) return { width, type };
  return fail(`${who}: width ${width} can be followed only by one of the characters "${types}"`);
}

/** The storage whose elements have this width. */
const storageOfWidth = (width: number): NumberKind => (width === 1 ? Kind.Bit : 29 - Math.clz32(width));

/**
 * The arrays of doubles that `unpack` has made, in which the sign of a zero is data. In any other it is an accident of
 * storage and optimisation, and is dropped.
 */
const madeOfBits = /* @__PURE__ */ new WeakSet<Arr>();

function checkFits(x: Flat, width: number, who: string): void {
  const most = -1 >>> (32 - width);
  const least = width === 1 ? 0 : -(most + 1) / 2;
  const data = elementsOf(x);
  for (let i = 0; i < data.length; i++) {
    if (!(data[i] >= least && data[i] <= most && Math.floor(data[i]) === data[i]))
      expected(who, `elements that fit in width ${width}`, data[i]);
  }
}

/** The elements as a stream, which must not be written. An integer may be signed or unsigned. */
export function pack(array: Arr, width: number, who: string): Typed {
  const x = squeeze(array);
  const storage = storageOfWidth(width);
  if (!x.size) return newTyped(storage, 0);
  if (!isFlat(x)) return expected(who, 'only numbers or only characters', x);
  if (width === 64 && isText(x)) fail(`${who}: characters cannot have width 64`);
  const exact = width < 64 || madeOfBits.has(x);
  // A store with no class of size may be a part of another, and start anywhere.
  if (exact && isTyped(x) && storageOf(x) === storage && storeOf(x).bin) return x;
  const fits = storageFor(x) <= storage;
  if (!fits) checkFits(x, width, who);
  const stream = newTyped(storage, x.size);
  if (fits || width === 1 || isPlain(x)) copyRun(x, 0, stream, 0, x.size);
  else viewOf(stream).set(elementsOf(x));
  // Adding 0 would also turn -0 into 0, but may change a NaN.
  for (let i = 0; i < x.size && !exact; i++) if (numberAt(stream, i) === 0) setNumber(stream, i, 0);
  return stream;
}

/** Room for a stream with the leading axes of `like`, whose rows have `rowBits` bits. */
export function newStream(like: Shape, rowBits: number, { width }: Format, who: string): Typed {
  if (rowBits % width) fail(`${who}: a row of ${rowBits} bits cannot be cut into elements of width ${width}`);
  const shape = withLength(like, rowBits / width, like.length - 1);
  return newTyped(storageOfWidth(width), sizeOf(shape), shape);
}

/** Whether any of these doubles is NaN or -0, whose bits its value does not tell. */
function hasHiddenBits(x: Typed): boolean {
  for (let i = 0; i < x.size; i++) if (!numberAt(x, i) && !Object.is(numberAt(x, i), 0)) return true;
  return false;
}

/** The elements of a new stream that has been written. */
export function unpack(stream: Typed, { width, type }: Format, who: string): Flat {
  if (width === 64 && hasHiddenBits(stream)) {
    // However short it is, since an engine may change a NaN that it puts in an Array.
    madeOfBits.add(stream);
    return stream;
  }
  const signed = shortened(stream);
  if (width === 1 || type === 'i' || type === 'f') return signed;
  const numbers = modulus(2 ** width, signed) as Flat;
  if (type === 'u') return numbers;
  if (numbers.size && extentOf(numbers).max > MAX_CODE_POINT)
    expected(who, 'a code point', items(numbers).find((code) => (code as number) > MAX_CODE_POINT) as number);
  return add(numbers, '\0') as Flat;
}
