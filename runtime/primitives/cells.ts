// Primitives applied to every cell of an array at once.
import { isArray, Kind, type Arr, type Value } from '../core/values.ts';
import { reverseAlong, rotateAlong } from './rotate.ts';

/**
 * The primitive `glyph` on each cell of `x` under `frame` leading axes, merged, with the whole of `w` as the left
 * argument each time. It is undefined where there is no shortcut.
 */
export function onCells(glyph: string, frame: number, x: Value, w?: Value): Arr | undefined {
  if (!isArray(x) || x.kind === Kind.Boxed || !x.data.length || frame >= x.shape.length || glyph !== '⌽')
    return undefined;
  if (w === undefined) return reverseAlong(x, frame);
  return Number.isInteger(w) ? rotateAlong(x, frame, w as number) : undefined;
}
