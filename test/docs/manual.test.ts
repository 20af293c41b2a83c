// Runs the manual's examples. In BQN, `code # → display` is checked; in JavaScript, `expression; // value`;
// and in a shell, `bqn2js … # prints text`. A block that starts with `# name.bqn` or `// name.mjs` is that file.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { format } from '../../runtime/display/index.ts';
import { run } from '../support/bqn.ts';
import { cli, Project, root } from '../support/project.ts';

const pages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const read = (page: string) => readFileSync(join(root, page), 'utf8');
const anchorsOf = (text: string) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  const text = read(page);
  const blocks = (language: string) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);
  const files = Object.fromEntries(
    [...blocks('bqn'), ...blocks('js')].flatMap(
      (code) =>
        /^(?:#|\/\/) (\S+\.(?:bqn|mjs))\n/
          .exec(code)
          ?.slice(1)
          .map((name) => [name, code]) ?? [],
    ),
  );

  test('has links that lead somewhere', () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)];
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(root, target)) || (anchor && !anchorsOf(read(target)).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test.each(blocks('bqn'))('BQN example %#', (code) => {
    const lines = code.split('\n');
    expect(() => run(code)).not.toThrow();
    for (const [i, line] of lines.entries()) {
      if (line.includes('# → ')) expect(format(run(lines.slice(0, i + 1).join('\n')))).toBe(line.split('# → ')[1]);
    }
  });

  test.each(blocks('js').filter((code) => /^import .*(bqn2js|\.bqn)'/.test(code)))(
    'JavaScript example %#',
    async (code) => {
      const checked = code.replace(/^(.*); \/\/ (.*)$/gm, 'assert.deepStrictEqual($1, $2);');
      const project = new Project(
        { ...files, 'main.js': `import assert from 'node:assert';\n${checked}\nconsole.log('done');` },
        ['bqn2js'],
      );
      expect(checked).not.toBe(code);
      expect(await project.node('--import', 'bqn2js/register', 'main.js')).toBe('done\n');
    },
  );

  const commands = blocks('sh').flatMap((code) => code.match(/^bqn2js \w+ -[ep] .*/gm) ?? []);
  test.each(commands)('%s', async (command) => {
    const printed = await new Project().output(
      'sh',
      '-c',
      command.replace('bqn2js', '"$0" "$1"'),
      process.execPath,
      cli,
    );
    const [, promised] = /# prints (.*)/.exec(command) ?? [];
    if (promised) expect(printed).toBe(`${promised}\n`);
    else expect(printed).toMatch(/\S/);
  });
});

test("the README's example command prints the triangles", async () => {
  const printed = await new Project().output('npm', '--prefix', root, 'run', '--silent', 'example');
  expect(printed.match(/\d+/g)?.join()).toBe('3,4,5,5,12,13,6,8,10,8,15,17,9,12,15');
});
