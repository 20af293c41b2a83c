// How long after an edit to a file of about 1,000 lines the language server gives its diagnostics. The aim is 100 ms.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from 'bqn2js';
import { startServer } from '../support/language-client.js';
import { check, cli, here, race, write } from './measure.js';
import { peers } from './peers.js';
import { printTable } from './report.js';
import tasks from './tasks.js';

const LINES = 1000;
const EDITS = 15;

/** The parts in turn, until there are enough lines. */
function repeated(parts) {
  let text = '';
  for (let i = 0; text.split('\n').length <= LINES; i++) text += `${parts[i % parts.length](i)}\n`;
  return text;
}

/** Each is the body of a function, so that its names are its own. */
const wrapped = (paths) => repeated(paths.map((path) => (i) => `P${i} ← {𝕊:\n${readFileSync(path, 'utf8')}\n}`));

const filesIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith('.bqn') ? join(folder, name) : []));

function sources() {
  const singeli = peers.checkouts.path && join(peers.checkouts.path, 'mlochbaum+Singeli/singeli.bqn');
  const typed = Object.values(tasks).map(
    ({ type, bqn }) =>
      (i) =>
        `# A task.\n# @type {${type}}\nT${i} ⇐ ${bqn}\n`,
  );
  return [
    ['Our own programs, as functions', write('own.bqn', wrapped(filesIn(here('programs'))))],
    ['Arithmetic on constant tables', write('tables.bqn', repeated([(i) => `t${i} ← +˝˘⍉${i + 2}‿3‿4⥊↕${i + 9}`]))],
    ['250 exports with signatures', write('typed.bqn', repeated(typed))],
    ...(singeli && existsSync(singeli) ? [['singeli.bqn', singeli]] : []),
  ];
}

export async function editing() {
  const rows = [];
  for (const [name, path] of sources()) {
    const text = readFileSync(path, 'utf8');
    const { edit, stop } = await startServer(cli, dirname(path));
    const times = [];
    // The first line has an error that only types show.
    const lines = `1‿2+↕3\n${text}`.split('\n');
    for (let i = 0; i <= EDITS; i++) {
      lines[Math.floor((i * lines.length) / (EDITS + 1))] += ' ';
      const start = performance.now();
      const diagnostics = await edit(pathToFileURL(path).href, lines.join('\n'));
      times.push(performance.now() - start);
      check(name, diagnostics.filter(({ severity }) => severity === 1).length, 1);
    }
    await stop();
    const [first, ...rest] = times;
    const median = rest.sort((a, b) => a - b)[EDITS >> 1];
    const [compiling] = race(1, [() => compile(text, { filename: path })]);
    rows.push([name, text.split('\n').length, first, median, rest.at(-1), median / compiling]);
  }
  printTable(
    'Diagnostics after an edit',
    ['File', 'Lines', 'Opening ms', 'Median ms', 'Slowest ms', 'Time ÷ compiling'],
    rows,
  );
}
