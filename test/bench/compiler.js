// The time that comes before a program runs: compiling, and starting up.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { compile } from 'bqn2js';
import { bareNode, check, cli, node, race, run, write } from './measure.js';
import { peers } from './peers.js';
import { printTable } from './report.js';

const times = (count, part, between) => Array.from({ length: count }, (_, i) => part(i)).join(between);

/** Kinds of source: a size, and the source of any size. */
const SOURCES = {
  'Functions that call each other': [
    200,
    (n) => `F0←{𝕨⊢𝕩}\n${times(n, (i) => `F${i + 1}←{𝕊 a‿b: a<${i} ? +´a×↕b ; 𝕨 F${i}¨ ⌽𝕩}`, '\n')}\nF${n}`,
  ],
  'Arithmetic through names': [500, (n) => `v0←•args\n${times(n, (i) => `v${i + 1}←${i}⌊1+v${i}×v${i >> 1}`, '\n')}`],
  'A chain of functions': [1000, (n) => `${times(n, (i) => '⌽-⍉|'[i % 4], '')}•args`],
  'A list literal': [10000, (n) => `⟨${times(n, (i) => (i % 9 ? i : `"s${i}"`), ',')}⟩`],
};

export function compiling() {
  const rows = Object.entries(SOURCES).map(([name, [size, source]]) => {
    const [small, large] = race(
      5,
      [source(size), source(10 * size)].map((text) => () => compile(text)),
    );
    return [name, `${size} → ${10 * size}`, small, large, large / small];
  });
  printTable('Compiling ten times the source', ['Source', 'Size', 'ms', 'Larger ms', 'Growth'], rows);

  const { path } = peers.reference;
  if (!path) return;
  const source = readFileSync(join(dirname(path), 'src/c.bqn'), 'utf8');
  const reference = createRequire(import.meta.url)(path);
  const [ours] = race(40, [() => compile(source)]);
  const [theirs] = race(4, [() => reference.compile(source)]);
  printTable(
    'Compiling, warm',
    ['Source', 'ms', 'Reference ms', 'Speed ÷ reference'],
    [['src/c.bqn of mlochbaum/BQN', ours, theirs, theirs / ours]],
  );
}

export function startup() {
  const script = write('script.bqn', '•Show 1+1\n');
  run([node, cli, 'build', script, '-o', `${script}.mjs`]);
  const printing = (output, command) => () => check(command.join(' '), run(command).stdout, output);
  const { path } = peers.reference;
  const [ours, reference, built, bare] = race(20, [
    printing('2\n', [node, cli, 'run', '-p', '1+1']),
    path && printing('2\n', [node, path, '-p', '1+1']),
    printing('2\n', [node, `${script}.mjs`]),
    printing('', bareNode()),
  ]);
  printTable(
    'Start-up',
    ['Command', 'ms', 'Beside', 'Its ms', 'Time ÷ its'],
    [
      ['`bqn2js run -p 1+1`', ours, 'the reference implementation', reference, ours / reference],
      ['A built `•Show 1+1`', built, 'Node on an empty module', bare, built / bare],
    ],
  );
}
