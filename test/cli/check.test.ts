import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, root, savedForms } from '../support/project.ts';

test('it prints each finding with its line, for files and folders, and neither writes nor runs', async () => {
  const project = new Project({
    'src/a.bqn': '"out" •FChars "ran"\n•Show 1‿2+1‿2‿3 ⋄ z',
    'src/deep/b.bqn': 'F ⇐ {a←1 ⋄ 𝕩}',
    'src/node_modules/c.bqn': ')',
  });
  const files = () => readdirSync(project.folder, { recursive: true });
  const before = files();
  expect(await project.attempt(['check', 'src', 'src/a.bqn'])).toEqual({
    status: 1,
    stderr: '',
    stdout: `src/a.bqn:2:10: error: +: the shapes ⟨2⟩ and ⟨3⟩ do not agree on their leading axes
    •Show 1‿2+1‿2‿3 ⋄ z
             ^
src/a.bqn:2:19: error: Undefined name z. A name must be defined with ← before it is used
    •Show 1‿2+1‿2‿3 ⋄ z
                      ^
src/deep/b.bqn:1:6: warning: a is never read
    F ⇐ {a←1 ⋄ 𝕩}
         ^
`,
  });
  expect(files()).toEqual(before);
  expect(existsSync(project.env.BQN2JS_CACHE)).toBe(false);
  expect(await project.attempt(['check', 'src/deep'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/warning/),
  });
});

test('a file that cannot be read is an error, and the others are still checked', async () => {
  const project = new Project({ 'latin.bqn': Buffer.from([0x22, 0xe9, 0x22]), 'b.bqn': 'z' });
  const { status, stdout, stderr } = await project.attempt(['check', 'none.bqn', 'latin.bqn', 'b.bqn']);
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringMatching(/^b\.bqn:1:1/),
    expect.stringMatching(/none[^]*UTF-8/),
  ]);
  expect((await project.attempt(['check'])).status).toBe(2);
});

test('it takes standard input, parameters, and files as people save them', async () => {
  const project = new Project(savedForms);
  expect(await project.attempt(['check', '.'])).toEqual({ status: 0, stdout: '', stderr: '' });
  expect((await project.attempt(['check', '-', '--params', 'a'], 'a+b')).stdout).toMatch(
    /^<input>:1:3: error: [^\n]*\n.*\n.*\n$/,
  );
});

test('it finds no error in the programs of the manual and the benchmark', async () => {
  const folders = ['docs/examples', 'docs/playground/examples', 'test/bench/programs'].map((name) => join(root, name));
  expect(await new Project().bqn2js('check', ...folders)).not.toContain(': error: ');
});

const peers = process.env.PEERS;
test.skipIf(!peers)('it finds no error in the public programs, if PEERS names their folder', async () => {
  const rows = readFileSync(join(root, 'test/bench/public.tsv'), 'utf8').split('\n');
  const files = rows.filter((row) => row).map((row) => join(peers, ...row.split(' ')[0].split('\t')));
  expect(await new Project().bqn2js('check', ...files)).not.toContain(': error: ');
});
