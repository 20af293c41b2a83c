import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { evaluate } from '../../../compiler/index.ts';
import { analyze } from '../../../compiler/pipeline.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { countingKernels } from '../../support/kernels.ts';
import type { Random } from '../../support/random.ts';
import { runs } from './runs.ts';
import { agrees, LENGTHS, longLengths, outcome, typedFunction, type Typed } from './typed.ts';

/** A function whose signature can never hold is a compile error in every mode, so another is drawn. */
function validFunction(random: Random): Typed {
  const drawn = typedFunction(random);
  try {
    analyze(drawn.source, { optimize: false });
    return drawn;
  } catch (error) {
    if (error instanceof BQNError && error.message.includes('can never hold')) return validFunction(random);
    throw error;
  }
}

test('a loop nest gives what the general path gives, and fails where that does', { timeout: 36_000_000 }, () => {
  const tally = { functions: 0, nests: 0, cases: 0, values: 0, sameErrors: 0 };
  for (const random of runs(250)) {
    const { source, args } = validFunction(random);
    const [general, nest] = [{ optimize: false }, { simd: false }].map((mode) => evaluate(source, mode).F);
    tally.functions++;
    tally.nests += analyze(source, { simd: false }).nests.compiled.size;
    for (const length of LENGTHS) {
      const given = args(length);
      const before = structuredClone(given);
      const [expected, found] = [outcome(general, given), outcome(nest, given)];
      if (!agrees(found, expected)) expect(found, `${source}\n${JSON.stringify(given)}`).toEqual(expected);
      expect(given).toEqual(before);
      tally.cases++;
      tally.values += +('value' in expected);
      tally.sameErrors += +('error' in expected && found.error === expected.error);
    }
  }
  if (process.env.FUZZ_COUNT) console.log(tally);
  expect(tally.nests / tally.functions).toBeGreaterThan(0.8);
  expect(tally.values / tally.cases).toBeGreaterThan(0.5);
  expect(tally.sameErrors / (tally.cases - tally.values)).toBeGreaterThan(0.95);
});

test('a kernel gives the bits that its JavaScript loop gives', { timeout: 36_000_000 }, () => {
  const tally = { functions: 0, cases: 0, inKernels: 0 };
  const kernels = countingKernels();
  for (const random of runs(250)) {
    const { source, args } = validFunction(random);
    const nest = analyze(source, {}).nests.compiled.get('F');
    if (!nest) continue;
    const [plain, simd] = [{ simd: false }, {}].map((mode) => evaluate(source, mode).F);
    tally.functions++;
    for (const length of longLengths(random, nest.path)) {
      const given = args(length);
      const before = kernels.finished;
      const [expected, found] = [outcome(plain, given), outcome(simd, given)];
      if (!isDeepStrictEqual(found, expected)) expect(found, `${source}\n${length}`).toEqual(expected);
      tally.cases++;
      tally.inKernels += +(kernels.finished > before);
    }
  }
  if (process.env.FUZZ_COUNT) console.log(tally);
  expect(tally.inKernels / tally.cases).toBeGreaterThan(0.1);
});
