// Steps with a boolean argument: the 16 functions of two booleans, masks, selects and lookups.
import { isBoolean } from '../../../runtime/arithmetic/ranges.ts';
import { BOOLEAN, constant, INTEGER_32, NUMBER } from './conditions.ts';
import { onNumbers } from './facts.ts';
import type { Match, Operand, Rules } from './types.ts';

/** By truth table: bit `2×w + x` of the index is the result for `w` and `x`. */
const BITWISE = [
  ['false', '0'],
  ['nor', '(w | x) ^ 1'],
  ['less', 'x & ~w'],
  ['not left', 'w ^ 1'],
  ['greater', 'w & ~x'],
  ['not right', 'x ^ 1'],
  ['xor', 'w ^ x'],
  ['nand', '(w & x) ^ 1'],
  ['and', 'w & x'],
  ['equal', 'w ^ x ^ 1'],
  ['right', 'x'],
  ['at most', '(w ^ 1) | x'],
  ['left', 'w'],
  ['at least', 'w | (x ^ 1)'],
  ['or', 'w | x'],
  ['true', '1'],
] as const;

/** In JavaScript a lookup is a branch, which costs more than these functions do. */
const CHEAP = /^(add|subtract|multiply|and|span|not|negate|conjugate|\w+Than|\w+Equal|equals|notEquals)$/;

function twoBooleans(name: string, w: Operand, x: Operand): Match | undefined {
  let table = 0;
  for (let bit = 0; bit < 4; bit++) {
    const result = onNumbers(name)(bit >> 1, bit & 1);
    if (result !== 0 && result !== 1) return undefined;
    table |= result << bit;
  }
  const [title, js] = BITWISE[table];
  return { rule: `boolean ${title}`, subject: x, needs: BOOLEAN, result: { js, args: { w: w.term, x: x.term } } };
}

function lookup(name: string, w: Operand | undefined, x: Operand): Match | undefined {
  const subject = x.value === undefined ? x : w;
  const other = subject === x ? (w ? w.value : 0) : x.value;
  if (!subject || other === undefined || !isBoolean(subject.range) || CHEAP.test(name)) return undefined;
  const at = (bit: number): number => (subject === x ? onNumbers(name)(other, bit) : onNumbers(name)(bit, other));
  const args = { x: subject.term, yes: constant(at(1)), no: constant(at(0)) };
  return { rule: 'boolean lookup', subject, needs: BOOLEAN, result: { js: 'x ? yes : no', args } };
}

export const booleanRules: Rules = ({ name, w, x }) => {
  if (!w || w.value !== undefined || x.value !== undefined) return lookup(name, w, x);
  const both = isBoolean(w.range) && isBoolean(x.range) ? twoBooleans(name, w, x) : undefined;
  const [mask, subject] = isBoolean(x.range) ? [x, w] : [w, x];
  if (both || !isBoolean(mask.range)) return both;
  const match = (rule: string, js: string, needs = INTEGER_32): Match => ({
    rule,
    subject,
    needs,
    result: { js, args: { mask: mask.term, x: subject.term } },
  });
  // `0×∞` and `1∨∞` are NaN, and `1∨1e17` is 0.
  if (name === 'multiply' || name === 'and') return match('boolean mask', 'x & (0 - mask)');
  if (name === 'or') return match('boolean select', '(x & (mask - 1)) | mask');
  return name === 'power' && mask === x ? match('boolean exponent', 'mask ? x : 1', NUMBER) : undefined;
};
