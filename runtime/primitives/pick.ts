// First and Pick. The common cases are small enough for V8 to inline, and call out for the rest.
import { fromValues, item, prototypeOf } from '../core/arrays.ts';
import { describe, fail, showShape } from '../core/errors.ts';
import { isArray, Kind, type Arr, type Value } from '../core/values.ts';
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
  if (typeof w === 'number' && isArray(x)) {
    const { shape } = x;
    const index = w >>> 0;
    if (index === w && shape.length === 1 && index < shape[0]) return item(x, index);
  }
  return pickAny(w, asArray(x));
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
export const pickOffset = (w: Value, x: Value): number => offsetIn(w, asArray(x));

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
