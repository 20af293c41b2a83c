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

function timeLines(title, file, defaultSizes) {
  const lines = read(file).trim().split('\n').filter(isChosen);
  if (!lines.length) return;
  const timed = lines.map((line) => `{𝕊: ${line}} _time`);
  const bqn = write('operations.bqn', ['n ← •ParseFloat ⊑•args', read('inputs.bqn'), TIMING, ...timed].join('\n'));
  run([node, cli, 'build', bqn, '-o', `${bqn}.mjs`]);

  const sizes = options.sizes ?? defaultSizes;
  const rows = lines.map((line) => [`\`\` ${line} \`\``]);
  for (const size of sizes) {
    const theirs = peers.cbqn.path && numbersIn(run([peers.cbqn.path, bqn, size]).stdout);
    const ours = numbersIn(run([node, `${bqn}.mjs`, size]).stdout);
    lines.forEach((line, i) => {
      if (theirs) check(`${line} of size ${size}`, ours[2 * i], theirs[2 * i], 1e-9);
      rows[i].push(1e6 * ours[2 * i + 1], theirs?.[2 * i + 1] / ours[2 * i + 1]);
    });
  }
  const head = sizes.flatMap((size) => [`µs at ${size.toLocaleString('en')}`, 'Speed ÷ CBQN']);
  const ratios = sizes.map((_, i) => 2 + 2 * i);
  printTable(title, ['Expression', ...head], [...rows, meanRow('Geometric mean', rows, ratios)]);
}

export const operations = () => timeLines('Single primitives and idioms', 'operations.txt', [30, 1e3, 3e4, 1e6]);

export const loops = () => timeLines('Loops over arrays', 'loops.txt', [2e4]);
