// Results in the hands of JavaScript's own functions and of common libraries.
import assert from 'node:assert';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { describe, expect, test } from 'vitest';
import { array, BQNArray, evaluate } from '../../../compiler/index.ts';

describe('a BQNArray', () => {
  test('is cloned and posted as its shape and data', () => {
    const table = evaluate('2‿2⥊0.5+↕4');
    const wanted = { shape: [2, 2], data: Float64Array.of(0.5, 1.5, 2.5, 3.5) };
    expect(structuredClone(table)).toStrictEqual(wanted);
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(table);
    const { shape, data } = receiveMessageOnPort(port2).message;
    port1.close();
    expect(array(data, shape).toJS()).toEqual(table.toJS());
    expect(structuredClone(evaluate('⟨"ab", ⟨0.5⟩⟩'))).toEqual({
      shape: [2],
      data: ['ab', { shape: [1], data: Float64Array.of(0.5) }],
    });
  });

  test.each(['1+↕3', '1+5000⥊↕9', '5000‿2⥊1'])('of %s is never copied as zeros or NaN', (source) => {
    const result = evaluate(source);
    const target = new Float32Array(result.length);
    for (const copy of [() => (target.set(result), target), () => Buffer.from(result), () => new Int8Array(result)]) {
      let outcome;
      try {
        outcome = [...copy()];
      } catch (error) {
        expect([error.name, error.message]).toEqual(['TypeError', expect.stringContaining('use its data')]);
        continue;
      }
      expect(outcome).toEqual([...result.data]);
    }
    expect(result + '').toBe(result.toString());
  });

  test.each([
    ['1‿2', '1‿3'],
    ['2‿3⥊1', '3‿2⥊1'],
    ['0‿2⥊1', '0‿3⥊1'],
    ['⟨1, ⟨2, "a"⟩⟩', '⟨1, ⟨2, "b"⟩⟩'],
  ])('of %s differs from that of %s', (a, b) => {
    expect(() => assert.deepEqual(evaluate(a), evaluate(b))).toThrow(assert.AssertionError);
    expect(evaluate(a)).not.toEqual(evaluate(b));
  });

  test.each([
    ['1‿2‿3', [1, 2, 3]],
    ['0.5-˜0.5+↕100', Int32Array.from({ length: 100 }, (_, i) => i)],
    ['300×↕100', Float64Array.from({ length: 100 }, (_, i) => 300 * i)],
    ['3↑↕1000', [0, 1, 2]],
    ['⟨1, ⟨2, "a"⟩⟩', [1, [2, 'a']]],
  ])('of %s equals any with its elements, whatever has been read', (source, data) => {
    const [a, b] = [evaluate(source), array(data)];
    expect(a.shape.length + a.data.length).toBeGreaterThan(1);
    assert.deepStrictEqual(a, b);
    expect(a).toStrictEqual(b);
  });

  test.each([
    ['200+↕50', Uint8Array],
    ['¯1+↕50', Int8Array],
    ['300+↕50', Int16Array],
    ['¯1e5+↕50', Int32Array],
    ['2e9×↕50', Float64Array],
  ])('of %s has data of one class, even if it is stored as doubles', (source, Type) => {
    const wanted = Type.from(evaluate(source).toJS());
    for (const stored of [source, `0.5-˜0.5+${source}`]) expect(evaluate(stored).data).toStrictEqual(wanted);
  });

  test.each([
    '3‿40⥊↕7',
    '3‿45⥊1‿0',
    '3‿2⥊↕6',
    '3‿40⥊"abc"',
    '3‿0⥊""',
    '3‿2⥊⟨"a",1,2⟩',
    '3‿9⥊<˘9‿2⥊↕18',
    '3‿2‿20⥊0.5+↕9',
  ])('of %s has its major cells, with their fills, as its items', (source) => {
    const [x, padded] = [evaluate(source), evaluate('{•Repr 1⌽(1+≠𝕩)↑𝕩}')];
    expect([...x].map((cell) => padded(cell))).toEqual([0, 1, 2].map((i) => padded(evaluate(`${i}⊏${source}`))));
  });

  test('works when it is frozen', () => {
    expect([...Object.freeze(evaluate('1‿2')).data]).toEqual([1, 2]);
  });
});

/** As Vue's `ref` does, it wraps each object that is read through it. */
const reactive = (target) =>
  new Proxy(target, {
    get(object, key, receiver) {
      const value = Reflect.get(object, key, receiver);
      return typeof value === 'object' && value && !ArrayBuffer.isView(value) ? reactive(value) : value;
    },
  });

test('results in a reactive Proxy are read, and go back in as themselves', () => {
  const state = reactive({ counter: evaluate('n⇐0 ⋄ Add⇐{n+↩𝕩}'), table: evaluate('2‿50⥊↕100') });
  expect(evaluate('{𝕩.Add 2 ⋄ 𝕩.n}')(state.counter)).toBe(2);
  expect(state.counter.n).toBe(2);
  expect(evaluate('{+´⥊𝕩}')(state.table)).toBe(4950);
  expect([state.table instanceof BQNArray, state.table.length, state.table.data[99]]).toEqual([true, 2, 99]);
});
