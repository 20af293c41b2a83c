// What a CPU profile calls the kernels and the functions of a module.
import { expect, test } from 'vitest';
import { compile } from '../../compiler/index.ts';
import { Project } from '../support/project.ts';

const SOURCE = `Far ⇐ {(𝕩×𝕩)>100}
Total ⇐ +´
# @type {(a: Float32Array) => Float32Array}
Gain ⇐ {1+2×𝕩}`;

/** Prints the names that the engine would give to the routines of each module that is compiled. */
const WATCH = `const names = new Set();
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(Module, [binary]) {
      const module = new Module(binary);
      const [section] = Module.customSections(module, 'name');
      const found = section ? new TextDecoder().decode(section).match(/[^\\0-\\x1f]+ \\(kernel\\)/g) : ['none'];
      const routines = Module.exports(module).length;
      for (const name of found) names.add(section && found.length > routines ? 'too many' : name);
      return module;
    },
  });
  const { Far, Total, Gain } = await import('./a.js');
  Far(new Int8Array(50000).fill(3)), Total(new Int32Array(50000).fill(3)), Gain(new Float32Array(50000));
  console.log(JSON.stringify([...names]));`;

test("kernels have the names of their export, their primitives and place, or the runtime's function", async () => {
  const project = new Project({ 'a.bqn': SOURCE });
  await project.bqn2js('build', 'a.bqn');
  const names = JSON.parse(await project.script(WATCH));
  expect(names).toEqual(expect.arrayContaining(['>× at a.bqn:1:13 (kernel)', 'sumElements (kernel)', 'Gain (kernel)']));
  expect(names).not.toContain('none');
  await project.bqn2js('build', '--minify', 'a.bqn');
  expect(JSON.parse(await project.script(WATCH)).toSorted()).toEqual(['Gain (kernel)', 'none']);
});

test('the engine reads those names', async () => {
  const { withName } = await import('../../runtime/wasm/names.ts');
  const { moduleOf, Routine, Wasm } = await import('../../runtime/wasm/builder.ts');
  const UNREACHABLE = 0;
  const routines = Array.from({ length: 130 }, () => new Routine([], Wasm.I32));
  for (const routine of routines) routine.add(UNREACHABLE);
  const module = new WebAssembly.Module(withName(moduleOf(routines), '+´'));
  const { exports } = new WebAssembly.Instance(module, { e: { m: new WebAssembly.Memory({ initial: 1 }) } });
  expect(exports[129]).toThrow(expect.objectContaining({ stack: expect.stringContaining('at +´ (kernel) (wasm:') }));
});

test.each([true, false])("every function has the user's name, or a word and its place (optimize: %s)", (optimize) => {
  const source = `Mean ⇐ (+´÷≠)¨
Rows ⇐ {(1+⌽)⎉1 {•Show 𝕩⊑𝕨}⌜˜ 𝕩}
_twice ⇐ {𝔽𝔽𝕩}
Mix ⇐ {samples ← ∧𝕩 ⋄ 1+samples×samples}`;
  const { code } = compile(source, { optimize });
  expect(code).not.toMatch(/const value\d* |sampless|(\$\d+ =|return|,) function \(/);
  expect(code).toMatch(/const Mean = function/);
  expect(code).toMatch(/block_2_17\w* ?[(=]/);
  if (optimize) expect(code).toMatch(/function add_4_24\(/);
});
