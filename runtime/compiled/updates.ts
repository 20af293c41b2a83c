// Updates that take time in proportion to the change, when their array is owned.
// Each equals the general function that it falls back on, and changes nothing unless it will succeed.
// What a general function gives may share its argument's data, so it goes through `detach`.
import { modulus, sum } from '../arithmetic/scalar.generated.ts';
import { storedAtom } from '../arrays/concatenate.ts';
import { asArray, item, prototypeOf } from '../arrays/elements.ts';
import { sameFill } from '../arrays/fills.ts';
import { MAX_BOXED, reshaped } from '../arrays/make.ts';
import { copyOf, copyRun, type Target } from '../arrays/move.ts';
import { kindOfNumber, numberIn, setNumber } from '../arrays/numbers.ts';
import { cellShape, joinShapes, listShape, sameShape, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { extentOf, storageFor } from '../arrays/storage.ts';
import { keep } from '../memory/lifetimes.ts';
import { partOf } from '../memory/stores.ts';
import { putAt, scatter } from '../modifiers/under/amend.ts';
import { putPick } from '../modifiers/under/under.ts';
import { positionOf } from '../primitives/arguments.ts';
import { markFirsts } from '../primitives/classify.ts';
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
  textIn,
  type Arr,
  type Flat,
  type Value,
} from '../values/types.ts';
import { detach, mayChange, own, type Owner } from './owners.ts';
import { putSelect } from './selections.ts';

/** An owned array, whose fields can be set. */
type Changing = { -readonly [Key in keyof Arr]: Arr[Key] };

function setLength(x: Changing, length: number): void {
  x.size = length;
  x.shape = listShape(length);
}

/** Whether the storage of `x` can take this element. */
function canStore(x: Arr, value: Value): boolean {
  if (!isFlat(x)) return true;
  if (x.kind & Kind.Text ? typeof value !== 'string' : typeof value !== 'number') return false;
  return (x.kind & Kind.Storage) >= Kind.F64 || kindOfNumber(storedAtom(value)) <= (x.kind & Kind.Storage);
}

function canStoreAll(x: Arr, values: Arr): boolean {
  if (!isFlat(x)) return true;
  if (!isFlat(values) || textIn(x) !== textIn(values)) return false;
  return isPlain(x) || storageFor(values) <= storageOf(x);
}

function storeAt(x: Target, index: number, value: Value): void {
  if (x.kind === Kind.Boxed) keep((x.data[index] = value));
  else setNumber(x, index, storedAtom(value));
}

const owned = (owner: Owner, x: Arr): Target => (mayChange(owner, x) ? x : own(owner, copyOf(x)));

/** `value˙⌾(w⊸⊑)x` */
export function putPickInPlace(owner: Owner, w: Value, value: Value, x: Value): Value {
  if (!isArray(x) || (isArray(w) && !w.size)) return detach(owner, putPick(w, value, x));
  const offset = pickOffset(w, x);
  if (offset < 0) return putPicks(owner, w as Arr, value, x);
  if (!canStore(x, value)) return own(owner, putAt(offset, value, x));
  const result = owned(owner, x);
  storeAt(result, offset, value);
  return result;
}

/** Writes the cells of `values`, each of `size` elements, at positions where that leaves no conflict. */
function putCellsInPlace(owner: Owner, cells: Flat, size: number, values: Arr, x: Arr): Arr {
  const result = owned(owner, x);
  scatter(cells, size, values, result);
  if (result.kind === Kind.Boxed)
    for (let i = 0; i < values.size; i++)
      keep(result.data[positionOf(numberIn(cells, (i / size) | 0), x.size / size) * size + (i % size)]);
  return result;
}

/** Whether it is cheap to see that no position along an axis of this length is given two values. */
function isConsistent(indices: Flat, length: number, values: Arr): boolean {
  const { size } = indices;
  let last = -1;
  for (let i = 0; i < size && last < Infinity; i++)
    last = numberIn(indices, i) > last ? numberIn(indices, i) : Infinity;
  if (last < Infinity) return true;
  if (isFlat(values) && extentOf(values).min === extentOf(values).max) return true;
  if (size > Tuning.Short && size * 16 > length) return false;
  return sum(markFirsts(deshape(modulus(length, indices)))) === size;
}

/** `value˙⌾(w⊸⊑)x`, where `w` holds several indices. */
function putPicks(owner: Owner, w: Arr, value: Value, x: Arr): Value {
  const cells = pickOffsets(w, x);
  const fits =
    cells &&
    isArray(value) &&
    sameShape(value.shape, w.shape) &&
    canStoreAll(x, value) &&
    isConsistent(cells, x.size, value);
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
    canStoreAll(x, value) &&
    isConsistent(cells, x.shape[0], value);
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
export const putRavelPickInPlace: Update = (owner, w, value, x) => onRavel(putPickInPlace, owner, w, value, x);

/** `value˙⌾(w⊏⥊)x` */
export const putRavelSelectInPlace: Update = (owner, w, value, x) => onRavel(putSelectInPlace, owner, w, value, x);

/** How many elements an owned array has room for. An Array grows by itself. */
const roomIn = (x: Target): number =>
  x.kind === Kind.Boxed
    ? MAX_BOXED
    : isPlain(x)
      ? Tuning.Short
      : x.kind
        ? x.data.bytes >>> (storageOf(x) - 1)
        : 8 * x.data.bytes;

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
  if (mayChange(owner, w) && end <= roomIn(w)) result = w;
  else if (isPlain(w)) return joinTo(w, x);
  else result = own(owner, copyOf(w, Kind.Bit, count + (start >> 1)));
  if (result.fill !== undefined && !sameFill(result.fill, prototypeOf(x))) (result as Changing).fill = undefined;
  if (!isArray(x)) storeAt(result, start, x);
  else if (isFlat(result)) copyRun(x, 0, result, start, count);
  else for (let i = 0; i < count; i++) storeAt(result, start + i, item(x, i));
  setLength(result, end);
  return result;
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
    (x as Changing).data = partOf(x.data, bytes, x.data.bytes - bytes);
  }
  setLength(x, length | 0);
  return x;
}
