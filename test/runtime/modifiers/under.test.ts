import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { train3 } from '../../../runtime/values/functions.ts';
import { Kind, type Arr } from '../../../runtime/values/types.ts';
import { putPick, under } from '../../../runtime/modifiers/index.ts';
import { plain, run } from '../../support/bqn.ts';
import { arrays, check, examples, failures, fn, shapes } from './support.ts';

describe('structural Under', () => {
  examples(`
    "x"⌾(¯1⊸⊑) 1‿2 → ⟨1,"x"⟩
    -⌾⊑ 4 → <¯4
    ⟨-⌾> 1, ⋈⌾> 1, ⋈¨⌾> 1, ⋈¨⌾(>∘⊑) 1‿2⟩ → ⟨¯1, <⋈1, <<⋈1, ⟨<<⋈1, 2⟩⟩
    ⟨1⊸+⌾(1⊸↓∘>) 0‿3, 1⊸+⌾(0‿1⊸/○>) 0‿3⟩ → 2⥊<⟨0,<4⟩
    1⊸+⌾(1⊸↓∘∾) ⟨0,⋈3⟩ → ⟨0,⋈4⟩
    -⌾(1‿0⊸⊑) 2‿2⥊1 → 2‿2⥊1‿1‿¯1‿1
    1¨⌾(⟨⟩⊑⊢) 2‿2⥊0 → 2‿2⥊0
    1¨⌾(⟨⟩⊸⊑) 2‿2⥊0 → 2‿2⥊0
    ⌽⌾(2‿0⊸⊏) "abc" → "cba"
    -⌾(0‿0⊸⊏) 1‿2 → ¯1‿2
    ⌽⌾(1‿0‿1‿1⊸/) "abcd" → "dbca"
    ⟨⌽⌾(¯2⊸↑) "abcd", ⌽⌾(¯2⊸↓) "abcd"⟩ → "abdc"‿"bacd"
    ⌽⌾⥊ 2‿2⥊"abcd" → 2‿2⥊"dcba"
    ⌽⌾(0‿0⊸⍉) 2‿2⥊"abcd" → 2‿2⥊"dbca"
    ⌽⌾∾ "a"‿""‿"bc" → "c"‿""‿"ba"
    ⌽¨⌾(0‿1‿0‿1⊸⊔) "abcd" → "cdab"
    ⌽⌾(¯1⊸⊑¨) "ab"‿"cd" → "ad"‿"cb"
    ⌽⌾(⊑˘) 2‿2⥊"abcd" → 2‿2⥊"cbad"
    ⋈¨⌾(⊑˘) 1‿2⥊0‿1 → 1‿2⥊⟨<⟨0⟩,1⟩
    ⌽⌾(⊑⚇¯1) "ab"‿"cd" → "cb"‿"ad"
    -⌾(1⊸↓⍟2) 1‿2‿3 → 1‿2‿¯3
    -⌾(1⊑0⊑⊢) ⟨1‿2,3⟩ → ⟨1‿¯2,3⟩
    -⌾(⊑2⊸/) 1‿2 → ¯1‿2
    ⌽⌾(⊑⋈¯1⊸⊑) "abc" → "cba"
    ⌽⌾((≠-1˙)⊸↑) "abc" → "bac"
    "xyz" ⊣⌾(0‿1‿0⊸/) "abc" → "ayc"
    3↑1⌾⊑ "ab" → 1‿'b'‿' '
    a←↕40 ⋄ b←0.5⌾⊑ a ⋄ ⊑¨a‿b → 0‿0.5
    n←0 ⋄ {n+↩1 ⋄ 𝕩}⌾(⊑¨) "ab"‿"cd" ⋄ n → 1
  `);
  failures(`
    1⊸↓⌾(2⊸↑) "abc" → keep the shape ⟨2⟩
    9⌾(1⊸⊏) 1‿2 → keep the shape ⟨⟩
    1⊸↓¨⌾(0‿0⊸⊔) "ab" → keep the shape
    ⌽⌾(0‿0‿1⊸⊏) "ab" → more than once
    ⊢⌾(3⊸↑) "ab" → fill
    -⌾(∾⟜1) 2‿3 → constant
    -⌾((<⟜2)⊸/) 1‿2 → compute it first
    ⊢⌾(5⊸⊑) 1‿2 → ⊑
    -⌾{⊑𝕩} 1‿2 → no inverse
  `);
});

describe('computational Under', () => {
  examples(`
    3 +⌾(×˜) 4 → 5
    ⌊⌾(10⊸×) 1.26 → 1.2
    1⊸↓⌾⌽ "abc" → "ab"
    1⊸↓¨⌾(<˘) 2‿2⥊"abcd" → 2‿1⥊"bd"
    1⊸+⌾(2×⊑) 1‿1 → 1.5‿1
    -⌾{𝕊⁼𝕩: 𝕩-1 ; 𝕩+1} 1 → ¯3
  `);
});

describe('direct paths', () => {
  /** A train that means the same as `g`, but that only tracing can follow. */
  const traced = (g: string) => train3(fn('⊢'), fn('⊢'), fn(g));
  const attempt = (compute: () => unknown) => {
    try {
      return compute();
    } catch (error) {
      return (error as Error).name;
    }
  };

  test('equal the general one', () => {
    const selections =
      `⊑ ⊏ ⥊ ¯1⊸⊑ 1‿1⊸⊑ ⟨1‿1,0‿¯1⟩⊸⊑ ⟨⟨2⟩,⟨0⟩,⟨2⟩⟩⊸⊑ ¯2⊸⊏ 2‿¯1‿0⊸⊏ 1‿1⊸⊏ 2⊸↑ ¯33⊸↑ 3⊸↓ ¯1⊸↓ 99⊸↓ 1⊸⌽ (40⥊1‿0‿1)⊸/ (40⥊2‿0)⊸/
      ⊑∘⌽ 1↓¯1⊸↓ ⊏˘ ⊑˘ 1⊸↓˘ ¯1⊸↑˘ ¯1⊸⊏˘ 1‿¯1⊸↓ ¯1‿1⊸↑`.split(/\s+/);
    const edits = ['⊢', '1⊸+', '300⊸×', '÷⟜3', '⌽', "'x'¨", '1⊸<', '⋈¨'];
    const inputs = shapes([5], [60], [4, 4], [50, 4])
      .map((shape) => (shape[0] > 36 ? [40, ...shape.slice(1)] : shape))
      .chain((shape) => fc.tuple(fc.constantFrom(...edits), fc.constantFrom(...selections), arrays(shape, true)));
    check(1000, inputs, ([f, g, x]) => {
      const before = plain(x);
      const direct = attempt(() => plain(under(fn(f), fn(g), x)));
      expect(direct).toEqual(attempt(() => plain(under(fn(f), traced(g), x))));
      expect(plain(x)).toEqual(before);
    });
  });

  test.each(['⊑', '3⊸⊑', '⟨⟨1⟩,⟨2⟩⟩⊸⊑', '1‿2⊸⊏', '(99⥊1‿0)⊸/', '5⊸↑', '5⊸↓', '⥊', '⌽', '3‿20⊸⥊'])(
    '-⌾(%s) keeps typed storage',
    (g) => {
      expect((under(fn('-'), fn(g), run('99⥊1‿200')) as Arr).kind).toBeOneOf([Kind.I16, Kind.I32]);
    },
  );

  test('putPick takes nested indices', () => {
    expect(plain(putPick(run('⟨⟨0⟩,⟨2⟩⟩'), list([7, 8]), list([1, 2, 3])))).toEqual(plain(list([7, 2, 8])));
  });
});
