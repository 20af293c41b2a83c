// Cells and Rank of a tacit function, as one call of each of its primitives on all the cells at once.
// It covers arithmetic, Fold, Insert and Scan of arithmetic, and the primitives that `onCells` knows,
// put together by trains and combinators: `(⊢-+´÷≠)˘` makes no array per row.
import { isArithmetic } from '../arithmetic/index.ts';
import { fromNumbers, listShape, shapeOf } from '../core/arrays.ts';
import { BQNError } from '../core/errors.ts';
import { isArray, Kind, type Arr, type Fn, type Shape, type Value } from '../core/values.ts';
import { onCells, reshape } from '../primitives/index.ts';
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

function batchPrimitive(f: Fn, frame: Shape, x: Batch, w?: Batch): Batch | undefined {
  if (f.glyph === '⊢') return x;
  if (f.glyph === '⊣') return w ?? x;
  if (isArithmetic(f, w !== undefined)) {
    if (!isFlat(x.value) || (w && !isFlat(w.value))) return undefined;
    const argument = (side: Batch): Value =>
      side.framed || !isArray(side.value) ? side.value : spread(frame, side.value);
    return framed(f(argument(x), w && argument(w)));
  }
  // A cell of rank 0 may stand for an atom or for an enclosed one, which only arithmetic takes alike.
  const { length } = shapeOf(x.value);
  if (!x.framed || w?.framed || length === frame.length) return undefined;
  if (f.glyph === '≠' && !w) return shared(shapeOf(x.value)[frame.length]);
  return framed(onCells(f.glyph as string, frame.length, x.value, w?.value));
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
