// A typed array that is read in place is the caller's again once the call ends, or once any JavaScript runs.
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { exporter } from '../../compiler/signatures/support.ts';
import { MODES } from '../../support/bqn.ts';

const LENGTH = 40_000;

type Lent = Int8Array | Int16Array | Int32Array | Float64Array;

const spoilers = {
  overwritten: (data: Lent) => void data.fill(100),
  transferred: ({ buffer }: Lent) => void structuredClone(buffer, { transfer: [buffer as ArrayBuffer] }),
};

/** How `Put` keeps its argument, and how `Get` finds it again in the result `𝕩` or elsewhere. */
const hidingPlaces = [
  ['the result', '𝕩', '𝕩'],
  ['a view', '1↓𝕩', '𝕩'],
  ['a nested view', '⋈⋈1↓𝕩', '⊑⊑𝕩'],
  ['rows', '<˘∘‿4⥊𝕩', '∾𝕩'],
  ['a closure', 'v←𝕩⋄{𝕊:v}', '𝕏 0'],
  ['a derived function', '⊑⟨𝕩⊸⊣⟩', '𝕏 0'],
  ['a train', 'v←𝕩⋄v⊣⊢', '𝕏 0'],
  ['a namespace', 'v←𝕩⋄{a⇐v}', '𝕩.a'],
  ['a variable', 's↩𝕩⋄0', 's'],
  ['an array that changes in place', 'l 𝕩˙⌾(1⊸⊑)↩⋄l 𝕩˙⌾(2⊸⊑)↩⋄0', '2⊑l'],
  ['a list that grows in place', 'l∾↩<⟨⟩⋄l∾↩<𝕩⋄0', '¯1⊑l'],
  ['a hash map, as a value', '0 h.Set 𝕩⋄0', 'h.Get 0'],
  ['a hash map, as a key', '𝕩 h.Set 0⋄0', '⊑h.Keys@'],
  ['a new hash map', '⟨0⟩•HashMap⋈𝕩', '𝕩.Get 0'],
  ['a variable of •ReBQN', '(R"t←0⋄{t↩𝕩⋄0}"){𝔽}𝕩', 'R"t"'],
];

const SETUP = 's←0⋄l←40⥊<⟨⟩⋄h←⟨⟩•HashMap⟨⟩⋄r←•ReBQN{repl⇐"loose"}';

describe.each([
  [Float64Array, 'overwritten'],
  [Float64Array, 'transferred'],
  [Int32Array, 'overwritten'],
  [Int16Array, 'transferred'],
  [Int8Array, 'overwritten'],
] as const)('%o, %s', (Type, how) => {
  // It does not start where its buffer does.
  const input = () => Type.from({ length: LENGTH + 3 }, (_, i) => (i + 4) % 7).subarray(3);
  const total = input().reduce((a: number, b: number) => a + b);
  const spoil = spoilers[how];

  test.each(hidingPlaces)('is not kept in %s', (_, put, get) => {
    for (const mode of MODES) {
      const { Put, Get } = evaluate(`${SETUP}⋄Put⇐{𝕩⋄${put}}⋄Get⇐{𝕩⋄+´${get}}`, mode);
      const data = input();
      const result = Put(data);
      spoil(data);
      expect(Get(result)).toBe(total);
    }
  });

  test.each(['1↓⋈x', '0⥊<x', '0↑⋈1↓0∾x'])('is not kept as the fill of %s', (source) => {
    for (const mode of MODES) {
      const data = input();
      const result = evaluate(source, { ...mode, params: ['x'] })(data);
      spoil(data);
      expect(evaluate('+´1+⊑1↑r', { ...mode, params: ['r'] })(result)).toBe(LENGTH);
    }
  });

  test('is not kept in a thrown value', () => {
    for (const mode of MODES) {
      const data = input();
      const fail = evaluate('x!0', { ...mode, params: ['x'] });
      const rethrow = () => {
        try {
          return fail(data);
        } finally {
          spoil(data);
        }
      };
      expect(evaluate('+´F⎊•CurrentError 0', { ...mode, params: ['f'] })(rethrow)).toBe(total);
    }
  });

  test.each(['F 0⋄+´x', 'y←1↓x⋄F 0⋄+´y', '+´x+F 0', '⊑{F 0⋄+´𝕩}¨⋈x'])(
    'is not read after the callback in %s',
    (source) => {
      for (const mode of MODES) {
        const data = input();
        expect(evaluate(source, { ...mode, params: ['x', 'f'] })(data, () => (spoil(data), 0))).toBe(total);
      }
    },
  );

  test.each([
    ['x: T, f: () => number', '{𝕏 0⋄+´𝕨}'],
    ['x: T, f: () => number', '{y←1↓𝕨⋄𝕏 0⋄+´y}'],
    ['x: T, f: (n: number) => number', '{+´𝕨+𝕏 0}'],
    ['x: T, f: (a: number, b: number, c: number) => void', '{𝕏 1‿2‿3⋄+´𝕨}'],
  ])('is not read after the callback in (%s), as %s', (params, code) => {
    for (const mode of MODES) {
      const data = input();
      const f = exporter(mode)(`(${params.replace('T', Type.name)}) => number`, code);
      expect(f(data, () => (spoil(data), 0))).toBe(total);
    }
  });

  test('is not kept by a callback that is given it', () => {
    for (const mode of MODES) {
      const data = input();
      let given;
      evaluate('F x', { ...mode, params: ['x', 'f'] })(data, (x) => ((given = x), 0));
      spoil(data);
      expect(given.data.reduce((a, b) => a + b)).toBe(total);
    }
  });
});
