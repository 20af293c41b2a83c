// •bit. Arguments are packed into a stream of 32-bit words, worked on there, and unpacked to the result's width.
import { asArray, items } from '../../arrays/elements.ts';
import { samePrefix, sameShape, shapeOf } from '../../arrays/shapes.ts';
import { fail, showShape } from '../../values/errors.ts';
import { derived, modifier } from '../../values/functions.ts';
import { namespaceOf } from '../../values/namespaces.ts';
import type { Arr, Fn, Shape, Value } from '../../values/types.ts';
import { asNatural, expected, named, needsLeft, takesNoLeft } from '../define.ts';
import { formatOf, pack, unpack, type Format } from './streams.ts';

const rowLength = ({ shape }: Arr): number => shape[shape.length - 1] ?? 1;

/** The function that a modifier makes of its operand. `who` names the modifier in messages. */
type Prepare = (operand: Value, who: string) => Fn;

/** A 1-modifier that reads its operand once, when it is applied. A fault in the operand is reported by the call. */
function bitModifier(name: string, prepare: Prepare, prepareUndo?: Prepare): Fn {
  const who = `•bit.${name}`;
  const self: Fn = modifier(1, (operand) => {
    let run: Fn | undefined;
    let undo: Fn | undefined;
    const result = derived((x, w) => (run ??= prepare(operand, who))(x, w), [operand, self]);
    if (prepareUndo) result.undo = (x, w) => (undo ??= prepareUndo(operand, who))(x, w);
    return result;
  });
  return named(who, self);
}

function formatsOf(operand: Value, who: string): Format[] {
  if (!sameShape(shapeOf(operand), [2])) expected(who, 'a list of two formats as the operand', operand);
  return items(operand as Arr).map((format) => formatOf(format, who));
}

function cast([from, to]: Format[], who: string): Fn {
  return (x, w) => {
    if (w !== undefined) takesNoLeft(who);
    if (!shapeOf(x).length) expected(who, 'an array of rank 1 or more', x);
    return unpack(pack(x as Arr, from.width, who), shapeOf(x), rowLength(x as Arr) * from.width, to, who);
  };
}

export const bitCast = /* @__PURE__ */ bitModifier(
  '_cast',
  (operand, who) => cast(formatsOf(operand, who), who),
  (operand, who) => cast(formatsOf(operand, who).reverse(), who),
);

/** An operation on 32-bit words. One on integers has a form for wider ones too. */
interface Operation {
  readonly arguments: 1 | 2;

  readonly word: (x: number, w: number) => number;
  readonly wide?: (x: bigint, w: bigint) => bigint;
}

/** One operation input, repeated to fill `count` words. */
function extend(words: Int32Array, width: number, count: number): Int32Array {
  for (let filled = width; filled < 32; filled *= 2) words[0] |= words[0] << filled;
  const repeated = new Int32Array(count);
  for (let i = 0; i < count; i++) repeated[i] = words[i % words.length];
  return repeated;
}

/** Leaves the result in `x`. */
function apply({ word, wide }: Operation, width: number, x: Int32Array, w: Int32Array): void {
  if (!wide || width === 32) {
    for (let i = 0; i < x.length; i++) x[i] = word(x[i], w[i]);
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
    const given = items(asArray(operand));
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
      const right = asArray(x);
      const left = w === undefined ? right : asArray(w);
      const rightBits = rowLength(right) * rightWidth;
      const leftBits = rowLength(left) * leftWidth;
      let rightWords = pack(right, rightWidth, who);
      let leftWords = w === undefined ? rightWords : pack(left, leftWidth, who);
      let { shape } = right;
      let rowBits = rightBits;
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
