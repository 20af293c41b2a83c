// Each of a selection or a search in one array, as a single call on all that is sought. The array comes enclosed.
// As in lists.ts, the results have no fill, and each export gives undefined if it must go an element at a time.
import { squeeze } from '../arrays/elements.ts';
import { refilled, relisted } from '../arrays/make.ts';
import { asTyped } from '../arrays/storage.ts';
import { integersOf } from '../primitives/arguments.ts';
import { pickOffsets } from '../primitives/pick.ts';
import { deshape } from '../primitives/reshape.ts';
import { indexOf, memberOf } from '../primitives/search.ts';
import { gather, select } from '../primitives/select.ts';
import { unlessFails } from '../values/errors.ts';
import { Tuning } from '../values/tuning.ts';
import {
  holdsLists,
  isArray,
  isFlat,
  isNumeric,
  Kind,
  type Arr,
  type Flat,
  type Typed,
  type Value,
} from '../values/types.ts';
import { listEach, pickFromLists, unitless } from './lists.ts';

const enclosed = (x: Value): Arr | undefined =>
  isArray(x) && x.kind === Kind.Boxed && !x.shape.length && isArray(x.data[0]) ? x.data[0] : undefined;

/** `w⊑¨x` */
export function pickEach(w: Value, x: Value): Arr | undefined {
  if (holdsLists(x)) return pickFromLists(unitless(w), x);
  const source = enclosed(x);
  if (!source?.size || !isArray(w) || !w.size) return undefined;
  if (source.kind === Kind.Lists && (w.size * source.data.ravel.size) / source.size > Tuning.RepeatedLists)
    return undefined;
  const picked = unlessFails(() => {
    const offsets = isNumeric(w) && source.shape.length === 1 ? integersOf('⊑', w) : pickOffsets(w, source);
    return offsets && squeeze(gather(deshape(source), 0, offsets, w.shape));
  });
  return !picked || isFlat(picked) ? picked : refilled(picked, undefined);
}

/** `(row⋈¨column)⊑¨x` */
export function pickAtEach(row: Value, column: Value, x: Value): Arr | undefined {
  const indices = enclosed(x) && listEach(row, column);
  return indices && pickEach(indices, x);
}

/** `look` of each of the lists in `sought` and the flat list in `table`. It gives an element for each that it is given. */
function lookUpEach(sought: Value, table: Value, look: (sought: Typed, table: Flat) => Arr): Arr | undefined {
  const list = enclosed(table);
  if (!holdsLists(sought) || !sought.data.ravel.size || list?.shape.length !== 1 || !isFlat(list)) return undefined;
  const found = unlessFails(() => look(sought.data.ravel, list));
  return found && relisted(sought, asTyped(found as Flat));
}

/** `w⊏¨x` */
export const selectEach = (w: Value, x: Value): Arr | undefined => lookUpEach(w, x, select);

/** `w∊¨x` */
export const memberOfEach = (w: Value, x: Value): Arr | undefined => lookUpEach(w, x, memberOf);

/** `w⊐¨x` */
export const indexOfEach = (w: Value, x: Value): Arr | undefined =>
  lookUpEach(x, w, (sought, list) => indexOf(list, sought));
