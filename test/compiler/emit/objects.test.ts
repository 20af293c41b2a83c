// A module converts objects and functions only if its program can make some use of them.
import { expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { Project } from '../../support/project.ts';

const links = (source: string) => compile(source).code.includes('linkObjects');

test.each([
  '{√(𝕨×𝕨)+𝕩×𝕩}',
  '+´÷≠',
  '{𝕩>0 ? 1+𝕊𝕩-1; ≢𝕩}',
  'n⇐0 ⋄ Add⇐{n+↩𝕩}',
  '{𝕩<2?𝕩;0}',
  '{(𝕩>0)/𝕩}',
  '{≠¨⊔⊐𝕩}',
  '{1+⌽∘⍉˘𝕩}',
  '# @type {(x: number) => number}\n⊢',
])('%s has no code for them', (source) => expect(links(source)).toBe(false));

test.each([
  ...['{1+𝕩.a}', '{⟨a⟩←𝕩 ⋄ 1+a}', '{1+𝕩 •ns.Get "a"}', '{1+𝕏 0}', '{1+𝕎⎉1 𝕩}', '{1+𝕩◶⟨0⟩ 0}', '{1+•BQN 𝕩}'],
  ...['{𝕩=2?𝕩;0}', '{(𝕩=0)/𝕩}', '{(𝕨>𝕩)/𝕩}', '{𝕨?𝕩+1;⌽𝕩}', '{{⊑𝕩}¨𝕩}', '{{⌽𝕩}˘𝕩}', 'F←{𝕨>0?(𝕨-1)𝕊𝕩;𝕩} ⋄ {3 F 𝕩}'],
  'k⇐0 ⋄ F⇐{v←𝕩 ⋄ {𝕩>0?𝕊𝕩-1;k↩v}2 ⋄ 𝕩+1}',
  ...['⊢', '+´', '{⟨1, 𝕩⟩}', '{a⇐𝕩}', '{𝕨 ? 0; 𝕩}', '{𝕩˙}', '{𝔽}', '⟨⊢⟩', 'kept⇐0 ⋄ Keep⇐{kept↩𝕩 ⋄ 0}'],
  '# @type {(x: number) => BQNArray}\n{𝕊: ⟨⊢⟩}',
])('%s has that code', (source) => expect(links(source)).toBe(true));

test('only a program that makes a namespace has the code to give one out', () => {
  const sources = ['{a⇐1+𝕩}', '{1+𝕩}'];
  expect(sources.map((source) => compile(source).code.includes('linkNamespaces()'))).toEqual([true, false]);
});

test('without that code they still have their type and identity, and fail as they should', async () => {
  const source = 'Same⇐{0+𝕨≡𝕩} ⋄ Type⇐{0+•Type 𝕩} ⋄ Add⇐{1+𝕩}';
  expect(links(source)).toBe(false);
  const project = new Project({ 'a.bqn': source });
  await project.bqn2js('build', 'a.bqn');
  const printed = await project.script(`import { Same, Type, Add } from './a.js';
    console.log(Same(Math.abs, Math.abs), Same(Math.abs, Math.sin), Type({ a: null }), Type(Math.abs));
    try { Add({}); } catch (error) { console.log(error.name); }`);
  expect(printed).toBe('1 0 6 3\nBQNError\n');
});
