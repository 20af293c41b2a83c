import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp, log, raise } from '../../../runtime/arithmetic/powers.ts';

test('integer powers are exact where they can be, and otherwise nearly always rounded correctly', () => {
  let wrong = 0;
  for (let base = -150; base < 150; base++) {
    for (let n = 0; n < 60; n++) {
      const exact = BigInt(base) ** BigInt(n);
      if (Number.isSafeInteger(Number(exact))) expect(raise(base, n) + 0).toBe(Number(exact));
      else if (raise(base, n) !== Number(exact)) wrong++;
    }
  }
  expect(wrong).toBeLessThan(60);
});

test("results are within two units in the last place of the engine's, over the whole range", () => {
  const close = (a: number, b: number) => Object.is(a + 0, b + 0) || Math.abs(a - b) <= 2 ** -51 * Math.abs(b);
  const anything = fc.oneof(fc.double(), fc.double({ min: -800, max: 800 }), fc.integer({ min: -99, max: 99 }));
  fc.assert(
    fc.property(anything, anything, (w, x) => {
      const power = Math.abs(w) === 1 || close(raise(w, x), (w + 0) ** x);
      return power && close(exp(x), Math.exp(x)) && close(log(w), Math.log(w));
    }),
    { seed: 1, numRuns: 20_000 },
  );
});
