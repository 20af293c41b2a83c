// The formats of single numbers and characters, such as i32 and c8, and flat arrays as their bytes.
import { item, items, squeeze } from '../../arrays/elements.ts';
import { newTyped } from '../../arrays/make.ts';
import { listShape } from '../../arrays/shapes.ts';
import { elementsOf, extentOf, fromNumbers } from '../../arrays/storage.ts';
import { describe, fail } from '../../values/errors.ts';
import {
  codePointOf,
  isFlat,
  isText,
  isTyped,
  Kind,
  MAX_CODE_POINT,
  type Arr,
  type Flat,
  type Value,
} from '../../values/types.ts';
import { viewOf } from '../../wasm/loader.ts';
import { pack, unpack } from '../bits/streams.ts';
import { expected } from '../define.ts';

export type Bytes = Uint8Array<ArrayBuffer>;

export interface Format {
  /** Signed integer, unsigned integer, float or character. */
  readonly quality: 'i' | 'u' | 'f' | 'c';
  readonly bits: number;
  /** The range of an integer or a code point. */
  readonly least: number;
  readonly most: number;
}

const WIDTHS = { i: [8, 16, 32, 64], u: [1, 8, 16, 32, 64], f: [32, 64], c: [8, 16, 32] };

/** The format with this letter and width, if there is one. */
export function findFormat(quality: Format['quality'], bits: number): Format | undefined {
  if (!WIDTHS[quality].includes(bits)) return undefined;
  const limit = quality === 'c' ? MAX_CODE_POINT : Number.MAX_SAFE_INTEGER;
  const signed = quality === 'i';
  const count = 2 ** (signed ? bits - 1 : bits);
  return { quality, bits, least: signed ? -Math.min(count, limit) : 0, most: Math.min(count - 1, limit) };
}

const show = (integer: number | bigint): string => String(integer).replace('-', '¯');

const fits = ({ quality, least, most }: Format, number: number): boolean =>
  quality === 'f' || (number >= least && number <= most && Math.floor(number) === number);

function misfit({ quality, bits, least, most }: Format, x: Value, who: string, place = ''): never {
  const range = `an integer from ${show(least)} to ${most}`;
  const wanted = quality === 'f' ? 'a number' : quality === 'c' ? `a character up to @+${most}` : range;
  const got = typeof x === 'string' ? `the character @+${codePointOf(x)}` : describe(x);
  return fail(`${who}: expected ${wanted} for ${quality}${bits}, but got ${got}${place}`);
}

/** `x` as a number for C, where ¯0 is 0. */
export const checkNumber = (format: Format, x: Value, who: string): number =>
  typeof x === 'number' && fits(format, x) ? x + 0 : misfit(format, x, who);

/** An integer from C, unless it is too large to be told from its neighbours. */
export function exactInteger(number: number | bigint, who: string): number {
  if (Number.isSafeInteger(Number(number))) return Number(number);
  return fail(
    `${who}: the integer ${show(number)} is 2⋆53 or more in size. A conversion such as i64:i32 gives its bits`,
  );
}

/** The index of the first element that the format cannot hold, or -1. */
function findStray(format: Format, x: Arr): number {
  const text = format.quality === 'c';
  if (!isFlat(x)) return items(x).findIndex((element) => typeof element !== (text ? 'string' : 'number'));
  if (isText(x) !== text) return 0;
  if (format.quality === 'f') return -1;
  if (isTyped(x) && x.kind !== Kind.F64) {
    const { min, max } = extentOf(x);
    if (fits(format, min) && fits(format, max)) return -1;
  }
  const data = elementsOf(x);
  for (let i = 0; i < data.length; i++) if (!fits(format, data[i])) return i;
  return -1;
}

type Elements = Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array | Float32Array;

const isWide = ({ quality, bits }: Format): boolean => bits === 64 && quality !== 'f';

/** Bits and doubles are converted as by `•bit._cast`. */
const isStream = ({ quality, bits }: Format): boolean => bits === 1 || (bits === 64 && quality === 'f');

/** Bytes as elements of any other format. */
function elementsIn({ quality, bits }: Format, buffer: ArrayBuffer, length: number): Elements {
  if (quality === 'f') return new Float32Array(buffer, 0, length);
  const types = quality === 'i' ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return new types[bits >> 4](buffer, 0, length);
}

/** Zeros. Even none have an address, since C may take the null pointer for an absent argument. */
export const newBytes = (size: number): Bytes => new Uint8Array(new ArrayBuffer(size || 1), 0, size);

/** A copy of the elements, which must fill whole bytes. */
export function toBytes(format: Format, array: Arr, who: string): Bytes {
  if (!array.size) return newBytes(0);
  const x = squeeze(array);
  const stray = findStray(format, x);
  if (stray >= 0) misfit(format, item(x, stray), who, ` at index ${stray}`);
  const length = (x.size * format.bits) / 8;
  if (isStream(format)) return new Uint8Array(viewOf(pack(x, format.bits, who)).slice(0, x.size).buffer, 0, length);
  const bytes = newBytes(length);
  const data = elementsOf(x as Flat);
  if (isWide(format)) {
    const wide = new BigInt64Array(bytes.buffer);
    for (let i = 0; i < wide.length; i++) wide[i] = BigInt(data[i]);
    return bytes;
  }
  const elements = elementsIn(format, bytes.buffer, x.size);
  if (format.quality !== 'f') elements.set(data);
  else for (let i = 0; i < data.length; i++) elements[i] = data[i] + 0;
  return bytes;
}

/** A list of the elements in these bytes. */
export function fromBytesOf(format: Format, bytes: Bytes, who: string): Flat {
  const { quality, bits } = format;
  const length = (bytes.length * 8) / bits;
  if (length % 1) fail(`${who}: ${bytes.length * 8} bits cannot be cut into elements of ${quality}${bits}`);
  if (isStream(format)) {
    const stream = newTyped(bits === 1 ? Kind.Bit : Kind.F64, length);
    const { buffer, byteOffset } = viewOf(stream);
    new Uint8Array(buffer, byteOffset).set(bytes);
    return unpack(stream, { width: bits, type: quality }, who);
  }
  // A typed array must start at a multiple of its width.
  const { buffer } = bytes.byteOffset ? bytes.slice() : bytes;
  if (isWide(format)) {
    const wide = new (quality === 'i' ? BigInt64Array : BigUint64Array)(buffer, 0, length);
    const numbers = new Float64Array(length);
    for (let i = 0; i < length; i++) numbers[i] = exactInteger(wide[i], who);
    return fromNumbers(listShape(length), numbers);
  }
  const elements = elementsIn(format, buffer, length);
  const stray = quality === 'c' && bits === 32 ? elements.find((number) => number > MAX_CODE_POINT) : undefined;
  if (stray !== undefined) expected(who, 'a code point for c32', stray);
  return fromNumbers(listShape(length), elements, quality === 'c' ? Kind.Text : 0);
}
