// A scalar function on many lists that are held as one array, as one call on all their elements.
import { item } from '../arrays/elements.ts';
import { matches } from '../arrays/equality.ts';
import { asLists, lengthsOf } from '../arrays/lists.ts';
import { lists, newTyped, reshaped } from '../arrays/make.ts';
import { listShape, sameShape } from '../arrays/shapes.ts';
import { asTyped, widened } from '../arrays/storage.ts';
import { repeatElements } from '../kernels/index.generated.ts';
import { isArray, isFlat, Kind, type Flat, type Lists, type Value } from '../values/types.ts';
import { runFlat } from './flat.ts';
import type { Input, Operator } from './types.ts';

const sameLayout = ({ data: a }: Lists, { data: b }: Lists): boolean =>
  a.starts && b.starts
    ? a.starts === b.starts || matches(a.starts, b.starts)
    : a.starts === b.starts && a.width === b.width;

/** The input that has, for each element of the lists in `frame`, the atom of `x` that goes with it. */
function aligned(x: Value, frame: Lists): Input | undefined {
  if (!isArray(x)) return x;
  const { ravel, starts, width } = frame.data;
  const shape = starts ? ravel.shape : [frame.size, width];
  if (!x.shape.length) {
    const element = item(x, 0);
    if (!isArray(element)) return element;
    const fits = !starts && isFlat(element) && element.shape.length === 1 && element.size === width;
    return fits ? { kind: Kind.Tile, shape, size: ravel.size, data: element } : undefined;
  }
  if (!sameShape(x.shape, frame.shape)) return undefined;
  if (!isFlat(x)) {
    const other = asLists(x);
    return other && sameLayout(other, frame) ? reshaped(other.data.ravel, shape) : undefined;
  }
  if (!starts) return reshaped(x, listShape(x.size));
  const source = widened(x);
  const result = newTyped(source.kind, ravel.size, shape, 16);
  repeatElements(result, lengthsOf(frame), x.size, source);
  return result;
}

/** The result with no fill, if either argument is `Lists` and the other fits it simply. */
export function onLists(op: Operator, w: Value, x: Value): Lists | undefined {
  const frame = isArray(x) && x.kind === Kind.Lists ? x : isArray(w) && w.kind === Kind.Lists ? w : undefined;
  const left = frame && aligned(w, frame);
  const right = frame && left !== undefined ? aligned(x, frame) : undefined;
  const result = right === undefined ? undefined : (runFlat(op, [left as Input, right]) as Flat | undefined);
  if (!frame || !result) return undefined;
  return lists(frame.shape, asTyped(reshaped(result, frame.data.ravel.shape)), frame.data.starts, frame.data.width);
}
