// Putting back what a selection took. For each `G`, a function gives `value˙⌾G x` once `G x` is known to succeed.
import { asArray, isDeep, item, items, list, squeeze } from '../../arrays/elements.ts';
import { newNumbers, plain, reshaped } from '../../arrays/make.ts';
import { copyOf } from '../../arrays/move.ts';
import { numberIn } from '../../arrays/numbers.ts';
import { cellShape, joinShapes, listShape, sameShape, shapeOf, sizeOf, withLength } from '../../arrays/shapes.ts';
import { doublesOf, storageFor, stored } from '../../arrays/storage.ts';
import { placeKept } from '../../kernels/index.generated.ts';
import { pick, pickOffset, pickOffsets } from '../../primitives/pick.ts';
import { rangeTo } from '../../primitives/range.ts';
import { indices, onesOf, replicate } from '../../primitives/replicate.ts';
import { select } from '../../primitives/select.ts';
import { leftAfter, raiseRank } from '../../primitives/take.ts';
import { primitive } from '../../values/functions.ts';
import {
  isArray,
  isFlat,
  isPlain,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type Typed,
  type Value,
} from '../../values/types.ts';
import { undoReplicate } from '../undo/structural.ts';
import { failFill, failShape, fitting, putAt, putBox, putCells } from './amend.ts';
import { putBySteps } from './writing.ts';

/** Whether `w` is an empty array of indices. Pick refuses one, but CBQN's Under does not, and programs rely on that. */
const isNoIndices = (w: Value, x: Value): boolean => isArray(w) && !w.size && shapeOf(x).length > 0;

/** What `F⌾(w⊸⊑)x` gives to `F`. */
export const pickUnder = (w: Value, x: Value): Value => (typeof w === 'object' && isNoIndices(w, x) ? w : pick(w, x));

/** `⊑` */
export const putFirst = (value: Value, x: Value): Value => putAt(0, value, asArray(x));

/** `⊏` */
export const putFirstCell = (value: Value, x: Value): Value => putSelect(0, value, x);

/** `⥊` */
export const putRavel = (value: Value, x: Value): Value =>
  reshaped(fitting(value, listShape(sizeOf(shapeOf(x)))), shapeOf(x));

/** For indices that nest more deeply than an array of them. */
function putNested(w: Arr, value: Value, x: Arr): Value {
  const offsets: number[] = [];
  const parts: Value[] = [];
  const collect = (index: Arr, part: Value): void => {
    const offset = pickOffset(index, x);
    if (offset >= 0) {
      offsets.push(offset);
      parts.push(part);
    } else if (!isArray(part) || !sameShape(part.shape, index.shape)) failShape(w.shape, value);
    else for (let i = 0; i < index.size; i++) collect(item(index, i) as Arr, item(part, i));
  };
  collect(w, value);
  return putCells(list(offsets) as Flat, 1, list(parts), x);
}

/** `w⊸⊑` */
export const putPick = (w: Value, value: Value, x: Value): Value =>
  typeof w === 'number' ? putAt(w < 0 ? w + (x as Arr).size : w | 0, value, x as Arr) : putPicks(w, value, x);

function putPicks(w: Value, value: Value, x: Value): Value {
  if (isNoIndices(w, x)) return fitting(value, shapeOf(w)) && x;
  const source = asArray(x);
  const offset = pickOffset(w, source);
  if (offset >= 0) return putAt(offset, value, source);
  const offsets = pickOffsets(w, source);
  return offsets ? putCells(offsets, 1, fitting(value, offsets.shape), source) : putNested(w as Arr, value, source);
}

/** `w⊸⊏` */
export function putSelect(w: Value, value: Value, x: Value): Value {
  const { shape, size } = x as Arr;
  const at = squeeze(asArray(w));
  if (!isDeep(at)) {
    const cell = cellShape(shape, 1);
    return putCells(at as Flat, sizeOf(cell), fitting(value, joinShapes(at.shape, cell)), x as Arr);
  }
  const offsets = select(at, reshaped(rangeTo(size), shape)) as Flat;
  return putCells(offsets, 1, fitting(value, offsets.shape), x as Arr);
}

/** For lists of one type, if `w` is booleans and `v` has an element for each 1. */
function putMasked(w: Arr, v: Flat, x: Flat): Arr | undefined {
  const count = onesOf(w);
  if (count <= 0 || v.shape.length !== 1 || v.size !== count || textIn(v) !== textIn(x)) return undefined;
  if (isPlain(x)) {
    const data = newNumbers(x.size);
    const mask = doublesOf(w as Flat);
    for (let i = 0, from = 0; i < data.length; i++) data[i] = mask[i] ? numberIn(v, from++) : x.data[i];
    return plain(x.kind, x.shape, data);
  }
  const storage = Math.max(storageOf(x), storageFor(v));
  if (storage === Kind.Bit) return undefined;
  const copy = copyOf(x, storage) as Typed;
  placeKept(copy, stored(w as Flat, Kind.Bit), x.size, stored(v, storage));
  return copy;
}

const replicateFunction = /* @__PURE__ */ primitive('/', undefined, replicate);

/** `w⊸/` */
export function putReplicate(w: Value, value: Value, x: Value): Value {
  if (isArray(w) && w.shape.length === 1 && (w.size || sameShape(w.shape, shapeOf(x))) && !isDeep(w))
    return putKept(w, value, x as Arr);
  return putBySteps([(whole) => replicate(w, whole)], value, x, (v) => undoReplicate(replicateFunction, w, v));
}

/** The same where `w` is a list of numbers. */
function putKept(w: Arr, value: Value, x: Arr): Value {
  const masked = x.shape.length === 1 && isFlat(x) && isArray(value) && isFlat(value) && putMasked(w, value, x);
  if (masked) return masked;
  const at = indices(w);
  return putCells(at, sizeOf(x.shape, 1), fitting(value, withLength(x.shape, at.size)), x);
}

/** `counts⊸↑` of `source`, which is `x` with an axis for each count. */
function putCorner(counts: readonly number[], value: Value, source: Arr, x: Value): Value {
  let lengths = source.shape;
  let start = 0;
  for (let axis = 0; axis < counts.length; axis++) {
    lengths = withLength(lengths, Math.abs(counts[axis]), axis);
    if (counts[axis] < 0) start += (source.shape[axis] + counts[axis]) * sizeOf(source.shape, axis + 1);
  }
  const v = fitting(value, lengths);
  if (!v.size) return x;
  for (let axis = 0; axis < counts.length; axis++) if (lengths[axis] > source.shape[axis]) failFill();
  const result = putBox(start, v, source);
  return source === x ? result : reshaped(result, shapeOf(x));
}

/** `w⊸↑` */
export function putTake(w: Value, value: Value, x: Value): Value {
  const counts = items(asArray(w)) as number[];
  return putCorner(counts, value, raiseRank(x, counts.length), x);
}

/** `w⊸↓` */
export function putDrop(w: Value, value: Value, x: Value): Value {
  const counts = items(asArray(w)) as number[];
  const source = raiseRank(x, counts.length);
  return putCorner(
    counts.map((count, axis) => leftAfter(count, source.shape[axis])),
    value,
    source,
    x,
  );
}
