// Chrome up to 114 compiles no more than 4 KB at once on its main thread.
import { beforeEach, expect, test, vi } from 'vitest';

const { Module } = WebAssembly;
const compiled: number[] = [];
const refused: number[] = [];
const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function (binary) {
  const { byteLength } = binary;
  (byteLength > 4096 ? refused : compiled).push(byteLength);
  if (byteLength <= 4096) return new Module(binary);
  throw new RangeError('WebAssembly.Compile is disallowed on the main thread, if the buffer size is larger than 4KB.');
});

// The runtime remembers what was refused.
beforeEach(() => void vi.resetModules());

test.each([
  ['A formula', `x←9000⥊0‿1‿2‿3.5 ⋄ ${'x+7|3×'.repeat(12)}x`],
  ['A fold of rows', '+˝90‿100⥊0.5+↕9000'],
  ['Transpose', '⍉90‿100⥊↕9000'],
])('%s runs as the plain loop, and only smaller modules are tried afterwards', async (_, source) => {
  const { plain, run } = await import('../../support/bqn.ts');
  refused.length = 0;
  expect(plain(run(source))).toEqual(plain(run(source, { simd: false })));
  expect(refused).not.toEqual([]);
  refused.length = compiled.length = 0;
  run(source);
  expect(run('+´5<↕9000')).toBe(8994);
  expect(refused).toEqual([]);
  expect(compiled).not.toEqual([]);
});

test('running out of stack is no refusal', async () => {
  const { instantiate } = await import('../../../runtime/wasm/loader.ts');
  const empty = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
  compile.mockImplementationOnce(function overflow(): never {
    return overflow();
  });
  expect(() => instantiate(empty)).toThrow(RangeError);
  expect(instantiate(empty)).toEqual([]);
});
