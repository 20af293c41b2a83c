// What editors other than Neovim may ask of the server. test/package/install.test.ts has the session in Neovim.
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../support/language-client.js';
import { cli, Project } from '../../support/project.ts';

async function editing(files = {}) {
  const project = new Project(files);
  const server = await startServer(cli, project.folder);
  onTestFinished(server.stop);
  return { project, ...server };
}

const at = (uri, line, character) => ({ textDocument: { uri }, position: { line, character } });

test('a document that is in no file, with a mark and CRLF, and nothing in it is run', async () => {
  const { edit, ask, project } = await editing();
  const uri = 'untitled:1';
  const diagnostics = await edit(uri, '\uFEFFa ← z\r\n"ran" •FChars "𝕩" ∾ a\r\n•Exit 3');
  expect(diagnostics.map(({ range }) => range.start)).toEqual([{ line: 0, character: 5 }]);
  const range = { start: { line: 0, character: 1 }, end: { line: 0, character: 2 } };
  expect(await ask('textDocument/definition', at(uri, 1, 21))).toEqual([{ uri, range }]);
  expect(() => project.read('ran')).toThrow('ENOENT');
});

test('references are found in files that are not open', async () => {
  const { edit, ask, project } = await editing({ 'lib.bqn': 'a⇐1', 'x/user.bqn': '(•Import "../lib.bqn").a' });
  const uri = pathToFileURL(project.path('lib.bqn')).href;
  await edit(uri, 'a⇐1');
  const found = await ask('textDocument/references', { ...at(uri, 0, 0), context: { includeDeclaration: false } });
  expect(found.map((each) => each.uri)).toEqual([pathToFileURL(project.path('x/user.bqn')).href]);
});

test('a sign offers glyphs only after a backslash, and a string of several lines is coloured by line', async () => {
  const { edit, ask } = await editing();
  const uri = 'untitled:1';
  await edit(uri, 'a \\[ [\n"b\nc"¨∘');
  const typed = (character) =>
    ask('textDocument/completion', { ...at(uri, 0, character), context: { triggerKind: 2, triggerCharacter: '[' } });
  expect((await typed(4)).items).toMatchObject([{ filterText: '\\[', textEdit: { newText: '←' } }]);
  expect(await typed(6)).toBeNull();
  const { data } = await ask('textDocument/semanticTokens/full', { textDocument: { uri } });
  expect(data).toEqual([0, 0, 1, 0, 0, 1, 0, 2, 5, 0, 1, 0, 2, 5, 0, 0, 2, 1, 2, 0, 0, 1, 1, 3, 0]);
});

test('no other command loads it', async () => {
  const project = new Project({
    'a.bqn': 'a⇐1',
    'watch.cjs':
      'process.on("exit", () => console.log(Object.keys(require.cache).some((name) => name.includes("vscode"))))',
  });
  const loads = async (...args) =>
    (await project.exec(process.execPath, ['-r', './watch.cjs', cli, ...args])).stdout.trim().split('\n').at(-1);
  expect(await loads('lsp', '--stdio')).toBe('true');
  for (const command of ['check', 'build', 'run', 'explain']) expect(await loads(command, 'a.bqn')).toBe('false');
});
