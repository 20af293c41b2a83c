import { describe, expect, test } from 'vitest';
import { GLYPHS } from '../../../compiler/language/glyphs.ts';
import { hoverAt } from '../../../compiler/language/index.ts';
import { PRIMITIVE_ROLES } from '../../../compiler/syntax/tokens.ts';
import { choices, hoverText } from './support.ts';

test('a primitive has its names, meanings and key', () => {
  expect(hoverText('3§↑x')).toMatch(/^↑x {2}Prefixes: .*\nw↑x {2}Take: the first w cells.*\nType \\r$/);
  for (const glyph of PRIMITIVE_ROLES.keys()) expect(GLYPHS.get(glyph).uses.every(({ meaning }) => meaning)).toBe(true);
  expect(hoverAt('{𝕩+1}', 3)).toMatchObject({ from: 3, to: 4 });
  expect(hoverAt('"↑" # ↑', 1)).toBeUndefined();
});

describe('a name has its type and shape', () => {
  test.each([
    ['§a ← 2‿3⥊↕6', 'a: table of integers, shape 2‿3'],
    ['a ← ↕3 ⋄ a ↩ ÷1+↕100 ⋄ §a', 'a: list of numbers, shape ⟨100⟩'],
    ['a ← ≠"abc" ⋄ {𝕩+§a}', 'a: integer, 3'],
    ['§l ← •FLines "in.txt"', 'l: list of strings, shape ⟨n⟩'],
    ['t ← •FChars "in.txt" ⋄ §m ← t=⌜t', 'm: table of booleans, shape n‿n'],
    ['§n ← {a⇐1 ⋄ Get⇐•Out}', 'n: namespace with a, Get'],
    ['n ← {a⇐"xy"} ⋄ n.§a', 'a: string, shape ⟨2⟩'],
    ['§a ← •args', 'a'],
    ['a ← ↕3 ⋄ F ← {a↩𝕩} ⋄ §a', 'a'],
    ['a ← 1 2\n§b ← 1‿"x"\n{', 'b: list of values, shape ⟨2⟩'],
  ])('%s', (source, wanted) => expect(hoverText(source)).toBe(wanted));

  test('inside a function, from its calls and its signature', () => {
    expect(hoverText('F ← {§r ← ⍉𝕩 ⋄ r} ⋄ F 2‿3⥊0.5 ⋄ F "a"')).toMatch(
      /^r: table of numbers, shape 3‿2\nr: string, shape ⟨1⟩\nThat is in the calls/,
    );
    const typed = '# @type {(x: Tensor<Float64Array, 2>) => Float64Array}\nF ⇐ {\n  t ← ⍉𝕩\n  +˝§t\n}';
    expect(hoverText(typed)).toMatch(/^t: table of numbers, shape n‿m\n/);
    expect(hoverText(typed.replace('§', '').replace('𝕩', '§𝕩'))).toMatch(/^𝕩: table of numbers[^]*Right Argument/);
  });
});

test('a name has the comment at its definition', () => {
  expect(hoverText('# Twice\n# over.\nF ← 2⊸×\n§F 1')).toBe('F: function\nTwice\nover.');
  expect(hoverText('F ← 2⊸× # <b>Twice</b>\n§F 1')).toBe('F: function\n<b>Twice</b>');
  expect(hoverText('# About F\nF ← {𝕊x: §x} # and more')).toBe('x');
});

describe('an export says whether it is a nest', () => {
  const lib = [
    '# The sum.\n# @type {(x: Float64Array) => number}\nSum ⇐ +´',
    '# @type {(x: number) => number}\nLoud ⇐ {•Show 𝕩}',
    'Bare ⇐ ⌽',
  ].join('\n');
  const about = (name, text = lib) => hoverText({ 'main.bqn': `(•Import "lib.bqn").§${name}`, 'lib.bqn': text });

  test.each([
    ['Sum', /The sum\.\n@type.*\nSum is a nest of 1 loop and \w+ SIMD kernels?\nFrom lib\.bqn$/],
    ['Loud', /Loud stays with the runtime: •Show needs the runtime \(at 5:9\)/],
    ['Bare', /Bare stays with the runtime: it has no signature/],
  ])('%s', (name, wanted) => expect(about(name)).toMatch(wanted));

  test('whatever errors other statements have, but not while it has one', () => {
    expect(about('Sum', `${lib}\n1 2`)).toMatch(/Sum is a nest/);
    expect(about('Sum', lib.replace('+´', '+´ 1 2'))).toMatch(/once its errors are mended/);
  });
});

describe('completion', () => {
  const lib = 'Mean ⇐ +´÷≠ ⋄ hidden ← 1 ⋄ size ⇐ hidden';
  test.each([
    ['total ← 1 ⋄ F ← {𝕊x: y ← 2 ⋄ §} ⋄ {z←1}', ['x', 'y', 'total', 'F']],
    ['total ← 1 ⋄ _m ← ¨ ⋄ T§', ['Total', 'M']],
    ['a ← 1\nF ← {𝕊x: x; 𝕊y:\n  (§', ['y', 'a', 'F']],
    ['l ← •Import "lib.bqn" ⋄ l.§', ['Mean', 'size']],
    ['l ← •Import "lib.bqn" ⋄ 1 + l.s§ 2', ['Mean', 'size']],
    ['⟨§⟩ ← •Import "lib.bqn"', ['Mean', 'size']],
    ['n ← {a⇐1} ⋄ {𝕩.§}', ['a']],
    ['•ns.§', ['Get', 'Has', 'Keys']],
    ['a ← 1 # a§', undefined],
    ['a ← "a§"', undefined],
  ])('%s', (main, wanted) => expect(choices({ 'main.bqn': main, 'lib.bqn': lib })).toEqual(wanted));

  test('of system values', () =>
    expect(choices('•Sh§')).toEqual(expect.arrayContaining(['•Show', '•_while_', '•Import'])));

  test.each([
    ['\\d§', '↕'],
    ['\\E§', '⍷'],
    ['a \\[§', '←'],
    ['1\\ §', '‿'],
    ['\\range§', '↕'],
    ['\\gradedown§', '⍒'],
    ['"\\repl§"', '/'],
  ])('%s offers %s first', (source, glyph) => expect(choices(source)[0]).toBe(glyph));
});
