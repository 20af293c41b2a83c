import { describe, expect, test } from 'vitest';
import { explain } from '../../../compiler/explain.ts';
import { expectError, expectSame } from '../../support/bqn.ts';

/** Records the order of evaluation in `log`. */
const LOG = 'log←⟨⟩⋄L←{log∾↩𝕩⋄𝕩}⋄';

describe('blocks, scopes and assignment', () => {
  test.each([
    ['F←{𝕩;𝕨-𝕩}⋄⟨F 1,5 F 1⟩', '1‿4'],
    ['F←{𝕨-𝕩}⋄⟨F 1,5 F 1,F¨1‿2,(⊑⟨F⟩){𝔽}3⟩', '⟨¯1,4,¯1‿¯2,¯3⟩'],
    ['{𝕨⊣-𝕨}⎊7 1', '7'],
    ['F←{(-𝕨)⋈𝕩}⋄⟨F 1,2 F 1⟩', '⟨⟨1⟩,¯2‿1⟩'],
    ['F←{(𝕨+×)𝕩}⋄⟨F 5,2 F 5⟩', '1‿3'],
    ['{𝕩↩1⋄0?1;𝕩}5', '5'],
    ['{0:"zero";"a"‿n:n;⟨⟩:@;[p,·]:p;𝕩}¨⟨0,"a"‿2,⟨⟩,2‿1⥊7,9⟩', '⟨"zero",2,@,⟨7⟩,9⟩'],
    ['{⟨a,b⟩:a-b;0}¨⟨5‿2,{b⇐1⋄a⇐9},{a⇐1},4⟩', '3‿8‿0‿0'],
    ['⟨c⇐constructor⟩←{constructor⇐4}⋄c+{⟨constructor⟩:1;0}{a⇐1}', '4'],
    ['a‿b←1‿2⋄a‿b⌽↩⋄a‿b+↩10‿20⋄a‿b', '12‿21'],
    ['a←1⋄F←{𝕩⋄a}⋄a↩2⋄F 0', '2'],
    ['a←1⋄{b←a⋄a←5⋄a+b}', '6'],
    ['Even←{0:1;Odd 𝕩-1}⋄Odd←{0:0;Even 𝕩-1}⋄Even¨↕4', '1‿0‿1‿0'],
    ['Counter←{n←𝕩⋄{n+↩𝕩}}⋄a‿b←Counter¨0‿10⋄A 1⋄B 1⋄(A 1)‿(B 1)', '2‿12'],
    ['{𝕏0}¨{v←𝕩⋄{𝕩⋄v}}¨↕3', '↕3'],
    ['n←{c⇐0⋄Up⇐{c+↩𝕩}}⋄old←n.c⋄n.Up 5⋄old‿n.c', '0‿5'],
    ['n←{aπ⇐0⋄b⇐1⋄Up⇐{aπ+↩𝕩}}⋄n.Up 5⋄⟨n.aπ,n.b⟩∾n⊸•ns.Has¨"aπ"‿"constructor"‿"c"', '5‿1‿1‿0‿0'],
    ['n←{constructor⇐0⋄Up⇐{constructor+↩𝕩}}⋄n.Up 5⋄n.constructor', '5'],
    ['Make←{𝕩⋄{𝕩}}⋄f‿g←Make¨1‿2⋄(f=f)‿(f=g)', '1‿0'],
    ['_m←{𝔽𝕩}⋄⟨-_m⟩≡⟨-_m⟩', '1'],
    ['F←{𝕊⁼𝕩:𝕩-1;𝕨𝕊˜⁼𝕩:𝕨×𝕩;𝕩+1}⋄⟨F⁼5,F⍟¯2 5,3 F˜⁼5,-⌾F 5⟩', '4‿3‿15‿¯7'],
    ['_power_←{𝕗_𝕣_ 0:1;𝕗×𝕗_𝕣_(𝕘-1)@}⋄2 _power_ 5 @', '32'],
    ['{𝕩+1}⍟⟨2,0‿1⟩ 5', '⟨7,5‿6⟩'],
    ['⊢◶⟨{𝕩+10},-,7⟩¨0‿1‿2‿¯1', '10‿¯1‿7‿7'],
    ['1‿2{𝕨×𝕩}¨2‿2⥊1+↕4', '2‿2⥊1‿2‿6‿8'],
    ['⟨{𝕨-𝕩}´1‿2‿3,10{𝕨-𝕩}´1‿2,4{𝕨-𝕩}´⟨⟩⟩', '2‿9‿4'],
    ['(⊑⟨≠-1˙⟩){9⌾(𝕨⊸⊑)𝕩}↕3', '0‿1‿9'],
    [`${LOG}(L 1)+L 2⋄⟨L 3,L 4⟩⋄(L 5)⊸+⟜(L 6)0⋄log`, '2‿1‿3‿4‿6‿5'],
    [`${LOG}({L 1⋄𝕩}+{L 2⋄𝕩})0⋄3+○L 4⋄5 L⊸+⟜L 6⋄log`, '2‿1‿4‿3‿6‿5'],
    ['{1¨⌾(𝕩⊸⊑)2‿2⥊7}⟨⟩', '2‿2⥊7'],
    ['a←1⋄a+{a↩10⋄𝕩}a', '11'],
  ])('%s', expectSame);

  test.each([
    ['F←{𝕩+a}⋄F 1⋄a←2', 'The variable a is used before its definition'],
    ['{a↩1}⋄a←2', 'The variable a is used before'],
    ['{a←𝕨⋄𝕩}1', 'needs a left argument'],
    ['{𝕊a‿b:a}↕3', 'No body of this block applies when 𝕩 is an array of shape ⟨3⟩'],
    ['{𝕩?1;0}2', '?: the condition must give 0 or 1, but gave the number 2'],
    ['{𝕩}•_while_{𝕩}"a"', '•_while_: the condition must give 0 or 1'],
    ['a‿b←↕3', 'a list of length 2 or a namespace, but the value is an array of shape ⟨3⟩'],
    ['{a⇐1}.b', 'no field "b" (it has a)'],
    ['{𝕨+𝕩}´⟨⟩', 'no identity value'],
    ['1‿2{𝕨+𝕩}¨↕3', '¨: the shapes ⟨2⟩ and ⟨3⟩ do not agree'],
    ['m←⊑⟨¨⟩⋄M 1', 'Cannot call a 1-modifier'],
    ['f←⊑⟨-⟩⋄+_f 1', 'Cannot use a function as a 1-modifier'],
  ])('%s fails', expectError);
});

describe('the IR', () => {
  const irOf = (source: string) => explain(source, { params: ['x'] }).ir;

  test.each([
    '(⌽∘⍉⊸≍⟜⊢○⥊˜)x',
    'Double←{2×𝕩}⋄Double Double x',
    '{𝕩<2?𝕩;⌽𝕩}¨x',
    '{𝕨∾𝕩}´x',
    'n←0⋄{n+↩1⋄𝕩÷2}•_while_{𝕩>1}x⋄n',
    '{𝕊a‿b:b‿a}⍟3 x',
    '_twice←{𝔽𝔽𝕩}⋄⌽_twice x',
  ])('of %s makes no function', (source) => expect(irOf(source)).not.toMatch(/closure|modify|train3|call /));

  test('has no list for a destructured literal', () => expect(irOf('a‿b←⟨⌽x,⍉x⟩⋄a∾b')).not.toContain('⟨'));

  test('calls a recursive block directly, in the one valence that is used', () => {
    expect(irOf('F←{𝕩<2?𝕨+𝕩;𝕩 F 𝕩-1}⋄1 F x').match(/closure/g)).toHaveLength(1);
  });

  test('has constants folded within a budget, and no effect run', () => {
    expect(explain('+´2×↕4').ir).toBe('main()\n  return 12');
    expect(explain('↕1e9').ir).toContain('range(1000000000)');
    expect(explain('!0').ir).toContain('assert(0)');
    expect(explain('1‿2+1‿2‿3').ir).toContain('fused');
  });

  test('grows in proportion to functions that double each other', () => {
    const doubled = (n) =>
      irOf(`F0←⌽⋄${Array.from({ length: n }, (_, i) => `F${i + 1}←F${i}∘F${i}⋄`).join('')}F${n} x`);
    expect(doubled(60).length).toBeLessThan(3 * doubled(30).length);
  });
});
