// The typed arrays that nests read and work in.
import { Tuning } from '../../values/tuning.ts';
import type { NumberArray } from '../types.ts';

export type Constructor = new (length: number) => NumberArray;

/** The tag, unlike the class, is the same in every realm. */
export const isTypedArray = (value: unknown, name: string): value is NumberArray =>
  ArrayBuffer.isView(value) && (value as NumberArray)[Symbol.toStringTag] === name;

/**
 * What gives an array of at least some length, with anything in it. Each call gives the same one again, unless that is
 * `inUse`. A long one is kept only until the engine next collects garbage.
 */
export function scratch(Type: Constructor): (length: number, inUse?: NumberArray) => NumberArray {
  const short = [new Type(0), new Type(0)];
  const long: (WeakRef<NumberArray> | undefined)[] = [];
  return (length, inUse) => {
    if (length <= Tuning.Scratch) {
      const side = +(short[0] === inUse);
      return short[side].length < length ? (short[side] = new Type(Math.min(2 * length, Tuning.Scratch))) : short[side];
    }
    const side = +(inUse !== undefined && long[0]?.deref() === inUse);
    let array = long[side]?.deref();
    if (!array || array.length < length)
      long[side] = new WeakRef((array = new Type(Math.max(length, 2 * (array?.length ?? 0)))));
    return array;
  };
}

export type Views = (array: NumberArray, from: number, to: number, slot: number) => NumberArray;

/** What gives `subarray`s, and makes no new one if the last in that slot for that array is the same. */
export function views(): Views {
  const made = new WeakMap<NumberArray, NumberArray[]>();
  return (array, from, to, slot) => {
    let slots = made.get(array);
    if (!slots) made.set(array, (slots = []));
    const last = slots[slot];
    const same = last?.length === to - from && last.byteOffset === array.byteOffset + from * array.BYTES_PER_ELEMENT;
    return same ? last : (slots[slot] = array.subarray(from, to));
  };
}

/** At least `length` elements of `x`, which is repeated if it is shorter. */
export function cycled(x: NumberArray, length: number): NumberArray {
  if (length <= x.length) return x;
  const repeated = new Float64Array(length);
  for (let i = 0; i < length; i++) repeated[i] = x[i % x.length];
  return repeated;
}
