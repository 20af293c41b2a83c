import { describe, expect, test } from 'vitest';
import { importsOfSavedForms, ownState, savedOutput, sharedState, sorted } from '../../support/bundling.ts';
import { Project, savedForms } from '../../support/project.ts';

const create = (files) => new Project(files, ['bqn2js', 'tsx']);

describe.concurrent('bqn2js/register', () => {
  const register = ['--import', 'bqn2js/register'];

  test('reads source however it is saved and named', async () => {
    const elsewhere = new Project({ 'c#?.bqn': '⌽"ab"' });
    const odd = `import o from ${JSON.stringify(`file://${elsewhere.folder}/c%23%3F.bqn?v=1`)}; console.log(o)`;
    const printed = await create(savedForms).script(importsOfSavedForms + odd, ...register);
    expect(sorted(printed)).toEqual([...savedOutput, 'ba']);
  });

  test.each(['--import', '-r'])('evaluates a file once, given with %s', async (flag) => {
    expect(await create(sharedState.files).node(flag, 'bqn2js/register', 'main.js')).toBe(sharedState.printed);
  });

  test.each([
    ['a', 'computed'],
    ['computed', 'a'],
  ])('a computed path and a literal one find the same state: %s first', async (...names) => {
    const project = create({ ...sharedState.files, 'computed.bqn': '(•Import "lib/counter.bqn"∾∾•args).Next' });
    const use = `import f from './${names[0]}.bqn'; import g from './${names[1]}.bqn'; console.log(f(1), g(10))`;
    expect(await project.script(use, ...register)).toBe('1 11\n');
  });

  test.each(ownState.mains)('JavaScript and BQN have one state of a file that both import: %s', async (main) => {
    const project = create(ownState.files);
    expect(await project.node(...register, main)).toBe(ownState.printed);
    project.write({ 'user.bqn': project.read('user.bqn').replace('"state.bqn"', '•file.At "state.bqn"') });
    expect(await project.node(...register, main), 'by a computed path').toBe(ownState.printed);
  });

  test.each([
    ['a function', 'n←0 ⋄ {n+↩𝕩}'],
    ['a function with a signature', 'n←0\n# @type {(w: number, x: number) => number}\n{n+↩𝕩}'],
    ['a closure', 'Make←{𝕊n: {n+↩𝕩}} ⋄ Make 0'],
    ['a hash map', 'm←⟨0⟩•HashMap⟨0⟩ ⋄ {0 m.Set 𝕩+m.Get 0 ⋄ m.Get 0}'],
    ["an import's closure", '(•Import "maker.bqn"){𝔽𝕩} 0'],
  ])('a file whose value is %s has one state', async (_, source) => {
    const project = create({ 'a.bqn': source, 'b.bqn': 'f←•Import "a.bqn" ⋄ {F 𝕩}', 'maker.bqn': '{𝕊n: {n+↩𝕩}}' });
    const imports = [`import a from './a.bqn';`, `import b from './b.bqn';`];
    for (const order of [imports, imports.toReversed()])
      expect(await project.script(`${order.join('')} console.log(a(0, 1), b(10), a(0, 100))`, ...register)).toBe(
        '1 11 111\n',
      );
  });

  test('a module starts afresh when it is evaluated again, or has the command line for arguments', async () => {
    const project = create({ 'a.bqn': 'n←0 ⋄ {n+↩𝕩}', 'args.bqn': '≠•args', 'b.bqn': '•Import "args.bqn"' });
    project.write({
      'main.js': `import a from './a.bqn'; import again from './a.bqn?again'; import count from './args.bqn';
        import b from './b.bqn'; console.log(a(1), again(10), count, b)`,
    });
    expect(await project.node(...register, 'main.js', 'x')).toBe('1 10 1 0\n');
  });

  test.each(['--import', '-r'])('`require` gives the module that `import` does, with %s', async (flag) => {
    const elsewhere = new Project({ 'a.bqn': 'n←0 ⋄ Next⇐{n+↩𝕩}' });
    const path = JSON.stringify(elsewhere.path('a.bqn'));
    const project = create({
      'bad.bqn': '1\n(2',
      'main.cjs': `const { Next } = require(${path}); Next(1);
        try { require('./bad.bqn') } catch (error) { console.log(error.name, error.line) }
        import(${path}).then((module) => console.log(module.Next(10), module.Next === Next))`,
    });
    expect(await project.node(flag, 'bqn2js/register', 'main.cjs')).toBe('BQNError 2\n11 true\n');
  });

  test('CommonJS keeps `require.cache`', async () => {
    const project = create({
      'old.cjs': 'module.exports = [typeof require.cache, typeof require.extensions]',
      'main.js': `import old from './old.cjs'; console.log(old.join())`,
    });
    expect(await project.node(...register, 'main.js')).toBe('object,object\n');
  });

  test.each([
    ['tsx', 'bqn2js/register'],
    ['bqn2js/register', 'tsx'],
  ])('works with --import %s --import %s', async (first, second) => {
    const project = create({
      'a.bqn': '6×7',
      'old.cjs': 'module.exports = typeof require.cache',
      'main.ts': `import a from './a.bqn'; import old from './old.cjs'; enum E { One = 1 } console.log(a, E.One, old)`,
    });
    project.env.TSX_DISABLE_CACHE = '1';
    expect(await project.node('--import', first, '--import', second, 'main.ts')).toBe('42 1 object\n');
  });

  test.runIf(process.allowedNodeEnvironmentFlags.has('--experimental-import-text'))(
    'a file that is imported as text is left to Node (needs --experimental-import-text)',
    async () => {
      const use = `import a from './a.bqn' with { type: 'text' }; console.log(a)`;
      expect(await create({ 'a.bqn': '6×7' }).script(use, '--experimental-import-text', ...register)).toBe('6×7\n');
    },
  );

  test("errors show the .bqn line in Node's stack trace", async () => {
    const project = create({
      'a.bqn': '\nF⇐{𝕩‿𝕩+𝕩}',
      'b.bqn': '1\n(2',
      'a.js': `import { F } from './a.bqn'; F([1, 2, 3])`,
    });
    const stderr = async (file) => (await project.exec(process.execPath, [...register, file])).stderr;
    expect(await stderr('a.js')).toMatch(/BQNError: \+.*\n +at .*a\.bqn:2:7\b/);
    expect(await stderr('b.bqn')).toMatch(/b\.bqn:2:\d[^]*\(2/);
  });

  test('recursion goes 2,500 deep in an imported module', async () => {
    const project = create({ 'a.bqn': '{𝕩=0?0;1+𝕊𝕩-1}' });
    expect(await project.script(`import f from './a.bqn'; console.log(f(2500))`, ...register)).toBe('2500\n');
  });
});
