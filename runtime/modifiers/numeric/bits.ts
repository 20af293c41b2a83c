// Scans of a boolean list that need not look at one element at a time.
import { flat } from '../../core/arrays.ts';
import { allocateRaw } from '../../core/storage.ts';
import { Kind, type Flat } from '../../core/values.ts';

/** `` <` ``, which keeps every other 1 in each run of them. */
function alternate(bits: Uint8Array, result: Uint8Array): void {
  for (let i = 0, last = 0; i < bits.length; i++) result[i] = last = bits[i] & ~last;
}

/** `` F` `` for the primitive `F`, if it is one that has a shortcut. */
export function scanBits(glyph: string | undefined, x: Flat): Flat | undefined {
  if (!glyph || !'∧×⌊∨⌈<'.includes(glyph)) return undefined;
  const bits = x.data as Uint8Array;
  const result = allocateRaw(Kind.Bit, bits.length) as Uint8Array;
  if (glyph === '<') alternate(bits, result);
  else {
    // The first of these decides all that follows.
    const decisive = '∨⌈'.includes(glyph) ? 1 : 0;
    // Node searches a Buffer many bytes at a time, and lends the method to any Uint8Array.
    const found = (globalThis.Buffer?.prototype ?? bits).indexOf.call(bits, decisive);
    const start = found < 0 ? bits.length : found;
    result.fill(1 - decisive, 0, start).fill(decisive, start);
  }
  return flat(Kind.Bit, x.shape, result);
}
