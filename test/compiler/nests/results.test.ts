// What loop nests give, and how they fail.
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { analyze } from '../../../compiler/pipeline.ts';
import otherTasks from '../../bench/other-tasks.js';
import tasks from '../../bench/tasks.js';
import { exporter, typedSource } from '../signatures/support.ts';

const general = exporter({ optimize: false });

function nest(type: string, code: string) {
  expect([...analyze(typedSource(type, code), {}).nests.refused]).toEqual([]);
  return exporter()(type, code);
}

test.each(Object.entries({ ...tasks, ...otherTasks }))('the task %s is exact', (_, { type, bqn, args }) => {
  const [found, wanted] = [nest(type, bqn), general(type, bqn)];
  for (const given of [64, 2500].map(args)) expect(found(...given)).toEqual(wanted(...given));
});

const long = 'a𝕩é '.repeat(2000);

test.each([
  ['(s: string) => number', '≠', ['a𝕩b'], 3],
  ['(s: string) => string', '⌽', ['a𝕩b'], 'b𝕩a'],
  ['(s: string) => string', '⊢', [long], long],
  ['(s: string) => number', "+´=⟜'i'", [long], 0],
  ['(x: Float64Array) => number', '⌈´', [Float64Array.of(1, NaN, 2)], NaN],
  ['(x: Float64Array) => number', '⌊´', [Float64Array.of()], Infinity],
  ['(x: Float64Array) => number', '÷∘-∘⊑', [Float64Array.of(0)], Infinity],
  ['(x: number[]) => number[]', '≢{+`𝕩}˘∘(∘‿2⊸⥊)', [[]], [0]],
  ['(x: number[]) => number[]', '≢+`˘∘(∘‿2⊸⥊)', [[]], [0, 2]],
  ['(x: number[]) => number[]', '{𝕊: ≢><˘∘‿2⥊⟨⟩}', [[]], [0, 2]],
  ['(x: number[]) => number[]', '{𝕊: ∾<˘∘‿2⥊⟨⟩}', [[]], []],
  ['(x: number[]) => number[]', '{≢⊏⊸»⎉1 𝕩×⌜𝕩}', [[]], [0]],
  ['(x: Uint8Array) => number', '{+´(⌈´-⌊´)¨¯1↓↓𝕩}', [Uint8Array.from({ length: 200 }, (_, i) => i)], 19900],
  ['(n: number, x: Int8Array) => number', '{𝕊x: 0; n𝕊x: {𝕩+⊑x⍋x}⍟n 5}', [0, Int8Array.of(2, 1)], 5],
])('%s %s', (type, code, args, wanted) => {
  expect(nest(type, code)(...args)).toEqual(wanted);
  expect(general(type, code)(...args)).toEqual(wanted);
});

describe('an error has the place of its primitive, and names the shapes or the index', () => {
  const type = '(a: Int32Array, b: Int32Array) => number';

  test.each([
    ['{+´𝕨+𝕩}', 9, '+: the shapes ⟨2⟩ and ⟨3⟩ do not agree'],
    ['{≠𝕩⊏𝕨}', 8, '⊏: the index 7'],
    ['{⊑∘‿2⥊𝕩}', 10, '⥊: '],
    ['{≠5↕𝕩}', 8, '↕: '],
    ['{≠𝕩⊑¨<𝕨}', 8, '⊑: the index 7'],
  ])('%s', (code, column, start) => {
    const errors = [nest(type, code), general(type, code)].map((f) => {
      try {
        return f(Int32Array.of(1, 2), Int32Array.of(0, 7, 1));
      } catch (error) {
        return error;
      }
    });
    expect(errors[0]).toMatchObject({ name: 'BQNError', line: 2, column, message: errors[1].message });
    expect(errors[0].message).toContain(start);
  });
});

test('a rolling mean over a million numbers stores no windows', () => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => i);
  const means = nest('(k: number, x: Float64Array) => Float64Array', '{(+´˘𝕨↕𝕩)÷𝕨}')(500, x);
  expect([means.length, means[0], means.at(-1)]).toEqual([999_501, 249.5, 999_749.5]);
});

test('a nest and the runtime share a module', () => {
  const source = `n⇐0 ⋄ Count⇐{n+↩1 ⋄ 𝕏 1‿2}\n${typedSource('(x: number[]) => number', '+´')}`;
  const { F, Count } = evaluate(source);
  expect([F([1, 2, 3]), Count(F)]).toEqual([6, 3]);
});

test.each(["3↑1↓𝕩‿'a'", '3↑1↑"a"∾𝕩', "»1↓𝕩‿'a'‿'b'"])('%s pads characters that have no fill with 0', (code) => {
  expect(() => exporter()('(x: number) => string', `{${code}}`)(1)).toThrow(/must be a list of characters/);
});

test('a result that is too long for an Array is an error', () => {
  for (const make of [nest, general])
    expect(() => make('(n: number) => number[]', '{𝕩⥊1}')(2e8)).toThrow(/Out of memory/);
});

test.each([
  ['(x: Float64Array) => Int8Array', '{0{!𝕩<1e9⋄𝕨-𝕩}´𝕩⋄𝕩}', 'at [1]'],
  ['(x: Float64Array) => [Int8Array, number]', '{𝕩‿(+´𝕩)}', 'at [0][1]'],
  ['(x: Float64Array) => [Int8Array, Int8Array]', '{𝕩‿(200+𝕩)}', 'at [0][1]'],
  ['(x: Float64Array) => Int8Array', "{0=≠𝕩?𝕩;⟨1⊑𝕩,'a'⟩}", 'at [1] must be a number'],
])('%s %s names the element of its result that the general path does', (type, code, place) => {
  for (const make of [general, nest]) expect(() => make(type, code)(Float64Array.of(1, 300, 2, 400))).toThrow(place);
});

test('a loop before a fork leaves alone a count that one side goes on from', () => {
  const step = '{𝕊v‿d:m←d=5⋄∨´m?m>↩»∨`m⋄r←»m⋄v+↩«m×v⋄v+↩»r×v⋄(¬r)⊸/¨⟨v×¬m,d-m⟩;𝕩}';
  const [type, code] = ['(v: number[], d: number[]) => number[][]', `{{𝕊v‿d:∨´v>9?⌽¨𝕩;𝕩}⍟(𝕨‿𝕩⊸≡)${step}𝕨‿𝕩}`];
  expect(nest(type, code)([11, 9, 5], [5, 5, 5])).toEqual([
    [0, 14],
    [4, 5],
  ]);
});

test.each([
  ['(x: Float64Array) => Float64Array', '{⥊1⊸↓⌾(⌽˘) ∘‿2⥊𝕩}', [[1, 2, 3, 4]], [3, 4]],
  ['(x: Float64Array) => Float64Array', '1⊸↓⌾(⟨⟩⊸/)', [[1, 2]], [2]],
  ['(w: Float64Array, x: Float64Array) => Float64Array', '{1⊸↓⌾(𝕨⊸/)𝕩}', [[], [1, 2]], [2]],
])('Under may change the shape where the right operand has an inverse: %s %s', (type, code, args, wanted) => {
  for (const make of [exporter(), general])
    expect([...make(type, code)(...args.map((list) => Float64Array.from(list)))]).toEqual(wanted);
});

test('Under an empty mask of an empty list must keep the shape', () => {
  for (const make of [nest, general]) {
    const f = make('(w: Float64Array, x: Float64Array) => Float64Array', '{𝕨˙⌾((𝕩>0)⊸/)𝕩}');
    expect(() => f(Float64Array.of(7), Float64Array.of())).toThrow('must keep the shape ⟨0⟩');
  }
});
