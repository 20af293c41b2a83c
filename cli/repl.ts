// bqn2js repl: reads entries from a terminal or a pipe, and prints their values.
import { isatty } from 'node:tty';
import { Entries } from './repl/entries.ts';
import { Evaluator } from './repl/evaluator.ts';
import { Prompt } from './repl/prompt.ts';
import { printError } from './report.ts';
import { exitOf, startThread } from './thread.ts';

const INDENT = '   ';

async function converse(): Promise<number> {
  const prompt = new Prompt();
  const evaluator = new Evaluator();
  let entries = new Entries();
  printError('BQN, compiled by bqn2js. \\ and a key give a glyph, )help tells more, and Ctrl-D leaves.');
  try {
    for (;;) {
      const line = await prompt.read(entries.unfinished ? ' … ' : INDENT);
      if (line === 'end') return 0;
      if (line === 'cancel') entries = new Entries();
      const entry = line === 'cancel' ? undefined : entries.add(line.text);
      const status = entry === undefined ? undefined : await evaluator.run(entry, () => prompt.release());
      if (status !== undefined) return status;
    }
  } finally {
    prompt.release();
    await evaluator.close();
  }
}

/** Gives the exit status. */
export const repl = (): Promise<number> => (isatty(0) ? converse() : exitOf(startThread('repl-worker.js', 'pipe')));
