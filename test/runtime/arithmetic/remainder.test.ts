import fc from 'fast-check';
import { expect, test } from 'vitest';
import { remainder } from '../../../runtime/arithmetic/remainder.ts';

test('the fast paths equal the definition', () => {
  const divisor = fc.oneof(fc.integer(), fc.integer({ min: 1, max: 12 }), fc.double());
  const nudge = fc.constantFrom(1, 1 + 2 ** -52, 1 - 2 ** -53);
  const dividend = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.double(), fc.double({ min: -99, max: 99 }));
  fc.assert(
    fc.property(divisor, dividend, fc.option(nudge, { freq: 2 }), (w, a, near) => {
      const x = near ? Math.round(a / w) * w * near : a;
      const rest = x % w;
      expect(remainder(w, x) + 0).toBe((rest && rest < 0 !== w < 0 ? rest + w : rest) + 0);
    }),
    { seed: 4, numRuns: 30_000 },
  );
});
