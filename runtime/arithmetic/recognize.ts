// Recognising the scalar functions among function values.
import type { Fn } from '../values/types.ts';
import type { OnNumbers } from './types.ts';

export const isArithmetic = (f: Fn, dyadic: boolean): boolean => (f.scalarValences ?? 0) > (dyadic ? 0 : 1);

/** A scalar dyad's version on two numbers. Each dyad tests for that case first. */
export const onNumbers = (f: Fn): OnNumbers | undefined => (isArithmetic(f, true) ? (f.dyad as OnNumbers) : undefined);
