import { expect, test } from 'vitest';
import { compileFile } from '../../../compiler/dynamic/load-file.ts';

const needsOf = (text: string) => compileFile({ file: 'a.bqn', text }, true).needs;

test.each([
  '•Show 1+1',
  '•Show {𝕩+1}¨↕3',
  'Norm←{√+´𝕩×𝕩} ⋄ •Show (Norm ↕≠•args)+Norm 3‿4',
  '•Show +´{𝕩×𝕩}¨↕≠•args',
  '•Out¨ {⌽𝕩}¨ •FLines "a.txt"',
])('%s needs no deep stack', (text) => {
  expect(needsOf(text)).toEqual({ compiler: false, deepStack: false });
});

test.each([
  ['itself', '{𝕩=0?0;1+𝕊𝕩-1}≠•args'],
  ['its name', 'F←{𝕩=0?0;1+F 𝕩-1} ⋄ F≠•args'],
  ['another', 'F←{𝕩=0?0;1+G 𝕩-1} ⋄ G←{1+F 𝕩} ⋄ F≠•args'],
  ['an argument', '{𝕩=0?0;1+𝕨𝕎𝕩-1}{𝕗𝔽𝕩}≠•args'],
  ['a field', 'n←{F⇐{𝕩=0?0;1+n.F 𝕩-1}} ⋄ n.F≠•args'],
  ['a modifier', '1{𝕩=0?0;1+𝔽_𝕣 𝕩-1}≠•args'],
  ['a chain of functions', '{𝕏 0}{𝕎∘𝕏}´(≠•args)⥊⟨1⊸+⟩'],
  ['a long chain', `≡${'⋈⌽'.repeat(5000)}•args`],
  ['a deep array', '≡{⋈𝕩}⍟(≠•args) 0'],
])('recursion through %s needs a deep stack', (_, text) => {
  expect(needsOf(text)).toEqual({ compiler: false, deepStack: true });
});

test.each(['•BQN ⊑•args', '•Import "b.bqn"', '•Import¨•args', '•ReBQN{⇐}'])('%s needs the compiler too', (text) => {
  expect(needsOf(text)).toEqual({ compiler: true, deepStack: true });
});
