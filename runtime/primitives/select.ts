// Select and First Cell, and the gathering by index that other primitives share.
// Fast paths: one index is a slice; elements are checked as they are gathered.
import { isDeep, item } from '../arrays/elements.ts';
import { boxed, newTyped, newValues, reshaped } from '../arrays/make.ts';
import { copyRun, emptyLike, resultFor, slice } from '../arrays/move.ts';
import { kindWith, numberIn } from '../arrays/numbers.ts';
import { cellShape, joinShapes, sizeOf, withLength } from '../arrays/shapes.ts';
import { asIntegers, elementsOf, extentOf, storageFor, stored, widened } from '../arrays/storage.ts';
import { gatherBits, gatherCells, gatherElements, unpackBits } from '../kernels/index.generated.ts';
import { describe, fail } from '../values/errors.ts';
import { noFirstCell } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  Kind,
  textIn,
  type Arr,
  type Boxed,
  type Flat,
  type Plain,
  type Shape,
  type Typed,
  type TypedKind,
  type Value,
} from '../values/types.ts';
import { asInteger, checkAxes, integersOf, perAxis, positionOf, withAxis, wrapIndex } from './arguments.ts';

const LEFT = '⊏: the left argument';

function checkIndices(indices: Flat, length: number): void {
  if (!indices.size) return;
  const { min, max } = extentOf(indices);
  wrapIndex('⊏', min, length);
  wrapIndex('⊏', max, length);
}

function positionAt(indices: Flat, i: number, length: number): number {
  const index = numberIn(indices, i);
  const position = positionOf(index, length);
  return position >= 0 ? position : wrapIndex('⊏', asInteger(LEFT, index), length);
}

/** The elements of a list, for a short result or from a span. The indices may be any numbers. */
function gatherFew(x: Arr, indices: Flat, shape: Shape): Arr {
  const { size } = indices;
  const result = resultFor(x, shape, size);
  if (result.kind === Kind.Boxed)
    for (let i = 0; i < size; i++) result.data[i] = item(x, positionAt(indices, i, x.size));
  else for (let i = 0; i < size; i++) (result as Plain).data[i] = numberIn(x as Flat, positionAt(indices, i, x.size));
  return result;
}

/** The same for many indices into boxed storage. */
function gatherValues({ data, size, fill }: Boxed, given: Typed, shape: Shape): Arr {
  checkIndices(given, size);
  const result = newValues(given.size);
  const indices = elementsOf(given);
  for (let i = 0; i < result.length; i++) result[i] = data[indices[i] < 0 ? indices[i] + size : indices[i]];
  return boxed(shape, result, fill);
}

/** `x` is `rows` runs of `length` cells, each of `cell` elements. */
function gatherTyped(x: Flat, rows: number, length: number, cell: number, given: Flat, shape: Shape): Flat {
  if (given.kind === Kind.Bit && rows * cell === 1 && length > 1 && storageFor(x) > Kind.Bit) {
    const chosen = newTyped(kindWith(storageFor(x), textIn(x)), given.size, shape);
    unpackBits(given, 0, chosen, 0, given.size, numberIn(x, 0), numberIn(x, 1));
    return chosen;
  }
  const indices = asIntegers(given);
  const count = indices.size;
  const size = rows * count * cell;
  if (indices.kind === Kind.F64 || cell > 1) checkIndices(given, length);
  const bits = x.kind === Kind.Bit && rows * cell === 1 && (length > Tuning.FewBits || indices.kind > Kind.I8);
  const source = bits ? x : widened(x);
  const result = newTyped(source.kind as TypedKind, size, shape, cell > 1 ? 16 : 0);
  if (cell > 1) gatherCells(result, indices, count, source as Typed, rows, length, cell);
  else if (
    bits
      ? gatherBits(indices, count, x, length, result)
      : gatherElements(result, indices, count, source as Typed, rows, length)
  ) {
    checkIndices(given, length);
  }
  return storageFor(x) === Kind.Bit && !textIn(x) ? stored(result, Kind.Bit) : result;
}

/** The positions `indices`, which are integers, of one axis of `x`, arranged in `shape`. */
export function gather(x: Arr, axis: number, indices: Flat, shape = withLength(x.shape, indices.size, axis)): Arr {
  const length = x.shape[axis];
  const count = indices.size;
  const elements = length > 0 && length === x.size;
  if (elements && (count <= Tuning.Short || (x.kind === Kind.Boxed && x.shelf))) return gatherFew(x, indices, shape);
  if (elements && x.kind === Kind.Boxed) return gatherValues(x, indices as Typed, shape);
  const size = elements ? count : sizeOf(shape);
  const rows = elements ? 1 : sizeOf(x.shape, 0, axis);
  const cell = elements ? 1 : sizeOf(x.shape, axis + 1);
  // A few long rows of bits are copied as they are.
  const sparse = x.kind === Kind.Bit && cell > 1 && (cell >= Tuning.LongBitRows || 8 * size < x.size);
  if (isFlat(x) && size > Tuning.Short && length && !sparse) return gatherTyped(x, rows, length, cell, indices, shape);
  checkIndices(indices, length);
  if (x.kind === Kind.Lists && elements) return x.data.methods.gather(x, asIntegers(indices), shape);
  const result = resultFor(x, shape, size);
  for (let row = 0, to = 0; to < size; row++) {
    for (let i = 0; i < count; i++, to += cell)
      copyRun(x, (row * length + positionAt(indices, i, length)) * cell, result, to, cell);
  }
  return result;
}

/** Gathers along each leading axis by its own list, and arranges the result in `shape`. */
export function gatherAxes(x: Arr, lists: readonly Flat[], shape: Shape): Arr {
  if (!sizeOf(shape)) return emptyLike(x, shape);
  let result = x;
  // With the axes that shrink done first, no step is larger than both the argument and the result.
  for (const shrinking of [true, false]) {
    for (let axis = 0; axis < lists.length; axis++) {
      if (lists[axis].size < x.shape[axis] === shrinking) result = gather(result, axis, lists[axis]);
    }
  }
  return reshaped(result, shape);
}

function majorCell(x: Arr, index: number): Arr {
  const size = sizeOf(x.shape, 1);
  return slice(x, index * size, size, cellShape(x.shape, 1));
}

/** `⊏x` */
export function firstCell(x: Value): Arr {
  const source = withAxis('⊏: the argument', x);
  return source.shape[0] ? majorCell(source, 0) : fail(noFirstCell(describe(x)));
}

/** `w⊏x` */
export function select(w: Value, x: Value): Arr {
  const source = withAxis('⊏: the right argument', x);
  if (!isArray(w)) return majorCell(source, wrapIndex('⊏', asInteger(LEFT, w), source.shape[0]));
  if (source.shape.length === 1 && w.kind === Kind.Plain) return gatherFew(source, w, w.shape);
  if (isDeep(w)) return selectAxes(w, source);
  return gather(source, 0, integersOf(LEFT, w), joinShapes(w.shape, cellShape(source.shape, 1)));
}

function selectAxes(w: Arr, x: Arr): Arr {
  const entries = perAxis(LEFT, w);
  checkAxes('⊏', entries.length, x);
  const shape: number[] = [];
  const lists = entries.map((entry, axis) => {
    if (!isArray(entry)) fail(`${LEFT} must hold only numbers or only arrays, but has arrays and ${describe(entry)}`);
    const indices = integersOf(LEFT, entry);
    checkIndices(indices, x.shape[axis]);
    for (const length of entry.shape) shape.push(length);
    return indices;
  });
  for (let axis = entries.length; axis < x.shape.length; axis++) shape.push(x.shape[axis]);
  return gatherAxes(x, lists, shape);
}
