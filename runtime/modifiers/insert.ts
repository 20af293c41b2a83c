// Insert. Fast paths: a scalar function on numbers (along.ts); `⊣˝`, `⊢˝` and `∾˝` by reshaping.
import { insertTyped } from '../arithmetic/along.ts';
import { isArithmetic } from '../arithmetic/recognize.ts';
import { asArray } from '../arrays/elements.ts';
import { checkSize, reshaped } from '../arrays/make.ts';
import { slice } from '../arrays/move.ts';
import { numberIn, setNumber } from '../arrays/numbers.ts';
import { cellShape, frameShape, joinShapes, sameShape, sizeOf } from '../arrays/shapes.ts';
import { repeated } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import type { CellForms } from '../values/cells.ts';
import { describe, fail } from '../values/errors.ts';
import { callable } from '../values/functions.ts';
import { needsAxis } from '../values/messages.ts';
import {
  isArray,
  isNumeric,
  Kind,
  type Arr,
  type Flat,
  type Fn,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { along, dyadOf, foldOf, rowAt, seedRow, withSeed, type Rows, type Ways } from './along.ts';
import { foldIdentity } from './identities.ts';

function byKernel(rows: Rows<Typed>): Flat | undefined {
  const { f, x, length, width, seed, shape } = rows;
  const blocks = x.size / (length * width);
  if (seed) return blocks === 1 ? byKernel(withSeed(rows, [x, seedRow(rows) as Arr])) : undefined;
  const fold = foldOf(f.glyph, x.kind === Kind.Bit);
  return fold === undefined ? undefined : insertTyped(fold, x, blocks, length, width, shape);
}

function bySteps(rows: Rows<Typed>): Flat {
  let last = seedRow(rows);
  for (let index = rows.length, since = mark(); index--;)
    last = only(since, last ? (rows.f(last, rowAt(rows, index)) as Arr) : rowAt(rows, index));
  return reshaped(last as Flat, rows.shape);
}

function byLoop({ op, x, length, width, seed }: Rows, result: Flat): void {
  for (let i = 0; i < result.size; i++) {
    const column = i % width;
    const first = (i - column) * length + column;
    let at = first + (seed ? length : length - 1) * width;
    let folded = seed ? numberIn(seed, column % seed.size) : numberIn(x, at);
    while (at > first) folded = op(numberIn(x, (at -= width)), folded);
    setNumber(result, i, folded);
  }
}

const WAYS: Ways = { byKernel, bySteps, byLoop };

/** `w F˝ cell` for each cell of `x` from `axis` on, if `F` is a scalar function and all the data are numbers. */
export function insertNumbers(f: Value, x: Arr, axis: number, w?: Value): Flat | undefined {
  const op = dyadOf(f);
  if (!op || !isNumeric(x) || !x.size) return undefined;
  const cell = cellShape(x.shape, axis + 1);
  const seed = w === undefined ? w : asArray(w);
  if (seed && !(isNumeric(seed) && (sameShape(seed.shape, cell) || typeof w === 'number'))) return undefined;
  const shape = axis ? joinShapes(frameShape(x.shape, axis), cell) : cell;
  return along(WAYS, { f: f as Fn, op, x, length: x.shape[axis], width: sizeOf(cell), seed, shape });
}

export const insertForms: CellForms = { derived: insertNumbers };

/** On a list of numbers, Fold gives the one element of what Insert does. */
export const foldForms: CellForms = {
  derived: (f, x, axis, w) => (x.shape.length === axis + 1 ? insertNumbers(f, x, axis, w) : undefined),
};

function identityCell(f: Value, shape: Shape): Value {
  const identity = foldIdentity(f, '˝');
  // A Table's identity is a unit whatever the cells' shape, since any axis of it would join the result's.
  if (typeof identity !== 'number') return identity;
  return repeated(shape, identity);
}

/** `F˝` */
export function insert(f: Value, x: Value, w?: Value): Value {
  if (!isArray(x) || !x.shape.length) fail(needsAxis('˝: the argument', describe(x)));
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
