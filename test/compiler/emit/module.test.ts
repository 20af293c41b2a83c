import { pathToFileURL } from 'node:url';
import { SourceMapConsumer } from '@jridgewell/source-map';
import { parse } from 'acorn';
import { describe, expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { Project } from '../../support/project.ts';

const project = new Project({}, ['bqn2js']);
let modules = 0;

/** What an expression on the compiled module `m` comes to. */
async function ask(source: string, expression: string, options = {}) {
  const name = `m${modules++}.js`;
  project.write({ [name]: compile(source, options).code });
  const url = JSON.stringify(pathToFileURL(project.path(name)));
  return JSON.parse(await project.script(`const m = await import(${url}); console.log(JSON.stringify(${expression}))`));
}

test.each([
  'Steps ⇐ {count←0 ⋄ {count+↩1 ⋄ 𝕩÷2}•_while_{𝕩>1} 𝕩 ⋄ count}',
  'Fib ← {𝕩<2 ? 𝕩 ; (𝕊𝕩-1)+𝕊𝕩-2} ⋄ •Show Fib 30',
  'Below ⇐ {grid 𝕊 y‿x: (y‿x+1‿0)⊑grid}',
  'Tally ⇐ {counts←⟨99⥊0,99⥊0⟩ ⋄ {counts 1⊸+⌾(𝕩⊑⊑)↩}¨𝕩 ⋄ counts}',
  'Norm ⇐ {+´⌾(×˜)𝕩}',
  "Comma ⇐ {⊑𝕩⊐','}",
])('the output reads as JavaScript with the names of the source: %s', (source) => {
  expect(compile(source, { filename: 'example.bqn' }).code).toMatchSnapshot();
});

test('constants keep their shapes, fills and code points', async () => {
  const source = '⟨1↑0⥊<"ab", 1↑0↑"a", ≢2‿0⥊1, 2‿1⥊"𝕩y", (@+55357‿56832)-@, ≠@+55357‿56832, ⟨¯∞,0÷0,¯1⟩⟩';
  expect(await ask(source, 'String(m.default)')).toBe(await ask(source, 'String(m.default)', { optimize: false }));
  expect(await ask('≠(@+55357‿56832)∾x', 'm.default("")', { params: ['x'] })).toBe(2);
});

describe("the program's text stays data", () => {
  const TEXTS = ['</script><!--', '*/', '${x}`', '\u2028\u2029', '\\u0041\\', "'"];

  test.each(TEXTS)('%j in a string, a comment and a file name', async (text) => {
    const options = { filename: `${text.replaceAll('/', '')}.bqn`, dts: true };
    const source = `# ${text}\nt⇐"${text}"⋄name⇐•name⋄s⇐•Source⊑⟨{"${text}"⋄𝕩}⟩`;
    const { code } = compile(source, options);
    expect(code).not.toMatch(/<\/script|<!--|[\u2028\u2029]/i);
    expect(await ask(source, '[m.t, m.name, m.s]', options)).toEqual([text, options.filename, `{"${text}"⋄𝕩}`]);
  });

  test('lone surrogates', async () => {
    expect(await ask('"a\ud800"∾x', 'm.default("").data.map((c) => c.codePoint)', { params: ['x'] })).toEqual([
      97, 0xd800,
    ]);
  });

  const NAMES =
    'class constructor default then eval undefined Math Array main source list locate x w rπ n¯∞ toString'.split(' ');

  test('names that JavaScript or the runtime use', async () => {
    const source = `z←•rand.Range 1⋄${NAMES.map((name, i) => `${name}⇐${/^[A-Z]/.test(name) ? `{𝕩⋄⌊z+${i}}` : `⊑⌽⟨z,z+${i}⟩`}`).join('⋄')}`;
    const read = (from) =>
      `${JSON.stringify(NAMES)}.map((name) => ${from}[name]).map((v) => typeof v === 'function' ? v(0) : v)`;
    const [fields, named] = await ask(source, `[${read('m.default')}, ${read('m')}]`);
    expect(fields).toEqual(NAMES.map((_, i) => i));
    expect(named.with(2, 2)).toEqual(fields);
  });

  test('such names as parameters', async () => {
    const params = NAMES.map((name) => name.toLowerCase());
    expect(await ask(`+´⌊⟨${params}⟩`, `m.default(${params.map((_, i) => i)})`, { params })).toBe(136);
  });

  test('a function named then does not stop the module from loading', async () => {
    expect(await ask('then⇐⊑⟨-⟩', 'm.default.then(1)')).toBe(-1);
  });
});

test('the same input gives the same bytes, with no absolute path and no eval', () => {
  project.write({ 'lib/b.bqn': '•path∾•name' });
  const build = () => compile('•Import"lib/b.bqn"', { filename: project.path('a.bqn'), sourceMap: true });
  const { code, map, dependencies } = build();
  expect(build()).toEqual({ code, map, dependencies: [project.path('lib/b.bqn')], warnings: [] });
  expect(dependencies).toHaveLength(1);
  expect(code + map).not.toContain(project.folder);
  expect(code).not.toMatch(/eval|Function|dynamic/);
  expect(() => parse(code, { ecmaVersion: 2022, sourceType: 'module' })).not.toThrow();
});

test('a source map counts columns in UTF-16 units', () => {
  const { code, map } = compile('1\n{𝕩⋄𝕩⋄⌽𝕩}', { filename: 'a.bqn', sourceMap: true });
  const lines = code.split('\n');
  const line = lines.findIndex((text) => text.includes('reverse('));
  const original = new SourceMapConsumer(JSON.parse(map), '').originalPositionFor({
    line: line + 1,
    column: lines[line].indexOf('reverse('),
  });
  expect(original).toMatchObject({ source: 'a.bqn', line: 2, column: '{𝕩⋄𝕩⋄'.length });
});
