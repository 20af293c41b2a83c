// Threads for BQN code. The system fixes the main thread's stack, and V8 crashes if it is told of more,
// but a worker's has the size asked for.
import type { Worker } from 'node:worker_threads';
import { BQNError } from '../runtime/values/errors.ts';

/** Room for 100,000 calls with several frames each, yet little enough for endless recursion to fail soon. */
const STACK_MB = 96;

/**
 * The limit on the young generation. The compiler keeps much alive for a while, and is quicker with four times V8's
 * usual one. Compiled code mostly loses more by touching that much fresh memory.
 */
const YOUNG_MB = { compiling: 192, compiled: 48 };

/** `entry` is a file of the bundled command. Node's module for threads is slow to load, so it waits until now. */
export function startThread(entry: string, workerData: unknown, code: keyof typeof YOUNG_MB = 'compiling'): Worker {
  const threads = process.getBuiltinModule('node:worker_threads');
  return new threads.Worker(new URL(entry, import.meta.url), {
    workerData,
    // A copy would not be the environment that C reads and sets.
    env: threads.SHARE_ENV,
    resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_MB[code] },
    // The runtime writes to the descriptors. Connecting Node's streams to them would make pipes non-blocking.
    stdout: true,
    stderr: true,
  });
}

/** The status with which a thread ends. */
export const exitOf = (worker: Worker): Promise<number> =>
  new Promise((resolve, reject) => {
    worker.on('exit', resolve).on('error', (error: NodeJS.ErrnoException) => {
      reject(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new BQNError('Out of memory: the heap is full') : error);
    });
  });
