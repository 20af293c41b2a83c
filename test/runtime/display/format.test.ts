import { expect, test } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { format, formatNumber, repr } from '../../../runtime/display/index.ts';
import { expectError, run } from '../../support/bqn.ts';

test.each([
  [-0, '0'],
  [-12, '¯12'],
  [1e14, '100000000000000'],
  [1e15, '1e15'],
  [123456789012345.6, '123456789012345.6'],
  [0.0001, '0.0001'],
  [-1.5e-5, '¯1.5e¯5'],
  [-Infinity, '¯∞'],
  [NaN, 'NaN'],
])('the number %d is %s', (x, shown) => expect(formatNumber(x)).toBe(shown));

test.each([
  [`⟨@,'a',"b""",⟨⟩,"",⟨1⟩⟩`, [`⟨ @ 'a' "b""" ⟨⟩ ⟨⟩ ⟨ 1 ⟩ ⟩`]],
  ['⟨⟨⟨0⟩⟩⟩', ['┌─           ', '· ⟨ ⟨ 0 ⟩ ⟩  ', '            ┘']],
  ['<@', ['┌·   ', "·'␀' ", '    ┘']],
  ['2‿2⥊1.5‿1e30‿¯10‿2', ['┌─            ', '╵   1.5 1e30  ', '  ¯10      2  ', '             ┘']],
  ['2‿1‿2⥊"a𝕩cd"', ['┌─    ', '╎"a𝕩  ', '      ', ' ·cd" ', '     ┘']],
  ['(6⥊1)⥊0', ['┌6   ', '┊ 0  ', '    ┘']],
  ['↕2‿0', ['┌┐', '╵ ', '  ', ' ┘']],
  ['↕0‿2', ['↕0‿2']],
  ['⟨+∘(-´),(+-)¨,1+2×⊢,(<1)⊸+⟩', ['⟨ +∘(-´) (+-)¨ 1+2×⊢ *array*⊸+ ⟩']],
  ['⟨{𝕩},+{𝔽𝕩},{a⇐1⋄B_c⇐+}⟩', ['⟨ (function block) +(1-modifier block) {a‿bc⇐} ⟩']],
  ['⟨•Show,1•_while_ 2,•FLines⟩', ['⟨ •Show 1•_while_ 2 (file).Lines ⟩']],
])('•Fmt %s', (source, lines) => expect(format(run(source))).toBe(lines.join('\n')));

test.each(['1‿¯2.5‿@', '⟨1⟩', '⟨"a""",⟨⟩⟩', '(2‿1⥊"ab")', '(<(<1‿2))', '(0‿2⥊⟨⟩)', '⟨+´÷≠,1‿2⊸+⟩'])(
  '•Repr gives back the source %s',
  (source) => expect(repr(run(source))).toBe(source),
);

test('•Repr refuses what has no source', () => {
  expectError('•Repr ⟨{𝕩}⟩', /cannot represent a function/);
  expectError('•Repr {a⇐1}', /cannot represent a namespace/);
});

test('a value nested a million deep is an error, and exhausts neither time nor memory', () => {
  for (const wrap of [(x) => list([x]), (x) => boxed([], [x])]) {
    let value = 0;
    for (let i = 0; i < 1e6; i++) value = wrap(value);
    expect(() => format(value)).toThrow(/too deeply|call stack/);
    expect(() => repr(value)).toThrow(/call stack/);
  }
});

test('an empty array with too many rows to draw is an error', () => expectError('•Fmt 1e12‿0⥊0', /Out of memory/));
