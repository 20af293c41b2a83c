// The commonest arguments of a formula: atoms, and short flat arrays that have one shape. They need no planning.
import { newNumbers, plain } from '../arrays/make.ts';
import { sameShape } from '../arrays/shapes.ts';
import { codePointOf, Kind, type Plain } from '../values/types.ts';
import type { Formula, Input, Operand } from './types.ts';

/** An array among `x` and the earlier arguments, while they are of that sort; undefined if none is an array, and else null. */
function plainFrame(x: Input | undefined, frame: Plain | undefined | null): Plain | undefined | null {
  if (typeof x !== 'object') return typeof x === 'function' ? null : frame;
  if ((x.kind & ~Kind.Text) !== Kind.Plain || frame === null) return null;
  return frame === undefined || sameShape(frame.shape, (x as Plain).shape) ? (x as Plain) : null;
}

const textBit = (x: Input | undefined): number =>
  +(typeof x === 'object' ? x.kind > Kind.Plain : typeof x === 'string');

const operandOf = (x: Input | undefined): Operand =>
  typeof x === 'object' ? (x as Plain).data : typeof x === 'string' ? codePointOf(x) : (x as number);

/**
 * The results for up to four such arguments, once the formula's loop is known to give numbers for them. They come singly
 * because a list of them costs as much as the loop. With `into` they are written there, and it gives an array of their shape.
 */
export function shortResults(
  chain: Formula,
  a: Input,
  b?: Input,
  c?: Input,
  d?: Input,
  into?: number[],
): Plain | undefined {
  let frame = plainFrame(b, plainFrame(a, undefined));
  let texts = textBit(a) + 2 * textBit(b);
  // Most calls have one or two, and V8 puts in line only the calls that it has seen made.
  if (c !== undefined) {
    frame = plainFrame(d, plainFrame(c, frame));
    texts += 4 * textBit(c) + 8 * textBit(d);
  }
  if (!frame || chain.types[texts] !== 0) return undefined;
  const data = into ?? newNumbers(frame.size);
  if (c === undefined) chain.loop(data, frame.size, operandOf(a), operandOf(b));
  else chain.loop(data, frame.size, operandOf(a), operandOf(b), operandOf(c), operandOf(d));
  return into ? frame : plain(Kind.Plain, frame.shape, data);
}

/** Whether a glance shows that it is no argument for a loop. */
export const startsNested = (x: Input): boolean =>
  typeof x === 'object' &&
  (x.kind === Kind.Lists || (x.kind === Kind.Boxed && x.size > 0 && typeof x.data[0] === 'object'));
