// The functions that the table of inverses names.
import { add, negate, notEquals } from '../../arithmetic/scalar.generated.ts';
import { matches } from '../../arrays/equality.ts';
import { fail } from '../../values/errors.ts';
import type { Fn, Value } from '../../values/types.ts';

export { add, divide, multiply, negate, reciprocal, subtract } from '../../arithmetic/scalar.generated.ts';
export { logarithm, logarithmBase, power, root, squareRoot } from '../../arithmetic/scalar.generated.ts';
export { conjugate, not, span } from '../../arithmetic/scalar.generated.ts';
export { indicesInverse } from '../../primitives/replicate.ts';
export { reverse } from '../../primitives/rotate.ts';
export * from './structural.ts';

/** `×⁼x` */
export const undoSign = (f: Fn, x: Value): Value =>
  matches(x, f(x)) ? x : fail('×⁼: the argument must consist of ¯1, 0 and 1');

/** 1 for each atom that is neither 0 nor 1. */
const nonBooleans = (x: Value): Value => notEquals(x, notEquals(0, x));

/** `w≠⁼x` */
export function undoNotEquals(w: Value, x: Value): Value {
  const misfits = add(nonBooleans(w), nonBooleans(x));
  return matches(misfits, negate(misfits)) ? notEquals(w, x) : fail('≠⁼: both arguments must consist of 0 and 1');
}

/** `w⊣⁼x` */
export const undoLeft = (w: Value, x: Value): Value => (matches(w, x) ? x : fail('⊣⁼: the two arguments must match'));
