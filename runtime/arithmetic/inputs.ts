// The inputs of a formula on long arrays, copied into blocks.
import { sizeOf } from '../core/arrays.ts';
import { copies } from '../core/storage.ts';
import { type Flat, type Numbers, type Typed } from '../core/values.ts';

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

/** Copies `length` elements from `from` on, with `edge` for those that lie beyond the ends of `data`. */
export function loadShifted(target: Typed, data: Typed, from: number, length: number, edge: number): void {
  const before = Math.min(Math.max(-from, 0), length);
  const part = data.subarray(Math.max(from, 0), Math.max(from + length, 0));
  target.set(part, before);
  if (before) target.fill(edge, 0, before);
  if (before + part.length < length) target.fill(edge, before + part.length, length);
}
