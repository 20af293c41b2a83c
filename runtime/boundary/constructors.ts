// Making the BQN values that JavaScript has no literal for.
import { reshaped } from '../arrays/make.ts';
import { asLength, sizeOf } from '../arrays/shapes.ts';
import { codePointOf, MAX_CODE_POINT, type Arr } from '../values/types.ts';
import { BQNArray } from './array.ts';
import { BQNChar } from './char.ts';
import { fromJS } from './from-js.ts';
import type { BQNInput, NumberArray } from './types.ts';

const isNatural = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;

/** An array of this shape, or else a list, with a copy of `data` as its elements in row-major order. */
export function array(data: readonly number[] | NumberArray, shape?: ArrayLike<number>): BQNArray<number>;
export function array(data: readonly BQNInput[] | NumberArray | string, shape?: ArrayLike<number>): BQNArray;
export function array(data: unknown, shape?: ArrayLike<number>): BQNArray<number> | BQNArray {
  if (typeof data !== 'string' && !Array.isArray(data) && !ArrayBuffer.isView(data)) {
    throw new TypeError('array: the data must be an Array, a typed array or a string');
  }
  const linkage = { simd: false };
  const ravel = fromJS(data, 'array: the data') as Arr;
  if (shape === undefined) return new BQNArray(ravel, linkage);
  const lengths = Array.isArray(shape) || ArrayBuffer.isView(shape) ? Array.from(shape) : undefined;
  if (!lengths?.every(isNatural)) throw new TypeError('array: the shape must be an Array of natural numbers');
  const size = sizeOf(lengths);
  if (size !== ravel.size) {
    throw new TypeError(`array: the shape [${lengths.join(', ')}] needs ${size} elements, not ${ravel.size}`);
  }
  return new BQNArray(reshaped(ravel, lengths.map(asLength)), linkage);
}

/** The character with this code point, or the only one in this string. */
export function char(value: string | number): BQNChar {
  if (typeof value === 'string' && /^.$/su.test(value)) return new BQNChar(codePointOf(value));
  if (typeof value === 'number' && isNatural(value) && value <= MAX_CODE_POINT) return new BQNChar(value + 0);
  throw new TypeError(`char: needs a string of one code point, or an integer from 0 to ${MAX_CODE_POINT}`);
}
