// Standard output and standard error for JavaScript that a program on a thread has imported.
import { writeAll } from '../runtime/system/streams.ts';

/** A thread's own streams go by way of the main thread, and so would lose their order with what BQN prints. */
export function writeStreamsDirectly(): void {
  for (const [name, descriptor] of [
    ['stdout', 1],
    ['stderr', 2],
  ] as const) {
    let stream: unknown;
    const write = (bytes: Uint8Array, _encoding: string, done: () => void): void => {
      writeAll(descriptor, bytes);
      done();
    };
    Object.defineProperty(process, name, {
      get: () => (stream ??= new (process.getBuiltinModule('node:stream').Writable)({ write })),
    });
  }
}
