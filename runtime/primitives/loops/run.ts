// Running the loops in this folder as WebAssembly. V8 checks a typed array's class, length and address again on every
// turn of a loop, which makes table look-ups about three times as slow as they are there, copies included.
//
// The build translates each function, so it is written once, in a subset of TypeScript:
// - Its parameters are `from` and `to`, then 32-bit integers and typed arrays, and its body is one loop of `i` from `from`
//   up to `to`. It may be called on a part of that range at a time.
// - If it returns a number, that is its third parameter for the next part.
// - An array named `result` is written before it is read, and in full: from `from` to `to` if it is only indexed by `i`.
// - Arithmetic is on integers and must give the same low 32 bits whether or not it wraps. Floats are moved and compared.
// - Both sides of `?:` are evaluated, so that it costs no branch. No index is ever out of range.
// Callers import the loops from index.generated.ts.
import type { Typed } from '../../core/values.ts';
import { current } from '../../simd/current.ts';
import type { Kernel } from '../../simd/machine.ts';
import { heapWith, type Heap } from '../workspace.ts';
import { Use, variantOf, type Twin } from './types.ts';

/** Over fewer elements than this, the copies cost more than WebAssembly saves. */
export const LEAST = 200;

const BLOCK = 1 << 13;

/** Copying a large table to read a few entries does not pay. */
const MAX_BYTES_PER_TURN = 32;

export const decodeBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (char) => char.charCodeAt(0));

function exportsOf(twin: Twin, heap: Heap): Record<number, Kernel> | undefined {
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

/** The bytes that copies of the arrays need above the heap's top; -1 if the copying would not pay. */
function spaceFor(
  uses: readonly number[],
  args: readonly (number | Typed)[],
  turns: number,
  heap: Heap | undefined,
): number {
  let space = 0;
  for (let k = 2; k < args.length; k++) {
    const array = args[k];
    if (typeof array === 'number' || array.buffer === heap?.buffer) continue;
    const whole = uses[k] & Use.Whole;
    if (whole && uses[k] & Use.In && array.byteLength > MAX_BYTES_PER_TURN * turns) return -1;
    space += 8 + (whole ? array.byteLength : Math.min(turns, BLOCK) * array.BYTES_PER_ELEMENT);
  }
  return space;
}

/** Runs a loop's twin on its arguments, or returns undefined having done nothing. */
export function runTwin(twin: Twin, args: readonly (number | Typed)[]): number | undefined {
  if (!current.simd) return undefined;
  const { uses } = twin;
  const from = args[0] as number;
  const to = args[1] as number;
  let heap = heapWith(0);
  const space = spaceFor(uses, args, to - from, heap);
  if (space < 0) return undefined;
  // In a new heap the temporaries are to be copied too.
  if (heap && heap.top + space > heap.size) heap = heapWith(space + heap.size);
  const exports = heap && exportsOf(twin, heap);
  if (!heap || !exports) return undefined;

  const passed = args.slice() as number[];
  /** Where each array that is not in the heap has its copy, as an index into the view of its type. */
  const places = new Array<number>(args.length);
  let variant = 0;
  for (let k = 2, top = heap.top; k < args.length; k++) {
    const array = args[k];
    if (typeof array === 'number') continue;
    const width = array.BYTES_PER_ELEMENT;
    variant = variantOf(variant, width);
    if (array.buffer === heap.buffer) {
      passed[k] = array.byteOffset;
      continue;
    }
    passed[k] = top;
    places[k] = top / width;
    top += ((uses[k] & Use.Whole ? array.length : Math.min(to - from, BLOCK)) * width + 7) & ~7;
  }

  let state = 0;
  for (let start = from; start < to; start += BLOCK) {
    const end = Math.min(start + BLOCK, to);
    for (let k = 2; k < args.length; k++) {
      if (places[k] === undefined) continue;
      const array = args[k] as Typed;
      const width = array.BYTES_PER_ELEMENT;
      const whole = uses[k] & Use.Whole;
      if (!whole) passed[k] = (places[k] - start) * width;
      if (!(uses[k] & Use.In) || (whole && start > from)) continue;
      heap.views[width >> 2].set(whole || end - start === array.length ? array : array.subarray(start, end), places[k]);
    }
    passed[0] = start;
    passed[1] = end;
    state = exports[variant](...passed);
    if (twin.carries) passed[2] = state;
    for (let k = 2; k < args.length; k++) {
      const whole = uses[k] & Use.Whole;
      if (places[k] === undefined || !(uses[k] & Use.Out) || (whole && end < to)) continue;
      const array = args[k] as Typed;
      const copy = heap.views[array.BYTES_PER_ELEMENT >> 2].subarray(
        places[k],
        places[k] + (whole ? array.length : end - start),
      );
      array.set(copy, whole ? 0 : start);
    }
  }
  return state;
}
