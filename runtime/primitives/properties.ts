// Functions that describe a value or pass it on.
import { matches } from '../arrays/equality.ts';
import { newNumbers, plain } from '../arrays/make.ts';
import { listShape, shapeOf } from '../arrays/shapes.ts';
import { fromNumbers } from '../arrays/storage.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, Kind, type Arr, type Value } from '../values/types.ts';

/** `⊢x` and `⊣x` */
export const identity = (x: Value): Value => x;

/** `w⊣x` */
export const left: (w: Value, x: Value) => Value = (w) => w;

/** `w⊢x` */
export const right = (_w: Value, x: Value): Value => x;

/** `≠x` */
export const length = (x: Value): number => (isArray(x) && x.shape.length ? x.shape[0] : 1);

/** `=x` */
export const rank = (x: Value): number => (isArray(x) ? x.shape.length : 0);

/** `≢x` */
export function shape(x: Value): Arr {
  const lengths = shapeOf(x);
  if (lengths.length > Tuning.Short) return fromNumbers(listShape(lengths.length), lengths);
  const data = newNumbers(lengths.length);
  for (let axis = 0; axis < data.length; axis++) data[axis] = lengths[axis];
  return plain(Kind.Plain, listShape(data.length), data);
}

/** `≡x`. It goes down a level at a time, so any depth is safe. */
export function depth(x: Value): number {
  if (!isArray(x)) return 0;
  let result = 0;
  let deepest = 0;
  for (let level: Arr[] = [x]; level.length; result++) {
    const next: Arr[] = [];
    for (const array of level) {
      if (array.kind === Kind.Lists) deepest = result + 2;
      if (array.kind !== Kind.Boxed) continue;
      for (const element of array.data) {
        if (!isArray(element) || element === next.at(-1)) continue;
        if (isFlat(element)) deepest = result + 2;
        else next.push(element);
      }
    }
    level = next;
  }
  return Math.max(result, deepest);
}

/** `w≡x` */
export const match = (w: Value, x: Value): number => (matches(w, x) ? 1 : 0);

/** `w≢x` */
export const notMatch = (w: Value, x: Value): number => (matches(w, x) ? 0 : 1);
