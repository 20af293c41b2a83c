// Where the primitives' SIMD kernels find their data in the scratch memory, in bytes.
import type { Kernel } from '../../simd/machine.ts';

/** Up to MASK, or up to INPUT for a kernel that has no mask. */
export const TABLE = 0;
export const MASK = 1 << 12;
export const INPUT = 1 << 16;
export const OUTPUT = (1 << 19) + (1 << 11);

/** The bytes that the input and the output may each take. */
export const CAPACITY = 7 << 16;

/** Assembled kernels, and their exports once loaded: null if the host refused them. */
export interface Module {
  readonly base64: string;
  kernels?: Record<string, Kernel> | null;
}
