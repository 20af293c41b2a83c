// Match. Fast paths: atoms and short lists are decided with no further call; long integers are compared as memory;
// shallow nesting is walked by recursion, and `matches`, which is safe at any depth, takes over below that.
import { sameShape } from '../core/arrays.ts';
import { matches } from '../core/equality.ts';
import { isArray, Kind, type Arr, type Typed, type Value } from '../core/values.ts';

const MAX_RECURSION = 64;

const bytesOf = (data: Typed): Uint8Array => new Uint8Array(data.buffer, data.byteOffset, data.byteLength);

function sameLarge(w: Arr, x: Arr, depth: number): boolean {
  if (w.kind === Kind.Boxed && depth < MAX_RECURSION) {
    const a = w.data;
    const b = x.data;
    for (let i = 0; i < a.length; i++) if (!same(a[i], b[i], depth + 1)) return false;
    return true;
  }
  if ((w.kind & Kind.StorageMask) > Kind.Int || w.data.length < 256 || typeof Buffer !== 'function')
    return matches(w, x);
  return w.data === x.data || Buffer.compare(bytesOf(w.data as Typed), bytesOf(x.data as Typed)) === 0;
}

export function same(w: Value, x: Value, depth = 0): boolean {
  if (typeof w === 'number' || typeof w === 'string') return w === x;
  if (!isArray(w) || !isArray(x)) return typeof w === 'function' ? matches(w, x) : w === x;
  if (!sameShape(w.shape, x.shape)) return false;
  if (w.kind !== x.kind) return matches(w, x);
  if (w.kind !== Kind.Plain && w.kind !== Kind.PlainText) return sameLarge(w, x, depth);
  const a = w.data;
  const b = x.data;
  // Numbers may hold NaN, which does not match itself.
  if (a === b && w.kind === Kind.PlainText) return true;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** `w≡x` */
export const match = (w: Value, x: Value): number => (same(w, x) ? 1 : 0);

/** `w≢x` */
export const notMatch = (w: Value, x: Value): number => (same(w, x) ? 0 : 1);
