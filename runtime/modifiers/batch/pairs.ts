// The forms of `≡ ≢ ≍ ∾`, which take a cell from each argument.
import { and, equals, not } from '../../arithmetic/scalar.generated.ts';
import { reshaped } from '../../arrays/make.ts';
import { slice } from '../../arrays/move.ts';
import { cellShape, joinShapes, listShape, sameShape, shapeOf, sizeOf } from '../../arrays/shapes.ts';
import { joinRows, joinToCells } from '../../primitives/cells.ts';
import type { Batch, CellForms } from '../../values/cells.ts';
import { primitive } from '../../values/functions.ts';
import { isArray, textIn, type Arr, type Flat, type Fn, type Shape, type Value } from '../../values/types.ts';
import { insertNumbers } from '../insert.ts';
import { batchArithmetic } from './primitives.ts';
import { cellShapeOf, isSimple, settle } from './values.ts';

const equalsFunction = /* @__PURE__ */ primitive('=', undefined, equals);
const andFunction = /* @__PURE__ */ primitive('∧', undefined, and);

/** `≡` on cells that are arrays. */
function batchMatch(frame: Shape, x: Batch, w: Batch): Value | undefined {
  const cell = cellShapeOf(frame, x);
  if (!cell.length || !sameShape(cell, cellShapeOf(frame, w)) || !isSimple(x.value) || !isSimple(w.value))
    return undefined;
  const equal = batchArithmetic(equalsFunction, frame, x, w);
  if (!equal || !isArray(equal)) return undefined;
  return insertNumbers(andFunction, reshaped(equal, [...frame, sizeOf(cell)]), frame.length);
}

/** `≍` or `∾`, where each result is a cell of `w` followed by one of `x`. */
function interleave(f: Fn, frame: Shape, x: Batch, w: Batch): Value | undefined {
  const left = settle(frame, w, x);
  const right = settle(frame, x, w);
  if (!isArray(left) || !isArray(right) || !isSimple(left) || !isSimple(right) || textIn(left) !== textIn(right))
    return undefined;
  const count = sizeOf(frame);
  const cellOf = (side: Arr): Arr => slice(side, 0, side.size / count, cellShape(side.shape, frame.length));
  const units =
    left.size === count &&
    right.size === count &&
    left.shape.length === frame.length &&
    right.shape.length === frame.length;
  const cell = units ? listShape(2) : shapeOf(f(cellOf(right), cellOf(left)));
  return joinRows(left as Flat, left.size / count, right as Flat, right.size / count, count, joinShapes(frame, cell));
}

export const matchForms: CellForms = { paired: (_, frame, x, w) => batchMatch(frame, x, w) };

export const notMatchForms: CellForms = {
  paired(_, frame, x, w) {
    const same = batchMatch(frame, x, w);
    return same && not(same);
  },
};

export const coupleForms: CellForms = {
  monad: (x, axis) => reshaped(x, x.shape.toSpliced(axis, 0, 1)),
  paired: interleave,
};

export const joinToForms: CellForms = {
  dyad: joinToCells,
  paired: (f, frame, x, w) => (w.framed ? interleave(f, frame, x, w) : undefined),
};
