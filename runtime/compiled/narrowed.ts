// Primitives whose result is only given to `⊑` or `≠`. Where they can, the first sort find the first element alone, and
// give it if it is an atom. The second sort give the length. And comparisons that are only folded, as searches.
import { item } from '../arrays/elements.ts';
import { sliceCells } from '../arrays/move.ts';
import { shapeOf } from '../arrays/shapes.ts';
import { extentOf, type Extent } from '../arrays/storage.ts';
import { seekBit } from '../kernels/index.generated.ts';
import { length } from '../primitives/properties.ts';
import { indices, onesIn, onesOf, replicate } from '../primitives/replicate.ts';
import { indexOf, indexOfNumber, memberOf, searchOne } from '../primitives/search.ts';
import { gradeDown, gradeUp } from '../primitives/sort.ts';
import { isArray, isFlat, Kind, type Arr, type Plain, type Value } from '../values/types.ts';

/** `w⊐x` */
export function firstIndexOf(w: Value, x: Value): Value {
  const index = searchOne(w, x);
  return index < 0 ? indexOf(w, x) : index;
}

/** `w∊x` */
export function firstMemberOf(w: Value, x: Value): Value {
  const index = searchOne(x, w);
  return index < 0 ? memberOf(w, x) : index < (x as Arr).size ? 1 : 0;
}

/** The index of the first 1 in a list of booleans, and otherwise its length. */
function firstOne(x: Arr): number {
  if (x.kind === Kind.Bit) return seekBit(x, x.size, 1);
  return onesIn(x) > 0 ? indexOfNumber(x as Plain, 1) : x.size;
}

/** `/x` */
export function firstIndices(x: Value): Value {
  if (!isArray(x) || x.shape.length !== 1) return indices(x);
  const index = firstOne(x);
  return index < x.size ? index : indices(x);
}

const isMaskFor = (w: Value, x: Value): w is Arr => isArray(w) && w.shape.length === 1 && shapeOf(x)[0] === w.size;

/** `w/x` */
export function firstReplicate(w: Value, x: Value): Value {
  const index = isMaskFor(w, x) && shapeOf(x).length === 1 ? firstOne(w) : Infinity;
  if (!isArray(x) || index >= x.size) return replicate(w, x);
  return isFlat(x) ? item(x, index) : sliceCells(x, index, 1);
}

/** `/x` */
export function lengthIndices(x: Value): number {
  const count = isMaskFor(x, x) ? onesOf(x) : -1;
  return count < 0 ? indices(x).size : count;
}

/** `w/x` */
export function lengthReplicate(w: Value, x: Value): number {
  const count = isMaskFor(w, x) ? onesOf(w) : -1;
  return count < 0 ? length(replicate(w, x)) : count;
}

/** `∨´w=x`, if one is an atom and the other a flat list. */
export function anyEqual(w: Value, x: Value): number | undefined {
  if (isArray(w)) return isArray(x) ? undefined : anyEqual(x, w);
  return isArray(x) && isFlat(x) && x.shape.length === 1 ? +(searchOne(x, w) < x.size) : undefined;
}

/** `∧´w≠x`, likewise. */
export function noneEqual(w: Value, x: Value): number | undefined {
  const found = anyEqual(w, x);
  return found === undefined ? found : 1 - found;
}

/** The index of the first least or greatest element of a flat list that has no NaN, or else -1. */
function extremeIndex(x: Value, end: keyof Extent): number {
  if (!isArray(x) || !isFlat(x) || x.shape.length !== 1 || !x.size) return -1;
  const extreme = extentOf(x)[end];
  return Number.isNaN(extreme) ? -1 : indexOfNumber(x, extreme);
}

/** `⍋x` */
export function firstGradeUp(x: Value): Value {
  const index = extremeIndex(x, 'min');
  return index < 0 ? gradeUp(x) : index;
}

/** `⍒x` */
export function firstGradeDown(x: Value): Value {
  const index = extremeIndex(x, 'max');
  return index < 0 ? gradeDown(x) : index;
}
