// A scalar function on any values.
// Flat arguments go to the function's loops; everything else is taken apart here, which also reports every error.
import { blank, fromValues, item, prototypeOf, samePrefix, shapeOf, sizeOf } from '../core/arrays.ts';
import { BQNError, describe, fail, showShape } from '../core/errors.ts';
import { allocate } from '../core/storage.ts';
import { isArray, Kind, toChar, type Value } from '../core/values.ts';
import { isCodePoint, numberOf, textOf } from './characters.ts';
import { runFlat, runShort, shortList } from './flat.ts';
import type { Operator, Text } from './types.ts';

/** The `w` of a monadic call. */
type Left = Value | undefined;

function onAtoms(op: Operator, w: Left, x: Value): Value {
  const left = w ?? 0;
  const a = numberOf(left);
  const b = numberOf(x);
  let text: Text | undefined;
  if (a !== undefined && b !== undefined)
    text = (textOf(left) || textOf(x)) && op.characters?.(textOf(left), textOf(x));
  if (text === undefined) {
    return (
      op.others?.(left, x, op.onNumbers) ??
      fail(`${op.glyph}: cannot be applied to ${w === undefined ? '' : `${describe(w)} and `}${describe(x)}`)
    );
  }
  const result = op.onNumbers(a as number, b as number);
  if (!text) return result;
  return isCodePoint(result) ? toChar(result) : fail(`${op.glyph}: ${describe(result)} is not a valid code point`);
}

/** The element of `x` that goes with an index into a result of this size. */
function element(x: Left, index: number, size: number): Left {
  if (!isArray(x)) return x;
  const { length } = x.data;
  return item(x, length === size ? index : (((index * sizeOf(x.shape)) / size) | 0) % length);
}

const blankLeaf = (x: Left): Left => (isArray(x) && x.kind === Kind.Boxed ? x : (blank(x) ?? x));

/** The result's fill, which is the function of the arguments' fills unless that fails. */
function resultFill(op: Operator, w: Left, x: Value, first: Left): Left {
  const a = w === undefined ? w : prototypeOf(w);
  const b = prototypeOf(x);
  if (b === undefined || (a === undefined && w !== undefined)) return undefined;
  // Without this, each level of enclosing would double the work.
  const leads = (y: Left, fill: Left): boolean => !isArray(y) || y.kind !== Kind.Boxed || y.data[0] === fill;
  if (first !== undefined && leads(w, a) && leads(x, b)) return first;
  try {
    return pervade(op, a, b, true);
  } catch (error) {
    if (error instanceof BQNError) return w === undefined ? b : undefined;
    throw error;
  }
}

/** `w F x`, or `F x` without `w`. With `blanked`, numbers count as 0 and characters as spaces. */
export function pervade(op: Operator, w: Left, x: Value, blanked?: boolean): Value {
  if (blanked) {
    w = blankLeaf(w);
    x = blankLeaf(x) as Value;
  }
  if (!isArray(w) && !isArray(x)) return onAtoms(op, w, x);
  const short = runShort(op, w ?? 0, x);
  const result = short ? shortList(short) : runFlat(op, [w ?? 0, x]);
  if (result !== undefined) return result;
  const left = shapeOf(w ?? 0);
  const right = shapeOf(x);
  if (!samePrefix(left, right, Math.min(left.length, right.length))) {
    fail(`${op.glyph}: the shapes ${showShape(left)} and ${showShape(right)} do not agree on their leading axes`);
  }
  const shape = left.length > right.length ? left : right;
  const size = sizeOf(shape);
  const data = allocate(Kind.Boxed, size);
  for (let i = 0; i < size; i++) data[i] = pervade(op, element(w, i, size), element(x, i, size) as Value, blanked);
  return fromValues(shape, data, resultFill(op, w, x, data[0]));
}
