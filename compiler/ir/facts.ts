// What is known of a value at compile time.

/** Bounds on some numbers, none of which is NaN. With `int` they are all integers, and so finite. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly int: boolean;
}

/** The types that a value may have, as a set of bits. */
export const enum Type {
  Number = 1,
  Char = 2,
  Array = 4,
  /** A function or a modifier. */
  Operation = 8,
  Namespace = 16,
  Any = 31,
  /** The missing left argument of a monadic call. */
  Nothing = 32,
}

export interface Facts {
  readonly types: number;
  /** If it is an array, the types that its elements may have. Where that is `Type.Number` alone, its fill is 0. */
  readonly elements: number;
  /** If it is an array, its rank. */
  readonly rank?: number;
  /** Bounds on the value if it is a number, and on those of its elements that are numbers if it is an array. */
  readonly range?: Range;
}

export const UNKNOWN: Facts = { types: Type.Any, elements: Type.Any };

/** Whether the value is a number or an array of numbers. */
export const isNumbers = (facts: Facts): boolean =>
  (facts.types & ~(Type.Number | Type.Array)) === 0 && (!(facts.types & Type.Array) || facts.elements === Type.Number);
