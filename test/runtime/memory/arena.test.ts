// The WebAssembly memory as a cache: what leaves it, what comes back, and how large it grows.
import { expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { items } from '../../../runtime/arrays/elements.ts';
import { heap } from '../../../runtime/memory/heap.ts';
import { Tuning } from '../../../runtime/values/tuning.ts';
import type { Arr, Fn, Typed, Value } from '../../../runtime/values/types.ts';
import { run } from '../../support/bqn.ts';
import { within } from '../../support/storage.ts';

const apply = (source: string, x: Value) => within(true, () => (run(source) as Fn)(x));
const isResident = (x: Typed) => x.data.block.address > 0;

/** Makes arrays that only the engine can free, until they have pushed these out. */
function evict(...arrays: Typed[]): void {
  const make = run('{0.5+𝕩+↕5000}') as Fn;
  for (let i = 0; i < 5000 && arrays.some(isResident); i++) within(true, () => make(i));
  expect(arrays.map(isResident)).not.toContain(true);
}

test('a long run does not grow the memory in use, whether or not its results are kept', () => {
  const f = evaluate('⌽{∧𝕩×⌽𝕩÷1+𝕩}⍟3 n+↕5000', { params: ['n'] }) as (n: number) => { data: Float64Array };
  const kept = Array.from({ length: 20 }, (_, n) => f(n));
  const { limit } = heap.arena!;
  // Together these are several times the size of the ring.
  for (let n = 0; n < (4 * limit) / 40_000; n++) kept[n % 2 ? kept.length : 20] = f(n);
  expect(heap.arena!.limit).toBe(limit);
  expect([heap.logged, heap.loans.length]).toEqual([0, 0]);
  expect(kept[3].data).toEqual(f(3).data);
});

test.each(['0=3|↕5000', '100|↕5000', '↕5000', '1e5×↕5000', '0.5+↕5000', '7|↕100', '1000↓↕5000'])(
  '%s is the same once evicted, and once brought back',
  (source) => {
    apply('{+´⌽𝕩}', run('↕9000'));
    const x = run(source) as Typed;
    const before = items(x);
    expect(isResident(x)).toBe(true);
    evict(x);
    expect(items(x)).toEqual(before);
    const last = within(true, () => Array.from({ length: 50 }, () => apply('{⌽𝕩}', x)).pop());
    expect(isResident(x)).toBe(true);
    expect([items(x), items(last as Arr).toReversed()]).toEqual([before, before]);
  },
);

test('a view and its base may come back one without the other', () => {
  const base = run('0.5+↕5000') as Typed;
  const view = apply('{1000↓𝕩}', base) as Typed;
  expect(view.data.whole === base.data).toBe(true);
  evict(base, view);
  expect(apply('{⌈´⌽𝕩}', base)).toBe(4999.5);
  expect([isResident(base), isResident(view)]).toEqual([true, false]);
  expect(apply('{⌊´⌽𝕩}', view)).toBe(1000.5);
});

test.runIf(Tuning.Checking).each([
  ['+´a×2', (n: number) => n * n],
  ['+´a-⌽a', () => 0],
  ['¯1⊑+`a', (n: number) => (n * n) / 2],
  ['⊑∧⌽a', () => 0.5],
  ['⊑⍒a', (n: number) => n - 1],
  ['+´(a<10)/a', () => 50],
  ['⊑(⌽↕n)⊏a', (n: number) => n - 0.5],
  ['1⊑⥊⍉∘‿4⥊a', () => 4.5],
  ['+´a∊1+a', (n: number) => n - 1],
  ['¯1⊑a∾2×a', (n: number) => 2 * n - 1],
])('%s works on arrays beyond the memory', (source, expected) => {
  for (const n of [Tuning.Memory / 32 + 4, Tuning.Memory / 8 + 4]) {
    const a = run(`0.5+↕${n}`) as Typed;
    expect(apply(`{𝕊a:n←≠a⋄${source}}`, a)).toBe(expected(n));
    expect(isResident(a)).toBe(false);
  }
});

test('the ring grows for a few large arrays that are read in turn', () => {
  apply('{+´⌽𝕩}', run('↕9000'));
  const { limit } = heap.arena!;
  const read = run(`a←{0.5+𝕩+↕${Math.floor(limit / 60)}}¨↕9⋄{𝕊:{+´⌽𝕩}¨a}`) as Fn;
  for (let i = 0; i < 9; i++) within(true, () => read(0));
  expect(heap.arena!.limit).toBeGreaterThan(limit);
});
