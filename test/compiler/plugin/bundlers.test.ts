import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bundlers, bundleScript, Project, savedForms } from '../../support/project.ts';

const create = (files) => new Project({ ...bundleScript, ...files }, ['bqn2js', ...bundlers, 'vitest']);
const importsOfSavedForms = Object.keys(savedForms)
  .map((name, i) => `import v${i} from './${name}'; console.log(JSON.stringify(v${i}));`)
  .join('\n');
const sorted = (text) => text.trim().split('\n').sort();
const savedOutput = sorted('7\n"a\\nb"\n'.repeat(Object.keys(savedForms).length));

describe.concurrent.each(bundlers)('%s', (name) => {
  test('reads source however it is saved and named', async () => {
    // Vite takes every # for the start of a fragment, and Vite and webpack every backslash for a separator.
    const odd = [
      'a b.bqn',
      ...(name === 'vite' ? [] : ['c#/d.bqn']),
      ...(/rollup|esbuild/.test(name) ? ['e\\f.bqn'] : []),
    ];
    const specifiers = [...odd, ...(name === 'rollup' ? [] : ['a b.bqn?v=1'])];
    const project = create({
      ...savedForms,
      ...Object.fromEntries(odd.map((file) => [file, '6×7'])),
      'main.js':
        importsOfSavedForms +
        specifiers.map((file, i) => `import o${i} from ${JSON.stringify(`./${file}`)}; console.log(o${i});`).join(''),
    });
    await project.node('bundle.js', name, 'main.js');
    expect(sorted(await project.node(`out/${name}.js`))).toEqual(
      [...savedOutput, ...specifiers.map(() => '42')].sort(),
    );
  });

  test('maps a stack trace to the file and to the tag, and writes declarations', async () => {
    const project = create({
      'src/call.bqn': '# first\nCall⇐{𝕩‿𝕩⊢𝕎 𝕩}',
      'src/main.js': `import { Call } from './call.bqn'; import { bqn } from 'bqn2js';
const stack = () => new Error().stack;
console.log(Call(stack, 0), bqn\`{𝕏 0}\${stack}\`);`,
    });
    await project.node('bundle.js', name, 'src/main.js', '{"dts":true}');
    const printed = await project.node('--enable-source-maps', `out/${name}.js`);
    expect(printed).toContain(`${project.path('src/call.bqn')}:2:13`);
    expect(printed).toContain(`${project.path('src/main.js')}:3:34`);
    expect(project.read('src/call.d.bqn.ts')).toContain('export declare const Call');
  });

  test.each([
    ['an imported file', `import './a.bqn'`, /b\.bqn:2:\d+[^]*y←𝕨‿nothing/],
    [
      'a tag',
      `import { bqn } from 'bqn2js';\nconsole.log(bqn\`1+nothing\`)`,
      /main\.js:2:1[89][^]*console\.log\(bqn`1\+nothing`\)/,
    ],
  ])('reports an error in %s with its place and line', async (_, main, message) => {
    const project = create({ 'main.js': main, 'a.bqn': '•Import "b.bqn"', 'b.bqn': '{\ny←𝕨‿nothing}' });
    const { status, stderr } = await project.exec(process.execPath, ['bundle.js', name, 'main.js']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(existsSync(project.path(`out/${name}.js`))).toBe(false);
  });
});

describe.concurrent('options and hosts', () => {
  test('include, exclude and the compile options choose what is compiled, and how', async () => {
    const project = create({ 'main.js': `import f from './a.bqn'; console.log(f([1, 2], 3))`, 'a.bqn': 'a+b×a' });
    const bundle = (options) =>
      project.exec(process.execPath, ['bundle.js', 'esbuild', 'main.js', JSON.stringify(options)]);
    for (const options of [{ exclude: '**/a.bqn' }, { include: 'src/**' }]) {
      expect((await bundle(options)).stderr).toContain('No loader is configured for ".bqn"');
    }
    await bundle({ include: '*.bqn', params: ['a', 'b'], simd: false });
    expect(await project.node('out/esbuild.js')).toBe('⟨ 4 8 ⟩\n');
    expect(project.read('out/esbuild.js')).not.toContain('WebAssembly');
  });

  test.each(['rollup', 'esbuild'])("•path in %s's bundle is the source's folder", async (name) => {
    const project = create({ 'src/a.bqn': '•Out •FChars "data"', 'src/data': 'found' });
    await project.node('bundle.js', name, 'src/a.bqn');
    expect(await project.node(`out/${name}.js`)).toBe('found\n');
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
        // A watcher misses a save that comes before it has attached, so the save is repeated.
        let turn = 0;
        do {
          if (turn++ % 15 === 0) writeFileSync('b.bqn', text);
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

describe.concurrent('bqn2js/register', () => {
  const register = ['--import', 'bqn2js/register'];

  test('reads source however it is saved and named', async () => {
    const elsewhere = new Project({ 'c#?.bqn': '⌽"ab"' });
    const odd = `import o from ${JSON.stringify(`file://${elsewhere.folder}/c%23%3F.bqn?v=1`)}; console.log(o)`;
    const printed = await create(savedForms).script(importsOfSavedForms + odd, ...register);
    expect(sorted(printed)).toEqual([...savedOutput, 'ba']);
  });

  test("errors show the .bqn line in Node's stack trace", async () => {
    const project = create({
      'a.bqn': '\nF⇐{𝕩‿𝕩+𝕩}',
      'b.bqn': '1\n(2',
      'a.js': `import { F } from './a.bqn'; F([1, 2, 3])`,
    });
    const stderr = async (file) => (await project.exec(process.execPath, [...register, file])).stderr;
    expect(await stderr('a.js')).toMatch(/BQNError: \+.*\n +at .*a\.bqn:2:7\b/);
    expect(await stderr('b.bqn')).toMatch(/b\.bqn:2:\d[^]*\(2/);
  });

  test('recursion goes 2,500 deep in an imported module', async () => {
    const project = create({ 'a.bqn': '{𝕩=0?0;1+𝕊𝕩-1}' });
    expect(await project.script(`import f from './a.bqn'; console.log(f(2500))`, ...register)).toBe('2500\n');
  });
});
