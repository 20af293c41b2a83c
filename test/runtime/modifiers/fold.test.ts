import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { heap } from '../../../runtime/memory/heap.ts';
import { fold, insert, scan } from '../../../runtime/modifiers/index.ts';
import { run } from '../../support/bqn.ts';
import { arrays, check, examples, expectAgreement, failures, fn, opaque, shapes } from './support.ts';

describe('Fold', () => {
  examples(`
    ⟨-´1‿2‿3, 10-´1‿2‿3, 10-´⟨⟩⟩ → 2‿¯8‿10
    ⋈´"abc" → ⟨'a',"bc"⟩
    {𝕏´⟨⟩}¨ +‿-‿×‿÷‿⋆‿¬‿⌊‿⌈‿∨‿∧‿≠‿=‿>‿≥ → 0‿0‿1‿1‿1‿1‿∞‿¯∞‿0‿1‿0‿1‿0‿1
    +´1e17‿¯1e17‿1∾40⥊0 → 0
    "!" ∾´ "ab"‿""‿"c" → "abc!"
  `);
  failures(`
    +´3 → must be a list
    +´2‿2⥊1 → 2‿2
    ∾´⟨⟩ → no identity
    +˜´⟨⟩ → no identity
  `);
});

describe('Insert', () => {
  examples(`
    -˝3‿2⥊↕6 → 2‿3
    +˝1‿2 → <3
    5+˝0‿2⥊0 → 5
    ⌊˝0‿2⥊"a" → ∞‿∞
    ∾˝2‿2‿1⥊"abcd" → 4‿1⥊"abcd"
    ≢∾˝0‿2‿3⥊0 → 0‿3
    +˝1e15‿0⥊0 → ⟨⟩
    ⋈˝"ab" → <¨"ab"
    +˝300‿2⥊2147483647 → 2⥊644245094100
  `);
  failures(`
    +˝<3 → rank 1 or more
    ⋈˝1e15‿0⥊0 → memory
    ∾˝⟨⟩ → no identity
  `);
});

describe('Scan', () => {
  examples(`
    -ˋ1‿2‿3 → 1‿¯1‿¯4
    10‿20+ˋ2‿2⥊↕4 → 2‿2⥊10‿21‿12‿24
    ∾ˋ"abc" → ⟨'a',"ab","abc"⟩
    3↑0{𝕨+1}ˋ"ab" → 1‿2‿' '
    <ˋ1‿1‿1‿0‿1‿1 → 1‿0‿1‿0‿1‿0
    ¯1⊑+ˋ300⥊2147483647 → 644245094100
    !ˋ0‿2⥊0 → 0‿2⥊0
  `);
  failures(`
    +ˋ3 → rank 1 or more
    1+ˋ2‿2⥊1 → shape of a cell
  `);
});

describe('fast paths', () => {
  const operands = fc.constantFrom(...'++++⌊⌊⌈⌈×∧∨≠<-÷|¬=≥⊣⊢');
  const sizes = shapes([40], [400], [5, 5], [40, 40], [300, 5], [4, 6, 20]);
  const withLeft = (shape: number[]) =>
    fc.tuple(
      operands,
      arrays(shape),
      fc.oneof(
        fc.constant(undefined),
        fc.constant(undefined),
        fc.constantFrom(0, 1, -7, 0.3, NaN),
        arrays(shape.slice(1)),
      ),
    );

  test.each([fold, insert, scan])('%o of a primitive equals the general path', (modifier) => {
    check(400, (modifier === fold ? shapes([40], [900]) : sizes).chain(withLeft), ([glyph, x, w]) =>
      expectAgreement(
        () => modifier(fn(glyph), x, w),
        () => modifier(opaque(fn(glyph)), x, w),
      ),
    );
  });

  test.each([insert, scan])('%o carries its state from one SIMD block to the next', (modifier) => {
    check(12, fc.constantFrom([20011], [3, 17001], [1201, 17]).chain(withLeft), ([glyph, x, w]) =>
      expectAgreement(
        () => modifier(fn(glyph), x, w),
        () => modifier(opaque(fn(glyph)), x, w),
      ),
    );
  });

  test('Fold of Join To equals the general path', () => {
    const parts = fc.array(
      fc.nat(40).chain((length) => arrays([length], true)),
      { minLength: 2, maxLength: 5 },
    );
    check(100, fc.tuple(parts, fc.boolean()), ([[w, ...rest], seeded]) =>
      expectAgreement(
        () => fold(fn('∾'), list(rest), seeded ? w : undefined),
        () => fold(opaque(fn('∾')), list(rest), seeded ? w : undefined),
      ),
    );
  });

  test.each(['⌈`', '+`40‿25⊸⥊', '+˝40‿25⊸⥊', '+´˘40‿25⊸⥊', '+˝∘×⎉1‿∞˜20‿20⊸⥊'])('%s uses SIMD when it may', (f) => {
    const touched = (simd: boolean) => {
      const { turn } = heap;
      run(`(${f.replace(/(\d+‿\d+⊸⥊)/, '($1)')}) ⟨${Array.from({ length: 200 }, (_, i) => i + 1)}⟩`, {
        simd,
        optimize: simd,
      });
      return heap.turn !== turn;
    };
    expect([touched(false), touched(true)]).toEqual([false, true]);
  });
});
