import { describe, expect, test } from 'vitest';
import { BQNError, compile, evaluate } from '../../../compiler/index.ts';
import { errorOf, expectSame } from '../../support/bqn.ts';

describe('literals', () => {
  test.each([
    ['1_000.5_e1', 10005],
    ['¯2E¯1', -0.2],
    ['πe2', 314.1592653589793],
    ['¯∞', -Infinity],
    ['1e999', Infinity],
    ['¯0', 0],
    ["'''-@", 39],
    ["'𝕩'-@", 120169],
    ['"a""b#"', 'a"b#'],
    ['1 # "', 1],
  ])('%s', (source, value) => expect(evaluate(source)).toBe(value));

  test('names ignore case and underscores', () => expectSame('my_naméπ←3⋄été←0⋄MYNAMÉπ_ ÉTÉ 1', '3'));
});

describe('a fault is reported with its cause and its place', () => {
  test.each([
    ['2*3', '1:2', 'Did you mean × (multiply) or ⋆ (power)?'],
    ['2−3', '1:2', 'Did you mean - (subtract)'],
    ['2∗3', '1:2', 'Did you mean ⋆'],
    ['2^3', '1:2', 'Did you mean ⋆ (power) or ∧'],
    ['~1', '1:1', 'Did you mean ¬'],
    ['“a”', '1:1', 'a straight double quote'],
    ['‘a’', '1:1', 'a straight single quote'],
    ['1\u00a0+2', '1:2', 'no-break space (U+00A0)'],
    ['⍳5', '1:1', 'Did you mean ↕'],
    ['{⍵+1}', '1:2', 'Did you mean 𝕩'],
    ['1+\ud800', '1:3', 'not valid Unicode'],
    ['2 3', '1:3', 'as in 2‿3'],
    ['total←1\n{𝕩+totl}', '2:4', 'Undefined name totl. Did you mean total?'],
    ['•Shwo 1', '1:1', 'Unknown system value •Shwo. Did you mean •Show?'],
    ['F←-⋄f 3', '1:7', 'spell it as a function: F'],
    ['•show 3', '1:7', 'spell it as a function: •Show'],
    ['a←1⋄-2+3⋄1 2⋄A', '1:12', 'Two subjects'],
    ['a←1⋄2 A', '1:7', 'spell it a'],
    ['double←2⊸×', '1:1', 'Spell it Double'],
    ['x←1⋄F←{x+1}', '1:5', 'A block is a function only if it uses 𝕩'],
    ['1‿-2', '1:4', 'as in ¯2'],
    ['a←↕3⋄a[1]', '1:7', 'as in 1⊑a'],
    ['•math.sin 1', '1:11', 'spell it as a function: Sin'],
    ['1+', '1:2', 'as in 1⊸+'],
    ['1e-3', '1:1', '1e¯3'],
    ['x:=3', '1:2', 'defined with ←'],
    ['a←1;b←2', '1:4', 'separated by ⋄'],
    ['Two←2', '1:1', 'Spell it two'],
    ['M←˜', '1:1', 'Spell it _m'],
    ['.5', '1:1', 'Did you mean 0.5?'],
    ['1e', '1:1', 'Malformed number 1e'],
    ['𝕩+"abc', '1:3', 'Unclosed string'],
    ["'ab'", '1:1', 'exactly one character'],
    ['⟨1,\n(2⟩', '2:3', 'Expected ) to close the ( at 2:1'],
    ['1)', '1:2', 'Unmatched )'],
    ['\n  {𝕩', '2:3', 'Unclosed {'],
    ['(1,2)', '1:1', 'A list is written ⟨a, b⟩'],
    ['1+𝕩', '1:3', 'only be used inside a block'],
    ['a←1⋄a←2', '1:5', 'To change it, use ↩'],
    ['a↩1', '1:1', 'Undefined name a'],
    ['{a⇐1}.a↩2', '1:7', 'Cannot assign to a field'],
    ['⟨1,·⟩', '1:4', 'Nothing (·) cannot be in a list'],
    ['{𝕊𝕩:𝕨}', '1:5', 'takes only monadic calls'],
    ['{𝕩;𝕨;𝕩}', '1:5', 'cannot be reached'],
    ['{𝕊 a b:1}', '1:2', 'Malformed header'],
    ['{𝕊:𝔽}', '1:4', '𝔽 cannot be used in a function block'],
    ['a←1⋄{a⇐}', '1:6', 'Cannot export a'],
    ['¨1', '1:1', 'needs an operand on its left'],
    ['# nothing', '1:1', 'The program is empty'],
  ])('%s', (source, at, message) => {
    const error = errorOf(source, { filename: 'a.bqn' });
    expect(error.message).toContain(message);
    expect(`${error.file}:${error.line}:${error.column}`).toBe(`a.bqn:${at}`);
  });

  test('a parameter must be a name, and different from the others', () => {
    expect(() => compile('1', { params: ['a b'] })).toThrow('"a b" is not a BQN name');
    expect(() => compile('1', { params: ['ab', 'a_B'] })).toThrow(BQNError);
    expect(() => compile(undefined)).toThrow(TypeError);
  });
});

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
])('source with %s compiles as the clean text does', (_, save) => {
  const text = '#!/usr/bin/env bqn\na←"x\ny" # note\n{𝕩∾a}';
  expect(compile(save(text)).code).toBe(compile(text).code);
  expect(evaluate(save(text))('w')).toBe('wx\ny');
  expect(errorOf(save('1\n\n 2*3'))).toMatchObject({ line: 3, column: 3 });
});
