// The folds `+´ ×´ ⌊´ ⌈´ ∧´ ∨´`, of a list or of a formula's results.
import { item } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { isArray, Kind, type Value } from '../core/values.ts';
import { pervade } from './pervade.ts';
import type { Operator } from './types.ts';
import type { Numbers } from '../core/values.ts';

/** Folds the first `length` numbers onto `result`, from the right. */
export type FoldLoop = (data: Numbers, length: number, result: number) => number;

export interface Fold {
  readonly op: Operator;
  readonly identity: number;
  /** Copies of one loop: for bytes, integers, doubles and plain storage. */
  readonly loops: readonly FoldLoop[];
}

export function foldList({ op, identity, loops }: Fold, x: Value): Value {
  if (!isArray(x) || x.shape.length !== 1) return fail(`´: the argument must be a list, but is ${describe(x)}`);
  let index = x.data.length - 1;
  if (index < 0) return identity;
  if (x.kind <= Kind.Plain) return loops[x.kind && x.kind - 1](x.data as Numbers, index, x.data[index] as number);
  let result = item(x, index);
  while (index--) result = pervade(op, item(x, index), result);
  return result;
}
