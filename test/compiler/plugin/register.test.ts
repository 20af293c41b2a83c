import { describe, expect, test } from 'vitest';
import { importsOfSavedForms, savedOutput, sharedState, sorted } from '../../support/bundling.ts';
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
