import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { cli, env, Project, savedForms } from '../../support/project.ts';

const project = new Project({ 'lib.bqn': 'Twice⇐2⊸×' });
const repl = (...lines) => project.attempt(['repl'], lines.join('\n'));

describe.concurrent('the REPL on a pipe', () => {
  test('prints only results, and keeps and replaces definitions', async () => {
    expect(await repl('a←3', '', '# none', 'F←{a×𝕩}', 'F 2', 'a←10', 'F 2', 'F←-', 'a+↩F 1', '•args')).toEqual({
      status: 0,
      stdout: '3\n(function block)\n6\n10\n20\n-\n9\n⟨⟩\n',
      stderr: '',
    });
  });

  test('loses nothing to an error, and ends with status 1', async () => {
    const { status, stdout, stderr } = await repl('a←↕3', 'a←a+1‿2', 'b←(1]', 'c←!0', 'c', '{𝕊𝕩+1⋄0}0', 'c←5', 'a+c');
    expect([status, stdout]).toEqual([1, '⟨ 0 1 2 ⟩\n5\n⟨ 5 6 7 ⟩\n']);
    expect(stderr.match(/^Error/gm)).toHaveLength(5);
    expect(stderr).toContain('at <line 2>:1:4\n    a←a+1‿2\n       ^');
    expect(stderr).toContain('Stack overflow');
  });

  test('continues brackets and strings, but not those inside literals and comments', async () => {
    const { stdout } = await repl('⟨1, # ⟩', '{', `'}'}`, '"""⟩"⟩', '≠"a(', '', '""b"', `'('`, `'"'`, '"#"∾⟨', '1⟩');
    expect(stdout).toBe(`⟨ 1 '}' """⟩" ⟩\n6\n'('\n'"'\n⟨ '#' 1 ⟩\n`);
  });

  test('runs no part of a block that has a wrong character or no end', async () => {
    const { stdout, stderr } = await repl('{', '2*3', '•Out "ran"', '}', '(•Out "ran"');
    expect(stdout).toBe('');
    expect(stderr).toMatch(/<line 1>:2:2[^]*Unclosed \(/);
  });

  test('times code, which runs as often as asked', async () => {
    const { stdout } = await repl('n←0', ')time n+↩1', ')time:5 {', 'n+↩1}', 'n');
    expect(stdout).toMatch(/^0\n([\d.]+ [nµm]?s\n){2}6\n$/);
  });

  test('shows, without running it, a module that takes the variables which the code names', async () => {
    const { stdout } = await repl('unused←b←myA←1', ')js •Show myA+b×my_a');
    const linked = new Project({ 'line.js': stdout.replace('1\n', '') }, ['bqn2js']);
    expect(await linked.script(`import f from './line.js'; f(2, 10)`)).toBe('22\n');
  });

  test('explains its commands, and their misuse', async () => {
    const { stdout, stderr } = await repl('x←y←1', ')vars', ')help', ')nope', ')time', ')time:0 1', ')js:2 1', ')');
    expect(stdout).toMatch(/^1\ny x\n[^]*\)time CODE[^]*d ↕/);
    expect(stderr).toMatch(/Unknown command \)nope.*\n.*needs code.*\n.*1 or more.*\n.*a count.*\n.*closes nothing/);
  });

  test('ends at )exit and •Exit', async () => {
    expect(await repl('1', ')exit', '2')).toMatchObject({ status: 0, stdout: '1\n' });
    expect(await repl('1', '•Exit 7', '2')).toMatchObject({ status: 7, stdout: '1\n' });
  });

  test('imports, recurses deeply, leaves backslashes alone, and shares its input with •GetLine', async () => {
    const { stdout } = await repl(
      '(•Import "lib.bqn").Twice 4',
      '{𝕩?1+𝕊0;0}1',
      '{𝕩=0?0;1+𝕊𝕩-1}1e5',
      '"\\d"',
      '•GetLine@',
      '(',
    );
    expect(stdout).toBe('8\n1\n100000\n"\\d"\n"("\n');
  });

  test.each(Object.keys(savedForms))('reads %s', async (name) => {
    const { stdout } = await project.attempt(['repl'], savedForms[name]);
    expect(stdout).toBe('(function block)\n7\n7\n"a\nb"\n');
  });

  test('refuses bytes that are not text', async () => {
    const { status, stdout, stderr } = await project.attempt(['repl'], Buffer.from('1\n"\xe9"\n2\n', 'latin1'));
    expect([status, stdout]).toEqual([1, '1\n']);
    expect(stderr).toContain('<line 2> is not valid UTF-8');
  });

  test('answers each line before the next has come', async () => {
    const child = spawn(process.execPath, [cli, 'repl'], { env });
    for (let i = 0; i < 300; i++) {
      child.stdin.write(`${i}+1\n`);
      expect(String(await once(child.stdout, 'data'))).toBe(`${i + 1}\n`);
    }
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });
});
