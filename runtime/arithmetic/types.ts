// Scalar functions and chains of them, as the data that loops, kernels and pervasion all work from.
import type { Source } from '../core/errors.ts';
import type { Flat, Kind, NumberKind, Numbers, Shape, Typed, Value } from '../core/values.ts';
import type { Extent } from '../primitives/extent.ts';
import type { Form } from '../simd/assembler.ts';
import type { Machine } from '../simd/machine.ts';

/** Bounds on some numbers, none of which is NaN. With `int` they are all integers. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly int: boolean;
}

export type OnNumbers = (w: number, x: number) => number;

/** Bounds on the results of `f`. An undefined range stands for any numbers. */
export type RangeRule = (w: Range | undefined, x: Range | undefined, f: OnNumbers) => Range | undefined;

/** Whether numbers stand for themselves or for characters. */
export type Text = Kind.Text | 0;

/** What a function gives when it is computed on code points; undefined where it cannot be. */
export type CharacterRule = (w: Text, x: Text) => Text | undefined;

/** An argument of a loop: an atom, or the elements of an array. */
export type Block = Numbers | number;

/** Fills `result`, or else a new Array, with `length` results. */
export type Loop = (result: Numbers | undefined, length: number, ...args: Block[]) => Numbers;

/** A constant in a list of its own, or an index that counts the inputs and then the steps. */
export type Term = number | readonly [number | string];

/** A monadic step has no `w`. `same` is what it comes to on numbers or, with `guarded`, on integers. */
export type Step = readonly [op: Operator, at: string, x: Term, w?: Term, same?: Term, guarded?: true];

/** In each run of `period` elements, those from `from` up to `to`. */
export interface Stripes {
  readonly period: number;
  readonly from: number;
  readonly to: number;
}

/** An array's ravel from `offset` on. It has zeros beyond that array's ends, and anywhere but `within`. */
export interface Move {
  readonly offset: number;
  readonly within?: Stripes;
}

/** An array that is not made. Its `data` only shows its range. */
export interface View extends Flat {
  /** As `loadBlock`. */
  readonly load?: (target: Typed, data: Typed, start: number, length: number, repeat: number) => void;
  /** It is the union of these moves of `base`. */
  readonly moved?: { readonly base: Flat; readonly moves: readonly Move[] };
  /** Integer bounds on the numbers that it holds besides those of `data`; infinite if there are none such. */
  readonly edge?: Extent;
  /** The array itself. */
  readonly whole?: () => Value;
}

/** A value in a formula: a step, a constant, or an input as a plan assumes it to be. */
export interface Node {
  readonly range: Range | undefined;
  /** Of an input that is an array. */
  readonly storage?: number;
  readonly value?: number;
  readonly op?: Operator;
  readonly w?: Node;
  readonly x?: Node;
}

export interface Survey {
  classOf(x: View | number, sample: boolean, wary?: boolean): number;
  rangeOf(x: View | number, found: number): Range | undefined;
}

/** A loop that does the work of another sooner, if these inputs allow. */
export type Shortcut = (loop: Loop, inputs: readonly Node[]) => Loop | undefined;

/** What a plan is wanted for. */
export interface Job {
  readonly inputs: readonly Node[];
  readonly result: Node;
  /** Whether the ranges of arrays come from a sample, so that the kernel must check them. */
  readonly guessed: boolean;
  readonly text: Text;
  /** Whether the results go to a fold, which has no use for narrow storage. */
  readonly folded: boolean;
}

/** A fold or a scan that takes a formula's results in place of an array. */
export interface Closing {
  readonly op: Operator;
  /** It is a scan, and so takes the blocks from the first to the last. It is never given a short array. */
  readonly forward?: true;
  short?(data: number[]): number;
  /** Takes a plan's output, with what it returned for the previous block, if any. There are `size` results in all. */
  block(plan: Plan, length: number, previous: number | undefined, size: number): number;
}

/** A formula's result or its fold; undefined if it gives an invalid character. The arrays have typed storage. */
export type LongRunner = (
  formula: Formula,
  args: readonly (View | number)[],
  shape: Shape,
  text: Text,
  closing?: Closing,
) => Flat | number | undefined;

/** How a formula is run on blocks of inputs with particular storage and ranges. */
export interface Plan {
  /** Where each input's block goes. An atom takes the first place. */
  readonly inputs: readonly Typed[];
  readonly output: Typed;
  /** The start of `output` that the latest short block filled. Making such a view costs as much as copying kilobytes. */
  part?: Typed;
  /** The storage of `output`. */
  readonly kind: NumberKind;
  readonly range: Range | undefined;
  /** Computes `length` results. It gives a true value if the block broke an assumption of the plan. */
  readonly run: (length: number) => unknown;
  /** Present if `run` is a SIMD kernel, whose output is at `RESULTS` in the machine's memory. */
  readonly machine?: Machine;
}

/** A tree of plans, with a level for the kind of job and two for each input. */
export type Plans = Map<number | undefined, Plans | Plan | undefined>;

/** A chain of scalar functions. */
export interface Formula {
  readonly steps: readonly Step[];
  readonly loop: Loop;
  /** A copy of `loop` that is only given blocks, for a formula that the whole program shares. */
  readonly blockLoop?: Loop;
  readonly source?: Source;
  /** The result's type, by the set of inputs that are characters; null where the loop does not serve. */
  readonly types: (Text | null)[];
  readonly plans: Plans;
  /** How many elements of long arrays it has been given, less the cost of the kernels made for it. */
  work: number;
  /** A kernel has refused its inputs before. */
  wary: boolean;
}

/** A scalar function. A monadic one is called with a `w` of 0, which it ignores. */
export interface Definition {
  readonly glyph: string;
  readonly onNumbers: OnNumbers;
  readonly range?: RangeRule;
  readonly simd?: Form;
  /** What runs a formula that ends with this function on long arrays, in place of `runBlocks`. */
  readonly runLong?: LongRunner;
  readonly shortcut?: Shortcut;
  readonly characters?: CharacterRule;
  /** The result for atoms that are not computed on code points; undefined for an error. */
  readonly others?: (w: Value, x: Value, f: OnNumbers) => Value | undefined;
}

/** A scalar function together with the formula that applies it once. */
export interface Operator extends Definition, Formula {}
