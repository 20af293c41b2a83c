// Finding the ranges of a formula's inputs, as classes of which there are few, so that calls share plans.
import { copies } from '../core/storage.ts';
import { Kind, type Flat, type Numbers } from '../core/values.ts';
import { planning } from './blocks.ts';
import { formula } from './fused.ts';
import { bounded, exactly, isPowerOfTwo } from './ranges.ts';
import type { Formula, Range, Survey, View } from './types.ts';

/** The class of numbers that are not all integers, or are too large. */
const ANY = 64;

const ATOMS = 2 * ANY;

const bitsOf = (x: number): number => (x < 2 ** 32 ? 32 - Math.clz32(x) : x < 2 ** 53 ? 32 + bitsOf(x / 2 ** 32) : ANY);

/** The greatest number that `scan` last saw. */
const greatest = /* @__PURE__ */ new Float64Array(1);

/**
 * The least of `edge` and every `stride`th number; NaN if one is not an integer. Nothing follows the loop, because V8
 * may optimise it during its first long run, and would then bail out at the end of every later one.
 */
const scan = /* @__PURE__ */ copies(3, (data: Numbers, stride: number, edge: View['edge']): number => {
  let min = edge ? edge.min : data[0];
  let max = (greatest[0] = edge ? edge.max : min);
  for (let i = data.length - 1; i >= 0; i -= stride) {
    const item = data[i];
    if (Math.floor(item) !== item) return NaN;
    if (item < min) min = item;
    if (item > max) greatest[0] = max = item;
  }
  return min;
});

/**
 * The bits that those numbers need; if some are negative, the negated count with a sign bit.
 * Half a bit more says that all are positive.
 */
function measure(x: View, stride: number): number {
  const min = scan[(x.kind & 3) - 1](x.data, stride, x.edge);
  if (min < 0) return ~bitsOf(Math.max(greatest[0], -1 - min));
  return min >= 0 ? bitsOf(greatest[0]) + (min ? 0.5 : 0) : ANY;
}

/** Whether a kernel gains from knowing an atom's very value. There are few such, so they need few kernels. */
const isSpecial = (x: number): boolean => x === 0 || x === 3 || isPowerOfTwo(x);

/** The class of an input's range, as `measure` gives it. Inputs of one storage and class share a plan. */
function classOf(x: View | number, sample: boolean, wary?: boolean): number {
  // An atom that is its own class is negated, and the others are kept above 0.
  if (typeof x === 'number')
    return isSpecial(x) ? 0 - x : ATOMS + (Number.isInteger(x) ? Math.sign(x) * bitsOf(Math.abs(x)) : ANY);
  const storage = x.kind & 3;
  if (!storage) return 1;
  const { length } = x.data;
  // Round fractions would often fall in step with the rows of a table.
  const found = measure(x, sample ? (length * (length < 1e4 ? 0.223 : 0.0618)) | 1 : 1);
  if (!sample) return found;
  const bits = Math.floor(found);
  // JavaScript has no other way to give booleans.
  if (storage === Kind.Byte && bits < 2 && !wary) return 1;
  // A sample tends to miss the extremes. Bytes lose their narrow lanes with the eighth bit, so it gets no such slack.
  if (storage === Kind.Byte) return bits < 5 ? Math.max(bits + 1, 4) : Math.max(bits, 7);
  const slack = bits < 0 ? bits - 1 : bits + 1;
  return storage === Kind.Int && Math.abs(slack) > 31 ? -32 : slack;
}

function rangeOf(x: Flat | number, found: number): Range | undefined {
  const bits = typeof x === 'number' ? found - ATOMS : found;
  // Past 53 bits there is no range.
  const size = Math.abs(bits) < 53 ? 2 ** Math.abs(Math.floor(bits)) : NaN;
  if (typeof x === 'object')
    return bits < 0 ? bounded(-size / 2, size / 2 - 1, true) : bounded((bits % 1) * 2, size - 1, true);
  if (isSpecial(x)) return exactly(x);
  return x > 0 ? bounded(size / 2, size - 1, true) : bounded(1 - size, -size / 2, true);
}

const survey: Survey = { classOf, rangeOf };

/** Switches the survey on. Whatever gains from ranges is made through this, so that other modules bundle none of it. */
export function ranged<T>(made: T): T {
  planning.survey = survey;
  return made;
}

/** A formula whose result may be integers. */
export const rangedFormula: typeof formula = (source, steps, loop): Formula => ranged(formula(source, steps, loop));
