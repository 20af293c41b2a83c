import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLiteral } from '../../../compiler/dynamic/literals.ts';
import { compile } from '../../../compiler/index.ts';
import { expectError, expectSame, plain, run } from '../../support/bqn.ts';

test.each([
  ['•BQN¨⟨"12","¯1.5e1","1‿2","⟨1,""a""⟩","+´↕5"⟩', '⟨12,¯15,1‿2,⟨1,"a"⟩,10⟩'],
  ['f←•BQN"{𝕨×𝕩}"⋄2 F 3', '6'],
  ['⟨"","n",1‿2⟩•BQN"•name‿•args"', '⟨"n",1‿2⟩'],
  ['a‿b←•BQN¨2⥊<"n←0⋄{n+↩𝕩}"⋄A 1⋄(A 1)‿(B 1)', '2‿1'],
  [`•BQN"'"∾(@+13)∾"'"`, '@+13'],
  ['r←•ReBQN{repl⇐"loose"}⋄R"a←1⋄F←{a+𝕩}"⋄R"a←5"⋄R"F 1"', '6'],
  ['r←•ReBQN{repl⇐"strict"}⋄R"a←1"⋄R⎊0"a←2"⋄R"a+↩2"', '3'],
  [`r←•ReBQN{primitives⇐⟨'^'‿⋆,'%'‿{𝔽𝔽𝕩},'+'‿-⟩}⋄R"(2+1)++% 3^2"`, '¯8'],
  ['r←•ReBQN{system⇐⟨"Type","answer"‿42⟩}⋄R"•answer+•Type 0"', '43'],
  ['≠•primitives', '64'],
  ['{𝕏5}1⊑⊑•primitives', '5'],
  ['•Source⊑⟨{𝕩 # c\n}⟩', '"{𝕩 # c\n}"'],
])('%s', expectSame);

test.each([
  ['a←1⋄•BQN"a"', 'Undefined name a'],
  ['•BQN 1', '•BQN: the code must be a string'],
  ['•BQN"•args"', 'given no arguments'],
  ['•BQN""', 'empty'],
  ['r←•ReBQN{system⇐"safe"}⋄R"•BQN""•FChars"""', 'Unknown system value •FChars'],
  ['•ReBQN{repl⇐"lax"}', 'repl must be'],
  ['•FFI"x"', '•FFI'],
])('%s fails', expectError);

test('the fast path for literals gives what the compiler gives, or leaves the text to it', () => {
  const pieces = fc.constantFrom(...'0 1 25 - _ ¯ . e E π ∞ ‿ ⟨ ⟩ , ( ) [ ] "a" \'b\' @'.split(' '), ' ', '\n');
  const outcome = (make) => {
    try {
      return plain(make(), true);
    } catch (error) {
      return error.name;
    }
  };
  let read = 0;
  const agrees = (parts) => {
    const text = parts.join('');
    const fast = outcome(() => readLiteral({ file: '', text }));
    if (fast !== undefined) expect(fast, text).toEqual(outcome(() => run(text)));
    if (fast !== undefined && fast !== 'BQNError') read++;
  };
  fc.assert(fc.property(fc.array(pieces, { maxLength: 5 }), agrees), { seed: 1, numRuns: 4000 });
  expect(read).toBeGreaterThan(200);
  for (const text of ['-25', '⟨-1,2.5,⟨-∞⟩⟩', '1‿-2', '2-1', '--1', '⟨-⟩', '-1‿2', '-"a"', '(-)1']) agrees([text]);
  expect(readLiteral({ file: '', text: '⟨-1,2⟩' })).toBeDefined();
});

test('only a program that needs the compiler imports it', () => {
  expect(compile('•BQN"1"').code).toContain('bqn2js/internal/dynamic');
  expect(compile('•Show•ParseFloat"1"').code).not.toContain('dynamic');
});
