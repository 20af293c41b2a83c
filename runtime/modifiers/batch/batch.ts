// Cells and Rank of a tacit function, as one call of each of its primitives on all the cells at once.
// It follows trains, combinators, Cells and Rank, and Fold, Insert and Scan of arithmetic,
// so that `(⊢-+´÷≠)˘` or `+´∘-⎉1⎉1‿∞` makes no array per row.
import { concatenate } from '../../arrays/concatenate.ts';
import { sliceCells } from '../../arrays/move.ts';
import { samePrefix, shapeOf, sizeOf, withLength } from '../../arrays/shapes.ts';
import { mark, only } from '../../memory/lifetimes.ts';
import type { Batch } from '../../values/cells.ts';
import { unlessFails } from '../../values/errors.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, type Arr, type Fn, type Shape, type Value } from '../../values/types.ts';
import { frameRankOf } from '../cells.ts';
import { levelsOf } from '../levels.ts';
import { atopOf, forkOf, glyphOf, modifierOf, partsOf } from '../operands.ts';
import { batchPrimitive } from './primitives.ts';
import { cellShapeOf, framed, settle, shared, spreadUnder } from './values.ts';

/**
 * `f` on cells within the cells: `inner` is added to the frame, and the arguments have `left` and `right` of its axes.
 * An argument that lacks some of the whole frame's axes is repeated along them.
 */
function batchWithin(
  f: Value,
  frame: Shape,
  inner: Shape,
  left: number,
  right: number,
  x: Batch,
  w?: Batch,
): Value | undefined {
  const whole = frame.length ? frame.concat(inner) : inner;
  const widen = (side: Batch, rank: number, other?: Batch): Batch | undefined => {
    if (side.framed ? rank === inner.length : !rank) return side;
    if (!frame.length && rank === inner.length) return framed(side.value);
    return framed(spreadUnder(whole, side.value, other?.value, side.framed ? 0 : frame.length, frame.length + rank));
  };
  const result = batch(f, whole, widen(x, right, w), w && (widen(w, left, x) ?? null));
  return result && settle(whole, result);
}

function batchRank(f: Value, levels: Value, frame: Shape, x: Batch, w?: Batch): Value | undefined {
  if (typeof levels === 'function') return undefined;
  const [wLevel, xLevel] = levelsOf('⎉', levels, w !== undefined);
  const xCell = cellShapeOf(frame, x);
  const wCell = w ? cellShapeOf(frame, w) : [];
  const left = frameRankOf(wCell, wLevel);
  const right = frameRankOf(xCell, xLevel);
  const inner = left > right ? wCell.slice(0, left) : xCell.slice(0, right);
  if (!sizeOf(inner) || !samePrefix(wCell, xCell, Math.min(left, right))) return undefined;
  return batchWithin(f, frame, inner, left, right, x, w);
}

/** Fold, Insert or Scan, which work along the first axis of each cell. */
function batchAlong(self: Fn, frame: Shape, x: Batch, w?: Batch): Value | undefined {
  const modifier = modifierOf(self);
  const rank = shapeOf(x.value).length - frame.length;
  if (!x.framed || w?.framed || !rank || (modifier === '´' && rank > 1)) return undefined;
  const [f, m] = partsOf(self);
  return (m as Fn).cells?.derived?.(f, x.value as Arr, frame.length, w?.value);
}

/** A left argument of null, unlike an absent one, is one that could not be computed. */
function batch(f: Value, frame: Shape, x: Batch | undefined, w?: Batch | null): Batch | undefined {
  if (!x || w === null) return undefined;
  if (typeof f !== 'function') return shared(f);
  if (!x.framed && !w?.framed) return shared(f(x.value, w?.value));
  if (f.glyph) return batchPrimitive(f, frame, x, w);
  const pair = atopOf(f);
  if (pair) return batch(pair[0], frame, batch(pair[1], frame, x, w));
  const fork = forkOf(f);
  if (fork) {
    const right = batch(fork[2], frame, x, w);
    return right && batch(fork[1], frame, right, batch(fork[0], frame, x, w) ?? null);
  }
  const [g, , h] = partsOf(f);
  switch (modifierOf(f)) {
    case '˙':
      return shared(g);
    case '˜':
      return batch(g, frame, w ?? x, x);
    case '○':
      return batch(g, frame, batch(h, frame, x), w && (batch(h, frame, w) ?? null));
    case '⊸':
      return batch(h, frame, x, batch(g, frame, w ?? x) ?? null);
    case '⟜':
      return batch(g, frame, batch(h, frame, x), w ?? x);
    case '˘':
      return framed(batchRank(g, -1, frame, x, w));
    case '⎉':
      return framed(batchRank(g, h, frame, x, w));
    case '´':
    case '˝':
    case '`':
      return framed(batchAlong(f, frame, x, w));
    default:
      return undefined;
  }
}

function inSlabs(f: Value, frame: Shape, left: number, right: number, x: Value, w?: Value): Value | undefined {
  const whole = left ? (right ? undefined : x) : w;
  const rows = isArray(whole) ? Math.ceil(Tuning.Slab / (whole.size * sizeOf(frame, 1))) : Infinity;
  const part = (start: number, count: number): Value | undefined => {
    const cut = (side: Value, rank: number): Batch =>
      shared(rank && count < frame[0] ? sliceCells(side as Arr, start, count) : side);
    return batchWithin(f, [], withLength(frame, count), left, right, cut(x, right), w === undefined ? w : cut(w, left));
  };
  if (rows >= frame[0]) return part(0, frame[0]);
  const parts: Arr[] = [];
  for (let start = 0; start < frame[0]; start += rows) {
    const result = only(mark(), part(start, Math.min(rows, frame[0] - start)));
    if (!isArray(result)) return undefined;
    parts.push(result);
  }
  const shape = withLength(parts[0].shape, frame[0]);
  return concatenate(parts, shape, sizeOf(shape));
}

/**
 * The pure function `f` on the cells under a frame that is not empty, of which the arguments have `left` and `right`
 * axes. Undefined if it needs the general path, which is also left to report any error in terms of one cell.
 */
export function onAllCells(
  f: Value,
  frame: Shape,
  left: number,
  right: number,
  x: Value,
  w?: Value,
): Value | undefined {
  const [g, , h] = partsOf(f);
  if (w === undefined && modifierOf(f) === '⟜' && typeof h !== 'function') return onAllCells(g, frame, right, 0, h, x);
  if (w === undefined && modifierOf(f) === '⊸' && typeof g !== 'function') return onAllCells(h, frame, 0, right, x, g);
  return unlessFails(() => {
    if (!glyphOf(f) || (left && right && left !== right)) return inSlabs(f, frame, left, right, x, w);
    const side = (value: Value, rank: number): Batch => ({ value, framed: rank > 0 });
    const result = batchPrimitive(f as Fn, frame, side(x, right), w === undefined ? w : side(w, left));
    return result && settle(frame, result);
  });
}
