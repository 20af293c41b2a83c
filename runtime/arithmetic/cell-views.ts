// Shifts and rotations of each cell, as views: the whole array is read at an offset, and the ends of the cells mended.
import { sizeOf } from '../core/arrays.ts';
import { copies } from '../core/storage.ts';
import type { Flat, Typed, Value } from '../core/values.ts';
import { frameRankOf } from '../modifiers/cells.ts';
import { boundOf, glyphOf } from '../modifiers/operands.ts';
import { atRank, cells } from '../modifiers/rank.ts';
import type { Move, View } from './types.ts';
import { isLongTyped, loadShifted, view } from './views.ts';

/** A cell must be this many times as long as the part that is mended, which goes an element at a time. */
const PROPORTION = 8;

/** Sets the elements of a block that `part` covers, from `source` or else to 0. */
const mend = /* @__PURE__ */ copies(
  3,
  (target: Typed, start: number, length: number, part: Required<Move>, source?: Typed): void => {
    const { period, from, to } = part.within;
    const shift = start + part.offset;
    for (let cell = -(start % period); cell < length; cell += period) {
      const end = Math.min(cell + to, length);
      for (let i = Math.max(cell + from, 0); i < end; i++) target[i] = source ? source[i + shift] : 0;
    }
  },
);

/** `x` with each run of `period` elements read from `offset` on. What falls off one end `wraps` to the other, or is 0. */
function movedCells(x: Flat, period: number, offset: number, wraps: boolean): View {
  const split = offset > 0 ? period - offset : -offset;
  const head = { period, from: 0, to: split };
  const tail = { period, from: split, to: period };
  const main = { offset, within: offset > 0 ? head : tail };
  const rest = { offset: offset - Math.sign(offset) * period, within: offset > 0 ? tail : head };
  function fill(target: Typed, start: number, length: number): void {
    const data = x.data as Typed;
    loadShifted(target, data, start + offset, length, 0);
    mend[x.kind && x.kind - 1](target, start, length, rest, wraps ? data : undefined);
  }
  return view({ base: x, edge: wraps ? undefined : 0, fill, moves: wraps ? [main, rest] : [main] });
}

/** `F˘` or, with a `level`, `F⎉level`. `F` is `»`, `«` or `⌽`, perhaps with its left argument bound. */
export const moveCells = (f: Value, level: number | undefined, x: Value, w?: Value): Value =>
  level === undefined ? cells(f, x, w) : atRank(f, level, x, w);

/** By how many major cells a cell of this length moves towards its start. */
function stepsOf(glyph: string | undefined, w: Value | undefined, length: number): number {
  if (w === undefined) return glyph === '«' ? 1 : glyph === '»' ? -1 : 0;
  if (glyph !== '⌽' || typeof w !== 'number' || (w | 0) !== w) return 0;
  const steps = ((w % length) + length) % length;
  return 2 * steps > length ? steps - length : steps;
}

export function moveCellsView(f: Value, level: number | undefined, x: Value, w?: Value): Value {
  if (!isLongTyped(x)) return moveCells(f, level, x, w);
  const [left, g] = (w === undefined && boundOf(f)) || [w, f];
  const axis = frameRankOf(x.shape, level ?? -1);
  const length = x.shape[axis];
  const steps = axis < x.shape.length ? stepsOf(glyphOf(g), left, length) : 0;
  if (!steps || PROPORTION * Math.abs(steps) > length) return moveCells(f, level, x, w);
  return movedCells(x, sizeOf(x.shape, axis), steps * sizeOf(x.shape, axis + 1), left !== undefined);
}
