// Choose: calls the element of a list that an index picks.
import { item } from '../arrays/elements.ts';
import { pick } from '../primitives/pick.ts';
import { describe, fail } from '../values/errors.ts';
import { call } from '../values/functions.ts';
import { badChoice } from '../values/messages.ts';
import { isArray, type Value } from '../values/types.ts';

/** The element of `g` that `F◶g` calls when `F` gives `index`. */
export function chosen(index: Value, g: Value): Value {
  if (typeof index !== 'number') return pick(index, g);
  if (!isArray(g) || g.shape.length !== 1) {
    fail(`◶: the right operand must be a list when the index is a number, but is ${describe(g)}`);
  }
  const length = g.size;
  if (!Number.isInteger(index) || index < -length || index >= length) {
    fail(badChoice(index, length));
  }
  return item(g, index < 0 ? index + length : index);
}

/** `F◶g` */
export const choose = (f: Value, g: Value, x: Value, w?: Value): Value => call(chosen(call(f, x, w), g), x, w);
