// Cells and Rank. Fast paths: a column of a table, matrix products (numeric/product.ts), and operands that can take all
// cells at once (batch/).
import { listShape, shapeOf, sizeOf } from '../core/arrays.ts';
import { call, callable } from '../core/functions.ts';
import { isArray, Kind, type Value } from '../core/values.ts';
import { resultFor, sourceFor } from '../primitives/move.ts';
import { positionOf } from '../primitives/pick.ts';
import { copyPlane } from '../primitives/strided.ts';
import { onAllCells } from './batch/batch.ts';
import { frameOf, frameRankOf, mapCells, mapNoCells } from './cells.ts';
import { levelsOf } from './levels.ts';
import { boundOf, glyphOf, isPure, operandOf } from './operands.ts';
import { innerProduct } from './numeric/product.ts';

/** `⊏˘`, `⊑˘`, `k⊏˘` or `k⊑˘` of a flat table, which is one column. */
function column(f: Value, x: Value, w: Value | undefined): Value | undefined {
  if (!isArray(x) || x.shape.length !== 2 || x.kind === Kind.Boxed || !x.data.length) return undefined;
  const bound = w === undefined && !glyphOf(f) ? boundOf(f) : undefined;
  const glyph = glyphOf(bound ? bound[1] : f);
  const index = bound ? bound[0] : (w ?? 0);
  const width = x.shape[1];
  if ((glyph !== '⊏' && glyph !== '⊑') || typeof index !== 'number') return undefined;
  const start = positionOf(index, width);
  if (start < 0) return undefined;
  const rows = x.shape[0];
  const source = sourceFor(x, rows);
  const result = resultFor(source, listShape(rows), rows);
  copyPlane(source, start, result, 0, { length: rows, from: width, to: 1 }, { length: 1, from: 1, to: 1 });
  return result;
}

function onRanks(glyph: string, f: Value, wLevel: number, xLevel: number, x: Value, w?: Value): Value {
  const left = w === undefined ? 0 : frameRankOf(shapeOf(w), wLevel);
  const right = frameRankOf(shapeOf(x), xLevel);
  const selected = right === 1 ? column(f, x, w) : undefined;
  if (selected) return selected;
  const frame = frameOf(glyph, left, right, x, w);
  // With no cells to go by, the axis of an inner Cells is still known.
  const inner = w === undefined && right < shapeOf(x).length && !sizeOf(frame) ? operandOf(f, '˘') : undefined;
  if (inner !== undefined) return onRanks(glyph, inner, wLevel, -right - 1, x);
  const run = callable(f);
  if (!frame.length || !isPure(f)) return mapCells(glyph, run, frame, left, right, x, w);
  if (!sizeOf(frame)) return mapNoCells(run, frame, left, right, x, w);
  return (
    (w === undefined || right ? undefined : innerProduct(f, left, w, x)) ??
    onAllCells(f, frame, left, right, x, w) ??
    mapCells(glyph, run, frame, left, right, x, w)
  );
}

/** `F˘` */
export const cells = (f: Value, x: Value, w?: Value): Value => onRanks('˘', f, -1, -1, x, w);

/** `F⎉G` */
export function atRank(f: Value, g: Value, x: Value, w?: Value): Value {
  const [left, right] = levelsOf('⎉', call(g, x, w), w !== undefined);
  return onRanks('⎉', f, left, right, x, w);
}
