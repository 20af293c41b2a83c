// The preconditions that make rewrites exact.
import { hasNoZero, isBoolean, within } from '../../../runtime/arithmetic/ranges.ts';
import type { Range } from '../../ir/facts.ts';
import type { Term } from '../../ir/formula.ts';
import type { Condition } from './types.ts';

const isFinite = (range: Range | undefined): boolean =>
  range !== undefined && (range.int || Math.max(-range.min, range.max) < Infinity);

const integers = (text: string, min: number, max: number): Condition => ({
  text,
  holds: (range) => within(range, min, max),
  guardable: true,
});

export const NUMBER: Condition = { text: 'a number', holds: () => true, guardable: true };
export const NOT_NAN: Condition = { text: 'not NaN', holds: (range) => range !== undefined, guardable: true };
export const FINITE: Condition = { text: 'finite', holds: isFinite, guardable: true };
export const NOT_ZERO: Condition = { text: 'neither 0 nor NaN', holds: hasNoZero, guardable: false };
export const FINITE_NOT_ZERO: Condition = {
  text: 'finite and not 0',
  holds: (range) => isFinite(range) && hasNoZero(range),
  guardable: false,
};
export const BOOLEAN: Condition = { text: 'boolean', holds: isBoolean, guardable: true };
export const INTEGER = integers('an integer below 2⋆53', Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
export const INTEGER_50 = integers('an integer below 2⋆50', -(2 ** 50), 2 ** 50);
export const INTEGER_32 = integers('a 32-bit integer', -(2 ** 31), 2 ** 31 - 1);

export const constant = (value: number): Term => ({ kind: 'constant', value });
