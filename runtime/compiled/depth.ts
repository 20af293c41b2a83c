// Stops endless recursion early, in code that is compiled to run at once. That may have a very large stack, which is
// slow to fill and to unwind, and whose frames can hold more arrays than there is memory for.
import { clock, findModule } from '../system/host.ts';
import { fail, STACK_OVERFLOW } from '../values/errors.ts';
import type { Value } from '../values/types.ts';

/** The calls of one function that are under way. Emitted code counts them, and asks `checkDepth` at each `STRIDE`. */
export interface Depth {
  calls: number;
  /** The process's memory when the calls were last `STRIDE` deep, and `DEEP`. */
  atStride: number;
  atDeep: number;
  /** How many of `calls` were left over when `era` began. */
  stale: number;
  era: number;
}

export const STRIDE = 64;
const MAX_CALLS = 150_000;
/** Calls beyond this many may hold only `MAX_HELD` bytes between them. */
const DEEP = 4096;
const MAX_HELD = 400 * 2 ** 20;
/** Asking the system about memory takes microseconds, so an answer serves for this many milliseconds. */
const FRESH = 5;

let era = 0;
let programs = 0;
let asked = -Infinity;
let used = 0;
let allowance: number | undefined;

export const newDepth = (): Depth => ({ calls: 0, atStride: 0, atDeep: 0, stale: 0, era });

/** To be called when code has been stopped in a way that ran no handler, which leaves counts too high. */
export function forgetDepths(): void {
  era++;
  programs = 0;
}

/** Runs a program from inside another. Each run has functions of its own, whose counts say nothing of this depth. */
export function runNested(run: () => Value): Value {
  if (programs >= DEEP) fail(STACK_OVERFLOW);
  programs++;
  try {
    return run();
  } finally {
    programs--;
  }
}

function measure(): void {
  const now = clock();
  if (now - asked < FRESH) return;
  asked = now;
  used = globalThis.process?.memoryUsage?.rss?.() ?? 0;
}

/** Half of the machine's memory, or of a container's. */
const halfOfMemory = (): number =>
  Math.min(findModule('os')?.totalmem() ?? Infinity, globalThis.process?.constrainedMemory?.() || Infinity) / 2;

export function checkDepth(depth: Depth): void {
  if (depth.era !== era) Object.assign(depth, { stale: depth.calls - STRIDE, era });
  const calls = depth.calls - depth.stale;
  if (calls > MAX_CALLS) fail(STACK_OVERFLOW);
  measure();
  if (calls <= STRIDE) depth.atStride = used;
  if (calls <= DEEP) depth.atDeep = used;
  const held = used - depth.atStride;
  if (used - depth.atDeep > MAX_HELD || (held > MAX_HELD && held > (allowance ??= halfOfMemory()))) {
    const megabytes = Math.round(held / 2 ** 20);
    fail(`Out of memory: recursion is ${calls} calls deep, and they hold about ${megabytes} MiB`);
  }
}
