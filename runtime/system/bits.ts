// •bit. Arguments are packed into a stream of 32-bit words, worked on there, and unpacked to the result's width.
import { flat, items, listShape, samePrefix, sameShape, shapeOf, squeeze, toArray } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import { derived, modifier } from '../core/functions.ts';
import { namespaceOf } from '../core/namespaces.ts';
import { allocate, SHORT } from '../core/storage.ts';
import { isText, Kind, MAX_CODE_POINT, type Arr, type FlatKind, type Fn } from '../core/values.ts';
import type { Numbers, Shape, Value } from '../core/values.ts';
import { asNatural, expected, named, needsLeft, takesNoLeft } from './define.ts';

/** An element's width in bits, and its type: unsigned, integer, character or float. */
interface Format {
  readonly width: number;
  readonly type: string;
}

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function formatOf(x: Value, who: string): Format {
  const [size, letter, extra] = items(toArray(x));
  const width = asNatural(size ?? x, who);
  const types = width === 1 ? 'u' : width === 64 ? 'f' : width === 8 || width === 16 || width === 32 ? 'iuc' : '';
  if (!types) expected(who, 'an element width of 1, 8, 16, 32 or 64', width);
  const type = letter ?? types[0];
  if (typeof type === 'string' && types.includes(type) && extra === undefined) return { width, type };
  return fail(`${who}: width ${width} can be followed only by one of the characters "${types}"`);
}

const allocateWords = (count: number): Numbers => allocate(count <= SHORT ? Kind.Plain : Kind.Int, count);

/** The elements as a little-endian stream of bits. An integer may be signed or unsigned. */
function pack(x: Arr, width: number, who: string): Numbers {
  const { kind, data } = squeeze(x) as Arr & { data: Numbers };
  if (kind === Kind.Boxed && data.length) expected(who, 'only numbers or only characters', x);
  const words = allocateWords(Math.ceil((data.length * width) / 32));
  if (width === 64) {
    if (isText(squeeze(x)) && data.length) fail(`${who}: characters cannot have width 64`);
    for (let i = 0; i < data.length; i++) {
      float.setFloat64(0, data[i] + 0);
      words[2 * i] = float.getInt32(4);
      words[2 * i + 1] = float.getInt32(0);
    }
    return words;
  }
  const mask = -1 >>> (32 - width);
  const least = width === 1 ? 0 : -(mask + 1) / 2;
  for (let i = 0, at = 0; i < data.length; at++) {
    let word = 0;
    for (let shift = 0; shift < 32 && i < data.length; shift += width) {
      const element = data[i++];
      if (!(element >= least && element <= mask && Math.floor(element) === element)) {
        expected(who, `elements that fit in width ${width}`, element);
      }
      word |= (element & mask) << shift;
    }
    words[at] = word;
  }
  return words;
}

/** The stream as an array with the leading axes of `like`, whose rows have `rowBits` bits. */
function unpack(words: Numbers, like: Shape, rowBits: number, { width, type }: Format, who: string): Value {
  if (rowBits % width) fail(`${who}: a row of ${rowBits} bits cannot be cut into elements of width ${width}`);
  const shape = like.length > 1 ? [...like.slice(0, -1), rowBits / width] : listShape(rowBits / width);
  const length = shape.reduce((a, b) => a * b);
  let kind = width === 64 || (width === 32 && type === 'u') ? Kind.Float : Kind.Int;
  if (type !== 'i' && width <= 8) kind = width === 1 ? Kind.Bit : Kind.Byte;
  kind = (length <= SHORT ? Kind.Plain : kind) | (type === 'c' ? Kind.Text : 0);
  const data = allocate(kind as FlatKind, length);
  for (let i = 0, at = 0; i < length; at++) {
    if (width === 64) {
      float.setInt32(4, words[at++]);
      float.setInt32(0, words[at]);
      data[i++] = float.getFloat64(0);
      continue;
    }
    for (let shift = 32 - width; shift >= 0 && i < length; shift -= width) {
      const top = words[at] << shift;
      const element = type === 'i' ? top >> (32 - width) : top >>> (32 - width);
      if (type === 'c' && element > MAX_CODE_POINT) expected(who, 'a code point', element);
      data[i++] = element;
    }
  }
  return flat(kind as FlatKind, shape, data);
}

const rowLength = ({ shape }: Arr): number => shape[shape.length - 1] ?? 1;

/** A 1-modifier that reads its operand once, when it is applied. A fault in the operand is reported by the call. */
function bitModifier(name: string, prepare: (operand: Value, who: string) => Fn): Fn {
  const who = `•bit.${name}`;
  const self: Fn = modifier(1, (operand) => {
    let run: Fn | undefined;
    return derived((x, w) => (run ??= prepare(operand, who))(x, w), [operand, self]);
  });
  return named(who, self);
}

export const bitCast = /* @__PURE__ */ bitModifier('_cast', (operand, who) => {
  if (!sameShape(shapeOf(operand), [2])) expected(who, 'a list of two formats as the operand', operand);
  const [from, to] = items(operand as Arr).map((format) => formatOf(format, who));
  return (x, w) => {
    if (w !== undefined) takesNoLeft(who);
    if (!shapeOf(x).length) expected(who, 'an array of rank 1 or more', x);
    return unpack(pack(x as Arr, from.width, who), shapeOf(x), rowLength(x as Arr) * from.width, to, who);
  };
});

/** An operation on 32-bit words. One on integers has a form for wider ones too. */
interface Operation {
  readonly arguments: 1 | 2;
  readonly word: (x: number, w: number) => number;
  readonly wide?: (x: bigint, w: bigint) => bigint;
}

/** One operation input, repeated to fill `count` words. */
function extend(words: Numbers, width: number, count: number): Numbers {
  for (let filled = width; filled < 32; filled *= 2) words[0] |= words[0] << filled;
  const repeated = allocateWords(count);
  for (let i = 0; i < count; i++) repeated[i] = words[i % words.length];
  return repeated;
}

/** Leaves the result in `x`. */
function apply({ word, wide }: Operation, width: number, x: Numbers, w: Numbers): void {
  if (!wide || width === 32) {
    for (let i = 0; i < x.length; i++) x[i] = word(x[i], w[i]) | 0;
  } else if (width < 32) {
    for (let i = 0; i < x.length; i++) {
      let result = 0;
      for (let at = 0; at < 32; at += width) result |= (word(x[i] >> at, w[i] >> at) & ((1 << width) - 1)) << at;
      x[i] = result;
    }
  } else {
    const count = width / 32;
    for (let start = 0; start < x.length; start += count) {
      let [a, b] = [0n, 0n];
      for (let i = start + count; i-- > start;)
        [a, b] = [(a << 32n) | BigInt(x[i] >>> 0), (b << 32n) | BigInt(w[i] >>> 0)];
      for (let i = 0, result = wide(a, b); i < count; i++, result >>= 32n)
        x[start + i] = Number(BigInt.asIntN(32, result));
    }
  }
}

const bitOperation = (name: string, operation: Operation): Fn =>
  bitModifier(name, (operand, who) => {
    const given = items(toArray(operand));
    if (shapeOf(operand).length > 1 || !given.length || given.length > 2 + operation.arguments) {
      expected(who, `1 to ${2 + operation.arguments} widths as the operand`, operand);
    }
    const widths = [0, 1, 2, 3].map((i) => asNatural(given[Math.min(i, given.length - 1)], who));
    const [width, , rightWidth, leftWidth] = widths;
    const [result] = widths.slice(1).map((size) => formatOf(size, who));
    const least = operation.wide ? 8 : 1;
    if (width < least || width > 2 ** 16 || width & (width - 1)) {
      expected(who, `an operation width that is a power of two from ${least} to 65536`, width);
    }
    return (x, w) => {
      if ((w === undefined) !== (operation.arguments === 1)) (w === undefined ? needsLeft : takesNoLeft)(who);
      const right = toArray(x);
      const left = w === undefined ? right : toArray(w);
      const rightBits = rowLength(right) * rightWidth;
      const leftBits = rowLength(left) * leftWidth;
      let rightWords = pack(right, rightWidth, who);
      let leftWords = w === undefined ? rightWords : pack(left, leftWidth, who);
      let [shape, rowBits] = [right.shape, rightBits];
      if (leftBits !== rightBits || !sameRows(left.shape, right.shape)) {
        if (left.shape.length <= 1 && leftBits === width && right.shape.length) {
          leftWords = extend(leftWords, width, rightWords.length);
        } else if (right.shape.length <= 1 && rightBits === width) {
          rightWords = extend(rightWords, width, leftWords.length);
          [shape, rowBits] = [left.shape, leftBits];
        } else {
          fail(`${who}: the bits of shapes ${showShape(left.shape)} and ${showShape(right.shape)} do not pair up`);
        }
      }
      if (!shape.length) expected(who, 'an array of rank 1 or more', x);
      if (rowBits % width) fail(`${who}: a row of ${rowBits} bits cannot be cut into operations of width ${width}`);
      apply(operation, width, rightWords, leftWords);
      return unpack(rightWords, shape, rowBits, result, who);
    };
  });

const sameRows = (a: Shape, b: Shape): boolean => a.length === b.length && samePrefix(a, b, a.length - 1);

export const bitNot = /* @__PURE__ */ bitOperation('_not', { arguments: 1, word: (x) => ~x });
export const bitNeg = /* @__PURE__ */ bitOperation('_neg', { arguments: 1, word: (x) => -x, wide: (x) => -x });
export const bitAnd = /* @__PURE__ */ bitOperation('_and', { arguments: 2, word: (x, w) => w & x });
export const bitOr = /* @__PURE__ */ bitOperation('_or', { arguments: 2, word: (x, w) => w | x });
export const bitXor = /* @__PURE__ */ bitOperation('_xor', { arguments: 2, word: (x, w) => w ^ x });
export const bitAdd = /* @__PURE__ */ bitOperation('_add', {
  arguments: 2,
  word: (x, w) => w + x,
  wide: (x, w) => w + x,
});
export const bitSub = /* @__PURE__ */ bitOperation('_sub', {
  arguments: 2,
  word: (x, w) => w - x,
  wide: (x, w) => w - x,
});
export const bitMul = /* @__PURE__ */ bitOperation('_mul', {
  arguments: 2,
  word: (x, w) => Math.imul(w, x),
  wide: (x, w) => w * x,
});

export const systemBit = /* @__PURE__ */ namespaceOf({
  _cast: bitCast,
  _not: bitNot,
  _neg: bitNeg,
  _and: bitAnd,
  _or: bitOr,
  _xor: bitXor,
  _add: bitAdd,
  _sub: bitSub,
  _mul: bitMul,
});
