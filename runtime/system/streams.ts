// Writing to standard output and standard error, at once where that keeps the text whole and in order.
import type { Writable } from 'node:stream';
import { exit } from './exit.ts';
import { attempt, codeOf, isWriting, needModule, sleep } from './host.ts';

const consoles: Writable[] = [];

/** A Windows console reads bytes in its own code page. Node's stream gives it UTF-16, and writes at once in any thread. */
function windowsConsole(descriptor: 1 | 2): Writable | undefined {
  if (globalThis.process.platform !== 'win32') return undefined;
  const tty = needModule('tty', '•Out');
  return tty.isatty(descriptor) ? (consoles[descriptor] ??= new tty.WriteStream(descriptor)) : undefined;
}

/** The stream in which JavaScript's text is waiting for room in this pipe. Whatever comes later must wait behind it. */
function backlog(descriptor: 1 | 2): Writable | undefined {
  const { process } = globalThis;
  if (!isWriting()) return undefined;
  const { fstatSync } = needModule('fs', '•Out');
  const [own, other] = descriptor === 1 ? [process.stdout, process.stderr] : [process.stderr, process.stdout];
  if (own.writableLength) return own;
  return other.writableLength && fstatSync(1).ino === fstatSync(2).ino ? other : undefined;
}

export function writeAll(descriptor: 1 | 2, bytes: Uint8Array): void {
  const stream = windowsConsole(descriptor) ?? backlog(descriptor);
  // A stream holds on to its bytes, and these may be a value's own.
  if (stream) return void stream.write(new Uint8Array(bytes));
  const { writeSync } = needModule('fs', '•Out');
  let closed = false;
  attempt('Cannot write the output', () => {
    for (let done = 0; done < bytes.length && !closed;) {
      try {
        done += writeSync(descriptor, bytes, done);
      } catch (error) {
        const code = codeOf(error);
        if (code === 'EAGAIN') sleep(0.2);
        else if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF') closed = true;
        else throw error;
      }
    }
  });
  if (closed) exit(0);
}
