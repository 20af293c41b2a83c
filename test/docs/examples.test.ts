// The manual's JavaScript examples. A line `expression; // value` is a claim, which is checked.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, root } from '../support/project.ts';

const CLAIM = /^(.+); \/\/ (.+)$/gm;

const pages = readdirSync(join(root, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => {
    const text = readFileSync(join(root, 'docs', name), 'utf8');
    const scripts = Array.from(text.matchAll(/^```js\n(import [^]*?)^```$/gm), ([, code]) => code);
    // A BQN block that begins with a comment naming a file is that file.
    const files = Array.from(text.matchAll(/^```bqn\n# (\w+\.bqn)\n([^]*?)^```$/gm), (match) => match.slice(1));
    return { name, scripts, files, claims: scripts.join('').match(CLAIM)?.length };
  })
  .filter(({ claims }) => claims);

test.concurrent.each(pages)('$name', async ({ scripts, files, claims }) => {
  const modules = scripts.map((code, i) => [`${i}.js`, code.replace(CLAIM, 'check($1, $2);')]);
  const project = new Project(Object.fromEntries([...files, ...modules]), ['bqn2js']);
  const use = `import { deepStrictEqual } from 'node:assert';
    globalThis.check = (got, want) => (deepStrictEqual(got, want), process.stdout.write('.'));
    for (let i = 0; i < ${scripts.length}; i++) await import('./' + i + '.js');`;
  expect(await project.script(use, '--import', 'bqn2js/register')).toBe('.'.repeat(claims));
});
