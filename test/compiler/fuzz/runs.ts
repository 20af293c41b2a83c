// How long a fuzzer runs.
import { Random } from '../../support/random.ts';

/** One stream of choices, given `quick` times, or FUZZ_COUNT times from FUZZ_SEED. */
export function* runs(quick: number): Generator<Random> {
  const random = new Random(Number(process.env.FUZZ_SEED ?? 1));
  for (let i = 0; i < Number(process.env.FUZZ_COUNT ?? quick); i++) yield random;
}
