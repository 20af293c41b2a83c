// What the optimiser makes of a signature.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile, evaluate } from '../../../compiler/index.ts';
import { exporter, typedSource } from './support.ts';

const codeOf = (type: string, code: string, before = '') => compile(`${before}\n${typedSource(type, code)}`).code;

test('the other valence and the guards go', () => {
  const source = '{𝕊𝕩: ⌽𝕩; n+↩1 ⋄ √(𝕨×𝕨)+𝕩×𝕩}';
  expect(compile(`n⇐0 ⋄ F ⇐ ${source}`).code).toMatch(/reverse[^]*typeof/);
  const code = codeOf('(a: number, b: number) => number', source, 'n⇐0');
  expect(code).toContain('return Math.sqrt(a * a + b * b);');
  expect(code).not.toMatch(/reverse|typeof [ab]|formula/);
});

test('a list of arguments is never made', () => {
  const code = codeOf('(a: number, b: number, t: number) => number', '{a‿b‿t: n↩a+t×b-a}', 'n⇐0');
  expect(code).not.toMatch(/listOfThree|Pattern|typeof/);
});

test('facts reach the functions that are called, and pass through •math', () => {
  const code = codeOf('(n: number) => number', '{2×•math.Sin Fib 𝕩}', 'Fib ← {𝕩<2 ? 𝕩; (𝕊𝕩-1)+𝕊𝕩-2}');
  expect(code).not.toContain('typeof');
});

test('a module with no signature imports no converter', () => {
  expect(compile('F ⇐ {𝕩+1}').code).not.toMatch(/Type\b|Call\b|giving/);
});

describe('the way of calling what is no loop nest', () => {
  const scalar = '(x: number) => number';
  const audio = '(s: Float32Array, g: number) => Float32Array';

  test.each([
    ['atomicCall', scalar, '{𝕩<2 ? 𝕩; (𝕊𝕩-1)+𝕊𝕩-2}'],
    ['atomicCall', '(x: number) => boolean', '{n↩𝕩 ⋄ 1=2|{𝕩÷2}•_while_{𝕩>9} •math.Cos 𝕩}'],
    ['atomicCall', '(x: number) => void', '{n+↩𝕩}'],
    ['checkedCall', scalar, '{n↩+´↕𝕩}'],
    ['checkedCall', scalar, '{•Show 𝕩}'],
    ['checkedCall', scalar, '{Sum 𝕩}'],
    ['checkedCall', audio, '{n+↩1 ⋄ 𝕨×𝕩}'],
  ])('is %s for %s of %s', (caller, type, code) => {
    const before = 'n⇐0 ⋄ Sum←{𝕩=0 ? 0; (+´↕𝕩)+𝕊𝕩-1}';
    expect(/compiledType\((\w+)/.exec(codeOf(type, code, before))?.[1]).toBe(caller);
  });
});

test('the facts of a signature never change a result', () => {
  const types = [
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
  ];
  const edges = [0, -0, 1, -1, 2, 127, -128, 255, 32767, -32768, 65535, 2 ** 31 - 1, -(2 ** 31), 0.5, NaN, Infinity];
  const { term } = fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', 'n', 'p', '0', '1', '2', '256'),
      fc.tuple(fc.constantFrom(...'-×÷⌊⌈|¬√'), tie('term')).map(([f, x]) => `(${f}${x})`),
      fc.tuple(tie('term'), fc.constantFrom(...'+-×÷⌊⌈|∧∨<≤=≠¬'), tie('term')).map((parts) => `(${parts.join('')})`),
    ),
  }));
  const [type, edge] = [fc.constantFrom(...types), fc.constantFrom(...edges)];
  const same = (code, A, B, n, p, length) => {
    const a = A.from({ length }, (_, i) => edges[i % edges.length]);
    const b = B.from({ length }, (_, i) => edges[(i >> 4) % edges.length]);
    const source = `{a‿b‿n‿p: (a<∞)×${code}}`;
    const typed = exporter()(`(a: ${A.name}, b: ${B.name}, n: number, p: boolean) => Float64Array`, source);
    const wanted = Float64Array.from(evaluate(source, { optimize: false })([a, b, n, p]).data);
    expect(typed(a, b, n, p).join()).toBe(wanted.join());
  };
  const runs = { seed: 1, numRuns: Number(process.env.FUZZ_COUNT ?? 60) };
  fc.assert(fc.property(term, type, type, edge, fc.boolean(), fc.constantFrom(5, 256, 8200), same), runs);
});
