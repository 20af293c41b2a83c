// Standard input and output and the exit status of built scripts, in real processes and in a host without Node.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { transformSync } from 'esbuild';
import { afterAll, expect, test } from 'vitest';
import { setOutput } from '../../../runtime/system/index.ts';
import { run } from '../../support/bqn.ts';

const folder = mkdtempSync(join(tmpdir(), 'bqn2js-'));
afterAll(() => rmSync(folder, { recursive: true }));
const script = join(folder, 'script.mjs');

function build(source) {
  const built = spawnSync(process.execPath, ['dist/cli/main.js', 'build', '-e', source, '-o', script]);
  expect(built.stderr.toString()).toBe('');
}

const shell = (command, input = '') =>
  spawnSync('bash', ['-o', 'pipefail', '-c', command], { cwd: folder, input, encoding: 'utf8', maxBuffer: Infinity });

const numbers = (count) => Array.from({ length: count }, (_, i) => `${i}\n`).join('');

test('output is complete after •Exit, through a slow pipe; and a closed pipe ends the program quietly', () => {
  build('•Show¨↕1e5 ⋄ •Exit⎊•Show 3 ⋄ •Out "unreached"');
  expect(shell('node script.mjs | (sleep 0.3; cat)')).toMatchObject({ status: 3, stdout: numbers(1e5), stderr: '' });
  expect(shell('node script.mjs | head -1')).toMatchObject({ status: 0, stdout: '0\n', stderr: '' });
});

test("output keeps its order with JavaScript's, and with an error", () => {
  build('{•Show¨↕𝕩}');
  const main = `import F from './script.mjs'; F(1); console.log('a'); F(500); console.error('b'); F(500);
    await new Promise(setImmediate); console.log('c'); F(500); throw 'd';`;
  writeFileSync(join(folder, 'main.mjs'), main);
  const expected = `0\na\n${numbers(500)}b\n${numbers(500)}c\n${numbers(500)}`;
  expect(shell('node main.mjs 2>&1').stdout.slice(0, expected.length)).toBe(expected);
});

test('standard input is read by bytes, by lines and whole, and raw bytes are written', () => {
  build(
    '•Show ⟨•term.CharB@, •GetLine@, •GetLine@, •FLines "/dev/stdin", •GetLine@, •args⟩ ⋄ •term.OutRaw •ToUTF8 "é"',
  );
  expect(shell('node script.mjs x', 'abé\r\n\nc\nd').stdout).toBe(`⟨ 'a' "bé" ⟨⟩ ⟨ "c" "d" ⟩ @ ⟨ "x" ⟩ ⟩\né`);
});

test('•term.CharN does not wait', () => {
  build(`•Show •term.CharN@ ⋄ "${folder}/started" •FChars "" ⋄ •Show •term.CharB@`);
  expect(shell('(until [ -e started ]; do sleep 0.05; done; echo a) | timeout 20 node script.mjs').stdout).toBe(
    "0\n'a'\n",
  );
});

test('without Node, output goes to the console and files are a clear error', () => {
  build('•Out "a" ⋄ •Show •platform.os‿•args ⋄ {•Out 𝕏⎊•CurrentError ⟨"a"⟩}¨⟨•FLines⊑,•SH,•GetLine⟩');
  const lines = [];
  const { code } = transformSync(readFileSync(script, 'utf8'), { format: 'iife', logLevel: 'silent' });
  runInNewContext(code, { console: { log: (line) => lines.push(line) }, TextEncoder, TextDecoder, URL });
  expect(lines).toEqual([
    'a',
    '⟨ "unknown" ⟨⟩ ⟩',
    ...['•file.Lines', '•SH', '•GetLine'].map((name) => expect.stringMatching(`^${name}: needs Node`)),
  ]);
});

test('setOutput takes what is printed', () => {
  let printed = '';
  const previous = setOutput((text) => (printed += text));
  run('•Out "a" ⋄ •Show 1‿2 ⋄ •term.OutRaw "b"');
  setOutput(previous);
  expect(printed).toBe('a\n⟨ 1 2 ⟩\nb');
});
