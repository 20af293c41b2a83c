// The tests of files, processes and the loader again, on other versions of Node. Its behaviour differs most there.
import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Project, root } from '../support/project.ts';
import { installed } from './support.ts';

const hasMicromamba = spawnSync('micromamba', ['--version']).status === 0;

const FILES = [
  'test/runtime/system/',
  'test/cli/run',
  'test/cli/javascript.test.ts',
  'test/compiler/cache/programs.test.ts',
  'test/compiler/plugin/register.test.ts',
];

describe.skipIf(!hasMicromamba)('files, processes and the loader (needs micromamba)', () => {
  test.each([
    ['the earliest Node 22 that is supported', 'nodejs=22.12'],
    ['a Node 22 whose synchronous hooks are faulty', 'nodejs=22.17'],
    ['the newest Node', 'nodejs'],
  ])('on %s', async (_, release) => {
    const prefix = join(installed, 'nodes', release.replace('=', '-'));
    const project = new Project();
    await project.output(
      'micromamba',
      'create',
      '-qy',
      '-p',
      prefix,
      '--override-channels',
      '-c',
      'conda-forge',
      release,
    );
    project.folder = root;
    project.env.PATH = join(prefix, 'bin') + delimiter + project.env.PATH;
    // These projects must not find the installed tools above them.
    delete project.env.HOSTS_FOLDER;
    // This one release announces each `require` of an ES module, on the standard error that tests compare.
    if (release === 'nodejs=22.12') project.env.NODE_OPTIONS = '--disable-warning=ExperimentalWarning';
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'shipped', '--project', 'slow'];
    expect(await project.output(join(prefix, 'bin/node'), ...vitest, ...FILES)).toMatch(/Tests +\d+ passed/);
  });
});
