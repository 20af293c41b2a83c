// Crossing between JavaScript and BQN, with and without signatures, beside what JavaScript alone takes.
import { pathToFileURL } from 'node:url';
import { compile } from 'bqn2js';
import { check, race, write } from './measure.js';
import { printTable } from './report.js';

const ROUNDS = 15;
const CALLS = 1e6;
const SAMPLES = 1e6;
const RECORDS = 1e5;

let modules = 0;
const load = (code) => import(pathToFileURL(write(`boundary-${modules++}.mjs`, code)));

/** The function with this signature, and with none. */
const bothWays = (type, source) =>
  Promise.all([`# @type {${type}}\n${source}`, source].map(async (text) => (await load(compile(text).code)).default));

/** A row for jobs that each give one number: JavaScript's, then ours with a signature and without. */
function row(name, [peer, ...ours], wanted = peer()) {
  for (const job of ours) check(name, job(), wanted);
  const [theirs, ...times] = race(ROUNDS, [peer, ...ours]);
  return [name, theirs, ...times.map((time) => time / theirs)];
}

async function numbers() {
  const functions = [
    (a, b) => Math.sqrt(a * a + b * b),
    ...(await bothWays('(a: number, b: number) => number', '{√(𝕨×𝕨)+𝕩×𝕩}')),
  ];
  // Each has a loop of its own, as it would in a program.
  const loop = `export default (f) => () => { let sum = 0; for (let i = 0; i < ${CALLS}; i++) sum += f(i, 0.5); return sum; }`;
  const jobs = await Promise.all(functions.map(async (f) => (await load(loop)).default(f)));
  return row('A million calls on two numbers', jobs);
}

async function audio() {
  const samples = Float32Array.from({ length: SAMPLES }, (_, i) => Math.sin(i));
  const byHand = (input, gain, limit) => {
    const output = new Float32Array(input.length);
    for (let i = 0; i < input.length; i++) output[i] = Math.min(limit, input[i] * gain);
    return output;
  };
  const type = '(samples: Float32Array, gain: number, limit: number) => Float32Array';
  const [typed, untyped] = await bothWays(type, '{s‿g‿l: l⌊s×g}');
  const clips = [byHand, typed, (...args) => new Float32Array(untyped(args).data)];
  return row(
    'Clipping a million Float32 samples',
    clips.map((clip) => () => clip(samples, 1.5, 0.9)[SAMPLES - 2]),
  );
}

const SHAPES = {
  '2 fields': (id) => ({ id, price: id / 4 }),
  '6 fields': (id) => ({ id, name: `Item ${id}`, price: id / 4, count: id % 7, sold: id % 2 === 0, note: null }),
  'nested data': (id) => ({ id, price: id / 4, tags: ['a', 'b'], to: { zip: id }, parts: [{ n: 1 }, { n: 2 }] }),
};

async function records(shape) {
  const text = JSON.stringify(Array.from({ length: RECORDS }, (_, id) => SHAPES[shape](id)));
  const data = JSON.parse(text);
  const sums = await bothWays('(rows: { price: number }[]) => number', '{+´{𝕩.price}¨𝕩}');
  return row(
    `One field of 100,000 records with ${shape}`,
    [() => JSON.parse(text), ...sums.map((sum) => () => sum(data))],
    (RECORDS * (RECORDS - 1)) / 8,
  );
}

export async function boundary() {
  const rows = [await numbers(), await audio()];
  for (const shape of Object.keys(SHAPES)) rows.push(await records(shape));
  printTable(
    "Crossing: time ÷ that of hand-written JavaScript, or of the records' JSON.parse",
    ['Work', 'JavaScript, ms', 'With a signature', 'Without'],
    rows,
  );
}
