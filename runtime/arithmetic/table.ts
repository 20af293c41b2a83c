// Table of a scalar function, as leading-axis agreement between `w` and copies of `x`.
import { asArray, asBoxed } from '../arrays/elements.ts';
import { copyPlane, resultFor } from '../arrays/move.ts';
import { joinShapes, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { Kind, type Arr, type Dyad, type Shape, type Tile, type Value } from '../values/types.ts';
import type { Input } from './types.ts';

export function tileUnder(frame: Shape, data: Arr): Tile {
  const shape = joinShapes(frame, data.shape);
  return { kind: Kind.Tile, shape, size: sizeOf(shape), data };
}

/** `x` once for each element of `w`. */
export const tiled = (w: Value, x: Value): Tile => tileUnder(shapeOf(w), asArray(x));

/** The array that a tile stands for. */
export function untiled({ shape, size, data }: Tile): Arr {
  const result = resultFor(data, shape, size);
  if (size)
    copyPlane(
      data.kind === Kind.Lists ? asBoxed(data) : data,
      0,
      0,
      1,
      result,
      0,
      data.size,
      size / data.size,
      data.size,
    );
  return result;
}

export const valueOfInput = (x: Input): Value => (typeof x === 'object' && x.kind === Kind.Tile ? untiled(x) : x);

/** `w F⌜ x`, where `dyad` is a scalar function. */
export const tableOf = (dyad: Dyad, w: Value, x: Value): Value =>
  (dyad as (w: Value, x: Input) => Value)(w, tiled(w, x));
