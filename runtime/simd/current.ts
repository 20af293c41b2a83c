// Whether the running code may use SIMD. Modules compiled with and without it can share one runtime,
// so the boundary sets this on the way in. Nothing here refers to a kernel, so a module without SIMD bundles none.
import type { Job, Plan } from '../arithmetic/types.ts';
import type { Machine } from './machine.ts';

export interface Simd {
  open(): Machine | null;
  /** A kernel for a formula, if it can have one. */
  plan(job: Job): Plan | undefined;
}

export const current: { simd: Simd | undefined } = { simd: undefined };
