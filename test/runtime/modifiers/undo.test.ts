import { describe } from 'vitest';
import { examples, failures } from './support.ts';

describe('Undo of primitives', () => {
  examples(`
    {𝕏⁼4}¨ +‿-‿÷‿√‿¬‿⊢‿⊣ → 4‿¯4‿0.25‿16‿¯3‿4‿4
    {2𝕏⁼8}¨ +‿-‿×‿÷‿√‿∧‿¬‿∨‿⋆ → 6‿¯6‿4‿0.25‿64‿4‿¯5‿¯6‿3
    {2𝕏˜⁼16}¨ +‿-‿×‿÷‿⋆‿¬‿√ → 14‿18‿8‿32‿4‿17‿0.25
    3¬˜⁼@ → @+2
    ⟨+˜⁼3, ×˜⁼9, ∨˜⁼0.75⟩ → 1.5‿3‿0.5
    ⟨1⌽⁼"abc", <⁼<"a", /⁼2‿0‿2⟩ → ⟨"cab", "a", 1‿0‿2⟩
    ⟨≢⍉⁼2‿3‿4⥊0, ≢1‿2⍉⁼2‿3‿4⥊0⟩ → ⟨4‿2‿3, 3‿4‿2⟩
    ⟨≍⁼≍"ab", ⋈⁼⟨5⟩, ↑⁼↑"ab", ↓⁼↓"ab", ↕⁼↕2‿3, ⊔⁼⊔1‿¯1‿0⟩ → ⟨"ab", 5, "ab", "ab", 2‿3, 1‿¯1‿0⟩
    ⟨"a"∾⁼"abc", "c"∾˜⁼"abc", 1⋈⁼1‿2, 2/⁼"aabb", 1‿0‿1⊔⁼"b"‿"ac", 1‿0≠⁼1⟩ → ⟨"bc", "ab", 2, "ab", "abc", 0‿1⟩
    "ab"⁼"ab" → "ab"
  `);
  failures(`
    ⌊⁼1 → no inverse is known for ⌊
    -˜⁼1 → under ˜
    ×⁼2 → ¯1, 0 and 1
    ∧⁼2‿1 → no argument of ∧
    1⊣⁼2 → must match
    <⁼"a" → no argument of <
    "b"∾⁼"abc" → no argument of ∾
    0‿0⍉⁼2‿2⥊0 → distinct axes
    3⁼4 → constant
  `);
});

describe('Undo of compound functions', () => {
  examples(`
    ⟨(1+2×⊢)⁼7, (⊢÷2˙)⁼7, 1⊸-∘÷⁼5, -⟜1⁼5⟩ → 3‿14‿¯0.25‿6
    ⟨2 +○- ⁼ 5, 2 -⊸+ ⁼ 5, 2 +⟜- ⁼ 5, 2 -⊘× ⁼ 6, 2 +⍟3 ⁼ 7⟩ → ¯7‿7‿¯3‿3‿1
    ⟨2 -∘- ˜⁼ 3, 2 -¨˜⁼ 1‿3, 2 -⁼˜⁼ 3⟩ → ⟨¯1, 3‿5, 5⟩
    ⟨⌊⁼⁼1.5, ⌊⍟¯1⁼1.5⟩ → 1‿1
    ⟨1‿2⌽¨⁼"abc"‿"def", <˘⁼"ab"‿"cd"⟩ → ⟨"cab"‿"efd", 2‿2⥊"abcd"⟩
    ⟨+ˋ⁼1‿3‿6, 2×ˋ⁼2‿6, 1⊸+⌾⊑⁼5‿5⟩ → ⟨1‿2‿3, 1‿3, 4‿5⟩
    {𝕨𝕊⁼𝕩: 𝕩-2×𝕨}ˋ⁼ 1‿5‿20 → 1‿3‿10
    {𝕨𝕊˜⁼𝕩: 𝕨⋈𝕩}⟜1⁼ 2 → 1‿2
  `);
  failures(`
    {𝕩}⁼1 → header such as 𝕊⁼𝕩:
    (⊢+⊢)⁼1 → this train
    +´⁼1 → this use of ´
    -¨⁼1 → must be an array
    -˘⁼<1 → rank 1 or more
    <˘⁼1‿2 → no inverse exists
    4⋈˘⁼2‿2⥊4 → no inverse exists
    1⋈˘˜⁼2‿2⥊1 → no inverse exists
    1‿2+ˋ⁼1‿2 → not that of a cell
  `);
});
