// Where the primitives' SIMD kernels find their data in the scratch memory, in bytes.
import type { Kernel } from '../simd/machine.ts';

/** Up to 256 rows of 16 bytes. */
export const TABLE = 0;
export const MASK = 1 << 12;
export const INPUT = 1 << 16;
export const OUTPUT = (1 << 19) + (1 << 11);

/** The side of a square that is transposed at once, by the bytes of an element. No row is a power of two long, so that rows spread over the cache. */
export const tileSide = (width: number): number => (width === 1 ? 528 : width === 4 ? 268 : 202);

/** Assembled kernels, and their exports once loaded: null if the host refused them. */
export interface Module {
  readonly base64: string;
  kernels?: Record<string, Kernel> | null;
}
