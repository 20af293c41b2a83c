// Primitives applied to every cell of a flat array at once. Most have a form that works along any axis. The others
// move elements by position alone, so they are applied to one cell of positions, which then selects from every cell.
import { subtract } from '../arithmetic/scalar.generated.ts';
import { resultForAll } from '../arrays/concatenate.ts';
import { asArray } from '../arrays/elements.ts';
import { lists } from '../arrays/lists.ts';
import { boxed, newTyped, reshaped } from '../arrays/make.ts';
import { copyPlane, NARROW_BITS } from '../arrays/move.ts';
import { integerKind, numberIn } from '../arrays/numbers.ts';
import { cellShape, frameShape, joinShapes, listShape, sizeOf } from '../arrays/shapes.ts';
import { counting, extentOf, repeated, shortened, stored } from '../arrays/storage.ts';
import { packBits, zipElements } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  isTyped,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type Monad,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { integersOf, positionOf } from './arguments.ts';
import { cellsOf } from './merge.ts';
import { pick } from './pick.ts';
import { replicateAxis } from './replicate.ts';
import { reshape } from './reshape.ts';
import { reverseAlong, rotate, rotateAlong } from './rotate.ts';
import { gather, select } from './select.ts';
import { nudgeAlong, shiftAlong } from './shift.ts';
import { columnsOf, drop, leftAfter, take, takeAlong } from './take.ts';
import { reorderAxes, transposeAlong, windows } from './transpose.ts';

/** `rows` rows, each of `before` elements from `w` and `after` from `x`. A side with one row is used for all. */
export function joinRows(w: Flat, before: number, x: Flat, after: number, rows: number, shape: Shape): Arr {
  const width = before + after;
  const result = resultForAll([w, x], shape, rows * width);
  const target = result.kind === Kind.Bit && width < NARROW_BITS ? newTyped(Kind.I8, result.size, shape) : result;
  if (before === 1 && after === 1 && w.size === x.size && w.size === rows && isTyped(target)) {
    zipElements(stored(w, storageOf(target)), stored(x, storageOf(target)), rows, target);
  } else {
    copyPlane(w, 0, w.size > before ? before : 0, 1, target, 0, width, rows, before);
    copyPlane(x, 0, x.size > after ? after : 0, 1, target, before, width, rows, after);
  }
  if (target !== result) packBits(target as Typed, target.size, result as Typed);
  return result;
}

/** What `move` does to the elements of one cell, done to each. Undefined if it adds fills. */
function byPositions(x: Flat, axis: number, move: Monad): Arr | undefined {
  const cell = sizeOf(x.shape, axis);
  const plan = asArray(move(shortened(reshaped(counting(integerKind(-1, cell), cell, 1), cellShape(x.shape, axis)))));
  if (!isFlat(plan) || !plan.size || !extentOf(plan).min) return undefined;
  const shape = joinShapes(frameShape(x.shape, axis), plan.shape);
  return gather(reshaped(x, [x.size / cell, cell]), 1, subtract(plan, 1) as Flat, shape);
}

/** `index⊏` of each cell, where that is in range. */
function cellAt(index: Value, x: Flat, axis: number): Arr | undefined {
  const position = typeof index === 'number' ? positionOf(index, x.shape[axis]) : -1;
  if (position < 0) return undefined;
  const inner = cellShape(x.shape, axis + 1);
  const cell = sizeOf(inner);
  return columnsOf(x, x.shape[axis] * cell, position * cell, cell, joinShapes(frameShape(x.shape, axis), inner));
}

function encloseCells(x: Flat, axis: number, shape: Shape): Arr {
  const count = sizeOf(shape);
  if (x.shape.length === axis + 1 && count >= Tuning.ManyLists && isTyped(x)) {
    const width = x.size / count;
    return lists(
      shape,
      reshaped(x, listShape(x.size)),
      undefined,
      width,
      repeated(listShape(width), textIn(x) && 32, textIn(x)),
    );
  }
  const cells = cellsOf('<', x, axis);
  return boxed(shape, cells, cells[0]);
}

function monadOnCells(glyph: string, axis: number, x: Flat): Arr | undefined {
  const rank = x.shape.length - axis;
  const frame = frameShape(x.shape, axis);
  if (glyph === '⥊') return reshaped(x, joinShapes(frame, listShape(sizeOf(x.shape, axis))));
  if (glyph === '≍') return reshaped(x, x.shape.toSpliced(axis, 0, 1));
  if (!rank) return undefined;
  switch (glyph) {
    case '<':
      return encloseCells(x, axis, frame);
    case '⋈':
      return encloseCells(x, axis, [...frame, 1]);
    case '⌽':
      return reverseAlong(x, axis);
    case '⍉':
      return transposeAlong(x, axis);
    case '»':
    case '«':
      return nudgeAlong(x, axis, glyph === '«');
    case '⊏':
      return cellAt(0, x, axis);
    case '⊑':
      return columnsOf(x, sizeOf(x.shape, axis), 0, 1, frame);
    default:
      return undefined;
  }
}

/** For a left argument whose elements go into the result. */
function combineCells(glyph: string, axis: number, x: Flat, w: Arr): Arr | undefined {
  if (!isFlat(w) || !w.size || textIn(w) !== textIn(x) || x.shape.length > axis + 1 || w.shape.length > 1)
    return undefined;
  const length = x.shape[axis] ?? 1;
  const rows = x.size / length;
  if (glyph === '∾')
    return joinRows(w, w.size, x, length, rows, joinShapes(frameShape(x.shape, axis), listShape(w.size + length)));
  if (w.size > 1 || x.shape.length === axis) return undefined;
  return shiftAlong(x, axis, glyph === '«', numberIn(w, 0), resultForAll([w, x], x.shape, x.size));
}

function dyadOnCells(glyph: string, axis: number, x: Flat, w: Value): Arr | undefined {
  if (glyph === '∾' || glyph === '»' || glyph === '«') return combineCells(glyph, axis, x, asArray(w));
  if (glyph === '⥊') return byPositions(x, axis, (cell) => reshape(w, cell));
  if (x.shape.length === axis) return undefined;
  const count = Number.isInteger(w) ? (w as number) : undefined;
  const simple = isArray(w) && isNumeric(w) && w.size > 0;
  switch (glyph) {
    case '↑':
      return count === undefined ? byPositions(x, axis, (cell) => take(w, cell)) : takeAlong(count, x, axis);
    case '↓':
      return count === undefined
        ? byPositions(x, axis, (cell) => drop(w, cell))
        : takeAlong(leftAfter(count, x.shape[axis]), x, axis);
    case '⌽':
      return count === undefined ? byPositions(x, axis, (cell) => rotate(w, cell)) : rotateAlong(x, axis, count);
    case '⊏':
      if (!simple) return isArray(w) ? byPositions(x, axis, (cell) => select(w, cell)) : cellAt(w, x, axis);
      return gather(
        x,
        axis,
        integersOf('⊏: the left argument', w),
        joinShapes(frameShape(x.shape, axis), joinShapes(w.shape, cellShape(x.shape, axis + 1))),
      );
    case '⊑':
      return x.shape.length === axis + 1 && !isArray(w)
        ? cellAt(w, x, axis)
        : byPositions(x, axis, (cell) => pick(w, cell));
    case '/':
      return simple || !isArray(w) ? replicateAxis(w, x, axis) : undefined;
    case '↕':
      return byPositions(x, axis, (cell) => windows(w, cell));
    case '⍉':
      return byPositions(x, axis, (cell) => reorderAxes(w, cell));
    default:
      return undefined;
  }
}

/**
 * The primitive `glyph` on each cell of `x` under `axis` leading axes, merged, with the whole of `w` as the left
 * argument each time. It is undefined where there is no shortcut, and fails only as it would on the first cell.
 */
export function onCells(glyph: string, axis: number, x: Value, w?: Value): Arr | undefined {
  if (!isArray(x) || !isFlat(x) || !x.size || !axis || axis > x.shape.length) return undefined;
  return w === undefined ? monadOnCells(glyph, axis, x) : dyadOnCells(glyph, axis, x, w);
}
