// Primitives applied to every cell of a flat array at once. Most have a form that works along any axis. The others
// move elements by position alone, so they are applied to one cell of positions, which then selects from every cell.
import { resultForAll } from '../arrays/concatenate.ts';
import { asArray } from '../arrays/elements.ts';
import { lists } from '../arrays/lists.ts';
import { boxed, newTyped, reshaped } from '../arrays/make.ts';
import { copyPlane } from '../arrays/move.ts';
import { integerKind, numberIn } from '../arrays/numbers.ts';
import { cellShape, frameShape, joinShapes, listShape, sizeOf } from '../arrays/shapes.ts';
import { counting, extentOf, repeated, shortened, stored } from '../arrays/storage.ts';
import { packBits, zipElements } from '../kernels/index.generated.ts';
import type { CellForms } from '../values/cells.ts';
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
  type Dyad,
  type Flat,
  type Fn,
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
  const target = result.kind === Kind.Bit && width < Tuning.NarrowBits ? newTyped(Kind.I8, result.size, shape) : result;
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
function byPositions(move: Dyad, w: Value, x: Flat, axis: number): Arr | undefined {
  const cell = sizeOf(x.shape, axis);
  // They count from the end, so that none is 0, which is the fill.
  const positions = shortened(reshaped(counting(integerKind(-cell, 0), cell, -cell), cellShape(x.shape, axis)));
  const plan = asArray(move(w, positions));
  if (!isFlat(plan) || !plan.size || !extentOf(plan).max) return undefined;
  const shape = joinShapes(frameShape(x.shape, axis), plan.shape);
  return gather(reshaped(x, [x.size / cell, cell]), 1, plan, shape);
}

/** `index⊏` of each cell, where that is in range. */
export function cellAt(index: Value, x: Flat, axis: number): Arr | undefined {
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

const hasCellAxis = (x: Flat, axis: number): boolean => x.shape.length > axis;
const isCount = (w: Value): w is number => Number.isInteger(w);
const areNumbers = (w: Value): w is Flat => isArray(w) && isNumeric(w) && w.size > 0;

/** Whether the elements of `w` can go into each cell of `x`, which is a list or a unit. */
const goesInto = (w: Arr, x: Flat, axis: number): w is Flat =>
  isFlat(w) && w.size > 0 && textIn(w) === textIn(x) && x.shape.length <= axis + 1 && w.shape.length <= 1;

export function joinToCells(left: Value, x: Flat, axis: number): Arr | undefined {
  const w = asArray(left);
  if (!goesInto(w, x, axis)) return undefined;
  const length = x.shape[axis] ?? 1;
  const shape = joinShapes(frameShape(x.shape, axis), listShape(w.size + length));
  return joinRows(w, w.size, x, length, x.size / length, shape);
}

const shiftForms = (after: boolean): CellForms => ({
  monad: (x, axis) => (hasCellAxis(x, axis) ? nudgeAlong(x, axis, after) : undefined),
  dyad(left, x, axis) {
    const w = asArray(left);
    if (!goesInto(w, x, axis) || w.size > 1 || !hasCellAxis(x, axis)) return undefined;
    return shiftAlong(x, axis, after, numberIn(w, 0), resultForAll([w, x], x.shape, x.size));
  },
});

/** Forms that serve only cells of rank 1 or more. */
const alongAxis = ({ monad, dyad }: CellForms): CellForms => ({
  monad: monad && ((x, axis) => (hasCellAxis(x, axis) ? monad(x, axis) : undefined)),
  dyad: dyad && ((w, x, axis) => (hasCellAxis(x, axis) ? dyad(w, x, axis) : undefined)),
});

export const shiftBeforeForms = /* @__PURE__ */ shiftForms(false);
export const shiftAfterForms = /* @__PURE__ */ shiftForms(true);

export const reshapeForms: CellForms = {
  monad: (x, axis) => reshaped(x, joinShapes(frameShape(x.shape, axis), listShape(sizeOf(x.shape, axis)))),
  dyad: (w, x, axis) => byPositions(reshape, w, x, axis),
};

export const lessThanForms = /* @__PURE__ */ alongAxis({
  monad: (x, axis) => encloseCells(x, axis, frameShape(x.shape, axis)),
});

export const pairForms = /* @__PURE__ */ alongAxis({
  monad: (x, axis) => encloseCells(x, axis, [...frameShape(x.shape, axis), 1]),
});

export const takeForms = /* @__PURE__ */ alongAxis({
  dyad: (w, x, axis) => (isCount(w) ? takeAlong(w, x, axis) : byPositions(take, w, x, axis)),
});

export const dropForms = /* @__PURE__ */ alongAxis({
  dyad: (w, x, axis) => (isCount(w) ? takeAlong(leftAfter(w, x.shape[axis]), x, axis) : byPositions(drop, w, x, axis)),
});

export const rotateForms = /* @__PURE__ */ alongAxis({
  monad: reverseAlong,
  dyad: (w, x, axis) => (isCount(w) ? rotateAlong(x, axis, w) : byPositions(rotate, w, x, axis)),
});

export const selectForms = /* @__PURE__ */ alongAxis({
  monad: (x, axis) => cellAt(0, x, axis),
  dyad(w, x, axis) {
    if (!isArray(w)) return cellAt(w, x, axis);
    if (!areNumbers(w)) return byPositions(select, w, x, axis);
    const shape = joinShapes(frameShape(x.shape, axis), joinShapes(w.shape, cellShape(x.shape, axis + 1)));
    return gather(x, axis, integersOf('⊏: the left argument', w), shape);
  },
});

export const pickForms = /* @__PURE__ */ alongAxis({
  monad: (x, axis) => columnsOf(x, sizeOf(x.shape, axis), 0, 1, frameShape(x.shape, axis)),
  dyad: (w, x, axis) =>
    x.shape.length === axis + 1 && !isArray(w) ? cellAt(w, x, axis) : byPositions(pick, w, x, axis),
});

export const replicateForms = /* @__PURE__ */ alongAxis({
  dyad: (w, x, axis) => (!isArray(w) || areNumbers(w) ? replicateAxis(w, x, axis) : undefined),
});

export const windowsForms = /* @__PURE__ */ alongAxis({ dyad: (w, x, axis) => byPositions(windows, w, x, axis) });

export const reorderAxesForms = /* @__PURE__ */ alongAxis({
  monad: transposeAlong,
  dyad: (w, x, axis) => byPositions(reorderAxes, w, x, axis),
});

/** The primitive `f` on each cell of `x` under `axis` leading axes, with the whole of `w`, if it has a form for that. */
export function onCells({ cells }: Fn, axis: number, x: Value, w?: Value): Arr | undefined {
  if (!cells || !isArray(x) || !isFlat(x) || !x.size || !axis || axis > x.shape.length) return undefined;
  return w === undefined ? cells.monad?.(x, axis) : cells.dyad?.(w, x, axis);
}
