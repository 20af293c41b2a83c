// Copying between regular layouts, where each axis is a length and a step in the source and in the target.
// Fast paths: axes that continue one another are merged; contiguous runs are block copies; narrow rows are SIMD shuffles;
// the rest goes by tiles.
import { sizeOf } from '../core/arrays.ts';
import { copies } from '../core/storage.ts';
import { Kind, type Arr, type Data, type Shape, type Typed } from '../core/values.ts';
import { BLOCK, copyRun, fillRun, resultFor, routeOf, sourceFor } from './move.ts';
import { MAX_OFFSETS, shuffleRows } from './vector/moving.ts';

export interface Axis {
  readonly length: number;
  /** How far one step along the axis moves in the source's ravel, and in the target's. */
  readonly from: number;
  readonly to: number;
}

const TILE = 128;

const planeLoops = /* @__PURE__ */ copies(
  8,
  (source: Data, from: number, target: Data, to: number, rows: Axis, columns: Axis) => {
    const height = rows.length | 0;
    const width = columns.length | 0;
    const fromRow = rows.from | 0;
    const toRow = rows.to | 0;
    const fromColumn = columns.from | 0;
    const toColumn = columns.to | 0;
    for (let left = 0; left < width; left += TILE) {
      const count = Math.min(TILE, width - left);
      for (let row = 0; row < height; row++) {
        let i = (from + row * fromRow + left * fromColumn) | 0;
        let j = (to + row * toRow + left * toColumn) | 0;
        let k = count;
        // V8 checks both arrays once a turn, however many elements the turn moves.
        for (; k >= 4; k -= 4, i = (i + 4 * fromColumn) | 0, j = (j + 4 * toColumn) | 0) {
          target[j] = source[i];
          target[(j + toColumn) | 0] = source[(i + fromColumn) | 0];
          target[(j + 2 * toColumn) | 0] = source[(i + 2 * fromColumn) | 0];
          target[(j + 3 * toColumn) | 0] = source[(i + 3 * fromColumn) | 0];
        }
        for (; k > 0; k--, i = (i + fromColumn) | 0, j = (j + toColumn) | 0) target[j] = source[i];
      }
    }
  },
);

const SINGLE: Axis = { length: 1, from: 0, to: 0 };

function simplify(axes: readonly Axis[]): Axis[] {
  const result: Axis[] = [];
  for (const axis of axes) {
    if (axis.length === 1) continue;
    const outer = result.at(-1);
    if (outer && outer.from === axis.from * axis.length && outer.to === axis.to * axis.length) {
      result[result.length - 1] = { length: outer.length * axis.length, from: axis.from, to: axis.to };
    } else result.push(axis);
  }
  return result;
}

function copyByElement(source: Arr, from: number, target: Arr, to: number, rows: Axis, columns: Axis): void {
  const loop = planeLoops[routeOf(source, target)];
  // A very short inner loop spends its time starting and stopping.
  if (columns.length < 8 && rows.length > columns.length) loop(source.data, from, target.data, to, columns, rows);
  else loop(source.data, from, target.data, to, rows, columns);
}

/** For many narrow rows that follow one another in the target, or a few long ones that are each spread in the source. */
function copyByVector(source: Typed, from: number, target: Typed, to: number, rows: Axis, columns: Axis): boolean {
  if (columns.to !== 1 || rows.length * columns.length < 1024) return false;
  if (columns.length <= BLOCK) {
    const offsets = offsetsIn(SINGLE, columns, rows);
    return !!offsets && shuffleRows(source, from, rows.from, offsets, target.subarray(to, to + rows.length * rows.to));
  }
  for (let row = 0; row < rows.length; row++) {
    const start = to + row * rows.to;
    // Every row is alike, so this can fail only for the first.
    if (!shuffleRows(source, from + row * rows.from, columns.from, [0], target.subarray(start, start + columns.length)))
      return false;
  }
  return true;
}

/** Copies along two axes. `target` is from `resultFor(source)`. */
export function copyPlane(source: Arr, from: number, target: Arr, to: number, rows: Axis, columns: Axis): void {
  if (columns.to === 1 && columns.length > BLOCK && columns.from === 0) {
    for (let row = 0, start = to; row < rows.length; row++, start += rows.to) {
      fillRun(target, source.data[from + row * rows.from], start, start + columns.length);
    }
    return;
  }
  if (columns.from === 1 && columns.to === 1 && columns.length > BLOCK) {
    for (let row = 0; row < rows.length; row++) {
      copyRun(source, from + row * rows.from, target, to + row * rows.to, columns.length);
    }
    return;
  }
  if (target.kind & Kind.Plain || !copyByVector(source.data as Typed, from, target.data as Typed, to, rows, columns)) {
    copyByElement(source, from, target, to, rows, columns);
  }
}

/** Where the elements of a small plane come from, if many such planes follow one another in the target. */
function offsetsIn(rows: Axis, columns: Axis, planes: Axis): number[] | undefined {
  const size = rows.length * columns.length;
  const adjacent = columns.to === 1 && (rows.length === 1 || rows.to === columns.length) && planes.to === size;
  if (!adjacent || size > MAX_OFFSETS || planes.length < 32 || planes.from <= 0) return undefined;
  const offsets: number[] = [];
  for (let row = 0; row < rows.length; row++) {
    for (let column = 0; column < columns.length; column++) offsets.push(row * rows.from + column * columns.from);
  }
  return offsets;
}

/** Copies every element that the axes reach from `from` to its place from `to`. `target` is from `resultFor(source)`. */
export function copyAxes(source: Arr, from: number, target: Arr, to: number, axes: readonly Axis[]): void {
  if (axes.some((axis) => !axis.length)) return;
  const outer = simplify(axes);
  const columns = outer.pop() ?? SINGLE;
  const rows = outer.pop() ?? SINGLE;
  const offsets =
    outer.length && !(target.kind & Kind.Plain) ? offsetsIn(rows, columns, outer[outer.length - 1]) : undefined;
  const visit = (depth: number, i: number, j: number): void => {
    if (depth === outer.length) return copyPlane(source, i, target, j, rows, columns);
    const axis = outer[depth];
    if (offsets && depth === outer.length - 1) {
      const part = (target.data as Typed).subarray(j, j + axis.length * axis.to);
      if (shuffleRows(source.data as Typed, i, axis.from, offsets, part)) return;
    }
    for (let k = 0; k < axis.length; k++) visit(depth + 1, i + k * axis.from, j + k * axis.to);
  };
  visit(0, from, to);
}

/** How far a step along each axis moves in the ravel. */
export function stridesOf(shape: Shape): number[] {
  const strides = new Array<number>(shape.length);
  for (let axis = shape.length, stride = 1; axis--; stride *= shape[axis]) strides[axis] = stride;
  return strides;
}

/** The array of this shape whose element at an index is that of `x` at `from` plus the index times `strides`. */
export function strided(x: Arr, shape: Shape, strides: readonly number[], from = 0): Arr {
  const size = sizeOf(shape);
  const source = sourceFor(x, size);
  const result = resultFor(source, shape, size);
  const axes = stridesOf(shape).map((to, axis) => ({ length: shape[axis], from: strides[axis], to }));
  copyAxes(source, from, result, 0, axes);
  return result;
}
