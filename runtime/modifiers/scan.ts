// Scan. Fast path: kernels for a scalar function on numbers (along.ts).
import { asArray, asBoxed, item, prototypeOf } from '../arrays/elements.ts';
import { newValues, refilled } from '../arrays/make.ts';
import { tabulate } from '../arrays/results.ts';
import { sameShape, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { describe, fail, showShape } from '../values/errors.ts';
import { callable } from '../values/functions.ts';
import { isArray, isFlat, type Arr, type Value } from '../values/types.ts';
import { scanNumbers } from './along.ts';

/** `result` with the fill of `x`, in flat storage still if that has the same fill. */
function withFillOf(x: Arr, result: Arr): Arr {
  const fill = prototypeOf(x);
  if (fill === undefined || typeof fill === typeof prototypeOf(result)) return result;
  return refilled(isFlat(result) ? asBoxed(result) : result, fill);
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
  if (!x.size) return x;
  const run = callable(f);
  const width = sizeOf(x.shape, 1);
  const seed = w === undefined ? w : asArray(w);
  const start = (i: number): Value => (seed ? run(item(x, i), item(seed, i)) : item(x, i));
  // The previous cell's results.
  const last = newValues(width);
  let column = 0;
  const results = tabulate(x.shape, (i) => {
    const result = (last[column] = i < width ? start(i) : run(item(x, i), last[column]));
    if (++column === width) column = 0;
    return result;
  });
  return withFillOf(x, results);
}
