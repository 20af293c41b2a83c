// Leaving a program.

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

let watching = false;

export function exit(code: number): never {
  const { process } = globalThis;
  // A monitor, unlike a handler, leaves every other uncaught error to Node.
  if (!watching) process?.on?.('uncaughtExceptionMonitor', (e) => e instanceof Exit && process.exit(e.code));
  watching = true;
  throw new Exit(code);
}
