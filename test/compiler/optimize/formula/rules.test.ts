import { describe, expect, test } from 'vitest';
import { explain } from '../../../../compiler/explain.ts';
import { trivialCases } from '../../../../compiler/optimize/formula/trivial.ts';
import { expectError, expectSame } from '../../../support/bqn.ts';

/** Values of which the compiler knows only this much. */
const GIVEN = 'i←1+⍋p ⋄ j←⍒q ⋄ m←p∊q ⋄ n←q∊p';

function explained(source: string) {
  const { rules, ir } = explain(`${GIVEN} ⋄ ${source}`, { params: ['p', 'q'] });
  const named = (wanted: (rule: (typeof rules)[number]) => boolean) => rules.filter(wanted).map(({ rule }) => rule);
  return {
    fired: named(({ fired, reason }) => fired && !reason.includes('guard')),
    guarded: named(({ reason }) => reason.includes('guard')),
    withheld: named(({ fired }) => !fired),
    element: [...ir.matchAll(/fused \{ (.*) \}/g)].at(-1)?.[1].replace(/\$\d+/g, ''),
  };
}

const HARD = '⟨0,1,¯1,0.5,1e¯20,1e17,∞,¯∞,0÷0⟩';
const INTEGERS = '⟨0,1,¯1,7,2147483647,¯2147483648⟩';

/** The optimised formula on short and long lists of these values equals its steps, taken one atom at a time. */
function expectExact(formula: string, values: string) {
  for (const length of [9, 4200]) {
    const given = `a←{𝕩}⎊⊢ ${length}⥊${values}`;
    expectSame(`${given} ⋄ 20↑${formula}`, `20↑{a←𝕩 ⋄ ${formula}}¨ ${length < 20 ? length : 20}⥊${values}`);
  }
}

describe.each(trivialCases)('%s', (pattern, result, needs) => {
  test('fires where the IR proves its condition', () => {
    const { fired, element } = explained(`a←p∊q ⋄ a↩2+a ⋄ ${pattern}`);
    expect(fired).toContain(pattern);
    expect(element).toMatch(result === 'a' ? /^\(?2 \+ a\)?$/ : new RegExp(`^${result}$`));
  });

  test('is otherwise withheld or guarded, unless it holds for every number', () => {
    const { fired, withheld, guarded } = explained(pattern.replaceAll('a', 'p'));
    const always = needs.holds(undefined);
    expect(fired.includes(pattern)).toBe(always);
    expect(withheld.includes(pattern)).toBe(!always);
    expect(guarded.includes(pattern)).toBe(!always && !pattern.endsWith('÷a'));
  });

  test('changes no result', () => {
    expectExact(pattern, HARD);
    expectExact(pattern, INTEGERS);
  });
});

test.each([
  ['0+i', 'a+0'],
  ['1∧i', 'a×1'],
  ['0∧i', 'a×0'],
  ['1∨i', 'a∨1'],
  ['i⌈¯∞', '¯∞⌈a'],
  ['-˜i', 'a-a'],
])('%s is the case %s', (source, rule) => expect(explained(source).fired).toEqual([rule]));

test.each(['0-i', '1÷i', 'i-j', '0⋆i'])('%s is no trivial case', (source) =>
  expect(explained(source).fired).toEqual([]),
);

test('a÷a and 0÷a need a≠0 even for integers', () => {
  expect(explained('j÷j').withheld).toEqual(['a÷a']);
  expect(explained('0÷j').withheld).toEqual(['0÷a']);
});

test.each(['a×1', 'a⋆0', 'a⌊a', '1+a÷1'])('%s still fails on characters', (source) => {
  for (const a of ["'x'", '"xy"', '5000⥊"xy"']) expectError(`a←{𝕩}⎊⊢ ${a} ⋄ ${source}`, 'cannot be applied');
});

test('a constant result keeps the structure of its argument', () => expectSame('a←{𝕩}⎊⊢ ⟨1,2‿2⥊3⟩ ⋄ a⋆0', '⟨1,2‿2⥊1⟩'));

describe('booleans', () => {
  test.each([
    ['m×n', 'and', 'm & n'],
    ['m⌊n', 'and', 'm & n'],
    ['m∨n', 'or', 'm | n'],
    ['m⌈n', 'or', 'm | n'],
    ['m≠n', 'xor', 'm ^ n'],
    ['m=n', 'equal', 'm ^ n ^ 1'],
    ['m<n', 'less', 'n & ~m'],
    ['m>n', 'greater', 'm & ~n'],
    ['m≤n', 'at most', '(m ^ 1) | n'],
    ['m⋆n', 'at least', 'm | (n ^ 1)'],
    ['m∧j', 'mask', 'j & (0 - m)'],
    ['j∨m', 'select', '(j & (m - 1)) | m'],
    ['p⋆m', 'exponent', 'm ? p : 1'],
    ['3⋆m', 'lookup', 'm ? 3 : 1'],
    ['÷m', 'lookup', 'm ? 1 : Infinity'],
  ])('%s is %s', (source, rule, code) => {
    expect(explained(source)).toMatchObject({ fired: [`boolean ${rule}`], element: code });
    const given = `p‿q←{𝕩}⎊⊢ ⟨1‿2‿3‿4‿5, 1‿7‿8‿4‿2⟩ ⋄ ${GIVEN}`;
    expectSame(`${given} ⋄ ${source}`, `${given} ⋄ ${source}`);
  });

  test.each(['m+n', 'm-n', 'm÷n', 'm|n'])('%s is not boolean', (source) => expect(explained(source).fired).toEqual([]));

  test.each([
    ['m×p', 'boolean mask', '(a<0)×a'],
    ['m∨p', 'boolean select', '(a>0)∨a'],
  ])('%s is withheld from numbers that may be infinite', (source, rule, formula) => {
    expect(explained(source)).toMatchObject({ fired: [], withheld: [rule], guarded: [rule] });
    expectExact(formula, HARD);
    expectExact(formula, INTEGERS);
  });

  test('a lookup does not fail for a value that is absent', () => {
    for (const length of [3, 9000]) expectSame(`⊑@-{𝕩}⎊⊢ 1=${length}⥊0`, '@');
  });
});

describe('division', () => {
  test.each([
    ['p÷8', 'divide by reciprocal', 'p * 0.125'],
    ['⌊j÷8', 'divide by shift', 'j >> 3'],
    ['j⌊∘÷10', 'floor by reciprocal', 'Math.floor((j + 0.5) * 0.1)'],
    ['8|j', 'modulus by mask', 'j & 7'],
    ['10|j', 'modulus by reciprocal', '(j - 10 * Math.floor((j + 0.5) * 0.1)) | 0'],
  ])('%s is %s', (source, rule, element) => {
    expect(explained(source)).toMatchObject({ fired: [rule], element });
    const given = `p‿q←{𝕩}⎊⊢ ⟨↕500, ↕500⟩ ⋄ ${GIVEN} ⋄ j-↩250`;
    expectSame(`${given} ⋄ ${source}`, `${given} ⋄ ${source}`);
  });

  test.each(['⌊a÷8', '⌊a÷10', '8|a', '10|a'])('%s is withheld from numbers that may be fractions', (formula) => {
    const { fired, withheld, guarded } = explained(formula.replace('a', 'p'));
    expect([fired.length, withheld.length, guarded.length]).toEqual([0, 1, 1]);
    expectExact(formula, HARD);
    expectExact(formula, INTEGERS);
  });

  test.each(['p÷10', 'p÷5e¯324', '¯3|j', '⌊j÷0.1'])('%s keeps its division', (source) =>
    expect(explained(source).fired).toEqual([]),
  );
});
