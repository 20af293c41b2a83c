// A primitive function on all cells at once: arithmetic, `≡ ≢ ≍ ∾ ≠`, and whatever `onCells` knows.
import { and, equals, isArithmetic, not } from '../../arithmetic/index.ts';
import { like, sameShape, shapeOf, sizeOf } from '../../core/arrays.ts';
import { primitive } from '../../core/functions.ts';
import { isArray, type Fn, type Shape, type Value } from '../../core/values.ts';
import { concatenate } from '../../primitives/concatenate.ts';
import { onCells } from '../../primitives/index.ts';
import { cellShape, resultFor, slice } from '../../primitives/move.ts';
import { copyAxes } from '../../primitives/strided.ts';
import { insertNumbers } from '../numeric/along.ts';
import { cellShapeOf, framed, isFlat, settle, shared, type Batch } from './values.ts';

function batchArithmetic(f: Fn, frame: Shape, x: Batch, w?: Batch): Value | undefined {
  if (!isFlat(x.value) || (w && !isFlat(w.value))) return undefined;
  if (!w) return f(x.value);
  const left = isArray(w.value) ? settle(frame, w, x) : w.value;
  const right = isArray(x.value) ? settle(frame, x, w) : x.value;
  return left === undefined || right === undefined ? undefined : f(right, left);
}

const equalsFunction = /* @__PURE__ */ primitive('=', undefined, equals);
const andFunction = /* @__PURE__ */ primitive('∧', undefined, and);

/** `≡` on cells that are arrays. */
function batchMatch(frame: Shape, x: Batch, w: Batch): Value | undefined {
  const cell = cellShapeOf(frame, x);
  const equal = cell.length && sameShape(cell, cellShapeOf(frame, w)) && batchArithmetic(equalsFunction, frame, x, w);
  if (!equal || !isArray(equal)) return undefined;
  return insertNumbers(andFunction, like(equal, [...frame, sizeOf(cell)], equal.data), frame.length);
}

/** `≍` or `∾`, where each result is a cell of `w` followed by one of `x`. */
function interleave(f: Fn, frame: Shape, x: Batch, w: Batch): Value | undefined {
  const left = settle(frame, w, x);
  const right = settle(frame, x, w);
  if (!isArray(left) || !isArray(right) || !isFlat(left) || !isFlat(right)) return undefined;
  const count = sizeOf(frame);
  const [wCell, xCell] = [left, right].map((side) =>
    slice(side, 0, side.data.length / count, cellShape(side.shape, frame.length)),
  );
  const size = left.data.length + right.data.length;
  const source = concatenate([left, right], [size], size);
  const result = resultFor(source, frame.concat(shapeOf(f(xCell, wCell))), size);
  const copy = (from: number, to: number, length: number): void =>
    copyAxes(source, from, result, to, [
      { length: count, from: length, to: size / count },
      { length, from: 1, to: 1 },
    ]);
  copy(0, 0, wCell.data.length);
  copy(left.data.length, wCell.data.length, xCell.data.length);
  return result;
}

/** At least one argument is framed. */
export function batchPrimitive(f: Fn, frame: Shape, x: Batch, w?: Batch): Batch | undefined {
  const glyph = f.glyph as string;
  if (glyph === '⊢') return x;
  if (glyph === '⊣') return w ?? x;
  if (isArithmetic(f, w !== undefined)) return framed(batchArithmetic(f, frame, x, w));
  if (w?.framed && '≍∾'.includes(glyph)) return framed(interleave(f, frame, x, w));
  if (w && '≡≢'.includes(glyph)) {
    const same = batchMatch(frame, x, w);
    return framed(same && glyph === '≢' ? not(same) : same);
  }
  // A cell of rank 0 may stand for an atom or for an enclosed one, which the other primitives can tell apart.
  const cell = cellShapeOf(frame, x);
  if (!x.framed || w?.framed || !(cell.length || '≍∾⥊'.includes(glyph))) return undefined;
  return glyph === '≠' && !w ? shared(cell[0]) : framed(onCells(glyph, frame.length, x.value, w?.value));
}
