// Times a whole program in each of the ways that it can be compiled.
import { loadProgram, runMain } from '../../../compiler/dynamic/run.ts';
import type { Timing } from './messages.ts';

const MODES = [
  { mode: 'SIMD', optimize: true, simd: true },
  { mode: 'Plain loops', optimize: true, simd: false },
  { mode: 'Unoptimised, no SIMD', optimize: false, simd: false },
];

const ROUNDS = 4;
/** Browsers blur their clocks by up to a millisecond, so a round repeats the program for at least this long. */
const ROUND_MILLISECONDS = 40;

function meanTime(run: () => void): number {
  const start = performance.now();
  for (let count = 1; ; count++) {
    run();
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MILLISECONDS) return elapsed / count;
  }
}

/** Each mode's best round. */
export const timeModes = (code: string, filename: string): Timing[] =>
  MODES.map(({ mode, optimize, simd }) => {
    const run = loadProgram(code, { filename, optimize, args: [] });
    const rounds = Array.from({ length: ROUNDS }, () => meanTime(() => runMain(run, simd)));
    return { mode, milliseconds: Math.min(...rounds) };
  });
