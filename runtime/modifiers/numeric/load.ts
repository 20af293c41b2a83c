// Loading a generated WebAssembly module on first use.
import { current } from '../../simd/current.ts';
import type { Kernel, Machine } from '../../simd/machine.ts';

export interface Loaded {
  readonly views: Machine['views'];
  readonly kernels: Readonly<Record<string, Kernel | undefined>>;
}

/** Makes a function that gives the module's kernels, or undefined when SIMD may not be used. */
export function loader(base64: string): () => Loaded | undefined {
  let loaded: Loaded | undefined;
  return () => {
    const machine = current.simd?.open();
    if (!machine) return undefined;
    return (loaded ??= {
      views: machine.views,
      kernels: machine.load(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))) ?? {},
    });
  };
}
