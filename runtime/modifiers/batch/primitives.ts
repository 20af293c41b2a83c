// A primitive function on all cells at once: arithmetic, `≠`, look-ups in one list, and whatever has forms of its own.
import { isArithmetic } from '../../arithmetic/recognize.ts';
import { tileUnder } from '../../arithmetic/table.ts';
import type { Input } from '../../arithmetic/types.ts';
import { asArray } from '../../arrays/elements.ts';
import { shapeOf } from '../../arrays/shapes.ts';
import { onCells } from '../../primitives/cells.ts';
import type { Batch } from '../../values/cells.ts';
import { isArray, type Flat, type Fn, type Shape, type Value } from '../../values/types.ts';
import { isOneOf } from '../operands.ts';
import { cellShapeOf, framed, isSimple, settle, shared } from './values.ts';

export function batchArithmetic(f: Fn, frame: Shape, x: Batch, w?: Batch): Value | undefined {
  if (!isSimple(x.value) || (w && !isSimple(w.value))) return undefined;
  if (!w) return f(x.value);
  // The runtime repeats a right argument that is used whole without copying it.
  if (!x.framed && shapeOf(x.value).length >= cellShapeOf(frame, w).length) {
    return (f.dyad as (w: Value, x: Input) => Value)(w.value, tileUnder(frame, asArray(x.value) as Flat));
  }
  const left = isArray(w.value) ? settle(frame, w, x) : w.value;
  const right = isArray(x.value) ? settle(frame, x, w) : x.value;
  return left === undefined || right === undefined ? undefined : f(right, left);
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
  const paired = w && f.cells?.paired?.(f, frame, x, w);
  if (paired !== undefined) return framed(paired);
  if (w && (looksUp(f, '⊏∊', w, x) || looksUp(f, '⊐⍋⍒', x, w))) return framed(f(x.value, w.value));
  // A cell of rank 0 may stand for an atom or for an enclosed one, which the other primitives can tell apart.
  const cell = cellShapeOf(frame, x);
  if (!x.framed || w?.framed || !(cell.length || isOneOf(f, '≍∾⥊'))) return undefined;
  return glyph === '≠' && !w ? shared(cell[0]) : framed(onCells(f, frame.length, x.value, w?.value));
}
