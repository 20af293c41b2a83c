import { expect, test } from 'vitest';
import { items } from '../../../runtime/arrays/elements.ts';
import { expectError, expectSame, run } from '../../support/bqn.ts';

const seeded = (source) => `r←•MakeRand 1 ⋄ ${source}`;

test('a seed gives the same numbers, and another seed others', () => {
  expectSame('Draw←{20 (•MakeRand 𝕩).Range 1e9} ⋄ (Draw 1)⊸≡∘Draw¨1‿2‿1.0000000001‿¯1', '1‿0‿0‿0');
  // Programs rely on these never changing.
  expectSame(seeded('5 r.Range 100'), '89‿7‿36‿23‿9');
});

test.each([
  ['≢¨⟨⟨⟩ r.Range 3, 2‿0 r.Range 3, (<40) r.Range 0⟩', '⟨⟨⟩,2‿0,⟨40⟩⟩'],
  ['{∧r.Deal 𝕩}¨0‿5‿300', '↕¨0‿5‿300'],
  ['{≠⍷𝕩 r.Deal 1e4}¨5‿100‿9000', '5‿100‿9000'],
  ['{((𝕩=≠)∧⊢≡∧∘⍷) 𝕩 r.Subset 1e12}¨5‿100', '1‿1'],
  ['((⊢≡∧∘⍷)∧(400<≠)∧600>≠) r.Subset 1000', '1'],
])('%s is %s', (source, expected) => expectSame(seeded(source), expected));

test.each([
  '6e4 r.Range 6',
  ...[3 * 2 ** 19, 3 * 2 ** 30, 3 * 2 ** 51, 3 * 2 ** 60].map((limit) => `⌊6×${limit}÷˜6e4 r.Range ${limit}`),
  '⌊6×6e4 r.Range 0',
  '⊐r.Deal¨6e4⥊3',
  '⊐2⊸r.Subset¨6e4⥊4',
  '⌊10÷˜{⊑⌽3 r.Deal 𝕩}¨6e4⥊60',
])('%s has six outcomes that are equally likely', (source) => {
  const counts = items(run(seeded(`/⁼${source}`)));
  expect(counts).toHaveLength(6);
  // The 99.9th percentile of χ² with five degrees of freedom.
  expect(counts.reduce((sum, count) => sum + (count - 1e4) ** 2 / 1e4, 0)).toBeLessThan(20.5);
});

test.each([
  ['•rand.Range 1.5', /natural number/],
  ['4 •rand.Deal 3', /cannot choose 4/],
  ['1e6‿1e6 •rand.Range 2', /Out of memory/],
  ['1e9 •rand.Deal 1e15', /Out of memory/],
  ['•MakeRand "a"', /expected a number/],
])('%s fails', (source, pattern) => expectError(source, pattern));
