// •term.RawMode at a real terminal.
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { Project } from '../../support/project.ts';
import { atTerminal, hasScript } from '../../support/terminal.ts';

/** Runs a program, typing each of `keys` at its next "ready". Gives the screen's lines, and whether the modes came back. */
async function converse(source: string, keys: string[], variables = '') {
  const project = new Project({ 'a.bqn': `Ready←{𝕊:•Out "ready"} ⋄ ${source}` });
  const line = `trap : INT; stty -g >before; ${variables} "$NODE" "$CLI" run a.bqn; echo "status $?"; stty -g >after`;
  const child = atTerminal(line, project);
  let [screen, typed] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
    while (typed < screen.split('ready\r\n').length - 1) child.stdin.write(keys[typed++]);
  });
  await once(child, 'close');
  expect(project.read('after')).toBe(project.read('before'));
  return screen.replaceAll('ready\r\n', '').trimEnd().split('\r\n');
}

describe.skipIf(!hasScript)('•term.RawMode (needs util-linux script)', { timeout: 30_000 }, () => {
  describe.each([
    ['on the main thread', '', ''],
    ['on a thread of its own', '•BQN "0" ⋄ ', ''],
    ['without stty, as on Windows', '', 'PATH=/absent'],
  ])('%s', (_, start, variables) => {
    test('keys come at once and unshown, Enter is 10, and •GetLine reads a line', async () => {
      const source = `${start}•term.RawMode 1 ⋄ •Show •term.CharN@ ⋄ Ready@ ⋄ •Show @-˜•term.CharB¨↕2
        Ready@ ⋄ •Show •GetLine@ ⋄ •term.RawMode 0 ⋄ •Show •term.CharN@ ⋄ Ready@ ⋄ •Show •GetLine@`;
      expect(await converse(source, ['a\r', 'né\r', 'shown\r'], variables)).toEqual([
        '0',
        '⟨ 97 10 ⟩',
        '"né"',
        '0',
        'shown',
        '"shown"',
        'status 0',
      ]);
    });

    test('Ctrl-C ends the program, and the terminal is as it was', async () => {
      const source = `${start}•term.RawMode 1 ⋄ Ready@ ⋄ •Show⎊0 •term.CharB⎊0 @`;
      expect(await converse(source, ['\x03'], variables)).toEqual(['status 130']);
    });
  });

  test('Ctrl-C ends a program that is reading nothing', async () => {
    expect(await converse('•term.RawMode 1 ⋄ Ready@ ⋄ •Delay 20', ['\x03'])).toEqual(['status 130']);
  });
});
