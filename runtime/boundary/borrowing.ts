// Ending the loan of a caller's typed arrays.
import { Kind, type Typed, type Value } from '../core/values.ts';

/**
 * Gives every array in `result` that lies in a borrowed buffer a copy of its data. Returns false if the result holds
 * a function or a namespace, inside which such an array could hide.
 */
export function release(result: Value, borrowed: readonly ArrayBufferLike[]): boolean {
  if (typeof result === 'number') return true;
  // Iterating a Set visits what is added meanwhile, and a shared part only once.
  const parts = new Set([result]);
  for (const x of parts) {
    if (typeof x === 'number' || typeof x === 'string') continue;
    if (typeof x === 'function' || x.kind === Kind.Namespace) return false;
    if (x.kind === Kind.Boxed) {
      for (const element of x.data) if (typeof element !== 'number') parts.add(element);
    } else if (borrowed.includes((x.data as Typed).buffer)) {
      (x as { data: unknown }).data = x.data.slice();
    }
  }
  return true;
}
