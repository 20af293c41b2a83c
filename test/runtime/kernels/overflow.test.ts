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

test.each([[Kind.Bit, 2] as const, ...WIDTHS])('a long sum of the extremes of storage %i is exact', (kind, limit) => {
  const sums = run('{⟨+´𝕩, ¯1⊑+`𝕩, +´+´˘2‿∘⥊𝕩, +´+˝∘‿32⥊𝕩, +´𝕩×1⌊|𝕩⟩}') as Fn;
  for (const length of [4160, 2 ** 18 + 64]) {
    for (const extreme of kind ? [limit - 1, -limit] : [1]) {
      const x = typedOf(kind, [length], new Int32Array(length).fill(extreme));
      expect(items(within(true, () => sums(x)) as Arr)).toEqual(new Array(5).fill(length * extreme));
    }
  }
});
