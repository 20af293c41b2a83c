// bqn2js run: runs a program, on a thread with a deep stack if it could recurse.
import { BQNError } from '../runtime/core/errors.ts';
import type { Job } from './execute.ts';
import { readInput } from './input.ts';

export interface RunFlags {
  eval?: string;
  print?: string;
  optimize?: boolean;
  simd?: boolean;
}

/** Room for 100,000 calls with several frames each, yet little enough for endless recursion to fail soon. */
const STACK_MB = 96;

/** Without a block, of its own or brought in, a program cannot recurse, and need not wait for a thread to start. */
const mayRecurse = (source: string): boolean => /\{|•(import|bqn|rebqn)/i.test(source.replaceAll('_', ''));

/** `words` are the file and its arguments or, with code in `flags`, the arguments alone. */
export async function run(words: string[], { eval: code, print, optimize, simd }: RunFlags): Promise<number> {
  const inline = code ?? print;
  const input =
    inline === undefined
      ? readInput(words[0], undefined)
      : { source: inline, filename: code === undefined ? '(-p)' : '(-e)' };
  const job = { ...input, args: words.slice(inline === undefined ? 1 : 0), print: print !== undefined, optimize, simd };
  return mayRecurse(job.source) ? runOnThread(job) : (await import('./execute.ts')).execute(job);
}

// The system fixes the main thread's stack, and V8 crashes if it is told of more. A worker's has the size asked for.
async function runOnThread(job: Job): Promise<number> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(new URL('./worker.js', import.meta.url), {
    workerData: job,
    resourceLimits: { stackSizeMb: STACK_MB },
    // The runtime writes to the descriptors. Connecting Node's streams to them would make pipes non-blocking.
    stdout: true,
    stderr: true,
  });
  return new Promise((resolve, reject) => {
    worker.on('exit', resolve).on('error', (error: NodeJS.ErrnoException) => {
      reject(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? new BQNError('Out of memory: the heap is full') : error);
    });
  });
}
