// Random expressions, here and under CBQN. DIFFERENTIAL_COUNT and DIFFERENTIAL_SEED choose how many and which.
import { expect, test } from 'vitest';
import { MODES, run } from '../support/bqn.ts';
import { allowances } from './allowances.ts';
import { randomCase, type Case } from './cases.ts';
import { outcomeOf, peerOutcomes, same, show, type Outcome } from './outcomes.ts';
import { Random } from '../support/random.ts';

const { CBQN = '', DIFFERENTIAL_COUNT = '1000', DIFFERENTIAL_SEED = '1' } = process.env;
const BATCH = 2000;

function agree({ f, fixesFill }: Case, ours: Outcome, theirs: Outcome): boolean {
  if ('error' in ours || 'error' in theirs) return 'error' in ours && 'error' in theirs;
  // The precision of powers and logarithms is left to the implementation.
  const slack = /[⋆√]/.test(f) ? 1e-12 : 0;
  return same(ours.value, theirs.value, slack) && (!fixesFill || same(ours.fill, theirs.fill));
}

const describe = (outcome: Outcome): string =>
  'error' in outcome ? `error ${outcome.error}` : `${show(outcome.value)} with fill ${show(outcome.fill)}`;

test.skipIf(!CBQN)(
  `${DIFFERENTIAL_COUNT} random expressions agree with CBQN (needs CBQN set to its binary)`,
  { timeout: 60_000 + 20 * Number(DIFFERENTIAL_COUNT) },
  ({ annotate }) => {
    const random = new Random(Number(DIFFERENTIAL_SEED));
    const there = (source: string): Outcome => peerOutcomes(CBQN, [source])[0];
    const tally: Record<string, number> = {};
    const faults: string[] = [];
    for (let left = Number(DIFFERENTIAL_COUNT); left > 0; left -= BATCH) {
      const cases = random.list(Math.min(left, BATCH), () => randomCase(random));
      const sources = cases.map(({ source }) => source);
      peerOutcomes(CBQN, sources).forEach((theirs, i) => {
        const here = (source: string): Outcome => outcomeOf(() => run(source, MODES[i % MODES.length]), source);
        const ours = here(sources[i]);
        const difference = { test: cases[i], ours, theirs, here, there };
        const verdict = agree(cases[i], ours, theirs)
          ? `the same ${'error' in ours ? 'failure' : 'value'}`
          : Object.keys(allowances).find((name) => allowances[name](difference));
        if (verdict) tally[verdict] = (tally[verdict] ?? 0) + 1;
        else faults.push(`${sources[i]}\n  here: ${describe(ours)}\n  CBQN: ${describe(theirs)}`);
      });
    }
    expect(faults.sort((a, b) => a.length - b.length).slice(0, 50)).toEqual([]);
    expect(tally['the same value']).toBeGreaterThan(Number(DIFFERENTIAL_COUNT) / 2);
    return annotate(JSON.stringify(tally, null, 2));
  },
);
