// Shifts and rotations of each cell, as views: the whole array is read at an offset, and the ends of the cells mended.
import { sizeOf } from '../core/arrays.ts';
import { copies } from '../core/storage.ts';
import type { Flat, Typed, Value } from '../core/values.ts';
import { frameRankOf } from '../modifiers/cells.ts';
import { boundOf, glyphOf } from '../modifiers/operands.ts';
import { atRank, cells } from '../modifiers/rank.ts';
import { loadShifted } from './inputs.ts';
import type { Move, View } from './types.ts';
import { boundsOn, holds, isLongTyped, view } from './views.ts';

/** A cell must be this many times as long as the part that is mended, which goes an element at a time. */
const PROPORTION = 8;

/** Sets the elements of a block that `part` covers, from an array or to one number. */
const mend = /* @__PURE__ */ copies(
  3,
  (target: Typed, start: number, length: number, part: Required<Move>, source: Typed | number): void => {
    const { period, from, to } = part.within;
    const shift = start + part.offset;
    for (let cell = -(start % period); cell < length; cell += period) {
      const end = Math.min(cell + to, length);
      for (let i = Math.max(cell + from, 0); i < end; i++)
        target[i] = typeof source === 'number' ? source : source[i + shift];
    }
  },
);

/** `x` with each run of `period` elements read from `offset` on. The gap is filled with `edge`, or else with what fell off the other end. */
function movedCells(x: Flat, period: number, offset: number, edge?: number): View {
  const split = offset > 0 ? period - offset : -offset;
  const head = { period, from: 0, to: split };
  const tail = { period, from: split, to: period };
  const main = { offset, within: offset > 0 ? head : tail };
  const rest = { offset: offset - Math.sign(offset) * period, within: offset > 0 ? tail : head };
  function fill(target: Typed, start: number, length: number): void {
    const data = x.data as Typed;
    loadShifted(target, data, start + offset, length, 0);
    mend[x.kind && x.kind - 1](target, start, length, rest, edge ?? data);
  }
  if (edge === undefined) return view({ base: x, fill, moves: [main, rest] });
  return view({ base: x, edge: boundsOn(edge), fill, moves: edge === 0 ? [main] : undefined });
}

/** `F˘` or, with a `level`, `F⎉level`. `F` is `»`, `«` or `⌽`, perhaps with its left argument bound. */
export const moveCells = (f: Value, level: number | undefined, x: Value, w?: Value): Value =>
  level === undefined ? cells(f, x, w) : atRank(f, level, x, w);

/** The least rotation that does to this length what `w` does; 0 if `w` is no small integer. */
function leastRotation(w: Value | undefined, length: number): number {
  if (typeof w !== 'number' || (w | 0) !== w) return 0;
  const steps = ((w % length) + length) % length;
  return 2 * steps > length ? steps - length : steps;
}

/** `w G` on the cells of `x` from `axis` on, if it moves them by little. */
function viewOfCells(glyph: string | undefined, w: Value | undefined, x: Flat, axis: number): View | undefined {
  const length = x.shape[axis];
  const edge = w === undefined ? 0 : axis === x.shape.length - 1 && holds(x, w) ? w : undefined;
  const steps = glyph === '⌽' ? leastRotation(w, length) : edge === undefined ? 0 : glyph === '«' ? 1 : -1;
  if (!steps || PROPORTION * Math.abs(steps) > length) return undefined;
  return movedCells(x, sizeOf(x.shape, axis), steps * sizeOf(x.shape, axis + 1), glyph === '⌽' ? undefined : edge);
}

export function moveCellsView(f: Value, level: number | undefined, x: Value, w?: Value): Value {
  if (!isLongTyped(x)) return moveCells(f, level, x, w);
  const [left, g] = boundOf(f) ?? [w, f];
  const axis = frameRankOf(x.shape, level ?? -1);
  const simple = axis < x.shape.length && (g === f || w === undefined);
  return (simple && viewOfCells(glyphOf(g), left, x, axis)) || moveCells(f, level, x, w);
}
