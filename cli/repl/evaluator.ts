// The prompt's side of the thread that holds the variables.
import type { Worker } from 'node:worker_threads';
import { printError, report } from '../report.ts';
import { exitOf, startThread } from '../thread.ts';

export class Evaluator {
  private worker!: Worker;
  private exit!: Promise<number>;
  private started!: Promise<unknown>;

  constructor() {
    this.start();
  }

  /** Runs an entry, having called `before` at the last moment. Gives an exit status if the entry ends the REPL. */
  async run(entry: string, before: () => void): Promise<number | undefined> {
    await this.started;
    before();
    this.worker.postMessage(entry);
    try {
      return await this.answer();
    } catch (error) {
      report(error);
      printError('The REPL has started again, without its variables. The history is kept.');
      this.start();
      return undefined;
    }
  }

  async close(): Promise<void> {
    await this.started;
    await this.worker.terminate();
  }

  private start(): void {
    this.worker = startThread('repl-worker.js', 'terminal');
    this.exit = exitOf(this.worker);
    this.started = this.answer();
  }

  private answer(): Promise<number | undefined> {
    const ready = new Promise<undefined>((resolve) => this.worker.once('message', () => resolve(undefined)));
    return Promise.race([ready, this.exit]);
  }
}
