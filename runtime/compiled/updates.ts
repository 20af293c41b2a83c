// Updates that take time in proportion to the change, when their array is owned.
// Each equals the general function that it falls back on, and changes nothing unless it will succeed.
// What a general function gives may share its argument's shape or data, so it goes through `detach`.
import { item, like, prototypeOf, sameShape, sizeOf } from '../core/arrays.ts';
import { allocateRaw, copies, integerKind, keep, SHORT, typedArrays } from '../core/storage.ts';
import {
  codePointOf,
  isArray,
  isNumeric,
  Kind,
  type Arr,
  type Numbers,
  type Typed,
  type Value,
} from '../core/values.ts';
import { pickOffsets, putPick } from '../modifiers/index.ts';
import { sameFill } from '../primitives/fills.ts';
import { drop, joinTo, pickOffset } from '../primitives/index.ts';
import { copyRun } from '../primitives/move.ts';
import { detach, mayChange, own, type Owner } from './owners.ts';
import { putSelect } from './selections.ts';

/** An owned array, whose fields can be set. Its shape is its own too. */
type Changing = { -readonly [Key in keyof Arr]: Arr[Key] };

const setLength = (x: Arr, length: number): number => ((x.shape as number[])[0] = length);

/** Appending stops short of the limit of plain storage, beyond which Join To makes typed storage. */
const MAX_GROWN = 2 ** 24;

/** Whether the storage of `x` can take this element. */
function canStore(x: Arr, value: Value): boolean {
  if (x.kind === Kind.Boxed) return true;
  if (typeof value !== (x.kind & Kind.Text ? 'string' : 'number')) return false;
  const storage = x.kind & Kind.StorageMask;
  if (storage >= Kind.Float) return true;
  const number = typeof value === 'string' ? codePointOf(value) : (value as number);
  return (number | 0) === number && (storage === Kind.Int || integerKind(number, number) <= storage);
}

function canStoreAll(x: Arr, values: Arr): boolean {
  if (x.kind === Kind.Boxed) return true;
  if (values.kind === Kind.Boxed) return false;
  if (values.kind <= x.kind && x.kind <= Kind.Plain) return true;
  for (let i = 0; i < values.data.length; i++) if (!canStore(x, item(values, i))) return false;
  return true;
}

/** Each case has a store of its own, so that each sees one storage. */
function store(x: Arr, index: number, value: Value): void {
  if (x.kind === Kind.Int) x.data[index] = value as number;
  else if (x.kind === Kind.Plain) x.data[index] = value as number;
  else if (x.kind === Kind.Boxed) keep((x.data[index] = value));
  else if (x.kind === Kind.Float) x.data[index] = value as number;
  else if (isNumeric(x)) x.data[index] = value as number;
  else x.data[index] = codePointOf(value as string);
}

function owned(owner: Owner, x: Arr): Arr {
  if (mayChange(owner, x)) return x;
  if (x.kind === Kind.Boxed || x.kind & Kind.Plain) return own(owner, like(x, [...x.shape], x.data.slice()));
  const data = allocateRaw(x.kind, x.data.length) as Typed;
  data.set(x.data);
  return own(owner, like(x, [...x.shape], data));
}

/** `value˙⌾(w⊸⊑)x` */
export function putPickInPlace(owner: Owner, w: Value, value: Value, x: Value): Value {
  if (!isArray(x) || (isArray(w) && !w.data.length)) return detach(owner, putPick(w, value, x));
  const offset = pickOffset(w, x);
  if (offset < 0) return putPicks(owner, w as Arr, value, x);
  if (!canStore(x, value)) return detach(owner, putPick(w, value, x));
  const result = owned(owner, x);
  store(result, offset, value);
  return result;
}

/** Writes the cells of `values`, each of `size` elements, at these distinct positions. */
function putCells(owner: Owner, cells: Numbers, size: number, values: Arr, x: Arr): Arr {
  const result = owned(owner, x);
  if (size === 1 && cells.length > SHORT && x.kind < Kind.Plain) {
    scatter[x.kind](result.data as Numbers, cells, values.data as Numbers);
    return result;
  }
  if (size > SHORT && x.kind < Kind.Plain) {
    for (let i = 0; i < cells.length; i++) copyRun(values, i * size, result, cells[i] * size, size);
    return result;
  }
  for (let i = 0; i < cells.length; i++) {
    for (let k = 0; k < size; k++) store(result, cells[i] * size + k, item(values, i * size + k));
  }
  return result;
}

/** `value˙⌾(w⊸⊑)x`, where `w` holds several indices. */
function putPicks(owner: Owner, w: Arr, value: Value, x: Arr): Value {
  const offsets = pickOffsets(w, x);
  const cells = offsets && distinct(offsets, x.data.length);
  const fits = cells && isArray(value) && sameShape(value.shape, w.shape) && canStoreAll(x, value);
  return fits ? putCells(owner, cells, 1, value, x) : detach(owner, putPick(w, value, x));
}

const ascends = /* @__PURE__ */ copies(2, (indices: Numbers): boolean => {
  for (let i = 0, last = -1; i < indices.length; i++) {
    if (indices[i] <= last) return false;
    last = indices[i];
  }
  return true;
});

const scatter = /* @__PURE__ */ copies(4, (target: Numbers, cells: Numbers, values: Numbers): void => {
  for (let i = 0; i < cells.length; i++) target[cells[i]] = values[i];
});

/** The positions that these indices select along an axis, if it is cheap to see that no two are the same. */
function distinct(indices: Numbers, length: number): Numbers | undefined {
  if (ascends[indices instanceof Int32Array ? 1 : 0](indices)) return indices;
  if (indices.length > SHORT && indices.length * 64 > length) return undefined;
  const cells: number[] = [];
  for (const index of indices) cells.push(index < 0 ? index + length : index);
  const repeats =
    cells.length > 8 ? new Set(cells).size < cells.length : cells.some((cell, i) => cells.indexOf(cell) < i);
  return repeats ? undefined : cells;
}

/** `value˙⌾(w⊸⊏)x`, where `w⊏x` has succeeded. */
export function putSelectInPlace(owner: Owner, w: Value, value: Value, x: Value): Value {
  const indices = typeof w === 'number' ? [w] : isArray(w) && isNumeric(w) ? w.data : [];
  const cells = indices.length && isArray(x) && x.data.length ? distinct(indices, x.shape[0]) : undefined;
  if (!cells || !isArray(x) || !isArray(value)) return detach(owner, putSelect(w, value, x));
  const frame = isArray(w) ? w.shape : [];
  const fits = sameShape(value.shape, x.shape.length > 1 ? [...frame, ...x.shape.slice(1)] : frame);
  return fits && canStoreAll(x, value)
    ? putCells(owner, cells, sizeOf(x.shape, 1), value, x)
    : detach(owner, putSelect(w, value, x));
}

/** `x`, owned and with room for `length` elements, which it now claims to have. */
function grow(owner: Owner, x: Arr, length: number): Arr {
  if (x.kind & Kind.Plain) {
    x = owned(owner, x);
  } else if (mayChange(owner, x) && length <= (owner.room?.length ?? 0)) {
    (x as Changing).data = (owner.room as Typed).subarray(0, length);
  } else {
    const { kind, data } = x;
    const room = new typedArrays[kind & 3](Math.ceil(length * 1.5));
    room.set(data as Typed);
    x = own(owner, like(x, [length], room.subarray(0, length)), room);
  }
  setLength(x, length);
  return x;
}

/** `w∾x` */
export function joinToInPlace(owner: Owner, w: Value, x: Value): Value {
  const { array } = owner;
  if (w !== array || owner.holds || array.kind !== Kind.Plain || typeof x !== 'number') return append(owner, w, x);
  if (array.shape.length !== 1 || array.data.length >= MAX_GROWN) return detach(owner, joinTo(w, x));
  setLength(array, (array.data as number[]).push(x));
  return array;
}

function append(owner: Owner, w: Value, x: Value): Value {
  if (!isArray(w) || w.shape.length !== 1) return detach(owner, joinTo(w, x));
  const start = w.data.length;
  const count = isArray(x) ? x.data.length : 1;
  const limit = w.kind & Kind.Plain ? MAX_GROWN : 2 ** 30;
  // A long addition is copied faster by the general function, and pays for the copy of `w`.
  if (start < SHORT / 2 || count * 4 > start || start + count > limit) return detach(owner, joinTo(w, x));
  if (isArray(x) ? x.shape.length > 1 || !canStoreAll(w, x) : !canStore(w, x)) return detach(owner, joinTo(w, x));
  const result = grow(owner, w, start + count);
  if (result.fill !== undefined && !sameFill(result.fill, prototypeOf(x))) (result as Changing).fill = undefined;
  if (!isArray(x)) store(result, start, x);
  else for (let i = 0; i < count; i++) store(result, start + i, item(x, i));
  return result;
}

/** `w↓x`. It shortens a list from the end, as a stack does, or by its first element, as a queue does. */
export function dropInPlace(owner: Owner, w: Value, x: Value): Value {
  const length = Number.isInteger(w) && isArray(x) && x.shape.length === 1 ? x.data.length - Math.abs(w as number) : 0;
  if (length < 1 || !isArray(x) || !mayChange(owner, x)) return detach(owner, drop(w, x));
  const skipped = Math.max(w as number, 0);
  const { data } = x;
  if (Array.isArray(data)) {
    if (skipped === 1) data.shift();
    else if (skipped) data.splice(0, skipped);
    else if (w === -1) data.pop();
    else data.length = length;
  } else {
    (x as Changing).data = data.subarray(skipped, skipped + length);
    if (skipped) owner.room = owner.room?.subarray(skipped);
  }
  setLength(x, length);
  return x;
}
