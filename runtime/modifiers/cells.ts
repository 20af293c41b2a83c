// Cutting an array into cells, and joining a function's results on them: the general path of Cells and Rank.
import { concatenate } from '../arrays/concatenate.ts';
import { fromValues } from '../arrays/elements.ts';
import { paddingOf } from '../arrays/fills.ts';
import { boxed, checkSize, MAX_BOXED, newValues } from '../arrays/make.ts';
import { emptyLike, slice } from '../arrays/move.ts';
import {
  cellShape,
  frameShape,
  joinShapes,
  listShape,
  samePrefix,
  sameShape,
  shapeOf,
  sizeOf,
  UNIT,
} from '../arrays/shapes.ts';
import { repeated } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { BQNError, fail, normalize } from '../values/errors.ts';
import { framesDisagree, shapesDiffer } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, textIn, type Arr, type Fn, type Shape, type Value } from '../values/types.ts';

/** The number of axes of this shape that `⎉level` leaves outside its cells. */
export function frameRankOf({ length: rank }: Shape, level: number): number {
  return level < 0 ? Math.min(-level, rank) : Math.max(rank - level, 0);
}

/** The frame of a result: the longer of the arguments' frames, which must agree. */
export function frameOf(glyph: string, left: number, right: number, x: Value, w?: Value): Shape {
  const xShape = shapeOf(x);
  const wShape = w === undefined ? UNIT : shapeOf(w);
  if (!samePrefix(wShape, xShape, Math.min(left, right))) {
    fail(framesDisagree(glyph, wShape, left, xShape, right));
  }
  return left > right ? frameShape(wShape, left) : frameShape(xShape, right);
}

/** Gives the cell of `x` for each position in `frame`, of which `x` has the first `rank` axes. */
function cellReader(x: Value | undefined, rank: number, frame: Shape): (position: number) => Value | undefined {
  if (!rank || !isArray(x)) return () => x;
  const shape = cellShape(x.shape, rank);
  const size = sizeOf(shape);
  if (rank === frame.length) return (position) => slice(x, position * size, size, shape);
  const repeats = sizeOf(frame, rank);
  return (position) => slice(x, Math.floor(position / repeats) * size, size, shape);
}

/** Calls `run` on corresponding cells, where the arguments have `left` and `right` axes of `frame`. */
export function mapCells(
  glyph: string,
  run: Fn,
  frame: Shape,
  left: number,
  right: number,
  x: Value,
  w?: Value,
): Value {
  const count = sizeOf(frame);
  if (!count) return repeated(frame, 0);
  checkSize(count, MAX_BOXED);
  const xCell = cellReader(x, right, frame);
  const wCell = cellReader(w, left, frame);
  // Results are joined in batches as they come, so that few of them outlive a collection of the young generation.
  const batches: Arr[] = [];
  let first: Shape | undefined;
  let misfit: Shape | undefined;
  for (let start = 0; start < count; start += Tuning.CellBatch) {
    const since = mark();
    const results = newValues(Math.min(Tuning.CellBatch, count - start));
    let arrays = false;
    for (let i = 0; i < results.length; i++) {
      const result = (results[i] = only(mark(), run(xCell(start + i) as Value, wCell(start + i))));
      const shape = shapeOf(result);
      arrays ||= isArray(result);
      if (!sameShape((first ??= shape), shape)) misfit ??= shape;
    }
    if (misfit) continue;
    const size = results.length * sizeOf(first as Shape);
    const shape = count > Tuning.CellBatch ? listShape(size) : joinShapes(frame, first as Shape);
    const joined = only(since, arrays ? concatenate(results, shape, size) : fromValues(shape, results));
    if (count <= Tuning.CellBatch) return joined;
    batches.push(joined);
  }
  const cell = first as Shape;
  if (!misfit) return concatenate(batches, joinShapes(frame, cell), count * sizeOf(cell));
  return fail(shapesDiffer(`${glyph}: the results`, cell, misfit));
}

/** A cell of `x` made of its fill; or `x` itself, if it is used whole. */
function fillCell(x: Value, rank: number): Value {
  if (!rank || !isArray(x)) return x;
  const shape = cellShape(x.shape, rank);
  if (isFlat(x)) return repeated(shape, paddingOf(x) as number, textIn(x));
  return boxed(shape, newValues(sizeOf(shape)).fill(paddingOf(x)), x.fill);
}

/** The result for an empty frame, whose cell shape and fill are those that `run` gives on cells of fills. */
export function mapNoCells(run: Fn, frame: Shape, left: number, right: number, x: Value, w?: Value): Value {
  let sample: Value = 0;
  try {
    sample = run(fillCell(x, right), w === undefined ? w : fillCell(w, left));
  } catch (error) {
    if (!(normalize(error) instanceof BQNError)) throw error;
  }
  const shape = frame.concat(shapeOf(sample));
  if (!isArray(sample)) return fromValues(shape, [], sample);
  return emptyLike(sample, shape);
}
