// An importer gets only the definitions that it takes from a file, where nothing can tell.
import { describe, expect, test } from 'vitest';
import { explain } from '../../compiler/explain.ts';
import { compileModule } from '../../compiler/pipeline.ts';
import { bundleScript, Project } from '../support/project.ts';

/** Its first statement makes calls, and holds code that needs much of the runtime. */
const LIBRARY = `
  low‿high ⇐ {𝕊k: Solve⇐{b←𝕩 ⋄ {b↩•Repr⁼⌾𝕏 b}¨k ⋄ b} ⋄ sign⇐k⊑1‿¯1}¨↕2
  Product ⇐ +˝∘×⎉1‿∞
  Twice ← {2×𝕩}
  Four ⇐ Twice∘Twice
  Self ⇐ {𝕩⊢𝕤}
  Fails ⇐ {𝕩⊑⟨⟩}
  Choose ⇐ 0⊸<◶⟨Twice, {-𝕩}⟩
  tab‿lf ← @+9‿10 ⋄ Line ⇐ {𝕩∾lf}
  table ← ↕1e6 ⋄ Find ⇐ {𝕩⊏table}
  nil ← {⇐} ⋄ Nil2 ⇐ {𝕊: nil}`;

const holdsRest = (main: string, library = LIBRARY, files = {}): boolean => {
  const project = new Project({ 'lib.bqn': library, ...files });
  return compileModule(main, { filename: project.path('main.bqn'), root: project.folder }).code.includes('systemRepr');
};

test.each([
  '⟨Product⟩←•Import "lib.bqn" ⋄ F⇐{𝕨 Product 𝕩}',
  '⟨Product⟩⇐•Import "lib.bqn"',
  '⟨G⇐Four⟩←•Import "lib.bqn" ⋄ H←G¨ ⋄ F⇐{H 𝕩}',
  'm←•Import "lib.bqn" ⋄ F⇐{m.Four 𝕩 m.Product 𝕩}',
  '⟨Choose,Line⟩←•Import "lib.bqn" ⋄ F⇐{Line Choose 𝕩}',
  'F⇐(•Import "lib.bqn").Product',
])('%s leaves out the rest', (main) => expect(holdsRest(main)).toBe(false));

test.each([
  '•Import "lib.bqn"',
  'm⇐•Import "lib.bqn"',
  'm←•Import "lib.bqn" ⋄ F⇐{m≡𝕩}',
  '⟨Four⟩⇐•Import "lib.bqn"',
  '⟨Four⟩←•Import "lib.bqn" ⋄ F⇐{𝕩≡four}',
  '⟨Four⟩←•Import "lib.bqn" ⋄ F⇐{𝕊: Four∘-}',
  '⟨Self⟩←•Import "lib.bqn" ⋄ F⇐{Self 𝕩}',
  '⟨Choose⟩⇐•Import "lib.bqn"',
  '⟨Find⟩←•Import "lib.bqn" ⋄ F⇐{Find 𝕩}',
  '⟨Nil2⟩←•Import "lib.bqn" ⋄ F⇐{Nil2 𝕩}',
  '⟨low⟩←•Import "lib.bqn" ⋄ F⇐{low.Solve 𝕩}',
  '⟨Product,absent⟩←•Import "lib.bqn"',
  'm←•Import "lib.bqn" ⋄ m.absent ⋄ F⇐m.Product',
  '⟨Product⟩⇐1 •Import "lib.bqn"',
])('%s takes the whole file', (main) => expect(holdsRest(main)).toBe(true));

test.each([
  '•Out "loaded"',
  '!0',
  '2⊑↕2',
  '{𝕊𝕩}0',
  '•Import "loud.bqn"',
  '•Import "lib.bqn"',
  'c←•Import "counter.bqn" ⋄ c.Next 1',
  '{𝕊: Product↩+}@',
])('a file with %s is evaluated whole', (statement) => {
  const files = { 'loud.bqn': '•Out "loaded"', 'counter.bqn': 'n←0 ⋄ Next⇐{n+↩𝕩}' };
  expect(holdsRest('⟨Product⟩⇐•Import "lib.bqn"', `${LIBRARY}\n${statement}`, files)).toBe(true);
});

test('an error in the rest is still reported', () => {
  expect(() => holdsRest('⟨Product⟩⇐•Import "lib.bqn"', `${LIBRARY}\nF⇐{•Absent 𝕩}`)).toThrow(/Unknown system value/);
});

test('the files that showed the rest to be harmless are dependencies', () => {
  const project = new Project({ 'lib.bqn': 'k←•Import "k.bqn" ⋄ F⇐-', 'k.bqn': '1' });
  const { dependencies } = compileModule('⟨F⟩⇐•Import "lib.bqn"', { filename: project.path('main.bqn') });
  expect(dependencies).toEqual([project.path('lib.bqn'), project.path('k.bqn')]);
});

test('an excerpt costs about what its text does, built and bundled', async () => {
  const use = (name: string) => `import { F } from './${name}.bqn'; console.log(String(F([1, 2], [3, 4])))`;
  const project = new Project(
    {
      ...bundleScript,
      'lib.bqn': LIBRARY,
      'taken.bqn': '⟨Product⟩←•Import "lib.bqn" ⋄ F⇐{𝕨 Product 𝕩}',
      'pasted.bqn': 'Product←+˝∘×⎉1‿∞ ⋄ F⇐{𝕨 Product 𝕩}',
      'use-taken.js': use('taken'),
      'use-pasted.js': use('pasted'),
    },
    ['bqn2js', 'esbuild'],
  );
  await project.bqn2js('build', 'taken.bqn', 'pasted.bqn');
  expect(project.read('taken.js').length).toBeLessThan(1.1 * project.read('pasted.js').length);
  const sizes = [];
  for (const name of ['taken', 'pasted']) {
    await project.node('bundle.js', 'esbuild', `use-${name}.js`);
    expect(await project.node('out/esbuild.js')).toContain('11');
    sizes.push(project.read('out/esbuild.js').length);
  }
  expect(sizes[0]).toBeLessThan(1.1 * sizes[1]);
});

test('an excerpt has its places, and disturbs no sharing', async () => {
  const project = new Project({
    'lib.bqn': `${LIBRARY}\nLater⇐{𝕊: •Import "k.bqn"}`,
    'k.bqn': '1',
    'counter.bqn': '⟨Four,Fails⟩←•Import "lib.bqn" ⋄ n←0 ⋄ Next⇐{n+↩Four 𝕩} ⋄ Fail⇐{Fails 𝕩}',
    'a.bqn': '⟨Next,Fail⟩⇐•Import "counter.bqn"',
    'b.bqn': '⟨Next⟩⇐•Import "counter.bqn" ⋄ whole⇐•Import "lib.bqn"',
  });
  await project.bqn2js('build', '.', '--out-dir', 'out');
  const use = `import * as a from './out/a.js'; import * as b from './out/b.js';
    try { a.Fail(0) } catch ({ file, line }) { console.log(a.Next(1), b.Next(1), b.whole.high.sign, file, line) }`;
  expect(await project.script(use)).toBe('4 8 -1 ../lib.bqn 7\n');
});

describe('explain says what brings in a large part', () => {
  const weightsOf = (code: string, filename?: string) =>
    explain(code, { filename }).weights.map(({ file, at, text }) => `${file ?? ''}${at} ${text}`);

  test.each([
    ['{•BQN 𝕩}', /^1:2 .*the compiler: •BQN/],
    ['Run⇐•ReBQN', /^1:5 .*the compiler: •ReBQN/],
    ['{•Import 𝕩}', /^1:2 .*the compiler: the path of •Import/],
    ['{𝕊: •Import "absent.bqn"}', /^1:5 .*the compiler: the file .* could not be read/],
    ['{-⌾𝕏 1}', /^1:3 .*the general Under: the right operand/],
    ['F⇐-⌾⊑', /^1:4 .*the general Under: ⌾ is part of a function that is exported/],
    ['{𝕏⁼1}', /^1:3 .*the general Undo: the inverse/],
    ['{𝕏⍟𝕩 1}', /^1:3 .*the general Undo: the count of ⍟/],
  ])('%s', (code, line) => expect(weightsOf(code)).toEqual([expect.stringMatching(line)]));

  test.each(['{-⌾⊑𝕩}', '{√⁼𝕩}', 'F←{•BQN 𝕩} ⋄ 1'])('and nothing for %s', (code) => expect(weightsOf(code)).toEqual([]));

  test('in an imported file, on the command line', async () => {
    const project = new Project({ 'lib.bqn': '1\n{𝕏⁼1}', 'main.bqn': '•Import "lib.bqn"' });
    expect(await project.bqn2js('explain', 'main.bqn')).toMatch(/== Large parts ==\n.*lib\.bqn:2:3 .*general Undo/);
  });
});
