// What Insert and Scan of a scalar function share. Along one axis of an array of numbers, they go by kernels where those
// have the function, by the function itself on all positions at each step if those are many, and otherwise by a loop.
import { onNumbers } from '../arithmetic/recognize.ts';
import type { OnNumbers } from '../arithmetic/types.ts';
import { concatenate } from '../arrays/concatenate.ts';
import { newFlat } from '../arrays/make.ts';
import { copyPlane, resultFor } from '../arrays/move.ts';
import { listShape, sizeOf } from '../arrays/shapes.ts';
import { asTyped, narrowed } from '../arrays/storage.ts';
import { Fold } from '../kernels/words.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { cycle } from '../primitives/reshape.ts';
import { Tuning } from '../values/tuning.ts';
import { isTyped, Kind, type Arr, type Flat, type Fn, type Shape, type Typed, type Value } from '../values/types.ts';
import { operandOf } from './operands.ts';

/** The kernels' name for a function, or for one that equals it on `booleans`. */
export function foldOf(glyph: string | undefined, booleans: boolean): Fold | undefined {
  switch (glyph) {
    case '+':
      return Fold.Add;
    case '⌊':
      return Fold.Minimum;
    case '⌈':
      return Fold.Maximum;
    case '×':
    case '∧':
      return Fold.Multiply;
    default:
      return glyph === '∨' && booleans ? Fold.Maximum : undefined;
  }
}

/** A scalar function or its Swap, on two numbers. */
export function dyadOf(f: Value): OnNumbers | undefined {
  if (typeof f !== 'function') return undefined;
  const swapped = f.glyph ? undefined : operandOf(f, '˜');
  if (typeof swapped !== 'function') return onNumbers(f);
  const op = onNumbers(swapped);
  return op && ((w, x) => op(x, w));
}

/** `x` as blocks of `length` rows of `width` numbers. `seed` is a row, or one number for a whole row, that comes first. */
export interface Rows<T extends Flat = Flat> {
  readonly f: Fn;
  readonly op: OnNumbers;
  readonly x: T;
  readonly length: number;
  readonly width: number;
  readonly seed: Flat | undefined;
  /** That of the result. */
  readonly shape: Shape;
}

/** The three ways of Insert, or of Scan. */
export interface Ways {
  byKernel(rows: Rows<Typed>): Flat | undefined;
  bySteps(rows: Rows<Typed>): Flat;
  byLoop(rows: Rows, result: Flat): void;
}

/** One row of each block, as a list. */
export function rowAt({ x, length, width }: Rows, index: number): Arr {
  const size = x.size / length;
  const row = resultFor(x, listShape(size), size);
  copyPlane(x, index * width, length * width, 1, row, 0, width, size / width, width);
  return row;
}

/** The seed, as `rowAt` would give it. */
export const seedRow = ({ x, length, seed }: Rows): Arr | undefined =>
  seed && cycle(seed, listShape(x.size / length), x.size / length);

/** One block, with the row of its seed among these parts. */
export function withSeed(rows: Rows<Typed>, parts: readonly Arr[]): Rows<Typed> {
  const size = rows.x.size + rows.width;
  const x = asTyped(concatenate(parts, listShape(size), size) as Flat);
  return { ...rows, x, length: rows.length + 1, seed: undefined };
}

export function along(ways: Ways, rows: Rows): Flat {
  const { x, length, shape } = rows;
  const since = mark();
  if (isTyped(x)) {
    const whole = ways.byKernel(rows as Rows<Typed>);
    if (whole) return only(since, whole);
    if (x.size > Tuning.Short * length) return only(since, ways.bySteps(rows as Rows<Typed>));
  }
  const result = newFlat(Kind.F64, sizeOf(shape), shape);
  ways.byLoop(rows, result);
  return isTyped(result) ? only(since, narrowed(result)) : result;
}
