// The package as users get it: installed outside the checkout, from a tarball and from git.
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { editInNeovim, hasNeovim } from '../cli/lsp/neovim.ts';
import { bundlers, bundleScript, Project, root } from '../support/project.ts';

/** A copy of the sources, so that npm's `prepare` cannot rebuild the files that other tests are running. */
async function copyOfSources() {
  const copy = new Project();
  const listed = await copy.output('git', '-C', root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const name of listed.split('\0'))
    if (name && existsSync(join(root, name))) cpSync(join(root, name), copy.path(name));
  return copy;
}

/** npm does not retry a download that breaks off half way. Any other failure is reported at once. */
async function install(project, specifier, tries = 4) {
  try {
    await project.output('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  } catch (error) {
    if (tries === 1 || !/ECONNRESET|ETIMEDOUT|EAI_AGAIN|npm error network/.test(error.message)) throw error;
    await install(project, specifier, tries - 1);
  }
}

const origins = {
  async 'npm pack'(copy) {
    cpSync(join(root, 'dist'), copy.path('dist'), { recursive: true });
    // Some versions of npm run `prepare` in spite of --ignore-scripts.
    await copy.output('npm', 'pkg', 'delete', 'scripts.prepare');
    return copy.path((await copy.output('npm', 'pack', '--silent')).trim());
  },
  async git(copy) {
    await copy.output('git', 'init', '-q');
    await copy.output('git', 'add', '-A');
    await copy.output('git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'Test');
    return `git+file://${copy.folder}`;
  },
};

describe.concurrent.each(Object.keys(origins))('installed from %s', (origin) => {
  const project = new Project({
    ...bundleScript,
    'my lib/stats.bqn': 'square←•Import "square.bqn"\nNorm⇐{√+´Square 𝕩}',
    'my lib/square.bqn': '×˜',
    'main.js': `import { bqn, array } from 'bqn2js'; import { Norm } from './my lib/stats.bqn';
      console.log(Norm(new Float64Array(10000).fill(3)), JSON.stringify(bqn\`+\\\`\${array([1, 2, 3, 4], [2, 2])}\`));`,
  });
  const printed = '300 [[1,2],[4,6]]\n';

  beforeAll(async () => {
    const specifier = await origins[origin](await copyOfSources());
    await install(project, specifier);
    expect(bundlers.filter((name) => existsSync(project.path(`node_modules/${name}`)))).toEqual(['esbuild']);
    project.link(['vite', 'rollup', 'rolldown', 'webpack']);
  });

  test('the command', async () => {
    const command = project.path('node_modules/.bin/bqn2js');
    expect(await project.output(command, 'run', '-p', '{𝕩+1}1')).toBe('2\n');
    await project.output(command, 'build', '-e', '•Show •BQN "+´"∾"↕5"', '-o', 'built.js');
    expect(await new Project({ 'a.js': project.read('built.js') }).node('a.js')).toBe('10\n');
    expect(readdirSync(project.path('node_modules/bqn2js'))).not.toContain('docs');
  });

  test('check', async () => {
    const { status, stdout } = await project.exec(project.path('node_modules/.bin/bqn2js'), ['check', '-'], '1‿2+↕3');
    expect([status, stdout]).toEqual([1, expect.stringContaining('<input>:1:4: error: +')]);
  });

  test.skipIf(!hasNeovim)('the language server, if Neovim 0.11 is on the PATH', () => editInNeovim(project));

  test('the loader, and the example script', async () => {
    expect(await project.node('--import', 'bqn2js/register', 'main.js')).toBe(printed);
    cpSync(join(root, 'docs/examples/node-script'), project.path('example'), { recursive: true });
    expect(await project.node('--import', 'bqn2js/register', 'example/main.js')).toBe(
      [
        'mean: 5',
        'norm: 5',
        'standardized: -1.5, -0.5, -0.5, -0.5, 0, 0, 1, 2',
        'moving mean: 3, 4, 4, 4.5, 5, 6, 8',
        'running total: ⟨ 2 6 10 14 19 24 31 40 ⟩\n',
      ].join('\n'),
    );
  });

  test.each(bundlers)('%s, with no compiler and no Node import in the bundle', async (name) => {
    expect(await project.exec(process.execPath, ['bundle.js', name, 'main.js'])).toMatchObject({
      status: 0,
      stderr: '',
    });
    const code = project.read(`out/${name}.js`);
    expect(await new Project({ 'a.js': code }).node('a.js')).toBe(printed);
    expect(code).not.toMatch(/(from|import|require)\s*\(?["']node:/);
    const { sources } = JSON.parse(project.read(`out/${name}.js.map`));
    expect(sources.filter((source) => /compiler|acorn|astring|dist\/node/.test(source))).toEqual([]);
    expect(sources.join()).toContain('boundary');
  });
});
