// NaN matches nothing, except inside a function and where Under writes one place twice.
import { test } from 'vitest';
import { expectError, expectSame } from '../support/bqn.ts';

/** One that the compiler can fold, and one that it cannot. */
const NANS = ['n←0÷0', 'n←÷˜•BQN"0"'];

test.each([
  ['⟨n≡n, {𝕩≡𝕩}⟨n⟩, {𝕩≡𝕩}⟨⟨n⟩,"a"⟩, {⟨𝕩⟩≡⟨𝕩⟩}⟨n,@⟩, {𝕩≡𝕩}300⥊n⟩', '5⥊0'],
  ['⟨(n⊸×){𝕗≡𝕘}(n⊸×), (n⊸×){𝕗=𝕘}(n⊸×), (n+⊢){𝕗≡𝕘}(n+⊢), (n˙){𝕗≡𝕘}((-n)˙), {𝕩≡𝕩}⊑⟨n⊸×⟩⟩', '5⥊1'],
  ['⟨(⟨n⟩⊸×){𝕗≡𝕘}(⟨n⟩⊸×), (⟨@,⟨n⟩⟩˙){𝕗≡𝕘}(⟨@,⟨n⟩⟩˙), ((300⥊n)˙){𝕗≡𝕘}((300⥊n)˙)⟩', '3⥊1'],
  ['⟨(n⊸×){𝕗≡𝕘}(1⊸×), (⟨1⟩˙){𝕗≡𝕘}(⟨n⟩˙), ⟨n⊸×,n⟩≡⟨n⊸×,n⟩, ⟨n,n⊸×⟩≡⟨n,n⊸×⟩⟩', '4⥊0'],
  ['⊐100⥊⟨n⊸×,n⊸+,(-n)⊸×,⟨n⟩⊸×⟩', '100⥊0‿1‿0‿2'],
  ['⟨n⊸+,n⊸×⟩⊐⟨n⊸×,n⟩', '1‿2'],
  ['(⟨n⊸×⟩•HashMap⟨7⟩).Get ⊑⟨n⊸×⟩', '7'],
  ['⊐¨⟨2⥊<⟨n⟩, 100⥊<⟨n⟩, 100⥊n, 100‿2⥊n⟩', '↕¨2‿100‿100‿100'],
  ['{⟨𝕩⊐𝕩,𝕩⊒𝕩,𝕩∊𝕩,𝕩⍷𝕩⟩}100⥊<⟨n⟩', '⟨100⥊100,100⥊100,100⥊0,⟨0⟩⟩'],
  ['-⌾(1‿1⊸⊏)⟨4,⋈n⟩', '⟨4,⋈0÷0⟩'],
  ['-⌾(2⊸/)⟨4,⋈⋈n⟩', '⟨¯4,⋈⋈0÷0⟩'],
  ['-⌾(4⊸⥊)⟨4,⋈⋈n⟩', '⟨¯4,⋈⋈0÷0⟩'],
  ['-⌾(⟨⟨1⟩,⟨1⟩⟩⊸⊑)⟨4,300⥊n⟩', '⟨4,300⥊0÷0⟩'],
  ['{a←𝕩⋄{𝕊:a-⌾(1‿1⊸⊏)↩}¨↕3⋄a}⟨4,⋈n⟩', '⟨4,⋈0÷0⟩'],
  ['{𝕩=𝕩}32‿64•bit._cast 64‿32•bit._cast⟨n,-n,|n,∞-∞,√¯1⟩', '5⥊0'],
  ['{𝕩=𝕩}32‿64•bit._cast 64‿32•bit._cast -300⥊n‿0', '300⥊0‿1'],
  ['⍋¨⟨n,-n,1,n⟩‿(300⥊n‿1‿(-n))', '⍋¨⟨n,n,1,n⟩‿(300⥊n‿1‿n)⊣n←0÷0'],
])('%s', (source, expected) => {
  for (const nan of NANS) expectSame(`${nan}⋄${source}`, expected);
});

test('Under still refuses NaN and a number for one place', () => {
  expectError('⟨⋈1,⋈0÷0⟩⌾(1‿1⊸⊏)4‿5', 'different values');
});
