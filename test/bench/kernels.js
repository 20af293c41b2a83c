// Arithmetic expressions called from JavaScript. Each implementation has a process of its own for each size.
import { readFileSync } from 'node:fs';
import { compile } from 'bqn2js';
import { bareNode, check, here, node, numbersIn, runWithMemory, write } from './measure.js';
import { peers } from './peers.js';
import { meanRow, printTable } from './report.js';

const KERNELS = JSON.parse(readFileSync(here('kernels.json'), 'utf8'));
/** A size of 0 stands for atoms. */
const SIZES = [0, 10, 1e3, 1e5, 1e6, 1e7];
/** Beyond this the reference implementation takes minutes. */
const REFERENCE_LIMIT = 1e5;
/** Each kernel is timed in rounds of about this many milliseconds, and the best round counts. */
const ROUND = 12;
const ROUNDS = 5;

let state = 1;
const random = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;

/** Storage, an element, and how CBQN reads that storage from bytes. */
const KINDS = {
  float: [Float64Array, random, "⟨8‿'c',64‿'f'⟩•bit._cast"],
  int: [Int32Array, () => random() * 2e6 - 1e6, "⟨8‿'c',32‿'i'⟩•bit._cast"],
  byte: [Uint8Array, () => random() * 256, '@-˜'],
  boolean: [Uint8Array, () => random() * 2, '@≠'],
  text: [Uint8Array, () => 32 + random() * 95, ''],
};

const inputFiles = new Map();

function inputFile(kind, position, size) {
  const name = `${kind}-${position}-${size}`;
  if (!inputFiles.has(name)) {
    const [Storage, element] = KINDS[kind];
    const data = new Storage(size || 1);
    for (let i = 0; i < data.length; i++) data[i] = element();
    inputFiles.set(name, write(name, data));
  }
  return inputFiles.get(name);
}

const withInputs = (kernel, size) => ({
  ...kernel,
  inputs: Object.entries(kernel.args).map(([name, kind], i) => ({ name, kind, file: inputFile(kind, i, size) })),
});

function cbqnCommand(jobs, size, timed) {
  const blocks = jobs.map(({ src, inputs }) => {
    const read = inputs.map(({ name, kind, file }) => `${name}←${size ? '' : '⊑'}${KINDS[kind][2]} •FBytes "${file}"`);
    return `{${read.join('⋄')} ⋄ Kernel←{𝕊:${src}} ⋄ ${timed ? 'Report kernel' : 'Kernel@'}}`;
  });
  const source = `Report←{𝕊 kernel:
      result←{2=•Type⊑𝕩?𝕩-@;𝕩}⥊Kernel@
      calls←2⊸× •_while_ {${ROUND / 2000}>𝕩×𝕩 Kernel•_timed@} 1
      •Out¨•Repr¨⟨+´result×1+7|↕≠result, 1e9×⌊´{𝕊:calls Kernel•_timed@}¨↕${ROUNDS}⟩
    }
    ${blocks.join('\n')}`;
  return [peers.cbqn.path, write('kernels.bqn', source)];
}

function workerCommand(runner, jobs, size, timed) {
  const compiled = jobs.map((job, i) => {
    if (runner !== 'simd' && runner !== 'plain') return job;
    const { code } = compile(job.src, { params: Object.keys(job.args), simd: runner === 'simd' });
    return { ...job, module: write(`kernel-${i}.mjs`, code) };
  });
  const task = {
    runner,
    jobs: compiled,
    size,
    reference: peers.reference.path,
    round: ROUND,
    rounds: timed ? ROUNDS : 0,
  };
  return [node, here('kernel-worker.js'), write('task.json', JSON.stringify(task))];
}

/** Runs the jobs in one process. Unless it is timed, each is called once and nothing is printed. */
function start(runner, jobs, size, timed) {
  if (peers[runner] && !peers[runner].path) return {};
  return runWithMemory(runner === 'cbqn' ? cbqnCommand(jobs, size, timed) : workerCommand(runner, jobs, size, timed));
}

const RUNNERS = { simd: 'SIMD', plain: 'Plain loops', hand: 'By hand', cbqn: 'CBQN', reference: 'Reference' };

export function kernels() {
  const summary = [];
  for (const size of SIZES) {
    const jobs = KERNELS.filter(({ result }) => size || result !== 'sum').map((kernel) => withInputs(kernel, size));
    const runners = Object.keys(RUNNERS).filter((runner) => runner !== 'reference' || size <= REFERENCE_LIMIT);
    // Each prints a checksum and a time for each job.
    const printed = runners
      .map((runner) => start(runner, jobs, size, true).stdout)
      .map((text) => text && numbersIn(text));
    const rows = jobs.map(({ name }, i) => {
      const times = printed.map((numbers, r) => {
        if (numbers)
          check(`${name} of size ${size} in ${RUNNERS[runners[r]]}`, numbers[2 * i], printed[2][2 * i], 1e-9);
        return numbers?.[2 * i + 1] / (size > 10 ? size : 1);
      });
      const [ours, plain, hand, cbqn, reference] = times;
      return [name, ...times, cbqn / ours, hand / ours, plain / ours, ...(times.length > 4 ? [reference / ours] : [])];
    });
    const versus = ['CBQN', 'by hand', 'plain loops', 'reference'].slice(0, runners.length - 1);
    const head = ['Kernel', ...runners.map((runner) => RUNNERS[runner]), ...versus.map((name) => `Speed ÷ ${name}`)];
    const means = meanRow('Geometric mean', rows, [...head.keys()].slice(1));
    const label = size ? `${size.toLocaleString('en')} elements` : 'atoms';
    printTable(`Kernels on ${label}, in nanoseconds per ${size > 10 ? 'element' : 'call'}`, head, [...rows, means]);
    summary.push([label, ...means.slice(1 + runners.length), 'too slow to run'].slice(0, 5));
  }
  printTable(
    'Kernels: our speed as a multiple of each peer’s',
    ['Size', 'CBQN', 'By hand', 'Plain loops', 'Reference'],
    summary,
  );
}

export function kernelMemory() {
  if (!peers.time.path) return;
  const size = SIZES.at(-1);
  const bare = runWithMemory(bareNode()).mib;
  const runners = ['simd', 'plain', 'hand', 'cbqn'];
  const rows = KERNELS.map((kernel) => [
    kernel.name,
    ...runners.map(
      (runner) => start(runner, [withInputs(kernel, size)], size, false).mib - (runner === 'cbqn' ? 0 : bare),
    ),
  ]);
  printTable(
    `Peak memory in MiB for one call on ${size.toLocaleString('en')} elements, with the arguments, less bare Node's ${bare.toFixed(0)}`,
    ['Kernel', ...runners.map((runner) => RUNNERS[runner])],
    [...rows, meanRow('Geometric mean', rows, [1, 2, 3, 4])],
  );
}
