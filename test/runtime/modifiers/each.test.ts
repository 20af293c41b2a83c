import fc from 'fast-check';
import { describe, test } from 'vitest';
import { each, table } from '../../../runtime/modifiers/index.ts';
import { arrays, check, examples, expectAgreement, failures, fn, opaque, shapes } from './support.ts';

describe('Each and Table', () => {
  examples(`
    ⟨-¨3, 1+¨3, 1+⌜3⟩ → <¨¯3‿4‿4
    "ab" ∾¨ 2‿2⥊"cdef" → 2‿2⥊"ac"‿"ad"‿"be"‿"bf"
    (2‿2⥊"cdef") ∾¨ "ab" → 2‿2⥊"ca"‿"da"‿"eb"‿"fb"
    "ab" ∾⌜ "cde" → 2‿3⥊"ac"‿"ad"‿"ae"‿"bc"‿"bd"‿"be"
    {𝕩<1e3 ? 𝕩 ; 𝕩<2e3 ? 𝕩÷2 ; @}¨ ↕4e3 → (↕1e3)∾(2÷˜1e3+↕1e3)∾2e3⥊@
    ≢ (↕3) ⋈⌜ 0‿2⥊0 → 3‿0‿2
    log←"" ⋄ "ab" {log∾↩𝕨‿𝕩}⌜ "cd" ⋄ log → "acadbcbd"
    log←"" ⋄ {log∾↩𝕩}¨ 2‿2⥊"abcd" ⋄ log → "abcd"
  `);
  failures(`
    1‿2 ⋈¨ 1‿2‿3 → ⟨2⟩ and ⟨3⟩
    (↕1e5) ⋈⌜ ↕1e5 → memory
    (↕5e3) ⋈⌜ ↕5e3 → memory
  `);

  test('arithmetic on whole arrays equals arithmetic on each element', () => {
    const inputs = shapes([50], [6, 9]).chain((shape) =>
      fc.tuple(fc.constantFrom(...'+-×÷⌊|∨<='), arrays(shape.slice(0, 1), true), arrays(shape, true)),
    );
    check(60, inputs, ([glyph, w, x]) => {
      for (const modifier of [each, table]) {
        for (const left of [w, 2, undefined]) {
          expectAgreement(
            () => modifier(fn(glyph), x, left),
            () => modifier(opaque(fn(glyph)), x, left),
          );
        }
      }
    });
  });
});

describe('Depth', () => {
  examples(`
    ⋈⚇0 ⟨1,2‿3⟩ → ⟨⟨1⟩,⟨⟨2⟩,⟨3⟩⟩⟩
    ≠⚇1 ⟨"ab",⟨"c",""⟩⟩ → ⟨2,1‿0⟩
    ≠⚇¯1 ⟨"ab",⟨"c",""⟩⟩ → 2‿2
    ⋈⚇¯1 3 → ⟨3⟩
    1‿2 ⥊⚇0‿∞ "abc" → "a"‿"ab"
    "ab" ∾⚇1 ⟨"c",⟨"d"⟩⟩ → ⟨"abc",⟨"abd"⟩⟩
    ≠⚇1‿0‿0 "abc" → 3
  `);
  failures(`
    ⊢⚇0.5 ↕2 → must give integers
    ⊢⚇⟨⟩ ↕2 → one to three
    1‿2 ⋈⚇0 ↕3 → do not agree
  `);
});
