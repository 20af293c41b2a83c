// The declarations of signatures, as TypeScript's users meet them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Project, root } from '../../support/project.ts';

const read = (path: string) => readFileSync(join(root, path), 'utf8');
const exampleIn = (page: string) => /```bqn\n([^]*?)```/.exec(read(page))?.[1];

const more = `# @type {(x: number) => boolean}
Odd ⇐ 2⊸|
# @type {(rows: readonly { price: number; note?: string }[], f: (x: number) => void) => [number, string]}
Report ⇐ {𝕏 total←+´{𝕩.price}¨𝕨 ⋄ total‿"units"}
# @type {(table: BQNArray<number>) => BQNArray<number>}
Flip ⇐ ⍉`;

const imports = `import { array, BQNArray } from 'bqn2js'; import { Mean, Midpoint } from './stats.js'; import audio, { channels, Clip, Span } from './audio.js'; import { Grey } from './filters.js'; import { Flip, Odd, Report } from './more.js';`;

const right = `${imports}
const mean: number = Mean([2, 4, 9]);
const samples: Float32Array = Clip(Midpoint(new Float32Array(2), Float32Array.of(1, 3)), 2, 1);
const orders = [{ price: 2, placed: new Date() }];
const [total, unit] = Report(orders, (x) => console.log(x.toFixed(1)));
const flipped: BQNArray<number> = Flip(Flip(array([1, 2], [1, 2])));
const picture = () => new ImageData(Grey(1, new ImageData(1, 1).data), 1);
console.log(mean, Span(samples).high + 1, channels.join(), audio.channels[0].length, [1, 2, 3].filter(Odd).join());
Grey.into(new Uint8ClampedArray(4), 1, new Uint8ClampedArray(4)).buffer.slice(0);
const same: Float32Array = Clip.into(samples, samples, 1, 9);
console.log(same === samples);
console.log(total, unit.toUpperCase(), flipped.data[1] + 1, typeof picture);`;

const wrong = [
  'Mean(new Map());',
  "Mean(['1']);",
  'const text: string = Mean([1]);',
  'Clip(new Float64Array(1), 1, 1);',
  'Clip(new Float32Array(1), 1);',
  'const doubles: Float64Array = Clip(new Float32Array(1), 1, 1);',
  'Clip.into(new Float64Array(1), new Float32Array(1), 1, 1);',
  'Clip.into(new Float32Array(1), new Float32Array(1), 1);',
  'Mean.into(new Float64Array(1), [1]);',
  'Span(new Float32Array(1)).middle;',
  'Report([{ cost: 1 }], () => {});',
  'Report([], (x: string) => {});',
  'Flip([1, 2]);',
  'channels.push(1);',
];

test('tsc --strict accepts ordinary uses, which then run, and rejects each wrong one', async () => {
  const project = new Project(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions: { strict: true, module: 'nodenext', types: [] } }),
      'stats.bqn': exampleIn('README.md'),
      'audio.bqn': exampleIn('docs/signatures.md'),
      'filters.bqn': read('docs/examples/image-filter/filters.bqn'),
      'more.bqn': more,
      'right.ts': right,
      'wrong.ts': [imports, ...wrong].join('\n'),
    },
    ['bqn2js', 'typescript'],
  );
  expect(await project.attempt(['build', '.', '--dts'])).toMatchObject({ status: 0, stderr: '' });
  const { stdout } = await project.exec(process.execPath, ['node_modules/typescript/bin/tsc']);
  expect(stdout.match(/^\S+\(\d+/gm), stdout).toEqual(wrong.map((_, i) => `wrong.ts(${i + 2}`));
  expect(await project.node('right.js')).toBe('2.0\n5 2 left,right 4 1,3\ntrue\n2 UNITS 3 function\n');
});
