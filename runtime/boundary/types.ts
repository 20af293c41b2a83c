// The types of what crosses between JavaScript and BQN.
import type { BQNArray } from './array.ts';
import type { BQNChar } from './char.ts';

export type NumberArray =
  | Uint8Array
  | Uint8ClampedArray
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** What BQN accepts. An `object` must be a plain one, or a function, with such values in it. */
export type BQNInput = number | boolean | string | object;

/** What BQN gives back. */
export type BQNValue = number | string | BQNChar | BQNArray | BQNFunction | BQNNamespace;

/** A function, called in reading order; or a modifier, called with its operands. */
export interface BQNFunction {
  (x: BQNInput): BQNValue;
  (w: BQNInput, x: BQNInput): BQNValue;
}

export interface BQNNamespace {
  readonly [field: string]: BQNValue;
}
