#!/usr/bin/env node
// The command's entry. A plain `run` goes straight to work, because loading the parser of options would slow its start.
import { reporting } from './report.ts';

const args = process.argv.slice(2);
const [command, first, ...rest] = args;

process.exitCode = await reporting(async () => {
  if (command === 'run' && first) {
    const isCode = (first === '-e' || first === '-p') && rest.length === 1;
    if (isCode || !first.startsWith('-')) {
      const { run } = await import('./run.ts');
      return isCode ? run([], first === '-e' ? { eval: rest[0] } : { print: rest[0] }) : run([first, ...rest], {});
    }
  }
  const { dispatch } = await import('./commands.ts');
  return dispatch(args);
});
