// What a built module prints, and the place in its errors.
import { expect, test } from 'vitest';
import { BQNError, locate } from '../../runtime/values/errors.ts';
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

test.each([
  ['V8', 'BQNError: m\n    at f (a.js:1:1)', 'BQNError: m\n    at a.bqn:2:3\n    at f (a.js:1:1)'],
  ['V8 with no frames', 'BQNError: m', 'BQNError: m\n    at a.bqn:2:3'],
  ['Firefox', 'f@a.js:1:1\n', '@a.bqn:2:3\nf@a.js:1:1\n'],
])('the BQN place is the first frame of a stack from %s', (_, stack, located) => {
  expect(locate(Object.assign(new BQNError('m'), { stack }), { file: 'a.bqn' }, '2:3').stack).toBe(located);
});
