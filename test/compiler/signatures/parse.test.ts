// Finding and reading signatures, and the errors for those that cannot be used.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BQNError, compile, evaluate } from '../../../compiler/index.ts';
import { typedSource } from './support.ts';

afterEach(() => void vi.restoreAllMocks());

const declared = (source: string) => compile(source, { dts: true }).dts;

function faultIn(source: string, optimize = true): BQNError {
  try {
    compile(source, { filename: 'm.bqn', optimize });
  } catch (error) {
    if (error instanceof BQNError) return error;
  }
  throw new Error('There is no fault');
}

describe('the declarations', () => {
  test.each([
    '(samples: Float32Array, gain: number, limit: number) => Float32Array',
    '(x: readonly (readonly [a: number, b: string])[]) => ReadonlyArray<boolean>',
    `(x: { readonly a?: number, 'b c': BQNArray<number>; f(): void }) => Uint8ClampedArray<ArrayBuffer>`,
    '(fs: ((é: Float16Array) => void)[],) => () => void',
    `(x: ArrayLike<number> | "a" | -1.5, image?: ImageData | undefined) => Tensor<BigInt64Array, 3> | BQNValue`,
  ])('say exactly %s', (type) => {
    const { dts, warnings } = compile(typedSource(type, '⊢⎊0'), { dts: true });
    expect(warnings).toEqual([]);
    const [, array] = /=> (\w+\d\w*Array)(<ArrayBuffer>)?$/.exec(type) ?? [];
    const declared = array ? `BQNInto<${type}, ${array}>` : type;
    expect(dts).toContain(`export declare const F: ${declared};`);
    expect(dts).toContain(`readonly F: ${declared};`);
  });

  test('have a signature of several lines on one, and the rest of its comment above', () => {
    const source = '# Before.\n# @type {(p: {\n#   x: number\n#   y: number }) =>\n#   number} After.\nF ⇐ {𝕩.x}';
    expect(declared(source)).toContain(
      '/**\n * Before.\n * After.\n */\nexport declare const F: (p: { x: number; y: number }) => number;',
    );
  });

  test('export each typedef, and keep its name', () => {
    const dts = declared(
      '# A place.\n# @typedef {{ x: Unit\n# y: Unit }} Point\n\n# @typedef {number} Unit\n# Far.\n# @type {(p: Point) => Unit}\nF ⇐ {𝕩.x}',
    );
    expect(dts).toContain('/** A place. */\nexport type Point = { x: Unit; y: Unit };');
    expect(dts).toContain('/** Far. */\nexport declare const F: (p: Point) => Unit;');
  });

  test('take a signature from the definition or from a list of exports', () => {
    const dts = declared('⟨a\n  # @type {boolean}\n  b⟩⇐\n# @type {Int8Array}\na ← ↕2 ⋄ b ← 1');
    expect(dts).toContain('export declare const a: Int8Array;');
    expect(dts).toContain('export declare const b: boolean;');
  });

  test('take none from a string, or from the end of a line', () => {
    const { dts, warnings } = compile('s ← "\n# @type {boolean}"\na ⇐ 1 # @type {string}\nb ⇐ 1', { dts: true });
    expect([warnings, dts?.match(/const [ab]: \w+/g)]).toEqual([[], ['const a: number', 'const b: number']]);
  });
});

describe('an error', () => {
  test.each([
    ['{(x: Date) => number}', 'Date', 'Date is not one of the types that it can name'],
    ['{(x: Float32array) => number}', 'Float32array', 'Did you mean Float32Array?'],
    ['{(x: A & B) => number}', 'A', 'A is not one of the types'],
    ['{(x: number & string) => number}', '&', 'it cannot have an intersection'],
    ['{(x?: number, y: number) => number}', 'y:', 'y follows an optional parameter'],
    ['{(x: [number?]) => number}', '?', 'it cannot have an optional element'],
    ['{(x: number) => undefined}', 'undefined', 'only a parameter or a property can be undefined'],
    ['{(x: Tensor<number, 2>) => number}', 'number', 'it needs a typed array'],
    ['{(x: Tensor<Int8Array, 1.5>) => number}', '1.5', 'it needs a rank'],
    ['{(x: ArrayLike<string>) => number}', 'string', 'it needs "number"'],
    ['{(x: { a?: number } | { b?: number }) => number}', '{ a', 'cannot be told apart'],
    ['{(x: (() => void) | ((y: number) => void)) => number}', '(()', 'cannot be told apart'],
    ['{(...x: number[]) => number}', '...', 'it cannot have a rest parameter'],
    ['{(x: BQNArray<string>) => number}', '<', 'it cannot have these type arguments'],
    ['{(x) => number}', 'x', 'x is not one of the types'],
    ['{(x: void) => number}', 'void', "only a function's result can be void"],
    ['{(x: number, x: string) => number}', 'x: s', 'it has the name "x" twice'],
    ['{(x: { aB: number; a_b: number }) => number}', 'a_b', 'it has the name "a_b" twice'],
    ['{(class: number) => number}', 'class', "it needs a parameter's name"],
    ['{(x: readonly number) => number}', 'readonly', 'only an Array or a tuple can be readonly'],
    ['{(x: number) -> number}', '-', 'it needs "=>", but has "-"'],
    ['{number; export const injected: 1}', ';', 'it needs "}", but has ";"'],
    ['{(x: number) => number', '\n', 'but has the end of the comment'],
    ['(x: number) => number', '(', 'it needs "{"'],
    [`{${'['.repeat(9000)}}`, `${'['.repeat(9000 - 64)}}`, 'it is nested more than 64 deep'],
  ])('%# is at its place', (type, culprit, message) => {
    const comment = `  # @type ${type}\n`;
    const error = faultIn(`a ⇐ 1\n${comment}F ⇐ -`);
    expect(error).toMatchObject({ file: 'm.bqn', line: 2, column: comment.indexOf(culprit) + 1 });
    expect(error.message).toMatch(/^The signature of F cannot be read: /);
    expect(error.message).toContain(message);
  });

  test.each([
    ['# @type {number}\n# @type {string}\na ⇐ 1', '2:3', 'the export has one already'],
    ['# @typedef {Date} Day\n1', '1:13', 'The type Day cannot be read: Date is not'],
    ['# @typedef {{ next: B }} A\n# @typedef {A[]} B\n1', '2:13', 'A contains itself'],
    ['# @typedef {number} Tensor\n1', '1:21', 'the name Tensor is taken'],
    ['# @typedef {number} N\n# @typedef {string} N\n1', '2:21', 'the name N is taken'],
    ['# @typedef {number}\n1', '1:20', 'it needs a name'],
    ['# @typedef {number} Gain\n# @type {gain}\na ⇐ 1', '2:10', 'Did you mean Gain?'],
  ])('is found in %j', (source, at, message) => {
    const { line, column, message: found } = faultIn(source);
    expect([`${line}:${column}`, found]).toEqual([at, expect.stringContaining(message)]);
  });

  test.each([
    ['(a: number, b: number) => number', '{𝕊x: x}', 'two parameters are 𝕨 and 𝕩, but the function takes no 𝕨'],
    ['(a: number, b: number) => number', '{a‿b: •Show a+b}', 'the function takes no 𝕨'],
    ['(a: number) => number', '{a𝕊b: a+b}', 'a call with 1 parameter gives only 𝕩, but the function needs 𝕨'],
    ['(a: number, b?: number) => boolean', '≤', 'the function needs 𝕨'],
    ['(a: number, b: number, c: number) => number', '{a‿b: a+b}', 'no body of the function takes such arguments'],
    ['(a: number[]) => number', '⌽', 'the result must be a number, but is a list'],
    ['(a: number[]) => Tensor<Int8Array, 2>', '⌽', 'the result must be an array of rank 2, but is a list'],
    ['(a: number) => { low: string }', '{low⇐𝕩}', 'the result at low must be a list of characters, but is a number'],
    ['number', '-', 'the export is a function'],
  ])('tells that %s can never hold of %s', (type, code, message) => {
    for (const optimize of [true, false]) {
      const error = faultIn(typedSource(type, code), optimize);
      expect(error).toMatchObject({ line: 1, column: 3, message: expect.stringContaining(message) });
      expect(error.message).toMatch(/^The signature of F can never hold: /);
    }
  });

  test.each([
    ['() => number', '1', 'the export is no function'],
    ['number', '"text"', 'the value must be a number, but is an array of shape ⟨4⟩'],
  ])('tells that %s is not the type of %s', (type, code, message) => {
    expect(faultIn(typedSource(type, code, 'a')).message).toContain(message);
  });

  test('is left to the call where the function only asserts, or only some arguments fail', () => {
    expect(evaluate(typedSource('() => number', '{𝕊: "to do"!0}')).F).toThrow('to do');
    expect(evaluate(typedSource('(x: number | number[]) => number', '⊢')).F(2)).toBe(2);
  });
});

describe('a warning', () => {
  test.each([
    ['(x: number[][]) => number[][]', '{⍉𝕩}', '2:6', '⍉ has no effect on a list'],
    ['(x: string[][]) => string[][]', '{⍉⌽𝕩}', '2:6', 'Tensor type, or merge it with >'],
    ['(x: number[][]) => number[]', '{+´¨⥊𝕩}', '2:9', '⥊ has no effect on a list'],
    ['(by: number, x: number) => number', '{2×𝕩}', '1:3', 'gives by as 𝕨, which the block never reads'],
  ])('is given for %s %s', (type, code, at, message) => {
    const found = compile(typedSource(type, code)).warnings.map(({ line, column, message }) => [
      `${line}:${column}`,
      message,
    ]);
    expect(found).toEqual([[at, expect.stringContaining(message)]]);
  });

  test.each([
    ['(x: number[][]) => number[][]', '{⍉>𝕩}'],
    ['(x: number[]) => number[]', '⥊'],
    ['(x: Tensor<Int8Array, 2>) => number[][]', '⍉'],
  ])('is not given for %s %s', (type, code) => expect(compile(typedSource(type, code)).warnings).toEqual([]));

  test.each([
    ['# @type {number}\n\na ⇐ 1', 1, 'it is not just above an export'],
    ['a ⇐ {\n# @type {number}\nb ⇐ 1}', 2, 'it is not just above an export'],
  ])('tells of the unused signature in %j', (source, line, message) => {
    expect(compile(source).warnings).toMatchObject([{ line, column: 3, message: expect.stringContaining(message) }]);
  });

  test('goes to the console under evaluate', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(evaluate('# @type {number}\n\nF ⇐ -').F(3, 1)).toBe(2);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^<input>:1:3: This signature is ignored: /)]]);
  });
});

test('names in a signature stay text, and hide nothing of the emitted code', () => {
  const key = '`${1}`</script>*/';
  const names = ['i', 'result', 'count', 'fused', '$at', 'Math', 'source', 'chain'];
  const type = `(${names.map((name) => `${name}: Int8Array`).join(', ')}) => { '${key}'?: number; sum: number[] }`;
  const source = typedSource(type, '{a‿b‿c‿d‿e‿f‿g‿h: sum⇐⌊a+b+c+d+e+f+g+h}');
  expect(evaluate(source).F(...names.map(() => Int8Array.of(1, 2)))).toStrictEqual({ sum: [8, 16] });
  expect(compile(source).code).not.toContain('</script>');
});
