import { describe, expect, test } from 'vitest';
import { asText, sharedState } from '../support/bundling.ts';
import { Project } from '../support/project.ts';
import { bin, COMPILER, create, library } from './support.ts';

const program = {
  ...library,
  'main.ts': `import { bqn } from 'bqn2js'; import { Norm } from './lib/stats.bqn'; import data from './lib/read.bqn';
    const n: number = 5;
    console.log([Norm(new Float64Array(1e4).fill(3)), data, bqn\`+´↕\${n}\`].join());`,
};
const printed = '300,found,10\n';
const faulty = { 'main.ts': "import './a.bqn'", 'a.bqn': '1\n2+nothing' };

describe('Bun', () => {
  const preload = {
    'bunfig.toml': 'preload = ["./bqn.js"]',
    'bqn.js': `import bqn from 'bqn2js/bun'; Bun.plugin(bqn());`,
  };
  const build = (format = 'esm') => ({
    'build.js': `import bqn from 'bqn2js/bun';
      await Bun.build({ entrypoints: ['main.ts'], outdir: 'out', target: 'node', format: '${format}', naming: 'main.${format === 'cjs' ? 'c' : ''}js', plugins: [bqn()] });`,
  });

  test('Bun.plugin', async () => {
    expect(await create({ ...program, ...preload }).output(bin('bun'), 'main.ts')).toBe(printed);
    expect(await create({ ...sharedState.files, ...preload }).output(bin('bun'), 'main.js')).toBe(sharedState.printed);
  });

  test.each([
    ['esm', 'out/main.js'],
    ['cjs', 'out/main.cjs'],
  ])('Bun.build, to %s', async (format, output) => {
    const project = create({ ...program, ...build(format) });
    await project.output(bin('bun'), 'build.js');
    expect(await project.node(output)).toBe(printed);
    expect(await project.output(bin('bun'), output)).toBe(printed);
    expect(project.read(output).includes(COMPILER), 'the compiler').toBe(false);
    expect(project.read(output).includes(project.folder), 'an absolute path').toBe(false);
    const moved = new Project({ [output]: project.read(output), 'lib/data': 'moved' });
    expect(await moved.node(output)).toBe(printed.replace('found', 'moved'));
  });

  test('Bun.build gives the text of a file that is imported as text', async () => {
    const project = create({ ...asText.files, 'main.ts': `import './main.js'`, ...build() });
    await project.output(bin('bun'), 'build.js');
    expect(await project.node('out/main.js')).toBe(asText.printed);
  });

  test.each([
    ['main.ts', preload],
    ['build.js', build()],
  ])('an error has its place: %s', async (file, files) => {
    const { status, stderr } = await create({ ...faulty, ...files }).exec(bin('bun'), [file]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('a.bqn:2:3')]);
  });
});

test('Deno', async () => {
  const project = create({ ...program, 'package.json': '{"type":"module","dependencies":{"bqn2js":"*"}}' });
  expect(await project.output(bin('deno'), 'run', '-A', '--preload', 'npm:bqn2js/register', 'main.ts')).toBe(printed);
});

describe('Jest', () => {
  const config = { transform: { '\\.bqn$': 'bqn2js/jest' }, cacheDirectory: '<rootDir>/cache', watchman: false };
  const jest = (project, environment, ...flags) =>
    project.exec(process.execPath, [...flags, bin('jest'), '--env', environment]);
  const passed = { status: 0, stderr: expect.stringContaining('1 passed') };
  const checks = `test('BQN', () => {
    expect(Norm(new Float64Array(1e4).fill(3))).toBe(300);
    expect(Sums(Array(128).fill(0.5)).toJS()[127]).toBe(64);
    expect([data, long.length, a(1), b(10), reserved.yield]).toEqual(['found', 2000, 1, 11, 1]);
    expect(() => Norm('a')).toThrow(expect.objectContaining({ name: 'BQNError', line: 1 }));
  });`;
  const files = { ...library, ...sharedState.files, 'reserved.bqn': 'yield⇐1', 'long.bqn': `⌽"${'é'.repeat(2000)}"` };
  const defaults = Object.entries({ data: 'lib/read', long: 'long', reserved: 'reserved', a: 'a', b: 'sub/b' });

  test.each(['node', 'jsdom'])('with CommonJS in %s, and after an edit to an import', async (environment) => {
    const project = create({
      ...files,
      'package.json': JSON.stringify({ jest: config }),
      'a.test.js': `const { Norm, Sums } = require('./lib/stats.bqn');
        ${defaults.map(([name, file]) => `const ${name} = require('./${file}.bqn').default;`).join('')} ${checks}`,
    });
    expect(await jest(project, environment)).toMatchObject(passed);
    project.write({ 'lib/square.bqn': '3××˜' });
    expect(await jest(project, environment)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Received: 519.6'),
    });
  });

  test('with ES modules, and a tag', async () => {
    const project = create({
      ...files,
      'package.json': JSON.stringify({ type: 'module', jest: { ...config, extensionsToTreatAsEsm: ['.bqn'] } }),
      'a.test.js': `import { Norm, Sums } from './lib/stats.bqn'; import { bqn } from 'bqn2js';
        ${defaults.map(([name, file]) => `import ${name} from './${file}.bqn';`).join('')} ${checks.replace('300', 'bqn`3×100`')}`,
    });
    expect(await jest(project, 'node', '--experimental-vm-modules')).toMatchObject(passed);
  });
});

test("Cloudflare's workerd, at a date when it has no WeakRef", async () => {
  const project = create({
    'a.bqn': '{⟨+´+`↕𝕩, +´⍋⌽↕𝕩, ≠⍷7|↕𝕩⟩}',
    'worker.js': `import f from './a.js'; export default { test() { console.log(typeof WeakRef, f(1e4).toJS().join()); } };`,
    'config.capnp': `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [(name = "main", worker = (
        modules = [(name = "worker.js", esModule = embed "worker.js"), (name = "a.js", esModule = embed "a.js")],
        compatibilityDate = "2024-01-01"))]);`,
  });
  await project.bqn2js('build', 'a.bqn');
  const { status, stdout, stderr } = await project.exec(bin('workerd'), ['test', 'config.capnp']);
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining('undefined 166666665000,49995000,7')]);
});
