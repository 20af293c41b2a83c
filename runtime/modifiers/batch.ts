// Cells and Rank of a tacit function, as one call of each of its primitives on all the cells at once.
// It covers arithmetic, Fold, Insert and Scan of arithmetic, `≡ ≢ ≍ ∾`, and the primitives that `onCells` knows,
// put together by trains and combinators: `(⊢-+´÷≠)˘` makes no array per row.
import { and, equals, isArithmetic, not } from '../arithmetic/index.ts';
import { fromNumbers, like, listShape, sameShape, shapeOf, sizeOf } from '../core/arrays.ts';
import { BQNError } from '../core/errors.ts';
import { primitive } from '../core/functions.ts';
import { isArray, Kind, type Arr, type Fn, type Shape, type Value } from '../core/values.ts';
import { concatenate } from '../primitives/concatenate.ts';
import { onCells, reshape } from '../primitives/index.ts';
import { cellShape, resultFor, slice } from '../primitives/move.ts';
import { copyAxes } from '../primitives/strided.ts';
import { insertNumbers, scanNumbers } from './numeric/along.ts';
import { atopOf, forkOf, modifierOf, partsOf } from './operands.ts';

/** A value for each position in the frame: the cells of `value` if `framed`, and otherwise all of it each time. */
interface Batch {
  readonly value: Value;
  readonly framed: boolean;
}

const shared = (value: Value): Batch => ({ value, framed: false });
const framed = (value: Value | undefined): Batch | undefined => (value === undefined ? value : { value, framed: true });

const isFlat = (x: Value): boolean =>
  isArray(x) ? x.kind !== Kind.Boxed && x.data.length > 0 : typeof x !== 'function';

/** A shared value once for each position in the frame. */
const spread = (frame: Shape, x: Value): Value =>
  reshape(fromNumbers(listShape(frame.length + shapeOf(x).length), frame.concat(shapeOf(x))), x);

const cellShapeOf = (frame: Shape, x: Batch): Shape => shapeOf(x.value).slice(x.framed ? frame.length : 0);

function batchArithmetic(f: Fn, frame: Shape, x: Batch, w?: Batch): Value | undefined {
  if (!isFlat(x.value) || (w && !isFlat(w.value))) return undefined;
  const argument = (side: Batch): Value =>
    side.framed || !isArray(side.value) ? side.value : spread(frame, side.value);
  return f(argument(x), w && argument(w));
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
  if (!isFlat(x.value) || !isFlat(w.value)) return undefined;
  const [left, right] = [w, x].map((side) => (side.framed ? side.value : spread(frame, side.value)) as Arr);
  const count = sizeOf(frame);
  const [wCell, xCell] = [left, right].map((side) =>
    slice(side, 0, side.data.length / count, cellShape(side.shape, frame.length)),
  );
  const size = left.data.length + right.data.length;
  const source = concatenate([left, right], [size], size);
  const result = resultFor(source, frame.concat(shapeOf(f(xCell, wCell))), size);
  for (const [from, to, length] of [
    [0, 0, wCell.data.length],
    [left.data.length, wCell.data.length, xCell.data.length],
  ]) {
    copyAxes(source, from, result, to, [
      { length: count, from: length, to: size / count },
      { length, from: 1, to: 1 },
    ]);
  }
  return result;
}

function batchPrimitive(f: Fn, frame: Shape, x: Batch, w?: Batch): Batch | undefined {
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

/** A modifier that works along the first axis of each cell. */
function batchAlong(self: Fn, frame: Shape, x: Arr, w?: Value): Batch | undefined {
  const [f, , g] = partsOf(self);
  const modifier = modifierOf(self);
  const rank = x.shape.length - frame.length;
  if (!rank || !x.data.length) return undefined;
  if (modifier === '`') return framed(scanNumbers(f, x, frame.length, w));
  if (modifier === '˝' || (modifier === '´' && rank === 1)) return framed(insertNumbers(f, x, frame.length, w));
  const level = modifier === '˘' ? -1 : modifier === '⎉' ? g : undefined;
  if (w !== undefined || typeof level !== 'number' || !Number.isInteger(level)) return undefined;
  const inner = frame.length + (level < 0 ? Math.min(-level, rank) : Math.max(rank - level, 0));
  return framed(onAllCells(f, x.shape.slice(0, inner), 0, inner, x));
}

function batch(f: Value, frame: Shape, x: Batch | undefined, w?: Batch | null): Batch | undefined {
  if (!x || w === null) return undefined;
  if (typeof f !== 'function') return shared(f);
  if (!x.framed && !w?.framed) return shared(f(x.value, w?.value));
  if (f.glyph) return batchPrimitive(f, frame, x, w);
  /** A left argument: null, unlike an absent one, tells that it could not be computed. */
  const left = (g: Value, a: Batch, b?: Batch): Batch | null => batch(g, frame, a, b) ?? null;
  const pair = atopOf(f);
  if (pair) return batch(pair[0], frame, batch(pair[1], frame, x, w));
  const fork = forkOf(f);
  if (fork) return batch(fork[1], frame, batch(fork[2], frame, x, w), left(fork[0], x, w));
  const [g, , h] = partsOf(f);
  switch (modifierOf(f)) {
    case '˙':
      return shared(g);
    case '˜':
      return batch(g, frame, w ?? x, x);
    case '○':
      return batch(g, frame, batch(h, frame, x), w && left(h, w));
    case '⊸':
      return batch(h, frame, x, left(g, w ?? x));
    case '⟜':
      return batch(g, frame, batch(h, frame, x), w ?? x);
    default:
      return x.framed && !w?.framed ? batchAlong(f, frame, x.value as Arr, w?.value) : undefined;
  }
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
  if (left % frame.length || right % frame.length) return undefined;
  try {
    const result = batch(
      f,
      frame,
      { value: x, framed: right > 0 },
      w === undefined ? w : { value: w, framed: left > 0 },
    );
    if (!result || result.framed) return result?.value;
    return isFlat(result.value) ? spread(frame, result.value) : undefined;
  } catch (error) {
    if (error instanceof BQNError) return undefined;
    throw error;
  }
}
