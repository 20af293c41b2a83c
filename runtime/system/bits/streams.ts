// Between arrays and little-endian streams of bits, which are held as 32-bit words.
import { subtract } from '../../arithmetic/scalar.generated.ts';
import { asArray, items, squeeze } from '../../arrays/elements.ts';
import { newNumbers, newTyped } from '../../arrays/make.ts';
import { sizeOf, withLength } from '../../arrays/shapes.ts';
import { elementsOf, fromNumbers, stored } from '../../arrays/storage.ts';
import { fail } from '../../values/errors.ts';
import { Tuning } from '../../values/tuning.ts';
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
} from '../../values/types.ts';
import { viewOf, type View } from '../../wasm/loader.ts';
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

/** The words as elements of a width from 8 up. */
function elementsIn({ buffer }: Int32Array, width: number, signed: boolean, length: number): View {
  const Types = signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return new (Types[Math.log2(width / 8)] ?? Float64Array)(buffer as ArrayBuffer, 0, length) as View;
}

/** The same for a few elements of a width up to 32. */
function fewElementsIn(words: Int32Array, width: number, signed: boolean, length: number): number[] {
  const data = newNumbers(length);
  for (let i = 0, at = 0; i < length; i++, at += width) {
    const top = words[at >> 5] << (32 - width - at);
    data[i] = signed ? top >> (32 - width) : top >>> (32 - width);
  }
  return data;
}

/**
 * The arrays of doubles that `unpack` has made, in which the sign of a zero is data. In any other it is an accident of
 * storage and optimisation, and is dropped.
 */
const madeOfBits = /* @__PURE__ */ new WeakSet<Arr>();

function checkFits(x: Flat, least: number, most: number, who: string, what: string): void {
  if (x.kind === Kind.Bit) return;
  const data = elementsOf(x);
  for (let i = 0; i < data.length; i++) {
    if (!(data[i] >= least && data[i] <= most && Math.floor(data[i]) === data[i])) expected(who, what, data[i]);
  }
}

/** The elements as a stream that the caller may change. An integer may be signed or unsigned. */
export function pack(array: Arr, width: number, who: string): Int32Array {
  const x = squeeze(array);
  const words = new Int32Array(Math.ceil((x.size * width) / 32));
  if (!x.size) return words;
  if (!isFlat(x)) return expected(who, 'only numbers or only characters', x);
  if (width === 64 && isText(x)) fail(`${who}: characters cannot have width 64`);
  const most = -1 >>> (32 - width);
  if (width < 64) checkFits(x, width === 1 ? 0 : -(most + 1) / 2, most, who, `elements that fit in width ${width}`);
  // A view of a few words costs more than all the rest.
  if (isPlain(x) && width < 64) {
    for (let i = 0, at = 0; i < x.size; i++, at += width) words[at >> 5] |= (x.data[i] & most) << at;
    return words;
  }
  if (width === 1) {
    words.set(viewOf(stored(isText(x) ? (subtract(x, '\0') as Flat) : x, Kind.Bit)).subarray(0, words.length));
    if (x.size % 32) words[words.length - 1] &= ~(-1 << x.size);
    return words;
  }
  const view = elementsIn(words, width, true, x.size);
  view.set(elementsOf(x));
  // Adding 0 would also turn -0 into 0, but may change a NaN.
  if (width === 64 && !madeOfBits.has(x)) for (let i = 0; i < view.length; i++) if (view[i] === 0) view[i] = 0;
  return words;
}

/** Whether any of these doubles is NaN or -0, whose bits its value does not tell. */
function hasHiddenBits(words: Int32Array, size: number): boolean {
  const doubles = elementsIn(words, 64, true, size);
  for (let i = 0; i < size; i++) if (!doubles[i] && words[2 * i + 1]) return true;
  return false;
}

/** The stream as an array with the leading axes of `like`, whose rows have `rowBits` bits. */
export function unpack(words: Int32Array, like: Shape, rowBits: number, { width, type }: Format, who: string): Flat {
  if (rowBits % width) fail(`${who}: a row of ${rowBits} bits cannot be cut into elements of width ${width}`);
  const shape = withLength(like, rowBits / width, like.length - 1);
  const size = sizeOf(shape);
  if (width === 64 && hasHiddenBits(words, size)) {
    // However short it is, since an engine may change a NaN that it puts in an Array.
    const doubles = newTyped(Kind.F64, size, shape);
    viewOf(doubles).set(elementsIn(words, width, true, size));
    madeOfBits.add(doubles);
    return doubles;
  }
  const few = size <= Tuning.Short && width < 64;
  if (width === 1 && !few) {
    const bits = newTyped(Kind.Bit, size, shape);
    viewOf(bits).set(words.subarray(0, Math.ceil(size / 32)));
    return bits;
  }
  const data = (few ? fewElementsIn : elementsIn)(words, width, type === 'i', size);
  const stray = type === 'c' && width === 32 ? data.find((codePoint) => codePoint > MAX_CODE_POINT) : undefined;
  return stray === undefined
    ? fromNumbers(shape, data, type === 'c' ? Kind.Text : 0)
    : expected(who, 'a code point', stray);
}
