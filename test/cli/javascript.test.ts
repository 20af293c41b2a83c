// `•Import` of JavaScript under the command, the loader and `evaluate`.
import { readdirSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile } from '../../compiler/index.ts';
import { importsJavaScript } from '../support/javascript.ts';
import { Project } from '../support/project.ts';

const files = {
  ...importsJavaScript.files,
  'src/old #1 "%41".cjs': `module.exports = Object.assign({}, { Base: (p) => require('path').basename(p) });`,
  'src/main.bqn': '(•Import "program.bqn")∾(•Import "old #1 ""%41"".cjs").Base "a/b"',
};
const printed = `${importsJavaScript.value}b\n`;
const show = (path: string) => `import value from '${path}'; console.log(value.default ?? value)`;

describe.concurrent('a namespace of its exports', () => {
  test('under run, from the cache too, and under evaluate and the loader', async () => {
    const project = new Project({ ...files, 'show.bqn': '•Out •Import "src/main.bqn"' }, ['bqn2js']);
    for (let i = 0; i < 2; i++) expect(await project.bqn2js('run', 'show.bqn')).toBe(printed);
    const evaluating = `import { evaluate } from 'bqn2js'; console.log(evaluate('•Import "src/main.bqn"'))`;
    expect(await project.script(evaluating)).toBe(printed);
    expect(await project.script(show('./src/main.bqn'), '--import', 'bqn2js/register')).toBe(printed);
  });

  test.each([
    ['out/main.js', '-o', 'out/main.js', '--source-map'],
    ['out/main.cjs', '-o', 'out/main.cjs', '--format', 'cjs', '--minify'],
    ['out/main.js', '--out-dir', 'out', '--source-map'],
  ])('built as %s with %s, which needs no source and holds no absolute path', async (output, ...flags) => {
    const project = new Project(files);
    await project.bqn2js('build', 'src/main.bqn', ...flags);
    rmSync(project.path('src'), { recursive: true });
    expect(await project.script(show(`./${output}`))).toBe(printed);
    for (const name of readdirSync(project.path('out')))
      expect(project.read(`out/${name}`)).not.toContain(project.folder.split('/').at(-1));
  });

  test.each([
    ['esm', 'js'],
    ['cjs', 'cjs'],
  ])('is evaluated once for the %s modules of one folder, and only for those that import it', async (format, end) => {
    const project = new Project({
      'src/count.mjs': 'let n = 0; export const Next = () => ++n;',
      'src/loud.mjs': 'console.log("loud");',
      'src/a.bqn': '(•Import "count.mjs").Next@',
      'src/sub/b.bqn': '(•Import "../count.mjs").Next@',
      'src/c.bqn': '•Import "loud.mjs"',
    });
    await project.bqn2js('build', 'src', '--out-dir', 'out', '--format', format);
    const both = `import a from './out/a.${end}'; import b from './out/sub/b.${end}';
      console.log(a.default ?? a, b.default ?? b)`;
    expect(await project.script(both)).toBe('1 2\n');
  });
});

test('a built module maps its stack to the JavaScript and to the BQN', async () => {
  const project = new Project({
    'src/a.bqn': '\n•Out (•Import "my lib/h.mjs").Stack 0',
    'src/my lib/h.mjs': '\n\nexport const Stack = () => ((Error.stackTraceLimit = 20), new Error().stack);',
  });
  await project.bqn2js('build', 'src/a.bqn', '-o', 'out/a.js', '--source-map');
  const stack = await project.node('--enable-source-maps', 'out/a.js');
  expect(stack).toContain(`${project.path('src/my lib/h.mjs')}:3:`);
  expect(stack).toContain(`${project.path('src/a.bqn')}:2:`);
});

test('compile writes an import from the folder of the source, and lists the file', () => {
  const { code, dependencies } = compile('•Import "lib/../h.ts"', { filename: '/project/a.bqn' });
  expect([/import \* as \w+ from "(.*)"/.exec(code)?.[1], dependencies]).toEqual(['./h.ts', ['/project/h.ts']]);
  expect(code).not.toContain('internal/dynamic');
});

describe.concurrent('run', () => {
  const run = (bqn: string, js: string) => new Project({ 'a.bqn': bqn, 'h.mjs': js }).attempt(['run', 'a.bqn']);

  test('keeps the order of what the two languages print, and waits for what JavaScript has started', async () => {
    const { stdout } = await run(
      'h←•Import "h.mjs" ⋄ h.Later ⊑⟨•Show⟩ ⋄ {•Show 𝕩 ⋄ h.Log 𝕩}¨↕300',
      'export const Log = (x) => console.log(-1 - x), Later = (f) => void setTimeout(() => f(7));',
    );
    expect(stdout).toBe(`${Array.from({ length: 300 }, (_, i) => `${i}\n${-1 - i}\n`).join('')}7\n`);
  });

  test.each([
    ['(•Import "h.mjs").F 0', 'export function F() { throw new Error("mine"); }', /^Error: mine\n.*h\.mjs:1/],
    ['(•Import "h.mjs").F 0', 'export function F() { throw "text"; }', /^text\n$/],
    [
      '(•Import "h.mjs").F ⊑⟨{!𝕩}⟩',
      'export const F = (f) => void setTimeout(f, 0, 0);',
      /^Error: .*\n {2}at a\.bqn:1:24/,
    ],
    ['(•Import "h.mjs").a', 'export const a = null;', /The module "h\.mjs" at \["a"\] is null/],
    ['•Import "h.mjs"', 'export const = 1;', /cannot load .*h\.mjs.: SyntaxError[^]*at a\.bqn:1:1/],
    ['•Import "h.mjs"', 'await 0;', /has a top-level await[^]*at a\.bqn:1:1/],
    ['1 •Import "h.mjs"', '', /"h\.mjs" is JavaScript, which takes no left argument/],
    ['•Import "none.mjs"', '', /cannot read ".*none\.mjs": no such file[^]*at a\.bqn:1:1/],
  ])('reports the failure of %s with %s', async (bqn, js, message) => {
    const { status, stderr } = await run(bqn, js);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    expect(stderr).not.toContain('bug in bqn2js');
  });
});

test.concurrent.each([
  ['1+•Import "none.mjs"', 1, /Cannot read ".*none\.mjs": no such file[^]*at a\.bqn:1:3/],
  ['•Import "bad.mjs"', 1, /Could not resolve "\.\/é\.js"\n {2}at .*bad\.mjs:2:16\n/],
  ['•Import "by-way.mjs"', 2, /the output would overwrite the input "a\.js"/],
])('build refuses %s', async (source, code, message) => {
  const project = new Project({
    'a.bqn': source,
    'a.js': 'export const a = 1;',
    'by-way.mjs': 'export * from "./a.js";',
    'bad.mjs': '\n/* é */ import "./é.js";',
  });
  const { status, stderr } = await project.attempt(['build', 'a.bqn']);
  expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
});

test.concurrent('build, explain and the loader show a warning at its place each time', async () => {
  const project = new Project({ 'a.bqn': '# @type {number}\n\na ⇐ 1' }, ['bqn2js']);
  const loading = () => project.exec(process.execPath, ['--import', 'bqn2js/register', '-e', 'import("./a.bqn")']);
  for (const attempt of [
    () => project.attempt(['build', 'a.bqn']),
    () => project.attempt(['explain', 'a.bqn']),
    loading,
    loading,
  ]) {
    const { status, stderr } = await attempt();
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^Warning: This signature is ignored.*\n {2}at .*a\.bqn:1:3\n/),
    ]);
  }
});
