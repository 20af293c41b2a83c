// A formula on long flat arrays, one cache-sized block at a time, so that only the result is allocated.
// It tries in turn: a kernel for ranges guessed from a sample, which checks them as it runs; a kernel for measured
// ranges; and the formula's JavaScript loop.
import { flat, pack, sizeOf } from '../core/arrays.ts';
import { allocateRaw, checkLength, typedArrays } from '../core/storage.ts';
import { Kind, MAX_CODE_POINT, type Flat, type Shape, type Typed } from '../core/values.ts';
import { current } from '../simd/current.ts';
import { analyze } from './analysis.ts';
import { isCodePoint } from './characters.ts';
import { loadBlock } from './inputs.ts';
import { storageFor, within } from './ranges.ts';
import type { Closing, Formula, Job, Plan, Plans, Survey, Text, View } from './types.ts';

const enum Attempt {
  Guessed,
  Measured,
  Loop,
}

/** Making a kernel takes about as long as this many elements do in a loop that is not yet optimised. */
const KERNEL_COST = 4096;
/** Each time this many plans have been made, the formula that made the last forgets its own, so that none has very many. */
const MAX_PLANS = 256;
const BLOCK = 4096;

/** Without a survey nothing is known of the inputs, and all is done in doubles. See `ranged`. */
export const planning: { survey?: Survey } = {};

const storageOf = (x: Flat | number): number | undefined => (typeof x === 'number' ? undefined : x.kind & 3);

const LEAF = 0;

let planCount = 0;

const branch = (plans: Plans, key: number | undefined): Plans =>
  (plans.get(key) ?? plans.set(key, new Map()).get(key)) as Plans;

const buffers: Typed[] = [];
const buffer = (index: number, storage: number): Typed =>
  (buffers[4 * index + storage] ??= new typedArrays[storage](BLOCK));

function planLoop({ steps, loop, blockLoop }: Formula, { inputs, result: { range } }: Job): Plan {
  // A loop that the whole program shares sees only doubles. V8 specialises a site's own to the storage that it meets.
  const kind = blockLoop ? Kind.Float : storageFor(range);
  const output = buffer(0, kind);
  const blocks = inputs.map(({ storage = Kind.Float }, i) => buffer(i + 1, blockLoop ? Kind.Float : storage));
  const chosen = steps.reduce((best, [op]) => op.shortcut?.(loop, inputs) ?? best, blockLoop ?? loop);
  const run = (length: number): void =>
    void chosen(output, length, ...blocks.map((block, i) => (inputs[i].storage === undefined ? block[0] : block)));
  return { inputs: blocks, output, kind, range, run };
}

/** The results or their fold; undefined if an input turns out not to be as planned. */
function runPlan(
  plan: Plan,
  args: readonly (Flat | number)[],
  size: number,
  closing?: Closing,
): Typed | number | undefined {
  const { inputs, output } = plan;
  const data = closing ? output : (allocateRaw(storageFor(plan.range), size) as Typed);
  let folded: number | undefined;
  for (let done = 0; done < size; done += output.length) {
    const length = Math.min(size - done, output.length);
    const start = closing && !closing.forward ? size - done - length : done;
    for (let i = 0; i < args.length; i++) {
      const x = args[i];
      if (typeof x === 'number') inputs[i][0] = x;
      else {
        ((x as View).load ?? loadBlock)(inputs[i], x.data as Typed, start, length, size / sizeOf(x.shape));
        // A kernel takes whole groups of elements, and what pads the last must pass its checks.
        if (length & 63) inputs[i].fill(inputs[i][0], length, (length | 63) + 1);
      }
    }
    if (plan.run((length + 63) & ~63)) return undefined;
    if (closing) folded = closing.block(plan, length, folded, size);
    else if (length === output.length) data.set(output, start);
    else data.set(plan.part?.length === length ? plan.part : (plan.part = output.subarray(0, length)), start);
  }
  return folded ?? data;
}

/** The formula's result or its fold; undefined if it gives an invalid character. `args` have typed storage. */
export function runBlocks(
  formula: Formula,
  args: readonly (Flat | number)[],
  shape: Shape,
  text: Text,
  closing?: Closing,
): Flat | number | undefined {
  const { simd } = current;
  const { survey } = planning;
  const size = sizeOf(shape);
  checkLength(Kind.Float, size);
  formula.work += size;
  const folded = !!closing && !closing.forward;
  const classes = new Array<number>(args.length);
  for (let attempt = simd ? Attempt.Guessed : Attempt.Loop; ; attempt++) {
    const guessed = attempt === Attempt.Guessed;
    let plans = branch(formula.plans, attempt + text + (folded ? 4 : 0));
    for (let i = 0; i < args.length; i++) {
      if (attempt < Attempt.Loop || !simd) classes[i] = survey?.classOf(args[i], guessed, formula.wary) as number;
      plans = branch(branch(plans, storageOf(args[i])), classes[i]);
    }
    if (!plans.has(LEAF) && (attempt === Attempt.Loop || formula.work >= KERNEL_COST)) {
      const inputs = args.map((x, i) => ({ storage: storageOf(x), range: survey?.rangeOf(x, classes[i]) }));
      const job = { inputs, result: analyze(formula, inputs), guessed, text, folded };
      const made = attempt < Attempt.Loop ? simd?.plan(job) : planLoop(formula, job);
      plans.set(LEAF, made);
      if (made?.machine) formula.work -= KERNEL_COST;
      if (++planCount % MAX_PLANS === 0) formula.plans.clear();
    }
    const plan = plans.get(LEAF) as Plan | undefined;
    const data = plan && runPlan(plan, args, size, closing);
    if (typeof data === 'number') return data;
    if (plan && !data) formula.wary = true;
    if (!plan || !data) continue;
    const kind = storageFor(plan.range);
    if (!text || within(plan.range, 0, MAX_CODE_POINT))
      return flat(text ? (kind || Kind.Byte) | text : kind, shape, data);
    return data.every(isCodePoint) ? pack(shape, data, text) : undefined;
  }
}
