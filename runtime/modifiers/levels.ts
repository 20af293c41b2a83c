// The right operand of Rank and Depth: one to three integers.
import { items } from '../arrays/elements.ts';
import { describe, fail } from '../values/errors.ts';
import { isArray, type Value } from '../values/types.ts';

/** The numbers that apply to the left and the right argument. Either may be infinite. */
export function levelsOf(glyph: string, given: Value, dyadic: boolean): [left: number, right: number] {
  const values = isArray(given) ? items(given) : [given];
  const count = values.length;
  if (count < 1 || count > 3 || (isArray(given) && given.shape.length > 1)) {
    fail(`${glyph}: the right operand must give a list of one to three integers, but gave ${describe(given)}`);
  }
  for (const value of values) {
    if (typeof value !== 'number' || Math.floor(value) !== value) {
      fail(`${glyph}: the right operand must give integers, but gave ${describe(value)}`);
    }
  }
  const numbers = values as readonly number[];
  return [numbers[count === 3 ? 1 : 0], numbers[count === 3 && !dyadic ? 0 : count - 1]];
}
