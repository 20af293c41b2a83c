#!/usr/bin/env node
// The command's entry. A plain `run` goes straight to work, because loading the parser of options would slow its start.
import { reporting } from './report.ts';
import { run } from './run/index.ts';

async function start(args: string[]): Promise<number> {
  const [command, first, ...rest] = args;
  if (command === 'run' && first) {
    if (!first.startsWith('-')) return run([first, ...rest], {});
    if (first === '-e' && rest.length === 1) return run([], { eval: rest[0] });
    if (first === '-p' && rest.length === 1) return run([], { print: rest[0] });
  }
  const { dispatch } = await import('./commands.ts');
  return dispatch(args);
}

void reporting(() => start(process.argv.slice(2))).then((status) => (process.exitCode = status));
