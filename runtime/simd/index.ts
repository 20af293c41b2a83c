// SIMD, as the boundary switches it on.
import type { Simd } from './current.ts';
import { planKernel } from './kernel.ts';
import { openMachine } from './machine.ts';

export const simd: Simd = { open: openMachine, plan: planKernel };
