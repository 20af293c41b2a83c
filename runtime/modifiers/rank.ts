// Cells and Rank. Fast paths: a primitive or its Insert or Scan, along an inner axis; matrix products (product.ts); and
// other operands that can take all cells at once (batch/).
import { asArray } from '../arrays/elements.ts';
import { shapeOf, sizeOf } from '../arrays/shapes.ts';
import { onCells } from '../primitives/cells.ts';
import { call, callable } from '../values/functions.ts';
import { Tuning } from '../values/tuning.ts';
import type { Arr, Fn, Value } from '../values/types.ts';
import { onAllCells } from './batch/batch.ts';
import { frameOf, frameRankOf, mapCells, mapNoCells } from './cells.ts';
import { levelsOf } from './levels.ts';
import { glyphOf, isPure, operandOf, partsOf } from './operands.ts';
import { innerProduct } from './product.ts';

/** A function that does its own work along the axis after `rank` of them, if `f` is one. `w` is used whole. */
function alongAxis(f: Value, rank: number, x: Arr, w: Value | undefined): Value | undefined {
  if (typeof f !== 'function') return undefined;
  if (f.glyph) return onCells(f, rank, x, w);
  const [operand, modifier, g] = partsOf(f);
  if (glyphOf(modifier) !== '⊸') return (modifier as Fn | undefined)?.cells?.derived?.(operand, x, rank, w);
  return w === undefined && typeof operand !== 'function' ? alongAxis(g, rank, x, operand) : undefined;
}

function onRanks(glyph: string, f: Value, wLevel: number, xLevel: number, x: Value, w?: Value): Value {
  const left = w === undefined ? 0 : frameRankOf(shapeOf(w), wLevel);
  const right = frameRankOf(shapeOf(x), xLevel);
  if (!left && !right) return asArray(call(f, x, w));
  const direct = right && !left && right < shapeOf(x).length ? alongAxis(f, right, x as Arr, w) : undefined;
  if (direct) return direct;
  const frame = frameOf(glyph, left, right, x, w);
  // With no cells to go by, the axis of an inner Cells is still known.
  const inner = w === undefined && right < shapeOf(x).length && !sizeOf(frame) ? operandOf(f, '˘') : undefined;
  if (inner !== undefined) return onRanks(glyph, inner, wLevel, -right - 1, x);
  const run = callable(f);
  if (!isPure(f)) return mapCells(glyph, run, frame, left, right, x, w);
  if (!sizeOf(frame)) return mapNoCells(run, frame, left, right, x, w);
  return onAllCells(f, frame, left, right, x, w) ?? mapCells(glyph, run, frame, left, right, x, w);
}

/** `F⎉levels` of a pure function, if there are many cells and it can take them all at once. `glyph` is for messages. */
export function batchCells(glyph: string, f: Value, levels: Value, x: Value, w?: Value): Value | undefined {
  const [wLevel, xLevel] = levelsOf(glyph, levels, w !== undefined);
  const left = w === undefined ? 0 : frameRankOf(shapeOf(w), wLevel);
  const right = frameRankOf(shapeOf(x), xLevel);
  const frame = frameOf(glyph, left, right, x, w);
  return frame.length && sizeOf(frame) >= Tuning.ManyLists ? onAllCells(f, frame, left, right, x, w) : undefined;
}

/** `F˘` */
export const cells = (f: Value, x: Value, w?: Value): Value => onRanks('˘', f, -1, -1, x, w);

/** `F⎉G` */
export function atRank(f: Value, g: Value, x: Value, w?: Value): Value {
  const [left, right] = levelsOf('⎉', call(g, x, w), w !== undefined);
  const frame = w === undefined || frameRankOf(shapeOf(x), right) ? 0 : frameRankOf(shapeOf(w), left);
  const product = frame && (w as Arr).size ? innerProduct(f, frame, w as Arr, x) : undefined;
  return product ?? onRanks('⎉', f, left, right, x, w);
}
