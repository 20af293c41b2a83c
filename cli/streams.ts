// The standard streams for JavaScript that a program on a thread has imported.
import type { Readable, Writable } from 'node:stream';
import { newInputStream } from '../runtime/system/input.ts';
import { writeAll } from '../runtime/system/streams.ts';

function input(): Readable {
  const stream = newInputStream('process.stdin');
  if (!stream) return process.getBuiltinModule('node:fs').createReadStream('', { fd: 0, autoClose: false });
  // As on the main thread, input that nobody is waiting for does not keep the program alive.
  return stream
    .on('pause', () => stream.unref())
    .on('resume', () => stream.ref())
    .on('newListener', (event) => event === 'readable' && stream.ref());
}

function output(descriptor: 1 | 2): Writable {
  const tty = process.getBuiltinModule('node:tty');
  if (tty.isatty(descriptor)) return new tty.WriteStream(descriptor);
  const write = (bytes: Uint8Array, _encoding: string, done: () => void): void => {
    writeAll(descriptor, bytes);
    done();
  };
  return new (process.getBuiltinModule('node:stream').Writable)({ write });
}

/**
 * A thread's own input is empty. Its output goes by way of the main thread, and so is no terminal, and would lose its
 * order with what BQN prints.
 */
export function useStreamsDirectly(): void {
  for (const [name, fd] of [
    ['stdin', 0],
    ['stdout', 1],
    ['stderr', 2],
  ] as const) {
    let stream: Readable | Writable | undefined;
    Object.defineProperty(process, name, { get: () => (stream ??= Object.assign(fd ? output(fd) : input(), { fd })) });
  }
}
