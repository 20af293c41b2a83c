// Standard input, read synchronously through one buffer.
import type { Socket, SocketConstructorOpts } from 'node:net';
import type { ReadStream } from 'node:tty';
import { attempt, codeOf, needModule, sleep } from './host.ts';
import { flushOutput } from './output.ts';

let unread: Uint8Array | undefined;
let stream: Socket | undefined;
/** Set while Node's raw mode stands in for the terminal's own handling of keys. It may change the bytes. */
let handleKeys: ((bytes: Uint8Array) => void) | undefined;

/** A stream over standard input, if that is a terminal or a pipe. It reads nothing until it is asked to. */
export function newInputStream(who: string): Socket | undefined {
  const tty = needModule('tty', who);
  return attempt(`${who}: cannot use standard input`, () => {
    if (tty.isatty(0)) return new tty.ReadStream(0);
    const stats = needModule('fs', who).fstatSync(0);
    if (!stats.isFIFO() && !stats.isSocket()) return undefined;
    return new (needModule('net', who).Socket)({ fd: 0, writable: false, manualStart: true } as SocketConstructorOpts);
  });
}

/** This stream is never read: opening it is how Node makes the descriptor non-blocking. */
export const openInput = (who: string): Socket | undefined => (stream ??= newInputStream(who)?.unref());

function handleEnterAndInterrupt(bytes: Uint8Array): void {
  const { process } = globalThis;
  if (bytes.includes(3)) {
    process.kill(process.pid, 'SIGINT');
    // Another thread may be the one to take the signal.
    sleep(100);
  }
  bytes.set(bytes.map((byte) => (byte === 13 ? 10 : byte)));
}

/**
 * Turns a terminal's line editing and echo off or on. Node puts them back when the process ends. Its own raw mode also
 * turns off Ctrl-C and Enter's line feed, so it serves only where there is no stty, as on Windows.
 */
export function setRawMode(who: string, raw: boolean): void {
  if (!needModule('tty', who).isatty(0)) return;
  const command = `stty ${raw ? '-icanon -echo min 1 time 0' : 'icanon echo'} <&3`;
  // Passed as the child's 0, the descriptor would be made blocking again.
  const { status } = needModule('child_process', who).spawnSync('/bin/sh', ['-c', command], {
    stdio: ['ignore', 'ignore', 'ignore', 0],
  });
  if (status === 0) return;
  (openInput(who) as ReadStream).setRawMode(raw);
  handleKeys = raw ? handleEnterAndInterrupt : undefined;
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
  unread = new Uint8Array(buffer.buffer, 0, length);
  handleKeys?.(unread);
  return unread;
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
