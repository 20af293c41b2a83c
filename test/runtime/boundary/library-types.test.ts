// Optional parameters, unions, tensors and the other types of a library's signatures.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { analyze } from '../../../compiler/pipeline.ts';
import { exporter, typedSource } from '../../compiler/signatures/support.ts';
import { MODES } from '../../support/bqn.ts';

afterEach(() => void vi.unstubAllGlobals());

const MATRIX = 'Tensor<Float32Array, 2>';
const counting = (length: number) => Float32Array.from({ length }, (_, i) => i);

test.each([
  ['(x: Float32Array | Int16Array, by?: number) => Float32Array | Int16Array', '{𝕊x: x𝕊2; x𝕊by: x×by}'],
  [`(a: ${MATRIX}, b: ${MATRIX}) => ${MATRIX}`, '+˝∘×⎉1‿∞'],
  ['(how: "sum" | "most", x: ArrayLike<number>) => number', '{"sum"𝕊x: +´x; ·𝕊x: ⌈´x}'],
  ['(x: BigInt64Array) => BigUint64Array', '+`'],
  ['(image: ImageData) => ImageData', '{width‿height⇐𝕩 ⋄ data⇐255-𝕩.data}'],
  ['(o: { x: number; by?: number }) => number', '{⟨x,by⟩: x×by; ⟨x⟩: x×2}'],
])('%s is a nest', (type, code) => expect(analyze(typedSource(type, code), {}).nests.refused).toEqual(new Map()));

describe.each(MODES)('with %o', (mode) => {
  const typed = exporter(mode);

  test('a call with fewer arguments is the call of a shorter signature', () => {
    const shown = typed('(a?: number, b?: number, c?: number, d?: number) => string', '{𝕊𝕩: •Repr 𝕩; •Repr 𝕨‿0‿𝕩}');
    expect([[], [1], [1, 2], [1, 2, 3], [1, 2, 3, 4], [1, undefined]].map((args) => shown(...args))).toEqual([
      '@',
      '1',
      '1‿0‿2',
      '1‿2‿3',
      '1‿2‿3‿4',
      '1',
    ]);
    const scale = typed('(x: number[], by?: number) => number[]', '{𝕊x: x𝕊2; x𝕊by: x×by}');
    expect([scale([1]), scale([1], undefined), scale([1], 0)]).toEqual([[2], [2], [0]]);
    expect(() => scale([1], null)).toThrow('F: the argument by must be a number, but is null');
    expect(() => scale()).toThrow('F: the argument x must be an Array, but is undefined');
    expect(() => shown(1, undefined, 3)).toThrow('F: the argument b must be a number, but is undefined');
  });

  test('a callback and a returned function may have optional parameters', () => {
    const calls = typed('(f: (a: number, b?: number) => string) => string[]', '{⟨𝕏 1, 1 𝕏 2⟩}');
    expect(calls((...args: number[]) => args.join())).toEqual(['1', '1,2']);
    const longer = typed('(f: (a: number, b: number, c?: number) => string) => string[]', '{⟨1 𝕏 2, 𝕏 1‿2‿3⟩}');
    expect(longer((...args: number[]) => args.join())).toEqual(['1,2', '1,2,3']);
    const minus = typed('() => (a: number, b?: number) => number', '{𝕊: ⊑⟨-⟩}')();
    expect([minus(1), minus(5, 1)]).toEqual([-1, 4]);
  });

  test('a header gives an optional field its default', () => {
    const scale = typed('(o: { x: number; by?: number | undefined }) => number', '{⟨x,by⟩: x×by; ⟨x⟩: x×2}');
    expect([scale({ x: 3 }), scale({ x: 3, by: undefined }), scale({ x: 3, by: 5 })]).toEqual([6, 6, 15]);
  });

  test('a result has the member of a union of typed arrays that its argument had', () => {
    const double = evaluate('# @typedef {Int8Array | Float32Array} T\n# @type {(by: number, x: T) => T}\nF⇐×', mode).F;
    expect(double(2, Float32Array.of(1))).toStrictEqual(Float32Array.of(2));
    expect(double(2, Int8Array.of(1))).toStrictEqual(Int8Array.of(2));
    expect(() => double(200, Int8Array.of(1))).toThrow('must be an integer in the range of Int8Array');
    expect(() => double(2, [1])).toThrow('the argument x must be Int8Array | Float32Array, but is of type Array');
  });

  test('a value goes by the first member that it fits', () => {
    const shown = typed(
      '(x: (number | boolean | string | number[] | string[] | { a: number } | { a: number; b: string })[]) => string[]',
      '•Fmt¨',
    );
    expect(shown([2, true, 'a', [3], ['b'], { a: 1 }, { a: 1, b: '' }])).toEqual([
      '2',
      '1',
      '"a"',
      '⟨ 3 ⟩',
      '⟨ "b" ⟩',
      '{a⇐}',
      '{a‿b⇐}',
    ]);
    expect(() => shown([1, null])).toThrow('the argument x at [1] must be number | boolean');
    const back = typed('(i: number) => number | string | number[] | { a: number }', '⊑⟜⟨1,"ab",2‿3,{a⇐4},+⟩');
    expect([0, 1, 2, 3].map((i) => back(i))).toEqual([1, 'ab', [2, 3], { a: 4 }]);
    expect(() => back(4)).toThrow('the result must be number | string | number[] | { a: number }, but is a function');
  });

  test('literals choose a body, and tag objects', () => {
    const total = typed(`(how: "sum" | 'most', x: number[]) => number`, '{"sum"𝕊x: +´x; ·𝕊x: ⌈´x}');
    expect([total('sum', [1, 2]), total('most', [1, 2])]).toEqual([3, 2]);
    expect(() => total('mean', [])).toThrow(`the argument how must be "sum" | 'most', but is "mean"`);
    const area = typed('(s: { kind: "box"; w: number } | { kind: "dot" }) => number', '{⟨w⟩: w×w; 0}');
    expect([area({ kind: 'box', w: 3 }), area({ kind: 'dot', w: 3 })]).toEqual([9, 0]);
    expect(() => area({ kind: 'box' })).toThrow('at ["w"] must be a number, but is undefined');
    const side = typed('(x: 0 | 1 | 2) => "up" | "down"', '⊑⟜⟨"up","down","off"⟩');
    expect([side(0), side(1)]).toEqual(['up', 'down']);
    expect(() => side(2)).toThrow('the result must be "up" | "down"');
    expect(() => side(3)).toThrow('the argument x must be 0 | 1 | 2, but is 3');
  });

  test('an ArrayLike is any object with numbers at its indices', () => {
    const reverse = typed('(x: ArrayLike<number>) => ArrayLike<number>', '⌽');
    for (const x of [[1, 2], Uint8Array.of(1, 2), Float64Array.of(1, 2), { length: 2, 0: 1, 1: 2 }])
      expect(reverse(x)).toStrictEqual(Float64Array.of(2, 1));
    expect(() => reverse('12')).toThrow('must be an ArrayLike of numbers, but is of type String');
    expect(() => reverse([1, '2'])).toThrow('at [1] must be a number, but is of type String');
    expect(() => reverse(BigInt64Array.of(1n))).toThrow('at [0] must be a number, but is of type BigInt');
  });

  test('a BQNValue crosses as it would with no signature', () => {
    const name = typed('(n: number, x: BQNValue) => BQNValue', '{𝕨⥊𝕩.name}');
    expect(name(3, { name: 'ab' })).toBe('aba');
  });

  test('BigInts cross only where a double holds them', () => {
    const sums = typed('(x: BigInt64Array) => BigUint64Array', '+`');
    expect(sums(BigInt64Array.of(2n ** 60n, -(2n ** 59n)))).toStrictEqual(BigUint64Array.of(2n ** 60n, 2n ** 59n));
    expect(sums.into(new BigUint64Array(2), BigInt64Array.of(1n, 2n))).toStrictEqual(BigUint64Array.of(1n, 3n));
    expect(() => sums(BigInt64Array.of(0n, 2n ** 53n + 1n))).toThrow(
      new TypeError('F: the argument x at [1] must be a number that a double holds exactly, but is 9007199254740993'),
    );
    expect(() => sums(BigInt64Array.of(-1n))).toThrow(
      'at [0] must be an integer in the range of BigUint64Array, but is -1',
    );
    expect(() => typed('(x: number[]) => BigInt64Array', '⊢')([2 ** 63])).toThrow('in the range of BigInt64Array');
    expect(() => typed('(x: BigInt64Array) => number', '≠')(BigInt64Array.of(2n ** 63n - 1n))).toThrow(TypeError);
  });

  test('a tensor is an array of its rank', () => {
    const transpose = typed(`(m: ${MATRIX}) => ${MATRIX}`, '⍉');
    expect(transpose({ data: counting(6), shape: [2, 3] })).toStrictEqual({
      data: Float32Array.of(0, 3, 1, 4, 2, 5),
      shape: [3, 2],
    });
    expect(transpose({ data: counting(0), shape: [0, 3] })).toStrictEqual({ data: counting(0), shape: [3, 0] });
    const large = { data: counting(300 * 70), shape: [300, 70] };
    expect(transpose(transpose(large))).toStrictEqual(large);
    const sums = typed('(x: Tensor<BigInt64Array, 3>) => Tensor<Int16Array, 1>', '+˝∘⥊˘');
    expect(sums({ data: BigInt64Array.of(1n, 2n, 3n, 4n), dims: [2, 1, 2] })).toStrictEqual({
      data: Int16Array.of(3, 7),
      shape: [2],
    });
    const unit = typed('(x: Tensor<Int8Array, 0>) => Tensor<Int8Array, 0>', '100⊸×');
    expect(unit({ data: Int8Array.of(1), shape: [] })).toStrictEqual({ data: Int8Array.of(100), shape: [] });
    expect(() => unit({ data: Int8Array.of(2), shape: [] })).toThrow('at ["data"][0] must be an integer');
  });

  test.each([
    [
      { shape: [2, 2], stride: [1, 2], offset: 0 },
      [
        [0, 2],
        [1, 3],
      ],
    ],
    [
      { shape: [2, 2], stride: [2, 1], offset: 2 },
      [
        [2, 3],
        [4, 5],
      ],
    ],
    [
      { shape: [2, 2], strides: [-3, 2], offset: 3 },
      [
        [3, 5],
        [0, 2],
      ],
    ],
    [{ shape: [1, 3], stride: [9, 0], offset: 5 }, [[5, 5, 5]]],
    [{ shape: [1, 2], stride: [4, 1] }, [[0, 1]]],
    [{ dims: [1, 6] }, [[0, 1, 2, 3, 4, 5]]],
  ])('the tensor %j is read rightly', (layout, rows) => {
    expect(typed(`(m: ${MATRIX}) => number[][]`, '⊢')({ data: counting(6), ...layout })).toEqual(rows);
  });

  test.each([
    [{ shape: [2, 2] }, 'has 6 elements, but its shape [2, 2] needs 4'],
    [{ shape: [6] }, 'at ["shape"] must be 2 natural number(s), but is [6]'],
    [{ shape: [-2, -3] }, 'must be 2 natural number(s)'],
    [{}, 'at ["shape"] must be an Array, but is undefined'],
    [{ shape: [2, 3], data: [0, 1, 2, 3, 4, 5] }, 'at ["data"] must be of type Float32Array, but is of type Array'],
    [{ shape: [2, 2], stride: [5, 1] }, 'do not cover its shape'],
    [{ shape: [2, 2], stride: [-1, 1] }, 'do not cover its shape'],
    [{ shape: [2, 2], offset: 2 }, 'must have an integer stride for each axis'],
  ])('the tensor %j is refused', (layout, message) => {
    const call = () => typed(`(m: ${MATRIX}) => number`, '≠')({ data: counting(6), ...layout });
    expect(call).toThrow(TypeError);
    expect(call).toThrow(message);
  });

  test('an image is its three fields, and keeps its colour space', () => {
    const negative = typed('(image: ImageData) => ImageData', '{width‿height⇐𝕩 ⋄ data⇐255-𝕩.data}');
    const image = { data: Uint8ClampedArray.of(0, 1, 2, 3), width: 1, height: 1, colorSpace: 'display-p3' };
    const data = Uint8ClampedArray.of(255, 254, 253, 252);
    expect(negative(image)).toStrictEqual({ data, width: 1, height: 1 });
    expect(() => negative({ ...image, width: 2 })).toThrow('has 4 bytes, which is no image of 2 by 1 pixels');
    const ImageData = vi.fn(class {});
    vi.stubGlobal('ImageData', ImageData);
    expect(negative(image)).toBeInstanceOf(ImageData);
    expect(ImageData.mock.calls).toEqual([[data, 1, 1, { colorSpace: 'display-p3' }]]);
  });
});
