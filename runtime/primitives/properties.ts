// Functions that describe a value or pass it on.
import { flat, listShape, shapeOf } from '../core/arrays.ts';
import { isArray, Kind, type Arr, type Boxed, type Value } from '../core/values.ts';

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
  return flat(Kind.Plain, listShape(lengths.length), lengths as number[]);
}

/** `≡x`. It goes down a level at a time, so any depth is safe. */
export function depth(x: Value): number {
  if (!isArray(x)) return 0;
  if (x.kind !== Kind.Boxed) return 1;
  let result = 1;
  for (let level: Boxed[] = [x]; level.length;) {
    const next: Boxed[] = [];
    let nested = false;
    for (const { data } of level) {
      for (const element of data) {
        if (!isArray(element)) continue;
        nested = true;
        if (element.kind === Kind.Boxed && element !== next.at(-1)) next.push(element);
      }
    }
    if (nested) result++;
    level = next;
  }
  return result;
}
