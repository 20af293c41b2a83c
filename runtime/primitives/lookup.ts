// Mapping integers through a table that covers them all, which is the last step of a search.
// Fast path: bytes that map to bytes go 16 at a time.
import { flat } from '../core/arrays.ts';
import { copies, integerKind } from '../core/storage.ts';
import { Kind, type Arr, type Numbers, type Shape } from '../core/values.ts';
import { kindAt, room } from './move.ts';
import { translateBytes } from './vector.ts';

const lookupLoops = /* @__PURE__ */ copies(
  9,
  (keys: Numbers, min: number, table: Uint8Array | Int32Array, result: Numbers) => {
    for (let i = 0; i < result.length; i++) result[i] = table[(keys[i] - min) | 0];
  },
);

/** `table[key - min]` for each of the typed `keys`. No entry that is read is negative or over `max`. */
export function lookUp(keys: Numbers, min: number, table: Uint8Array | Int32Array, max: number, shape: Shape): Arr {
  const kind = kindAt(integerKind(0, max), keys.length);
  const result = room(kind, keys.length);
  const bytes = keys instanceof Uint8Array;
  if (!(bytes && !min && result instanceof Uint8Array && translateBytes(keys, table, result))) {
    const copy =
      kind === Kind.Plain ? 8 : (bytes ? 0 : 4) + (table instanceof Uint8Array ? 0 : 2) + (kind === Kind.Int ? 1 : 0);
    lookupLoops[copy](keys, min, table, result);
  }
  return flat(kind, shape, result);
}
