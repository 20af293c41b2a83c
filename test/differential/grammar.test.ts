// Programs from the specification's grammar, and near misses: each must be accepted here just when CBQN accepts it.
import { expect, test } from 'vitest';
import { BQNError, compile } from '../../compiler/index.ts';
import type { Random } from '../support/random.ts';
import { reachable } from './bodies.ts';
import { mutate, PRELUDE, randomTokens } from './grammar.ts';
import { Oracle, shortest } from './oracle.ts';
import { errorOf } from './outcomes.ts';

const oracle = new Oracle('grammar', 4000);

/** The error with which a stopped program ends at its first statement, if it compiles. */
const RAN = '"ran"';
const stopped = (program: string): string => `${RAN}!0⋄${program}`;

function randomCase(random: Random): { program: string; source: string } {
  const tokens = randomTokens(random);
  const program = PRELUDE + (random.chance(0.3) ? mutate(random, tokens) : tokens).join(' ');
  return { program, source: stopped(program) };
}

/** Where CBQN departs from the grammar. docs/conformance.md explains each. */
function isKnown(program: string, ours: string | undefined, theirs: string): boolean {
  if (ours) {
    return (
      /labels a subject block|^_𝕣 cannot be used in a 2-modifier|is for a .-modifier, but the first is for a .-mod/u.test(
        ours,
      ) ||
      (ours.startsWith('Malformed header') && /[{;][\s⋄,]*[^\s𝕊ABN]+ (˜ )?⁼[\s⋄,]*:/u.test(program))
    );
  }
  if (theirs.includes('VM compiler')) return /[⟩\]]( \))* \./.test(program);
  // With the one thing changed that CBQN objects to, it must have nothing else against the program.
  const changed = theirs.includes('Unreachable body')
    ? reachable(program)
    : theirs.includes('Role of the two sides')
      ? // CBQN wants the field of a subject's alias spelled as a subject.
        program.replace(/(?<!\b[A-Z_]\w*( \))*) ⇐ ([KA]|_[ka]_?)/g, ' ⇐ k')
      : program;
  if (changed === program) return false;
  const again = errorOf(oracle.ask(stopped(changed)));
  return again === RAN || isKnown(changed, ours, again);
}

/** Why the program does not compile, if it does not. */
function refusalOf(program: string): string | undefined {
  try {
    compile(program);
    return undefined;
  } catch (error) {
    if (error instanceof BQNError) return error.message;
    throw new Error(`A stray JavaScript error in ${program}`, { cause: error });
  }
}

test(`${oracle.count} programs are accepted or refused as by CBQN`, { timeout: 120_000 + 20 * oracle.count }, () => {
  const faults: string[] = [];
  let accepted = 0;
  for (const [{ program }, theirs] of oracle.answers(randomCase)) {
    const refusal = refusalOf(program);
    if (!refusal) accepted++;
    if (!refusal === (errorOf(theirs) === RAN) || isKnown(program, refusal, errorOf(theirs))) continue;
    faults.push(`${program}\n  here: ${refusal ?? 'accepted'}\n  CBQN: ${errorOf(theirs)}`);
  }
  expect(shortest(faults)).toEqual([]);
  expect(accepted / oracle.count).toBeGreaterThan(0.4);
  expect(accepted / oracle.count).toBeLessThan(0.8);
});
