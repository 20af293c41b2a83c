// Identity values and inverses beyond those that the specification requires.
import { test } from 'vitest';
import { expectError, expectSame } from '../support/bqn.ts';

test.each([
  ['+⌜´⟨⟩', '<0'],
  ['×⌜´↕¨↕0', '<1'],
  ['⌊⌜´""', '<∞'],
  ['+⌜⌜´⟨⟩', '<<0'],
  ['{𝕏´⟨⟩}⊑⟨∧⌜⟩', '<1'],
  ['×⌜˝0‿2⥊0', '<1'],
  ['+⌜´˘3‿0⥊0', '3⥊0'],
  ['32‿8•bit._cast⁼1‿0‿0‿0‿2‿1‿0‿0', '1‿258'],
  ['32‿8•bit._cast⁼⁼1‿2', '1‿0‿0‿0‿2‿0‿0‿0'],
  ['32‿8•bit._cast⍟¯1 1‿2‿3‿4', '⟨67305985⟩'],
  [`⟨8‿'c',8⟩•bit._cast⁼97‿98`, '"ab"'],
  ['16‿8•bit._cast˘⁼2‿2⥊1‿0‿0‿1', '2‿1⥊1‿256'],
  ['⌽⌾(8‿1•bit._cast)3‿64', '2‿¯64'],
  ['2⊸↓⌾(16‿8•bit._cast)1‿2', '⟨2⟩'],
  ['-⌾(⊑16‿8•bit._cast)1‿2', '255‿2'],
  ['5‿6∧⌾(8‿1•bit._cast)3‿3', '1‿2'],
])('%s', (source, expected) => expectSame(source, expected));

test.each([
  ['∾⌜´⟨⟩', 'no identity'],
  ['{𝕨+𝕩}⌜´⟨⟩', 'no identity'],
  ['+¨´⟨⟩', 'no identity'],
  ['1(32‿8•bit._cast)⁼1‿0‿0‿0', 'left argument'],
  ['1⊸↓⌾(16‿8•bit._cast)1‿2', 'cannot be cut'],
  ['8•bit._not⁼1‿2', 'inverse'],
])('%s is refused', (source, message) => expectError(source, message));
