// Table of a scalar function, as leading-axis agreement between `w` and copies of `x`.
import { like, toArray } from '../core/arrays.ts';
import type { Dyad, Value } from '../core/values.ts';

/**
 * `x` once for each element of `w`, without the copying: its data is shorter than its shape says.
 * Only scalar functions may be given it. They read such data cyclically.
 */
export function tiled(w: Value, x: Value): Value {
  const cell = toArray(x);
  return like(cell, toArray(w).shape.concat(cell.shape), cell.data);
}

/** `w F⌜ x`, where `dyad` is a scalar function. */
export const tableOf = (dyad: Dyad, w: Value, x: Value): Value => dyad(w, tiled(w, x));
