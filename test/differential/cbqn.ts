// Running expressions under CBQN.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseOutcome } from './notation.ts';
import type { Outcome } from './outcomes.ts';

export const CRASH = 'CBQN crashed';

const DRIVER = fileURLToPath(new URL('driver.bqn', import.meta.url));

/** Runs the sources in one process, and in another after each that crashes it or uses up its memory. */
export function runInCBQN(cbqn: string, sources: readonly string[]): Outcome[] {
  const folder = mkdtempSync(join(tmpdir(), 'bqn2js-differential-'));
  try {
    const input = join(folder, 'cases.txt');
    const lines = sources.map((source) => source.replaceAll('\n', '␤'));
    const outcomes: Outcome[] = [];
    while (outcomes.length < sources.length) {
      writeFileSync(input, lines.slice(outcomes.length).join('\n'));
      const run = spawnSync(cbqn, ['-M', '512', DRIVER, input], { encoding: 'utf8', maxBuffer: 2 ** 29, timeout: 3e5 });
      outcomes.push(...(run.stdout ?? '').split('\n').slice(0, -1).map(parseOutcome));
      // A time-out or a full buffer also ends the process by a signal, but tells nothing about the expression.
      if (run.error) throw new Error(`CBQN did not finish ${sources[outcomes.length]}`, { cause: run.error });
      if (run.signal || run.status === 9 || /fatal error|Out of memory/.test(run.stderr))
        outcomes.push({ error: CRASH });
      else if (run.status) throw new Error(`CBQN failed: ${run.stderr}`);
    }
    return outcomes;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
