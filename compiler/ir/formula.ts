// A chain of scalar functions, which becomes one loop.
import type { Facts } from './facts.ts';

/** An argument of a step. A constant is a number or a character. */
export type Term =
  | { readonly kind: 'input'; readonly index: number }
  | { readonly kind: 'step'; readonly index: number }
  | { readonly kind: 'constant'; readonly value: number | string };

export interface Step {
  /** The runtime's name for the scalar function: `add`, `negate`, `logarithm`. */
  readonly name: string;
  /** `[x]` or `[w, x]`. */
  readonly args: readonly Term[];
  /** Where it is in the source, as `locate` takes it. */
  readonly at: string;
  /** The BQN name of its result, if it has one. */
  readonly label?: string;
}

export interface Input {
  readonly facts: Facts;
  /** The BQN name of the value, if it has one. */
  readonly label?: string;

  /** The formula stands for an Each that maps over this input. It gives Nothing where that would differ. */
  readonly mapped?: boolean;
}

/** `F´` of the last step, or with `ravel` `F´⥊` of it. */
export interface Closing {
  /** The runtime's name for the operand. */
  readonly name: string;
  readonly ravel: boolean;

  readonly at: string;
}

export interface Formula {
  readonly inputs: readonly Input[];
  /** In the order of evaluation. The last gives the result, and each of the others is used by a later one. */
  readonly steps: readonly Step[];
  readonly closing?: Closing;
}

/** A JavaScript expression on numbers, with what its variables stand for. A `step` term is an earlier operation. */
export interface Operation {
  readonly js: string;
  readonly args: Readonly<Record<string, Term>>;
  readonly label?: string;
}

export interface ReducedStep extends Step {
  /** What the step comes to on numbers. */
  readonly same?: Term;
  /** `same` holds only if the arguments turn out to be integers. */
  readonly guarded?: boolean;
}

export interface ReducedFormula extends Formula {
  /** These define the result for any arguments, and SIMD kernels are made from them. */
  readonly steps: readonly ReducedStep[];
  /** The same computation where all inputs are numbers or code points. Some operations may be unused. */
  readonly operations: readonly Operation[];
  readonly result: Term;
}
