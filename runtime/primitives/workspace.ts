// Temporary storage for sorting and searching, kept from call to call so that it is neither allocated nor collected.
import { allocateRaw } from '../core/storage.ts';
import { Kind } from '../core/values.ts';

/** Larger buffers are held weakly, so that the memory comes back once the program is idle. */
const KEPT = 1 << 14;

const buffers: (Int32Array | WeakRef<Int32Array> | undefined)[] = [];
let taken = 0;

/** Takes back every temporary. A primitive calls it first, and calls nothing that does so while it holds one. */
export function openWorkspace(): void {
  taken = 0;
}

/** At least `length` integers with anything in them. */
export function temporary(length: number): Int32Array {
  const held = buffers[taken++];
  const old = held instanceof Int32Array ? held : held?.deref();
  if (old && old.length >= length) return old;
  const fresh = allocateRaw(Kind.Int, Math.max(length, KEPT)) as Int32Array;
  buffers[taken - 1] = length <= KEPT ? fresh : new WeakRef(fresh);
  return fresh;
}

/** At least `length` integers, of which the first `length` are `value`. */
export const temporaryOf = (length: number, value: number): Int32Array => temporary(length).fill(value, 0, length);

/** Exactly `length` zero bytes. */
export function temporaryBytes(length: number): Uint8Array {
  const { buffer, byteOffset } = temporary(Math.ceil(length / 4));
  return new Uint8Array(buffer, byteOffset, length).fill(0);
}
