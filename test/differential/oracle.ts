// CBQN's answers: from the binary that CBQN names, or else as they are recorded in answers/ for the default seed.
// DIFFERENTIAL_COUNT and DIFFERENTIAL_SEED choose other questions, and DIFFERENTIAL_RECORD=1 records again.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { Random } from '../support/random.ts';
import { runInCBQN } from './cbqn.ts';
import { parseOutcome, printOutcome } from './notation.ts';
import { digestOf, isWhole, type Outcome, type Plain } from './outcomes.ts';

const { CBQN, DIFFERENTIAL_COUNT, DIFFERENTIAL_SEED = '1', DIFFERENTIAL_RECORD } = process.env;

/** Only this many answers are held at once, since some are large. */
const BATCH = 100;
const KEY_LENGTH = 7;

const keyOf = (source: string): string => createHash('sha1').update(source).digest('base64').slice(0, KEY_LENGTH);

const isTiny = (x: Plain): boolean => !isWhole(x) || (x.items.length <= 4 && !x.items.some(isWhole));
const abridge = (x: Plain): Plain => (isWhole(x) && !isTiny(x) ? digestOf(x) : x);

const recordOf = (outcome: Outcome): string =>
  printOutcome(
    'error' in outcome
      ? { error: outcome.error.slice(0, 64).toWellFormed().trim() }
      : { value: abridge(outcome.value), fill: abridge(outcome.fill) },
  );

export class Oracle {
  private readonly file: URL;
  private readonly records = new Map<string, string>();
  readonly count: number;

  constructor(name: string, defaultCount: number) {
    this.file = new URL(`answers/${name}.txt`, import.meta.url);
    this.count = Number(DIFFERENTIAL_COUNT ?? defaultCount);
    if (CBQN) return;
    if (DIFFERENTIAL_RECORD) throw new Error('To record answers, set CBQN to its binary');
    for (const line of readFileSync(this.file, 'utf8').trim().split('\n'))
      this.records.set(line.slice(0, KEY_LENGTH), line.slice(KEY_LENGTH + 1));
  }

  /** The outcomes under CBQN; undefined for one that is not recorded. */
  private askAll(sources: readonly string[]): (Outcome | undefined)[] {
    if (!CBQN)
      return sources
        .map((source) => this.records.get(keyOf(source)))
        .map((line) => (line ? parseOutcome(line) : undefined));
    const outcomes = runInCBQN(CBQN, sources);
    if (DIFFERENTIAL_RECORD) sources.forEach((source, i) => this.records.set(keyOf(source), recordOf(outcomes[i])));
    return outcomes;
  }

  /** A further question. If it has no recorded answer, it counts as failing. */
  readonly ask = (source: string): Outcome => this.askAll([source])[0] ?? { error: 'No answer is recorded' };

  /** Each of the seed's cases, with the outcome of its source under CBQN. */
  *answers<Case extends { readonly source: string }>(make: (random: Random) => Case): Generator<[Case, Outcome]> {
    const random = new Random(Number(DIFFERENTIAL_SEED));
    for (let left = this.count; left > 0; left -= BATCH) {
      const cases = random.list(Math.min(left, BATCH), () => make(random));
      for (const [i, outcome] of this.askAll(cases.map(({ source }) => source)).entries()) {
        if (!outcome)
          throw new Error(
            `No answer is recorded for ${cases[i].source}\nSet CBQN, and DIFFERENTIAL_RECORD=1 to record`,
          );
        yield [cases[i], outcome];
      }
    }
    if (DIFFERENTIAL_RECORD)
      writeFileSync(this.file, [...this.records].map((entry) => `${entry.join(' ')}\n`).join(''));
  }
}

/** The shortest few, which are the easiest to read. */
export const shortest = (faults: string[]): string[] => faults.toSorted((a, b) => a.length - b.length).slice(0, 30);
