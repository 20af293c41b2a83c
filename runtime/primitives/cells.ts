// Primitives applied to every cell of a flat array at once. A structural primitive moves elements by their position
// alone, so it is applied to one cell of positions, and what it did there is done to every cell.
import { boxed, flat, like, prototypeOf, sizeOf } from '../core/arrays.ts';
import { SHORT } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Dyad, type Flat, type Monad } from '../core/values.ts';
import type { Numbers, Shape, Value } from '../core/values.ts';
import { resultForAll } from './concatenate.ts';
import { asArray } from './enclose.ts';
import { joinTo } from './join.ts';
import { cellsOf, couple, joinShapes, solo } from './merge.ts';
import { cellShape, copyRun, emptyLike, kindAt, room } from './move.ts';
import { first, pick } from './pick.ts';
import { identity } from './properties.ts';
import { replicate } from './replicate.ts';
import { deshape, reshape } from './reshape.ts';
import { reverseAlong, rotate, rotateAlong } from './rotate.ts';
import { firstCell, gather, select } from './select.ts';
import { nudge, nudgeBack, shiftAfter, shiftBefore } from './shift.ts';
import { copyAxes } from './strided.ts';
import { drop, take } from './take.ts';
import { reorderAxes, transpose, windows } from './transpose.ts';

type ByGlyph<F> = Readonly<Record<string, F | undefined>>;

const monads: ByGlyph<Monad> = {
  '⊢': identity,
  '⊣': identity,
  '⥊': deshape,
  '≍': solo,
  '⍉': transpose,
  '⊏': firstCell,
  '⊑': first,
  '»': nudge,
  '«': nudgeBack,
};

/** Their left argument says where the elements of the right go. */
const arranging: ByGlyph<Dyad> = {
  '⥊': reshape,
  '↑': take,
  '↓': drop,
  '↕': windows,
  '⌽': rotate,
  '⍉': reorderAxes,
  '/': replicate,
  '⊏': select,
  '⊑': pick,
};

/** Their left argument's elements go into the result too. */
const combining: ByGlyph<Dyad> = { '∾': joinTo, '≍': couple, '»': shiftBefore, '«': shiftAfter };

/** With more runs than this in a cell, gathering by index is faster than a pass for each run. */
const MAX_RUNS = 8;

/** The positions `start + 1`, `start + 2`, … in this shape. Position 0 is left to stand for padding. */
function positions(shape: Shape, start: number): Flat {
  const size = sizeOf(shape);
  const kind = kindAt(Kind.Int, size);
  const data = room(kind, size);
  for (let i = 0; i < size; i++) data[i] = start + i + 1;
  return flat(kind, shape, data);
}

/** A stretch of a result cell: consecutive positions from `position`, or padding if that is 0. */
interface Run {
  readonly start: number;
  readonly length: number;
  readonly position: number;
}

/** It stops once there are too many. None goes on past the position `boundary`. */
function runsOf(plan: Numbers, boundary: number): Run[] {
  const runs: Run[] = [];
  for (let start = 0, end = 1; start < plan.length && runs.length <= MAX_RUNS; start = end++) {
    const position = plan[start];
    const step = position ? 1 : 0;
    while (end < plan.length && plan[end] === plan[end - 1] + step && plan[end - 1] !== boundary) end++;
    runs.push({ start, length: end - start, position });
  }
  return runs;
}

/** The elements of `x` in storage from which `copyAxes` can fill `result`. */
function storedFor(result: Arr, x: Arr): Arr {
  if (x.kind === result.kind || result.data.length <= SHORT) return x;
  const copy = like(result, x.shape, room(result.kind, x.data.length));
  copyRun(x, 0, copy, 0, x.data.length);
  return copy;
}

/** Fills `result` with `count` cells made of these runs. Positions past the end of a cell of `x` are in `w`. */
function copyRuns(runs: readonly Run[], count: number, x: Arr, w: Arr | undefined, result: Arr): void {
  const cell = x.data.length / count;
  const width = result.data.length / count;
  const source = storedFor(result, x);
  // Where cells keep their size, one block copy moves the main run of them all. The other runs then overwrite the rest.
  const main = runs.find(({ length, position }) => width === cell && 2 * length > cell && position && position <= cell);
  if (main) copyRun(source, main.position - 1, result, main.start, x.data.length - cell + main.length);
  for (const run of runs) {
    if (run === main) continue;
    const { start, length, position } = run;
    const inCell = position > 0 && position <= cell;
    const axes = [
      { length: count, from: inCell ? cell : 0, to: width },
      { length, from: position ? 1 : 0, to: 1 },
    ];
    if (inCell) copyAxes(source, position - 1, result, start, axes);
    else if (position) copyAxes(storedFor(result, w as Arr), position - 1 - cell, result, start, axes);
    else copyAxes(storedFor(result, asArray(prototypeOf(x) as Value)), 0, result, start, axes);
  }
}

/** Carries out `plan` on every cell of `x`. */
function follow(plan: Arr, x: Flat, frame: Shape, w?: Arr): Arr | undefined {
  if (plan.kind === Kind.Boxed || (w && !plan.data.length)) return undefined;
  const count = sizeOf(frame);
  const cell = x.data.length / count;
  const width = plan.data.length;
  const shape = joinShapes(frame, plan.shape);
  if (!width) return emptyLike(x, shape);
  const runs = runsOf(plan.data, cell);
  const scattered = runs.length > MAX_RUNS || (width <= MAX_RUNS && runs.length > 1 && count >= 256);
  if (scattered && !w && !plan.data.includes(0)) {
    const indices = plan.data.map((position) => position - 1);
    return gather(like(x, [count, cell], x.data), 1, indices, shape);
  }
  if (runs.length > MAX_RUNS) return undefined;
  if (!w && width === cell && runs[0].position === 1 && runs[0].length === cell) return like(x, shape, x.data);
  const result = resultForAll(w ? [x, w] : [x], shape, count * width);
  copyRuns(runs, count, x, w, result);
  return result;
}

/**
 * The primitive `glyph` on each cell of `x` under `frameRank` leading axes, merged, with the whole of `w` as the left
 * argument each time. It is undefined where there is no shortcut.
 */
export function onCells(glyph: string, frameRank: number, x: Value, w?: Value): Arr | undefined {
  if (!isArray(x) || x.kind === Kind.Boxed || !x.data.length || !frameRank || frameRank > x.shape.length)
    return undefined;
  const frame = x.shape.slice(0, frameRank);
  const cell = cellShape(x.shape, frameRank);
  if (glyph === '⌽' && cell.length) {
    if (w === undefined) return reverseAlong(x, frameRank);
    if (Number.isInteger(w)) return rotateAlong(x, frameRank, w as number);
  }
  if (w === undefined && (glyph === '<' || glyph === '⋈')) {
    const cells = cellsOf(glyph, x, frameRank);
    return boxed(glyph === '<' ? frame : [...frame, 1], cells, cells[0]);
  }
  // Planning costs more than a few calls on small cells.
  if (x.data.length <= SHORT && sizeOf(frame) <= 3) return undefined;
  if (w === undefined) {
    const monad = monads[glyph];
    return monad && follow(asArray(monad(positions(cell, 0))), x, frame);
  }
  const arrange = arranging[glyph];
  if (arrange) return follow(asArray(arrange(w, positions(cell, 0))), x, frame);
  const combine = combining[glyph];
  const left = asArray(w);
  if (!combine || left.kind === Kind.Boxed || (left.kind ^ x.kind) & Kind.Text) return undefined;
  return follow(asArray(combine(positions(left.shape, sizeOf(cell)), positions(cell, 0))), x, frame, left);
}
