// Scan. Fast path: typed loops for a scalar function on numbers (numeric/along.ts).
import { boxed, fromValues, item, prototypeOf, sameShape, shapeOf, sizeOf, toArray } from '../core/arrays.ts';
import { describe, fail, showShape } from '../core/errors.ts';
import { callable } from '../core/functions.ts';
import { allocate } from '../core/storage.ts';
import { isArray, isText, Kind, type Arr, type Value } from '../core/values.ts';
import { scanNumbers } from './numeric/along.ts';

/** An array of these values with the shape and the fill of `x`, in flat storage where that has the same fill. */
function withFillOf(x: Arr, values: Value[]): Arr {
  const fill = prototypeOf(x);
  const result = fromValues(x.shape, values, fill);
  if (result.kind === Kind.Boxed || fill === undefined) return result;
  return typeof fill === (isText(result) ? 'string' : 'number') ? result : boxed(x.shape, values, fill);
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
  const results = allocate(Kind.Boxed, x.data.length);
  const seed = w === undefined ? w : toArray(w);
  for (let i = 0; i < width; i++) results[i] = seed ? run(item(x, i), item(seed, i)) : item(x, i);
  for (let i = width; i < results.length; i++) results[i] = run(item(x, i), results[i - width]);
  return withFillOf(x, results);
}
