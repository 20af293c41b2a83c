// Whole programs beside CBQN. Each in programs/ defines `Run`, and gives its size in its first line.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { bareNode, check, cli, here, node, numbersIn, run, runWithMemory, write } from './measure.js';
import { peers } from './peers.js';
import { meanRow, printTable } from './report.js';

/** Prints the result for one size, and the least of some times. With a count of 0 the program is only run once. */
const TIMING = `{𝕊 size‿count: •Out¨•Repr¨⟨Run size, 1e3×⌊´{𝕊: Run•_timed size}¨↕count⟩} •ParseFloat¨•args`;

/** For a program whose work is not proportional to its size: a larger size, and how many times the work that is. */
const LARGER = {
  'array-edit-distance': [9487, 10],
  'array-life': [1619, 10],
  'array-mandelbrot': [1265, 10],
  'array-matrix': [646, 10],
  // One pass over the sieve for each prime up to its square root: 331 of them, and then 669.
  'array-primes': [25_000_000, 10.1],
  'scalar-fibonacci': [35, 11.1],
  'scalar-queens': [10, 4.7],
  'scalar-tree': [20, 8],
};

let built;

function build(file) {
  const source = readFileSync(here(`programs/${file}`), 'utf8');
  const bqn = write(file, `${source}\n${TIMING}\n`);
  run([node, cli, 'build', bqn, '-o', `${bqn}.mjs`]);
  return { name: basename(file, '.bqn'), size: Number(/size (\d+)/.exec(source)[1]), bqn };
}

const allPrograms = () => (built ??= readdirSync(here('programs')).map(build));

/** CBQN takes quadratic time on some programs, and is not waited for beyond this many milliseconds. */
const PATIENCE = 8000;

/** Our measurements and CBQN's, once the results are seen to agree. A `count` of 0 measures memory in place of time. */
function measure({ name, bqn }, size, count, withPeer = true) {
  const read = (command, options) => {
    const { stdout, mib } = (count ? run : runWithMemory)([...command, size, count], options);
    const [result, ms] = numbersIn(stdout);
    return { result, ms, mib };
  };
  const ours = read([node, `${bqn}.mjs`]);
  if (!withPeer || !peers.cbqn.path) return { ours, cbqn: {} };
  try {
    const cbqn = read([peers.cbqn.path, bqn], { timeout: PATIENCE });
    check(`${name} of size ${size}`, ours.result, cbqn.result);
    return { ours, cbqn };
  } catch (error) {
    if (error.cause?.code === 'ETIMEDOUT') return { ours, cbqn: { late: 'too slow: result unchecked' } };
    throw error;
  }
}

export function programs() {
  const bare = runWithMemory(bareNode()).mib;
  for (const kind of ['scalar', 'array']) {
    const rows = allPrograms()
      .filter(({ name }) => name.startsWith(kind))
      .map((program) => {
        const { ours, cbqn } = measure(program, program.size, 3);
        const once = measure(program, program.size, 0);
        const mib = once.ours.mib - bare;
        return [program.name, ours.ms, cbqn.ms, cbqn.ms / ours.ms, mib, once.cbqn.mib, mib / once.cbqn.mib];
      });
    printTable(
      `Programs, ${kind}: warm time, and the peak memory of one run less bare Node's`,
      ['Program', 'ms', 'CBQN ms', 'Speed ÷ CBQN', 'MiB', 'CBQN MiB', 'Memory ÷ CBQN'],
      [...rows, meanRow('Geometric mean', rows, [3, 6])],
    );
  }
}

export function scaling() {
  const rows = allPrograms().map((program) => {
    const [size, work] = LARGER[program.name] ?? [10 * program.size, 10];
    const [small, large] = [measure(program, program.size, 3), measure(program, size, 2)];
    // A busy spell during one process would pass for growth, so the two sizes take more turns.
    for (let round = 0; round < 3; round++) {
      small.ours.ms = Math.min(small.ours.ms, measure(program, program.size, 3, false).ours.ms);
      large.ours.ms = Math.min(large.ours.ms, measure(program, size, 2, false).ours.ms);
    }
    const growth = (who) => large[who].late ?? (large[who].ms / small[who].ms) ** (1 / Math.log10(work));
    return [program.name, `${program.size} → ${size}`, small.ours.ms, large.ours.ms, growth('ours'), growth('cbqn')];
  });
  printTable(
    'Scaling: how many times as long ten times the work takes',
    ['Program', 'Size', 'ms', 'Larger ms', 'Growth', 'CBQN growth'],
    rows,
  );
}
