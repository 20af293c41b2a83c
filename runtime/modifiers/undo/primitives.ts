// The inverses of primitive functions, and of their swapped forms.
import {
  add,
  conjugate,
  divide,
  logarithm,
  logarithmBase,
  multiply,
  negate,
  not,
  notEquals,
  power,
  reciprocal,
  root,
  sign,
  span,
  squareRoot,
  subtract,
} from '../../arithmetic/index.ts';
import { matches } from '../../core/equality.ts';
import { describe, fail } from '../../core/errors.ts';
import type { Value } from '../../core/values.ts';
import { indicesInverse, reverse, sortDown, sortUp } from '../../primitives/index.ts';
import * as structural from './structural.ts';

/** `x`, if `holds`. */
const provided = (glyph: string, holds: boolean, need: string, x: Value): Value =>
  holds ? x : fail(`${glyph}⁼: the argument must ${need}, but is ${describe(x)}`);

/** 1 for each atom that is neither 0 nor 1. */
const nonBooleans = (x: Value): Value => notEquals(x, notEquals(0, x));

function undoNotEquals(w: Value, x: Value): Value {
  const misfits = add(nonBooleans(w), nonBooleans(x));
  return matches(misfits, negate(misfits)) ? notEquals(w, x) : fail('≠⁼: both arguments must consist of 0 and 1');
}

/** `F⁼x` for the primitive `F`, or undefined if it has no inverse. */
export function undoMonad(glyph: string, x: Value): Value | undefined {
  switch (glyph) {
    case '+':
      return conjugate(x);
    case '-':
      return negate(x);
    case '×':
      return provided(glyph, matches(x, sign(x)), 'consist of ¯1, 0 and 1', x);
    case '÷':
      return reciprocal(x);
    case '⋆':
      return logarithm(x);
    case '√':
      return multiply(x, x);
    case '¬':
      return not(x);
    case '∧':
      return provided(glyph, matches(x, sortUp(x)), 'be in ascending order', x);
    case '∨':
      return provided(glyph, matches(x, sortDown(x)), 'be in descending order', x);
    case '⊢':
    case '⊣':
      return x;
    case '⌽':
      return reverse(x);
    case '/':
      return indicesInverse(x);
    default:
      return structural.undoMonad(glyph, x);
  }
}

/** `w F⁼ x` for the primitive `F`, or undefined if it has no inverse. */
export function undoDyad(glyph: string, w: Value, x: Value): Value | undefined {
  switch (glyph) {
    case '+':
      return subtract(x, w);
    case '-':
      return subtract(w, x);
    case '×':
    case '∧':
      return divide(x, w);
    case '÷':
      return divide(w, x);
    case '⋆':
      return logarithmBase(w, x);
    case '√':
      return power(x, w);
    case '¬':
      return span(w, x);
    case '∨':
      return divide(subtract(x, w), subtract(1, w));
    case '≠':
      return undoNotEquals(w, x);
    case '⊢':
      return x;
    case '⊣':
      return provided(glyph, matches(w, x), 'match the left argument', x);
    default:
      return structural.undoDyad(glyph, w, x);
  }
}

/** `F˜⁼x` for the primitive `F`, or undefined if it has no inverse. */
export function undoSelf(glyph: string, x: Value): Value | undefined {
  if (glyph === '+') return divide(x, 2);
  if (glyph === '×' || glyph === '∧') return squareRoot(x);
  return glyph === '∨' ? not(squareRoot(not(x))) : undefined;
}

/** `w F˜⁼ x` for the primitive `F`, or undefined if it has no inverse. */
export function undoSwapped(glyph: string, w: Value, x: Value): Value | undefined {
  switch (glyph) {
    case '+':
    case '×':
    case '∧':
    case '∨':
      return undoDyad(glyph, w, x);
    case '-':
      return add(w, x);
    case '÷':
      return multiply(w, x);
    case '⋆':
      return root(w, x);
    case '√':
      return logarithmBase(x, w);
    case '¬':
      return add(w, subtract(x, 1));
    default:
      return structural.undoSwapped(glyph, w, x);
  }
}
