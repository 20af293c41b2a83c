// Each of a primitive on many lists that are held as one array, or to make such lists. Each's results have no fill.
import { insertTyped, sumsExactly } from '../arithmetic/along.ts';
import { add, maximum, subtract } from '../arithmetic/scalar.generated.ts';
import { asArray } from '../arrays/elements.ts';
import { asLists, gatherLists, lengthsOf, lists, listsOfRuns, startsOf } from '../arrays/lists.ts';
import { newTyped, reshaped, typed } from '../arrays/make.ts';
import { copyOf, slice } from '../arrays/move.ts';
import { listShape, sameShape, shapeOf } from '../arrays/shapes.ts';
import { asTyped, extentOf, filled, narrowed, repeated, shortened, stored, widened } from '../arrays/storage.ts';
import { foldRuns, joinRuns, matchRuns } from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { positionOf } from '../primitives/arguments.ts';
import { joinRows, onCells } from '../primitives/cells.ts';
import { cycle } from '../primitives/reshape.ts';
import { gather } from '../primitives/select.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type Fn,
  type Lists,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { foldOf } from './along.ts';
import { foldIdentity } from './identities.ts';
import { boundOf, glyphOf, modifierOf, partsOf } from './operands.ts';

const holdsLists = (x: Value | undefined): x is Lists => isArray(x) && x.kind === Kind.Lists;

const shortest = (x: Lists): number => (x.data.starts ? extentOf(lengthsOf(x)).min : x.data.width);

const firstsOf = (x: Lists): Typed => typed(Kind.I32, x.shape, x.size, startsOf(x).data);

/** The lists as the rows of a table, if they have one length. */
const tableIn = ({ size, data }: Lists): Typed | undefined =>
  data.starts ? undefined : reshaped(data.ravel, [size, data.width]);

function fromRows(shape: Shape, rows: Arr | undefined): Lists | undefined {
  if (!rows?.size || !isFlat(rows)) return undefined;
  return lists(shape, asTyped(reshaped(rows, listShape(rows.size))), undefined, rows.shape[1]);
}

function pickEach(index: Value, x: Lists): Arr | undefined {
  if (!Number.isInteger(index) || positionOf(index as number, shortest(x)) < 0) return undefined;
  const table = tableIn(x);
  if (table) return reshaped(onCells('⊑', 1, table, index) as Arr, x.shape);
  const ends = (index as number) < 0 ? slice(startsOf(x), 1, x.size, x.shape) : firstsOf(x);
  return gather(x.data.ravel, 0, (index ? add(ends, index) : ends) as Flat, x.shape);
}

/** `w↑¨x` or `w↓¨x`, where no list is padded. */
function trimEach(glyph: string, w: Value, x: Lists): Arr | undefined {
  if (typeof w !== 'number' || (w | 0) !== w || (glyph === '↑' && Math.abs(w) > shortest(x))) return undefined;
  const table = tableIn(x);
  if (table) return fromRows(x.shape, onCells(glyph, 1, table, w));
  const all = lengthsOf(x);
  const kept = glyph === '↑' ? repeated(x.shape, Math.abs(w)) : maximum(0, subtract(all, Math.abs(w)));
  const atEnd = glyph === '↑' ? w < 0 : w > 0;
  const froms = atEnd ? stored(add(firstsOf(x), subtract(all, kept)) as Flat, Kind.I32) : firstsOf(x);
  return listsOfRuns(x.shape, x.data.ravel, froms, copyOf(kept as Flat, Kind.I32, 1) as Typed, 1);
}

function foldEach(f: Value, x: Lists): Arr | undefined {
  const { ravel, starts, width } = x.data;
  const fold = isNumeric(ravel) ? foldOf(glyphOf(f), ravel.kind === Kind.Bit) : undefined;
  if (fold === undefined) return undefined;
  if (!starts) return insertTyped(fold, ravel, x.size, width, 1, x.shape);
  if (fold === Fold.Add && ravel.kind < Kind.F64 && ravel.size && !sumsExactly(ravel, ravel.size, 0)) return undefined;
  const result = newTyped(Kind.F64, x.size, x.shape);
  foldRuns(widened(ravel), fold, x.size, 0, starts, foldIdentity(f) as number, result);
  return narrowed(result);
}

/** One side of `∾¨` or `≡¨`, as lists under this frame. An atom counts as a list of one if `atoms` allows. */
function sideOf(x: Value, frame: Arr, atoms: boolean): Lists | undefined {
  const array = asArray(x);
  if (array.shape.length && !sameShape(array.shape, frame.shape)) return undefined;
  if (!isFlat(array)) {
    const held = asLists(array);
    return held && !array.shape.length
      ? (gatherLists(held, filled(Kind.I8, frame.size, 0), frame.shape) as Lists)
      : held;
  }
  return atoms
    ? lists(frame.shape, asTyped(cycle(array, listShape(frame.size), frame.size) as Flat), undefined, 1)
    : undefined;
}

function combineEach(glyph: string, w: Value, x: Value, frame: Arr): Arr | undefined {
  const joins = glyph !== '≡';
  const a = sideOf(w, frame, joins);
  const b = a && sideOf(x, frame, joins);
  if (!a || !b || a.kind !== Kind.Lists || b.kind !== Kind.Lists || textIn(a.data.ravel) !== textIn(b.data.ravel))
    return undefined;
  const { shape, size } = frame;
  if (joins && !a.data.starts && !b.data.starts) {
    const width = a.data.width + b.data.width;
    return fromRows(shape, joinRows(a.data.ravel, a.data.width, b.data.ravel, b.data.width, size, [size, width]));
  }
  const left = widened(a.data.ravel, storageOf(b.data.ravel) || Kind.I8);
  const right = widened(b.data.ravel, storageOf(left));
  if (!joins) {
    const same = newTyped(Kind.I8, size, shape);
    matchRuns(left, startsOf(a), size, right, startsOf(b), same);
    return shortened(stored(same, Kind.Bit));
  }
  const ravel = newTyped(left.kind, left.size + right.size, undefined, 16);
  const [aStarts, bStarts] = [startsOf(a), startsOf(b)];
  joinRuns(ravel, size, left, aStarts, right, bStarts);
  return lists(shape, ravel, stored(add(aStarts, bStarts) as Flat, Kind.I32), 0);
}

function monadOnEach(f: Fn, x: Lists): Value | undefined {
  switch (f.glyph) {
    case '≠':
      return narrowed(lengthsOf(x));
    case '⊑':
      return pickEach(0, x);
    case '⌽':
      return listsOfRuns(x.shape, x.data.ravel, firstsOf(x), lengthsOf(x), -1);
    case undefined: {
      const bound = boundOf(f);
      if (bound) return typeof bound[0] === 'number' ? dyadOnEach(glyphOf(bound[1]), bound[0], x) : undefined;
      return modifierOf(f) === '´' ? foldEach(partsOf(f)[0], x) : undefined;
    }
    default:
      return undefined;
  }
}

function dyadOnEach(glyph: string | undefined, w: Value, x: Value): Value | undefined {
  const frame = asArray(shapeOf(w).length > shapeOf(x).length ? w : x);
  if (frame.size < Tuning.ManyLists) return undefined;
  const flat = isFlat(asArray(w)) && isFlat(asArray(x));
  switch (glyph) {
    case '⋈':
    case '≍':
      return flat ? combineEach('∾', w, x, frame) : undefined;
    case '∾':
      return flat || holdsLists(w) || holdsLists(x) ? combineEach(glyph, w, x, frame) : undefined;
    case '≡':
      return holdsLists(w) || holdsLists(x) ? combineEach(glyph, w, x, frame) : undefined;
    case '⊑':
      return holdsLists(x) ? pickEach(w, x) : undefined;
    case '↑':
    case '↓':
      return holdsLists(x) ? trimEach(glyph, w, x) : undefined;
    default:
      return undefined;
  }
}

/** `w F¨ x`, or undefined if it must go a list at a time. */
export function eachOfLists(f: Value, x: Value, w?: Value): Value | undefined {
  if (typeof f !== 'function') return undefined;
  const since = mark();
  return only(since, w !== undefined ? dyadOnEach(f.glyph, w, x) : holdsLists(x) ? monadOnEach(f, x) : undefined);
}
