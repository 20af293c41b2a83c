// The inverses of primitive functions, and of their swapped forms.
import {
  add,
  divide,
  logarithm,
  logarithmBase,
  multiply,
  negate,
  not,
  notEquals,
  power,
  root,
  squareRoot,
  subtract,
} from '../../arithmetic/scalar.generated.ts';
import { matches } from '../../arrays/equality.ts';
import { indicesInverse } from '../../primitives/replicate.ts';
import { fail } from '../../values/errors.ts';
import type { Fn, Value } from '../../values/types.ts';
import * as structural from './structural.ts';

/** 1 for each atom that is neither 0 nor 1. */
const nonBooleans = (x: Value): Value => notEquals(x, notEquals(0, x));

function undoNotEquals(w: Value, x: Value): Value {
  const misfits = add(nonBooleans(w), nonBooleans(x));
  return matches(misfits, negate(misfits)) ? notEquals(w, x) : fail('≠⁼: both arguments must consist of 0 and 1');
}

/** `F⁼x` for the primitive `F`, or undefined if it has no inverse. */
export function undoMonad(f: Fn, x: Value): Value | undefined {
  switch (f.glyph) {
    case '+':
    case '-':
    case '÷':
    case '¬':
    case '⊢':
    case '⊣':
    case '⌽':
      return f(x);
    case '×':
      return matches(x, f(x)) ? x : fail('×⁼: the argument must consist of ¯1, 0 and 1');
    case '⋆':
      return logarithm(x);
    case '√':
      return multiply(x, x);
    case '/':
      return indicesInverse(x);
    default:
      return structural.undoMonad(f, x);
  }
}

/** `w F⁼ x` for the primitive `F`, or undefined if it has no inverse. */
export function undoDyad(f: Fn, w: Value, x: Value): Value | undefined {
  switch (f.glyph) {
    case '+':
      return subtract(x, w);
    case '-':
    case '÷':
    case '¬':
      return f(x, w);
    case '×':
    case '∧':
      return divide(x, w);
    case '⋆':
      return logarithmBase(w, x);
    case '√':
      return power(x, w);
    case '∨':
      return divide(subtract(x, w), subtract(1, w));
    case '≠':
      return undoNotEquals(w, x);
    case '⊢':
      return x;
    case '⊣':
      return matches(w, x) ? x : fail('⊣⁼: the two arguments must match');
    default:
      return structural.undoDyad(f, w, x);
  }
}

/** `F˜⁼x` for the primitive `F`, or undefined if it has no inverse. */
export function undoSelf({ glyph }: Fn, x: Value): Value | undefined {
  if (glyph === '+') return divide(x, 2);
  if (glyph === '×' || glyph === '∧') return squareRoot(x);
  return glyph === '∨' ? not(squareRoot(not(x))) : undefined;
}

/** `w F˜⁼ x` for the primitive `F`, or undefined if it has no inverse. */
export function undoSwapped(f: Fn, w: Value, x: Value): Value | undefined {
  switch (f.glyph) {
    case '+':
    case '×':
    case '∧':
    case '∨':
      return undoDyad(f, w, x);
    case '-':
      return add(w, x);
    case '÷':
      return multiply(w, x);
    case '⋆':
      return root(w, x);
    case '√':
      return logarithmBase(x, w);
    case '¬':
      return subtract(add(w, x), 1);
    default:
      return structural.undoCombining(f, w, x, true);
  }
}
