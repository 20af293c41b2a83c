// The least and greatest of some integers, which decide whether a table can stand in for hashing or comparing.
import { copies } from '../core/storage.ts';
import type { Numbers } from '../core/values.ts';
import type { Keys } from './loops/types.ts';
import { extentOfKeys } from './vector/reading.ts';

export interface Extent {
  readonly min: number;
  readonly max: number;
}

const extentLoops = /* @__PURE__ */ copies(3, (data: Numbers): Extent => {
  let min = data[0];
  let max = min;
  for (let i = 1; i < data.length; i++) {
    const number = data[i];
    if (number < min) min = number;
    if (number > max) max = number;
  }
  return { min, max };
});

/** There must be at least one integer. */
export function extentOf(data: Numbers): Extent {
  if (Array.isArray(data) || data instanceof Float64Array) return extentLoops[0](data);
  return extentOfKeys(data) ?? extentLoops[data instanceof Uint8Array ? 1 : 2](data);
}

const BYTES: Extent = { min: 0, max: 255 };

/** Bounds on some integers, which for bytes are had without looking. */
export const boundsOf = (keys: Keys): Extent => (keys instanceof Uint8Array ? BYTES : extentOf(keys));
