// When the kernels of loop nests run, and that nothing depends on them.
import { afterEach, expect, test, vi } from 'vitest';
import { countingKernels } from '../../support/kernels.ts';
import { Project } from '../../support/project.ts';
import { exporter, typedSource } from '../signatures/support.ts';

afterEach(() => vi.restoreAllMocks());

const bytes = (length: number) => Uint8Array.from({ length }, (_, i) => i * 37);
const plain = exporter({ simd: false });

test('a kernel is compiled at its first long call, and once', () => {
  const kernels = countingKernels();
  const invert = exporter()('(x: Uint8Array) => Uint8Array', '255⊸-');
  expect(invert(bytes(3))).toEqual(Uint8Array.of(255, 218, 181));
  expect(kernels).toEqual({ loaded: 0, finished: 0 });
  for (let i = 0; i < 2; i++) invert(bytes(5000));
  expect(kernels).toEqual({ loaded: 1, finished: 2 });
});

test.each([
  ['a stencil', 'Uint8Array', '{⌊(+´˘3↕𝕩)÷3}'],
  ['channels', 'Uint8Array', '{⥊⌽˘∘‿4⥊𝕩}'],
  ['a Table', 'Int32Array', '{⥊(30↑𝕩)×⌜𝕩}'],
  ['a product of matrices', 'Float64Array', '{⥊+˝∘×⎉1‿∞˜ 60‿60⥊𝕩÷7}'],
  ['an integer fold', 'number', '+´'],
  ['a maximum', 'number', '⌈´'],
  ['a count', 'number', '+´<⟜9'],
  ['a filter', 'Uint8Array', '<⟜9⊸/'],
])('%s runs in a kernel', (_, result, code) => {
  const kernels = countingKernels();
  const type = `(x: Uint8Array) => ${result}`;
  expect(exporter()(type, code)(bytes(9000))).toEqual(plain(type, code)(bytes(9000)));
  expect(kernels.finished).toBeGreaterThan(0);
});

test('division by a constant in narrow lanes is exact for every sum', () => {
  const all = Uint16Array.from({ length: 65536 }, (_, i) => i);
  for (const divisor of [3, 5, 7, 9, 10, 25, 100, 255]) {
    for (const limit of [255, 2295, 6375, 16383, 32767]) {
      const found = exporter()('(x: Uint16Array) => Int32Array', `{⌊(${limit}⌊𝕩)÷${divisor}}`)(all);
      expect(found.findIndex((value, i) => value !== Math.floor(Math.min(i, limit) / divisor))).toBe(-1);
    }
  }
});

const checked = `const x = Uint8Array.from({ length: 3e6 }, (_, i) => i);
  const right = (F) => F(x).every((value, i) => value === 255 - x[i]);`;

test.each([
  ['is missing', 'delete globalThis.WebAssembly'],
  ['is refused', 'WebAssembly.Module = class { constructor() { throw new WebAssembly.CompileError() } }'],
  ['has no memory', 'WebAssembly.Memory = class { constructor() { throw new RangeError() } }'],
])('the loop runs where WebAssembly %s', async (_, sabotage) => {
  const project = new Project({
    'a.bqn': typedSource('(x: Uint8Array) => Uint8Array', '255⊸-'),
    'main.js': `${sabotage}; ${checked} console.log(right((await import('./a.js')).F));`,
  });
  await project.attempt(['build', 'a.bqn']);
  expect(await project.node('main.js')).toBe('true\n');
});

test('a thousand modules share one small memory', async () => {
  const project = new Project({
    'a.bqn': typedSource('(x: Uint8Array) => Uint8Array', '255⊸-'),
    'main.js': `${checked}
      const [memories, { Memory, Instance }] = [[], WebAssembly];
      let [instances, last] = [0];
      WebAssembly.Memory = class extends Memory { constructor(limits) { super(limits); memories.push(this); } };
      WebAssembly.Instance = class extends Instance { constructor(...args) { super(...args); instances++; } };
      for (let i = 0; i < 1000; i++) (last = (await import('./a.js?' + i)).F)(x.subarray(0, 5000));
      console.log(right(last), instances, memories.map(({ buffer }) => buffer.byteLength >> 20).join());`,
  });
  await project.attempt(['build', 'a.bqn']);
  expect(await project.node('main.js')).toBe('true 1000 4\n');
});
