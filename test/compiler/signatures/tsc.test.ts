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
Flip ⇐ ⍉
# @typedef {Tensor<Float32Array, 2>} Matrix
# @typedef {Float32Array | Float64Array} Floats
# @type {(m: Matrix) => Matrix}
Transpose ⇐ ⍉
# @type {(x: Floats, by?: number) => Floats}
Scale ⇐ {𝕊x: x𝕊2; x𝕊by: x×by}
# @type {(how: "sum" | "most", x: ArrayLike<number>) => number}
Total ⇐ {"sum"𝕊x: +´x; ·𝕊x: ⌈´x}
# @type {(image: ImageData) => ImageData}
Negative ⇐ {width‿height⇐𝕩 ⋄ data⇐255-𝕩.data}
# @type {(x: BigInt64Array, tag: BQNValue) => BigInt64Array}
Sums ⇐ {+\`𝕨}`;

const imports = `import { array, BQNArray } from 'bqn2js'; import { Mean, Midpoint } from './stats.js'; import audio, { channels, Clip, Span } from './audio.js'; import { Grey } from './filters.js'; import { Flip, Negative, Odd, Report, Scale, Sums, Total, Transpose, type Matrix } from './more.js';`;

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
console.log(total, unit.toUpperCase(), flipped.data[1] + 1, typeof picture);
const matrix: Matrix = Transpose({ data: Float32Array.of(1, 2, 3, 4, 5, 6), shape: [2, 3] });
const [rows, columns]: [number, number] = Transpose(matrix).shape;
const onnx: { data: Float32Array; dims: readonly number[]; type: string } = { data: matrix.data, dims: [3, 2], type: 'float32' };
const ndarray: { data: Float32Array; shape: number[]; stride: number[] } = { ...matrix, stride: [2, 1] };
const draw = (context: CanvasRenderingContext2D) => context.putImageData(Negative(context.getImageData(0, 0, 1, 1)), 0, 0);
console.log(rows, columns, Transpose(onnx).data[1], Transpose(ndarray).data[1], draw.length);
console.log(Scale(samples)[0], Scale(Float64Array.of(1), 3)[0], Total('sum', [1, 2]), Total('most', samples), Sums(BigInt64Array.of(1n, 2n), 0)[1]);`;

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
  'Transpose({ data: new Float32Array(1), shape: [1, 1, 1] });',
  'Transpose({ data: new Float64Array(1), shape: [1, 1] });',
  'Transpose([[1]]);',
  'Transpose({ data: new Float32Array(1), shape: [1, 1] }).shape[2];',
  'Scale(new Int8Array(1));',
  "Scale(new Float32Array(1), '2');",
  "Total('mean', [1]);",
  "Total('sum', ['1']);",
  'Negative(new Uint8ClampedArray(4));',
  'Sums(new Float64Array(1), 0);',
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
  expect(await project.node('right.js')).toBe(
    '2.0\n5 2 left,right 4 1,3\ntrue\n2 UNITS 3 function\n2 3 2 2 1\n2 3 3 1 3n\n',
  );
});
