// Copying between regular layouts, where each axis is a length and a step in the source and in the target.
import { Tuning } from '../values/tuning.ts';
import { isTyped, storageOf, type Arr, type Flat, type Shape } from '../values/types.ts';
import { byRows, copyPlane, resultFor, type Target } from './move.ts';
import { sizeOf } from './shapes.ts';
import { stored } from './storage.ts';

export interface Axis {
  readonly length: number;
  /** How far one step along the axis moves in the source's ravel, and in the target's. */
  readonly from: number;
  readonly to: number;
}

const SINGLE: Axis = { length: 1, from: 0, to: 1 };

function copyPlanes(x: Arr, from: number, target: Target, to: number, axes: readonly Axis[], depth: number): void {
  const axis = axes[depth];
  if (depth < axes.length - 2) {
    for (let i = 0; i < axis.length; i++)
      copyPlanes(x, from + i * axis.from, target, to + i * axis.to, axes, depth + 1);
  } else copyPlane(x, from, axis.from, axes[depth + 1].from, target, to, axis.to, axis.length, axes[depth + 1].length);
}

/** Copies every element that the axes reach from `from` to its place from `to`. */
export function copyAxes(x: Arr, from: number, target: Target, to: number, given: readonly Axis[]): void {
  // Axes of length 1 are left out, and those that continue one another become one.
  const axes: Axis[] = [];
  let last = SINGLE;
  for (let i = 0; i < given.length; i++) {
    const axis = given[i];
    if (!axis.length) return;
    if (axis.length === 1) continue;
    const continues = last.from === axis.from * axis.length && last.to === axis.to * axis.length;
    if (!continues) axes.push(last);
    last = continues ? { length: last.length * axis.length, from: axis.from, to: axis.to } : axis;
  }
  if (last.to !== 1 || !axes.length) axes.push(last);
  const columns = last.to === 1 ? last : SINGLE;
  // Each plane is a call, so its rows are the longest axis that is left, unless that would stride over long runs.
  const rows = axes.length - 1;
  const usual = axes[rows];
  let longest = rows;
  for (let i = 0; i < rows && columns.length < Tuning.LongRun; i++)
    if (axes[i].length > 4 * axes[longest].length) longest = i;
  axes[rows] = axes[longest];
  axes[longest] = usual;
  axes.push(columns);
  copyPlanes(isTyped(target) ? stored(x as Flat, storageOf(target)) : x, from, target, to, axes, 0);
}

/** The array of this shape whose element at an index is that of `x` at `from` plus the index times `strides`. */
export function strided(x: Arr, shape: Shape, strides: readonly number[], from = 0): Arr {
  const axes = shape.map((length, axis) => ({ length, from: strides[axis], to: sizeOf(shape, axis + 1) }));
  const last = axes.length ? axes[axes.length - 1] : SINGLE;
  return byRows(x, last.from === 0 || last.from === 1 ? last.length : 1, (source) => {
    const result = resultFor(source, shape, sizeOf(shape));
    copyAxes(source, from, result, 0, axes);
    return result;
  });
}
