// `F.into(out, …arguments)`
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { Project } from '../../support/project.ts';
import { typedSource } from '../signatures/support.ts';

const type = '(k: number, x: Float32Array) => Float32Array';
const ramp = (length: number) => Float32Array.from({ length }, (_, i) => i);

describe.each([
  ['a nest', typedSource(type, '{𝕨×⌽𝕩}'), {}],
  ['a nest without SIMD', typedSource(type, '{𝕨×⌽𝕩}'), { simd: false }],
  ['the general path', typedSource(type, '{𝕨×⌽𝕩}'), { optimize: false }],
  ['a function with an effect', `n⇐0\n${typedSource(type, '{n+↩1 ⋄ 𝕨×⌽𝕩}')}`, {}],
  ['a function that is reassigned', `${typedSource(type, '⊢')}\n{𝕊: F↩{𝕨×⌽𝕩}}@`, {}],
])('%s', (_, source, mode) => {
  const { F } = evaluate(source, mode);

  test.each([0, 5, 5000, 70_000])('fills and returns out, which may overlap an argument, at length %i', (length) => {
    const wanted = F(2, ramp(length));
    const out = new Float32Array(length);
    expect(F.into(out, 2, ramp(length))).toBe(out);
    const own = ramp(length);
    const shifted = ramp(length + 1);
    const results = [out, F.into(own, 2, own), F.into(shifted.subarray(1), 2, shifted.subarray(0, length))];
    expect(results.map((result) => result.join())).toEqual(results.map(() => wanted.join()));
  });

  test('refuses a wrong length, type or argument before it writes', () => {
    const out = Float32Array.of(7, 7);
    expect(() => F.into(out, 2, ramp(3))).toThrow(
      new RangeError('F.into: the result has length 3, but the first argument has length 2'),
    );
    expect(() => F.into(new Float64Array(2), 2, ramp(2))).toThrow(
      new TypeError('F.into: the first argument must be of type Float32Array, but is of type Float64Array'),
    );
    expect(() => F.into(out, '2', ramp(2))).toThrow(TypeError);
    expect([...out]).toEqual([7, 7]);
  });
});

test('an error half way leaves out as it was', () => {
  const { F } = evaluate(typedSource('(i: Int8Array, x: Int8Array) => Int8Array', '⊏'));
  const out = Int8Array.of(7, 7);
  expect(() => F.into(out, Int8Array.of(0, 9), Int8Array.of(1))).toThrow('the index 9');
  expect([...out]).toEqual([7, 7]);
});

test.each([
  ['{𝕨×𝕩}', 128],
  ['{𝕨×𝕩}', 4096],
  ['{𝕨×𝕩}', 100_000],
  ['{s←𝕩+»𝕩 ⋄ 𝕨×(⋆s)+⋆«s}', 128],
])('a warm nest allocates nothing: %s on %i', async (code, length) => {
  const project = new Project({
    'a.bqn': typedSource(type, code),
    'main.js': `import { getHeapSpaceStatistics } from 'node:v8';
      import { F } from './a.js';
      const [x, out] = [new Float32Array(${length}), new Float32Array(${length})];
      const used = () => getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_used_size;
      const run = (count) => { while (count--) F.into(out, 2, x); };
      const calls = 1000;
      const grown = Array.from({ length: 30 }, () => { gc(); const before = used(); run(calls); return used() - before; });
      console.log(Math.min(...grown.filter((bytes) => bytes >= 0)) / calls);`,
  });
  await project.attempt(['build', 'a.bqn']);
  // The smallest object has 16 bytes, and the measuring itself takes a few for each call.
  expect(Number(await project.node('--expose-gc', 'main.js'))).toBeLessThan(8);
});
