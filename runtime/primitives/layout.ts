// Where the primitives' SIMD kernels find their data in the scratch memory, in bytes.
import type { Kernel } from '../simd/machine.ts';

/** Up to 256 rows of 16 bytes. */
export const TABLE = 0;
export const MASK = 1 << 12;
export const INPUT = 1 << 16;
export const OUTPUT = (1 << 19) + (1 << 11);

/** The side of a square of bytes that is transposed at once. It is no power of two, so that rows share no cache sets. */
export const TILE = 528;

/** Assembled kernels, and their exports once loaded: null if the host refused them. */
export interface Module {
  readonly base64: string;
  kernels?: Record<string, Kernel> | null;
}
