import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { expectSame } from '../../support/bqn.ts';
import { Project } from '../../support/project.ts';

describe('an array outlives the loop that made it', () => {
  /** Stashes a new long array at each of five steps, and then sums the first. */
  const loop = (setup: string, stash: string, first: string) => `${setup}⋄{v←⌽𝕩+1⋄${stash}⋄⌽v}⍟5 2000⥊0.5⋄+´${first}`;

  test.each([
    ['in a variable', loop('s←⟨⟩', 's↩s∾<v', '⊑s')],
    ['in a shared variable', loop('s←⟨⟩⋄f←⊑⟨{s∾↩<𝕩}⟩', 'F v', '⊑s')],
    ['in an array that changes in place', loop('s←40⥊<⟨⟩⋄i←0', 's v˙⌾(i⊸⊑)↩⋄i+↩1', '⊑s')],
    ['in a list, after its variable has changed', loop('s←⟨⟩⋄t←0⋄f←⊑⟨{t↩𝕩}⟩', 'F v⋄s∾↩<t⋄F ⌽v', '⊑s')],
    ['in two variables, after one has changed', loop('s←t←0⋄f←⊑⟨{t↩⟨𝕩⟩⋄{𝕊:s↩t}⍟(0≡s)@⋄0}⟩', 'F v', '⊑s')],
    ['in a closure', loop('s←⟨⟩', 's∾↩⟨{𝕩⋄v}⟩', '{𝕏0}⊑s')],
    ['in a derived function', loop('s←⟨⟩', 's∾↩⟨v⊸⊣⟩', '{𝕏0}⊑s')],
    ['in a train that a namespace holds', loop('s←⟨⟩', 's∾↩{A⇐⊢∘(v⊣⊢)}', '(⊑s).A 0')],
    ['in a block inside such a train', loop('s←⟨⟩', 's∾↩{A⇐⊢∘{𝕩⋄v}}', '(⊑s).A 0')],
    ['in a namespace', loop('s←⟨⟩', 's∾↩{a⇐v}', '(⊑s).a')],
    ['in a hash map', loop('h←⟨⟩•HashMap⟨⟩', '(h.Count@)h.Set v', 'h.Get 0')],
    ['as a result of Each', '+´⊑{⌽⌽⌽𝕩+2000⥊0.5}¨1+↕5'],
    ['as a result of Table', '+´⊑{⌽⌽⌽𝕨+2000⥊𝕩}⌜⟜⟨0.5⟩1+↕5'],
    ['as a constant of •BQN', `f←•BQN"{𝕩⋄${Array(2000).fill(1.5).join('‿')}}"⋄{⌽⌽𝕩+1}⍟5 2000⥊0.5⋄+´F 0`],
  ])('%s', (_, source) => {
    expectSame(source, '3000');
    expectSame(`{𝕊:${source}}@`, '3000');
  });

  test('in another built module, which has its own runtime', async () => {
    const project = new Project({
      'store.bqn': 's←⟨⟩⋄Put⇐{s∾↩<𝕩⋄@}⋄Firsts⇐{𝕊:⊑¨s}',
      'loop.bqn': '{𝕊f:{F⊸⊢⌽⌽𝕩+1}⍟4 2000⥊0.5}',
    });
    await project.bqn2js('build', 'store.bqn', 'loop.bqn');
    const script = `import { Firsts, Put } from './store.js'; import loop from './loop.js';
      loop(Put); console.log(Firsts(0).data.join())`;
    expect(await project.script(script)).toBe('1.5,2.5,3.5,4.5\n');
  });

  test('in JavaScript', () => {
    const given = [];
    const result = evaluate('{F⊸⊢⌽⌽𝕩+1}⍟5 2000⥊0.5', { params: ['f'] })((x) => given.push(x));
    evaluate('{⌽⌽𝕩+1}⍟5 2000⥊0.25');
    expect([...given, result].map(({ data }) => data[9])).toEqual([1.5, 2.5, 3.5, 4.5, 5.5, 5.5]);
  });
});
