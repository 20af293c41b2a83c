// Running the loops in this folder as WebAssembly. V8 checks a typed array's class, length and address again on every
// turn of a loop, which makes table look-ups about three times as slow as they are there, copies included.
//
// The build translates each function, so it is written once, in a subset of TypeScript:
// - Its parameters are `from` and `to`, then up to seven 32-bit integers and typed arrays. Its body is one loop of `i`
//   from `from` up to `to`, and it may be called on a part of that range at a time.
// - If it returns a number, that is its third parameter for the next part.
// - An array named `result` is written before it is read, and in full: from `from` to `to` if it is only indexed by `i`.
// - Arithmetic is on integers and must give the same low 32 bits whether or not it wraps. Floats are moved and compared.
// - Both sides of `?:` are evaluated, so that it costs no branch. No index is ever out of range.
// Callers import the loops from index.generated.ts.
import type { Typed } from '../../core/values.ts';
import { current } from '../../simd/current.ts';
import { RESULTS, type Kernel } from '../../simd/machine.ts';
import { heapWith, type Heap } from '../workspace.ts';
import { Use, variantOf, type Twin } from './types.ts';

/** Over fewer elements than this, the copies cost more than WebAssembly saves. */
export const LEAST = 256;

const BLOCK = 1 << 13;

/** Copying a large table to read a few entries does not pay. */
const MAX_BYTES_PER_TURN = 32;

export const decodeBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (char) => char.charCodeAt(0));

const widthOf = (array: Typed): number => (array instanceof Int32Array ? 4 : array instanceof Uint8Array ? 1 : 8);

function kernelsOf(twin: Twin, heap: Heap): Record<number, Kernel> | undefined {
  let exports = heap.instances.get(twin);
  if (exports || twin.module === null || !heap.memory) return exports;
  try {
    twin.module ??= new WebAssembly.Module(decodeBase64(twin.base64));
    exports = new WebAssembly.Instance(twin.module, { e: { m: heap.memory } }).exports as Record<number, Kernel>;
    heap.instances.set(twin, exports);
  } catch {
    twin.module = null;
  }
  return exports;
}

/** For each argument, the address of its copy in the heap, or 0 if it needs none. Nothing here is re-entered. */
const copiesAt = /* @__PURE__ */ new Int32Array(10);
const passed = /* @__PURE__ */ new Int32Array(10);

const NOT_WORTHWHILE = -1;

/** Sets `copiesAt` and `passed`, and returns the end of the space that the copies take. */
function layOut(uses: readonly number[], args: readonly (number | Typed)[], turns: number, heap: Heap): number {
  // Not at the start of a page: see `RESULTS`.
  let top = heap.top + RESULTS;
  for (let k = 2; k < args.length; k++) {
    const array = args[k];
    copiesAt[k] = 0;
    if (typeof array === 'number') passed[k] = array;
    else if (array.buffer === heap.buffer) passed[k] = array.byteOffset;
    else {
      const whole = uses[k] & Use.Whole;
      const bytes = (whole ? array.length : Math.min(turns, BLOCK)) * widthOf(array);
      if (whole && uses[k] & Use.In && bytes > MAX_BYTES_PER_TURN * turns) return NOT_WORTHWHILE;
      passed[k] = copiesAt[k] = top;
      top += Math.ceil(bytes / 8) * 8;
    }
  }
  return top;
}

/** Runs a loop's twin on its arguments, or returns undefined having done nothing. */
export function runTwin(twin: Twin, args: readonly (number | Typed)[]): number | undefined {
  const { uses } = twin;
  const from = args[0] as number;
  const to = args[1] as number;
  let heap = current.simd && heapWith(0);
  let top = 0;
  while (heap && (top = layOut(uses, args, to - from, heap)) > heap.size) heap = heapWith(top - heap.top);
  const kernels = heap && top !== NOT_WORTHWHILE ? kernelsOf(twin, heap) : undefined;
  if (!heap || !kernels) return undefined;
  let variant = 0;
  for (let k = 2; k < args.length; k++) if (uses[k]) variant = variantOf(variant, widthOf(args[k] as Typed));

  let state = 0;
  for (let start = from; start < to; start += BLOCK) {
    const end = Math.min(start + BLOCK, to);
    for (let k = 2; k < args.length; k++) {
      if (!copiesAt[k]) continue;
      const array = args[k] as Typed;
      const width = widthOf(array);
      const whole = uses[k] & Use.Whole;
      if (!whole) passed[k] = copiesAt[k] - start * width;
      if (!(uses[k] & Use.In) || (whole && start > from)) continue;
      heap.views[width >> 2].set(
        whole || end - start === array.length ? array : array.subarray(start, end),
        copiesAt[k] / width,
      );
    }
    state = kernels[variant](start, end, passed[2], passed[3], passed[4], passed[5], passed[6], passed[7], passed[8]);
    if (twin.carries) passed[2] = state;
    for (let k = 2; k < args.length; k++) {
      const whole = uses[k] & Use.Whole;
      if (!copiesAt[k] || !(uses[k] & Use.Out) || (whole && end < to)) continue;
      const array = args[k] as Typed;
      const width = widthOf(array);
      const first = copiesAt[k] / width;
      array.set(
        heap.views[width >> 2].subarray(first, first + (whole ? array.length : end - start)),
        whole ? 0 : start,
      );
    }
  }
  return state;
}
