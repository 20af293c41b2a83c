// Leaving a program.
import { isWriting } from './host.ts';

/** Thrown by `•Exit`, and not caught by `⎊`. If JavaScript does not catch it either, the process ends quietly. */
export class Exit extends Error {
  override name = 'BQNExit';
  /** The exit status. */
  readonly code: number;

  constructor(code: number) {
    super(`The BQN program called •Exit with status ${code}`);
    this.code = code;
  }

  /** Every built module has a copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'BQNExit';
  }
}

/** Ends the process, once its pipes have taken the text that is waiting in Node's streams. Only the event loop can send that. */
export function endProcess(code: number): void {
  const { process } = globalThis;
  process.exitCode = code;
  const streams = isWriting() ? [process.stdout, process.stderr] : [];
  let waiting = streams.length || process.exit(code);
  for (const stream of streams) {
    stream.write('', () => --waiting || process.exit(code));
    // Meanwhile nothing more is printed, and no error ends the process or reaches a handler.
    stream.write = () => true;
  }
  process.removeAllListeners('uncaughtException').on('uncaughtException', () => {});
}

let watching = false;

export function exit(code: number): never {
  const { process } = globalThis;
  // A monitor, unlike a handler, leaves every other uncaught error to Node.
  if (!watching) process?.on?.('uncaughtExceptionMonitor', (e) => e instanceof Exit && endProcess(e.code));
  watching = true;
  throw new Exit(code);
}
