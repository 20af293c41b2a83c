// How a primitive takes many cells at once. The forms come with the primitive's value, and only in a program that has
// Cells or Rank, so a module holds those of the primitives that it names and no others.
import type { Arr, Flat, Fn, Shape, Value } from './types.ts';

/** A value for each position in a frame: the cells of `value` if `framed`, and otherwise all of it each time. */
export interface Batch {
  readonly value: Value;
  readonly framed: boolean;
}

/** Each gives the merged results or, where it has no shortcut, undefined. It fails only as a call on one cell would. */
export interface CellForms {
  /** On the cells of `x` under `axis` leading axes. `x` has elements, and `w` is used whole. */
  readonly monad?: (x: Flat, axis: number) => Arr | undefined;
  readonly dyad?: (w: Value, x: Flat, axis: number) => Arr | undefined;
  /** The dyad `f`, where either argument may have a cell for each position. */
  readonly paired?: (f: Fn, frame: Shape, x: Batch, w: Batch) => Value | undefined;
  /** What a modifier derives from `f`, which works along the first axis of each cell. */
  readonly derived?: (f: Value, x: Arr, axis: number, w?: Value) => Arr | undefined;
}
