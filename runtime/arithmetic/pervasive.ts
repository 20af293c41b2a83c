// Any function of numbers as a scalar function, for those that have no rules or loops of their own.
import { operator } from './fused.ts';
import type { OnNumbers, Operator } from './types.ts';

/** `name` stands for the glyph in errors. */
export const pervasive = (name: string, onNumbers: OnNumbers): Operator =>
  operator({ glyph: name, onNumbers }, (result, length, w, x) => {
    for (let i = 0; i < length; i++)
      result[i] = onNumbers(typeof w === 'number' ? w : w[i], typeof x === 'number' ? x : x[i]);
  });
