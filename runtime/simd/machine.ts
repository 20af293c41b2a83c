// The scratch memory that all WebAssembly kernels work in, and loading a kernel into it.
import type { Typed } from '../core/values.ts';

/** The scratch memory's size in bytes. Nothing in it outlives the call of a primitive. */
export const SCRATCH = 1 << 20;

/** The address of the table for powers and logarithms, which lies beyond it and stays. */
export const POWER_TABLE = SCRATCH;

/**
 * The address of a formula's results. A large array's data start 16 bytes into a page, and some AMD processors copy 15
 * times as slowly to an address that is less than 32 bytes further into its page than the source is. So this is not 0.
 */
export const RESULTS = 64;

export type Kernel = (...args: number[]) => number;

export interface Machine {
  /** The scratch memory, indexed by storage (`kind & 3`). */
  readonly views: readonly Typed[];
  /** The exports of a module that imports its memory as "e" "m"; undefined where the host refuses to compile it. */
  load(binary: Uint8Array<ArrayBuffer>): Record<string, Kernel> | undefined;
}

let machine: Machine | null | undefined;

/** The machine, made on first use; null where WebAssembly is missing or forbidden. */
export function openMachine(): Machine | null {
  if (machine !== undefined) return machine;
  try {
    const m = new WebAssembly.Memory({ initial: (SCRATCH >> 16) + 1 });
    const bytes = new Uint8Array(m.buffer);
    machine = {
      views: [bytes, bytes, new Int32Array(m.buffer), new Float64Array(m.buffer)],
      load(binary) {
        try {
          return new WebAssembly.Instance(new WebAssembly.Module(binary), { e: { m } }).exports as Record<
            string,
            Kernel
          >;
        } catch {
          return undefined;
        }
      },
    };
  } catch {
    machine = null;
  }
  return machine;
}
