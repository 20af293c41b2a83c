// Whole programs beside CBQN. The modes share one runtime, so comparing them cannot show all its faults in sharing.
import { expect, test } from 'vitest';
import { aliasingProgram } from '../compiler/fuzz/aliasing.ts';
import { MODES } from '../support/bqn.ts';
import { Random } from '../support/random.ts';
import { Oracle, shortest } from './oracle.ts';
import { agree, outcomeOf, showDifference } from './outcomes.ts';

function randomCase(random: Random): { program: string; source: string } {
  const seed = random.int(0, 2 ** 30);
  return {
    program: aliasingProgram(new Random(seed)),
    source: aliasingProgram(new Random(seed), { spelledOut: true }),
  };
}

const oracle = new Oracle('programs', 500);

test(
  `${oracle.count} programs that share and change lists agree with CBQN`,
  { timeout: 120_000 + 2000 * oracle.count },
  () => {
    const faults: string[] = [];
    let finished = 0;
    for (const [{ program }, theirs] of oracle.answers(randomCase)) {
      if ('value' in theirs) finished++;
      for (const mode of MODES) {
        const ours = outcomeOf(program, mode);
        if (agree(ours, theirs)) continue;
        faults.push(program + showDifference({ [`here, with ${JSON.stringify(mode)}`]: ours, CBQN: theirs }));
        break;
      }
    }
    expect(shortest(faults), `${faults.length} faults`).toEqual([]);
    expect(finished / oracle.count).toBeGreaterThan(0.95);
  },
);
