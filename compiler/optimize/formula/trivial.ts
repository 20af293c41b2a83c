// Steps that come to their argument, or to a constant in the argument's structure.
import { functions } from '../../ir/primitives.ts';
import { FINITE, FINITE_NOT_ZERO, INTEGER, NOT_NAN, NOT_ZERO, NUMBER } from './conditions.ts';
import type { Condition, Match, Operand, Rules } from './types.ts';

type Row = readonly [pattern: string, result: 'a' | number, needs: Condition];

/** A row's pattern is its name. A comment gives the value for which a weaker condition would be wrong. */
export const trivialCases: readonly Row[] = [
  ['a+0', 'a', NUMBER],
  ['a-0', 'a', NUMBER],
  ['a¬1', 'a', INTEGER], // 1e¯20
  ['a×1', 'a', NUMBER],
  ['a∨0', 'a', FINITE], // ∞
  ['a÷1', 'a', NUMBER],
  ['a⋆1', 'a', NUMBER],
  ['¯∞⌈a', 'a', NUMBER],
  ['∞⌊a', 'a', NUMBER],
  ['a⌊a', 'a', NUMBER],
  ['a⌈a', 'a', NUMBER],
  ['a-a', 0, FINITE], // ∞
  ['a¬a', 1, FINITE], // ∞
  ['a×0', 0, FINITE], // ∞
  ['a∨1', 1, INTEGER], // 1e17
  ['a÷a', 1, FINITE_NOT_ZERO], // 0 and ∞
  ['0÷a', 0, NOT_ZERO], // 0 and NaN
  ['a⋆0', 1, NUMBER],
  ['1⋆a', 1, NUMBER],
  ['¯∞⌊a', -Infinity, NOT_NAN],
  ['∞⌈a', Infinity, NOT_NAN],
  ['a>a', 0, NUMBER],
  ['a<a', 0, NUMBER],
  ['a=a', 1, NOT_NAN],
  ['a≠a', 0, NOT_NAN],
  ['a≤a', 1, NOT_NAN],
  ['a≥a', 1, NOT_NAN],
];

type Side = 'a' | number;

const sides: Readonly<Record<string, Side>> = { a: 'a', 0: 0, 1: 1, '∞': Infinity, '¯∞': -Infinity };

/** The rows for each dyadic function, with commuted forms and with `∧` for `×`. */
const byFunction = new Map<string, { w: Side; x: Side; row: Row }[]>();
for (const row of trivialCases) {
  const [, left, glyph, right] = /^(¯?.)(.)(.)$/.exec(row[0]) as string[];
  const [w, x] = [sides[left], sides[right]];
  for (const each of glyph === '×' ? '×∧' : glyph) {
    const name = functions[each][1];
    const commuted = '+×∨⌊⌈'.includes(glyph) ? [{ w: x, x: w, row }] : [];
    byFunction.set(name, [...(byFunction.get(name) ?? []), { w, x, row }, ...commuted]);
  }
}

const fits = (side: Side, operand: Operand): boolean => side === 'a' || side === operand.value;

export const trivialRules: Rules = ({ name, w, x }): Match | undefined => {
  if (!w) return undefined;
  for (const entry of byFunction.get(name) ?? []) {
    if (!fits(entry.w, w) || !fits(entry.x, x) || (entry.w === entry.x && w !== x)) continue;
    const [rule, result, needs] = entry.row;
    const subject = entry.w === 'a' ? w : x;
    return { rule, subject, needs, result: result === 'a' ? subject : result };
  }
  return undefined;
};
