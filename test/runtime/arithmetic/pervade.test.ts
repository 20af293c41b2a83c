import { describe, expect, test } from 'vitest';
import { errorOf, expectError, expectSame, MODES } from '../../support/bqn.ts';

/** `{𝕩}⎊⊢` hides a value from constant folding. */
const same = (cases: string[][]) =>
  test.each(cases)('%s is %s', (source, expected) => expectSame(`H←{𝕩}⎊⊢ ⋄ ${source}`, expected));

describe('numbers', () =>
  same([
    ['÷H 0×¯1', '∞'],
    ['(H 0×¯1)⋆¯1', '∞'],
    ['(H 0×¯1)√2', '∞'],
    ['⟨1,¯1,¯1,1⟩⋆H⟨0÷0,∞,¯∞,∞⟩', '1‿1‿1‿1'],
    ['⟨1⌊H 0÷0, (H 0÷0)⌈1, ×H 0÷0⟩', '3⥊0÷0'],
    ['3‿¯3‿3‿¯3|H 7‿7‿¯7‿¯7', '1‿¯2‿2‿¯1'],
    ['¯∞‿¯∞‿∞‿0|H 7‿¯7‿0‿0', '⟨¯∞,¯7,0,0÷0⟩'],
    ['0.1|H 1', '0.09999999999999995'],
    ['1001|H 4e12‿¯4e12‿1e17', '4‿997‿901'],
    ['⟨1e¯20¬H 1, 1e17∨H 1, ∞∨H 0⟩', '⟨0,0,0÷0⟩'],
    ['10⋆H ¯4‿¯5‿26‿29', '1e¯4‿1e¯5‿1e26‿1e29'],
    ['⟨3√H 27, 3√H ¯8, ¯∞⋆H 0.5, ¯2⋆H 3, ⋆⁼H 3⟩', '⟨3,0÷0,∞,¯8,1.0986122886681098⟩'],
  ]));

describe('characters', () => {
  same([
    ['1‿2+H "ab"', '"bd"'],
    ["⟨'0'+10|H 47, 'a'+26|3+(H 'y')-'a'⟩", '"7b"'],
    ['"bd"-H "ab"', '1‿2'],
    ["⟨'a'¬H 'b', 'b'¬H 2⟩", "⟨0,'a'⟩"],
    ["⟨∞<H @, (0÷0)<H 'a', 'a'≤H 1, 97=H 'a'⟩", '1‿1‿0‿0'],
    ['⊑1e5+H 5000⥊"ab"', "'a'+1e5"],
    ['⟨+,+˜,-,1⟩=H⟨+,+˜,+,+⟩', '1‿1‿0‿0'],
  ]);

  test.each(["'a'+'b'", "1-'a'", "'a'×1", "'a'⌊'b'", "+'a'", "1¬'a'", '@¬1', '⟨+⟩<1'])('%s fails', (source) =>
    expectError(source, 'cannot be applied to'),
  );

  test.each(['@-1', "'a'+2×{𝕩}⎊⊢ ¯49", "'a'+0.5", '"ab"+1‿2e6', '(9000⥊"ab")-99×8999=↕9000'])(
    '%s is no character',
    (source) => expectError(source, 'is not a valid code point'),
  );
});

describe('structure', () => {
  same([
    ['10‿20+H 2‿3⥊↕6', '[10‿11‿12, 23‿24‿25]'],
    ['(<1‿2)×H⟨1,⟨2,3‿4⟩⟩', '⟨1‿2, ⟨2,6‿8⟩⟩'],
    ['(↕100)+H 100‿70⥊0', '100‿70⥊70/↕100'],
    ['(↕3000)+H 3000‿3⥊0', '3000‿3⥊3/↕3000'],
    ['≢(↕0)+H 0‿3⥊0', '0‿3'],
    ['1‿2-⌜H⟨1,2‿3⟩', '[⟨0,¯1‿¯2⟩, ⟨1,0‿¯1⟩]'],
    ['{1+𝕩-⌜H 5}¨⟨1‿2‿3, 4‿5‿6, ⟨⟩, ⋈1⟩', '⟨¯3‿¯2‿¯1, 0‿1‿2, ⟨⟩, ⋈¯3⟩'],
    ['{𝕩-⌜H 5}¨⟨1‿2, 4‿5⟩', '⟨¯4‿¯3, ¯1‿0⟩'],
    ['≡1+H<⍟200 1', '200'],
  ]);

  test('a mismatch shows both shapes', () => expectError('1‿2+3‿2⥊0', '+: the shapes ⟨2⟩ and 3‿2 do not agree'));
});

describe('fills', () =>
  same([
    ['1↑@+H ↕0', '" "'],
    ['1↑""-H ""', '⟨0⟩'],
    ['1↑0↑1+H⋈"ab"', '⟨"  "⟩'],
    ['1↑¯1+H 0⥊<@∾@', '⟨"  "⟩'],
    ['1↑""=H 0⥊<1‿2', '⟨0‿0⟩'],
    ['≢2×H ""', '⟨0⟩'],
  ]));

describe('folds', () => {
  same([
    ['⟨+´,×´,⌊´,⌈´,∧´,∨´⟩{𝕎𝕩}¨<⟨⟩', '0‿1‿∞‿¯∞‿1‿0'],
    ['+´H⟨1,2‿3,@⟩', '@+3‿4'],
    ['+´1×H 1e17‿¯1e17∾9001⥊1', '9008'],
    ['+´1×H (9000⥊1)∾1e16‿¯1e16', '9000'],
    ['+´1×H 1∾(9000⥊0)∾¯1e16‿1e16', '1'],
    ['+´H 9001⥊2147483647', '9001×2147483647'],
    ['⌈´H (9000⥊0.5)∾(0÷0)∾99⥊1', '0÷0'],
    ['+´⥊1+H 2‿3⥊↕6', '21'],
    ['a←H⟨1‿2,3‿4,5‿6,0‿0⟩ ⋄ ⟨+´a, (⊑a)×´3↑a, a⟩', '⟨9‿12, 15‿96, ⟨1‿2,3‿4,5‿6,0‿0⟩⟩'],
    ['+´H⟨2‿2⥊1, 1‿2, "ab", 3, 1‿1, 1‿1⟩', '["hh","jj"]'],
  ]);

  test('need a list', () => expectError('H←{𝕩}⎊⊢ ⋄ +´1+H 99‿99⥊1', 'must be a list'));
});

test.each([3, 9000])('an error in a loop over %i elements is that of its step', (length) => {
  for (const mode of MODES) {
    const place = (formula: string) => {
      const { line, column, message } = errorOf(`a‿b‿s←{𝕩}⎊⊢ ⟨↕${length}, ↕2, ${length}⥊"xy"⟩\n${formula}`, mode);
      return `${line}:${column} ${message[0]}`;
    };
    expect(place('1+(a×b)-a')).toBe('2:5 ×');
    expect(place('(s×2)+a-b')).toBe('2:8 -');
    expect(place('+´1+⌊s÷a')).toBe('2:7 ÷');
    expect(place('+´s+a×0')).toBe('2:2 +');
  }
});
