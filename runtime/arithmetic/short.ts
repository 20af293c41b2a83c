// The commonest arguments of a formula: numbers, and short arrays of numbers that have one shape. They need no planning.
import { sameShape } from '../arrays/shapes.ts';
import { Kind, type Plain } from '../values/types.ts';
import type { Input, Operand } from './types.ts';

/** An array among `x` and the earlier arguments, while they are all such; undefined if none is an array, and else null. */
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
