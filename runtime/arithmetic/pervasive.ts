// Any function of numbers as a scalar function, for those that have no rules or loops of their own.
import { operator } from './fused.ts';
import type { Loop, OnNumbers, Operator } from './types.ts';

/** `name` stands for the glyph in errors. */
export function pervasive(name: string, onNumbers: OnNumbers): Operator {
  const loop: Loop = (result, length, w, x) => {
    result ??= new Array<number>(length);
    for (let i = 0; i < length; i++) {
      result[i] = onNumbers(typeof w === 'number' ? w : w[i], typeof x === 'number' ? x : x[i]);
    }
    return result;
  };
  return operator({ glyph: name, onNumbers }, loop, loop);
}
