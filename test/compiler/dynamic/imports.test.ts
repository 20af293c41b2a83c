import { describe, expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { Project } from '../../support/project.ts';

const FILES = {
  'lib/counter.bqn': '•Out "loaded"⋄n←0⋄Next⇐{n+↩𝕩}⋄args⇐•args⋄name⇐•name⋄inner⇐•Import"../here.bqn"',
  'here.bqn': '•path',
  'ping.bqn': '•Import"pong.bqn"',
  'pong.bqn': '•Import"ping.bqn"',
  'down.bqn': '{0:0;1+⟨𝕩-1⟩•Import"down.bqn"}⊑•args',
  'broken.bqn': '1+\n2*3',
  'fails.bqn': '•Out"tried"⋄!0',
};

/** What a program prints when it is run, which must also be what its built module prints. */
async function printed(source: string) {
  const project = new Project({ ...FILES, 'main.bqn': source });
  const [ran] = await Promise.all([
    project.bqn2js('run', 'main.bqn'),
    project.bqn2js('build', 'main.bqn', '-o', 'out/main.js'),
  ]);
  expect(await project.node('out/main.js')).toBe(ran);
  return ran.trim().split('\n');
}

describe('•Import, run or bundled,', () => {
  test('happens at the call, once if monadic and afresh with •args if dyadic', async () => {
    const source = `•Out"first"⋄{𝕩?•Import"fails.bqn";0}0
      a←•Import"lib/counter.bqn"⋄b←•Import"./lib/../lib/counter.bqn"⋄c←1‿2•Import"lib/counter.bqn"
      •Show ⟨a.Next 1,b.Next 1,c.Next 1,≠a.args,+´c.args,a.name,a.inner≡•path,⟨3⟩•Import"down.bqn"⟩`;
    expect(await printed(source)).toEqual(['first', 'loaded', 'loaded', '⟨ 1 2 1 0 3 "counter.bqn" 1 3 ⟩']);
  });

  test('shares what it has loaded with computed paths', async () => {
    expect(await printed('•Show(•Import"lib/counter.bqn")=•Import•path∾"lib/counter.bqn"')).toEqual(['loaded', '1']);
  });

  test('has errors that can be caught, and remembers no failure', async () => {
    const source = `Try←{•Out 40↑𝕏⎊•CurrentError@}⋄Try¨⟨{𝕊:•Import"ping.bqn"},{𝕊:•Import"broken.bqn"}⟩
      {𝕊:•Import"fails.bqn"}⎊0¨↕2⋄•Show{𝕊:•Import"absent.bqn"}⎊0@`;
    const [cycle, broken, ...rest] = await printed(source);
    expect(cycle).toMatch(/^•Import: /);
    expect(broken).toContain('Unknown character *');
    expect(rest).toEqual(['tried', 'tried', '0']);
  });
});

test('a file that cannot be imported stops the build, at its place', () => {
  const project = new Project(FILES);
  const build = (source) => () => compile(source, { filename: project.path('main.bqn') });
  expect(build('{•Import"broken.bqn"⋄𝕩}')).toThrow(
    expect.objectContaining({ file: project.path('broken.bqn'), line: 2, column: 2 }),
  );
  expect(build('\n•Import"absent.bqn"')).toThrow(
    expect.objectContaining({ message: expect.stringContaining('absent.bqn'), line: 2 }),
  );
});
