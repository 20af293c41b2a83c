// What a built module prints.
import { beforeAll, describe, expect, test } from 'vitest';
import { Project } from '../support/project.ts';

test.each(['log', 'error'])('•Out waits behind a line of console.%s that did not fit in the pipe', async (method) => {
  const project = new Project({
    'a.bqn': '{•Show¨↕𝕩}',
    'main.js': `import { writeFileSync } from 'node:fs'; import f from './a.js';
      console.${method}('a'.repeat(1e6)); writeFileSync('full', ''); f(300); console.${method}('end');`,
  });
  await project.bqn2js('build', 'a.bqn');
  const command = '"$0" main.js 2>&1 | (until [ -e full ]; do sleep 0.05; done; cat)';
  const lines = (await project.output('sh', '-c', command, process.execPath)).split('\n');
  expect(lines.map((line) => (line.length > 9 ? line.length : line))).toEqual([
    1e6,
    ...Array.from({ length: 300 }, (_, i) => `${i}`),
    'end',
    '',
  ]);
});

describe('•Exit waits for a slow pipe to take what console.log left waiting', () => {
  const project = new Project({ 'a.bqn': '{𝕩≥0 ? •Out "last" ⋄ •Exit 𝕩 ; •Exit -𝕩}' });
  beforeAll(() => project.bqn2js('build', 'a.bqn'));

  /** The reader starts once the program has called •Exit, and has had the time to end. */
  function start(call: string, reader = 'cat') {
    const main = `import { writeFileSync } from 'node:fs'; import f from './a.js';
      process.on('uncaughtException', () => console.log('caught'));
      setInterval(() => console.log('late'), 50);
      console.log('a'.repeat(3e5));
      writeFileSync('full', '');
      ${call}`;
    const line = `rm -f full; "$0" --input-type=module -e "$1" | (until [ -e full ]; do sleep 0.05; done; sleep 0.3; ${reader})`;
    return project.exec('bash', ['-o', 'pipefail', '-c', line, process.execPath, main]);
  }

  test.each([
    ['f(0)', 0, 'last\n'],
    ['setImmediate(() => f(3))', 3, 'last\n'],
    ['Promise.resolve().then(() => f(-4))', 4, ''],
  ])('after %s, and prints nothing more', async (call, code, end) => {
    const { status, stdout, stderr } = await start(call);
    expect([status, stdout.indexOf('\n'), stdout.slice(3e5 + 1), stderr]).toEqual([code, 3e5, end, '']);
  });

  test('but not for one that is closed', async () => {
    expect(await start('f(3)', 'head -c 1')).toEqual({ status: 3, stdout: 'a', stderr: '' });
  });
});
