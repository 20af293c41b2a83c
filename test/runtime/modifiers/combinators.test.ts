import { describe, expect, test } from 'vitest';
import { foreignErrors } from '../../../runtime/values/errors.ts';
import { caughtError, tryCatch } from '../../../runtime/modifiers/index.ts';
import { Exit } from '../../../runtime/system/exit.ts';
import { examples, failures } from './support.ts';

describe('combinators', () => {
  examples(`
    ⟨2 7˙ 3, -˜ 3, 2 -˜ 3⟩ → 7‿0‿1
    ⟨-∘÷ 4, 2 -∘÷ 4, -○÷ 4, 2 -○÷ 4⟩ → ¯0.25‿¯0.5‿¯0.25‿0.25
    ⟨-⊸⋈ 4, 2 -⊸⋈ 4, ⋈⟜- 4, 2 ⋈⟜- 4⟩ → ⟨¯4‿4, ¯2‿4, 4‿¯4, 2‿¯4⟩
    ⟨-⊘× 4, 2 -⊘× 4⟩ → ¯4‿8
    log←⟨⟩ ⋄ 1 {𝕨𝕊𝕩: log∾↩0}○{log∾↩𝕩} 2 ⋄ log → 2‿1‿0
  `);
});

describe('Choose', () => {
  examples(`
    ⊢◶"abc"¨ 0‿¯1 → "ac"
    5 <◶-‿× 7 → 35
    1‿0◶(2‿2⥊"abcd") @ → 'c'
  `);
  failures(`
    2◶-‿× 7 → not an index
    0.5◶-‿× 7 → not an index
    0◶(<1) 7 → must be a list
  `);
});

describe('Catch', () => {
  examples(`
    ⟨-⎊0 4, 2 ⊏⎊⋈ 4⟩ → ⟨¯4, 2‿4⟩
    {𝕩!0}⎊{𝕊: {𝕩!0}⎊0 "inner" ⋄ •CurrentError@} "outer" → "outer"
    {1+𝕊𝕩}⎊"deep" 0 → "deep"
  `);
  failures(`
    !⎊{"again"!𝕩} 0 → again
  `);

  const throwing = (error: unknown) => () => {
    throw error;
  };

  test('lets •Exit and faults of the runtime through', () => {
    for (const error of [new Exit(0), new TypeError('a fault')]) {
      expect(() => tryCatch(throwing(error), 0, 0)).toThrow(error);
    }
  });

  test("catches a JavaScript function's error, and shows it to the handler alone", () => {
    const error = new TypeError('from JavaScript');
    foreignErrors.add(error);
    expect(tryCatch(throwing(error), () => +(caughtError() === error), 0)).toBe(1);
    expect(caughtError()).toBeUndefined();
  });
});

describe('Repeat', () => {
  examples(`
    2 ×⍟3 1 → 8
    2 ×⍟¯2 1 → 0.25
    1⊸+⍟⟨2,⟨¯1,0⟩,2‿1⥊3‿2⟩ 10 → ⟨12,9‿10,2‿1⥊13‿12⟩
    2⊸×⍟(2‿2⥊¯2‿0‿3‿¯1) 8 → 2‿2⥊2‿8‿64‿4
    1⊸+⍟¯50‿70 0 → ¯50‿70
    5 ⌈⍟< 2‿9 → ⟨2‿9, 5‿9⟩
    n←0 ⋄ {n+↩1 ⋄ 𝕩}⍟3‿5‿3 @ ⋄ n → 5
    ⌊⍟⟨0,1⟩ 1.5 → 1.5‿1
  `);
  failures(`
    -⍟0.5 1 → must give integers
    -⍟∞ 1 → must give integers
    -⍟"a" 1 → must give integers
    ⌊⍟¯1 1 → no inverse
  `);
});
