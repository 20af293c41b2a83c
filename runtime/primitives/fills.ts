// Fill elements: when arrays have one in common, and what pads a result.
import { fillOf, item, sameShape } from '../core/arrays.ts';
import { isArray, Kind, type Arr, type Value } from '../core/values.ts';

/** Whether two values become the same fill when blanked. It keeps its own stack, so any depth is safe. */
export function sameFill(a: Value | undefined, b: Value | undefined): boolean {
  let pending: Value[] | undefined;
  for (;;) {
    if (a !== b) {
      if (!isArray(a) || !isArray(b)) {
        if (typeof a !== typeof b || typeof a === 'object') return false;
      } else if (!sameShape(a.shape, b.shape)) {
        return false;
      } else if (a.kind !== Kind.Boxed && b.kind !== Kind.Boxed) {
        if ((a.kind ^ b.kind) & Kind.Text && a.data.length) return false;
      } else {
        for (let i = 0; i < a.data.length; i++) {
          const p = item(a, i);
          const q = item(b, i);
          if (typeof p !== typeof q) return false;
          if (typeof p === 'object' && p !== q) (pending ??= []).push(p, q);
        }
      }
    }
    if (!pending?.length) return true;
    b = pending.pop();
    a = pending.pop();
  }
}

export const commonFill = (a: Value | undefined, b: Value | undefined): Value | undefined =>
  sameFill(a, b) ? a : undefined;

/** What to store in the data of an array like `x` where it is padded. An array with no fill is padded with 0. */
export const paddingOf = (x: Arr): Value => (x.kind === Kind.Boxed ? (fillOf(x) ?? 0) : x.kind & Kind.Text ? 32 : 0);
