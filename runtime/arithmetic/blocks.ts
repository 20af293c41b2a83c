// A formula on long flat arrays, one cache-sized block at a time, so that only the result is allocated.
// With SIMD, a kernel is planned for ranges guessed from a sample, and checks them as it runs; if one is broken, the
// true ranges are measured. Without, blocks are converted to doubles for the formula's JavaScript loop.
import { flat, pack, sizeOf } from '../core/arrays.ts';
import { allocateRaw, copies, integerKind } from '../core/storage.ts';
import { codePointOf, Kind, type Flat, type FlatKind, type Numbers, type Shape, type Typed } from '../core/values.ts';
import { current } from '../simd/current.ts';
import { exactly } from './ranges.ts';
import type { Formula, Plan, Range, Term, Text } from './types.ts';

/** A fold that takes a formula's results in place of an array. */
export interface Closing {
  short(data: number[]): number;
  /** Folds the plan's output onto the fold of what lies right of it, which is undefined for the last block. */
  block(plan: Plan, length: number, right: number | undefined, size: number): number;
}

/** What a plan assumes of an input. An atom has no storage. */
export interface Input {
  readonly storage?: number;
  readonly range: Range | undefined;
}

/** Compiling a kernel costs about as much as this many elements do in a loop that is not yet optimised. */
const WARM = 4096;
const SAMPLES = 16;
const BLOCK = 1024;

/** Copies elements to `target`, taking each `repeat` times and starting over at the end. */
const gather = /* @__PURE__ */ copies(
  2,
  (target: Numbers, data: Numbers, start: number, length: number, repeat: number): Numbers => {
    let from = Math.floor(start / repeat) % data.length;
    let left = repeat - (start % repeat);
    for (let i = 0; i < length; i++) {
      target[i] = data[from];
      if (--left) continue;
      left = repeat;
      if (++from === data.length) from = 0;
    }
    return target;
  },
);

export const shortBlock = (x: Flat, size: number): Numbers =>
  gather[0](new Array<number>(size), x.data, 0, size, size / sizeOf(x.shape));

function load(target: Typed, data: Typed, start: number, length: number, repeat: number): void {
  const stretch = repeat > 1 ? repeat : data.length;
  if (stretch < 32) gather[1](target, data, start, length, repeat);
  else {
    for (let i = 0, count; i < length; i += count) {
      const offset = (start + i) % stretch;
      count = Math.min(stretch - offset, length - i);
      if (repeat > 1) target.fill(data[Math.floor((start + i) / repeat) % data.length], i, i + count);
      else target.set(count < stretch ? data.subarray(offset, offset + count) : data, i);
    }
  }
}

/** The bits that integers need, negated and less one if some are below zero; NaN if they are not all integers. */
const measure = /* @__PURE__ */ copies(3, (data: Numbers, stride: number): number => {
  let min = 0;
  let max = 0;
  for (let i = data.length - 1; i >= 0; i -= stride) {
    const item = data[i];
    if (Math.floor(item) !== item) return NaN;
    if (item < min) min = item;
    if (item > max) max = item;
  }
  return min < 0 ? ~bitsOf(Math.max(max, -1 - min)) : bitsOf(max);
});

const bitsOf = (x: number): number => (x < 2 ** 32 ? 32 - Math.clz32(x) : 64 - Math.clz32(Math.min(x / 2 ** 32, 2e9)));

/** The class of an input, of which there are few, so that plans are shared among calls. */
function classOf(x: Flat | number, sample: boolean): number {
  if (typeof x === 'number') {
    // Powers of two and 0 are classes of their own, which lie apart from the others.
    if (x === 2 ** Math.round(Math.log2(x))) return x * 128 < 64 ? x / 2 : x * 256;
    return Number.isInteger(x) ? Math.sign(x) * bitsOf(Math.abs(x)) : NaN;
  }
  const storage = x.kind & 3;
  if (!storage) return 1;
  const bits = measure[storage - 1](x.data, sample ? (x.data.length >> 4) | 1 : 1);
  // A sample tends to miss the extremes.
  return sample && x.data.length > 2 * SAMPLES && (storage > 1 || bits < 6) ? bits + (bits < 0 ? -1 : 1) : bits;
}

function inputOf(x: Flat | number, bits: number): Input {
  const size = 2 ** Math.abs(bits);
  if (typeof x === 'number') {
    if (bits > 64 || bits % 1 || !x) return { range: exactly(x) };
    const [min, max] = x > 0 ? [size / 2, size - 1] : [1 - size, -size / 2];
    return { range: size < 2 ** 53 ? { min, max, int: true } : undefined };
  }
  const [min, max] = bits < 0 ? [-size / 2, size / 2 - 1] : [0, size - 1];
  return { storage: x.kind & 3, range: size < 2 ** 53 ? { min, max, int: true } : undefined };
}

export const storageFor = (range: Range | undefined): Plan['kind'] =>
  range?.int ? integerKind(range.min, range.max) : Kind.Float;

const buffers: Float64Array[] = [];
const buffer = (index: number): Float64Array => (buffers[index] ??= new Float64Array(BLOCK));

function loopPlan(formula: Formula, inputs: readonly Input[]): Plan {
  const ranges = inputs.map((input) => input.range);
  const rangeOf = (term: Term = [0]): Range | undefined =>
    typeof term === 'number' ? ranges[term] : exactly(typeof term[0] === 'string' ? codePointOf(term[0]) : term[0]);
  for (const [op, , x, w] of formula.steps) ranges.push(op.range?.(rangeOf(w), rangeOf(x), op.onNumbers));
  const blocks = inputs.map((_, i) => buffer(i + 1));
  const loop = formula.blockLoop ?? formula.loop;
  return {
    inputs: blocks,
    output: buffer(0),
    kind: Kind.Float,
    range: ranges.at(-1),
    run: (length) =>
      void loop(
        buffer(0),
        length,
        blocks.map((block, i) => (inputs[i].storage === undefined ? block[0] : block)),
      ),
  };
}

/** The formula's result, which is marked as text only if its code points are known to be valid, or else its fold. */
export function runBlocks(
  formula: Formula,
  values: readonly (Flat | number | string)[],
  shape: Shape,
  text: Text,
  closing: Closing | undefined,
): Flat | number {
  const size = sizeOf(shape);
  const args = values.map((x) =>
    typeof x === 'string' ? codePointOf(x) : typeof x === 'object' && x.kind & Kind.Plain ? pack(x.shape, x.data) : x,
  );
  const simd = (formula.work += size) >= WARM ? current.simd : undefined;
  attempts: for (let attempt = simd ? 0 : 2; ; attempt++) {
    let key = `${attempt}${text}${+!closing}`;
    const classes = args.map((x) => {
      const bits = classOf(x, !attempt);
      key += `${typeof x === 'number' ? ' ' : 'abcd'[x.kind & 3]}${bits}`;
      return bits;
    });
    let plan = formula.plans.get(key);
    if (!plan && !formula.plans.has(key)) {
      const inputs = args.map((x, i) => inputOf(x, classes[i]));
      plan = attempt < 2 ? simd?.plan(formula, inputs, !attempt, text, !!closing) : loopPlan(formula, inputs);
      formula.plans.set(key, plan);
    }
    if (!plan) {
      attempt = 1;
      continue;
    }
    const { inputs, output } = plan;
    const kind = storageFor(plan.range);
    const data = closing ? output : (allocateRaw(kind, size) as Typed);
    let folded: number | undefined;
    // From the right, as a fold goes.
    for (let end = size, start; end; end = start) {
      start = end - (end % output.length || output.length);
      const length = end - start;
      for (let i = 0; i < args.length; i++) {
        const x = args[i];
        if (typeof x === 'number') inputs[i][0] = x;
        else {
          load(inputs[i], x.data as Typed, start, length, size / sizeOf(x.shape));
          // A kernel reads whole vectors, and must not find values there that break its assumptions.
          if (length & 63) inputs[i].fill(inputs[i][0], length, (length | 63) + 1);
        }
      }
      if (plan.run(length)) continue attempts;
      if (closing) folded = closing.block(plan, length, folded, size);
      else data.set(length < output.length ? output.subarray(0, length) : output, start);
    }
    return folded ?? flat((text && kind < Kind.Int ? Kind.ByteText : kind) as FlatKind, shape, data);
  }
}
