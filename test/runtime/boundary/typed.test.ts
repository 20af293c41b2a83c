// Values that cross by a signature.
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { array, BQNArray, BQNError, evaluate } from '../../../compiler/index.ts';
import { exporter } from '../../compiler/signatures/support.ts';
import { MODES } from '../../support/bqn.ts';

const ROUNDING = [Uint8ClampedArray, Float32Array, Float64Array];
const INTEGERS = [
  [Int8Array, -128, 127],
  [Uint8Array, 0, 255],
  [Int16Array, -32768, 32767],
  [Uint16Array, 0, 65535],
  [Int32Array, -(2 ** 31), 2 ** 31 - 1],
  [Uint32Array, 0, 2 ** 32 - 1],
] as const;
const TYPED = [...ROUNDING, ...INTEGERS.map(([Type]) => Type)];

describe.each(MODES)('with %o', (mode) => {
  const typed = exporter(mode);

  test('one parameter is 𝕩, two are 𝕨 and 𝕩, and more are a list', () => {
    for (let count = 0; count < 9; count++) {
      const args = Array.from({ length: count }, (_, i) => i + 1);
      const params = args.map((i) => `p${i}: number`).join(', ');
      const shown = typed(`(${params}) => string`, '{𝕊𝕩: •Repr 𝕩; •Repr 𝕨‿0‿𝕩}')(...args);
      expect(shown).toBe(['@', '1', '1‿0‿2'][count] ?? args.join('‿'));
      const digits = typed(
        `(${params}) => number`,
        ['{𝕊: 0}', '⊢', '{𝕩+10×𝕨}'][count] ??
          `{${args.map((i) => `n${i}`).join('‿')}: ${args.map((i) => `(n${i}×${10 ** (count - i)})`).join('+')}}`,
      );
      expect([digits(...args), digits.length, digits.name]).toEqual([Number(args.join('')), count, 'F']);
    }
  });

  test('extra arguments are ignored, as the type says', () => {
    expect([1, 2].map(typed('(x: number) => number', '-'))).toEqual([-1, -2]);
  });

  test.each([
    ['number', '0×¯1', 0],
    ['boolean', '2>1', true],
    ['string', '"a𝕩"', 'a𝕩'],
    ['string', '⊑"ab"', 'a'],
    ['string', '⟨⟩', ''],
    ['string', '@+55357‿56832', '😀'],
    ['number[]', '↕40', [...Array(40).keys()]],
    ['Array<number>', '""', []],
    ['readonly boolean[]', '1‿0', [true, false]],
    [
      'number[][]',
      '2‿2⥊↕4',
      [
        [0, 1],
        [2, 3],
      ],
    ],
    ['string[]', '2‿2⥊"abcd"', ['ab', 'cd']],
    ['Int8Array[]', '⊔9|↕27', Array.from({ length: 9 }, (_, i) => Int8Array.of(i, i + 9, i + 18))],
    ['[n: number, string, []]', '⟨1, "a", ⟨⟩⟩', [1, 'a', []]],
    [
      '{ maxLen: number; "a b"?: string, in: { x: boolean }[] }',
      '{max_len⇐3 ⋄ in⇐⟨{x⇐0}⟩ ⋄ other⇐1}',
      { maxLen: 3, in: [{ x: false }] },
    ],
    ['{ __proto__: number[] }', '{proto⇐⟨1⟩}', JSON.parse('{"__proto__": [1]}')],
  ])('%s is the result or the data of %s', (type, code, wanted) => {
    expect(typed(`() => ${type}`, `{𝕊: ${code}}`)()).toStrictEqual(wanted);
    expect(typed(type, code, 'data')).toStrictEqual(wanted);
    expect(typed(`(x: ${type}) => ${type}`, '⊢')(wanted)).toStrictEqual(wanted);
  });

  test('void is undefined', () => {
    expect(typed('(x: number) => void', '↕')(3)).toBeUndefined();
  });

  test('a BQNArray keeps its shape, and is never a string', () => {
    const turned = typed('(x: BQNArray<number>) => BQNArray<number>', '⍉')(array([1, 2], [1, 2]));
    expect([turned instanceof BQNArray, turned.shape]).toEqual([true, [2, 1]]);
    expect(typed('(x: string) => BQNArray', '⌽')('ab').data.map(String)).toEqual(['b', 'a']);
  });

  test.each(TYPED)('%o gives back what it holds, and rounds if that is its purpose', (Type) => {
    const name = Type.name;
    const odd = [-129.5, -1, 0.1, 0.5, 1.5, 2.5, 255.5, 300, 2 ** 31, 2 ** 32 + 5, 1e40, NaN, -Infinity];
    for (const length of [0, 5, 100, 20_000]) {
      const numbers = Float64Array.from({ length }, (_, i) => odd[i % odd.length]);
      const stored = Type.from(numbers);
      // The first is arithmetic alone, which goes block by block.
      for (const code of ['{𝕩×1}', '⌽⌽']) {
        const given = ROUNDING.includes(Type) ? numbers : Float64Array.from(stored);
        expect(typed(`(x: Float64Array) => ${name}`, code)(given)).toStrictEqual(stored);
        expect(typed(`(x: ${name}) => Float64Array`, code)(stored)).toStrictEqual(Float64Array.from(stored));
      }
      expect(typed(`(x: ${name}) => ${name}`, '{0×𝕩>0}')(stored)).toStrictEqual(new Type(length));
    }
  });

  test.each(INTEGERS)('%o takes the integers from %i to %i, and no other number', (Type, min, max) => {
    for (const From of [Int8Array, Int16Array, Int32Array, Float64Array])
      for (const code of ['{𝕩×1}', '⌽⌽']) {
        const convert = typed(`(x: ${From.name}) => ${Type.name}`, code);
        for (const length of [3, 100, 20_000])
          for (const number of [min, max, -0, min - 1, max + 1, 0.5, NaN, Infinity]) {
            const numbers = new From(length).fill(2).fill(number, -2);
            if (!Object.is(numbers.at(-1), number)) continue;
            const message = `F: the result at [${length - 2}] must be an integer in the range of ${Type.name}, but is ${number}`;
            if (Number.isInteger(number) && number >= min && number <= max)
              expect(Buffer.from(convert(numbers).buffer).equals(Buffer.from(Type.from(numbers).buffer))).toBe(true);
            else expect(() => convert(numbers)).toThrow(new TypeError(message));
          }
      }
  });

  test.each([
    ['(x: Int32Array) => Int32Array', '×˜', [Int32Array.of(1, 50_000)], 'F: the result at [1]'],
    ['() => { a: Int32Array[] }', '{𝕊: {a⇐⟨⟨⟩, ⟨2.5e9⟩⟩}}', [], 'F: the result at ["a"][1][0]'],
    ['(f: (x: Int32Array) => void) => void', '{𝕏 ⟨2.5e9⟩}', [() => {}], 'F: the argument f: the argument x at [0]'],
  ])('%s of %s names the integer that is too large', (type, code, args, place) => {
    expect(() => typed(type, code)(...args)).toThrow(
      new TypeError(`${place} must be an integer in the range of Int32Array, but is 2500000000`),
    );
  });

  test.each([3, 100, 8192, 8193, 30_001])('%i samples stay a Float32Array', (length) => {
    const clip = typed('(samples: Float32Array, gain: number, limit: number) => Float32Array', '{s‿g‿l: l⌊s×g}');
    const samples = Float32Array.from({ length: length + 1 }, (_, i) => Math.sin(i)).subarray(1);
    const before = samples.slice();
    expect(clip(samples, 1.7, 0.9)).toStrictEqual(samples.map((s) => Math.min(0.9, s * 1.7)));
    expect(clip(new Float32Array(length), -1, 1)).toStrictEqual(new Float32Array(length));
    expect(samples).toStrictEqual(before);
  });

  test('typed arrays that do not agree fail as they would with no signature', () => {
    const add = typed('(a: Float32Array, b: Float32Array) => Float32Array', '+');
    expect(() => add(new Float32Array(20_000), new Float32Array(20_001))).toThrow(/20000.*20001/);
    expect(() => add(new Float32Array(20_000), new Float64Array(20_000))).toThrow('b must be of type Float32Array');
  });

  test('values of another realm, subclasses and instances fit', () => {
    expect(typed('(x: Int32Array) => number', '+´')(runInNewContext('Int32Array.of(1, 2)'))).toBe(3);
    expect(typed('(x: Uint8Array) => number', '+´')(Buffer.from([200, 100]))).toBe(300);
    expect(typed('(x: { size: number }) => number', '{𝕩.size}')(new Set([7]))).toBe(1);
  });

  test('nothing is shared with an argument or a result', () => {
    const swap = typed('(x: { data: Float64Array }) => Float64Array', '{s←↕0 ⋄ {old←s ⋄ s↩𝕩.data ⋄ old}}', 'f');
    const data = new Float64Array(9000).fill(0.5);
    swap({ data });
    data.fill(1);
    expect(swap({ data })).toStrictEqual(new Float64Array(9000).fill(0.5));
    expect(typed('(x: Float64Array) => Float64Array', '⊢')(data).buffer).not.toBe(data.buffer);
  });

  test('callbacks get and give their types', () => {
    const seen = [];
    const record = (...args) => seen.push(args);
    typed('(f: (x: number[]) => void) => void', '{𝕏 ↕2}')(record);
    typed('(f: (w: string, x: boolean) => number) => void', '{"a" 𝕏 1}')(record);
    typed('(f: (a: number, b: Int8Array, c: string) => number) => void', '{𝕏 ⟨1, ↕1, "c"⟩}')(record);
    typed('(on: { done(): void }) => void', '{𝕩.Done 0}')({ done: record });
    expect(seen).toStrictEqual([[[0, 1]], ['a', true], [1, Int8Array.of(0), 'c'], []]);
    expect(typed('(f: () => void) => boolean', '{@≡𝕏@}')(() => 5)).toBe(true);
  });

  test('a method is called on its object', () => {
    const map = new Map();
    typed('(map: { set(key: string, value: number): void }) => void', '{"a" 𝕩.Set 1}')(map);
    expect([...map]).toEqual([['a', 1]]);
  });

  test('functions and modifiers come out with their types', () => {
    const scale = typed('(k: number) => (a: number, b: number, c: number) => number[]', '{𝕩⊸×}')(2);
    expect(scale(1, 2, 3)).toStrictEqual([2, 4, 6]);
    const twice = typed('(f: (x: number) => number) => (x: number) => number', '{𝔽𝔽𝕩}', '_twice');
    expect(twice((x) => x + 3)(1)).toBe(7);
  });

  test.each([
    ['(x: number) => number', '⊢', [], 'F: the argument x must be a number, but is undefined'],
    ['(a: number, b: number) => number', '+', [1, '2'], 'F: the argument b must be a number, but is of type String'],
    ['(x: boolean) => number', '⊢', [1], 'F: the argument x must be a boolean, but is of type Number'],
    ['(x: string) => number', '≠', [null], 'F: the argument x must be a string, but is null'],
    ['(xs: number[]) => number', '≠', [new Map()], 'F: the argument xs must be an Array, but is of type Map'],
    [
      '(xs: number[][]) => number',
      '≠',
      [[[], [1, true]]],
      'F: the argument xs at [1][1] must be a number, but is of type Boolean',
    ],
    ['(x: Float32Array) => number', '≠', [[1]], 'F: the argument x must be of type Float32Array, but is of type Array'],
    ['(x: [number, number]) => number', '≠', [[1]], 'F: the argument x must have length 2, but has length 1'],
    ['(x: { a: number }[]) => number', '≠', [[{}]], 'F: the argument x at [0]["a"] must be a number, but is undefined'],
    ['(x: BQNArray) => number', '≠', [[1]], 'F: the argument x must be a BQNArray, but is of type Array'],
    [
      '(x: BQNArray<number>) => number',
      '≠',
      [array('a')],
      'F: the argument x at [0] must be a number, but is a character',
    ],
    ['(f: () => number) => number', '{𝕏@}', [1], 'F: the argument f must be a function, but is of type Number'],
    [
      '(f: () => number) => number',
      '{𝕏@}',
      [() => {}],
      'F: the argument f: the result must be a number, but is undefined',
    ],
    [
      '(f: (x: string) => void) => void',
      '{𝕏 1}',
      [() => {}],
      'F: the argument f: the argument x must be a list of characters, but is the number 1',
    ],
    [
      '(f: (x: number) => void) => void',
      '{1 𝕏 1}',
      [() => {}],
      'F: the argument f has 1 parameter(s), but is called with a left argument',
    ],
    ['(x: number) => number', '↕', [2], 'F: the result must be a number, but is an array of shape ⟨2⟩'],
    ['(x: number) => boolean', '⊢', [2], 'F: the result must be 0 or 1, but is the number 2'],
    ['() => Int8Array', '2‿2⊸⥊∘1', [], 'F: the result must be a list of numbers, but is an array of shape 2‿2'],
    ['() => Int8Array', '{𝕊: 1‿@}', [], 'F: the result at [1] must be a number, but is a character'],
    ['() => [number]', '{𝕊: 1‿2}', [], 'F: the result must be a list of length 1, but is an array of shape ⟨2⟩'],
    ['() => { a: number }[]', '{𝕊: ⟨{b⇐1}⟩}', [], 'F: the result at [0] has no field "a"'],
    ['() => () => number', '{𝕊: 1}', [], 'F: the result must be a function, but is the number 1'],
  ])('%s of %s names what does not fit', (type, code, args, message) => {
    // Catch hides from the compiler that some of these can never hold.
    expect(() => typed(type, `⊢⎊0∘(${code})`)(...args)).toThrow(new TypeError(message));
  });

  test('data that does not fit fails as it is read', () => {
    expect(() => typed('string[]', '⊢⎊0 ⟨"a", 1⟩', 'names')).toThrow(
      new TypeError('names at [1] must be a list of characters, but is the number 1'),
    );
  });

  test('a failure in BQN has its place, also under a caller that catches', () => {
    const f = typed('(x: number) => number', '{𝕩?1;0}');
    let caught;
    const attempt = () => {
      try {
        f(2);
      } catch (error) {
        caught = error;
      }
    };
    evaluate('{𝕏⎊0 @}')(attempt);
    expect([caught instanceof BQNError, caught.line, caught.column]).toEqual([true, 2, 7]);
    expect(() => typed('(x: number) => number', '{1+𝕊𝕩}')(0)).toThrow('Stack overflow');
  });

  const source = `
    # @type {(x: number) => number}
    Twice ⇐ {2×𝕩}
    Plain ⇐ {Twice 𝕩}
    # @type {number[]}
    seen ⇐ ⟨⟩
    # @type {(x: number) => void}
    Add ⇐ {seen ∾↩ 𝕩}
    # @type {() => string}
    Now ⇐ "old"˙
    Change ⇐ {𝕊: Now ↩ "new"˙}`;

  test('BQN and the other exports use a function as if it had no signature', () => {
    expect(evaluate(source, mode).Plain([1, 2]).toJS()).toEqual([2, 4]);
  });

  test('the default export has the present values', () => {
    const all = evaluate(source, mode);
    all.Add(1);
    all.Add(2);
    all.Change(0);
    expect([all.seen, all.Now(), all.Twice === all.Twice]).toStrictEqual([[1, 2], 'new', true]);
    expect(Object.keys(all)).toEqual(['Twice', 'Plain', 'seen', 'Add', 'Now', 'Change']);
  });

  test('exports that go back to BQN keep their checks', () => {
    const all = evaluate(source, mode);
    expect(evaluate('{𝕩.Add 𝕩.Twice 4 ⋄ ⊑𝕩.seen}')(all)).toBe(8);
    expect(() => evaluate('{𝕩.Twice "a"}')(all)).toThrow('Twice: the argument x must be a number');
    const sum = typed('(a: number, b: Float32Array, c: number) => number', '{a‿b‿c: a+c×+´b}');
    expect(evaluate('{𝕏 ⟨1, 2‿3, 4⟩}')(sum)).toBe(21);
  });

  test("a program's one value can have a signature, with or without parameters", () => {
    expect(evaluate('# @type {(x: number) => number[]}\n↕', mode)(2)).toStrictEqual([0, 1]);
    expect(evaluate('b←a+1\n# @type {number[]}\n↕b', { ...mode, params: ['a'] })(1)).toStrictEqual([0, 1]);
  });
});
