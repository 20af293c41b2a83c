// One expression of the differential test.
import { isNested, type Argument } from './arguments.ts';

export interface Case {
  readonly source: string;
  /** The function and its arguments. `w` is empty if there is only one. */
  readonly f: string;
  readonly x: string;
  readonly w: string;
  /** Whether the specification fixes the result's fill. */
  readonly fixesFill: boolean;
  /** If the function is `F⁼`: `F`, and whether `x` is known to be one of its results. */
  readonly undo?: { readonly f: string; readonly solvable: boolean };
  /** If the function is `F⌾G`. */
  readonly under?: { readonly f: string; readonly g: string; readonly structural: boolean };
}

export const ARITHMETIC = '+-×÷⋆√⌊⌈|¬∧∨<>≠=≤≥';

export const sourceOf = (f: string, x: string, w = ''): string => `${w}(${f})${x}`;

export const apply = (f: string, { source: x }: Pick<Argument, 'source'>, w = '', fixesFill = false): Case => ({
  source: sourceOf(f, x, w),
  f,
  x,
  w,
  fixesFill,
});

export const applyUnder = (f: string, g: string, x: Argument, { w = '', structural = true } = {}): Case => ({
  ...apply(`${f}⌾(${g})`, x, w),
  under: { f, g, structural },
});

export const applyUndo = (f: string, source: string, w = '', solvable = false): Case => ({
  ...apply(`(${f})⁼`, { source }, w),
  undo: { f, solvable },
});

/** Whether the argument's fill follows from the specification, given that a list of numbers or characters has one. */
export const hasFill = (x: Argument): boolean => x.elements !== 'mixed' && !isNested(x.elements);

export const cellOf = (x: Argument, frame = 1): Argument => ({ ...x, shape: x.shape.slice(frame) });
