import fc from 'fast-check';
import { expect, test } from 'vitest';
import { items } from '../../../runtime/arrays/elements.ts';
import { Kind, type Arr } from '../../../runtime/values/types.ts';
import { expectSame, run } from '../../support/bqn.ts';

const isPacked = (x: Arr) => x.kind === Kind.Bit;
const digits = (x: Arr) => items(x).join('');

const leaf = fc.oneof(
  fc.constantFrom('𝕩', '𝕩', 'm', '(»𝕩)', '(«𝕩)', '0', '1'),
  fc.integer({ min: -99, max: 99 }).map((n) => `((0-${n + 99}-99)⌽𝕩)`),
  fc.integer({ min: 1, max: 70 }).map((n) => `((≠𝕩)⥊0<↕${n})`),
);
const { formula } = fc.letrec<{ formula: string; term: string }>((tie) => ({
  term: fc.oneof({ maxDepth: 2 }, leaf, tie('formula')),
  formula: fc
    .tuple(tie('term'), fc.constantFrom(...'∧∨≠=<>≤≥×⌈', '∧⟜¬'), tie('term'))
    .map((parts) => `(${parts.join(' ')})`),
}));

test('logic on bits gives what the JavaScript loop gives', () => {
  let packed = 0;
  fc.assert(
    fc.property(formula, fc.constantFrom(127, 1024, 16384, 40001), (body, length) => {
      const source = `m←0=3|↕${length} ⋄ r←{𝕩≠${body}}⍟3 2>5|1009|×˜↕${length} ⋄ ⟨r, +´r, ∧´r, ∨´r, +´r∧m, ⌊´r∨¬r⟩`;
      const [[result, ...folds], [looped, ...expected]] = [{}, { simd: false }].map(
        (mode) => items(run(source, mode) as Arr) as Arr[],
      );
      packed += +isPacked(result);
      expect(folds).toEqual(expected);
      expect(digits(result) === digits(looped)).toBe(true);
    }),
    { seed: 3, numRuns: 50 },
  );
  expect(packed).toBeGreaterThan(25);
});

test('shifts and rotations of rows are the same on bits', () => {
  const moved = fc.constantFrom('𝕩', '(»˘𝕩)', '(«˘𝕩)', '(1⌽˘𝕩)', '(¯3⌽˘𝕩)', '(9⌽˘𝕩)', '(0«⎉1 𝕩)', '(»𝕩)', '(¯1⌽𝕩)');
  const shapes = fc.constantFrom('128‿128', '211‿97', '3‿83‿101', '151‿200', '3‿8192');
  fc.assert(
    fc.property(shapes, moved, moved, moved, (shape, a, b, c) => {
      const source = `{𝕩≠${a}∨${b}>${c}}⍟3 ${shape}⥊2>5|1009|×˜↕1009`;
      const [bits, looped] = [{}, { optimize: false, simd: false }].map((mode) => run(source, mode) as Arr);
      expect(isPacked(bits)).toBe(true);
      expect(digits(bits) === digits(looped)).toBe(true);
    }),
    { seed: 4, numRuns: 40 },
  );
});

test('other primitives take a packed array as any other', () => {
  const sieve = 's←(1e5⥊1){𝕩∧1e5⥊0<↕𝕨}´2‿3‿5';
  expect(isPacked(run(sieve) as Arr)).toBe(true);
  expectSame(
    `${sieve} ⋄ ⟨4↑/s, +´2×s, 7⊑s, +´1⌾(0⊸⊑)s, +´⥊(100‿1000⥊s)∧100⥊0‿1⟩`,
    '⟨1‿7‿11‿13, 53332, 1, 26667, 13334⟩',
  );
});
