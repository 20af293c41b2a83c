// Whole programs against the promise that nothing which JavaScript can write is shared.
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { MODES } from '../../support/bqn.ts';

const results = [
  'a',
  'a+0',
  '1×⌊a',
  '⥊a',
  '1↓a',
  '≍a',
  '⟨1,<a⟩',
  '<˘5‿∘⥊a',
  'a∾⟨⟩',
  '1+1+a',
  '⟨@+a⟩',
  '+`a',
  '9⌾(3⊸⊑)a',
];
const updates = ['a 9⌾(3⊸⊑)↩', 'a+↩1', 'a∾↩1', '{a 𝕩⌾(𝕩⊸⊑)↩}¨↕9 ⋄ a'];
const keepers = ['{𝕊:a}', 'a˙', '{b⇐a}', '⟨a⊸⊣⟩'];
const stores = ['s←0 ⋄ {s↩𝕨⊣s⊣𝕩}', 'm←⟨⟩•HashMap⟨⟩ ⋄ {𝕊𝕩:m.Get 0; 0 m.Set 𝕨}'];

/** A result as plain data, with each function replaced by what it gives. */
const read = (result) => JSON.stringify(result, (_, value) => (typeof value === 'function' ? value(0).toJS() : value));

describe.each([Uint8Array, Int8Array, Int16Array, Int32Array, Float64Array])('$name', (Type) => {
  const input = () => Type.from({ length: 33_000 / Type.BYTES_PER_ELEMENT }, (_, i) => i % 100);

  test.each([...results, ...updates, ...keepers])('%s', (source) => {
    for (const mode of MODES) {
      const f = evaluate(source, { ...mode, params: ['a'] });
      const data = input();
      const result = f(data);
      expect(data.join()).toBe(input().join());
      data.fill(7);
      expect(read(result)).toBe(read(f([...input()])));
    }
  });

  test.each(stores)('%s', (source) => {
    for (const mode of MODES) {
      const store = evaluate(source, mode);
      const data = input();
      store(data, 0);
      data.fill(7);
      store(0).data.fill(8);
      expect(store(0).data.join()).toBe(input().join());
    }
  });
});
