// Scan. Fast path: typed loops for a scalar function on numbers (numeric/along.ts).
import { boxed, item, items, prototypeOf, sameShape, shapeOf, sizeOf, toArray } from '../core/arrays.ts';
import { describe, fail, showShape } from '../core/errors.ts';
import { callable } from '../core/functions.ts';
import { allocate } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Value } from '../core/values.ts';
import { scanNumbers } from './numeric/along.ts';
import { tabulate } from './tabulate.ts';

/** `result` with the fill of `x`, in flat storage still if that has the same fill. */
function withFillOf(x: Arr, result: Arr): Arr {
  const fill = prototypeOf(x);
  if (fill === undefined || typeof fill === typeof prototypeOf(result)) return result;
  return boxed(x.shape, items(result) as Value[], fill);
}

/** `` F` `` */
export function scan(f: Value, x: Value, w?: Value): Value {
  if (!isArray(x) || !x.shape.length) fail(`\`: the argument must have rank 1 or more, but is ${describe(x)}`);
  const fast = scanNumbers(f, x, 0, w);
  if (fast) return fast;
  if (w !== undefined && !sameShape(shapeOf(w), x.shape.slice(1))) {
    const shapes = `${showShape(x.shape.slice(1))}, but has shape ${showShape(shapeOf(w))}`;
    fail(`\`: the left argument must have the shape of a cell of the right one, ${shapes}`);
  }
  if (!x.data.length) return x;
  const run = callable(f);
  const width = sizeOf(x.shape, 1);
  const seed = w === undefined ? w : toArray(w);
  const start = (i: number): Value => (seed ? run(item(x, i), item(seed, i)) : item(x, i));
  // The previous cell's results.
  const last = allocate(Kind.Boxed, width);
  let column = 0;
  const results = tabulate(x.shape, (i) => {
    const result = (last[column] = i < width ? start(i) : run(item(x, i), last[column]));
    if (++column === width) column = 0;
    return result;
  });
  return withFillOf(x, results);
}
