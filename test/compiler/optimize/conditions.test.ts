// A condition refuses any array, so its arithmetic needs no loop, and what follows it knows its inputs for atoms.
import { expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { plain, run } from '../../support/bqn.ts';

test.each([
  ['{𝕩<2?𝕩;(𝕊𝕩-1)+𝕊𝕩-2}', false],
  ['{(𝕩×𝕩)≤100?𝕩+1;-𝕩}', false],
  ['{𝕩÷2}•_while_{𝕩>1}', true],
  ['{(≠𝕩)<2?𝕩+1;0}', true],
  ['{y←𝕩 ⋄ {𝕩?y<2?0;1}𝕨 ⋄ y+1}', true],
])('whether %s has arithmetic on arrays: %s', (source, has) => {
  expect(/\b(fused|add|subtract|multiply|divide|negate|lessThan)\(/.test(compile(source).code)).toBe(has);
});

function outcome(source, optimize) {
  try {
    return plain(run(source, { optimize }));
  } catch (error) {
    if (!(error instanceof BQNError)) throw error;
    return `${error.column} ${error.message}`;
  }
}

const VALUES = [
  '0',
  '3',
  "'a'",
  '⊑⟨+⟩',
  '{a⇐1}',
  '<1',
  '⟨⟩',
  '1‿2',
  '↕100',
  '2‿3⥊1',
  '"ab"',
  "1‿'a'",
  '⟨1,⟨2,+⟩⟩',
  '↕2‿2',
];

test.each([
  '{𝕨<𝕩?𝕨+𝕩;𝕩-𝕨}',
  '{𝕨=𝕩?𝕨≡𝕩;⟨𝕨,𝕩+1⟩}',
  '{(𝕨+1)≥-𝕩?𝕨;𝕩}',
  '{c←𝕨×𝕩 ⋄ c?c+𝕩;⟨c,≢𝕨⟩}',
  '{¬𝕩?𝕨+𝕩;{𝕩+1}¨𝕩}',
  '{v←𝕨 ⋄ {𝕩+1}•_while_{(𝕩-v)<0}𝕩}',
])('%s gives the same results and errors as without optimising', (f) => {
  for (const w of VALUES) {
    for (const x of VALUES) {
      const source = `w‿x←{𝕩}⎊0⟨${w},${x}⟩ ⋄ F←${f} ⋄ w F x`;
      expect(outcome(source, true), source).toEqual(outcome(source, false));
    }
  }
});
