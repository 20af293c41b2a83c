// Insert. Fast paths: typed loops for a scalar function (numeric/along.ts); `⊣˝`, `⊢˝` and `∾˝` by reshaping.
import { isArithmetic } from '../arithmetic/index.ts';
import { flat, like, sizeOf } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { callable } from '../core/functions.ts';
import { checkLength, narrowestKind } from '../core/storage.ts';
import { isArray, Kind, type Shape, type Value } from '../core/values.ts';
import { cellShape, kindAt, room, slice } from '../primitives/move.ts';
import { foldIdentity } from './identities.ts';
import { insertNumbers } from './numeric/along.ts';

function identityCell(f: Value, shape: Shape): Value {
  const identity = foldIdentity(f, '˝');
  // A Table's identity is a unit whatever the cells' shape, since any axis of it would join the result's.
  if (typeof identity !== 'number') return identity;
  const size = sizeOf(shape);
  const kind = kindAt(narrowestKind([identity]), size);
  return flat(kind, shape, room(kind, size).fill(identity));
}

/** `F˝` */
export function insert(f: Value, x: Value, w?: Value): Value {
  if (!isArray(x) || !x.shape.length) fail(`˝: the argument must have rank 1 or more, but is ${describe(x)}`);
  const run = callable(f);
  const shape = cellShape(x.shape, 1);
  let index = x.shape[0];
  if (run.glyph === '∾' && w === undefined && shape.length)
    return like(x, [index * shape[0], ...shape.slice(1)], x.data);
  if (!index) return w ?? identityCell(f, shape);
  const fast = insertNumbers(f, x, 0, w);
  if (fast) return fast;
  const size = sizeOf(shape);
  if (run.glyph === '⊣') return slice(x, 0, size, shape);
  // Empty cells take no memory, so there may be absurdly many. They are all alike, and arithmetic settles at once.
  if (!size && isArithmetic(run, true)) index = Math.min(index, 3);
  if (run.glyph !== '⊢') checkLength(Kind.Int, index);
  let result = w ?? slice(x, --index * size, size, shape);
  if (run.glyph === '⊢') return result;
  while (index--) result = run(result, slice(x, index * size, size, shape));
  return result;
}
