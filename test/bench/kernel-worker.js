// Runs kernels in one of the JavaScript implementations, and prints a checksum and nanoseconds per call for each.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const { runner, jobs, size, reference, round, rounds } = JSON.parse(readFileSync(process.argv[2], 'utf8'));

const storageOf = (kind) => ({ float: Float64Array, int: Int32Array })[kind] ?? Uint8Array;

function read({ kind, file }) {
  const bytes = readFileSync(file);
  const Storage = storageOf(kind);
  return new Storage(bytes.buffer, bytes.byteOffset, bytes.length / Storage.BYTES_PER_ELEMENT);
}

/** The loop that one would write around the kernel's JavaScript expression, with plain Arrays for short results. */
function byHand({ inputs, js, result }) {
  const names = inputs.map(({ name }) => name);
  const temporaries = `var ${['p', 'q', 't'].filter((name) => !names.includes(name))};`;
  if (!size) return new Function(...names, `${temporaries} return ${js};`);
  const storage = size > 32 ? storageOf(result).name : 'Array';
  return new Function(
    ...names.map((name) => `${name}s`),
    `${temporaries}
    const length = ${names[0]}s.length;
    let result = ${result === 'sum' ? 0 : `new ${storage}(length)`};
    for (let i = 0; i < length; i++) {
      const ${names.map((name) => `${name} = ${name}s[i]`)};
      ${result === 'sum' ? 'result +=' : 'result[i] ='} ${js};
    }
    return result;`,
  );
}

/** The function to call, and its arguments, converted beforehand. */
async function prepare(job) {
  const data = job.inputs.map(read);
  const isText = (i) => job.inputs[i].kind === 'text';
  if (runner === 'hand') return [byHand(job), data.map((x) => (size ? x : x[0]))];
  if (runner === 'reference') {
    const bqn = createRequire(import.meta.url)(reference);
    const lists = data.map((x, i) => Array.from(x, (item) => (isText(i) ? String.fromCharCode(item) : item)));
    const args = bqn.util.list(lists.map((items) => (size ? bqn.util.list(items) : items[0])));
    return [bqn(`{𝕊⟨${job.inputs.map(({ name }) => name)}⟩: ${job.src}}`), [args]];
  }
  const { array, char } = await import('bqn2js/runtime');
  const text = (x) => (size ? array(Buffer.from(x.buffer, x.byteOffset, x.length).toString('latin1')) : char(x[0]));
  const { default: kernel } = await import(pathToFileURL(job.module));
  return [kernel, data.map((x, i) => (isText(i) ? text(x) : size ? x : x[0]))];
}

function checksum(result) {
  if (typeof result === 'number') return result;
  const items = result.data ?? (result.codePoint === undefined ? result : [result.codePoint]);
  let sum = 0;
  for (let i = 0; i < items.length; i++)
    sum += (typeof items[i] === 'string' ? items[i].charCodeAt(0) : items[i]) * (1 + (i % 7));
  return sum;
}

for (const [index, job] of jobs.entries()) {
  const [kernel, args] = await prepare(job);
  const sink = [kernel(...args)];
  if (!rounds) continue;
  // A loop of its own for each kernel, as a caller would have. The result is kept, so the call cannot be dropped.
  const repeat = new Function(
    'kernel, args, sink, calls',
    `// ${index}
    const start = performance.now();
    for (let i = 0; i < calls; i++) sink[0] = kernel(${args.map((_, i) => `args[${i}]`)});
    return performance.now() - start;`,
  );
  // Until the first collections, every result is in memory that the system has yet to provide.
  if (!index) for (let spent = 0; spent < 40 * round;) spent += repeat(kernel, args, sink, 1) + 0.01;
  let best = Infinity;
  for (let calls = 1, done = 0, spent = 0; done < rounds && spent < 30 * round;) {
    const ms = repeat(kernel, args, sink, calls);
    best = Math.min(best, ms / calls);
    spent += ms;
    if (ms < round / 2) calls *= 2;
    else done++;
  }
  console.log(checksum(sink[0]), best * 1e6);
}
