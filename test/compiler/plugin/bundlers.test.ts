import { describe, expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { asText, bundlerTests, ownState, sharedState, webpackTests } from '../../support/bundling.ts';
import { bundlers, bundleScript, Project } from '../../support/project.ts';
import { accessTests } from '../../support/serving.ts';

const create = (files) => new Project({ ...bundleScript, ...files }, ['bqn2js', ...bundlers, 'vitest']);

describe.concurrent.each([...bundlers, 'loader'])('%s', (name) => bundlerTests(name, create));

describe.concurrent('webpack', () => webpackTests('webpack', 'webpack', create));

describe("Vite's development server", () => accessTests('vite', create));

describe.concurrent('options and hosts', () => {
  test('include, exclude and the compile options choose what is compiled, and how', async () => {
    const main = `import f from './a.bqn';
      Object.defineProperty(globalThis, 'WebAssembly', { get: () => console.log('WebAssembly was used') });
      f(new Float64Array(1e5), 3);
      console.log(f([1, 2], 3));`;
    const project = create({ 'main.js': main, 'a.bqn': 'a+b×a' });
    const bundle = (options) =>
      project.exec(process.execPath, ['bundle.js', 'esbuild', 'main.js', JSON.stringify(options)]);
    for (const options of [{ exclude: '**/a.bqn' }, { include: 'src/**' }]) {
      expect((await bundle(options)).stderr).toContain('No loader is configured for ".bqn"');
    }
    await bundle({ include: '*.bqn', params: ['a', 'b'], simd: false });
    expect(await project.node('out/esbuild.js')).toBe('⟨ 4 8 ⟩\n');
  });

  test("Vite's plugin is a plain list", async () => {
    const use = `import bqn from 'bqn2js/vite'; console.log(Object.keys(bqn()).join())`;
    expect(await create({}).script(use)).toBe('0,1\n');
  });

  test('declarations that someone has written are left alone', async () => {
    const project = create({ 'a.bqn': '1', 'a.d.bqn.ts': 'export default 1;' });
    const result = await project.exec(process.execPath, ['bundle.js', 'rollup', 'a.bqn', '{"dts":true}']);
    expect(result).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('a.d.bqn.ts was not written by bqn2js'),
    });
    expect(project.read('a.d.bqn.ts')).toBe('export default 1;');
  });

  test.each([
    ['esbuild', `await build({ entryPoints: ['main.js'], plugins: [bqn()], bundle: true, outfile: 'out.js' })`],
    [
      'rolldown',
      `await build({ input: 'main.js', plugins: [bqn()], experimental: { importAttributes: true }, output: { file: 'out.js' } })`,
    ],
    [
      'rollup',
      `const text = { name: 'text', transform: (code, id, { attributes }) => attributes.type && 'export default ' + JSON.stringify(code) };
      await (await rollup({ input: 'main.js', plugins: [bqn(), text] })).write({ file: 'out.js' })`,
    ],
  ])('%s gives the text of a file that is imported as text', async (name, build) => {
    const project = create(asText.files);
    await project.script(
      `import { ${name === 'rollup' ? name : 'build'} } from '${name}'; import bqn from 'bqn2js/${name}'; ${build}`,
    );
    expect(await project.node('out.js')).toBe(asText.printed);
  });

  describe.each(['vite', 'rollup', 'rolldown', 'esbuild'])('%s', (name) => {
    test.each([
      ['es', 'js'],
      ['cjs', 'cjs'],
    ])("•path in the format %s is the source's folder, wherever the project moves", async (format, extension) => {
      const project = create({ 'src/a.bqn': '•Out •FChars "data" ⋄ •Import "in/b.bqn"', 'src/in/b.bqn': '•Out •path' });
      project.env.FORMAT = format;
      expect(await project.exec(process.execPath, ['bundle.js', name, 'src/a.bqn'])).toMatchObject({
        status: 0,
        stderr: '',
      });
      const output = `out/${name}.${extension}`;
      const moved = new Project({ [output]: project.read(output), 'src/data': 'found' });
      expect(await moved.node(output)).toBe(`found\n${moved.path('src/in/')}\n`);
    });
  });

  test('a module that has no use for its folder has no import.meta', () => {
    const project = create({ 'b.bqn': '•name' });
    const code = (source) => compile(source, { filename: project.path('a.bqn') }).code;
    expect(code('•args ⋄ •Import "b.bqn"')).not.toContain('import.meta');
    for (const source of ['•path', '•state', '•file', '•file.At', '•FLines', '•Import ⊑•args', '•BQN'])
      expect(code(source), source).toContain('import.meta.url');
  });

  test('`build --out-dir` evaluates a file once', async () => {
    const project = create({
      ...sharedState.files,
      'out/main.js': sharedState.files['main.js'].replaceAll('.bqn', '.js'),
    });
    await project.bqn2js('build', '.', '--out-dir', 'out');
    expect(await project.node('out/main.js')).toBe(sharedState.printed);
  });

  test.each([
    ['js', []],
    ['js', ['--no-optimize']],
    ['cjs', ['--format', 'cjs', '--minify']],
  ])('`build --out-dir` gives JavaScript and BQN one state: .%s, with %j', async (end, flags) => {
    const project = create(ownState.files);
    await project.bqn2js('build', '.', '--out-dir', 'out', ...flags);
    for (const main of ownState.mains) {
      project.write({ 'out/main.js': project.read(main).replaceAll('.bqn', `.${end}`) });
      expect(await project.node('out/main.js'), main).toBe(ownState.printed);
    }
  });

  test("Vite's SSR evaluates a shared file again when one that it imports is edited", async () => {
    const project = create({ 'a.bqn': '•Import "b.bqn"', 'b.bqn': '•Import "c.bqn"', 'c.bqn': '1' });
    const use = `import { writeFileSync } from 'node:fs'; import { createServer } from 'vite'; import bqn from 'bqn2js/vite';
      const server = await createServer({ plugins: [bqn()], logLevel: 'error', server: { middlewareMode: true, ws: false } });
      console.log((await server.ssrLoadModule('/a.bqn')).default);
      writeFileSync('c.bqn', '2');
      server.moduleGraph.invalidateAll();
      console.log((await server.ssrLoadModule('/a.bqn')).default);
      await server.close();`;
    expect(await project.script(use)).toBe('1\n2\n');
  });

  test('Rollup, esbuild and webpack follow an imported file, through an error', { retry: 1 }, async () => {
    const project = create({ 'a.bqn': '•Import "b.bqn"' });
    const use = `import { readFileSync, writeFileSync } from 'node:fs'; import { resolve } from 'node:path';
      const watchers = {
        rollup: ({ watch }, plugins, done) => watch({ input: 'a.bqn', plugins, output: { file: 'out/rollup.js' } })
          .on('event', ({ code }) => /BUNDLE_END|ERROR/.test(code) && done(code === 'ERROR')),
        esbuild: async ({ context }, plugins, done) => (await context({
          entryPoints: ['a.bqn'], outfile: 'out/esbuild.js', logLevel: 'silent',
          plugins: [...plugins, { name: 'end', setup: (b) => b.onEnd(({ errors }) => done(errors.length > 0)) }],
        })).watch(),
        webpack: ({ default: webpack }, plugins, done) => webpack({
          mode: 'development', entry: './a.bqn', plugins, output: { path: resolve('out'), filename: 'webpack.js' },
        }).watch({}, (_, stats) => done(stats.hasErrors())),
      };
      const seen = {};
      async function save(text, expected) {
        // A watcher misses a save that comes before it has attached, so the save is repeated, with a difference.
        let turn = 0;
        do {
          if (turn++ % 15 === 0) writeFileSync('b.bqn', text + ' '.repeat(turn));
          if (turn === 200) throw new Error('Not all have ' + expected + ': ' + Object.keys(seen).filter((name) => seen[name].includes(expected)));
          await new Promise((resume) => setTimeout(resume, 300));
        } while (!Object.keys(watchers).every((name) => seen[name]?.includes(expected)));
        console.log(expected);
      }
      const first = save('1234567', '1234567');
      for (const [name, start] of Object.entries(watchers)) {
        start(await import(name), [(await import('bqn2js/' + name)).default()], (failed) => {
          seen[name] = failed ? 'no bundle' : readFileSync('out/' + name + '.js', 'utf8');
        });
      }
      await first; await save('(', 'no bundle'); await save('7654321', '7654321'); process.exit();`;
    expect(await project.script(use)).toBe('1234567\nno bundle\n7654321\n');
  });

  test("Vite's SSR, in development and built, and Vitest", async () => {
    const project = create({
      'vite.config.js': `import bqn from 'bqn2js/vite'; export default { plugins: [bqn()], logLevel: 'error' }`,
      'src/a.bqn': 'Sum⇐+´ ⋄ data⇐•FChars "data"',
      'src/data': 'found',
      'src/entry.ts': `import { Sum, data } from './a.bqn'; import text from './a.bqn?raw'; import { bqn } from 'bqn2js';
        export const result: string = [Sum(bqn\`↕\${5 as number}\`), data, text[0]].join();`,
      'a.test.js': `import { result } from './src/entry.ts'; test('result', () => expect(result).toBe('10,found,S'))`,
    });
    const use = `import { build, createServer } from 'vite';
      const server = await createServer({ server: { middlewareMode: true, ws: false } });
      console.log((await server.ssrLoadModule('/src/entry.ts')).result);
      await server.close();
      await build({ build: { ssr: 'src/entry.ts', outDir: 'built/server' } });
      console.log((await import('./built/server/entry.js')).result);`;
    expect(await project.script(use)).toBe('10,found,S\n10,found,S\n');
    expect(await project.node('node_modules/vitest/vitest.mjs', 'run', '--globals')).toContain('1 passed');
  });
});
