import { describe, expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { Project } from '../../support/project.ts';

const source = `# How many there are. */ export const injected = 1; /* </script>
Count ⇐ {≠𝕩}
Join ⇐ {𝕨∾𝕩}
_twice ⇐ {𝔽𝔽𝕩}
limit ⇐ 3
name ⇐ "stats"
table ⇐ 2‿2⥊↕4
class ⇐ 1 ⋄ default ⇐ 2 ⋄ BQNArray ⇐ ⊢ ⋄ string ⇐ 4`;

const right = `import all, { Count, Join, _twice, limit, name, table, class as klass } from './stats.bqn';
import area from './area.js';
import { Anything } from './untyped.bqn';
import { array, bqn, char, BQNArray, type BQNValue } from 'bqn2js';
import esbuild from 'bqn2js/esbuild';
const numbers: number[] = [Count(array([1], [])), limit, klass, all.default, area([1], 'a'), table.data[0], bqn<number>\`1\`];
const text: string = name;
const value: BQNValue = Join(char('a'), new Uint8Array(1));
const kept: BQNArray<number, unknown> = table;
if (value instanceof BQNArray) Count(value.shape);
export default [numbers, text, kept, _twice(Math.abs)(1), Anything(1), esbuild({ include: /a/, simd: false })];`;

const wrong = [
  `import { Count, limit, table, injected } from './stats.bqn';`,
  `import area from './area.js'; area(1);`,
  `const text: string = Count([1]);`,
  `Count(null);`,
  `Count(1, 2, 3);`,
  `limit(1);`,
  `table.data.push(1);`,
];

test("a comment above an export is the declaration's", () => {
  expect(compile(source, { dts: true }).dts).toMatch(/\/\*\* How many there are\..*\*\/\nexport declare const Count/);
});

describe.concurrent.each([
  ['nodenext', 'nodenext'],
  ['bundler', 'preserve'],
])('tsc --strict under %s', (moduleResolution, module) => {
  test('accepts a right use, and rejects each wrong one', async () => {
    const compilerOptions = { strict: true, noEmit: true, module, moduleResolution, allowArbitraryExtensions: true };
    const project = new Project(
      {
        'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, types: ['bqn2js/ambient'] } }),
        'stats.d.bqn.ts': compile(source, { dts: true }).dts,
        'right.ts': right,
        'wrong.ts': wrong.join('\n'),
      },
      ['bqn2js', 'typescript'],
    );
    await project.bqn2js('build', '-e', '(≠new)×≠b', '--params', 'new,b', '--dts', '-o', 'area.js');
    const { stdout } = await project.exec(process.execPath, ['node_modules/typescript/bin/tsc']);
    expect(stdout.match(/^\S+\(\d+/gm), stdout).toEqual(wrong.map((_, i) => `wrong.ts(${i + 1}`));
  });
});
