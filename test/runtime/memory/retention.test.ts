// A small part of a long array must not keep the whole alive.
import { expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { VALUE } from '../../../runtime/boundary/keys.ts';
import { isArray, isTyped, Kind, type Value } from '../../../runtime/values/types.ts';
import { MODES, run } from '../../support/bqn.ts';

const LENGTH = 40_000;

/** The bytes of the largest store or block that `x` keeps alive. */
function largestIn(x: Value | undefined): number {
  if (!isArray(x)) return 0;
  if (isTyped(x)) return Math.max((x.data.whole ?? x.data).bytes, x.data.block.bytes);
  if (x.kind === Kind.Lists) return Math.max(...[x.data.ravel, x.data.starts, x.fill].map(largestIn));
  return (x.data as Value[]).reduce((most: number, each) => Math.max(most, largestIn(each)), largestIn(x.fill));
}

const parts = ['40↑a', '¯100↑a', '¯39900↓a', '⊏∘‿100⥊a', '7⊏∘‿100⥊a', '100⥊a', '0↑⋈a', '1↓a⋈1', '0⥊<a', '0↑⋈⋈a'];
const ofLists = ['⊑<˘∘‿100⥊a', '9↑<˘∘‿4⥊a', '3⊑(⌊a÷100)⊔a', '9↑(⌊a÷10)⊔a', '⊑{40↑𝕩}¨⋈a'];

test('the measure sees a view and an element', () => {
  for (const source of ['1↓a', '⟨1,⋈a⟩']) expect(largestIn(run(`a←0.5+↕${LENGTH}⋄${source}`))).toBeGreaterThan(LENGTH);
});

test.each([...parts, ...ofLists])('%s', (source) => {
  for (const mode of MODES) {
    expect(largestIn(run(`a←{𝕩}⎊⊢0.5+↕${LENGTH}⋄${source}`, mode))).toBeLessThan(LENGTH);
  }
});

test.each([...parts, ...ofLists])('%s, when JavaScript gives the array and keeps the result', (source) => {
  for (const mode of MODES) {
    const f = evaluate(source, { ...mode, params: ['a'] }) as (a: Float64Array) => Record<symbol, Value>;
    const result = f(Float64Array.from({ length: LENGTH }, (_, i) => i + 0.5))[VALUE]();
    expect(isArray(result)).toBe(true);
    expect(largestIn(result)).toBeLessThan(LENGTH);
  }
});
