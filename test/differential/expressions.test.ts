// Random expressions, here and under CBQN.
import { describe, expect, test } from 'vitest';
import { MODES } from '../support/bqn.ts';
import { allowances, slackOf, type Difference } from './allowances.ts';
import type { Case } from './case.ts';
import { longCase } from './long-cases.ts';
import { Oracle, shortest } from './oracle.ts';
import { agree, isWhole, outcomeOf, showDifference, type Outcome } from './outcomes.ts';
import { shortCase } from './short-cases.ts';

/** Hides a value from the compiler, which cannot know what a variable holds if a block may change it. */
const HIDE = 'Hide←⊢⋄{𝕊:Hide↩⊣}⋄';

/** The case with arguments of which the compiler knows nothing, and which must be as they were afterwards. */
function withKeptArguments({ f, x, w }: Case, ours: Outcome): string | undefined {
  const call = `${HIDE}x←Hide ${x}⋄w←Hide ${w || 0}⋄r←${w && 'w'}(${f})x⋄⟨r,w,x⟩`;
  const kept = outcomeOf(call);
  const given = outcomeOf(`⟨${w || 0},${x}⟩`);
  const expected =
    'value' in ours && 'value' in given && isWhole(given.value)
      ? { value: { shape: [3], items: [ours.value, ...given.value.items] }, fill: 0 }
      : ours;
  return agree(kept, expected) ? undefined : call + showDifference({ gives: kept, 'should give': expected });
}

/** How the other ways of running a case depart from `ours`, which they must equal exactly. */
function inconsistency(test: Case, ours: Outcome): string | undefined {
  for (const mode of MODES.slice(1)) {
    const other = outcomeOf(test.source, mode);
    if (!agree(ours, other, { withFill: true }))
      return test.source + showDifference({ default: ours, [JSON.stringify(mode)]: other });
  }
  return withKeptArguments(test, ours);
}

function verdictOf(difference: Difference): string | undefined {
  const { test, ours, theirs } = difference;
  if (agree(ours, theirs, { withFill: test.fixesFill, slack: slackOf(test) }))
    return `The same ${'error' in ours ? 'failure' : 'value'}`;
  return Object.keys(allowances).find((name) => allowances[name](difference));
}

describe.each([
  { name: 'short', make: shortCase, count: 2000, leastValues: 0.65 },
  { name: 'long', make: longCase, count: 4000, leastValues: 0.88 },
])('$name arguments', ({ name, make, count, leastValues }) => {
  const oracle = new Oracle(name, count);

  test(`${oracle.count} expressions agree with CBQN`, { timeout: 120_000 + 200 * oracle.count }, ({ annotate }) => {
    const tally: Record<string, number> = {};
    const faults: string[] = [];
    for (const [test, theirs] of oracle.answers(make)) {
      const ours = outcomeOf(test.source);
      const verdict = verdictOf({ test, ours, theirs, here: (source) => outcomeOf(source), there: oracle.ask });
      const fault = verdict ? inconsistency(test, ours) : test.source + showDifference({ here: ours, CBQN: theirs });
      if (verdict) tally[verdict] = (tally[verdict] ?? 0) + 1;
      if (fault) faults.push(fault);
    }
    expect(shortest(faults), `${faults.length} faults`).toEqual([]);
    expect(tally['The same value'] / oracle.count).toBeGreaterThan(leastValues);
    return annotate(JSON.stringify(tally, null, 2));
  });
});
