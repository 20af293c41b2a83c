// The cache as the command, the library and the loader use it.
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeEntry } from '../../../compiler/cache/entry.ts';
import { cli, Project } from '../../support/project.ts';

const FILES = {
  'main.bqn': '•Show 1+•Import "lib/a.bqn"',
  'lib/a.bqn': '10×•Import "b.bqn"',
  'lib/b.bqn': '+´1‿3',
  'load.js': `import './main.bqn';`,
  'evaluate.js': `import { evaluate } from 'bqn2js'; evaluate('•Show 1+•Import "lib/a.bqn"');`,
};

const create = (files = {}) => new Project({ ...FILES, ...files }, ['bqn2js']);
const printing = (stdout: string) => ({ status: 0, stdout, stderr: '' });

const entriesOf = ({ env }: Project) => readdirSync(env.BQN2JS_CACHE).map((name) => join(env.BQN2JS_CACHE, name));

/** Without the command's own bytecode, which is an entry only on a Node other than the build's. */
const programsOf = (project: Project) =>
  entriesOf(project).filter((path) => !String(decodeEntry(readFileSync(path))[0]).includes('"bundle"'));

/** An entry that is written again is a new file. So if this stays the same, nothing was compiled. */
const identities = (project: Project) =>
  entriesOf(project).map((path) => `${path} ${statSync(path).ino} ${statSync(path).mtimeMs}`);

describe.concurrent.each([
  ['run', [cli, 'run', 'main.bqn'], 3],
  ['•Import under evaluate', ['evaluate.js'], 2],
  ['the loader', ['--import', 'bqn2js/register', 'load.js'], 1],
])('%s', (_, args, count) => {
  const start = (project: Project) => project.exec(process.execPath, args);

  test('compiles once, and again when an import is edited or removed', async () => {
    const project = create();
    expect(await start(project)).toEqual(printing('41\n'));
    const first = identities(project);
    expect(await start(project)).toEqual(printing('41\n'));
    expect(identities(project)).toEqual(first);
    project.write({ 'lib/b.bqn': '+´1‿4' });
    expect(await start(project)).toEqual(printing('51\n'));
    rmSync(project.path('lib/b.bqn'));
    expect(await start(project)).toMatchObject({ status: 1, stderr: expect.stringContaining('no such file') });
  });

  test('replaces damaged entries', async () => {
    const project = create();
    await start(project);
    const damages = [
      (bytes: Buffer) => bytes.subarray(0, bytes.length >> 1),
      (bytes: Buffer) => bytes.fill(0x31, bytes.length - 100, bytes.length - 99).fill(0, bytes.length - 9),
      () => '',
    ];
    for (const damage of damages) {
      for (const path of entriesOf(project)) writeFileSync(path, damage(readFileSync(path)));
      expect(await start(project)).toEqual(printing('41\n'));
      for (const path of entriesOf(project)) expect(decodeEntry(readFileSync(path))).toBeDefined();
    }
  });

  test('runs with a folder that is read-only, or cannot be made', async () => {
    const project = create();
    await start(project);
    const folder = project.env.BQN2JS_CACHE;
    chmodSync(folder, 0o500);
    project.write({ 'lib/b.bqn': '5' });
    // Root is not held to a folder's mode, but nobody can make a folder inside a file.
    const results = [await start(project)];
    chmodSync(folder, 0o700);
    project.env.BQN2JS_CACHE = project.path('main.bqn/cache');
    expect([...results, await start(project)]).toEqual([printing('51\n'), printing('51\n')]);
  });

  test('runs many times at once, and leaves whole entries', async () => {
    const project = create();
    const results = await Promise.all(Array.from({ length: 6 }, () => start(project)));
    expect(results).toEqual(new Array(6).fill(printing('41\n')));
    expect(programsOf(project)).toHaveLength(count);
  });

  test.runIf(process.platform === 'linux')("uses the user's folder, and none if BQN2JS_CACHE is empty", async () => {
    const project = create();
    Object.assign(project.env, { HOME: project.path('home'), XDG_CACHE_HOME: undefined, BQN2JS_CACHE: '' });
    const before = readdirSync(project.folder);
    expect(await start(project)).toEqual(printing('41\n'));
    expect(readdirSync(project.folder)).toEqual(before);
    delete project.env.BQN2JS_CACHE;
    expect(await start(project)).toEqual(printing('41\n'));
    expect(readdirSync(project.path('home/.cache/bqn2js')).length).toBeGreaterThanOrEqual(count);
  });
});

describe.concurrent('a cached program', () => {
  /** What a command gives with no cache, which must also be what it gives with an empty one and with a full one. */
  async function outcome(project: Project, ...args: string[]) {
    const folder = project.env.BQN2JS_CACHE;
    const cached = [await project.attempt(args), await project.attempt(args)];
    project.env.BQN2JS_CACHE = '';
    const plain = await project.attempt(args);
    project.env.BQN2JS_CACHE = folder;
    expect(cached).toEqual([plain, plain]);
    return plain;
  }

  test('has its constants with their fills, and its source', async () => {
    const source = `{𝕊:•Show ⟨1↑0↑"a"‿1, 1↑0↑<"ab", 2‿2⥊¯∞‿0.1‿@‿'𝕩', 0÷0⟩ ⋄ F←{𝕩+1} ⋄ •Out •Source f}@`;
    expect((await outcome(create(), 'run', '-e', source)).stdout).toMatch(/NaN[^]*\{𝕩\+1\}\n$/);
  });

  test('has the places of its errors', async () => {
    const { stderr } = await outcome(create({ 'lib/b.bqn': '\n{𝕩+1‿2}↕3' }), 'run', 'main.bqn');
    expect(stderr).toMatch(/b\.bqn:2:3\n.*\{𝕩\+1‿2\}[^]*a\.bqn:1:4[^]*main\.bqn:1:9/);
  });

  test('keeps long constants that a loop imported', async () => {
    const files = {
      'text.bqn': `{𝕊:"${'ab'.repeat(5000)}"}`,
      'main.bqn': `get←@ ⋄ {get↩•Import "text.bqn" ⋄ +´⌽𝕩+↕2e4}¨↕400 ⋄ •Show (Get@)≡1e4⥊"ab"`,
    };
    expect(await outcome(create(files), 'run', 'main.bqn')).toEqual(printing('1\n'));
  });

  test('is not used under other options, or in a dialect', async () => {
    const project = create({ 'two.bqn': '1+1' });
    await project.bqn2js('run', 'two.bqn');
    await project.bqn2js('run', '--no-optimize', 'two.bqn');
    expect(programsOf(project)).toHaveLength(2);
    const source = `minus←•ReBQN{primitives⇐⟨'+'‿-⟩} ⋄ ⟨•Import "two.bqn", Minus "⟨⟩•Import ""two.bqn"""⟩`;
    expect(await outcome(project, 'run', '-p', source)).toEqual(printing('⟨ 2 0 ⟩\n'));
  });

  test('that is long has its bytecode kept too', async () => {
    const sums = Array.from({ length: 200 }, (_, i) => `{𝕩+${i}}`).join('‿');
    const project = create({ 'main.bqn': `•Show +´{𝕏 1}¨${sums}` });
    expect(await outcome(project, 'run', 'main.bqn')).toEqual(printing('20100\n'));
    const [path] = programsOf(project);
    expect(decodeEntry(readFileSync(path))).toHaveLength(4);
    const before = identities(project);
    await project.bqn2js('run', 'main.bqn');
    expect(identities(project)).toEqual(before);
  });
});

test("the command makes its own bytecode, once, where V8 refuses the build's", async () => {
  const project = create();
  const start = () => project.node('--max-old-space-size=999', cli, 'run', 'main.bqn');
  await project.bqn2js('run', 'main.bqn');
  const before = entriesOf(project);
  expect(await start()).toBe('41\n');
  const first = identities(project);
  expect(first).toHaveLength(before.length + 1);
  expect(await start()).toBe('41\n');
  expect(identities(project)).toEqual(first);
});

test('the loader does not keep a module with an import that was left until run time', async () => {
  const project = create({ 'main.bqn': '•Show {𝕊:•Import "late.bqn"}⎊0 @' });
  const start = () => project.node('--import', 'bqn2js/register', 'load.js');
  expect(await start()).toBe('0\n');
  project.write({ 'late.bqn': '7' });
  expect(await start()).toBe('7\n');
});

test('a built module has no cache', async () => {
  const project = create({ 'main.bqn': '•Show •Import •path∾"lib/a.bqn"' });
  await project.bqn2js('build', 'main.bqn');
  expect(await project.node('main.js')).toBe('40\n');
  expect(existsSync(project.env.BQN2JS_CACHE)).toBe(false);
});

test.each(['-', '/dev/stdin', '-e \'•Import "/dev/stdin"\''])(
  'source that is piped to run %s is not kept',
  async (args) => {
    const sums = Array.from({ length: 200 }, (_, i) => `{𝕩+${i}}`).join('‿');
    // The first runs where it is compiled, and the second on a thread, with bytecode.
    for (const source of ['•Show ≠"secret"', `•Show ≠"secret" ⊣ +´{𝕏 1}¨${sums}`]) {
      const project = create({ source });
      await project.bqn2js('run', 'main.bqn');
      expect(await project.output('sh', '-c', `cat source | "$0" "$1" run ${args}`, process.execPath, cli)).toBe('6\n');
      expect(entriesOf(project).filter((path) => readFileSync(path).includes('secret'))).toEqual([]);
    }
  },
);
