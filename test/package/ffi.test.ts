// •FFI as users meet it: under the command, in built modules and bundles, and where koffi or Node is missing.
import { createContext, runInContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { compileLibrary, hasCompiler } from '../runtime/system/ffi/library.ts';
import { bundlers, bundleScript, Project } from '../support/project.ts';

/** It gives 7, or the message of its error. */
const ABS = '{𝕊: {𝕏 ¯7} @ •FFI "i32"‿"abs"‿">i32"}⎊•CurrentError @';

const inBrowser = (module: string): unknown =>
  runInContext(
    `${transformSync(module, { format: 'iife', globalName: 'built', logLevel: 'silent' }).code}; built.default`,
    createContext(),
  );

describe.skipIf(!hasCompiler)('with a C compiler', () => {
  function withLibrary(files: Record<string, string>, packages: string[] = []): Project {
    const declarations = 'digits ⇐ "native.so" •FFI "i32"‿"digits"‿"i8"‿"u16"‿"i32"';
    const project = new Project({ 'my lib/native.bqn': declarations, ...files }, packages);
    compileLibrary(project.path('my lib/native.so'));
    return project;
  }

  test("a library's path starts from the file that names it", async () => {
    const project = withLibrary({ 'main.bqn': '•Show (•Import "my lib/native.bqn").Digits 1‿2‿3' });
    expect(await project.bqn2js('run', 'main.bqn')).toBe('123\n');
    project.link(['koffi']);
    await project.bqn2js('build', 'main.bqn', '-o', 'out/main.js');
    await project.bqn2js('build', 'main.bqn', '-o', 'out/main.cjs', '--format', 'cjs', '--minify');
    for (const name of ['main.js', 'main.cjs'])
      expect(await new Project().node(project.path(`out/${name}`))).toBe('123\n');
  });

  test('what C prints is in order with a flood of •Out', async () => {
    const project = withLibrary({
      'main.bqn': 'say ← "my lib/native.so" •FFI ""‿"say"‿">*u8:c8" ⋄ •Out¨ 300⥊<"a" ⋄ Say "b"∾@ ⋄ •Out "c"',
    });
    expect(await project.bqn2js('run', 'main.bqn')).toBe(`${'a\n'.repeat(300)}b\nc\n`);
  });

  test('a pointer object passes through JavaScript from one built module to another', async () => {
    const project = withLibrary(
      {
        'a.bqn': '{𝕏⟨⟩} "my lib/native.so" •FFI "*i32"‿"get_primes"',
        'b.bqn': '{f ← "my lib/native.so" •FFI "f64"‿"sum_i32"‿"*i32"‿"i32" ⋄ F 𝕩‿5}',
        'main.js': "import primes from './a.js'; import sum from './b.js'; console.log(primes.Read(4), sum(primes));",
      },
      ['koffi'],
    );
    for (const name of ['a.bqn', 'b.bqn']) await project.bqn2js('build', name);
    expect(await project.node('main.js')).toBe('11 28\n');
  });
});

test.runIf(process.platform === 'linux')("a bare name is looked for in the system's folders", async () => {
  expect(await new Project().bqn2js('run', '-p', '{𝕏 27} "libm.so.6" •FFI "f64"‿"logb"‿">f64"')).toBe('4\n');
});

test('a program that C starts has the standard streams', async () => {
  const source = '{𝕏 "cat; echo err >&2"∾@} @ •FFI "i32"‿"system"‿">*u8:c8"';
  expect(await new Project().attempt(['run', '-p', source], 'in\n')).toEqual({
    status: 0,
    stdout: 'in\n0\n',
    stderr: 'err\n',
  });
});

test('without koffi the module loads, and •FFI says what to install', async () => {
  const project = new Project({ 'a.bqn': `•Out "loaded" ⋄ •Out ${ABS}` });
  await project.bqn2js('build', 'a.bqn');
  const message = (fault: string): string =>
    `loaded\n•FFI: needs the package koffi, ${fault}. Install it with "npm install koffi@3"\n`;
  expect(await project.node('a.js')).toBe(message('which is not installed'));
  project.write({ 'node_modules/koffi/index.js': "exports.version = '2.9.0';" });
  expect(await project.node('a.js')).toBe(message('but found version 2.9.0'));
  project.write({ 'node_modules/koffi/index.js': "throw new Error('no binary');" });
  expect(await project.node('a.js')).toBe(message('which failed to load (no binary)'));
});

test('a program that does not name •FFI has none of its code', async () => {
  const project = new Project({ 'a.bqn': '•Show •SH •FLines •internal.Squeeze "a"' });
  await project.bqn2js('build', 'a.bqn');
  expect(project.read('a.js')).not.toMatch(/koffi|•FFI|bqn2js\.pointer|expose-gc/);
});

test.each(bundlers)('%s leaves koffi out of a bundle, which finds it in Node', async (bundler) => {
  const project = new Project({ ...bundleScript, 'a.bqn': `•Show ${ABS}`, 'main.js': "import './a.bqn';" }, [
    'bqn2js',
    'koffi',
    bundler,
  ]);
  expect(await project.exec(process.execPath, ['bundle.js', bundler, 'main.js'])).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(project.read(`out/${bundler}.js`)).not.toContain('koromix');
  expect(await project.node(`out/${bundler}.js`)).toBe('7\n');
});

test('in a browser the module loads, and the error says that there is no FFI', async () => {
  const project = new Project({ 'a.bqn': ABS });
  await project.bqn2js('build', 'a.bqn');
  expect(inBrowser(project.read('a.js'))).toBe('•FFI: there is no FFI in a browser. It needs Node');
});
