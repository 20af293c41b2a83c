import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { fromJS, toJS } from '../../../runtime/boundary/index.ts';
import { fromString } from '../../../runtime/arrays/text.ts';
import { Kind } from '../../../runtime/values/types.ts';
import { array, BQNArray, BQNChar, char } from '../../../runtime/index.ts';
import { typedOf } from '../../support/storage.ts';

const out = (value) => toJS(value, {});
const through = (value) => out(fromJS(value, 'x'));

describe('there and back', () => {
  test('atoms', () => {
    expect([1.5, NaN, -Infinity, true, false, -0].map(through)).toEqual([1.5, NaN, -Infinity, 1, 0, 0]);
    expect(through(char('𝕩'))).toBeInstanceOf(BQNChar);
    expect(through(char(97)).codePoint).toBe(97);
    expect(JSON.stringify([char('a'), `${char(0x1d569)}`])).toBe('["a","𝕩"]');
  });

  test('any nesting of numbers and strings', () => {
    const number = fc.oneof(fc.integer(), fc.double()).map((x) => x + 0);
    const { nested } = fc.letrec((tie) => ({
      nested: fc.array(fc.oneof({ maxDepth: 2 }, number, fc.string({ unit: 'binary' }), tie('nested'))),
    }));
    const any = fc.oneof(nested, fc.array(number, { minLength: 30, maxLength: 40 }));
    fc.assert(
      fc.property(any, (value) => void expect(through(value).toJS()).toEqual(value)),
      { seed: 1 },
    );
  });

  test.each(['', 'abc', 'é'.repeat(100), '\x80\xff'.repeat(50), '𝕩y'.repeat(5000)])('string %#', (text) => {
    expect(through(text)).toBe(text);
  });

  test('a list with a surrogate stays an array', () => {
    const halves = through([char(0xd835), char(0xdd69)]);
    expect(halves.data.map((c) => c.codePoint)).toEqual([0xd835, 0xdd69]);
    expect(through('a\ud800')).toBeInstanceOf(BQNArray);
  });

  test('an empty list is a string only with a space fill', () => {
    expect(out(boxed([0], [], 'a'))).toBe('');
    expect(through([]).toJS()).toEqual([]);
    expect(out(boxed([0], [], fromString('ab'))).shape).toEqual([0]);
  });

  const types = [Uint8Array, Uint8ClampedArray, Int8Array, Uint16Array, Int16Array];
  test.each([...types, Uint32Array, Int32Array, Float32Array, Float64Array, Buffer])('typed array %#', (Type) => {
    for (const length of [0, 3, 100]) {
      const data = Type.from(Array.from({ length: length + 1 }, (_, i) => (i - 2) * 70001.5)).subarray(1);
      expect([...through(data).data]).toEqual([...data]);
    }
  });

  test('values from another realm', () => {
    const value = through(runInNewContext('({ a: [new Int32Array(40).fill(-7)] })'));
    expect(value.a.toJS()).toEqual([Array(40).fill(-7)]);
  });

  test('an object is a namespace with a getter for each field', () => {
    const value = through(JSON.parse('{"max_Len": 3, "constructor": "c", "__proto__": 1}'));
    expect(Object.entries(value)).toEqual([
      ['max_Len', 3],
      ['constructor', 'c'],
      ['__proto__', 1],
    ]);
    expect(inspect(through({ a: 1 }))).toBe('{ a: 1 }');
    expect(through(value)).toBe(value);
  });
});

describe('BQNArray', () => {
  const table = array([1, 2, 3, 4, 5, 6], [2, 3]);

  test('shape, data, length and cells', () => {
    expect([table.shape, table.length, [...table.data]]).toEqual([[2, 3], 2, [1, 2, 3, 4, 5, 6]]);
    expect([...table].map((row) => [...row])).toEqual(table.toJS());
    expect(JSON.stringify(table)).toBe('[[1,2,3],[4,5,6]]');
    expect(array('abcd', [2, 2]).toJS()).toEqual(['ab', 'cd']);
    expect(array([], [2, 0]).toJS()).toEqual([[], []]);
    expect([array([7], []).length, array([7], []).toJS()]).toEqual([1, 7]);
  });

  test('display', () => {
    expect(String(table)).toBe('┌─       \n╵ 1 2 3  \n  4 5 6  \n        ┘');
    expect(inspect(array([1, 'ab']))).toBe('⟨ 1 "ab" ⟩');
  });

  test('data is typed whenever all elements are numbers, and never has -0', () => {
    expect(out(boxed([2], [-0, 2])).data).toEqual(Float64Array.of(0, 2));
    expect(out(typedOf(Kind.F64, [1], [-0])).data).toEqual(Float64Array.of(0));
    expect(out(list([1, fromString('ab')])).data).toEqual([1, 'ab']);
  });

  test('nothing that JavaScript can write is shared', () => {
    const source = new Int32Array(100).fill(1000);
    const shape = [100];
    const value = array(source, shape);
    source[0] = value.data[1] = shape[0] = value.shape[0] = 5;
    expect(through(value).toJS()).toEqual(Array(100).fill(1000));
  });

  test('a result goes back in as the same value', () => {
    const value = list([1, list([2])]);
    expect(fromJS(out(value), 'x')).toBe(value);
  });

  test("another release's array is read by its public face", () => {
    const brand = Symbol.for('bqn2js.brand');
    const data = [1, { [brand]: 'char', codePoint: 97 }];
    const other = { [brand]: 'array', [Symbol.for('bqn2js.value.0')]: 'unknown', shape: [2, 1], data };
    expect(other instanceof BQNArray).toBe(true);
    expect(JSON.stringify(through(other))).toBe('[[1],"a"]');
    expect([null, 1, [], char(1)].some((value) => value instanceof BQNArray)).toBe(false);
  });
});

describe('refusals', () => {
  const cyclic = [1, []];
  cyclic[1].push(cyclic);
  let deep = [];
  for (let i = 0; i < 1e5; i++) deep = [deep];

  test.each([
    ['x is undefined, which has no BQN value', undefined],
    ['x at [1][1] is null', [1, [2, null]]],
    ['x at [0] is of type Map', [new Map()]],
    ['x at [0] is undefined', Array(2)],
    ['x is of type BigInt', 1n],
    ['x is of type Symbol', Symbol('s')],
    ['x is of type BigInt64Array', BigInt64Array.of(1n)],
    ['x is of type DataView', new DataView(new ArrayBuffer(1))],
    ['x at [1][0] contains itself', cyclic],
    ['x is nested more than 1000 deep', deep],
  ])('%s', (message, value) => {
    expect(() => fromJS(value, 'x')).toThrow(TypeError);
    expect(() => fromJS(value, 'x')).toThrow(message);
  });

  test('array and char', () => {
    expect(() => array([1, 2, 3], [2, 2])).toThrow('the shape [2, 2] needs 4 elements, not 3');
    for (const shape of [[-1, -1], [0.5, 2], 1, '1', null]) expect(() => array([1], shape)).toThrow('natural numbers');
    expect(() => array(3)).toThrow('must be an Array');
    for (const value of ['', 'ab', -1, 1.5, 0x110000, null]) expect(() => char(value)).toThrow(TypeError);
  });
});
