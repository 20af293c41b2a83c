// •bit. Arguments are packed into a stream of 32-bit words, worked on there, and unpacked to the result's width.
import { asArray, items } from '../../arrays/elements.ts';
import { typed } from '../../arrays/make.ts';
import { numberAt } from '../../arrays/numbers.ts';
import { samePrefix, sameShape, shapeOf, listShape } from '../../arrays/shapes.ts';
import { filled, stored } from '../../arrays/storage.ts';
import { mark, only, kept } from '../../memory/lifetimes.ts';
import { copyBytes } from '../../memory/stores.ts';
import { cycle } from '../../primitives/reshape.ts';
import { fail, showShape } from '../../values/errors.ts';
import { derived, modifier } from '../../values/functions.ts';
import { namespaceOf } from '../../values/namespaces.ts';
import { type Arr, type Fn, type Shape, type Value, bytesIn, Kind, type Flat, type Typed } from '../../values/types.ts';
import { asNatural, expected, named, needsLeft, takesNoLeft } from '../define.ts';
import { formatOf, pack, unpack, type Format, newStream } from './streams.ts';

const rowLength = ({ shape }: Arr): number => shape[shape.length - 1] ?? 1;

/** The function that a modifier makes of its operand. `who` names the modifier in messages. */
type Prepare = (operand: Value, who: string) => Fn;

/** A 1-modifier that reads an operand once, however often it is applied to that. A fault in it is reported by the call. */
function bitModifier(name: string, prepare: Prepare, prepareUndo?: Prepare): Fn {
  const who = `•bit.${name}`;
  let last: Fn | undefined;
  const self: Fn = modifier(1, (operand) => {
    if (last?.parts?.[0] === operand) return last;
    let run: Fn | undefined;
    let undo: Fn | undefined;
    last = derived((x, w) => (run ??= prepare(operand, who))(x, w), [kept(operand), self]);
    if (prepareUndo) last.undo = (x, w) => (undo ??= prepareUndo(operand, who))(x, w);
    return last;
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
    const since = mark();
    const source = pack(x as Arr, from.width, who);
    const result = newStream(shapeOf(x), rowLength(x as Arr) * from.width, to, who);
    copyBytes(source.data, 0, result.data, 0, Math.ceil(bytesIn(result, result.size)));
    return only(since, unpack(result, to, who));
  };
}

export const bitCast = /* @__PURE__ */ bitModifier(
  '_cast',
  (operand, who) => cast(formatsOf(operand, who), who),
  (operand, who) => cast(formatsOf(operand, who).reverse(), who),
);

/** Those from `Neg` on are of integers, which have a width. */
// prettier-ignore
const enum Operation { Not, And, Or, Xor, Neg, Add, Sub, Mul }

function onWords(operation: Operation, w: number, x: number): number {
  if (operation === Operation.Xor) return w ^ x;
  if (operation < Operation.Xor) return operation === Operation.And ? w & x : operation === Operation.Or ? w | x : ~x;
  if (operation === Operation.Mul) return Math.imul(w, x);
  return (operation === Operation.Add ? w + x : operation === Operation.Sub ? w - x : -x) | 0;
}

const onWide = (operation: Operation, w: bigint, x: bigint): bigint =>
  operation === Operation.Mul ? w * x : operation === Operation.Add ? w + x : operation === Operation.Sub ? w - x : -x;

/** How many words a stream touches. */
const wordsIn = (x: Typed): number => Math.ceil(bytesIn(x, x.size) / 4) | 0;

/** One operation input, repeated to be as long as `like`. */
function extend({ data, born }: Typed, width: number, like: Typed): Typed {
  const size = Math.ceil(width / 32);
  const words = typed(Kind.I32, listShape(size), size, data, born);
  if (width >= 32) return stored(cycle(words, listShape(wordsIn(like)), wordsIn(like)) as Flat, Kind.I32);
  let word = numberAt(words, 0) & ((1 << width) - 1);
  for (; width < 32; width *= 2) word |= word << width;
  return filled(Kind.I32, wordsIn(like), word);
}

/** Where a stream starts among the words of its buffer. */
const firstWord = ({ data }: Typed): number => (data.block.address + data.start) >> 2;

function apply(operation: Operation, width: number, right: Typed, left: Typed, target: Typed): void {
  const x = right.data.block.views.i32;
  const w = left.data.block.views.i32;
  const result = target.data.block.views.i32;
  const i = firstWord(right);
  const j = firstWord(left);
  const to = firstWord(target);
  const count = wordsIn(target);
  if (operation < Operation.Neg || width === 32) {
    for (let k = 0; k < count; k++) result[to + k] = onWords(operation, w[j + k], x[i + k]);
  } else if (width < 32) {
    for (let k = 0; k < count; k++) {
      let lanes = 0;
      for (let at = 0; at < 32; at += width)
        lanes |= (onWords(operation, w[j + k] >> at, x[i + k] >> at) & ((1 << width) - 1)) << at;
      result[to + k] = lanes;
    }
  } else {
    for (let start = 0, end = width / 32; start < count; start = end, end += width / 32) {
      let [a, b] = [0n, 0n];
      for (let k = end; k-- > start;)
        [a, b] = [(a << 32n) | BigInt(w[j + k] >>> 0), (b << 32n) | BigInt(x[i + k] >>> 0)];
      for (let k = start, whole = onWide(operation, a, b); k < end; k++, whole >>= 32n)
        result[to + k] = Number(BigInt.asIntN(32, whole));
    }
  }
}

const bitOperation = (name: string, operation: Operation): Fn =>
  bitModifier(name, (operand, who) => {
    const monadic = operation === Operation.Not || operation === Operation.Neg;
    const most = monadic ? 3 : 4;
    const given = items(asArray(operand));
    if (shapeOf(operand).length > 1 || !given.length || given.length > most) {
      expected(who, `1 to ${most} widths as the operand`, operand);
    }
    const widths = [0, 1, 2, 3].map((i) => asNatural(given[Math.min(i, given.length - 1)], who));
    const [width, , rightWidth, leftWidth] = widths;
    const [result] = widths.slice(1).map((size) => formatOf(size, who));
    const least = operation < Operation.Neg ? 1 : 8;
    if (width < least || width > 2 ** 16 || width & (width - 1)) {
      expected(who, `an operation width that is a power of two from ${least} to 65536`, width);
    }
    return (x, w) => {
      if ((w === undefined) !== monadic) (w === undefined ? needsLeft : takesNoLeft)(who);
      const right = asArray(x);
      const left = w === undefined ? right : asArray(w);
      const rightBits = rowLength(right) * rightWidth;
      const leftBits = rowLength(left) * leftWidth;
      const since = mark();
      let rightWords = pack(right, rightWidth, who);
      let leftWords = w === undefined ? rightWords : pack(left, leftWidth, who);
      let { shape } = right;
      let rowBits = rightBits;
      if (leftBits !== rightBits || !sameRows(left.shape, right.shape)) {
        if (left.shape.length <= 1 && leftBits === width && right.shape.length) {
          leftWords = extend(leftWords, width, rightWords);
        } else if (right.shape.length <= 1 && rightBits === width) {
          rightWords = extend(rightWords, width, leftWords);
          [shape, rowBits] = [left.shape, leftBits];
        } else {
          fail(`${who}: the bits of shapes ${showShape(left.shape)} and ${showShape(right.shape)} do not pair up`);
        }
      }
      if (!shape.length) expected(who, 'an array of rank 1 or more', x);
      if (rowBits % width) fail(`${who}: a row of ${rowBits} bits cannot be cut into operations of width ${width}`);
      const target = newStream(shape, rowBits, result, who);
      apply(operation, width, rightWords, leftWords, target);
      return only(since, unpack(target, result, who));
    };
  });

const sameRows = (a: Shape, b: Shape): boolean => a.length === b.length && samePrefix(a, b, a.length - 1);

export const bitNot = /* @__PURE__ */ bitOperation('_not', Operation.Not);
export const bitNeg = /* @__PURE__ */ bitOperation('_neg', Operation.Neg);
export const bitAnd = /* @__PURE__ */ bitOperation('_and', Operation.And);
export const bitOr = /* @__PURE__ */ bitOperation('_or', Operation.Or);
export const bitXor = /* @__PURE__ */ bitOperation('_xor', Operation.Xor);
export const bitAdd = /* @__PURE__ */ bitOperation('_add', Operation.Add);
export const bitSub = /* @__PURE__ */ bitOperation('_sub', Operation.Sub);
export const bitMul = /* @__PURE__ */ bitOperation('_mul', Operation.Mul);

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
