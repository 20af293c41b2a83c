import { describe, expect, test } from 'vitest';
import { list } from '../../../runtime/arrays/elements.ts';
import { exportFunction, exportValue, linkObjects } from '../../../runtime/boundary/index.ts';
import { foreignErrors } from '../../../runtime/values/errors.ts';
import { modifier2 } from '../../../runtime/values/functions.ts';
import { namespace } from '../../../runtime/values/namespaces.ts';
import { drop } from '../../../runtime/primitives/index.ts';
import { BQNError } from '../../../runtime/index.ts';
import { heap } from '../../../runtime/memory/heap.ts';
import { keep, kept } from '../../../runtime/memory/lifetimes.ts';

linkObjects();

const minus = (x, w = 0) => w - x;
const long = () => new Float64Array(5000).fill(0.5);

test('functions are called in reading order, and modifiers with their operands', () => {
  const f = exportValue(() => minus, {});
  expect([f(3), f(10, 3), f(0)]).toEqual([-3, 7, 0]);
  const atop = exportValue(() => modifier2((f, g, x, w) => f(g(x, w))), {});
  expect(atop(f, (w, x) => w / x)(6, 3)).toBe(-2);
  expect(() => atop(f)).toThrow('called as (f, g), but was given 1');
});

test('a wrong count or a wrong argument is a TypeError', () => {
  const f = exportValue(() => minus, {});
  expect(() => [1].map(f)).toThrow(
    new TypeError('This BQN function is called as F(x) or F(w, x), but was given 3 argument(s)'),
  );
  expect(() => f(undefined, 1)).toThrow('The argument w is undefined');
  expect(() => exportFunction(['a', 'b'], minus, {})(1, [null])).toThrow('The argument b at [0] is null');
  expect(() => exportFunction(['g'], (g) => g(1), {})(() => null)).toThrow('g has a function whose result is null');
});

test.each([0, 1, 2, 3, 4, 7])('%i parameters arrive in order', (count) => {
  const params = [...'abcdefg'].slice(0, count);
  const f = exportFunction(params, (...values) => list(values.slice(0, count)), {});
  for (let odd = -1; odd < count; odd++) {
    const args = params.map((name, i) => (i === odd ? name : i));
    expect(f(...args).toJS()).toEqual(args);
  }
  expect(() => f(...params, 0)).toThrow(`given ${count + 1}`);
});

test('functions keep their identity', () => {
  const same = exportFunction(['a', 'b'], (a, b) => +(a === b), {});
  expect(same(Math.abs, Math.abs)).toBe(1);
  expect(exportFunction(['a'], (a) => a, {})(Math.abs)).toBe(Math.abs);
});

test('a namespace shows the present value of a field', () => {
  let count = 0;
  const fields = { bump: () => ++count };
  Object.defineProperty(fields, 'count', { get: () => count });
  const counter = exportValue(() => namespace(fields, ['Bump', 'count']), {});
  counter.Bump(0);
  expect(counter.count).toBe(1);
});

test('each entry sets its own SIMD, and puts back the outer one', () => {
  const inner = exportValue(() => () => +heap.simd, { simd: false });
  const outer = exportValue(() => (f) => list([f(0), +heap.simd]), { simd: true });
  expect(outer((x) => inner(x)).toJS()).toEqual([0, 1]);
  expect(() => outer(() => null)).toThrow(TypeError);
  expect(heap.simd).toBe(false);
});

test("a stack overflow is a BQNError, and a callback's error passes unchanged", () => {
  const endless = (x) => 1 + endless(x);
  expect(() => exportValue(() => endless, {})(0)).toThrow(BQNError);
  const mine = new RangeError('mine');
  const callback = () => {
    throw mine;
  };
  expect(() => exportFunction(['f'], (f) => f(0), {})(callback)).toThrow(mine);
  expect(foreignErrors.has(mine)).toBe(true);
});

describe('typed arrays', () => {
  const shares = (data) => (a) => +(a.data.block.views.buffer === data.buffer);

  test.each([Int8Array, Int16Array, Int32Array, Float64Array])('of %o are read in place if they are long', (Type) => {
    const data = new Type(40_000);
    const f = exportFunction(['a'], shares(data), {});
    expect([f(data), f(data.subarray(3)), f(data.subarray(0, 50))]).toEqual([1, 1, 0]);
  });

  test.each([Uint8Array, Uint16Array, Float32Array])('of %o are copied', (Type) => {
    const data = new Type(40_000).fill(2);
    expect(exportFunction(['a'], shares(data), {})(data)).toBe(0);
  });

  test('are no longer read in place once JavaScript has run', () => {
    const data = long();
    const f = exportFunction(['a', 'f'], (a, f) => list([shares(data)(a), f(0), shares(data)(a)]), {});
    expect(f(data, Math.abs).toJS()).toEqual([1, 0, 0]);
  });

  test.each([
    ['itself', (a) => a, (result) => result],
    ['a part, nested', (a) => list([list([drop(50, a)])]), (r) => r.data[0].data[0]],
    ['in a closure', (a) => (keep(a), list([() => a])), (result) => result.data[0](0)],
    ['in a namespace', (a) => namespace({ a: kept(a) }, ['a']), (result) => result.a],
  ])('are not shared with a result that is %s', (_, run, read) => {
    const data = long();
    const result = exportFunction(['a'], run, {})(data);
    data.fill(9);
    expect(new Set(read(result).data)).toEqual(new Set([0.5]));
  });

  test('a result with very many paths through it is released at once', () => {
    const doubled = (a) => Array.from({ length: 1e5 }).reduce((x) => list([x, x]), a);
    expect(exportFunction(['a'], doubled, {})(long()).shape).toEqual([2]);
  });
});
