// Plain objects as namespaces, and callbacks.
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { MODES } from '../../support/bqn.ts';

function awkward(n: number) {
  const record = {
    n,
    none: null,
    missing: undefined,
    when: new Date(0),
    id: 1,
    _id: 2,
    inner: { tags: ['a', null], fine: 'yes' },
    get broken() {
      throw new RangeError('no access');
    },
  };
  return Object.assign(record, { self: record });
}

describe.each(MODES)('with %o', (mode) => {
  const call = (source: string, x: unknown) => evaluate(source, mode)(x);

  test('fields that are not read never fail', () => {
    const records = [1, 2, 3].map(awkward);
    expect(call('{+´{𝕩.n}¨𝕩}', records)).toBe(6);
    expect(call('{⟨inner⟩←⊑𝕩 ⋄ inner.fine}', records)).toBe('yes');
    expect(call('{𝕩.self.self.self.self.self.n}', records[1])).toBe(2);
    expect(call('{𝕩⊸•ns.Has¨"none"‿"id"‿"other"‿"constructor"}', records[0]).toJS()).toEqual([1, 1, 0, 0]);
    expect(call('{≠•ns.Keys 𝕩}', records[0])).toBe(9);
  });

  test.each([
    ['none', new TypeError('The argument x at [1]["none"] is null, which has no BQN value')],
    ['when', new TypeError('The argument x at [1]["when"] is of type Date, which has no BQN value')],
    ['inner.tags', new TypeError('The argument x at [1]["inner"]["tags"][1] is null, which has no BQN value')],
    [
      'id',
      new TypeError('The argument x at [1] has keys that differ only in case or underscores, so "id" is ambiguous'),
    ],
    ['broken', new RangeError('no access')],
  ])('reading %s fails, and ⎊ catches that', (field, error) => {
    expect(() => call(`{(1⊑𝕩).${field}}`, [0, awkward(1)])).toThrow(error);
    expect(call(`{𝕩.${field}}⎊7`, awkward(1))).toBe(7);
  });

  test('a field has its value at the call, however late it is read', () => {
    const data = { list: [1, [2], { a: 3 }], inner: { text: 'old' }, floats: new Float64Array(9000).fill(0.5) };
    const later = call('{r←𝕩 ⋄ {𝕊: ⟨1⊑r.list, (2⊑r.list).a, r.inner.text, +´r.floats⟩}}', data);
    data.list[1][0] = data.list[2].a = data.floats[0] = 9;
    data.inner.text = 'new';
    expect(later(0).toJS()).toEqual([[2], 3, 'old', 4500]);
  });

  test('a long field that has been read survives the sweeps that follow', () => {
    const record = { xs: Array.from({ length: 1000 }, (_, i) => i + 0.5) };
    expect(call('{r←𝕩 ⋄ {+´⌽1+⌽𝕩×r.xs}¨1+↕3}', record).toJS()).toEqual([501000, 1001000, 1501000]);
  });

  test('a callback that returns nothing gives @', () => {
    const seen = [];
    expect(call('{@≡𝕏 5}', (x) => void seen.push(x))).toBe(1);
    expect(seen).toEqual([5]);
  });
});

test('a record that comes back has the fields that BQN has no value for', () => {
  const rows = [1, 2].map((n) => ({ n, none: null, when: new Date(n), id: 3, _id: 4, tags: [null, { a: null }] }));
  const [chosen] = evaluate('{({𝕩.n>1}¨𝕩)/𝕩}')(rows);
  expect(JSON.stringify(chosen)).toBe(JSON.stringify(rows[1]));
});

test('objects of many layouts keep their own fields', () => {
  const records = Array.from({ length: 3000 }, (_, i) => ({ [`k${i % 1500}`]: 0, constructor: i, v: i }));
  expect(evaluate('{+´{𝕩.v+𝕩.constructor}¨𝕩}')(records)).toBe(2999 * 3000);
  expect(() => evaluate('{𝕩.constructor}')({ v: 1 })).toThrow('has no field "constructor"');
});

test('data that records share, or that links them, is copied once', () => {
  let reads = 0;
  const shared = Array.from({ length: 100 }, () => ({
    get a() {
      return ++reads;
    },
  }));
  const records = Array.from({ length: 50_000 }, (_, n) => ({ n, shared }));
  records.forEach((record, i) => Object.assign(record, { next: records[i + 1], previous: records[i - 1] }));
  expect(evaluate('{{𝕩.next}⍟40000 ⊑𝕩}')(records).n).toBe(40000);
  expect(reads).toBe(100);
});
