// Standard input, read synchronously through one buffer.
import type { Socket, SocketConstructorOpts } from 'node:net';
import { attempt, codeOf, needModule, sleep } from './host.ts';
import { flushOutput } from './output.ts';

let unread: Uint8Array | undefined;
let stream: Socket | undefined;

/**
 * A stream over a terminal or a pipe. It is never read: opening it is how Node makes the descriptor non-blocking.
 * `process.stdin` would not do that in a worker thread.
 */
export function openInput(who: string): Socket | undefined {
  const tty = needModule('tty', who);
  return (stream ??= attempt(`${who}: cannot use standard input`, () => {
    if (tty.isatty(0)) return new tty.ReadStream(0).unref();
    const stats = needModule('fs', who).fstatSync(0);
    if (!stats.isFIFO() && !stats.isSocket()) return undefined;
    return new (needModule('net', who).Socket)({ fd: 0, manualStart: true } as SocketConstructorOpts).unref();
  }));
}

/** The next bytes, without taking them: none at the end of the input, or if there are none yet and `wait` is false. */
export function peek(who: string, wait = true): Uint8Array {
  if (unread?.length) return unread;
  const { readSync } = needModule('fs', who);
  flushOutput();
  const buffer = globalThis.Buffer.allocUnsafeSlow(1 << 16);
  const length = attempt(`${who}: cannot read standard input`, () => {
    for (;;) {
      try {
        return readSync(0, buffer);
      } catch (error) {
        const code = codeOf(error);
        if (code === 'EOF' || (code === 'EAGAIN' && !wait)) return 0;
        if (code !== 'EAGAIN') throw error;
        sleep(2);
      }
    }
  });
  return (unread = new Uint8Array(buffer.buffer, 0, length));
}

/** Takes `count` of the bytes that `peek` gave. */
export function take(count: number): void {
  unread = unread?.subarray(count);
}

/** The bytes up to and with the next `end`, or else all that remain. */
export function readUntil(who: string, end = -1): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let found = 0, bytes; !found && (bytes = peek(who)).length;) {
    found = bytes.indexOf(end) + 1;
    parts.push(bytes.subarray(0, found || bytes.length));
    take(found || bytes.length);
  }
  return parts.length === 1 ? parts[0] : new Uint8Array(globalThis.Buffer.concat(parts));
}
