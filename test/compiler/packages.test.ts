// `•Import` of a file in a package.
import { spawn } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundleScript, cli, Project } from '../support/project.ts';

const STORE = 'node_modules/.pnpm';
const LIB = `${STORE}/lib@1/node_modules/@scope/lib`;

function link(project: Project, name: string, target: string): void {
  mkdirSync(dirname(project.path(name)), { recursive: true });
  rmSync(project.path(name), { force: true });
  symlinkSync(project.path(target), project.path(name));
}

/** As pnpm lays packages out, so that only the library can reach its own dependency. */
function installed(files = {}): Project {
  const project = new Project(
    {
      ...bundleScript,
      [`${LIB}/package.json`]: '{"exports":{"./math.bqn":"./src/real.bqn","./script":"./script.js"}}',
      [`${LIB}/script.js`]: '',
      [`${LIB}/src/real.bqn`]: 'k⇐(•Import "inner/ten.bqn")+•Import "one.bqn" ⋄ name⇐•name',
      [`${LIB}/src/one.bqn`]: '1',
      [`${STORE}/inner@1/node_modules/inner/ten.bqn`]: '10',
      'src/deep/main.bqn': 'm←•Import "@scope/lib/math.bqn" ⋄ •Out m.name∾•Fmt m.k',
      'main.js': `import './src/deep/main.bqn';`,
      ...files,
    },
    ['bqn2js', 'vite', 'esbuild', 'webpack'],
  );
  link(project, 'node_modules/@scope/lib', LIB);
  link(project, `${STORE}/lib@1/node_modules/inner`, `${STORE}/inner@1/node_modules/inner`);
  return project;
}

const PRINTED = 'real.bqn11\n';

test('run and build find it, and the module stands alone', async () => {
  const project = installed();
  expect(await project.bqn2js('run', 'src/deep/main.bqn')).toBe(PRINTED);
  await project.bqn2js('build', 'src/deep/main.bqn', '-o', 'out.js', '--source-map');
  expect(project.read('out.js') + project.read('out.js.map')).not.toContain(project.folder);
  expect(await new Project({ 'out.js': project.read('out.js') }).node('out.js')).toBe(PRINTED);
});

test.each(['vite', 'esbuild', 'webpack'])('the plugin for %s finds it', async (bundler) => {
  const project = installed();
  await project.node('bundle.js', bundler, 'main.js');
  expect(await project.node(`out/${bundler}.js`)).toBe(PRINTED);
});

test('a computed path gives the same evaluation as a literal one', async () => {
  const project = installed({ 'a.bqn': '•Show (•Import "@scope/lib/math.bqn")≡•Import ⊑•args' });
  await project.bqn2js('build', 'a.bqn');
  expect(await project.node('a.js', '@scope/lib/math.bqn')).toBe('1\n');
});

test.each([[['--import', 'bqn2js/register', 'main.js']], [[cli, 'run', 'src/deep/main.bqn']]])(
  'the cache follows an upgrade, and then a file that hides the package, under %j',
  async (args) => {
    const project = installed({ [`${STORE}/lib@2/math.bqn`]: 'k⇐2 ⋄ name⇐"new"' });
    expect(await project.node(...args)).toBe(PRINTED);
    link(project, 'node_modules/@scope/lib', `${STORE}/lib@2`);
    expect(await project.node(...args)).toBe('new2\n');
    project.write({ 'src/deep/@scope/lib/math.bqn': 'k⇐3 ⋄ name⇐"own"' });
    expect(await project.node(...args)).toBe('own3\n');
  },
);

test('a file that has been imported is not looked for again', async () => {
  const project = new Project({
    'a/b.bqn': '7',
    'c.bqn': '•Import "a/b.bqn" ⋄ •file.Remove "a/b.bqn" ⋄ •Show •Import "a/b.bqn"',
  });
  expect(await project.bqn2js('run', 'c.bqn')).toBe('7\n');
});

test('--watch follows its files, and one that comes to hide it', async () => {
  const project = installed();
  const child = spawn(process.execPath, [cli, 'build', 'src/deep/main.bqn', '-o', 'out.js', '--watch'], {
    cwd: project.folder,
    stdio: 'ignore',
  });
  onTestFinished(() => void child.kill());
  const prints = (text: string) =>
    vi.waitFor(async () => expect(await project.node('out.js')).toBe(text), { timeout: 60_000, interval: 200 });
  await prints(PRINTED);
  project.write({ [`${LIB}/src/one.bqn`]: '2' });
  await prints('real.bqn12\n');
  project.write({ 'src/deep/@scope/lib/math.bqn': 'k⇐3 ⋄ name⇐"own"' });
  await prints('own3\n');
});

test.each([
  ['absent/a.bqn', /no such file, and no installed package has "absent\/a\.bqn"/],
  ['inner/ten.bqn', /no installed package has "inner\/ten\.bqn"/],
  ['@scope/lib/src/one.bqn', /subpath '\.\/src\/one\.bqn' is not defined by "exports"/],
  ['@scope/lib/script', /"@scope\/lib\/script" is JavaScript/],
  ['./@scope/lib/math.bqn', /math\.bqn": no such file/],
])('%s is refused at its place', async (path, message) => {
  const project = installed({ 'a.bqn': `1\n•Import "${path}"` });
  for (const command of ['build', 'run']) {
    const { status, stderr } = await project.attempt([command, 'a.bqn']);
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
    expect(stderr).toContain('a.bqn:2:1');
  }
});
