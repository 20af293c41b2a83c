import { expect, test } from 'vitest';
import { explain } from '../../../compiler/explain.ts';
import { BQNError } from '../../../runtime/core/errors.ts';
import { setOutput } from '../../../runtime/system/index.ts';
import { plain, run } from '../../support/bqn.ts';
import { randomProgram } from './programs.ts';
import { Random } from '../../support/random.ts';
import { runs } from './runs.ts';

function outcome(source: string, optimize: boolean) {
  let printed = '';
  const previous = setOutput((text) => (printed += text));
  try {
    return { value: JSON.stringify(plain(run(source, { optimize }), true)), printed };
  } catch (error) {
    if (!(error instanceof BQNError)) throw new Error(source, { cause: error });
    return { printed };
  } finally {
    setOutput(previous);
  }
}

test('random programs give the same results, fills and effects, optimised or not', { timeout: 3_600_000 }, () => {
  let [tried, finished] = [0, 0];
  for (const random of runs(300)) {
    const source = randomProgram(random);
    const expected = outcome(source, false);
    expect(outcome(source, true), source).toEqual(expected);
    tried++;
    if (expected.value) finished++;
  }
  expect(finished / tried).toBeGreaterThan(0.5);
});

test('the random programs reach every kind of update in place, and recycling', () => {
  const ir = Array.from({ length: 60 }, (_, seed) => explain(randomProgram(new Random(seed))).ir).join();
  for (const name of [
    'putPickInPlace',
    'putSelectInPlace',
    'joinToInPlace',
    'dropInPlace',
    'hold',
    'disown',
    'detach',
    'sweep',
    'keep',
  ]) {
    expect(ir).toContain(name);
  }
});
