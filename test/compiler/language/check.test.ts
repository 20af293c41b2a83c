import { describe, expect, test } from 'vitest';
import { findings } from './support.ts';

/** Each finding starts with the text at its position. */
const expectFindings = (files, wanted) =>
  expect(findings(files).map((each, i) => each.slice(0, wanted[i]?.length))).toEqual(wanted);

describe('after a fault it goes on, and reports nothing that follows from the fault', () => {
  test.each([
    ['a+b ⋄ {c×a}', ['1:1 error: Undefined name a', '1:3 error: Undefined name b', '1:8 error', '1:10 error']],
    ['a ← 1 2\nb ← a+c', ['1:7 error: Two subjects', '2:7 error: Undefined name c']],
    ['a‿⟨b, c⇐d⟩ ← 1 +\na+b+c', ['1:16 error: This function needs']],
    ['a ← 2*3\nb ← 1e\na+b+z', ['1:6 error: Unknown character', '2:5 error: Malformed number', '3:5 error']],
    ['F ← {\n  a ← 1 2\n  a+𝕩+z\n}\nF 1 2', ['2:9 error: Two', '3:7 error: Undefined name z', '5:5 error: Two']],
    ['G ← {F 𝕩}\nH ← {\n  𝕩+1\nF ← G H\nz', ['2:5 error: Unclosed {', '5:1 error: Undefined name z']],
    ['F ← {\n  a ← (𝕩+1\n  a×z\n}', ['2:7 error: Unclosed (', '3:5 error: Undefined name z']],
    ['a ← ⟨1,\n  2\nb ← a', ['1:5 error: Unclosed ⟨']],
    ['a ← 1)\nF ← {𝕩+a)}\nF a', ['1:6 error: Unmatched )', '2:9 error: Expected }']],
    ['a ← "x\nb ← "y"\na∾b∾z', ['1:5 error: Unclosed string', '3:5 error: Undefined name z']],
    ["a ← 'xy'\na", ['1:5 error: Unclosed character']],
    ['F ← {a b 𝕊 c: a+b+c; 𝕩}\nF 1', ['1:6 error: Malformed header']],
    ['F ← {}\nF 1', ['1:5 error: A body cannot be empty']],
    ['a ← 𝕩\nb ← 1;2\nc ← a.\na+b+c', ['1:5 error: 𝕩 can', '2:6 error: ; can', '3:6 error: A dot']],
    ['a←1 ⋄ a←2 ⋄ f←+ ⋄ a F z', ['1:7 error: a is already', '1:13 error: Cannot assign', '1:23 error: Undefined']],
    ['•Shoe •Foo 1', ['1:1 error: Unknown system value •Shoe. Did you mean •Show?', '1:7 error: Unknown system']],
    ['', ['1:1 error: The program is empty']],
    ['('.repeat(2000) + '1' + ')'.repeat(2000), ['1:1201 error: Brackets nest']],
  ])('%.40s', expectFindings);
});

describe('what is sure to fail', () => {
  test.each([
    ['1‿2+1‿2‿3', ['1:4 error: +: the shapes ⟨2⟩ and ⟨3⟩ do not agree']],
    ['•Show (1‿2+1‿2‿3) ⋈ •args', ['1:11 error: +']],
    ['a ← 2‿3⥊↕6\nb ← ⍉a\na+b\n5⊑↕5', ['3:2 error: +: the shapes 2‿3 and 3‿2', '4:2 error: ⊑: the index 5']],
    ['a‿b ← 1‿2‿3', ['1:1 error: Assignment: the pattern needs a list of length 2']],
    ['F ← {𝕩+1‿2}\nF 1‿2‿3', ['2:1 error: +: the shapes ⟨3⟩ and ⟨2⟩ do not agree on their leading axes (at 1:7)']],
    ['k ← ↕3 ⋄ F ← {𝕩×k+1‿2}', ['1:18 error: +']],
    ['k ← ↕3 ⋄ {𝕩×k+1‿2}⎊0 1', ['1:14 warning: +']],
    ['⌽≠•FLines "a"', ['1:1 error: ⌽: the argument must have rank 1 or more, but is a number']],
    ['1‿2⊑•FChars "a"', ['1:4 error: ⊑: an index into the shape ⟨?⟩']],
    ['! 1=2', ['1:1 error: Assertion error']],
    ['n ← {size⇐1} ⋄ n.sise', ['1:18 error: The namespace has no field sise. Did you mean size?']],
    ['⟨a, b⟩ ← {a⇐1} ⋄ •math.Sine a+b', ['1:5 error: The namespace has no field b', '1:24 error']],
  ])('%s', expectFindings);

  test.each([
    'F ← {"Never" ! 0 ⋄ 𝕩}',
    'k ← ↕3 ⋄ Set ← {k↩𝕩} ⋄ Set 1‿2 ⋄ k+1‿2',
    'k ← ↕3 ⋄ k ↩ •args ⋄ k+1‿2',
    'k ← ↕3 ⋄ k‿· ↩ •args ⋄ k+1‿2',
    'debug ← 0 ⋄ {debug ? 1‿2+1‿2‿3 ; 0}',
    '•Exit 0 ⋄ 1‿2+1‿2‿3',
    'n ← {𝕩 ? a⇐1 ; b⇐2} 1 ⋄ n.a',
    '{𝕨+1‿2 ⋄ 𝕩} 1',
  ])('%s has no finding', (source) => expectFindings(source, []));
});

test('every signature that cannot be read or cannot hold', () => {
  const source = [
    '# @type {(x: Flaot64Array) => number}\nA ⇐ +´',
    '# @type {(a: number, b: number) => number}\nB ⇐ {𝕊x: x}',
    '# @type {(x: number[]) => number}\nC ⇐ ⌽',
    '# @type {(x: number[]) => number[]}\nD ⇐ ⍉',
    '# @type {(x: number[]) => number}\nE ⇐ ⌽∘Z',
  ];
  expectFindings(source.join('\n'), [
    '1:14 error: The signature of A cannot be read',
    '3:3 error: The signature of B can never hold',
    '5:3 error: The signature of C can never hold',
    '8:5 warning: ⍉ has no effect',
    '10:7 error: Undefined name Z',
  ]);
});

describe('names that are never read', () => {
  test.each([
    ['{a←1 ⋄ b←2 ⋄ b↩3 ⋄ c←4 ⋄ c+𝕩}', ['1:2 warning: a is never read', '1:8 warning: b is never read']],
    ['{Self w‿x: x}', ['1:7 warning: w is never read']],
    ['a←1 ⋄ b←2 ⋄ c⇐b', ['1:1 warning: a is never read']],
    ['a←1 ⋄ {b⇐1 ⋄ c←2 ⋄ c⇐ ⋄ n←0 ⋄ n+↩1}', []],
  ])('%s', expectFindings);
});

describe('imports', () => {
  const lib = 'table ⇐ 2‿3⥊0\nAdd ⇐ {𝕩+table}';
  test.each([
    ['⟨Add, Sub⟩ ← •Import "lib.bqn"', ['1:7 error: The namespace has no field Sub']],
    ['l ← •Import "lib.bqn" ⋄ l.table + ↕3', ['1:33 error: +: the shapes 2‿3 and ⟨3⟩']],
    [
      '⟨Add⟩ ← •Import "lib.bqn" ⋄ Add ↕3',
      ['1:29 error: +: the shapes ⟨3⟩ and 2‿3 do not agree on their leading axes (at lib.bqn:2:9)'],
    ],
    ['•Import "none.bqn" ⋄ {•Import "none.bqn" ⋄ 𝕩}', ['1:1 error: Cannot read', '1:23 warning: Cannot read']],
    ['•Import "/dev/null"', []],
    ['⟨a⟩ ← •Import "via.bqn"', ['1:7 error: bad.bqn:1:5: Undefined name z']],
    ['⟨a⟩ ← •Import "main.bqn" ⋄ (•Import "some.js").b', []],
  ])('%s', (main, wanted) =>
    expectFindings({ 'main.bqn': main, 'lib.bqn': lib, 'via.bqn': '•Import "bad.bqn"', 'bad.bqn': 'a ⇐ z' }, wanted),
  );
});
