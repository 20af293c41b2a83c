// Table of a scalar function, as leading-axis agreement between `w` and copies of `x`.
import { asArray, asBoxed } from '../arrays/elements.ts';
import { newTyped } from '../arrays/make.ts';
import { copyPlane, resultFor } from '../arrays/move.ts';
import { joinShapes, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { chooseBitRows } from '../kernels/index.generated.ts';
import { Kind, type Arr, type Dyad, type Shape, type Tile, type Typed, type Value } from '../values/types.ts';
import { keepsBooleans } from './logic.ts';
import type { Formula, Input, Tiling } from './types.ts';

/** Each row of the Table is one of two, which are alike but for a mask and a complement. */
function chooseRows(this: Tile, { steps }: Formula, w: Input): Typed | undefined {
  const { shape, size, data: x } = this;
  const [{ onNumbers: f }, , right, left] = steps[0];
  if (
    steps.length > 1 ||
    left !== 0 ||
    right !== 1 ||
    typeof w !== 'object' ||
    w.kind !== Kind.Bit ||
    x.kind !== Kind.Bit
  )
    return undefined;
  if (w.shape.length + x.shape.length !== shape.length || !keepsBooleans(f)) return undefined;
  const result = newTyped(Kind.Bit, size, shape);
  const flip = f(0, 0) | (f(1, 0) << 1);
  chooseBitRows(result, w, w.size, x, x.size, flip ^ (f(0, 1) | (f(1, 1) << 1)), flip);
  return result;
}

export function tileUnder(frame: Shape, data: Arr): Tiling {
  const shape = joinShapes(frame, data.shape);
  return { kind: Kind.Tile, shape, size: sizeOf(shape), data, expand, choose: chooseRows };
}

/** `x` once for each element of `w`. */
export const tiled = (w: Value, x: Value): Tiling => tileUnder(shapeOf(w), asArray(x));

function expand(this: Tile): Arr {
  const { shape, size, data } = this;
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

export const valueOfInput = (x: Input): Value =>
  typeof x === 'object' && x.kind === Kind.Tile ? (x as Tiling).expand() : x;

/** `w F⌜ x`, where `dyad` is a scalar function. */
export const tableOf = (dyad: Dyad, w: Value, x: Value): Value =>
  (dyad as (w: Value, x: Input) => Value)(w, tiled(w, x));
