// Forms that are resolved when compiling: that they are, and that each gives what BQN defines.
import { expect, test } from 'vitest';
import { explain } from '../../../compiler/explain.ts';
import { functions } from '../../../compiler/ir/primitives.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { Kind, type Arr } from '../../../runtime/values/types.ts';
import { expectError, expectSame, plain, run } from '../../support/bqn.ts';

/** The compiler cannot see through these values. */
const HIDDEN = 'i‿j‿l‿m←{𝕩}⎊0⟨1,2,↕20,4‿5⥊↕20⟩⋄';

test.each([
  ['-´i‿j+1‿0', /list|sum|fold/i],
  ['a‿b←{𝕩×2}¨⌽i⋈j⋄a-b', /list|pair|results/i],
  ['i‿j⊑m', /list/i],
  ['1⌾⊑l', /under/],
  ['⌽⌾(2⊸↑)l', /under/],
  ['+´⌾(×˜)l', /under|undo/],
  ['-⌾(⌽2↓⥊)m', /under/],
  ['(1⊸+∘-)⁼l', /undo/],
  ['⊑l⊐i', /\bindexOf/],
  ['⟨⋈⁼l,<⁼l,≍⁼l,⍉⁼m,-⌾⍉m⟩', /undo\(|under/],
  ['≠i/l', /\breplicate/],
  ['⊑i/l', /\breplicate/],
  ['(∧¨⍋¨l)∾0', /results[^]*results/],
  ['+´{≠⍷𝕩}¨l', /results/],
  ['{a‿b:b‿(a+b)}•_while_{9>⊑𝕩}0‿1', /fitsPattern|first/],
  ['⌽⌾(j↑(≠l)⊏⊢)m', /under/],
  ['a‿b←∧l⋄a-b', /field/],
])('%s leaves no %s', (source, absent) => {
  expect(explain(source, { params: [...'ijlm'] }).ir).not.toMatch(absent);
});

test.each([
  ['1↓¨l', /dropEach/],
  ['i¨l', /eachConstant/],
  ['l{𝕨‿𝕩⊑m}⌜l', /pickAtEach/],
  ['l(+´∘|-)⌜l', /foldEach/],
  ['l⊣⌜m', /asResults/],
  ['⌽⌾(j↑i⊏⊢)m', /putTake/],
])('%s tries %s', (source, present) => {
  expect(explain(source, { params: [...'ijlm'] }).ir).toMatch(present);
});

test.each('1↓¨v i↓¨v i↑¨v i+´¨v v∾¨i l⋈⌜l v+⌜⟨0‿1,1‿0⟩ v(|-)⌜v l×⌜v'.split(' '))(
  '%s keeps its lists in one array',
  (source) => {
    const result = run(`${HIDDEN}v←<˘40‿2⥊↕80⋄${source}`) as Arr;
    expect(result.kind).not.toBe(Kind.Boxed);
  },
);

test.each([
  ['i‿j+1‿0', '2‿2'],
  ['⟨i,l⟩×⟨2,0⟩', '⟨2,20⥊0⟩'],
  ['2⊑3↑l⋈l', '20⥊0'],
  ['2⊑3↑1+l⋈l', '20⥊0'],
  ['9-´⟨i,j⟩', '8'],
  ['i‿j∾¨"ab"', `⟨1‿'a',2‿'b'⟩`],
  ['⟨i,¯1⟩⊑m', '9'],
  ['⟨i‿i,j‿j⟩⊑m', '6‿12'],
  ['3↑⌽⌾(j⊸↑)l', '1‿0‿2'],
  ['⊏-⌾(1‿¯2⊸↑)m', '0‿1‿2‿¯3‿¯4'],
  ['-⌾(1⊸↑)j', '<¯2'],
  ['⊏9¨⌾((m<2)⊸(/○⥊))m', '9‿9‿2‿3‿4'],
  ['⊏-⌾(⟨⟨0⟩,1‿3⟩⊸⊏)m', '0‿¯1‿2‿¯3‿4'],
  ['3↑-⌾(⟨⟨1⟩,⟨⟨2⟩⟩⟩⊸⊑)l', '0‿¯1‿¯2'],
  ['k←⊑{𝕩}⎊0⟨¯1+≠⟩⋄¯2↑0⌾(k⊸⊑)l', '18‿0'],
  ['3‿4+´⌾(×˜)⋈0×i', '3‿4'],
  ['⊑⍋(0÷0)∾i+l', '1'],
  ['⊑⍒0⌈j-l', '0'],
  ['⊑/0‿j‿1', '1'],
  ["⟨⊑l⊐'a',⊑'a'∊l,⊑⟨l,m⟩⊐<m,⊑l⊐j‿i⟩", '20‿0‿1‿2'],
  ['1⊑0‿i⊸+¨l', '1‿2'],
  ['k‿n←{𝕩}⎊0⟨0‿1,-⟩⋄⟨1⊑k⊸+¨l,1⊑n⊸×¨l⟩', '⟨1‿2,¯1⟩'],
  ['{𝕩-i‿j}¨<˘10‿2⥊l', '<˘10‿2⥊l-20⥊1‿2'],
  ['g←(10|l)⊔l⋄(g<5)/¨g', '(⋈¨↕5)∾5⥊<⟨⟩'],
  ['2⊸×⊸+˜´˘10‿2⥊l', '2+6×↕10'],
  ['{j+´𝕩×𝕩}˘10‿2⥊l', '2+(×˜2×↕10)+×˜1+2×↕10'],
  ['1‿0{(⊑𝕩)-𝕨⊑˜0}⎉1 10‿2⥊l', '¯1+2×↕10'],
  ['{𝕩+1}˘0‿3⥊l', '↕0'],
  ['{s←+´𝕩⋄d←𝕩-s⋄s+⌈´d}˘10‿2⥊l', '1+2×↕10'],
  ['{z←⌽𝕩⋄z∾⊑z}˘10‿2⥊l', '(2×↕10)+⌜1‿0‿1'],
  ['{unread←5⊑𝕩⋄+´𝕩}˘⎊0(10‿2⥊l)', '0'],
  ["⟨∨´i=l,∨´l='a',∧´(0÷0)≠l∾0÷0,∨´i=0↑l,∧´j≠↕300,∨´299=i×↕300,∨´i=⟨l,0⟩⟩", '⟨1,0,1,0,0,1,l=1⟩'],
  ['⟨(⋈i)◶⟨-,1+⊢⟩3,⟨⟨i⟩,⟨0⟩⟩◶⟨-,1+⊢⟩3⟩', '⟨4,⟨1+⊢,-⟩⟩'],
  ['⌽⌾(j↑i⊏⊢)m', '4‿5⥊(↕5)∾6‿5∾7↓l'],
  ['⊏-⌾(1↑i‿0⊏⊢)m', '↕5'],
  ['⟨0∨⌜1‿1‿1,0+⌜↕≠l,1×1×⌜l>3,0+⌜≠l,(≠l)-⌜1‿2⟩', '⟨1‿1‿1,l,l>3,<20,19‿18⟩'],
  ['l⊣⌜↕3', '3/˘≍˘l'],
  ['(↕4){𝕩‿𝕨⊑⍉m}⌜↕5', 'm'],
  ['⟨i¨l,{𝕊:i‿j}¨l⟩', '⟨20⥊1,20⥊<1‿2⟩'],
  ['≠∘⍷¨⟨{𝕊:{a⇐i}}¨l,{𝕊:{𝕩}}¨l,{𝕊:+{𝕩𝔽i}}¨l,{𝕊:•HashMap˜l}¨l,{𝕊:•MakeRand 1}¨l,⥊l{𝕊:{a⇐i}}⌜1‿2⟩', '20‿20‿20‿20‿20‿40'],
  ['<`40⥊i‿1‿1‿0', '40⥊1‿0‿1‿0'],
  ['-˜`˘40‿2⥊↕80', '(2×↕40)≍˘1'],
  ['i≍˘l∾l', '⍉(40⥊1)≍l∾l'],
  ['(i+256×↕3)⊐513‿1‿2‿769‿257‿1.5', '2‿0‿3‿3‿1‿3'],
  ['⍉⁼2‿2‿5⥊l', '1‿2‿0⍉2‿2‿5⥊l'],
  ['≡⟜2‿3˘10‿2⥊l', '1=↕10'],
  ['{a‿b:b‿(a+b)}⍟(5×j)0‿1', '55‿89'],
  ['3↑{a‿b:b⋈a+1}⍟3 l⋈l', '⟨1+l,2+l,0×l⟩'],
  ['3↑{a‿b:a>j?⟨b,"x"⟩;a‿b:⟨a+2,b⟩}⍟3⟨0,l⟩', '⟨l,"x",0⟩'],
  ['l⋈⊑{a‿k:⟨9⌾(k⊸⊑)a,k+1⟩}•_while_{30>1⊑𝕩}(l∾l)‿0', '⟨↕20,(30⥊9)∾10↓↕20⟩'],
  ['0‿l{⟨𝕨+⊑𝕩,1↓1⊑𝕩⟩}´↕18', '⟨153,18‿19⟩'],
  ['k←↕40⋄{1⌈´(𝕩⊑<˘40‿2⥊k)⊏k}¨k', '1+2×20|↕40'],
  ['•Repr¨(i×↕9)∾1e15-i', '(⋈¨"012345678")∾<15⥊"9"'],
  ['⟨≠(l>9)/l,⊑(l>9)/l,≠/l,⊑i‿0/m‿l⟩', '⟨10,10,190,m⟩'],
])('%s', (source, expected) => expectSame(HIDDEN + source, HIDDEN + expected));

test.each([
  ['-⌾(30⊸↑)l', 'adds fill elements'],
  ['1⊸↓⌾(j⊸↑)l', 'must keep the shape ⟨2⟩'],
  ['1‿2⌾(i‿i⊸⊏)l', 'more than once'],
  ['k←⊑{𝕩}⎊0⟨⊑⟩⋄0⌾(k⊸⊑)l', 'but not on its values'],
  ['⊑/1‿(-i)', 'natural numbers'],
  ["0⊑'a'-i×↕200", 'not a valid code point'],
  ['+´{≠⍷𝕩}¨2‿2⥊<l', 'must be a list'],
  ['⊑/0×l', 'no first element'],
  ['i‿j+1‿2‿3', 'do not agree'],
])('%s fails', (source, message) => expectError(HIDDEN + source, message));

function outcome(source, optimize) {
  try {
    return plain(run(source, { optimize }), true);
  } catch (error) {
    if (!(error instanceof BQNError)) throw error;
    return error.message;
  }
}

const expectOneOutcome = (source) => expect(outcome(source, true), source).toEqual(outcome(source, false));

const OPERANDS = [...Object.keys(functions), '+`', '×`', '∧`', '1⊸⌽', '1⊸↓', '⌽∘-', '2⊸×∘⍉', '⌽∘⥊'];

test.each(OPERANDS)('Undo and Repeat of %s give what the runtime does', (f) => {
  for (const x of ['i', '1+3↑l', 'm'])
    for (const w of ['', 'i', '1‿0'])
      for (const use of ['⁼', '⍟(-i)', '⍟(1‿¯1×i)']) expectOneOutcome(`${HIDDEN}${w}(${f})${use}${x}`);
});

test('Under of a path or a Replicate gives what the runtime does, for any left arguments', () => {
  const lefts = ['0', '2', '⟨1⟩', '⟨⟩', '<1', '⟨⟨0⟩,⟨0⟩⟩', '⟨⟨1⟩,⟨0⟩⟩', '⋈1‿0'];
  for (const f of ['1⊸+', '1⊸↓', '7˙', '∾˜'])
    for (const x of ['⟨⟨1,2‿3⟩,4‿5⟩', '1‿2', '<3'])
      for (const a of lefts) {
        const start = `a←{𝕩}⎊0⊢${a}⋄`;
        expectOneOutcome(`${start}(${f})⌾(a⊸/)${x}`);
        for (const b of lefts.slice(2, 6)) expectOneOutcome(`${start}(${f})⌾(a⊑(${b})⊑⊢)${x}`);
        expectOneOutcome(`${start}(${f})⌾(⊑a⊑⊢)${x}`);
      }
});
