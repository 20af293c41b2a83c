// Copying between regular layouts, where each axis is a length and a step in the source and in the target.
import { Tuning } from '../values/tuning.ts';
import { isTyped, storageOf, type Arr, type Flat, type Shape } from '../values/types.ts';
import { byRows, copyPlane, resultFor, type Target } from './move.ts';
import { sizeOf, stridesOf } from './shapes.ts';
import { stored } from './storage.ts';

export interface Axis {
  readonly length: number;
  /** How far one step along the axis moves in the source's ravel, and in the target's. */
  readonly from: number;
  readonly to: number;
}

const SINGLE: Axis = { length: 1, from: 0, to: 1 };

/** Without the axes of length 1, and with those that continue one another as one. */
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

/** Copies every element that the axes reach from `from` to its place from `to`. */
export function copyAxes(x: Arr, from: number, target: Target, to: number, axes: readonly Axis[]): void {
  if (axes.some((axis) => !axis.length)) return;
  const source = isTyped(target) ? stored(x as Flat, storageOf(target)) : x;
  const outer = simplify(axes);
  const columns = outer.at(-1)?.to === 1 ? (outer.pop() as Axis) : SINGLE;
  // Each plane is a call, so its rows are the longest axis that is left, unless that would stride over long runs.
  let longest = outer.length - 1;
  for (let i = 0; i < outer.length && columns.length < Tuning.LongRun; i++)
    if (outer[i].length > 4 * outer[longest].length) longest = i;
  const rows = outer.length ? outer.splice(longest, 1)[0] : SINGLE;
  const visit = (depth: number, i: number, j: number): void => {
    if (depth === outer.length)
      return copyPlane(source, i, rows.from, columns.from, target, j, rows.to, rows.length, columns.length);
    const axis = outer[depth];
    for (let k = 0; k < axis.length; k++) visit(depth + 1, i + k * axis.from, j + k * axis.to);
  };
  visit(0, from, to);
}

/** The array of this shape whose element at an index is that of `x` at `from` plus the index times `strides`. */
export function strided(x: Arr, shape: Shape, strides: readonly number[], from = 0): Arr {
  const axes = stridesOf(shape).map((to, axis) => ({ length: shape[axis], from: strides[axis], to }));
  const last = axes.at(-1) ?? SINGLE;
  return byRows(x, last.from === 0 || last.from === 1 ? last.length : 1, (source) => {
    const result = resultFor(source, shape, sizeOf(shape));
    copyAxes(source, from, result, 0, axes);
    return result;
  });
}
