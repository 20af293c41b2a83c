// node cases.js FILE.jsonl: compiles each case to a module in each mode, imports it, and prints what was wrong as JSON.
import { readFileSync } from 'node:fs';
import { array, BQNArray, BQNChar, BQNError, char, compile } from 'bqn2js';

const MODES = [{}, { simd: false }, { optimize: false }];
/** The length to which a case with `repeat` is cycled. */
const LONG = 20011;

const parse = (value) => {
  if (Array.isArray(value)) return value.map(parse);
  if (typeof value !== 'object') return value;
  if ('shape' in value) return array(parse(value.items), value.shape);
  return 'char' in value ? char(value.char) : Number(value.number);
};

/** An array's shape and elements, with a string's as code points, or undefined for an atom. */
function open(value) {
  if (value instanceof BQNArray) return { shape: value.shape, items: value.data };
  if (Array.isArray(value)) return { shape: [value.length], items: value };
  if (typeof value !== 'string') return undefined;
  const items = [];
  for (const each of value) items.push(each);
  return { shape: [items.length], items, text: true };
}

const sameNumber = (got, want, slack) =>
  Object.is(got, want + 0) || (Number.isFinite(want) && Math.abs(got - want) < slack * Math.abs(want));

/** Whether `got` is `want` or, given a `length`, the list `want` cycled to it. */
function same(got, want, slack, length) {
  if (typeof want === 'number') return typeof got === 'number' && sameNumber(got, want, slack);
  if (want instanceof BQNChar) return got instanceof BQNChar && got.codePoint === want.codePoint;
  const [a, b] = [open(got), open(want)];
  if (a?.shape.join() !== String(length ?? b.shape)) return false;
  const wanted = Array.from(b.items, (item) => (b.text ? char(item) : item));
  if (a.text) {
    const chars = wanted.map((item) => item instanceof BQNChar && String(item));
    return a.items.every((item, i) => item === chars[i % chars.length]);
  }
  for (let i = 0; i < a.items.length; i++) if (!same(a.items[i], wanted[i % wanted.length], slack)) return false;
  return true;
}

/** A list cycled to `LONG`: as a string, or in the first of `types` that holds its numbers. */
function cycled(items, types) {
  if (typeof items[0] !== 'number') {
    const chars = Array.from(items, String);
    return chars.join('').repeat(LONG / chars.length) + chars.slice(0, LONG % chars.length).join('');
  }
  const long = new (types.find((Type) => items.every((x) => Object.is(Type.of(x)[0], x))))(LONG);
  long.set(items);
  for (let done = items.length; done < LONG; done *= 2) long.copyWithin(done, 0, done);
  return long;
}

async function load(source, options) {
  // The comment makes equal code a new module.
  const comment = `//${loads++}`;
  const code = compile(source, options).code.replace(
    /(?<= from )"(bqn2js\/.*)"/g,
    (_, name) => `"${import.meta.resolve(name)}"`,
  );
  return (await import(`data:text/javascript,${encodeURIComponent(code)}${comment}`)).default;
}

let loads = 0;
const faults = [];
for (const line of readFileSync(process.argv[2], 'utf8').trim().split('\n')) {
  const { src, args, expect, error, repeat } = JSON.parse(line);
  const params = args && Object.keys(args);
  const values = args && parse(Object.values(args));
  const want = error ? undefined : parse(expect);
  // Powers and the like may differ in their last bits from one library to another.
  const slack = /[⋆√]|•math/.test(src) ? 1e-13 : 0;
  const storages = repeat ? [[Uint8Array, Int16Array, Int32Array, Float64Array], [Float64Array]] : [];
  const calls = [[values], ...storages.map((types) => [values.map((items) => cycled(items, types)), LONG])];
  for (const mode of MODES) {
    const loading = load(src, { ...mode, params });
    for (const [given, length] of calls) {
      const fault = await loading
        .then((value) => (given ? value(...given) : value))
        .then(
          (got) => (error || !same(got, want, slack, length)) && `gave ${String(got).slice(0, 100)}`,
          (thrown) => !(error && thrown instanceof BQNError) && `threw ${thrown}`,
        );
      if (fault) faults.push(`${src} ${JSON.stringify({ ...mode, args, length })} ${fault}`);
    }
  }
}
console.log(JSON.stringify({ cases: loads / MODES.length, faults }));
