// First and Pick. The common cases are small enough for V8 to inline, and call out for the rest.
import { asArray, fromValues, isDeep, item, items, listOfTwo, prototypeOf } from '../arrays/elements.ts';
import { newFlat, newValues } from '../arrays/make.ts';
import { setNumber } from '../arrays/numbers.ts';
import { listShape } from '../arrays/shapes.ts';
import { asIntegers, fromNumbers, stored } from '../arrays/storage.ts';
import { ravelIndices } from '../kernels/index.generated.ts';
import { describe, fail } from '../values/errors.ts';
import { needsNumberOrList, noFirstElement, wrongIndexLength } from '../values/messages.ts';
import { isArray, isFlat, isTyped, Kind, type Arr, type Flat, type Shape, type Value } from '../values/types.ts';
import { asInteger, positionOf, wrapIndex } from './arguments.ts';
import { deshape } from './reshape.ts';
import { gather } from './select.ts';

const INDEX = '⊑: an index';

const noFirst = (x: Arr): never => fail(noFirstElement(describe(x)));

/** `⊑x` */
export const first = (x: Value): Value =>
  !isArray(x) ? x : x.shape.length === 1 && x.shape[0] ? item(x, 0) : firstOfAny(x);

const firstOfAny = (x: Arr): Value => (x.size ? item(x, 0) : noFirst(x));

/** `w⊑x` */
export function pick(w: Value, x: Value): Value {
  const offset = isArray(x) ? simpleOffset(w, x.shape) : -1;
  return offset >= 0 ? item(x as Arr, offset) : pickAny(w, asArray(x));
}

/** `row‿column⊑x`, with no list made for the commonest arguments. */
export function pickAt(row: Value, column: Value, x: Value): Value {
  const fits = typeof row === 'number' && typeof column === 'number' && isArray(x) && x.shape.length === 2;
  const offset = fits ? tableOffset(row, column, x.shape) : -1;
  return offset >= 0 ? item(x as Arr, offset) : pick(listOfTwo(row, column), x);
}

function tableOffset(rowIndex: number, columnIndex: number, shape: Shape): number {
  const row = positionOf(rowIndex, shape[0]);
  const column = positionOf(columnIndex, shape[1]);
  return row < 0 || column < 0 ? -1 : row * shape[1] + column;
}

/** The ravel index for a number into a list, or two into a table. It is negative for anything else. */
function simpleOffset(w: Value, shape: Shape): number {
  if (typeof w === 'number') return shape.length === 1 ? positionOf(w, shape[0]) : -1;
  if (shape.length !== 2 || !isArray(w) || w.kind !== Kind.Plain || w.shape.length !== 1 || w.shape[0] !== 2) return -1;
  return tableOffset(w.data[0], w.data[1], shape);
}

const wrongRank = (count: number, x: Arr): never => fail(wrongIndexLength(x.shape, count));

function offsetIn(w: Value, x: Arr): number {
  const { shape } = x;
  if (!isArray(w)) return shape.length === 1 ? wrapIndex('⊑', asInteger(INDEX, w), shape[0]) : wrongRank(1, x);
  if (isDeep(w)) return -1;
  if (w.shape.length !== 1) fail(needsNumberOrList(INDEX, describe(w)));
  if (w.shape[0] !== shape.length) wrongRank(w.shape[0], x);
  let offset = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    offset = offset * shape[axis] + wrapIndex('⊑', asInteger(INDEX, item(w, axis)), shape[axis]);
  }
  return offset;
}

/** The ravel index that `w⊑x` reads, or -1 if `w` is an array of indices. */
export function pickOffset(w: Value, x: Value): number {
  const offset = isArray(x) ? simpleOffset(w, x.shape) : -1;
  return offset >= 0 ? offset : offsetIn(w, asArray(x));
}

/** The ravel index that each element of `w` picks from `x`, if each is one index. */
export function pickOffsets(w: Value, x: Arr): Flat | undefined {
  if (!isArray(w) || isFlat(w) || !w.size) return undefined;
  const offsets = newFlat(Kind.I32, w.size, w.shape);
  if (w.kind === Kind.Lists && !w.data.starts && w.data.width === x.shape.length && x.size && isTyped(offsets)) {
    const indices = w.data.ravel.kind & Kind.Text ? undefined : asIntegers(w.data.ravel);
    const lengths = stored(fromNumbers(listShape(x.shape.length), x.shape), Kind.I32);
    if (indices && indices.kind < Kind.F64 && !ravelIndices(indices, w.size, lengths, lengths.size, offsets))
      return offsets;
  }
  for (let i = 0; i < w.size; i++) {
    const index = item(w, i);
    const offset = isArray(index) ? pickOffset(index, x) : -1;
    if (offset < 0) return undefined;
    setNumber(offsets, i, offset);
  }
  return offsets;
}

function pickAny(w: Value, x: Arr): Value {
  const offset = offsetIn(w, x);
  if (offset >= 0) return item(x, offset);
  const offsets = isFlat(x) ? pickOffsets(w, x) : undefined;
  if (offsets) return gather(deshape(x), 0, offsets, offsets.shape);
  const { shape } = w as Arr;
  const data = items(w as Arr);
  const picked = newValues(data.length);
  let direct = true;
  for (let i = 0; i < data.length; i++) {
    const index = data[i];
    if (!isArray(index)) fail(`⊑: an array of indices must hold only arrays, but has ${describe(index)}`);
    const at = offsetIn(index, x);
    direct &&= at >= 0;
    picked[i] = at >= 0 ? item(x, at) : pickAny(index, x);
  }
  return fromValues(shape, picked, direct ? prototypeOf(x) : undefined);
}
