// The folds `+´ ×´ ⌊´ ⌈´ ∧´ ∨´`, of a list or of a formula's results.
import { item, like, shapeOf, toArray } from '../core/arrays.ts';
import { describe, fail, locate, type Source } from '../core/errors.ts';
import { isArray, Kind, type Numbers, type Value } from '../core/values.ts';
import type { Closing } from './blocks.ts';
import { attempt, stepwise } from './fused.ts';
import { pervade } from './pervade.ts';
import type { Formula, Operator } from './types.ts';

/** Folds the first `length` numbers onto `result`, from the right. */
export type FoldLoop = (data: Numbers, length: number, result: number) => number;

export interface Fold extends Closing {
  readonly op: Operator;
  readonly identity: number;
  /** Copies of one loop: for bytes, integers, doubles and plain storage. */
  readonly loops: readonly FoldLoop[];
}

export const makeFold = (op: Operator, identity: number, loops: readonly FoldLoop[]): Fold => ({
  op,
  identity,
  loops,
  short: (data) => (data.length ? loops[3](data, data.length - 1, data[data.length - 1]) : identity),
  block: ({ output, kind }, length, right) =>
    loops[kind && kind - 1](output, right === undefined ? length - 1 : length, right ?? output[length - 1]),
});

export function foldList({ op, identity, loops }: Fold, x: Value): Value {
  if (!isArray(x) || x.shape.length !== 1) return fail(`´: the argument must be a list, but is ${describe(x)}`);
  let index = x.data.length - 1;
  if (index < 0) return identity;
  if (x.kind <= Kind.Plain) return loops[x.kind && x.kind - 1](x.data as Numbers, index, x.data[index] as number);
  let result = item(x, index);
  while (index--) result = pervade(op, item(x, index), result);
  return result;
}

/** The fold of a formula's result or, with `ravel`, of its elements. It takes `args` over. */
export function fusedFold(chain: Formula, args: Value[], fold: Fold, at: string, ravel: boolean): Value {
  let rank = 0;
  for (let i = 0; i < args.length; i++) rank = Math.max(rank, shapeOf(args[i]).length);
  const folded = ravel || rank === 1 ? attempt(chain, args, fold) : undefined;
  if (folded !== undefined) return folded;
  let x = stepwise(chain, args);
  if (ravel) x = like((x = toArray(x)), [x.data.length], x.data);
  try {
    return foldList(fold, x);
  } catch (error) {
    throw locate(error, chain.source as Source, at);
  }
}
