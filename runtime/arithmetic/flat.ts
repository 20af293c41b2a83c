// A formula on flat arrays and atoms, as one loop.
// Short arrays go straight to the formula's JavaScript loop, and long ones through blocks.
import { flat, listShape, pack, samePrefix, sizeOf, squeeze } from '../core/arrays.ts';
import { SHORT } from '../core/storage.ts';
import { isArray, Kind, type Flat, type Shape, type Value } from '../core/values.ts';
import { runBlocks } from './blocks.ts';
import { isCodePoint, numberOf, textOf } from './characters.ts';
import { shortBlock } from './inputs.ts';
import type { Block, Closing, Formula, Term, Text } from './types.ts';

/** Only the last step may give characters, since the loop does not check code points. */
function resultType(formula: Formula, count: number, texts: number): Text | null {
  const typeOf = (term: Term = [0]): Text =>
    typeof term === 'object' ? textOf(term[0]) : term < count && (texts >> term) & 1 ? Kind.Text : 0;
  let type: Text | undefined = 0;
  for (const [op, , x, w] of formula.steps) {
    if (type !== 0) return null;
    if (typeOf(w) || typeOf(x)) type = op.characters?.(typeOf(w), typeOf(x));
  }
  return type ?? null;
}

/** The length that `x` and earlier arguments share, if each is a number or a plain list of numbers. -1 is any, -2 none. */
function plainLength(x: Value | undefined, length: number): number {
  if (x === undefined || typeof x === 'number') return length;
  if ((x as Flat).kind !== Kind.Plain) return -2;
  // The data of a tiled array is shorter than its shape says.
  const { shape, data } = x as Flat;
  return shape.length === 1 && (length === -1 || length === data.length) ? data.length : -2;
}

const dataOf = (x: Value | undefined): Block =>
  x === undefined || typeof x === 'number' ? (x as number) : (x as Flat).data;

/** The results for up to four numbers and short lists of numbers. */
export function runShort(formula: Formula, a: Value, b?: Value, c?: Value, d?: Value): number[] | undefined {
  const length = plainLength(d, plainLength(c, plainLength(b, plainLength(a, -1))));
  if (length < 0 || length > SHORT || formula.types[0] !== 0) return undefined;
  return formula.loop(undefined, length, dataOf(a), dataOf(b), dataOf(c), dataOf(d)) as number[];
}

export const shortList = (data: number[]): Flat => flat(Kind.Plain, listShape(data.length), data);

/**
 * The formula's result, or with `closing` its fold. Undefined when the arguments need to be taken step by step:
 * they are nested or all atoms, or a step fails. It may replace items of `args` by equal values.
 */
export function runFlat(formula: Formula, args: Value[], closing?: Closing): Value | undefined {
  let shape: Shape | undefined;
  let texts = 0;
  for (let i = 0; i < args.length; i++) {
    let arg = args[i];
    if (typeof arg === 'number') continue;
    if (isArray(arg)) {
      if (arg.kind === Kind.Boxed && (arg = args[i] = squeeze(arg)).kind === Kind.Boxed) return undefined;
      if (arg.kind & Kind.Text) texts |= 1 << i;
      const own = arg.shape;
      if (shape && shape !== own && !samePrefix(shape, own, Math.min(shape.length, own.length))) return undefined;
      if (!shape || own.length > shape.length) shape = own;
    } else if (typeof arg === 'string') texts |= 1 << i;
    else return undefined;
  }
  const text = (formula.types[texts] ??= resultType(formula, args.length, texts));
  if (!shape || text === null || (text && closing)) return undefined;
  const size = sizeOf(shape);
  const long = size > SHORT;
  const blocks = (args as (Flat | number | string)[]).map((x) => {
    if (typeof x !== 'object') return numberOf(x);
    if (long) return x.kind & Kind.Plain ? pack(x.shape, x.data) : x;
    return x.kind & Kind.Plain && x.data.length === size ? x.data : shortBlock(x, size);
  });
  if (long)
    return (formula.steps[formula.steps.length - 1][0].runLong ?? runBlocks)(
      formula,
      blocks as Flat[],
      shape,
      text,
      closing,
    );
  const data = formula.loop(undefined, size, ...(blocks as Block[]));
  if (closing) return closing.short?.(data as number[]);
  return text && !data.every(isCodePoint) ? undefined : flat(Kind.Plain | text, shape, data);
}
