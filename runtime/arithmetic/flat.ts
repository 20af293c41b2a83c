// A formula on flat arrays and atoms, as one loop.
// Short arrays go straight to the formula's JavaScript loop, and long ones through blocks.
import { flat, pack, samePrefix, sizeOf, squeeze } from '../core/arrays.ts';
import { SHORT } from '../core/storage.ts';
import { isArray, Kind, type Flat, type Numbers, type Shape, type Value } from '../core/values.ts';
import { runBlocks } from './blocks.ts';
import { isCodePoint, numberOf, textOf } from './characters.ts';
import { shortBlock } from './inputs.ts';
import type { Closing, Formula, Term, Text } from './types.ts';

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

/**
 * The formula's result, or with `closing` its fold. Undefined when the arguments need to be taken step by step:
 * they are nested or all atoms, or a step fails. It may replace items of `args`, by equal values if it gives up.
 */
export function runFlat(formula: Formula, args: Value[], closing?: Closing): Value | undefined {
  // Short lists of numbers come first, in a function small enough to be inlined. Those of one length share a shape.
  let shape: Shape | undefined;
  let size = 0;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg === 'number') continue;
    if (typeof arg !== 'object' || arg.kind !== Kind.Plain || (shape ??= arg.shape) !== arg.shape)
      return runAnyFlat(formula, args, closing);
    size = arg.data.length;
  }
  if (!shape || size > SHORT || formula.types[0] !== 0) return runAnyFlat(formula, args, closing);
  const blocks = args as unknown as (Numbers | number)[];
  for (let i = 0; i < args.length; i++) if (typeof args[i] !== 'number') blocks[i] = (args[i] as Flat).data;
  const data = formula.loop(undefined, size, blocks);
  return closing ? closing.short(data as number[]) : flat(Kind.Plain, shape, data);
}

function runAnyFlat(formula: Formula, args: Value[], closing?: Closing): Value | undefined {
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
  if (size > SHORT) {
    const typed = (args as (Flat | number | string)[]).map((x) =>
      typeof x !== 'object' ? (numberOf(x) as number) : x.kind & Kind.Plain ? pack(x.shape, x.data) : x,
    );
    return (formula.steps[formula.steps.length - 1][0].runLong ?? runBlocks)(formula, typed, shape, text, closing);
  }
  const blocks = (args as (Flat | number | string)[]).map((x) =>
    typeof x !== 'object'
      ? (numberOf(x) as number)
      : x.kind & Kind.Plain && x.data.length === size
        ? x.data
        : shortBlock(x, size),
  );
  const data = formula.loop(undefined, size, blocks);
  if (closing) return closing.short(data as number[]);
  return text && !data.every(isCodePoint) ? undefined : flat(Kind.Plain | text, shape, data);
}
