// A primitive function on all cells at once: arithmetic, `≡ ≢ ≍ ∾ ≠`, look-ups in one list, and whatever `onCells` knows.
import { isArithmetic } from '../../arithmetic/recognize.ts';
import { and, equals, not } from '../../arithmetic/scalar.generated.ts';
import { tileUnder } from '../../arithmetic/table.ts';
import type { Input } from '../../arithmetic/types.ts';
import { asArray } from '../../arrays/elements.ts';
import { newNumbers, reshaped } from '../../arrays/make.ts';
import { slice } from '../../arrays/move.ts';
import { cellShape, joinShapes, listShape, sameShape, shapeOf, sizeOf } from '../../arrays/shapes.ts';
import { doublesOf, fromDoubles } from '../../arrays/storage.ts';
import { joinRows, onCells } from '../../primitives/cells.ts';
import { primitive } from '../../values/functions.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, textIn, type Arr, type Flat, type Fn, type Shape, type Value } from '../../values/types.ts';
import { insertNumbers } from '../along.ts';
import { isOneOf } from '../operands.ts';
import { cellShapeOf, framed, isSimple, settle, shared, type Batch } from './values.ts';

function batchArithmetic(f: Fn, frame: Shape, x: Batch, w?: Batch): Value | undefined {
  if (!isSimple(x.value) || (w && !isSimple(w.value))) return undefined;
  if (!w) return f(x.value);
  // The runtime repeats a right argument that is used whole without copying it.
  if (!x.framed && shapeOf(x.value).length >= cellShapeOf(frame, w).length) {
    return (f.dyad as (w: Value, x: Input) => Value)(w.value, tileUnder(frame, asArray(x.value)));
  }
  const left = isArray(w.value) ? settle(frame, w, x) : w.value;
  const right = isArray(x.value) ? settle(frame, x, w) : x.value;
  return left === undefined || right === undefined ? undefined : f(right, left);
}

const equalsFunction = /* @__PURE__ */ primitive('=', undefined, equals);
const andFunction = /* @__PURE__ */ primitive('∧', undefined, and);

/** The most elements that are matched with no kernel. */
const FEW = 8 * Tuning.Short;

function matchFew(frame: Shape, size: number, x: Batch, w: Batch): Value {
  const result = newNumbers(sizeOf(frame));
  const left = doublesOf(w.value as Flat);
  const right = doublesOf(x.value as Flat);
  for (let i = 0; i < result.length; i++) {
    const a = w.framed ? i * size : 0;
    const b = x.framed ? i * size : 0;
    let same = 1;
    for (let k = 0; k < size; k++) same &= +(left[a + k] === right[b + k]);
    result[i] = same;
  }
  return fromDoubles(frame, result, result.length);
}

/** `≡` on cells that are arrays. */
function batchMatch(frame: Shape, x: Batch, w: Batch): Value | undefined {
  const cell = cellShapeOf(frame, x);
  if (!cell.length || !sameShape(cell, cellShapeOf(frame, w)) || !isSimple(x.value) || !isSimple(w.value))
    return undefined;
  const few = sizeOf(frame) * sizeOf(cell) <= FEW;
  if (few && textIn(x.value as Flat) === textIn(w.value as Flat)) return matchFew(frame, sizeOf(cell), x, w);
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

/** Whether `f` gives a result for each element of `sought` from one flat list, which is the same for every cell. */
const looksUp = (f: Fn, glyphs: string, sought: Batch, table: Batch): boolean =>
  !table.framed &&
  isOneOf(f, glyphs) &&
  isSimple(sought.value) &&
  isSimple(table.value) &&
  shapeOf(table.value).length === 1;

/** At least one argument is framed. */
export function batchPrimitive(f: Fn, frame: Shape, x: Batch, w?: Batch): Batch | undefined {
  const glyph = f.glyph as string;
  if (glyph === '⊢') return x;
  if (glyph === '⊣') return w ?? x;
  if (isArithmetic(f, w !== undefined)) return framed(batchArithmetic(f, frame, x, w));
  if (w && isOneOf(f, w.framed ? '≍∾' : '≍')) return framed(interleave(f, frame, x, w));
  if (w && (looksUp(f, '⊏∊', w, x) || looksUp(f, '⊐⍋⍒', x, w))) return framed(f(x.value, w.value));
  if (w && isOneOf(f, '≡≢')) {
    const same = batchMatch(frame, x, w);
    return framed(same && glyph === '≢' ? not(same) : same);
  }
  // A cell of rank 0 may stand for an atom or for an enclosed one, which the other primitives can tell apart.
  const cell = cellShapeOf(frame, x);
  if (!x.framed || w?.framed || !(cell.length || isOneOf(f, '≍∾⥊'))) return undefined;
  return glyph === '≠' && !w ? shared(cell[0]) : framed(onCells(glyph, frame.length, x.value, w?.value));
}
