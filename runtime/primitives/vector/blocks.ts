// What the primitives' SIMD loops share. Each copies blocks through the scratch memory to a kernel. Where the array is
// too short or SIMD is not to be had, it returns false or undefined having written nothing: its caller has the plain loop.
import type { Typed } from '../../core/values.ts';
import { current } from '../../simd/current.ts';
import type { Kernel } from '../../simd/machine.ts';
import { decodeBase64 } from '../loops/run.ts';
import type { Module } from './layout.ts';

/** Below this many elements the copies cost more than a kernel saves. */
const LEAST = 400;
export const BLOCK_BYTES = 1 << 14;

interface Opened {
  readonly kernels: Record<string, Kernel>;
  readonly views: readonly Typed[];
}

export function open(module: Module, length: number): Opened | undefined {
  const machine = length >= LEAST && current.simd?.open();
  if (!machine) return undefined;
  if (module.kernels === undefined) {
    module.kernels = machine.load(decodeBase64(module.base64)) ?? null;
  }
  return module.kernels ? { kernels: module.kernels, views: machine.views } : undefined;
}

export const viewFor = (views: readonly Typed[], data: Typed): Typed =>
  views[data.BYTES_PER_ELEMENT === 1 ? 1 : data.BYTES_PER_ELEMENT === 4 ? 2 : 3];

/** Copies up to `count` elements from `from` into the scratch memory at the byte `address`, and returns how many. */
export function copyIn(view: Typed, address: number, data: Typed, from: number, count: number): number {
  const block = count >= data.length && !from ? data : data.subarray(from, from + count);
  view.set(block, address / view.BYTES_PER_ELEMENT);
  return block.length;
}

export function copyOut(view: Typed, address: number, result: Typed, to: number, count: number): void {
  const start = address / view.BYTES_PER_ELEMENT;
  result.set(view.subarray(start, start + count), to);
}
