// Each of a primitive on many lists that are held as one array, or to make such lists. Each's results have no fill.
// Every export gives undefined if it must go a list at a time.
import { IDENTITIES, insertTyped, sumsExactly } from '../arithmetic/along.ts';
import { add, maximum, subtract } from '../arithmetic/scalar.generated.ts';
import type { Reduction } from '../arithmetic/types.ts';
import { asArray, item, squeeze } from '../arrays/elements.ts';
import {
  asLists,
  commonLength,
  lengthsOf,
  lists,
  listsOfRuns,
  startsFrom,
  startsOf,
  stretched,
} from '../arrays/lists.ts';
import { newTyped, refilled, reshaped, typed } from '../arrays/make.ts';
import { copyOf, slice } from '../arrays/move.ts';
import { listShape, samePrefix, sameShape, shapeOf } from '../arrays/shapes.ts';
import { asTyped, extentOf, narrowed, repeated, shortened, stored, widened } from '../arrays/storage.ts';
import { foldRuns, joinRuns, matchRuns } from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { positionOf } from '../primitives/arguments.ts';
import { joinRows } from '../primitives/cells.ts';
import { replicateAxis } from '../primitives/replicate.ts';
import { gather } from '../primitives/select.ts';
import { columnsOf, leftAfter, takeAlong } from '../primitives/take.ts';
import { unlessFails } from '../values/errors.ts';
import { Tuning } from '../values/tuning.ts';
import {
  holdsLists,
  isArray,
  isFlat,
  isNumeric,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type Lists,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { foldOf } from './along.ts';

const shortest = (x: Lists): number => (x.data.starts ? extentOf(lengthsOf(x)).min : x.data.width);

const firstsOf = (x: Lists): Typed => typed(Kind.I32, x.shape, x.size, startsOf(x).data);

/** The lists as the rows of a table, if they have one length. */
const tableIn = ({ size, data }: Lists): Typed | undefined =>
  data.starts ? undefined : reshaped(data.ravel, [size, data.width]);

function fromRows(shape: Shape, rows: Arr | undefined): Lists | undefined {
  if (!rows?.size || !isFlat(rows)) return undefined;
  return lists(shape, asTyped(reshaped(rows, listShape(rows.size))), undefined, rows.shape[1]);
}

/** An argument of Each that is the same atom for every element, as that atom. */
export const unitless = (x: Value): Value => (isArray(x) && !x.shape.length && isFlat(x) ? item(x, 0) : x);

/** `x⊣¨frame`. What was computed from one argument may lack the other's axes, and an argument itself has a fill. */
export function asResults(x: Arr, frame: Arr): Arr {
  const whole = squeeze(x.shape.length < frame.shape.length ? stretched(x, frame.shape) : x);
  // Like Each, it gives a new array, which `•bit._cast` can tell from one of its own.
  return isFlat(whole) ? reshaped(whole, whole.shape) : refilled(whole, undefined);
}

/** `≠¨x` */
export const lengthEach = (x: Value): Arr | undefined => (holdsLists(x) ? narrowed(lengthsOf(x)) : undefined);

/** `⌽¨x` */
export const reverseEach = (x: Value): Arr | undefined =>
  holdsLists(x) ? listsOfRuns(x.shape, x.data.ravel, firstsOf(x), lengthsOf(x), -1) : undefined;

/** `⊑¨x` */
export const firstEach = (x: Value): Arr | undefined => (holdsLists(x) ? pickFromLists(0, x) : undefined);

/** `x`, if each element is a list of this length. */
export function fittingEach(x: Value, length: Value): Arr | undefined {
  return holdsLists(x) && commonLength(x) === length && length ? x : undefined;
}

/** `index⊑¨x` */
export function pickFromLists(index: Value, x: Lists): Arr | undefined {
  if (!Number.isInteger(index) || positionOf(index as number, shortest(x)) < 0) return undefined;
  const table = tableIn(x);
  if (table) return columnsOf(table, x.data.width, positionOf(index as number, x.data.width), 1, x.shape);
  const ends = (index as number) < 0 ? slice(startsOf(x), 1, x.size, x.shape) : firstsOf(x);
  return gather(x.data.ravel, 0, (index ? add(ends, index) : ends) as Flat, x.shape);
}

/** `w↑¨x` or `w↓¨x`, where no list is padded. */
function trimEach(glyph: string, w: Value, x: Lists): Arr | undefined {
  if (typeof w !== 'number' || (w | 0) !== w || (glyph === '↑' && Math.abs(w) > shortest(x))) return undefined;
  const table = tableIn(x);
  if (table) return fromRows(x.shape, takeAlong(glyph === '↑' ? w : leftAfter(w, x.data.width), table, 1));
  const all = lengthsOf(x);
  const kept = glyph === '↑' ? repeated(x.shape, Math.abs(w)) : maximum(0, subtract(all, Math.abs(w)));
  const atEnd = glyph === '↑' ? w < 0 : w > 0;
  const froms = atEnd ? stored(add(firstsOf(x), subtract(all, kept)) as Flat, Kind.I32) : firstsOf(x);
  return listsOfRuns(x.shape, x.data.ravel, froms, copyOf(kept as Flat, Kind.I32, 1) as Typed, 1);
}

/** `w↑¨x` */
export const takeEach = (w: Value, x: Value): Arr | undefined =>
  holdsLists(x) ? trimEach('↑', unitless(w), x) : undefined;

/** `w↓¨x` */
export const dropEach = (w: Value, x: Value): Arr | undefined =>
  holdsLists(x) ? trimEach('↓', unitless(w), x) : undefined;

function foldLists(fold: Fold, x: Lists, initial: number | undefined): Flat | undefined {
  const { ravel, starts, width } = x.data;
  if (!starts && initial === undefined) return insertTyped(fold, ravel, x.size, width, 1, x.shape);
  if (fold === Fold.Add && ravel.kind < Kind.F64 && ravel.size && !sumsExactly(ravel, ravel.size, initial ?? 0))
    return undefined;
  const result = newTyped(Kind.F64, x.size, x.shape);
  foldRuns(widened(ravel), fold, x.size, width, starts ?? result, initial ?? IDENTITIES[fold], result);
  return narrowed(result);
}

/** `F´¨x` or `w F´¨ x`, where `w` is a number. */
export function foldEach({ op: { glyph } }: Reduction, x: Value, initial?: Value): Arr | undefined {
  const w = initial && unitless(initial);
  if (!holdsLists(x) || !isNumeric(x.data.ravel) || (w !== undefined && typeof w !== 'number')) return undefined;
  const fold = foldOf(glyph, x.data.ravel.kind === Kind.Bit && (w === undefined || w === 0 || w === 1));
  return fold === undefined ? undefined : foldLists(fold, x, w ?? (glyph === '∨' && x.data.starts ? 0 : undefined));
}

/** One side of `∾¨` or `≡¨`, as lists under this frame. An atom counts as a list of one if `atoms` allows. */
function sideOf(x: Value, frame: Arr, atoms: boolean): Lists | undefined {
  const array = asArray(x);
  const held = isFlat(array) ? atoms && array : asLists(array);
  if (!held || !samePrefix(array.shape, frame.shape, array.shape.length)) return undefined;
  const whole = stretched(held, frame.shape);
  if (isFlat(whole)) return lists(frame.shape, asTyped(reshaped(whole, listShape(whole.size))), undefined, 1);
  return whole.kind === Kind.Lists ? whole : undefined;
}

/** Both arguments as lists of one type under the longer frame, if that has many. */
function sidesOf(w: Value, x: Value, atoms: boolean): [Lists, Lists] | undefined {
  const frame = shapeOf(w).length > shapeOf(x).length ? w : x;
  if (!isArray(frame) || frame.size < Tuning.ManyLists) return undefined;
  const a = sideOf(w, frame, atoms);
  const b = a && sideOf(x, frame, atoms);
  const alike = a?.kind === Kind.Lists && b?.kind === Kind.Lists && textIn(a.data.ravel) === textIn(b.data.ravel);
  return alike ? [a, b] : undefined;
}

/** Their ravels in one storage. */
function ravelsOf(a: Lists, b: Lists): [Typed, Typed] {
  const left = widened(a.data.ravel, storageOf(b.data.ravel) || Kind.I8);
  return [left, widened(b.data.ravel, storageOf(left))];
}

function joinSides([a, b]: [Lists, Lists]): Arr | undefined {
  const { shape, size } = a;
  if (!a.data.starts && !b.data.starts) {
    const width = a.data.width + b.data.width;
    return fromRows(shape, joinRows(a.data.ravel, a.data.width, b.data.ravel, b.data.width, size, [size, width]));
  }
  const [left, right] = ravelsOf(a, b);
  const ravel = newTyped(left.kind, left.size + right.size, undefined, 16);
  const [aStarts, bStarts] = [startsOf(a), startsOf(b)];
  joinRuns(ravel, size, left, aStarts, right, bStarts);
  return lists(shape, ravel, stored(add(aStarts, bStarts) as Flat, Kind.I32), 0);
}

const isShallow = (x: Value): boolean => !isArray(x) || isFlat(x);

/** `w∾¨x` */
export function joinEach(w: Value, x: Value): Arr | undefined {
  const sides = (holdsLists(w) || holdsLists(x) || (isShallow(w) && isShallow(x))) && sidesOf(w, x, true);
  return sides ? joinSides(sides) : undefined;
}

/** `w⋈¨x` or `w≍¨x`, and likewise a list of more atoms for each element. */
export function listEach(first: Value, ...others: Value[]): Arr | undefined {
  if (!isShallow(first) || !others.every(isShallow)) return undefined;
  return others.reduce<Value | undefined>((all, x) => (all === undefined ? all : joinEach(all, x)), first) as
    Arr | undefined;
}

/** `w≡¨x` */
export function matchEach(w: Value, x: Value): Arr | undefined {
  const sides = (holdsLists(w) || holdsLists(x)) && sidesOf(w, x, false);
  if (!sides) return undefined;
  const [a, b] = sides;
  const [left, right] = ravelsOf(a, b);
  const same = newTyped(Kind.I8, a.size, a.shape);
  matchRuns(left, startsOf(a), a.size, right, startsOf(b), same);
  return shortened(stored(same, Kind.Bit));
}

/** `w/¨x` */
export function replicateEach(w: Value, x: Value): Arr | undefined {
  if (!holdsLists(w) || !holdsLists(x) || w.data.ravel.kind >= Kind.F64 || !sameShape(w.shape, x.shape))
    return undefined;
  const ravel = x.data.methods.aligned(w, x) && unlessFails(() => replicateAxis(w.data.ravel, x.data.ravel, 0));
  const sums = ravel && foldLists(Fold.Add, w, undefined);
  return sums ? lists(x.shape, asTyped(ravel as Flat), startsFrom(copyOf(sums, Kind.I32, 1) as Typed), 0) : undefined;
}
