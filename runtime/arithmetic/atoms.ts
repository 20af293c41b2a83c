// Scalar functions on atoms, and for code that has no use for any other result. None of it needs a loop or a kernel.
import { fromValues, spreadItem } from '../arrays/elements.ts';
import { newValues } from '../arrays/make.ts';
import { samePrefix, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { describe, fail, locate, type Source } from '../values/errors.ts';
import { badCodePoint, shapesDisagree } from '../values/messages.ts';
import { isArray, isNumeric, toChar, type Shape, type Text, type Value } from '../values/types.ts';
import { isCodePoint, numberOf, textOf } from './characters.ts';
import type { Formula, Input, Operator, Term } from './types.ts';

/** The `w` of a monadic call. */
export type Left = Value | undefined;

export function onAtoms(op: Operator, w: Left, x: Value): Value {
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
  return isCodePoint(result) ? toChar(result) : fail(badCodePoint(op.glyph, result));
}

export const element = (x: Left, index: number, size: number): Left => (isArray(x) ? spreadItem(x, index, size) : x);

/** The shape of the result. */
export function agreedShape(op: Operator, w: Left, x: Value): Shape {
  const left = shapeOf(w ?? 0);
  const right = shapeOf(x);
  if (!samePrefix(left, right, Math.min(left.length, right.length))) {
    fail(shapesDisagree(op.glyph, left, right));
  }
  return left.length > right.length || !isArray(x) ? left : right;
}

const holdsNumbers = (x: Left): boolean => (isArray(x) ? isNumeric(x) : typeof x === 'number' || x === undefined);

/**
 * `w F x`, where the arguments are atoms or a condition is about to refuse the result. So an array need only fail as it
 * should, or else have the right shape and types.
 */
export function singly(op: Operator, w: Left, x: Value): Value {
  if (!isArray(w) && !isArray(x)) return onAtoms(op, w, x);
  const shape = agreedShape(op, w, x);
  if (holdsNumbers(w) && holdsNumbers(x)) return isArray(x) && x.shape === shape ? x : (w as Value);
  const size = sizeOf(shape);
  const data = newValues(size);
  for (let i = 0; i < size; i++) data[i] = singly(op, element(w, i, size), element(x, i, size) as Value);
  return fromValues(shape, data);
}

/** A formula's result and its first error, given what applies one step. */
export function bySteps<T extends Input>(
  apply: (op: Operator, w: Value | T | undefined, x: Value | T) => Value,
  source: Source | undefined,
  steps: Formula['steps'],
  args: readonly T[],
): Value {
  const values: (Value | T)[] = args.slice();
  const valueOf = (term: Term): Value | T => (typeof term === 'number' ? values[term] : term[0]);
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i];
    const w = step.length > 3 ? step[3] : undefined;
    try {
      values.push(apply(step[0], w === undefined ? w : valueOf(w), valueOf(step[2])));
    } catch (error) {
      throw locate(error, source as Source, step[1]);
    }
  }
  return values[values.length - 1] as Value;
}
