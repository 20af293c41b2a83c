import { parse } from 'acorn';
import { expect, test } from 'vitest';
import { compile } from '../../../compiler/index.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { runs } from './runs.ts';
import { randomSource } from './sources.ts';

test('any source gives a located BQNError or JavaScript that parses', { timeout: 3_600_000 }, () => {
  let [tried, compiled] = [0, 0];
  for (const random of runs(4000)) {
    const source = randomSource(random);
    const params = random.below(4) ? undefined : ['a', 'class'];
    tried++;
    try {
      const { code } = compile(source, {
        params,
        optimize: random.below(4) > 0,
        sourceMap: !random.below(8),
        dts: true,
      });
      parse(code, { ecmaVersion: 2022, sourceType: 'module' });
      compiled++;
    } catch (error) {
      if (!(error instanceof BQNError && error.line && error.column))
        throw new Error(JSON.stringify(source), { cause: error });
    }
  }
  expect(compiled / tried).toBeGreaterThan(0.05);
});
