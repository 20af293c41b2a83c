// Finding and reading signatures, and the warnings for those that cannot be used.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compile, evaluate } from '../../../compiler/index.ts';
import { typedSource } from './support.ts';

afterEach(() => void vi.restoreAllMocks());

const declared = (source: string) => compile(source, { dts: true }).dts;

describe('the declarations', () => {
  test.each([
    '(samples: Float32Array, gain: number, limit: number) => Float32Array',
    '(x: readonly (readonly [a: number, b: string])[]) => ReadonlyArray<boolean>',
    `(x: { readonly a?: number, 'b c': BQNArray<number>; f(): void }) => Uint8ClampedArray<ArrayBuffer>`,
    '(fs: ((é: Float16Array) => void)[],) => () => void',
  ])('say exactly %s', (type) => {
    const { dts, warnings } = compile(typedSource(type, '⊢'), { dts: true });
    expect(warnings).toEqual([]);
    const [, array] = /=> (\w+\d\w*Array)(<ArrayBuffer>)?$/.exec(type) ?? [];
    const declared = array ? `BQNInto<${type}, ${array}>` : type;
    expect(dts).toContain(`export declare const F: ${declared};`);
    expect(dts).toContain(`readonly F: ${declared};`);
  });

  test('have a signature of several lines on one, and the rest of its comment above', () => {
    const source = '# Before.\n# @type {(p: {\n#   x: number\n#   y: number }) =>\n#   number} After.\nF ⇐ ⊢';
    expect(declared(source)).toContain(
      '/**\n * Before.\n * After.\n */\nexport declare const F: (p: { x: number; y: number }) => number;',
    );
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

describe('a warning', () => {
  test.each([
    ['{(x: Date) => number}', 'Date', 'Date is not one of the types that it can name'],
    ['{(x: Float32array) => number}', 'Float32array', 'Did you mean Float32Array?'],
    ['{(x: BigInt64Array) => number}', 'BigInt64Array', 'BigInt64Array is not one of the types'],
    ['{(x: number | string) => number}', '|', 'it cannot have a union'],
    ['{(x?: number) => number}', '?', 'it cannot have an optional parameter'],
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
  ])('%# is at its place, and the export is as if it had no signature', (type, culprit, message) => {
    const comment = `  # @type ${type}\n`;
    const source = `a ⇐ 1\n${comment}F ⇐ -`;
    const { warnings, code } = compile(source, { filename: 'm.bqn' });
    const column = comment.indexOf(culprit) + 1;
    expect(warnings).toEqual([{ file: 'm.bqn', line: 2, column, message: expect.stringContaining(message) }]);
    expect(warnings[0].message).toMatch(/^The signature of F is ignored: /);
    expect(code).toBe(compile('a ⇐ 1\n\nF ⇐ -', { filename: 'm.bqn' }).code);
  });

  test.each([
    ['# @type {number}\n\na ⇐ 1', 1, 'it is not just above an export'],
    ['a ⇐ {\n# @type {number}\nb ⇐ 1}', 2, 'it is not just above an export'],
    ['# @type {number}\n# @type {string}\na ⇐ 1', 2, 'the export has one already'],
  ])('tells of the unused signature in %j', (source, line, message) => {
    expect(compile(source).warnings).toMatchObject([{ line, column: 3, message: expect.stringContaining(message) }]);
  });

  test('goes to the console under evaluate', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    expect(evaluate(typedSource('Map', '-')).F(3, 1)).toBe(2);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^<input>:1:10: The signature of F is ignored: Map /)]]);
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
