// Table of a scalar function, as leading-axis agreement between `w` and copies of `x`.
import { asArray } from '../arrays/elements.ts';
import { asLists, stretched } from '../arrays/lists.ts';
import { newTyped } from '../arrays/make.ts';
import { spread } from '../arrays/move.ts';
import { joinShapes, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { chooseBitRows } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isFlat,
  Kind,
  type Arr,
  type Dyad,
  type Flat,
  type Shape,
  type Tile,
  type Typed,
  type Value,
} from '../values/types.ts';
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

function tile(frame: Shape, data: Arr, expand: Tiling['expand'], choose?: Tiling['choose']): Tiling {
  const shape = joinShapes(frame, data.shape);
  return { kind: Kind.Tile, shape, size: sizeOf(shape), data, expand, choose };
}

function expandFlat(this: Tile): Arr {
  return spread(this.data, this.shape, this.size, 'whole');
}

function expandAny(this: Tile): Arr {
  return stretched(this.data, this.shape, 'whole');
}

/** `x` once for each position in a frame. */
export const tileUnder = (frame: Shape, x: Flat): Tiling => tile(frame, x, expandFlat);

/** `x` once for each element of `w`. */
export const tiled = (w: Value, x: Value): Tiling => tile(shapeOf(w), asArray(x), expandAny, chooseRows);

/** The `x` of each call in `w F⌜ x`, if there are at least `least`, and they are atoms or lists held as one array. */
export function tableArgument(w: Value, x: Value, least: number): Arr | undefined {
  const tile = tiled(w, x);
  if (tile.size < least || tile.size > Tuning.WidenedTable) return undefined;
  const data = isFlat(tile.data) ? tile.data : asLists(tile.data);
  return data && stretched(data, tile.shape, 'whole');
}

export const valueOfInput = (x: Input): Value =>
  typeof x === 'object' && x.kind === Kind.Tile ? (x as Tiling).expand() : x;

/** `w F⌜ x`, where `dyad` is a scalar function. */
export const tableOf = (dyad: Dyad, w: Value, x: Value): Value =>
  (dyad as (w: Value, x: Input) => Value)(w, tiled(w, x));
