// Each of a function that is only a formula, as that formula on all the elements at once.
import { single } from '../arrays/elements.ts';
import { lists, stretched } from '../arrays/lists.ts';
import { reshaped } from '../arrays/make.ts';
import { listShape, sameShape, UNIT } from '../arrays/shapes.ts';
import { asTyped } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, Kind, type Arr, type Flat, type Value } from '../values/types.ts';
import { attempt } from './fused.ts';
import { onLists } from './lists.ts';
import { tileUnder } from './table.ts';
import type { Formula, Input } from './types.ts';

const isMapped = (mapped: number, index: number): boolean => ((mapped >> index) & 1) === 1;

/** The argument of Each that gives `x` for every element. */
export const asUnit = (x: Value): Value => (isArray(x) ? single(UNIT, x) : x);

/** Where it maps over flat arrays, and gives a list like `row` for each element. */
function toLists(chain: Formula, args: readonly Value[], mapped: number, frame: Arr, row: Arr): Value | undefined {
  const inputs: Input[] = [];
  for (const [i, x] of args.entries()) {
    const like = isMapped(mapped, i) ? frame : row;
    if (isArray(x) && !(isFlat(x) && sameShape(x.shape, like.shape))) return undefined;
    inputs.push(isArray(x) && like === row ? tileUnder(frame.shape, x as Flat) : x);
  }
  const result = attempt(chain, inputs) as Flat | undefined;
  return result && lists(frame.shape, asTyped(reshaped(result, listShape(result.size))), undefined, row.size);
}

/** The formula maps over the inputs in the set `mapped`. Undefined if it must go an element at a time. */
export function fusedEach(chain: Formula, args: readonly Value[], mapped: number): Value | undefined {
  let frame: Arr | undefined;
  let row: Arr | undefined;
  let held: Arr | undefined;
  for (let i = 0; i < args.length; i++) {
    const x = args[i];
    if (!isArray(x)) continue;
    if (!isMapped(mapped, i)) row = x;
    else {
      if (!frame || x.shape.length > frame.shape.length) frame = x;
      if (x.kind === Kind.Lists && (!held || x === frame)) held = x;
    }
  }
  if (frame && held) {
    const since = mark();
    const whole = stretched(held, frame.shape);
    const all = args.map((x, i) => (!isMapped(mapped, i) ? asUnit(x) : x === held ? whole : x));
    return only(since, whole.kind === Kind.Lists ? onLists(chain, all, whole) : undefined);
  }
  if (!frame || frame.size <= Tuning.Short) return undefined;
  if (!row) return attempt(chain, args);
  const short =
    row.shape.length === 1 &&
    row.size > 0 &&
    row.size <= Tuning.Short &&
    row !== frame &&
    row.size * frame.size <= Tuning.RepeatedLists;
  return short ? only(mark(), toLists(chain, args, mapped, frame, row)) : undefined;
}
