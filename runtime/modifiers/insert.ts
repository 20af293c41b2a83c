// Insert. Fast paths: kernels for a scalar function (along.ts); `⊣˝`, `⊢˝` and `∾˝` by reshaping.
import { isArithmetic } from '../arithmetic/recognize.ts';
import { checkSize, reshaped } from '../arrays/make.ts';
import { slice } from '../arrays/move.ts';
import { cellShape, sizeOf } from '../arrays/shapes.ts';
import { repeated } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { describe, fail } from '../values/errors.ts';
import { callable } from '../values/functions.ts';
import { isArray, type Shape, type Value } from '../values/types.ts';
import { insertNumbers } from './along.ts';
import { foldIdentity } from './identities.ts';

function identityCell(f: Value, shape: Shape): Value {
  const identity = foldIdentity(f, '˝');
  // A Table's identity is a unit whatever the cells' shape, since any axis of it would join the result's.
  if (typeof identity !== 'number') return identity;
  return repeated(shape, identity);
}

/** `F˝` */
export function insert(f: Value, x: Value, w?: Value): Value {
  if (!isArray(x) || !x.shape.length) fail(`˝: the argument must have rank 1 or more, but is ${describe(x)}`);
  const run = callable(f);
  const shape = cellShape(x.shape, 1);
  let index = x.shape[0];
  if (run.glyph === '∾' && w === undefined && shape.length) return reshaped(x, [index * shape[0], ...shape.slice(1)]);
  if (!index) return w ?? identityCell(f, shape);
  const fast = insertNumbers(f, x, 0, w);
  if (fast) return fast;
  const size = sizeOf(shape);
  if (run.glyph === '⊣') return slice(x, 0, size, shape);
  // Empty cells take no memory, so there may be absurdly many. They are all alike, and arithmetic settles at once.
  if (!size && isArithmetic(run, true)) index = Math.min(index, 3);
  if (run.glyph !== '⊢') checkSize(index);
  let result = w ?? slice(x, --index * size, size, shape);
  if (run.glyph === '⊢') return result;
  for (const since = mark(); index--;) result = only(since, run(result, slice(x, index * size, size, shape)));
  return result;
}
