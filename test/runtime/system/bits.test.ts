import fc from 'fast-check';
import { expect, test } from 'vitest';
import { items, list } from '../../../runtime/arrays/elements.ts';
import { fromNumbers } from '../../../runtime/arrays/storage.ts';
import { systemBit } from '../../../runtime/system/bits/index.ts';
import { expectError, expectSame } from '../../support/bqn.ts';

test.each([
  ['8‿1•bit._cast ⟨5⟩', '1‿0‿1‿0‿0‿0‿0‿0'],
  ['8‿32•bit._cast 1‿2‿3‿¯1', '⟨¯16580095⟩'],
  ['8‿16•bit._cast 2‿2⥊1', '2‿1⥊257'],
  ["⟨32,8‿'c'⟩•bit._cast ⟨¯2⟩", '@+254‿255‿255‿255'],
  ["⟨8,32‿'u'⟩•bit._cast 40‿4⥊255", '40‿1⥊4294967295'],
  ['64‿32•bit._cast ¯1×1‿0', '0‿¯1074790400‿0‿0'],
  ['1‿64•bit._cast 64‿1•bit._cast π‿¯∞', 'π‿¯∞'],
  ['⟨1⟩ 32•bit._xor 3‿4', '2‿5'],
  ['(2‿3⥊↕6) 8•bit._sub ⟨1⟩', '2‿3⥊¯1+↕6'],
  ['⟨1⟩ 1‿8‿8‿1•bit._and 1‿1‿3', '1‿1‿3'],
  ['⟨1,0⟩ 64‿32•bit._add 3‿4‿¯1‿0', '4‿4‿0‿1'],
  ['1•bit._not 1‿0‿1', '0‿1‿0'],
  ['8•bit._neg "ab"', '¯97‿¯98'],
])('%s is %s', (source, expected) => expectSame(source, expected));

test.each([
  ['8‿32•bit._cast 1‿2‿3', /24 bits cannot be cut/],
  ['8‿1•bit._cast ⟨256⟩', /fit in width 8/],
  ['32‿1•bit._cast ⟨1.5⟩', /fit in width 32/],
  ['7‿1•bit._cast ⟨1⟩', /element width/],
  ["⟨32,32‿'c'⟩•bit._cast ⟨¯2⟩", /code point/],
  ['32‿8•bit._cast 5', /rank 1 or more/],
  ['⟨1,2⟩ 8•bit._or 1‿2‿3', /do not pair up/],
  ['⟨1⟩ 1•bit._add ⟨1⟩', /power of two from 8/],
  ['8•bit._and ⟨1⟩', /needs a left argument/],
])('%s fails', (source, pattern) => expectError(source, pattern));

test('every operation at every width agrees with BigInt', () => {
  const models = {
    and: (w, x) => w & x,
    or: (w, x) => w | x,
    xor: (w, x) => w ^ x,
    add: (w, x) => w + x,
    sub: (w, x) => w - x,
    mul: (w, x) => w * x,
  };
  const bytes = fc.array(fc.integer({ min: -128, max: 127 }), { minLength: 144, maxLength: 144 });
  const join = (part) => part.reduceRight((high, byte) => (high << 8n) | BigInt(byte & 255), 0n);
  const property = fc.property(
    fc.constantFrom(...Object.keys(models)),
    fc.constantFrom(1, 2, 4, 8, 16),
    bytes,
    bytes,
    (name, size, w, x) => {
      const result = systemBit.fields[name].modify(list([8 * size, 8]))(fromNumbers([144], x), fromNumbers([144], w));
      const expected = x.map((_, i) => {
        const [left, right] = [w, x].map((all) => join(all.slice(i - (i % size), i - (i % size) + size)));
        return Number(BigInt.asIntN(8, models[name](left, right) >> BigInt(8 * (i % size))));
      });
      expect(items(result)).toEqual(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a cast of a long array is the casts of its rows, and can be undone', () => {
  const formats = ['1', '8', '16', '32', '64', ...[8, 16, 32].map((width) => `${width}‿'u'`), "8‿'c'", "16‿'c'"];
  for (const format of formats) {
    const casts = `To←⟨8,${format}⟩•bit._cast ⋄ From←⟨${format},8⟩•bit._cast ⋄ a←50‿8⥊¯128+251|×˜↕400`;
    expectSame(`${casts} ⋄ ⟨(To a)≡>To¨<˘a, a≡From To a, a≡>From∘To¨<˘a⟩`, '1‿1‿1');
  }
  expectSame('∨´64‿32•bit._cast ¯1×0.5-˜40⥊0.5', '0');
  expectError('16‿8•bit._cast 1e3×↕99', /fit in width 16/);
});

test('an argument may be a part of an array, or a version that has been changed since', () => {
  const start = 'a←100|×˜↕2001 ⋄ b←1⌾⊑a ⋄ c←2⌾⊑b ⋄ d←3⌾⊑c ⋄ F←{⟨8‿32•bit._cast 𝕩, 𝕩 16‿8•bit._add 𝕩⟩}';
  expectSame(`${start} ⋄ {(F 𝕩)≡F{𝕩}¨𝕩}¨⟨1↓a, ¯1↓b, ¯1↓c, 1↓d, ¯1↓d⟩`, '5⥊1');
});

/** Quiet and signalling NaNs of both signs, the NaN by which V8 marks a hole, ¯0, and two ordinary numbers. */
const WORDS = '5‿¯1‿7‿2147483647‿1‿2146435072‿1‿¯1048576‿¯524289‿¯524289‿0‿¯2147483648‿0‿0‿0‿1072693248';
const CASTS = "To←⟨32‿'i',64‿'f'⟩•bit._cast ⋄ From←⟨64‿'f',32‿'i'⟩•bit._cast";

test.each(['⊢', '600⊸⥊', '40‿4⊸⥊', '0‿¯2147483648˙', '600⥊0‿¯2147483648˙'])(
  'a cast to doubles and back keeps every bit of %s',
  (arrange) => {
    const start = `${CASTS} ⋄ a←(${arrange}) ${WORDS}`;
    expectSame(`${start} ⋄ ⟨From To a, To⁼ To a, 32‿32‿64•bit._not 32‿64‿32•bit._not a⟩`, `${start} ⋄ ⟨a,a,a⟩`);
  },
);

test('each pattern survives alone, also once the engine has optimised the casts', () => {
  expectSame(`${CASTS} ⋄ a←2e4⥊<˘∘‿2⥊${WORDS} ⋄ ∧´{𝕩≡From To 𝕩}¨a`, '1');
});

test.each([4, 600])('¯0 from a cast of %i words is still 0, and arithmetic gives 0 its usual bits', (length) => {
  const start = `${CASTS} ⋄ z←To ${length}⥊0‿¯2147483648`;
  expectSame(`${start} ⋄ ⟨⊑÷z, z≡0×z, ⊑z⊐0⟩`, '∞‿1‿0');
  for (const made of [
    '1×z',
    'z+0',
    'z-0',
    'z÷1',
    '--z',
    '⌽z',
    '{𝕩}¨z',
    '0⊢¨z',
    '⊢⌜z',
    '⌽⌽z',
    '⊢⌾⊑z',
    '{a←𝕩 ⋄ {𝕊:a(¯1×⊢)⌾⊑↩}¨↕3 ⋄ a}z',
  ])
    expectSame(`${start} ⋄ ∨´0≠From ${made}`, '0');
});
