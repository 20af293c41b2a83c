// Short expressions, each timed warm inside one built program, beside CBQN. Their names are those of inputs.bqn.
import { readFileSync } from 'node:fs';
import { check, cli, here, node, numbersIn, run, write } from './measure.js';
import { isChosen, options } from './options.js';
import { peers } from './peers.js';
import { meanRow, printTable } from './report.js';

/** `F _time` prints a checksum of the result of `F@`, and the seconds for one call in the best of four rounds. */
const TIMING = `
Sum ← {1=•Type𝕩 ? 𝕩 ; 2=•Type𝕩 ? 𝕩-@ ; z←⥊𝕩 ⋄ (+´≢𝕩) + +´(1+7|↕≠z)×𝕊¨z}
_time ← {F _𝕣:
  calls ← 2⊸× •_while_ {0.008 > 𝕩×𝕩 F•_timed @} 1
  •Out¨ •Repr¨ ⟨Sum F@, ⌊´{𝕊: calls F•_timed @}¨↕4⟩
}`;

const read = (name) => readFileSync(here(name), 'utf8');

/** For each line, the seconds that it takes here and under CBQN, on inputs of this size. */
export function timeLines(lines, size) {
  const timed = lines.map((line) => `{𝕊: ${line}} _time`);
  const bqn = write('operations.bqn', ['n ← •ParseFloat ⊑•args', read('inputs.bqn'), TIMING, ...timed].join('\n'));
  run([node, cli, 'build', bqn, '-o', `${bqn}.mjs`]);
  const theirs = peers.cbqn.path && numbersIn(run([peers.cbqn.path, bqn, size]).stdout);
  const ours = numbersIn(run([node, `${bqn}.mjs`, size]).stdout);
  return lines.map((line, i) => {
    if (theirs) check(`${line} of size ${size}`, ours[2 * i], theirs[2 * i], 1e-9);
    return { ours: ours[2 * i + 1], theirs: theirs?.[2 * i + 1] };
  });
}

function timeFile(title, file, defaultSizes) {
  const lines = read(file).trim().split('\n').filter(isChosen);
  if (!lines.length) return;
  const sizes = options.sizes ?? defaultSizes;
  const times = sizes.map((size) => timeLines(lines, size));
  const rows = lines.map((line, i) => [
    `\`\` ${line} \`\``,
    ...times.flatMap(({ [i]: { ours, theirs } }) => [1e6 * ours, theirs / ours]),
  ]);
  const head = sizes.flatMap((size) => [`µs at ${size.toLocaleString('en')}`, 'Speed ÷ CBQN']);
  const ratios = sizes.map((_, i) => 2 + 2 * i);
  printTable(title, ['Expression', ...head], [...rows, meanRow('Geometric mean', rows, ratios)]);
}

export const operations = () => timeFile('Single primitives and idioms', 'operations.txt', [30, 1e3, 3e4, 1e6]);

export function loops() {
  timeFile('Loops over arrays', 'loops.txt', [2e4]);
  timeFile('Loops that update, cut and join', 'updates.txt', [3e4, 3e5]);
}

export function cells() {
  timeFile('Work on many cells and short arrays', 'cliffs.txt', [1e3, 3e4]);
  timeFile('Each way of taking all cells at once, and then a nest that does the same', 'nests.txt', [3e4]);
}
