// Mapping integers through a table that covers them all, which is the last step of a search.
// Fast path: bytes that map to bytes go 16 at a time.
import { flat } from '../core/arrays.ts';
import { allocateRaw, integerKind } from '../core/storage.ts';
import type { Arr, Shape } from '../core/values.ts';
import { readTable } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';
import { translateBytes } from './vector/reading.ts';

/** `table[key - min]` for each of the keys. No entry that is read is negative or over `max`. */
export function lookUp(keys: Keys, min: number, table: Keys, max: number, shape: Shape): Arr {
  const kind = integerKind(0, max);
  const result = allocateRaw(kind, keys.length) as Keys;
  if (!(keys instanceof Uint8Array && !min && result instanceof Uint8Array && translateBytes(keys, table, result))) {
    readTable(0, keys.length, keys, min, table, result);
  }
  return flat(kind, shape, result);
}
