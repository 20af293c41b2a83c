import fc from 'fast-check';
import { describe, test } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { atRank, cells } from '../../../runtime/modifiers/index.ts';
import { arrays, check, examples, expectAgreement, failures, fn, opaque, shapes } from './support.ts';

describe('Cells and Rank', () => {
  examples(`
    ⟨1⊏˘2‿3⥊"abcdef", ¯1⊑⎉1 2‿3⥊↕6, 1‿0⊏˘2‿3⥊↕6⟩ → ⟨"be", 2‿5, 1‿3⟩
    ⌽˘2‿2⥊"abcd" → 2‿2⥊"badc"
    ⟨⋈˘3, ⊢˘3, ⋈˘<3⟩ → ⟨⟨3⟩, <3, ⟨<3⟩⟩
    1‿2 ⋈˘ 3 → 2‿2⥊⟨<1,3,<2,3⟩
    "ab" ∾⎉0‿1 2‿2‿1⥊"cdef" → 2‿2‿2⥊"acadbebf"
    ≢⎉¯2 2‿1‿3⥊0 → 2‿1‿1⥊3
    ≢⎉1‿0‿0 2‿3⥊0 → 2‿1⥊3
    ≢⎉(=-1˙) 1‿2‿3⥊0 → 1‿2⥊2‿3
    {𝕩>300 ? 'a' ; 𝕩}∘⊑˘ ↕302 → (↕301)∾'a'
    (2‿3⥊↕6) +˝∘×⎉1‿∞ 3‿2⥊↕6 → 2‿2⥊10‿13‿28‿40
  `);
  failures(`
    1‿2 ∾˘ 3‿1⥊0 → frames ⟨2⟩ and ⟨3⟩
    ↕∘⊑˘ 1‿2 → ⟨1⟩ and ⟨2⟩
    {↕300=⊑𝕩}˘ ↕600 → ⟨0⟩ and ⟨1⟩
    1‿2 +⎉1 2‿3⥊0 → ⟨3⟩
    ⊢⎉'a' 1 → must give integers
  `);

  describe('on an empty frame', () => {
    examples(`
      ≢(⊢∾⊢)˘0‿3⥊0 → 0‿6
      ⟨≢⍋˘˘0‿2⥊3, ≢{𝕩}˘˘0‿2‿3⥊3, ≢⍋˘⎉¯1 0‿2⥊3, ≢⍋˘˘⟨⟩, ≢⋈˘˘0‿2‿3⥊3⟩ → ⟨0‿2, 0‿2, 0‿2, ⟨0⟩, 0‿2‿1⟩
      ≢2↑˘0‿3⥊0 → 0‿2
      ≢5⊸⊏˘0‿3‿2⥊0 → ⟨0⟩
      1↑⥊⌽˘0‿3⥊"a" → " "
      1↑<˘0‿2⥊0 → ⟨0‿0⟩
      n←0 ⋄ s←≢{n+↩1 ⋄ 𝕩}˘0‿3⥊0 ⋄ s∾n → 0‿0
    `);
  });
});

describe('fast paths', () => {
  const monads = `+´ -´ ⌈´ ⌊˝ +˝ ∧´ ∨˝ ≠´ +\` ⌈\` - ⌽ ≠ ⊑ ⥊ ≍ < 3 "ab" +´÷≠ ⊢-⌊´ +´∘(×˜) 1⊸⌽ ⌽∘(1⊸↓) 2⊸(+\`) 1⊸(-˝)
    +˝˘ ⌽⎉1 ⊢≡⌽ ⊑⊸= ⊑⋈≠ ⊑≍+´ ⊑∾⌽ <∘⊑ 1‿2⊸+ +○⌽ ⊢∾⊢ ⊏ 2⊸⊏ ¯3⊸⊑ 4⊸⊑ ¯5⊸⊏ 0.5⊸⊏ 1⊑⊢ ⋈
    ⊏⟜"abc" ∊⟜1‿2 2‿0⊸⊐ 1‿3⊸⍋ ⊑⊸⊏⟜4‿5‿6 1⊸≍`.split(/\s+/);
  const dyads = '+ < - ≍ ∾ ≡ ≢ ⊣ ⊢ ⋈ +´∘× ⌽⊸- +⟜⌽ -˜ ⊣∾+ +˝ -⎉1 -⎉0‿1 +´∘×⎉1 ≍⎉1‿∞ ∾˘ ≠⊸+⎉∞‿0'.split(' ');
  const sizes = shapes([30], [4, 4], [20, 20], [300, 3], [3, 300], [4, 5, 6]);

  test('a tacit function on all cells at once equals the general path', () => {
    const inputs = sizes.chain((shape) =>
      fc.tuple(fc.constantFrom(...monads), arrays(shape, true), fc.constantFrom(-1, -1, 1, 0)),
    );
    check(600, inputs, ([f, x, rank]) =>
      expectAgreement(
        () => atRank(fn(f), rank, x),
        () => atRank(opaque(fn(f)), rank, x),
      ),
    );
  });

  test('so does one of two arguments', () => {
    const inputs = sizes.chain((shape) =>
      fc.tuple(
        fc.constantFrom(...dyads),
        fc.oneof(...[shape, shape.slice(1), shape.slice(0, 1), []].map((left) => arrays(left, true))),
        arrays(shape, true),
        fc.constantFrom([-1, -1], [1, 1], [Infinity, -1], [0, 1], [-1, Infinity]),
      ),
    );
    check(300, inputs, ([f, w, x, ranks]) => {
      fc.pre(ranks[1] < Infinity || w.size * x.size < 5000);
      expectAgreement(
        () => atRank(fn(f), list(ranks), x, w),
        () => atRank(opaque(fn(f)), list(ranks), x, w),
      );
    });
  });

  test('so does one that is worked through in slabs', () => {
    const inputs = fc.tuple(fc.constantFrom('+˝∘-⎉1', '+˝∘⥊∘(<⎉1)', '⊣∾⊏∘⊢'), arrays([70, 3]), arrays([400, 3]));
    check(3, inputs, ([f, w, x]) =>
      expectAgreement(
        () => atRank(fn(f), list([1, Infinity]), x, w),
        () => atRank(opaque(fn(f)), list([1, Infinity]), x, w),
      ),
    );
  });

  test('folds of rows longer than a SIMD block equal the general path', () => {
    check(10, fc.tuple(fc.constantFrom('+´', '⌈´', '⌊´'), arrays([3, 20011])), ([f, x]) =>
      expectAgreement(
        () => cells(fn(f), x),
        () => cells(opaque(fn(f)), x),
      ),
    );
  });

  test('matrix products equal the general path', () => {
    const products = fc.constantFrom(...'+˝∘× +˝∘× +˝× ⌊˝∘+ ⌈˝∘+ ⌈˝∘⌊ ⌊˝∘⌈ ∨˝∘∧ ∧˝∘∨ ∧˝∘= -˝∘÷'.split(' '));
    const inputs = shapes(
      [4, 4, 4],
      [14, 14, 14],
      [14, 14, 14],
      [150, 9, 3],
      [3, 450, 5],
      [2, 9, 300],
      [40, 40, 1],
    ).chain(([rows, depth, columns]) =>
      fc.tuple(products, arrays([rows, depth]), arrays(columns > 1 ? [depth, columns] : [depth])),
    );
    check(200, inputs, ([f, w, x]) =>
      expectAgreement(
        () => atRank(fn(f), list([1, Infinity]), x, w),
        () => atRank(opaque(fn(f)), list([1, Infinity]), x, w),
      ),
    );
  });
});
