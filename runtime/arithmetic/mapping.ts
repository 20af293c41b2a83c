// Each, Table and Cells of a function that is only arithmetic, as that arithmetic on whole arrays.
import { sizeOf } from '../core/arrays.ts';
import { isArray, type Value } from '../core/values.ts';
import { attempt } from './fused.ts';
import type { Formula } from './types.ts';

/** Fewer elements go sooner through the function itself. */
const LONG = 64;

/**
 * The formula on each element of the inputs in the set `mapped`; undefined unless those are long and flat, the others
 * are atoms and no step fails. It takes `args` over.
 */
export function fusedEach(chain: Formula, args: Value[], mapped: number): Value | undefined {
  let least = Infinity;
  let most = 0;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (!isArray(arg)) continue;
    if (!((mapped >> i) & 1)) return undefined;
    least = Math.min(least, sizeOf(arg.shape));
    most = Math.max(most, sizeOf(arg.shape));
  }
  return least && most >= LONG ? attempt(chain, args) : undefined;
}
