// Primitives whose result is only given to `⊑`. Where they can, they find its first element alone, and give that atom.
import { item } from '../arrays/elements.ts';
import { extentOf, type Extent } from '../arrays/storage.ts';
import { seekBit } from '../kernels/index.generated.ts';
import { indices } from '../primitives/replicate.ts';
import { indexIn, indexOf, indexOfNumber, memberOf } from '../primitives/search.ts';
import { gradeDown, gradeUp } from '../primitives/sort.ts';
import { isArray, isFlat, Kind, type Arr, type Value } from '../values/types.ts';

/** The index of the first element of the list `x` that matches the one element of `sought`, or else -1. */
function searchOne(x: Value, sought: Value): number {
  if (!isArray(x) || x.shape.length !== 1 || (isArray(sought) && sought.size !== 1)) return -1;
  return indexIn(x, isArray(sought) ? item(sought, 0) : sought);
}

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
  let index = x.size;
  for (let i = x.size; x.kind === Kind.Plain && i--;) {
    if (x.data[i] === 1) index = i;
    else if (x.data[i] !== 0) return x.size;
  }
  return index;
}

/** `/x` */
export function firstIndices(x: Value): Value {
  if (!isArray(x) || x.shape.length !== 1) return indices(x);
  const index = firstOne(x);
  return index < x.size ? index : indices(x);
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
