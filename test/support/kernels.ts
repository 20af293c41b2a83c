// Watching the kernels of loop nests.
import { onTestFinished, vi } from 'vitest';

/** Counts, until the test ends, the kernels that are loaded and the blocks that they run to the end. */
export function countingKernels(): { loaded: number; finished: number } {
  const counts = { loaded: 0, finished: 0 };
  const { Instance } = WebAssembly;
  const spy = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
    const instance = new Instance(module, imports);
    if (imports?.e?.m !== globalThis[Symbol.for('bqn2js.nests.64')]) return instance;
    counts.loaded++;
    const run = (from: number, to: number): number => {
      const done = instance.exports[0](from, to);
      counts.finished += done;
      return done;
    };
    return { exports: { 0: run } };
  });
  onTestFinished(() => spy.mockRestore());
  return counts;
}
