// Updates that take time in proportion to the change, when their array is owned.
// Each equals the general function that it falls back on, and leaves the array as it was if it fails.
// What a general function gives may share its argument's data, so it goes through `detach`.
import { canStore, canStoreAll, storedAtom } from '../arrays/concatenate.ts';
import { asArray, asBoxed, item, prototypeOf } from '../arrays/elements.ts';
import { alike } from '../arrays/equality.ts';
import { sameFill } from '../arrays/fills.ts';
import { MAX_BOXED, reshaped, resized, roomIn } from '../arrays/make.ts';
import { copyOf, copyRun, type Target } from '../arrays/move.ts';
import { setNumber } from '../arrays/numbers.ts';
import { cellShape, joinShapes, sameShape, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { keep, kept, mark, only } from '../memory/lifetimes.ts';
import { partOf } from '../memory/stores.ts';
import { cellsAt, failConflict, putAt, scatter } from '../modifiers/under/amend.ts';
import { putPick, putSelect } from '../modifiers/under/selections.ts';
import { positionOf } from '../primitives/arguments.ts';
import { joinTo } from '../primitives/join.ts';
import { pickOffset, pickOffsets } from '../primitives/pick.ts';
import { deshape } from '../primitives/reshape.ts';
import { drop } from '../primitives/take.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  isPlain,
  Kind,
  storageOf,
  type Arr,
  type Flat,
  type Value,
} from '../values/types.ts';
import { detach, mayChange, own, owned, type Owner } from './owners.ts';

function storeAt(x: Target, index: number, value: Value): void {
  if (x.kind === Kind.Boxed) keep((x.data[index] = value));
  else setNumber(x, index, storedAtom(value));
}

/** `x` with `value` at this index into its ravel. */
export function putAtInPlace(owner: Owner, offset: number, value: Value, x: Arr): Target {
  if (!canStore(x, value)) return own(owner, putAt(offset, value, x));
  const result = owned(owner, x);
  storeAt(result, offset, value);
  return result;
}

/** `value˙⌾⊑x` */
export const putFirstInPlace = (owner: Owner, value: Value, x: Value): Value =>
  putAtInPlace(owner, 0, value, asArray(x));

/** `value˙⌾(w⊸⊑)x` */
export function putPickInPlace(owner: Owner, w: Value, value: Value, x: Value): Value {
  if (!isArray(x) || (isArray(w) && !w.size)) return detach(owner, putPick(w, value, x));
  const offset = pickOffset(w, x);
  return offset < 0 ? putPicks(owner, w as Arr, value, x) : putAtInPlace(owner, offset, value, x);
}

/** Writes the cells of `values`, each of `size` elements. If two of them conflict, the old ones are written back. */
function putCellsInPlace(owner: Owner, cells: Flat, size: number, given: Arr, x: Arr): Arr {
  // A copy that is never assigned must not be owned.
  const result = mayChange(owner, x) ? x : copyOf(x);
  const values = result.kind === Kind.Boxed ? kept(asBoxed(given)) : given;
  const since = mark();
  const old = cells.size > 1 ? cellsAt(cells, size, result, values.shape) : undefined;
  if (!scatter(cells, size, values, result) && !alike(cellsAt(cells, size, result, values.shape), values)) {
    scatter(cells, size, old as Arr, result);
    failConflict();
  }
  return only(since, own(owner, result));
}

/** `value˙⌾(w⊸⊑)x`, where `w` holds several indices. */
function putPicks(owner: Owner, w: Arr, value: Value, x: Arr): Value {
  const cells = pickOffsets(w, x);
  const fits = cells && isArray(value) && sameShape(value.shape, w.shape) && canStoreAll(x, value);
  return fits ? putCellsInPlace(owner, cells, 1, value, x) : detach(owner, putPick(w, value, x));
}

/** `value˙⌾(w⊸⊏)x`, where `w⊏x` has succeeded. */
export function putSelectInPlace(owner: Owner, w: Value, value: Value, x: Value): Value {
  const cells = asArray(w);
  const fits =
    isNumeric(cells) &&
    cells.size &&
    isArray(x) &&
    x.size &&
    isArray(value) &&
    sameShape(value.shape, joinShapes(cells.shape, cellShape(x.shape, 1))) &&
    canStoreAll(x, value);
  return fits ? putCellsInPlace(owner, cells, sizeOf(x.shape, 1), value, x) : detach(owner, putSelect(w, value, x));
}

type Update = (owner: Owner, w: Value, value: Value, x: Value) => Value;

/** The update of `⥊x`, in the shape of `x`. */
function onRavel(update: Update, owner: Owner, w: Value, value: Value, x: Value): Value {
  const ravel = deshape(x);
  const owned = isArray(x) && mayChange(owner, x);
  if (owned) own(owner, ravel as Target);
  let changed: Value;
  try {
    changed = update(owner, w, value, ravel);
  } catch (error) {
    if (owned) owner.array = undefined;
    throw error;
  }
  const result = reshaped(changed as Target, shapeOf(x));
  return changed === owner.array && (owned || changed !== ravel) ? own(owner, result) : detach(owner, result);
}

/** `value˙⌾(w⊑⥊)x` */
export const putRavelPickInPlace: Update = (owner, w, value, x) =>
  typeof w === 'number' && isArray(x)
    ? putAtInPlace(owner, positionOf(w, x.size), value, x)
    : onRavel(putPickInPlace, owner, w, value, x);

/** `value˙⌾(w⊏⥊)x` */
export const putRavelSelectInPlace: Update = (owner, w, value, x) => onRavel(putSelectInPlace, owner, w, value, x);

/** How many elements an owned array has room for. An Array grows by itself. */
const capacityOf = (x: Target): number => (x.kind === Kind.Boxed ? MAX_BOXED : isPlain(x) ? Tuning.Short : roomIn(x));

/** `w∾x` */
export function joinToInPlace(owner: Owner, w: Value, x: Value): Value {
  if (!isArray(w) || w.shape.length !== 1) return detach(owner, joinTo(w, x));
  const start = w.size;
  const count = isArray(x) ? x.size : 1;
  const end = start + count;
  // A long addition is copied faster by the general function, and pays for the copy of `w`.
  if (start < Tuning.Short || count * 4 > start || end > (isFlat(w) ? 2 ** 30 : MAX_BOXED))
    return detach(owner, joinTo(w, x));
  if (isArray(x) ? x.shape.length > 1 || !canStoreAll(w, x) : !canStore(w, x)) return detach(owner, joinTo(w, x));
  let result: Target;
  if (mayChange(owner, w) && end <= capacityOf(w)) result = w;
  else if (isFlat(w) && !mayChange(owner, w)) return detach(owner, joinTo(w, x));
  else if (isPlain(w)) return joinTo(w, x);
  else result = own(owner, copyOf(w, Kind.Bit, count + (start >> 1)));
  const fill = result.fill !== undefined && sameFill(result.fill, prototypeOf(x)) ? result.fill : undefined;
  if (!isArray(x)) storeAt(result, start, x);
  else if (isFlat(result)) copyRun(x, 0, result, start, count);
  else for (let i = 0; i < count; i++) storeAt(result, start + i, item(x, i));
  return own(owner, resized(result, end, result.data, fill));
}

/** `w↓x`. It shortens a long list from the end, as a stack does, or from the start, as a queue does. */
export function dropInPlace(owner: Owner, w: Value, x: Value): Value {
  const length = Number.isInteger(w) && isArray(x) && x.shape.length === 1 ? x.size - Math.abs(w as number) : 0;
  if (length < Tuning.Short || !isArray(x) || !mayChange(owner, x) || isPlain(x)) return detach(owner, drop(w, x));
  const skipped = Math.max(w as number, 0) | 0;
  if (x.kind === Kind.Boxed) {
    if (skipped === 1) x.data.shift();
    else if (skipped) x.data.splice(0, skipped);
    else if (w === -1) x.data.pop();
    else x.data.length = length;
  } else if (skipped) {
    if (x.kind === Kind.Bit) return detach(owner, drop(w, x));
    const bytes = skipped * (1 << (storageOf(x) - 1));
    return own(owner, resized(x, length, partOf(x.data, bytes, x.data.bytes - bytes), undefined));
  }
  return own(owner, resized(x, length, x.data, x.fill));
}
