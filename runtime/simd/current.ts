// Whether the running code may use SIMD. Modules compiled with and without it can share one runtime,
// so the boundary sets this on the way in. Nothing here refers to a kernel, so a module without SIMD bundles none.
import type { Machine } from './machine.ts';

export interface Simd {
  open(): Machine | null;
}

export const current: { simd: Simd | undefined } = { simd: undefined };
