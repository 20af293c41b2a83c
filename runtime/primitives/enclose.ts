// Putting values into a new array as its elements.
import { boxed, flat, listShape, UNIT } from '../core/arrays.ts';
import { codePointOf, Kind, type Arr, type Shape, type Value } from '../core/values.ts';
import { commonFill } from './fills.ts';

function single(shape: Shape, x: Value): Arr {
  if (typeof x === 'number') return flat(Kind.Plain, shape, [x]);
  return typeof x === 'string' ? flat(Kind.PlainText, shape, [codePointOf(x)]) : boxed(shape, [x], x);
}

/** `<x` */
export const enclose = (x: Value): Arr => single(UNIT, x);

/** `⋈x` */
export const enlist = (x: Value): Arr => single(listShape(1), x);

/** `w⋈x` */
export function pair(w: Value, x: Value): Arr {
  const shape = listShape(2);
  if (typeof w === 'number' && typeof x === 'number') return flat(Kind.Plain, shape, [w, x]);
  if (typeof w === 'string' && typeof x === 'string')
    return flat(Kind.PlainText, shape, [codePointOf(w), codePointOf(x)]);
  return boxed(shape, [w, x], commonFill(w, x));
}

/** `x` itself, or an atom enclosed. */
export const asArray = (x: Value): Arr => (typeof x === 'object' && x.kind !== Kind.Namespace ? x : single(UNIT, x));
