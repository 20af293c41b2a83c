// What is done for Windows, with Node's `path.win32` and stand-ins for the rest.
import * as fs from 'node:fs';
import { win32 } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeFiles } from '../../compiler/plugin/files.ts';
import { scriptAt } from '../../runtime/compiled/imports.ts';
import { format } from '../../runtime/display/index.ts';
import { run } from '../support/bqn.ts';
import { Project } from '../support/project.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync) };
});

const { platform, getBuiltinModule } = process;

function pretend(modules) {
  Object.defineProperty(process, 'platform', { value: 'win32' });
  process.getBuiltinModule = (name) => modules[name.replace('node:', '')] ?? getBuiltinModule(name);
}

afterEach(() => {
  Object.defineProperty(process, 'platform', { value: platform });
  process.getBuiltinModule = getBuiltinModule;
});

test('a source may be on another drive than its module', () => {
  pretend({ path: win32 });
  expect(scriptAt('D:\\out\\a.js', 'C:/src').path).toBe('C:\\src\\');
  expect(scriptAt('D:\\out\\a.js', '../src').path).toBe('D:\\src\\');
});

test('a root is its own parent', () => {
  pretend({ path: win32 });
  expect(format(run(String.raw`•file.Parent¨ "C:\"‿"C:\a"‿"C:a"‿"\\host\share\"‿"a\b\"`))).toBe(
    String.raw`⟨ "C:\" "C:\" "C:" "\\host\share\" "a\" ⟩`,
  );
});

test("a console is written through Node's stream", () => {
  const written = [];
  class WriteStream {
    write = (bytes) => written.push(Buffer.from(bytes).toString());
  }
  pretend({ tty: { isatty: () => true, WriteStream } });
  run('•Out "⟨𝕩⟩"');
  expect(new Set(written)).toEqual(new Set(['⟨𝕩⟩\n']));
});

test('replacing a file is tried again while it is open', () => {
  const project = new Project({ 'a.js': 'old' });
  const busy = () => {
    throw Object.assign(new Error('busy'), { code: 'EPERM' });
  };
  pretend({});
  fs.renameSync.mockImplementationOnce(busy).mockImplementationOnce(busy);
  writeFiles([{ path: project.path('a.js'), text: 'new' }]);
  expect(project.read('a.js')).toBe('new');
});
