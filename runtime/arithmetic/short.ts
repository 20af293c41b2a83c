// The commonest arguments of a formula: atoms, and short flat arrays that have one shape. They need no planning.
import { newNumbers, plain } from '../arrays/make.ts';
import { sameShape } from '../arrays/shapes.ts';
import { codePointOf, Kind, type Plain } from '../values/types.ts';
import type { Formula, Input, Operand } from './types.ts';

/** An array among `x` and the earlier arguments, while they are such numbers; undefined if none is an array, and else null. */
export function plainFrame(x: Input | undefined, frame: Plain | undefined | null): Plain | undefined | null {
  if (typeof x !== 'object') return typeof x === 'number' || x === undefined ? frame : null;
  if (x.kind !== Kind.Plain || frame === null) return null;
  return frame === undefined || frame.shape === x.shape || sameShape(frame.shape, x.shape) ? x : null;
}

/** Whether a glance shows that it is no argument for a loop. */
export const startsNested = (x: Input): boolean =>
  typeof x === 'object' &&
  (x.kind === Kind.Lists || (x.kind === Kind.Boxed && x.size > 0 && typeof x.data[0] === 'object'));

/** One of those as an argument of a loop. */
export const operandOf = (x: Input | undefined): Operand => (typeof x === 'object' ? (x as Plain).data : (x as number));

/** The results for any such arguments, characters included, once the formula's loop is known to give numbers for them. */
export function runSimple({ types, loop }: Formula, args: readonly Input[]): Plain | undefined {
  let frame: Plain | undefined;
  let texts = 0;
  for (let i = 0; i < args.length; i++) {
    const x = args[i];
    if (typeof x === 'string') texts |= 1 << i;
    else if (typeof x !== 'number') {
      if (typeof x === 'function' || (x.kind & ~Kind.Text) !== Kind.Plain) return undefined;
      if (frame && !sameShape(frame.shape, (x as Plain).shape)) return undefined;
      frame = x as Plain;
      if (x.kind !== Kind.Plain) texts |= 1 << i;
    }
  }
  if (!frame || texts >= types.length || types[texts] !== 0) return undefined;
  const data = newNumbers(frame.size);
  if (args.length <= 2) loop(data, data.length, operandAt(args, 0), operandAt(args, args.length - 1));
  else loop(data, data.length, ...args.map((_, i) => operandAt(args, i)));
  return plain(Kind.Plain, frame.shape, data);
}

function operandAt(args: readonly Input[], index: number): Operand {
  const x = args[index];
  return typeof x === 'string' ? codePointOf(x) : operandOf(x);
}
