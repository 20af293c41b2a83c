// Running processes, timing them and checking what they print.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { peers } from './peers.js';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const node = process.execPath;
export const cli = here('../../dist/node/main.cjs');

/** A folder in which bqn2js is installed. */
const scratch = mkdtempSync(join(tmpdir(), 'bqn2js-bench-'));
mkdirSync(join(scratch, 'node_modules'));
symlinkSync(here('../..'), join(scratch, 'node_modules/bqn2js'), 'junction');
process.env.BQN2JS_CACHE = join(scratch, 'cache');
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** Writes a scratch file, and gives its path. */
export function write(name, contents) {
  writeFileSync(join(scratch, name), contents);
  return join(scratch, name);
}

/** Gives a command's output and its wall time in milliseconds. It throws if the command fails. */
export function run([command, ...args], options) {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    ...options,
  });
  if (status !== 0)
    throw new Error(`${[command, ...args].join(' ')} failed: ${error?.message ?? stderr}`, { cause: error });
  return { stdout, ms: performance.now() - start };
}

/** As `run`, with the peak resident memory in MiB where it can be measured. */
export function runWithMemory(command, options) {
  if (!peers.time.path) return run(command, options);
  const report = write('memory', '');
  return {
    ...run([peers.time.path, '-f', '%M', '-o', report, ...command], options),
    mib: readFileSync(report, 'utf8') / 1024,
  };
}

export const bareNode = () => [node, write('empty.mjs', '')];

/** The numbers that a program printed, in either language's notation. */
export const numbersIn = (text) => text.replaceAll('¯', '-').trim().split(/\s+/).map(Number);

/** The least time for each job, in milliseconds. They take turns, so that a busy spell slows all alike. */
export function race(rounds, jobs) {
  const best = jobs.map(() => undefined);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, i) => {
      if (!job) return;
      const start = performance.now();
      job();
      best[i] = Math.min(best[i] ?? Infinity, performance.now() - start);
    });
  }
  return best;
}

/** Throws unless the two are equal, numbers to within `tolerance` of their size. */
export function check(what, got, wanted, tolerance = 0) {
  if (got === wanted || Math.abs(got - wanted) <= tolerance * Math.abs(wanted)) return;
  throw new Error(`${what} gave ${got}, but should give ${wanted}`);
}
