// A costly formula of one boolean array, computed for 0 and for 1 and then looked up.
import { Kind } from '../core/values.ts';
import type { Shortcut } from './types.ts';

export const lookUpBooleans: Shortcut = (loop, inputs) => {
  const arrays = inputs.filter(({ storage }) => storage !== undefined);
  if (arrays.length !== 1 || arrays[0].storage !== Kind.Bit) return undefined;
  const index = inputs.indexOf(arrays[0]);
  return (result = [], length, ...args) => {
    const bits = args[index] as Uint8Array;
    const table = loop(undefined, 2, ...args.map((arg, i) => (i === index ? [0, 1] : arg)));
    for (let i = 0; i < length; i++) result[i] = table[bits[i]];
    return result;
  };
};
