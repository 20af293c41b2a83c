// Scalar functions and chains of them, as the data that loops, kernels and pervasion all work from.
import type { Fold } from '../kernels/words.ts';
import type { Source } from '../values/errors.ts';
import type { Arr, Char, Flat, Text, Tile, Typed, TypedKind, Value } from '../values/types.ts';
import type { Code, Lane } from '../wasm/builder.ts';
import type { Run } from '../wasm/loader.ts';
import type { Group, Node } from './vectors.ts';

/** Bounds on some numbers, none of which is NaN. With `int` they are all integers. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly int: boolean;
}

export type OnNumbers = (w: number, x: number) => number;

/** Bounds on the results of `f`. An undefined range stands for any numbers. */
export type RangeRule = (w: Range | undefined, x: Range | undefined, f: OnNumbers) => Range | undefined;

/** What a function gives when it is computed on code points; undefined where it cannot be. */
export type CharacterRule = (w: Text, x: Text) => Text | undefined;

/** An argument of a loop: an atom, or elements in an Array of doubles. */
export type Operand = number[] | number;

/** Writes `length` results. */
export type Loop = (result: number[], length: number, ...args: Operand[]) => void;

/** The tile of a Table. What only that needs comes with it, so that other modules have no such code. */
export interface Tiling extends Tile {
  /** The array that it stands for. */
  expand(this: Tile): Arr;
  /** The result of a formula that is one logical function of `w` and the tile, if both are bits. */
  choose?(this: Tile, formula: Formula, w: Input): Typed | undefined;
}

/** What a formula may be given. */
export type Input = Value | Tile;

/** An input with only numbers or only characters. */
export type FlatInput = number | Char | Flat | (Tile & { readonly data: Flat });

/** A constant in a list of its own, or an index that counts the inputs and then the steps. */
export type Term = number | readonly [number | string];

/** A monadic step has no `w`. `same` is what it comes to on numbers or, with `guarded`, on integers. */
export type Step = readonly [op: Operator, at: string, x: Term, w?: Term, same?: Term, guarded?: true];

/** A value in a kernel. A boolean may have a `mask` too, whose lanes are all ones or all zeros. */
export interface Vector {
  readonly code: Code;
  readonly mask?: Code;
  readonly range: Range | undefined;
}

/** What a form may ask of the kernel that it is written into. */
export interface Assembly {
  /** Computes a value now, into a variable. */
  let(value: Code): Code;
  /** Leaves the whole formula to JavaScript unless every lane of the mask is set. */
  require(mask: Code): void;
  /** The address at which the kernel will find the table of powers. */
  powerTable(table: Float64Array): number;
}

/** A scalar function in lanes that hold its arguments, or undefined if it cannot be had exactly in them. */
export type Form = (w: Vector, x: Vector, lane: Lane, assembly: Assembly) => Code | { mask: Code } | undefined;

/** Bits that are set in each lane where a form has wrapped around; undefined if that cannot be told in these lanes. */
export type Overflow = (w: Code, x: Code, result: Code, lane: Lane) => Code | undefined;

/** A formula's kernel for inputs of particular classes. */
export interface Plan {
  /** Computes `count` results at an address. It gives 0, or else the `Lane` that integers turn out to need. */
  readonly run: Run;
  readonly kind: TypedKind;
  /** The results came from doubles, so that nothing is known of their size. */
  readonly loose: boolean;
  /** By outcome, the kernel to try next. */
  readonly wider: (Plan | null | undefined)[];
}

/** A chain of scalar functions. */
export interface Formula {
  readonly steps: readonly Step[];
  readonly loop: Loop;
  readonly source: Source | undefined;
  /** The result's type, by the set of inputs that are characters; null where the loop does not serve. */
  readonly types: (Text | null)[];
  /** Whether a kernel gains from knowing the very value of some atoms. */
  readonly exacting: boolean;
  /** By the classes of the inputs; null where there can be no kernel. */
  readonly plans: Map<number, Plan | null>;
  /** The entry of `plans` that was last used. */
  key: number;
  plan: Plan | undefined;
  /** How many elements it has been given with no kernel, less the cost of those made for it. */
  work: number;
}

/** A scalar function. A monadic one is called with a `w` of 0, which it ignores. */
export interface Definition {
  readonly glyph: string;
  readonly onNumbers: OnNumbers;
  readonly range?: RangeRule;
  readonly simd?: Form;
  readonly overflow?: Overflow;
  /** When its results are likely to be integers: for any arguments, or if the left one or both are. */
  readonly whole?: 'always' | 'left' | 'both';
  /** Its form is quicker for some values of an atom. */
  readonly particular?: true;
  /** What its SIMD form needs the left argument to be taken for, and checked. */
  readonly assumes?: (group: Group, w: Node) => Node;
  readonly characters?: CharacterRule;
  /** The result for atoms that are not computed on code points; undefined for an error. */
  readonly others?: (w: Value, x: Value, f: OnNumbers) => Value | undefined;
}

/** A scalar function together with the formula that applies it once. */
export interface Operator extends Definition, Formula {}

/** The fold of a scalar function. */
export interface Reduction {
  readonly op: Operator;
  readonly identity: number;
  /** Folds the first `length` numbers onto `result`, from the right. */
  readonly loop: (data: number[], length: number, result: number) => number;
  /** The kernels' name for the function, if they have it. */
  readonly fold: Fold | undefined;
  /** As `loop`, for typed storage. */
  readonly onTyped: (x: Typed, count: number, result: number) => number;
}
