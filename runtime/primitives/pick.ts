// First and Pick. The common cases are small enough for V8 to inline, and call out for the rest.
import { fromValues, item, prototypeOf } from '../core/arrays.ts';
import { describe, fail, showShape } from '../core/errors.ts';
import { isArray, Kind, type Arr, type Shape, type Value } from '../core/values.ts';
import { asInteger, isNested } from './arguments.ts';
import { asArray } from './enclose.ts';
import { newValues } from './move.ts';
import { wrapIndex } from './select.ts';

const INDEX = '⊑: an index';

const noFirst = (x: Arr): never => fail(`⊑: there is no first element in ${describe(x)}`);

/** `⊑x` */
export const first = (x: Value): Value =>
  !isArray(x) ? x : x.shape.length === 1 && x.shape[0] ? item(x, 0) : firstOfAny(x);

const firstOfAny = (x: Arr): Value => (x.data.length ? item(x, 0) : noFirst(x));

/** `w⊑x` */
export function pick(w: Value, x: Value): Value {
  const offset = isArray(x) ? simpleOffset(w, x.shape) : -1;
  return offset >= 0 ? item(x as Arr, offset) : pickAny(w, asArray(x));
}

/** The position that an index stands for, or a negative number if there is none. */
export const positionOf = (index: number, length: number): number =>
  (index | 0) !== index || index >= length ? -1 : index < 0 ? index + length : index | 0;

/** The ravel index for a number into a list, or two into a table. It is negative for anything else. */
function simpleOffset(w: Value, shape: Shape): number {
  if (typeof w === 'number') return shape.length === 1 ? positionOf(w, shape[0]) : -1;
  if (shape.length !== 2 || !isArray(w) || w.kind !== Kind.Plain || w.shape.length !== 1 || w.shape[0] !== 2) return -1;
  const row = positionOf(w.data[0], shape[0]);
  const column = positionOf(w.data[1], shape[1]);
  return row < 0 || column < 0 ? -1 : row * shape[1] + column;
}

const wrongRank = (count: number, x: Arr): never =>
  fail(`⊑: an index into the shape ${showShape(x.shape)} must have length ${x.shape.length}, but has ${count}`);

function offsetIn(w: Value, x: Arr): number {
  const { shape } = x;
  if (!isArray(w)) return shape.length === 1 ? wrapIndex('⊑', asInteger(INDEX, w), shape[0]) : wrongRank(1, x);
  if (w.kind === Kind.Boxed && isNested(w)) return -1;
  if (w.shape.length !== 1) fail(`${INDEX} must be a number or a list, but is ${describe(w)}`);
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

function pickAny(w: Value, x: Arr): Value {
  const offset = offsetIn(w, x);
  if (offset >= 0) return item(x, offset);
  const { shape, data } = w as Arr;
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
