import { expect, test } from 'vitest';
import type { RunOptions } from '../../../compiler/dynamic/run.ts';
import { explain } from '../../../compiler/explain.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { setOutput } from '../../../runtime/system/index.ts';
import { plain, run } from '../../support/bqn.ts';
import { aliasingProgram } from './aliasing.ts';
import { guardedProgram } from './guarded.ts';
import { mappingProgram } from './mappings.ts';
import { nestedProgram } from './nested.ts';
import { randomProgram } from './programs.ts';
import { Random } from '../../support/random.ts';
import { runs } from './runs.ts';

function outcome(source: string, mode: RunOptions) {
  let printed = '';
  const previous = setOutput((text) => (printed += text));
  try {
    return { value: JSON.stringify(plain(run(source, mode), true)), printed };
  } catch (error) {
    if (!(error instanceof BQNError)) throw new Error(source, { cause: error });
    return { printed };
  } finally {
    setOutput(previous);
  }
}

test.for([
  { make: randomProgram, leastFinished: 0.5 },
  { make: aliasingProgram, leastFinished: 0.95 },
  { make: nestedProgram, leastFinished: 0.95 },
  { make: mappingProgram, leastFinished: 0.95 },
  { make: guardedProgram, leastFinished: 0.95 },
])(
  '$make.name gives the same results, fills and effects in every mode',
  { timeout: 3_600_000 },
  ({ make, leastFinished }) => {
    let [tried, finished] = [0, 0];
    for (const random of runs(300)) {
      const source = make(random);
      const expected = outcome(source, { optimize: false });
      for (const mode of [{}, { simd: false }]) expect(outcome(source, mode), source).toEqual(expected);
      tried++;
      if (expected.value) finished++;
    }
    expect(finished / tried).toBeGreaterThan(leastFinished);
  },
);

test('the random programs reach every kind of update, and recycling', () => {
  const ir = [randomProgram, nestedProgram, mappingProgram]
    .flatMap((make) => Array.from({ length: 100 }, (_, seed) => explain(make(new Random(seed))).ir))
    .join();
  for (const name of [
    'putPick',
    'putSelect',
    'putPath',
    'putFirst',
    'putRavelPick',
    'putReplicate',
    'putTake',
    'putDrop',
    'pickAt',
    'batchCells',
    'reassign',
    'firstIndexOf',
    'firstGradeUp',
    'lengthEach',
    'joinEach',
    'selectEach',
    'memberOfEach',
    'indexOfEach',
    'numeralEach',
    'fittingEach',
    'listEach',
    'foldEach',
    'asResults',
    'tableArgument',
    'pickAtEach',
    'eachConstant',
    'areNumbers',
    'firstReplicate',
    'lengthReplicate',
    'lengthIndices',
    'joinTo',
    'drop',
    'sweep',
    'keep',
  ]) {
    expect(ir).toContain(name);
  }
});
