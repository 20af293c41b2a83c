// JavaScript loops for Fold, Insert and Scan of a scalar function on numbers.
import type { OnNumbers } from '../../arithmetic/types.ts';
import { copies, SHORT } from '../../core/storage.ts';
import type { Numbers } from '../../core/values.ts';

const COPIES = 10;

/**
 * Makes a function that says which copy of a loop to use. V8 inlines the scalar function into a copy that sees only
 * one, so each `key`, a combination of functions and storage that is used on long data gets its own, while they last. Copy 0 is shared.
 */
export function copyChooser(): (key: number, work: number) => number {
  const given = new Map<number, number>();
  return (key, work) => {
    if (work <= SHORT) return 0;
    const copy = given.get(key);
    if (copy !== undefined || given.size === COPIES - 1) return copy ?? 0;
    return given.set(key, given.size + 1).size;
  };
}

/** `data` is a series of blocks, each of `length` cells of `width` numbers. `seed` is a cell that comes first. */
type Loop = (f: OnNumbers, data: Numbers, result: Numbers, length: number, width: number, seed?: Numbers) => void;

/** Folds each block's cells from the right, into one cell of `result`. */
export const insertLoops = /* @__PURE__ */ copies<Loop>(10, (f, data, result, length, width, seed) => {
  const block = length * width;
  for (let start = 0, to = 0; to < result.length; start += block, to += width) {
    let at = seed ? start + block : start + block - width;
    if (width === 1) {
      let folded = seed ? seed[0] : data[at];
      while (at > start) folded = +f(data[--at], folded);
      result[to] = folded;
      continue;
    }
    for (let j = 0; j < width; j++) result[to + j] = seed ? seed[j] : data[at + j];
    while (at > start) {
      at -= width;
      for (let j = 0; j < width; j++) result[to + j] = f(data[at + j], result[to + j]);
    }
  }
});

/** Scans each block's cells from the left. */
export const scanLoops = /* @__PURE__ */ copies<Loop>(10, (f, data, result, length, width, seed) => {
  const block = length * width;
  for (let start = 0; start < data.length; start += block) {
    const end = start + block;
    if (width === 1) {
      let last = seed ? +f(seed[0], data[start]) : data[start];
      result[start] = last;
      for (let i = start + 1; i < end; i++) result[i] = last = +f(last, data[i]);
      continue;
    }
    for (let j = 0; j < width; j++) result[start + j] = seed ? f(seed[j], data[start + j]) : data[start + j];
    for (let i = start + width; i < end; i++) result[i] = f(result[i - width], data[i]);
  }
});
