// Cells and Rank. Fast paths: matrix products (numeric/product.ts), and operands that can take all cells at once (batch/).
import { shapeOf, sizeOf } from '../core/arrays.ts';
import { call, callable } from '../core/functions.ts';
import type { Value } from '../core/values.ts';
import { onAllCells } from './batch/batch.ts';
import { frameOf, frameRankOf, mapCells, mapNoCells } from './cells.ts';
import { levelsOf } from './levels.ts';
import { isPure } from './operands.ts';
import { innerProduct } from './numeric/product.ts';

function onRanks(glyph: string, f: Value, wLevel: number, xLevel: number, x: Value, w?: Value): Value {
  const left = w === undefined ? 0 : frameRankOf(shapeOf(w), wLevel);
  const right = frameRankOf(shapeOf(x), xLevel);
  const frame = frameOf(glyph, left, right, x, w);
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
