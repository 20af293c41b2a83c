// The lines of earlier sessions. The file is only ever added to, so that REPLs that run at once lose none.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { attempt } from '../../runtime/system/host.ts';
import { printError } from '../report.ts';

export const HISTORY_SIZE = 1000;

export class History {
  /** Empty if no history is kept. */
  private path = process.env.BQN2JS_HISTORY ?? join(homedir(), '.bqn2js_history');
  private last: string | undefined;

  /** The latest first. */
  read(): string[] {
    const text = this.use((path) => (existsSync(path) ? readFileSync(path, 'utf8') : '')) ?? '';
    return text.split('\n').filter(Boolean).slice(-HISTORY_SIZE).reverse();
  }

  add(line: string): void {
    if (line.trim() && line !== this.last) this.use((path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
    this.last = line;
  }

  private use<T>(access: (path: string) => T): T | undefined {
    const { path } = this;
    try {
      return path ? attempt(`The history will not be saved in "${path}"`, () => access(path)) : undefined;
    } catch (error) {
      printError((error as Error).message);
      this.path = '';
      return undefined;
    }
  }
}
