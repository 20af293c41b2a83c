// Insert and Scan by SIMD kernels, which compiler/generate/modifiers.ts describes. Data go through the scratch memory
// in blocks. A kernel gives up when a sum overflows 32 bits, or when it compares a NaN.
import { flat } from '../../core/arrays.ts';
import { allocateRaw } from '../../core/storage.ts';
import { Kind, type Flat, type NumberKind, type Numbers, type Shape, type Typed } from '../../core/values.ts';
import { RESULTS, type Kernel } from '../../simd/machine.ts';
import { alongModule } from './along.generated.ts';
import { loader } from './load.ts';

/** `data` is a series of blocks, each of `length` cells of `width` numbers. `seed` is a cell that comes first. */
export interface Job {
  readonly glyph: string;
  readonly data: Typed;
  /** Storage that holds both `data` and `seed`. */
  readonly kind: NumberKind;
  /** Storage that is sure to hold the result. */
  readonly result: NumberKind;
  readonly length: number;
  readonly width: number;
  readonly seed: Numbers | undefined;
}

interface Setup {
  readonly kernel: Kernel;
  readonly kind: NumberKind;
  /** The scratch memory, as the kernel reads it and as it writes it. */
  readonly input: Typed;
  readonly output: Typed;
  /** The index in `output` at which its area begins. The input's begins at 0. */
  readonly base: number;
}

/** Copying in and out costs about as much as a JavaScript loop over this many elements. */
export const LEAST = 128;
const BLOCK_BYTES = 1 << 14;
/** The size of the input area, and so of the longest list that is folded in one go. */
const LONGEST_BYTES = 1 << 19;
/** The output's address, offset from the input's so that the two do not compete for the same cache sets. */
const OUTPUT = LONGEST_BYTES + 2112;
const VECTOR = 16;

const open = /* @__PURE__ */ loader(alongModule);

function operationOf(glyph: string, kind: NumberKind): string | undefined {
  if (kind === Kind.Bit && '×∧∨≠'.includes(glyph)) return glyph === '≠' ? 'xor' : glyph === '∨' ? 'max' : 'min';
  return { '+': 'add', '×': 'mul', '⌊': 'min', '⌈': 'max' }[glyph];
}

const enum Family {
  Rows,
  List,
  Across,
}

const setups = /* @__PURE__ */ new Map<number, Setup | undefined>();

function setUp(family: Family, { glyph, kind, result }: Pick<Job, 'glyph' | 'kind' | 'result'>): Setup | undefined {
  const loaded = open();
  if (!loaded) return undefined;
  const written = glyph === '+' && kind <= Kind.Int && result === Kind.Float ? Kind.Int : result;
  const key = glyph.charCodeAt(0) * 64 + family * 16 + kind * 4 + written;
  const known = setups.get(key);
  if (known || setups.has(key)) return known;
  const storages = `${kind || Kind.Byte}${written || Kind.Byte}`;
  const kernel = loaded.kernels[`${['rows', 'list', 'across'][family]}.${operationOf(glyph, kind)}.${storages}`];
  const output = loaded.views[written];
  // A list's results follow the one element that it carries on from, and are best stored aligned.
  const base = OUTPUT / output.BYTES_PER_ELEMENT - (family === Family.List ? 1 : 0);
  const setup = kernel && { kernel, kind: written, input: loaded.views[kind], output, base };
  setups.set(key, setup);
  return setup;
}

/** Copies elements to the input area. The zeros after them keep a kernel's last vector from seeming to overflow. */
function load(input: Typed, data: Typed, start: number, count: number): void {
  input.set(count === data.length ? data : data.subarray(start, start + count));
  input.fill(0, count, count + VECTOR);
}

/** Copies `count` numbers to the start of the output area, likewise. */
function loadFirst({ output, base }: Setup, data: Numbers, start: number, count: number): void {
  output.set(Array.isArray(data) ? data.slice(start, start + count) : data.subarray(start, start + count), base);
  output.fill(0, base + count, base + count + VECTOR);
}

/** Insert over the block at `start`, in the `count` columns from `column`, into the output area. False if it gives up. */
function insertStrip(setup: Setup, job: Job, start: number, column: number, count: number): boolean {
  const { data, width, seed } = job;
  const bytes = setup.input.BYTES_PER_ELEMENT;
  const batch = count < width ? 1 : Math.floor(BLOCK_BYTES / (width * bytes));
  let row = job.length;
  if (seed) loadFirst(setup, seed, column, count);
  else loadFirst(setup, data, start + --row * width + column, count);
  while (row) {
    const rows = Math.min(batch, row);
    row -= rows;
    load(setup.input, data, start + row * width + column, rows * count);
    if (setup.kernel((rows - 1) * count * bytes, -count * bytes, OUTPUT, 0, rows, count)) return false;
  }
  return true;
}

/** Scan over the same, into `result`. The output area holds the row before a batch, and then the batch's results. */
function scanStrip(setup: Setup, job: Job, result: Typed, start: number, column: number, count: number): boolean {
  const { kernel, input, output, base } = setup;
  const { data, width, seed } = job;
  const bytes = output.BYTES_PER_ELEMENT;
  const batch = count < width ? 1 : Math.floor(BLOCK_BYTES / (width * bytes));
  loadFirst(setup, seed ?? data, seed ? column : start + column, count);
  if (!seed) result.set(output.subarray(base, base + count), start + column);
  for (let row = seed ? 0 : 1, rows; row < job.length; row += rows) {
    rows = Math.min(batch, job.length - row);
    const at = start + row * width + column;
    const size = rows * count;
    load(input, data, at, size);
    if (kernel(0, count * input.BYTES_PER_ELEMENT, OUTPUT, count * bytes, rows, count)) return false;
    result.set(output.subarray(base + count, base + count + size), at);
    output.copyWithin(base, base + size, base + size + count);
  }
  return true;
}

/** A value to carry on from that leaves the first element as it is. */
const neutralFor = (glyph: string, first: number): number => (glyph === '+' || glyph === '≠' ? 0 : first);

/**
 * Scans the `length` elements that a formula's kernel has left into `result` from `to` on, after `last` if there is one.
 * It leaves those elements as they are, and is false if it gives up.
 */
export function scanScratch(
  glyph: string,
  kind: NumberKind,
  length: number,
  last: number | undefined,
  result: Flat,
  to: number,
): boolean {
  const setup = setUp(Family.List, { glyph, kind, result: result.kind as NumberKind });
  if (setup?.kind !== result.kind) return false;
  const { kernel, input, output, base } = setup;
  const bytes = output.BYTES_PER_ELEMENT;
  const first = RESULTS / input.BYTES_PER_ELEMENT;
  input.fill(0, first + length, first + length + VECTOR);
  output[base] = last ?? neutralFor(glyph, input[first]);
  for (let at = 0, count; at < length; at += count) {
    count = Math.min(BLOCK_BYTES / bytes, length - at);
    if (kernel(base * bytes, count, RESULTS + at * input.BYTES_PER_ELEMENT)) return false;
    (result.data as Typed).set(output.subarray(base + 1, base + 1 + count), to + at);
    output[base] = output[base + count];
  }
  return true;
}

/** Scans each list, a block at a time. */
function scanLists({ kernel, input, output, base }: Setup, { glyph, data, length, seed }: Job, result: Typed): boolean {
  const bytes = output.BYTES_PER_ELEMENT;
  for (let start = 0; start < data.length; start += length) {
    output[base] = seed ? seed[0] : neutralFor(glyph, data[start]);
    for (let at = start, count; at < start + length; at += count) {
      count = Math.min(BLOCK_BYTES / bytes, start + length - at);
      load(input, data, at, count);
      if (kernel(base * bytes, count, 0)) return false;
      result.set(output.subarray(base + 1, base + 1 + count), at);
      output[base] = output[base + count];
    }
  }
  return true;
}

/** Calls `strip` on each block of the job, in strips of columns narrow enough to stay in cache, until one fails. */
function everyStrip(
  job: Job,
  bytes: number,
  strip: (start: number, column: number, count: number) => boolean,
): boolean {
  const most = BLOCK_BYTES / bytes;
  for (let start = 0; start < job.data.length; start += job.length * job.width) {
    for (let column = 0; column < job.width; column += most) {
      if (!strip(start, column, Math.min(most, job.width - column))) return false;
    }
  }
  return true;
}

/** Folds many lists, a batch of whole ones at a time. */
function insertAcross(job: Job, shape: Shape): Flat | undefined {
  const { data, length } = job;
  const setup = job.seed ? undefined : setUp(Family.Across, job);
  const batch = setup && Math.floor(LONGEST_BYTES / (length * setup.input.BYTES_PER_ELEMENT));
  if (!setup || !batch) return undefined;
  const result = allocateRaw(setup.kind, data.length / length) as Typed;
  for (let row = 0, rows; row < result.length; row += rows) {
    rows = Math.min(Math.ceil(batch / (LONGEST_BYTES / BLOCK_BYTES)), result.length - row);
    load(setup.input, data, row * length, rows * length);
    if (setup.kernel(OUTPUT, rows, length)) return undefined;
    result.set(setup.output.subarray(setup.base, setup.base + rows), row);
  }
  return flat(setup.kind, shape, result);
}

export function insertByVectors(job: Job, shape: Shape): Flat | undefined {
  if (job.width === 1) return insertAcross(job, shape);
  const setup = job.length * job.width >= LEAST ? setUp(Family.Rows, job) : undefined;
  if (!setup) return undefined;
  const result = allocateRaw(setup.kind, job.data.length / job.length) as Typed;
  const done = everyStrip(job, setup.input.BYTES_PER_ELEMENT, (start, column, count) => {
    if (!insertStrip(setup, job, start, column, count)) return false;
    result.set(setup.output.subarray(setup.base, setup.base + count), start / job.length + column);
    return true;
  });
  return done ? flat(setup.kind, shape, result) : undefined;
}

export function scanByVectors(job: Job, shape: Shape): Flat | undefined {
  if (job.length * job.width < LEAST) return undefined;
  // A row shorter than a vector would be read back while its store is still under way, which stalls.
  const setup = job.width === 1 ? setUp(Family.List, job) : job.width >= 4 ? setUp(Family.Rows, job) : undefined;
  if (!setup) return undefined;
  const result = allocateRaw(setup.kind, job.data.length) as Typed;
  const done =
    job.width === 1
      ? scanLists(setup, job, result)
      : everyStrip(job, setup.output.BYTES_PER_ELEMENT, (start, column, count) =>
          scanStrip(setup, job, result, start, column, count),
        );
  return done ? flat(setup.kind, shape, result) : undefined;
}
