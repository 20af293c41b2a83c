// Programs by other people, built and then timed as whole processes beside CBQN. They must print what CBQN prints.
// A line of public.tsv is a repository, a folder in it, and a file with its arguments.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { bareNode, check, cli, here, node, race, run, runWithMemory, write } from './measure.js';
import { isChosen } from './options.js';
import { peers } from './peers.js';
import { meanRow, printTable } from './report.js';

/** Below this many milliseconds, what is left once Node's own start is taken away is noise. */
const LEAST = 10;

function programOf(line) {
  const [repository, folder, command] = line.split('\t');
  const [file, ...args] = command.split(' ');
  const name = join(repository.split('+')[0], folder, file);
  return { name, repository, folder: join(peers.checkouts.path, repository, folder), file, args };
}

function measure({ name, folder, file, args }, bare) {
  const where = { cwd: realpathSync(folder), input: '' };
  const built = write('public.mjs', '');
  run([node, cli, 'build', file, '-o', built], where);
  const theirs = peers.cbqn.path ? runWithMemory([peers.cbqn.path, file, ...args], where) : {};
  const ours = runWithMemory([node, built, ...args], where);
  if (peers.cbqn.path) check(name, ours.stdout, theirs.stdout);
  const ms = Math.max(LEAST, ours.ms - bare);
  return [name, ms, theirs.ms, theirs.ms / ms, ours.mib, theirs.mib];
}

export function publicPrograms() {
  if (!peers.checkouts.path) return;
  const programs = readFileSync(here('public.tsv'), 'utf8').trim().split('\n').filter(isChosen).map(programOf);
  const isPresent = ({ folder, file }) => existsSync(join(folder, file));
  const [bare] = race(5, [() => runWithMemory(bareNode())]);
  const rows = programs.filter(isPresent).map((program) => measure(program, bare));
  if (rows.length) {
    printTable(
      `Public programs, built: the whole process, less the ${bare.toFixed(0)} ms of bare Node`,
      ['Program', 'ms', 'CBQN ms', 'Speed ÷ CBQN', 'MiB', 'CBQN MiB'],
      [...rows, meanRow('Geometric mean', rows, [3])],
    );
  }
  const absent = new Set(programs.filter((program) => !isPresent(program)).map(({ repository }) => repository));
  if (absent.size) console.log(`\nAbsent from PEERS, wholly or in part: ${[...absent].join(', ')}.`);
}
