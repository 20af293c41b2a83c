import { expect, test } from 'vitest';
import { explain } from '../../../compiler/explain.ts';
import { evaluate } from '../../../compiler/index.ts';
import { Random } from '../../support/random.ts';

test.each([...'⍋⍒∧∨'])('Take of %s gives what it gives of the whole', (glyph) => {
  const source = `{𝕨↑${glyph}𝕩}`;
  expect(explain(source).ir).toMatch(/take(Grade|Sort)/);
  const [narrowed, general] = [{}, { optimize: false }].map((mode) => evaluate(`•Repr∘${source}`, mode));
  const random = new Random(1);
  for (let run = 0; run < 100; run++) {
    const span = random.pick([2, 100, 1e9]);
    const odd = random.pick([0, 0, 0.01, 0.95]);
    const numbers = random.list(random.pick([0, 9, 40, 700]), () => (random.chance(odd) ? NaN : random.below(span)));
    const x = random.pick<unknown>([numbers, numbers.toSorted((a, b) => a - b), numbers.join(''), numbers.map(String)]);
    const w = random.pick<unknown>([0, 1, 2, 5, 30, 1000, -3, [2], [2, 2]]);
    expect(narrowed(w, x), JSON.stringify([w, x])).toBe(general(w, x));
  }
});
