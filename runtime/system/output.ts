// Where printed text goes: to a function that the host gave, to standard output, or to a browser's console.
// Standard output is written at once. Only a flood of text to a file or a pipe is gathered into larger writes.
import { decodeLoosely } from './encoding.ts';
import { Exit } from './exit.ts';
import { findModule } from './host.ts';
import { writeAll } from './streams.ts';

export type Write = (text: string) => void;

/** How many writes in one turn of the event loop make a flood. */
const FLOOD = 200;
const BUFFER = 1 << 15;

let redirect: Write | undefined;
let writes = 0;
/** Undefined unless a flood is being gathered. */
let gathered: string | undefined;

/** Sends what programs print, line feeds included, to `write`, or to the default. Returns the previous setting. */
export function setOutput(write: Write | undefined): Write | undefined {
  const previous = redirect;
  redirect = write;
  return previous;
}

export function print(text: string): void {
  if (redirect) return redirect(text);
  if (gathered !== undefined) {
    gathered += text;
    if (gathered.length > BUFFER) flushOutput();
  } else if (findModule('fs')) {
    writeAll(1, globalThis.Buffer.from(text));
    if (!writes++) queueMicrotask(() => (writes = 0));
    if (writes === FLOOD && !findModule('tty')?.isatty(1)) gather();
  } else {
    console.log(text.replace(/\n$/, ''));
  }
}

/** Writes bytes to standard output (1) or standard error (2). */
export function printBytes(descriptor: 1 | 2, bytes: Uint8Array): void {
  if (findModule('fs') && !(redirect && descriptor === 1)) {
    flushOutput();
    writeAll(descriptor, bytes);
  } else {
    (descriptor === 1 ? print : console.error)(decodeLoosely(bytes));
  }
}

export function flushOutput(): void {
  if (!gathered) return;
  const bytes = globalThis.Buffer.from(gathered);
  gathered = '';
  writeAll(1, bytes);
}

/** Gathers text for the rest of this turn. Whatever JavaScript prints meanwhile pushes it out first, to keep order. */
function gather(): void {
  const { process } = globalThis;
  const flush = (): void => {
    try {
      flushOutput();
    } catch (error) {
      // No program is running that a closed pipe could stop.
      if (!(error instanceof Exit)) throw error;
    }
  };
  const restorers = [process.stdout, process.stderr].map((stream) => {
    const write = stream.write;
    const ordered = ((...args: Parameters<typeof write>) => (flush(), write.apply(stream, args))) as typeof write;
    stream.write = ordered;
    return () => stream.write === ordered && (stream.write = write);
  });
  process.on('exit', flush);
  gathered = '';
  queueMicrotask(() => {
    for (const restore of restorers) restore();
    process.off('exit', flush);
    flush();
    gathered = undefined;
  });
}
