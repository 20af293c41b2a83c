// The folds `+´ ×´ ⌊´ ⌈´ ∧´ ∨´`, of a list or of a formula's results.
import { item, like, shapeOf, toArray } from '../core/arrays.ts';
import { describe, fail, locate, type Source } from '../core/errors.ts';
import { isArray, Kind, type Numbers, type Value } from '../core/values.ts';
import { GROUP, Lane } from '../simd/assembler.ts';
import { current } from '../simd/current.ts';
import { reductionKernel, type Reorder } from '../simd/fold.ts';
import type { Kernel } from '../simd/machine.ts';
import { runFlat, runShort } from './flat.ts';
import { attempt, listed, stepwise } from './fused.ts';
import { isPacked } from './packed.ts';
import { pervade } from './pervade.ts';
import { ranged } from './survey.ts';
import type { Closing, Formula, Operator, Plan } from './types.ts';

/** Folds the first `length` numbers onto `result`, from the right. */
export type FoldLoop = (data: Numbers, length: number, result: number) => number;

export interface Fold extends Closing {
  short(data: number[]): number;
  /** The formula that is its argument, through which a list reaches the fold in blocks. */
  readonly unchanged: Formula;
  readonly identity: number;
  /** Copies of one loop: for bytes, integers, doubles and plain storage. */
  readonly loops: readonly FoldLoop[];
  readonly reorder: Reorder | undefined;
}

export function makeFold(
  op: Operator,
  unchanged: Formula,
  identity: number,
  loops: readonly FoldLoop[],
  reorder?: Reorder,
): Fold {
  const kernels: (Kernel | undefined)[] = [];
  const onto = (kind: number, data: Numbers, length: number, right: number | undefined): number =>
    right === undefined
      ? loops[kind && kind - 1](data, length - 1, data[length - 1])
      : loops[kind && kind - 1](data, length, right);

  function block(plan: Plan, length: number, right: number | undefined, size: number): number {
    const { machine, output, kind } = plan;
    const whole = length - (length % GROUP);
    const reduction = machine && whole ? reorder?.(plan, size) : undefined;
    const kernel = reduction && (kernels[4 * kind + reduction.lane] ??= reductionKernel(plan, reduction));
    if (!machine || !kernel) return onto(kind, output, length, right);
    if (whole < length) right = onto(kind, output.subarray(whole), length - whole, right);
    kernel(whole);
    const storage = reduction.lane === Lane.I8 ? Kind.Byte : reduction.lane;
    return onto(storage, machine.views[storage], 16 >> reduction.lane, right);
  }

  const onPlain = loops[3];
  const short = (data: number[]): number =>
    data.length ? onPlain(data, data.length - 1, data[data.length - 1]) : identity;
  return ranged({ op, unchanged, identity, loops, reorder, short, block });
}

/** Below this length a list is folded sooner than it is copied for a kernel. */
const LONG = 512;

export function foldList(fold: Fold, x: Value): Value {
  const { op, loops } = fold;
  if (!isArray(x) || x.shape.length !== 1) return fail(`´: the argument must be a list, but is ${describe(x)}`);
  if (x.kind === Kind.Bit && isPacked(x)) return x.fold(op.onNumbers);
  let index = x.data.length - 1;
  if (index < 0) return fold.identity;
  // Sums and products of fractions go in order, and gain nothing from a kernel.
  const ordered = !fold.reorder || (x.kind === Kind.Float && Number.isFinite(fold.identity));
  if (index >= LONG && x.kind < Kind.Plain && !ordered && current.simd?.open()) {
    return runFlat(fold.unchanged, [0, x], fold) as number;
  }
  if (x.kind <= Kind.Plain) return loops[x.kind && x.kind - 1](x.data as Numbers, index, x.data[index] as number);
  let result = item(x, index);
  while (index--) result = pervade(op, item(x, index), result);
  return result;
}

/** A formula with the fold of its result or, with `ravel`, of that result's elements. */
export interface Folded {
  readonly chain: Formula;
  readonly fold: Fold;
  readonly at: string;
  readonly ravel: boolean;
}

export const folded = (chain: Formula, fold: Fold, at: string, ravel: boolean): Folded => ({ chain, fold, at, ravel });

/** As `stepwise`, and then the fold. */
export function stepwiseFold({ chain, fold, at, ravel }: Folded, args: Value[]): Value {
  let x = stepwise(chain, args);
  if (ravel && shapeOf(x).length !== 1) x = like((x = toArray(x)), [x.data.length], x.data);
  try {
    return foldList(fold, x);
  } catch (error) {
    throw locate(error, chain.source as Source, at);
  }
}

function foldAny(site: Folded, args: Value[]): Value {
  let rank = 0;
  for (const arg of args) rank = Math.max(rank, shapeOf(arg).length);
  return (site.ravel || rank === 1 ? attempt(site.chain, args, site.fold) : undefined) ?? stepwiseFold(site, args);
}

/** As `fused`, with the fold in the loop. */
export function fusedFold(site: Folded, a: Value, b?: Value, c?: Value, d?: Value, ...more: Value[]): Value {
  const short = more.length ? undefined : runShort(site.chain, a, b, c, d);
  return short ? site.fold.short(short) : foldAny(site, listed(a, b, c, d, more));
}
