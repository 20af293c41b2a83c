// The inputs of a formula on long arrays: finding their ranges, and copying them into blocks.
import { sizeOf } from '../core/arrays.ts';
import { copies } from '../core/storage.ts';
import { Kind, type Flat, type Numbers, type Typed } from '../core/values.ts';
import { bounded, exactly, isPowerOfTwo } from './ranges.ts';
import type { Node, View } from './types.ts';

/** Copies elements to `target`, taking each `repeat` times and starting over at the end. */
const gather = /* @__PURE__ */ copies(
  2,
  (target: Numbers, data: Numbers, start: number, length: number, repeat: number): Numbers => {
    let from = Math.floor(start / repeat) % data.length;
    let left = repeat - (start % repeat);
    for (let i = 0; i < length; i++) {
      target[i] = data[from];
      if (--left) continue;
      left = repeat;
      if (++from === data.length) from = 0;
    }
    return target;
  },
);

/** The elements of `x` that go with those of a short result, in plain storage. */
export const shortBlock = (x: Flat, size: number): Numbers =>
  gather[0](new Array<number>(size), x.data, 0, size, size / sizeOf(x.shape));

/** Copies the elements of `data` that go with `length` results from `start` on, where each goes with `repeat`. */
export function loadBlock(target: Typed, data: Typed, start: number, length: number, repeat: number): void {
  const period = Math.min(length, data.length * repeat);
  if (repeat === 1) {
    const offset = start % data.length;
    const head = offset || period < data.length ? data.subarray(offset, offset + period) : data;
    target.set(head);
    if (head.length < period) target.set(data.subarray(0, period - head.length), head.length);
  } else if (repeat < 32) gather[1](target, data, start, period, repeat);
  else {
    for (let i = 0, end; i < period; i = end) {
      const index = Math.floor((start + i) / repeat);
      target.fill(data[index % data.length], i, (end = Math.min(period, (index + 1) * repeat - start)));
    }
  }
  for (let done = period; done < length; done *= 2) target.copyWithin(done, 0, Math.min(done, length - done));
}

/** The class of numbers that are not all integers, or are too large. */
const ANY = 64;

const bitsOf = (x: number): number => (x < 2 ** 32 ? 32 - Math.clz32(x) : x < 2 ** 53 ? 32 + bitsOf(x / 2 ** 32) : ANY);

/**
 * The bits that every `stride`th number and `min` need; if some are negative, the negated count with a sign bit.
 * Half a bit more says that all are positive.
 */
const measure = /* @__PURE__ */ copies(3, (data: Numbers, stride: number, min = data[0]): number => {
  let max = min;
  for (let i = data.length - 1; i >= 0; i -= stride) {
    const item = data[i];
    if (Math.floor(item) !== item) return ANY;
    if (item < min) min = item;
    if (item > max) max = item;
  }
  return min < 0 ? ~bitsOf(Math.max(max, -1 - min)) : bitsOf(max) + (min ? 0.5 : 0);
});

/** Whether a kernel gains from knowing an atom's very value. There are few such, so they need few kernels. */
const isSpecial = (x: number): boolean => x === 0 || x === 3 || isPowerOfTwo(x);

/** The class of an input's range, as `measure` gives it. Inputs of one sort and class share a plan. */
export function classOf(x: View | number, sample: boolean): number {
  if (typeof x === 'number') return isSpecial(x) ? x : Number.isInteger(x) ? Math.sign(x) * bitsOf(Math.abs(x)) : ANY;
  const storage = x.kind & 3;
  if (!storage) return 1;
  const { length } = x.data;
  // Round fractions would often fall in step with the rows of a table.
  const found = measure[storage - 1](x.data, sample ? (length * (length < 1e4 ? 0.223 : 0.0618)) | 1 : 1, x.edge);
  if (!sample) return found;
  const bits = Math.floor(found);
  // A sample tends to miss the extremes. Bytes lose their narrow lanes with the eighth bit, so it gets no such slack.
  if (storage === Kind.Byte) return bits < 5 ? bits + 1 : Math.max(bits, 7);
  const slack = bits < 0 ? bits - 1 : bits + 1;
  return storage === Kind.Int && Math.abs(slack) > 31 ? -32 : slack;
}

/** Tells apart the inputs whose classes mean different things. */
export const sortOf = (x: Flat | number): number => (typeof x === 'number' ? 4 + +isSpecial(x) : x.kind & 3);

export function inputOf(x: Flat | number, bits: number): Node {
  // Past 53 bits there is no range.
  const size = Math.abs(bits) < 53 ? 2 ** Math.abs(Math.floor(bits)) : NaN;
  if (typeof x === 'object') {
    return {
      storage: x.kind & 3,
      range: bits < 0 ? bounded(-size / 2, size / 2 - 1, true) : bounded((bits % 1) * 2, size - 1, true),
    };
  }
  if (isSpecial(x)) return { range: exactly(x) };
  return { range: x > 0 ? bounded(size / 2, size - 1, true) : bounded(1 - size, -size / 2, true) };
}
