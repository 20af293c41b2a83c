// The folds `+´ ×´ ⌊´ ⌈´ ∧´ ∨´`, of a list or of a formula's results.
import { asArray, item } from '../arrays/elements.ts';
import { newNumbers, reshaped } from '../arrays/make.ts';
import { numberAt } from '../arrays/numbers.ts';
import { listShape, sameShape, shapeOf } from '../arrays/shapes.ts';
import { stored } from '../arrays/storage.ts';
import { countOnes, seekBit } from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { describe, fail, locate, type Source } from '../values/errors.ts';
import { needsList } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, Kind, type Arr, type Plain, type Typed, type Value } from '../values/types.ts';
import { insertRows, sumsExactly } from './along.ts';
import { attempt, listed, stepwise } from './fused.ts';
import { pervade } from './pervade.ts';
import { shortResults } from './short.ts';
import { foldWhole } from './stages.ts';
import type { Formula, Input, Operator, Reduction } from './types.ts';

function foldBits(fold: Fold, x: Typed, count: number): number {
  if (fold === Fold.Add) return countOnes(x, count);
  return fold === Fold.Maximum ? +(seekBit(x, count, 1) < count) : +(seekBit(x, count, 0) === count);
}

/**
 * `fold` is the kernels' name for the function or, with `onlyBits`, for one that equals it on booleans.
 * `kernel` folds any other storage.
 */
export function reduction(
  op: Operator,
  identity: number,
  loop: Reduction['loop'],
  fold: Fold,
  kernel: Reduction['onTyped'],
  onlyBits: boolean,
): Reduction {
  const f = op.onNumbers;
  function onTyped(x: Typed, count: number, result: number): number {
    if (!count) return result;
    if (onlyBits && (x.kind !== Kind.Bit || (result !== 0 && result !== 1))) {
      while (count--) result = f(numberAt(x, count), result);
      return result;
    }
    if (fold === Fold.Add && x.kind < Kind.F64 && !sumsExactly(x, count, result)) x = stored(x, Kind.F64);
    return x.kind === Kind.Bit ? f(foldBits(fold, x, count), result) : kernel(x, count, result);
  }
  return { op, identity, loop, onTyped, fold: onlyBits ? undefined : fold };
}

export function foldList(reduction: Reduction, x: Value): Value {
  if (!isArray(x) || x.shape.length !== 1) return fail(needsList('´: the argument', describe(x)));
  const index = x.size - 1;
  if (index < 0) return reduction.identity;
  if (x.kind === Kind.Plain) return reduction.loop(x.data, index, x.data[index]);
  if (x.kind < Kind.Plain) return foldWhole(reduction, x as Typed, x.size);
  const whole =
    x.kind === Kind.Lists && !x.data.starts && reduction.fold !== undefined && x.data.ravel.kind < Kind.Plain;
  if (whole) return insertRows(reduction.fold, x.data.ravel, 1, x.size, x.data.width, listShape(x.data.width));
  return foldItems(reduction, item(x, index), x, index);
}

/** `w F´ x` */
export function foldFrom(reduction: Reduction, x: Value, w: Value): Value {
  if (!isArray(x) || x.shape.length !== 1) return foldList(reduction, x);
  if (typeof w === 'number' && x.kind === Kind.Plain) return reduction.loop(x.data, x.size, w);
  if (typeof w === 'number' && x.kind < Kind.Plain) return reduction.onTyped(x as Typed, x.size, w);
  return foldItems(reduction, w, x, x.size);
}

const isShort = (x: Value): x is Plain => typeof x === 'object' && x.kind === Kind.Plain;

function foldItems({ op }: Reduction, result: Value, x: Arr, count: number): Value {
  for (let since = mark(), own = false; count--; own = true) {
    const next = item(x, count);
    // After the first step, nothing else holds the numbers of the result.
    if (own && isShort(next) && isShort(result) && sameShape(next.shape, result.shape))
      op.loop(result.data, result.size, next.data, result.data);
    else result = only(since, pervade(op, next, result));
  }
  return result;
}

/** A formula with the fold of its result or, with `ravel`, of that result's elements. */
export interface Folded {
  readonly chain: Formula;
  readonly fold: Reduction;
  readonly at: string;
  readonly ravel: boolean;
}

export const folded = (chain: Formula, fold: Reduction, at: string, ravel: boolean): Folded => ({
  chain,
  fold,
  at,
  ravel,
});

/** As `stepwise`, and then the fold. */
export function stepwiseFold({ chain, fold, at, ravel }: Folded, args: readonly Input[]): Value {
  let x = stepwise(chain, args);
  if (ravel && shapeOf(x).length !== 1) x = reshaped((x = asArray(x)), listShape(x.size));
  try {
    return foldList(fold, x);
  } catch (error) {
    throw locate(error, chain.source as Source, at);
  }
}

/** As `fusedList`, with the fold in the loop. */
export function fusedListFold(site: Folded, args: readonly Input[]): Value {
  let rank = 0;
  for (const arg of args)
    if (typeof arg === 'object' && arg.kind !== Kind.Namespace) rank = Math.max(rank, arg.shape.length);
  return (site.ravel || rank === 1 ? attempt(site.chain, args, site.fold) : undefined) ?? stepwiseFold(site, args);
}

const scratch = /* @__PURE__ */ newNumbers(Tuning.Short);

/** As `fused`, with the fold in the loop. */
export function fusedFold(site: Folded, a: Input, b?: Input, c?: Input, d?: Input): Value {
  const x = shortResults(site.chain, a, b, c, d, scratch);
  if (!x?.size || !(site.ravel || x.shape.length === 1)) return fusedListFold(site, listed(a, b, c, d));
  return site.fold.loop(scratch, x.size - 1, scratch[x.size - 1]);
}
