// Natural numbers below 1e15 in decimal.
import { MAGIC } from '../wasm/builder.ts';
import type { Count, Double, Fitting } from './language.ts';

/** How many digits each has. It stops and gives 0 at a fraction. */
export function countDigits(x: Float64Array, count: number, result: Int32Array): number {
  for (let i = 0; i < count; i++) {
    if (x[i] + MAGIC - MAGIC !== x[i]) return 0;
    let length = 1;
    for (let power: Double = 10; power <= x[i]; power *= 10) length++;
    result[i] = length;
  }
  return 1;
}

/** Writes the digits of each from `starts[i]` up to `starts[i + 1]`. */
export function writeDigits(result: Int8Array, starts: Int32Array, count: number, x: Float64Array): void {
  for (let i = 0; i < count; i++) {
    let rest: Double = x[i];
    for (let at = ((starts[i + 1] - 1) | 0) as Count; at >= starts[i]; at--) {
      // The quotient lies within 0.45 of its floor, and adding MAGIC rounds.
      const tens: Double = (rest - 4.5) * 0.1 + MAGIC - MAGIC;
      result[at] = (rest - 10 * tens + 48) as Fitting;
      rest = tens;
    }
  }
}
