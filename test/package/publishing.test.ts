// Libraries that are made with bqn2js, as their users meet them.
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { build, transform } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { bundleScript, cli, Project, root } from '../support/project.ts';

const tsc = join(root, 'node_modules/typescript/bin/tsc');
const STRICT = '--strict --noEmit --module nodenext --target es2022'.split(' ');

/** Runs npm in a library that has this checkout's commands, with no network. */
async function npm(project, ...args) {
  project.write({ 'bin/bqn2js': `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"\n` });
  await project.output('chmod', '+x', 'bin/bqn2js');
  project.env.PATH = [project.path('bin'), join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter);
  return project.output('npm', '--offline', '--silent', ...args);
}

async function install(library, files) {
  const tarball = (await npm(library, 'pack')).trim().split('\n').at(-1);
  const user = new Project(files);
  await user.output('npm', 'install', '--offline', '--no-audit', '--no-fund', library.path(tarball));
  expect(readdirSync(user.path('node_modules')).filter((name) => !name.startsWith('.'))).toHaveLength(1);
  return user;
}

function example() {
  const library = new Project();
  cpSync(join(root, 'docs/examples/library'), library.folder, { recursive: true });
  return library;
}

const DEVIATION = 'console.log(Deviation(Float64Array.of(1, 5)))';

describe('the example library', () => {
  let user: Project;
  beforeAll(async () => {
    user = await install(example(), {
      'right.ts': `import { Center, Levels, Display } from 'series';
        export const results: [Float64Array, string[], unknown] = [Center(new Float64Array(2)), Levels(['a']), Display(1)];`,
      'wrong.ts': `import { Center } from 'series';\nCenter('text');`,
      'main.js': `import { Deviation } from 'series'; ${DEVIATION}`,
    });
  });

  test('has types', async () => {
    const { stdout } = await user.exec(process.execPath, [tsc, ...STRICT, 'right.ts', 'wrong.ts']);
    expect(stdout).toMatch(/^wrong\.ts\(2,8\): error TS2345.*\n$/);
  });

  test('runs as it is installed', async () => {
    const use = `import { Levels, Display } from 'series'; console.log(Levels(['b', 'a', 'b']).join(), Display([1]))`;
    expect(await user.script(use)).toBe('a,b ⟨ 1 ⟩\n');
  });

  test('gives one typed export in under 4 KiB', async () => {
    await build({
      absWorkingDir: user.folder,
      entryPoints: ['main.js'],
      bundle: true,
      minify: true,
      outfile: 'out.js',
    });
    expect(statSync(user.path('out.js')).size).toBeLessThan(4096);
    expect(await user.node('out.js')).toBe('2\n');
  });

  test('gives its BQN', async () => {
    expect(await user.bqn2js('run', '-p', '(•Import "series/moments.bqn").Variance 1‿3')).toBe('1\n');
  });
});

describe.each([[[]], [['--minify']]])('modules built with --out-dir and %j', (flags) => {
  const project = new Project(
    {
      ...bundleScript,
      'src/small.bqn': `# @type {(x: Float64Array) => number}\nDeviation⇐{√(+´÷≠)×˜𝕩-(+´÷≠)𝕩}\nDouble⇐{2×𝕩} ⋄ Any⇐{f←𝕨 ⋄ F⁼⌾⌽𝕩} ⋄ Field⇐{𝕩.a}`,
      'src/large.bqn': 'Run⇐•BQN ⋄ Show⇐•Fmt',
      'src/counter.bqn': 'n←0 ⋄ Next⇐{n+↩𝕩}',
      'src/a.bqn': '⟨Next⟩←•Import "counter.bqn" ⋄ A⇐{Next 𝕩}',
      'src/b.bqn': '⟨Next⟩←•Import "counter.bqn" ⋄ B⇐{Next 𝕩}',
    },
    ['bqn2js', 'vite', 'rollup', 'esbuild', 'webpack'],
  );
  beforeAll(() => project.bqn2js('build', 'src', '--out-dir', 'dist', ...flags));

  async function bundled(bundler: string, code: string) {
    project.write({ 'main.js': code });
    await project.node('bundle.js', bundler, 'main.js', '{}', 'shake');
    const { length } = (await transform(project.read(`out/${bundler}.js`), { minify: true, charset: 'utf8' })).code;
    return { length, printed: await project.node(`out/${bundler}.js`) };
  }

  test.each(['esbuild', 'rollup', 'vite', 'webpack'])('cost %s what their sources do', async (bundler) => {
    const typed = await bundled(bundler, `import { Deviation } from './dist/small.js'; ${DEVIATION}`);
    expect(typed.printed).toBe('2\n');
    expect(typed.length).toBeLessThan(4096);
    const use = (file: string) => `import { Double, Field } from './${file}'; console.log(Double(Field({ a: 2 })))`;
    const [built, direct] = [
      await bundled(bundler, use('dist/small.js')),
      await bundled(bundler, use('src/small.bqn')),
    ];
    expect(built.printed).toBe('4\n');
    expect(built.length).toBeLessThan(1.1 * direct.length);
  });

  test('still share an import, and the compiler, in a bundle', async () => {
    const use = `import { A } from './dist/a.js'; import { B } from './dist/b.js'; import { Run } from './dist/large.js';
      import { Any } from './dist/small.js'; console.log(A(1), B(1), Run('+´↕5'), String(Any(Run('-'), [1, 2])))`;
    expect((await bundled('esbuild', use)).printed).toBe('1 2 10 ⟨ ¯1 ¯2 ⟩\n');
  });
});

describe('bqn2js types', () => {
  const norm = '# @type {(x: Float64Array) => number}\nNorm⇐{√+´𝕩×𝕩}';

  test("gives its types to a library that is built by the manual's scripts", async () => {
    const manual = readFileSync(join(root, 'docs/publishing.md'), 'utf8');
    const { scripts } = JSON.parse([...manual.matchAll(/```json\n([^`]*)```/g)][1][1]);
    const compilerOptions = { strict: true, module: 'preserve', rootDir: 'src', allowArbitraryExtensions: true };
    const library = new Project(
      {
        'package.json': JSON.stringify({
          name: 'mixed',
          version: '1.0.0',
          type: 'module',
          exports: './dist/index.js',
          files: ['dist'],
          scripts,
        }),
        'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
        'vite.config.js': `import bqn from 'bqn2js/vite';
          export default { plugins: [bqn()], build: { lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' } } };`,
        'src/index.ts': `export { Norm } from './deep/norm.bqn';`,
        'src/deep/norm.bqn': norm,
      },
      ['bqn2js', 'vite'],
    );
    expect((await library.exec(process.execPath, [tsc, '--noEmit'])).stdout).toContain('TS2307');
    await npm(library, 'run', 'check');
    expect(readdirSync(library.path('src/deep'))).toEqual(['norm.bqn', 'norm.d.bqn.ts']);
    await npm(library, 'run', 'build');
    const user = await install(library, {
      'use.ts': `import { Norm } from 'mixed';\nexport const n: number = Norm(new Float64Array(1));\nNorm('text');`,
    });
    const { stdout } = await user.exec(process.execPath, [tsc, ...STRICT, 'use.ts']);
    expect(stdout).toMatch(/^use\.ts\(3,6\): error TS2345.*\n$/);
  });

  test("keeps and copies a person's declarations", async () => {
    const own = 'export declare const Norm: 1;\n';
    const project = new Project({ 'src/a.bqn': norm, 'src/a.d.bqn.ts': own });
    await project.bqn2js('types', 'src');
    await project.bqn2js('types', 'src', '--out-dir', 'dist');
    expect([project.read('src/a.d.bqn.ts'), project.read('dist/a.d.bqn.ts')]).toEqual([own, own]);
  });

  test.each([
    ['a.bqn bad.bqn', 1, /bad\.bqn:1:/],
    ['a.bqn package.json', 2, /"package\.json" is not a \.bqn file/],
  ])('writes nothing for %s', async (args, status, message) => {
    const project = new Project({ 'a.bqn': norm, 'bad.bqn': '1+' });
    expect(await project.attempt(['types', ...args.split(' ')])).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(project.path('a.d.bqn.ts'))).toBe(false);
  });
});
