import { getPriority } from 'node:os';
import { describe, expect, test } from 'vitest';
import { cli, Project, savedForms } from '../support/project.ts';

const project = new Project({
  ...savedForms,
  'args.bqn': '•Show •args ⋄ •Out •name',
  'lib/main.bqn': '•Show (•Import "twice.bqn") {𝕎𝕩} 21',
  'lib/twice.bqn': '2⊸×',
  'fails.bqn': 'Inner←{𝕩+1‿2}\nOuter←{⌽Inner 𝕩}\n•Out "before"\nOuter ↕3',
  'latin1.bqn': Buffer.from('1\n"caf\xe9"', 'latin1'),
});

describe.concurrent('run', () => {
  test('-p prints the value, and -e only what the program prints', async () => {
    expect(await project.bqn2js('run', '-p', '-1‿2')).toBe('⟨ ¯1 ¯2 ⟩\n');
    expect(await project.bqn2js('run', '-e', '•Out "hi" ⋄ 3')).toBe('hi\n');
    expect(await project.bqn2js('run', '--no-optimize', '--no-simd', '-p', '{•args}', 'a')).toBe('⟨ "a" ⟩\n');
  });

  test.runIf(process.platform === 'linux')("a command that a program runs has the caller's priority", async () => {
    expect(await project.bqn2js('run', '-e', '•Out ¯1↓1⊑•SH ⋈•BQN """nice"""')).toBe(`${getPriority()}\n`);
  });

  test("what follows the file is the program's, options or not", async () => {
    const printed = '⟨ "-p" "--help" "é b" ⟩\nargs.bqn\n';
    expect(await project.bqn2js('run', 'args.bqn', '-p', '--help', 'é b')).toBe(printed);
    expect(await project.bqn2js('run', '--no-simd', 'args.bqn', '-p', '--help', 'é b')).toBe(printed);
  });

  test('imports start from the file, and - is standard input', async () => {
    expect(await project.bqn2js('run', 'lib/main.bqn')).toBe('42\n');
    expect((await project.attempt(['run', '-', 'a'], '•Show •args')).stdout).toBe('⟨ "a" ⟩\n');
    expect((await project.attempt(['run', '-p', '{⌽•GetLine 𝕩}@'], 'abc\n')).stdout).toBe('"cba"\n');
  });

  test.each(Object.keys(savedForms))('reads %s', async (name) => {
    expect(await project.bqn2js('run', name)).toBe('7\n');
  });

  test('an error shows the line and the chain of BQN calls, and no JavaScript', async () => {
    const { status, stdout, stderr } = await project.attempt(['run', 'fails.bqn']);
    expect([status, stdout]).toEqual([1, 'before\n']);
    expect(stderr).toMatch(/fails\.bqn:1:9[^]*Inner←\{𝕩\+1‿2\}[^]*fails\.bqn:2:9[^]*fails\.bqn:4:1/);
    expect(stderr).not.toMatch(/\.js:|node:/);
  });

  test.each([
    [['run', 'absent.bqn'], 1, /absent\.bqn.*no such file/i],
    [['run', 'latin1.bqn'], 1, /latin1\.bqn is not valid UTF-8\. Save it as UTF-8/],
    [['run', '-p', '1+'], 1, /\^/],
    [['run'], 2, /give a file/],
    [['run', '-p', '1', '-p', '2'], 2, /one program/],
    [['run', '-p'], 2, /argument missing/],
    [['run', '--fast', 'a.bqn'], 2, /unknown option/],
    [['biuld'], 2, /Did you mean build/],
    [[], 2, /Usage/],
  ])('%j fails', async (args, status, message) => {
    expect(await project.attempt(args)).toEqual({ status, stdout: '', stderr: expect.stringMatching(message) });
  });

  test('--help and --version', async () => {
    expect(await project.bqn2js('build', '--help')).toContain('--out-dir');
    expect(await project.bqn2js('--version')).toMatch(/^\d+\.\d+\.\d+\n$/);
  });

  test('recursion goes 100,000 deep, and endless recursion is an error that can be caught', async () => {
    const deep = '⟨{𝕩=0?0;1+𝕊𝕩-1}1e5, {𝕩=0?0;1+⊑𝕊⎊!¨⋈𝕩-1}1e5, {1+𝕊𝕩}⎊¯1 0⟩';
    expect(await project.bqn2js('run', '-p', deep)).toBe('⟨ 100000 100000 ¯1 ⟩\n');
    const { status, stderr } = await project.attempt(['run', '-e', '{1+𝕊𝕩}0']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Stack overflow')]);
  });

  test('effects before a deep recursion happen once, on a first run and from the cache', async () => {
    const source = '•Out •GetLine@ ⋄ F←{𝕩=0?0;1+F 𝕩-1} ⋄ •Show F 1e5';
    for (const line of ['first', 'again'])
      expect((await project.attempt(['run', '-e', source], `${line}\nunread\n`)).stdout).toBe(`${line}\n100000\n`);
  });

  test.each([
    ['•Show {𝕩+1}¨↕3', '⟨ 1 2 3 ⟩\n'],
    ['•Show {𝕊 n: n+1}6', '7\n'],
    ['•Show {𝕩>0?𝕊 𝕩-1;7}3', '7\nthread\n'],
    ['F←{𝕩>0?F 𝕩-1;7} ⋄ •Show F 3', '7\nthread\n'],
  ])('%s has a thread only if it could need one', async (source, printed) => {
    const own = new Project({
      'a.bqn': source,
      'spy.cjs': `process.on('worker', () => process.on('exit', () => console.log('thread')));`,
    });
    const start = () => own.node('--require', './spy.cjs', cli, 'run', 'a.bqn');
    expect([await start(), await start()]).toEqual([printed, printed]);
  });

  test('endless recursion stops at a count, which a caught error leaves as it was', async () => {
    const source = 'n←0 ⋄ Deepest←{𝕊: n↩0 ⋄ {n+↩1 ⋄ 𝕊𝕩}⎊0 0 ⋄ n} ⋄ (≠⍷)⊸∾⌊1e4÷˜Deepest¨↕2';
    for (const flags of [[], ['--no-optimize']])
      expect(await project.bqn2js('run', ...flags, '-p', source)).toBe('⟨ 1 15 15 ⟩\n');
  });

  test.each(['{𝕊1∾𝕩}⟨⟩', '{𝕊𝕩+1}↕1e4'])('%s is stopped by the memory that its calls hold', async (source) => {
    const { status, stderr } = await project.attempt(['run', '-e', source]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^Error: Out of memory: recursion is \d+ calls deep/)]);
  });

  test('programs that run each other without end are stopped', async () => {
    const own = new Project({ 'again.bqn': 'note←⊑•args ⋄ Note@ ⋄ •args •Import "again.bqn"' });
    const code = '"note←⊑•args ⋄ Note@ ⋄ ⟨""."",""a"",•args⟩•BQN 1⊑•args"';
    for (const start of ['⟨Note⟩•Import "again.bqn"', `⟨".","a",⟨Note,${code}⟩⟩•BQN ${code}`])
      expect(await own.bqn2js('run', '-p', `n←0 ⋄ Note←{𝕊:n+↩1} ⋄ {𝕊:${start}}⎊0@ ⋄ n`)).toBe('4096\n');
  });
});

describe.concurrent.each([
  ['on the main thread', '•Show¨↕1e5 ⋄ •Exit 3', ['run']],
  ['on a thread of its own', '{𝕩?𝕊 𝕩-1;•Show¨↕1e5}1 ⋄ •Exit⎊0 3', ['run']],
  ['in a built script', '•Show¨↕1e5 ⋄ •Exit 3', undefined],
])('output %s', (_, source, command) => {
  const start = async (pipeline) => {
    const own = new Project({ 'a.bqn': source });
    if (!command) await own.bqn2js('build', 'a.bqn');
    const args = command ? [cli, ...command, 'a.bqn'] : ['a.js'];
    return own.exec('bash', ['-o', 'pipefail', '-c', `"$@" | ${pipeline}`, '-', process.execPath, ...args]);
  };

  test('is complete after •Exit, even to a slow reader', async () => {
    const lines = Array.from({ length: 1e5 }, (_, i) => `${i}\n`).join('');
    expect(await start('(sleep 0.5; cat)')).toEqual({ status: 3, stdout: lines, stderr: '' });
  });

  test('ends quietly at a closed pipe', async () => {
    expect(await start('head -n 1')).toEqual({ status: 0, stdout: '0\n', stderr: '' });
  });
});

test('explain shows the rules and the JavaScript', async () => {
  const shown = await project.bqn2js('explain', '-e', 'a+(↕n)×1', '--params', 'a,n');
  expect(shown).toMatch(/fired[^]*export default/i);
  expect(await project.attempt(['explain', 'args.bqn', '-e', '1'])).toMatchObject({ status: 2 });
});
