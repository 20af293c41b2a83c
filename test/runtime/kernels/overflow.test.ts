// One element that leaves its integer width must widen the whole result, wherever it stands.
import { expect, test } from 'vitest';
import { items } from '../../../runtime/arrays/elements.ts';
import { Kind, type Arr, type Fn } from '../../../runtime/values/types.ts';
import { run } from '../../support/bqn.ts';
import { typedOf, within } from '../../support/storage.ts';
import { comparison, expressions } from './support.ts';

const WIDTHS = [
  [Kind.I8, 2 ** 7],
  [Kind.I16, 2 ** 15],
  [Kind.I32, 2 ** 31],
] as const;

test.each(expressions('a+b a-b b-a a×b -a |a ¬a a+1 a-1 2×a a×a (a+b)-b (a×b)⌊9 0<a+b a∨b ⌊a÷b +´a+b +ˋa +˝2‿∘⥊a∾a'))(
  '%s',
  (source) => {
    const compared = comparison('a,b', source);
    for (const [kind, limit] of WIDTHS) {
      // The first is long enough to pay for a kernel, which the others then use.
      for (const length of [4200, 31, 32, 33, 129]) {
        const places = length > 200 ? [length - 1] : [0, 15, 16, length - 1];
        for (const at of places) {
          for (const [x, y] of [
            [limit - 1, 1],
            [limit - 1, 2],
            [-limit, -1],
            [-limit, 1],
            [-limit, -limit],
          ]) {
            const among = (stray: number) => typedOf(kind, [length], new Array(length).fill(1).with(at, stray));
            compared.check(among(x), among(y));
          }
        }
      }
    }
    expect(compared.results).toBe(255);
  },
);

test.each(expressions('(3×a)+1+b 7|a ⌊a÷10 (100|a)+⌊b÷400 a×b b|a +´(5×a)-b'))(
  '%s at the edge of modest integers',
  (source) => {
    const compared = comparison('a,b', source);
    const edges = [2 ** 21 - 1, 2 ** 21, -(2 ** 21), -(2 ** 21) - 1, 2 ** 24 + 1, 46341, 0, -1];
    for (const length of [4200, 4200, 4200, 33]) {
      const among = (stray: number) =>
        typedOf(Kind.I32, [length], Array.from({ length }, (_, i) => 1 + 499 * i).with(-1, stray));
      for (const stray of edges) for (const other of [stray, 3]) compared.check(among(stray), among(other));
    }
    expect(compared.results).toBe(64);
  },
);

test.each([[Kind.Bit, 2] as const, ...WIDTHS])('a long sum of the extremes of storage %i is exact', (kind, limit) => {
  const sums = run('{⟨+´𝕩, ¯1⊑+`𝕩, +´+´˘2‿∘⥊𝕩, +´+˝∘‿32⥊𝕩, +´𝕩×1⌊|𝕩⟩}') as Fn;
  for (const length of [4160, 2 ** 18 + 64]) {
    for (const extreme of kind ? [limit - 1, -limit] : [1]) {
      const x = typedOf(kind, [length], new Int32Array(length).fill(extreme));
      expect(items(within(true, () => sums(x)) as Arr)).toEqual(new Array(5).fill(length * extreme));
    }
  }
});
