import { describe, expect, test, vi } from 'vitest';
import { runMain } from '../../../compiler/dynamic/run.ts';
import { explain } from '../../../compiler/explain.ts';
import * as stores from '../../../runtime/memory/stores.ts';
import type { Fn } from '../../../runtime/values/types.ts';
import { errorOf, expectError, MODES, plain, run } from '../../support/bqn.ts';
import { Random } from '../../support/random.ts';

const explained = (source: string) => explain(source, { params: ['a', 'b'] });

function expectModesAgree(source: string) {
  const [fused, ...others] = MODES.map((mode) => JSON.stringify(plain(run(source, mode), true)));
  for (const other of others) expect(other === fused, source).toBe(true);
}

const withArguments = (a: string, b: string, source: string) => `a‿b←{𝕩}⎊⊢ ⟨${a}, ${b}⟩ ⋄ ${source}`;

test.each([
  ['√(a×a)+b×b', 4],
  ['t←a-b ⋄ t×t+1', 3],
  ['a(+×-)b', 3],
  ['a+○(×˜)b', 3],
  ['Square←{𝕩×𝕩} ⋄ +´Square a-b', 3],
  ['+´⥊0=a|⌜b', 3],
  ['⌈`a+2×b', 2],
])('%s is one loop', (source, steps) => {
  expect(explained(source).loops.map((loop) => loop.steps.length)).toEqual([steps]);
});

test('a value that something else reads is made', () => {
  expect(explained('t←1+2×a ⋄ ⟨t, 3×t-b⟩').loops.map(({ steps }) => steps)).toEqual([
    ['multiply', 'add'],
    ['subtract', 'multiply'],
  ]);
});

test('no step moves past an effect', () => {
  expect(explained('t←a+b ⋄ •Out "between" ⋄ t×2').loops).toEqual([]);
});

describe('a formula on a moved or generated array', () => {
  const sources = [
    'a+↕≠a',
    '+´↕≠a',
    'a-»a',
    'a>«a',
    'a+1»a',
    'a-300«a',
    '(a∾0.5)+¯7∾a',
    '(0∾a)∧a∾1',
    'a∨1»a',
    'a-3⌽a',
    '0+¯70001⌽a',
    'a×(≠a)⥊b',
    '0+(≠a)⥊b',
    '+´⥊(↕≠a)×a',
    '»⊸=a',
    'a⌊∞»a',
    'a+0.5«a',
    '1+(0÷0)»a',
    'a+b»a',
    '1-(-b)«a',
    'a×(b÷2)«a',
    '2×(⌽⊏a)»a',
    '0+(2↑a)«a',
    '0+(⌽2000↑a)«a',
  ];

  test.each([
    '3‿1‿2',
    '7|↕40001',
    '0=3|↕20000',
    '÷1+↕9000',
    '3000‿3⥊↕11',
    '1e3×1+↕70000',
    '0.5×2×↕9000',
    '9000‿2⥊↕11',
    '9000⥊⟨1,2‿3⟩',
  ])('they are right for %s', (a) => {
    for (const source of sources) expectModesAgree(withArguments(a, '1‿0‿300', `{𝕊:${source}}⎊"error"@`));
  });

  test('they fail as the primitives do', () => {
    expectError(withArguments('1e12', '0', '+´↕a'), 'Out of memory');
    expectError(withArguments('1e12', '1‿2', '+´2×a⥊b'), 'Out of memory');
    expectError(withArguments('↕1e6', '0', '+´⥊a×⌜a'), 'Out of memory');
    expectError(withArguments('1e5', '⟨⟩', '2×a⥊b'), 'empty');
  });
});

describe('a formula on moved cells', () => {
  const sources = [
    ...[
      '»˘a',
      '«˘a',
      '1⌽˘a',
      '¯2⌽˘a',
      '3⊸⌽˘a',
      'b⌽˘a',
      '»⎉1 a',
      '«⎉2 a',
      '¯1⌽⎉1 a',
      '»⎉0 a',
      '1⌽⎉¯2 a',
      '⌽˘a',
      '1»˘a',
      '∞«˘a',
      '(0÷0)»˘a',
      'b«⎉1 a',
      '0.5⊸»˘a',
      'b 1⊸«˘a',
      '1‿2»˘a',
    ].map((moved) => `a-${moved}`),
    '(»˘a)×a×⌜1‿2',
    '+´⥊a×«˘a',
  ];

  test.each([
    '1+7|331‿401⥊↕1009',
    '0=3|50‿41⥊↕1009',
    '÷1+9‿17‿33⥊↕1009',
    '¯300+3‿2000⥊↕1009',
    '600‿2⥊↕7',
    '40‿40⥊"abc"',
    '↕2000',
    '2‿3⥊↕5',
  ])('they are right for %s', (a) => {
    for (const source of sources) expectModesAgree(withArguments(a, '¯1001', `{𝕊:${source}}⎊"error"@`));
  });
});

describe('a closing scan', () => {
  test('gives what the scan of the array gives', () => {
    const random = new Random(5);
    const lists = [
      '2|v',
      '200|v',
      'v-500',
      '2e6×v',
      '1e13×v',
      'v÷7',
      '(0÷0)⌾⊑v',
      '(0÷0)⌾(¯3⊸⊑)v÷7',
      '3e9⌾(¯9⊸⊑)v',
      '∞⌾(5⊸⊑)v',
      "'a'+26|v",
      '≍˘v',
      '⋈¨v',
    ];
    for (let i = 0; i < 150; i++) {
      const v = `v←1009|×˜${random.int(1, 999)}+↕${random.pick([0, 9, 511, 777, 4097, 4097, 70001])}`;
      const formula = random.word("a+b a×b b-a a>b 0+a a-»a a='e' a+↕≠a 1+↕≠a");
      const source = `{𝕊:${v} ⋄ ${withArguments(random.pick(lists), random.word('1 ¯3 0.5 v <2'), `${random.pick('++⌊⌈≠')}\`${formula}`)}}⎊"error"@`;
      expectModesAgree(source);
    }
  });

  test('reports its own error at its own place', () => {
    const source = withArguments('1000⥊"ab"', '0', '\n+`a+1');
    for (const mode of MODES)
      expect(errorOf(source, mode)).toMatchObject({ line: 2, message: expect.stringMatching(/^\+/) });
    expect(errorOf(source).column).toBe(errorOf(source, { optimize: false }).column);
  });
});

describe('modifiers over arithmetic', () => {
  const sources = [
    '{1+𝕩×b}¨a',
    '{⌽𝕩+1}¨a',
    'a{𝕨+1}¨b',
    'a{𝕨-2×𝕩}¨⌽a',
    'a{𝕨×1+𝕩}⌜3↑a',
    'a(×-+)⌜3↑a',
    '{b+𝕩}˘a',
    '{𝕩=b}⎉1 a',
    'a{𝕨<𝕩+1}˘a',
  ];

  test.each(sources)('%s is tried on whole arrays', (source) =>
    expect(explained(source).code).toContain(/[˘⎉]/.test(source) ? 'batchCells(' : 'fusedEach('),
  );

  test.each(['{∧𝕩+1}¨a', '{•Show 𝕩+1}¨a', 'a{𝕨+𝕩}⎉0‿1 b'])('%s is not', (source) =>
    expect(explained(source).code).not.toContain('fusedEach('),
  );

  test.each([
    ['↕100', '3'],
    ['↕100', '↕100'],
    ['70‿2⥊0.5‿7', '<2'],
    ['100⥊"ab"', '1'],
    ['100⥊⟨1,2‿3⟩', '1'],
    ['100‿0⥊0', '1'],
    ['↕5', '1'],
  ])('they are right for %s and %s', (a, b) => {
    for (const source of sources) expectModesAgree(withArguments(a, b, `{𝕊:${source}}⎊"error"@`));
  });

  test('an error keeps its place', () => {
    const source = withArguments("'x'∾↕99", '0', '\n{1+2×𝕩}¨a');
    for (const mode of MODES) expect(errorOf(source, mode)).toMatchObject({ line: 2, column: 5 });
  });
});

test('a costly step on atoms is not repeated for each element', () => {
  expect(explained('a×⋆b').code).toMatch(/typeof b === "number" \? stepwise\(/);
  for (const b of ['2', '↕9000']) expectModesAgree(withArguments('↕9000', b, '⟨a×⋆b÷1e4, +´a÷3⋆b÷1e4⟩'));
});

test('a long chain stays within the depth that parsers take', () => {
  expect(run(withArguments('1', '0', `${'1+'.repeat(3000)}a`))).toBe(3001);
});

test.each([
  ['√(a×a)+(1+a)×a-3', 1],
  ['+´×˜a-1', 0],
])('%s allocates %i long arrays', (source, count) => {
  const f = run(`{𝕊a: ${source}}`) as Fn;
  const a = run('÷1+↕3e4');
  const allocations = vi.spyOn(stores, 'allocate');
  runMain(() => f(a));
  expect(allocations.mock.calls.filter(([bytes]) => bytes >= 24e4)).toHaveLength(count);
  allocations.mockRestore();
});

test('a formula in a loop agrees on every mixture of short arguments', () => {
  const values = `⟨3, 'a', 1‿2‿3, 0.5‿¯1‿0, 4‿5, ⟨⟩, "abc", <7, 3‿1⥊2, ↕33, 32⥊2, ⟨1,2‿3,4⟩, ⊑⟨+⟩⟩`;
  for (const body of ['𝕨+2×𝕩', '+´𝕨×𝕩', '⌈´⥊𝕨-𝕩', "'a'+𝕨⌊𝕩"]) {
    const source = `v←${values}⋄F←{𝕨{${body}}⍟1 𝕩}⋄v F⎊@⌜v`;
    expect(explain(source).loops).not.toEqual([]);
    expectModesAgree(source);
  }
});

test('elements are read, and lists made, at their sites as the runtime does it', () => {
  const values = `⟨0, 1, 2, ¯1, ¯4, 0.5, -0, 0÷0, 3e9, 'a', 1‿0, ¯1‿2, 1‿0.5, 2‿0, ⟨⟩, "ab", <7, 2‿3⥊↕6, ↕40, 40⥊"xy", ⟨1,2‿3⟩, ⊑⟨+⟩⟩`;
  for (const body of ['𝕨⊑𝕩', '⟨𝕨,𝕩⟩', '⟨𝕩,1⟩', "⟨𝕩,'c'⟩", 'p‿q←𝕩 ⋄ q‿𝕨‿p', '𝕨{𝕨‿𝕩}¨𝕩', '9⌾(𝕨⊸⊑)𝕩', '3¨𝕩', "'c'¨𝕩"]) {
    const source = `v←${values}⋄F←{${body}}⋄v F⎊@⌜v`;
    expectModesAgree(source);
  }
});
