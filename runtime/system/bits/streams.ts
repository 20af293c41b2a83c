// Between arrays and little-endian streams of bits, which are held as 32-bit words.
// Long arrays with whole-byte elements are converted by typed arrays, and the rest by shifts.
import { flat, items, listShape, sizeOf, squeeze, toArray } from '../../core/arrays.ts';
import { fail } from '../../core/errors.ts';
import { allocate, allocateRaw, copies, SHORT } from '../../core/storage.ts';
import { Kind, MAX_CODE_POINT } from '../../core/values.ts';
import type { Arr, Flat, FlatKind, Numbers, Shape, Typed, Value } from '../../core/values.ts';
import { asNatural, expected } from '../define.ts';

/** An element's width in bits, and its type: unsigned, integer, character or float. */
export interface Format {
  readonly width: number;
  readonly type: string;
}

export function formatOf(x: Value, who: string): Format {
  const [size, letter, extra] = items(toArray(x));
  const width = asNatural(size ?? x, who);
  const types = width === 1 ? 'u' : width === 64 ? 'f' : width === 8 || width === 16 || width === 32 ? 'iuc' : '';
  if (!types) expected(who, 'an element width of 1, 8, 16, 32 or 64', width);
  const type = letter ?? types[0];
  if (typeof type === 'string' && types.includes(type) && extra === undefined) return { width, type };
  return fail(`${who}: width ${width} can be followed only by one of the characters "${types}"`);
}

export const allocateWords = (count: number): Numbers =>
  count <= SHORT ? new Array<number>(count) : allocateRaw(Kind.Int, count);

/** The words as elements of a width from 8 up. */
function viewOf({ buffer, byteOffset }: Int32Array, width: number, signed: boolean, length: number): Typed {
  const Types = signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return new (Types[Math.log2(width / 8)] ?? Float64Array)(buffer as ArrayBuffer, byteOffset, length) as Typed;
}

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The engine chooses a NaN's bits as it likes, so every NaN is packed as one: CBQN's `0÷0` on x86-64. */
function putNaN(words: Numbers, index: number): void {
  words[2 * index] = 0;
  words[2 * index + 1] = 0xfff80000 | 0;
}

/** The index of the first element that is not an integer from `least` to `most`, or -1. */
const findMisfit = /* @__PURE__ */ copies(5, (data: Numbers, least: number, most: number): number => {
  for (let i = 0; i < data.length; i++) {
    if (!(data[i] >= least && data[i] <= most && Math.floor(data[i]) === data[i])) return i;
  }
  return -1;
});

const packLoops = /* @__PURE__ */ copies(2, (words: Numbers, data: Numbers, width: number): void => {
  const mask = -1 >>> (32 - width);
  for (let i = 0, at = 0; i < data.length; at++) {
    let word = 0;
    for (let shift = 0; shift < 32 && i < data.length; shift += width) word |= (data[i++] & mask) << shift;
    words[at] = word;
  }
});

const unpackLoops = /* @__PURE__ */ copies(2, (data: Numbers, words: Numbers, width: number, signed: boolean): void => {
  const rest = 32 - width;
  for (let i = 0, at = 0; i < data.length; at++) {
    const word = words[at];
    for (let up = rest; up >= 0 && i < data.length; up -= width)
      data[i++] = signed ? (word << up) >> rest : (word << up) >>> rest;
  }
});

/** The elements as a stream that the caller may change. An integer may be signed or unsigned. */
export function pack(x: Arr, width: number, who: string): Numbers {
  const { kind, data } = squeeze(x) as Arr & { data: Numbers };
  if (kind === Kind.Boxed && data.length) expected(who, 'only numbers or only characters', x);
  if (width === 64 && kind & Kind.Text && data.length) fail(`${who}: characters cannot have width 64`);
  const storage = kind & Kind.StorageMask;
  if (width < 64 && storage > (width === 1 ? Kind.Bit : width < 32 ? Kind.Byte : Kind.Int)) {
    const most = -1 >>> (32 - width);
    const at = findMisfit[storage](data, width === 1 ? 0 : -(most + 1) / 2, most);
    if (at >= 0) expected(who, `elements that fit in width ${width}`, data[at]);
  }
  const words = allocateWords(Math.ceil((data.length * width) / 32));
  const short = Array.isArray(words);
  if (width > 1 && !short) {
    const view = viewOf(words as Int32Array, width, true, data.length);
    view.set(data);
    if (width === 64) for (let i = 0; i < view.length; i++) view[i] += 0;
  } else if (width < 64) {
    packLoops[short ? 0 : 1](words, data, width);
  } else {
    for (let i = 0; i < data.length; i++) {
      // Adding 0, here and above, turns -0 into 0.
      float.setFloat64(0, data[i] + 0);
      words[2 * i] = float.getInt32(4);
      words[2 * i + 1] = float.getInt32(0);
    }
  }
  if (width === 64) for (let i = 0; i < data.length; i++) if (data[i] !== data[i]) putNaN(words, i);
  return words;
}

/** The stream as an array with the leading axes of `like`, whose rows have `rowBits` bits. It may keep `words`. */
export function unpack(words: Numbers, like: Shape, rowBits: number, { width, type }: Format, who: string): Flat {
  if (rowBits % width) fail(`${who}: a row of ${rowBits} bits cannot be cut into elements of width ${width}`);
  const shape = like.length > 1 ? [...like.slice(0, -1), rowBits / width] : listShape(rowBits / width);
  const length = sizeOf(shape);
  const signed = type === 'i';
  let storage: FlatKind = width === 64 || (width === 32 && type === 'u') ? Kind.Float : Kind.Int;
  if (!signed && width <= 8) storage = width === 1 ? Kind.Bit : Kind.Byte;
  if (length <= SHORT) storage = Kind.Plain;
  if (width === 32 && signed) return flat(storage, shape, words);
  const data = allocate(storage, length);
  if (width > 1 && length > SHORT && !Array.isArray(words)) {
    (data as Typed).set(viewOf(words as Int32Array, width, signed, length));
  } else if (width < 64) {
    unpackLoops[width === 1 && length > SHORT ? 1 : 0](data, words, width, signed);
  } else {
    for (let i = 0; i < length; i++) {
      float.setInt32(4, words[2 * i]);
      float.setInt32(0, words[2 * i + 1]);
      data[i] = float.getFloat64(0);
    }
  }
  if (type !== 'c') return flat(storage, shape, data);
  const at = width === 32 ? findMisfit[storage](data, 0, MAX_CODE_POINT) : -1;
  if (at >= 0) expected(who, 'a code point', data[at] >>> 0);
  return flat((storage | Kind.Text) as FlatKind, shape, data);
}
