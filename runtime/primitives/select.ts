// Select and First Cell, and the gathering by index that other primitives share.
// Fast paths: one index is a slice; elements are checked as they are gathered; long cells are block copies;
// many indices go to WebAssembly; a short table of bytes, or a few columns of many rows, is a SIMD shuffle.
import { like, sizeOf, UNIT } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { copies } from '../core/storage.ts';
import {
  isArray,
  Kind,
  type Arr,
  type Data,
  type Numbers,
  type Shape,
  type Typed,
  type Value,
} from '../core/values.ts';
import { asInteger, checkAxes, integersOf, isFewNumbers, isKeys, isNested, perAxis, withAxis } from './arguments.ts';
import { extentOf } from './extent.ts';
import { gatherCells, gatherElements } from './loops/index.generated.ts';
import { LEAST } from './loops/run.ts';
import type { Keys } from './loops/types.ts';
import { joinShapes } from './merge.ts';
import { BLOCK, cellShape, copyRun, emptyLike, resultFor, routeOf, slice, sourceFor, withLength } from './move.ts';
import { shuffleRows } from './vector/moving.ts';
import { translateBytes } from './vector/reading.ts';

const LEFT = '⊏: the left argument';

/** An index counted from the start. It fails if there is no such position. */
export function wrapIndex(glyph: string, index: number, length: number): number {
  if (index >= -length && index < length) return index < 0 ? index + length : index;
  return fail(`${glyph}: the index ${String(index).replace('-', '¯')} is out of range for the length ${length}`);
}

const elementLoops = /* @__PURE__ */ copies(8, (source: Data, indices: Numbers, target: Data) => {
  const { length } = source;
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i] | 0;
    const inRange = index === indices[i] && index >= 0 && index < length;
    target[i] = source[inRange ? index : wrapIndex('⊏', asInteger(LEFT, indices[i]), length)];
  }
});

const cellLoops = /* @__PURE__ */ copies(
  8,
  (source: Data, indices: Numbers, target: Data, length: number, cell: number) => {
    for (let base = 0, to = 0; to < target.length; base += length * cell) {
      for (let i = 0; i < indices.length; i++) {
        const index = indices[i];
        const from = base + (index < 0 ? index + length : index) * cell;
        for (let k = 0; k < cell; k++) target[to++] = source[from + k];
      }
    }
  },
);

function checkIndices(indices: Numbers, length: number): void {
  if (!indices.length) return;
  const { min, max } = extentOf(indices);
  wrapIndex('⊏', min, length);
  wrapIndex('⊏', max, length);
}

function gatherTyped(source: Typed, indices: Keys, result: Typed): void {
  const { length } = source;
  if (indices instanceof Uint8Array && source instanceof Uint8Array && length <= 64 && indices.length > 1024) {
    checkIndices(indices, length);
    if (translateBytes(indices, source, result as Uint8Array)) return;
  }
  if (gatherElements(0, indices.length, 0, indices, source, length, result)) checkIndices(indices, length);
}

/** Gathers cells of `size` elements from each stretch of `length` cells. The indices are in range. */
function gatherRuns(source: Arr, indices: Numbers, length: number, size: number, result: Arr): void {
  const total = result.data.length;
  const count = indices.length;
  if (size > BLOCK) {
    for (let base = 0, to = 0; to < total; base += length * size) {
      for (let i = 0; i < count; i++, to += size)
        copyRun(source, base + wrapIndex('⊏', indices[i], length) * size, result, to, size);
    }
  } else if (result.kind & Kind.Plain || count < LEAST || !isKeys(indices)) {
    if (size === 1 && count <= BLOCK && total >= 1024 && !(result.kind & Kind.Plain)) {
      const offsets = Array.from(indices, (index) => wrapIndex('⊏', index, length));
      if (shuffleRows(source.data as Typed, 0, length, offsets, result.data as Typed)) return;
    }
    cellLoops[routeOf(source, result)](source.data, indices, result.data, length, size);
  } else {
    for (let base = 0, to = 0; to < total; base += length * size, to += count * size) {
      const from = (source.data as Typed).subarray(base, base + length * size);
      const target = (result.data as Typed).subarray(to, to + count * size);
      if (size === 1) gatherElements(0, count, 0, indices, from, length, target);
      else gatherCells(0, count, indices, from, length, size, target);
    }
  }
}

/** The positions `indices`, which are integers, of one axis of `x`, arranged in `shape`. */
export function gather(x: Arr, axis: number, indices: Numbers, shape = withLength(x.shape, indices.length, axis)): Arr {
  const length = x.shape[axis];
  const elements = length > 0 && length === x.data.length;
  const size = elements ? indices.length : sizeOf(shape);
  const source = sourceFor(x, size);
  const result = resultFor(source, shape, size);
  if (!elements) {
    checkIndices(indices, length);
    gatherRuns(source, indices, length, sizeOf(x.shape, axis + 1), result);
  } else if (size >= LEAST && !(result.kind & Kind.Plain) && isKeys(indices)) {
    gatherTyped(source.data as Typed, indices, result.data as Typed);
  } else elementLoops[routeOf(source, result)](source.data, indices, result.data);
  return result;
}

/** Gathers along each leading axis by its own list, and arranges the result in `shape`. */
export function gatherAxes(x: Arr, lists: readonly Numbers[], shape: Shape): Arr {
  if (!sizeOf(shape)) return emptyLike(x, shape);
  let result = x;
  // With the axes that shrink done first, no step is larger than both the argument and the result.
  for (const shrinking of [true, false]) {
    for (let axis = 0; axis < lists.length; axis++) {
      if (lists[axis].length < x.shape[axis] === shrinking) result = gather(result, axis, lists[axis]);
    }
  }
  return like(result, shape, result.data);
}

function majorCell(x: Arr, index: number): Arr {
  if (x.shape.length === 1) return slice(x, index, 1, UNIT);
  const size = sizeOf(x.shape, 1);
  return slice(x, index * size, size, cellShape(x.shape, 1));
}

/** `⊏x` */
export function firstCell(x: Value): Arr {
  const source = withAxis('⊏: the argument', x);
  return source.shape[0] ? majorCell(source, 0) : fail(`⊏: there is no first cell in ${describe(x)}`);
}

/** `w⊏x` */
export function select(w: Value, x: Value): Arr {
  const source = withAxis('⊏: the right argument', x);
  if (!isArray(w)) return majorCell(source, wrapIndex('⊏', asInteger(LEFT, w), source.shape[0]));
  if (source.shape.length === 1 && isFewNumbers(w)) {
    const result = resultFor(source, w.shape, w.data.length);
    elementLoops[routeOf(source, result)](source.data, w.data, result.data);
    return result;
  }
  if (isNested(w)) return selectAxes(w, source);
  const shape = source.shape.length === 1 ? w.shape : joinShapes(w.shape, cellShape(source.shape, 1));
  return gather(source, 0, integersOf(LEFT, w), shape);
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
