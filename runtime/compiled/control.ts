// What emitted code calls from the branches and loops that stand for blocks and modifiers.
import { isDeep, item } from '../arrays/elements.ts';
import { samePrefix } from '../arrays/shapes.ts';
import { foldIdentity } from '../modifiers/identities.ts';
import { positionOf } from '../primitives/arguments.ts';
import { describe, fail } from '../values/errors.ts';
import { badCondition, eachDisagrees, noBodyFor } from '../values/messages.ts';
import { isArray, type Arr, type Value } from '../values/types.ts';

/** `who` is `?` or `•_while_`. */
export const notBoolean = (x: Value, who: string): never => fail(badCondition(who, describe(x)));

export const unset = (name: string): never => fail(`The variable ${name} is used before its definition has run`);

export const noBodyApplies = (x: Value, w?: Value): never =>
  fail(noBodyFor(describe(x), w === undefined ? 'absent' : describe(w)));

/** The argument whose shape the result of `w F¨ x` has. */
export function frameOf(w: Arr, x: Arr): Arr {
  const leftLonger = w.shape.length > x.shape.length;
  if (samePrefix(w.shape, x.shape, (leftLonger ? x : w).shape.length)) return leftLonger ? w : x;
  return fail(eachDisagrees('¨', w.shape, x.shape));
}

/** What a block's Fold starts from. */
export const foldStart = (x: Arr): Value => (x.size ? item(x, x.size - 1) : foldIdentity(0));

/** The position that `index` picks in a list of this length, or a negative number if it picks none. */
export const choiceOf = (index: Value, length: number): number =>
  typeof index === 'number' ? positionOf(index, length) : choiceInList(index, length);

const choiceInList = (index: Value, length: number): number =>
  isArray(index) && index.shape.length === 1 && index.size === 1 && !isDeep(index)
    ? choiceOf(item(index, 0), length)
    : -1;
