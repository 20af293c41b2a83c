// A scalar function on many lists that are held as one array, as one call on all their elements.
import { relisted, reshaped } from '../arrays/make.ts';
import { asTyped } from '../arrays/storage.ts';
import { isArray, Kind, type Flat, type Lists, type Value } from '../values/types.ts';
import { runFlat } from './flat.ts';
import type { Input, Operator } from './types.ts';

/** The result with no fill, if either argument is `Lists` and the other fits it simply. */
export function onLists(op: Operator, w: Value, x: Value): Lists | undefined {
  const frame = isArray(x) && x.kind === Kind.Lists ? x : isArray(w) && w.kind === Kind.Lists ? w : undefined;
  const left = frame && frame.data.methods.aligned(w, frame);
  const right = frame && left !== undefined ? frame.data.methods.aligned(x, frame) : undefined;
  const result = right === undefined ? undefined : (runFlat(op, [left as Input, right]) as Flat | undefined);
  if (!frame || !result) return undefined;
  return relisted(frame, asTyped(reshaped(result, frame.data.ravel.shape)));
}
