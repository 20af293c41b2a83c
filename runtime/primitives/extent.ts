// The least and greatest of some integers, which decide whether a table can stand in for hashing or comparing.
import { copies } from '../core/storage.ts';
import type { Numbers } from '../core/values.ts';
import { integerLane } from './arguments.ts';
import { extentOfInts } from './vector.ts';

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
export const extentOf = (data: Numbers): Extent => (data instanceof Int32Array && extentOfInts(data)) || extentLoops[integerLane(data)](data);
