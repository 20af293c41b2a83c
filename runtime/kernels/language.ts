// The language of kernels: the part of TypeScript that scripts/kernels/ translates exactly to WebAssembly.
//
// Each exported function of the other files here is a kernel, and `name.generated.ts` exports it as a function of
// typed BQN arrays. Without its `if (simd)` statements it is the JavaScript that defines it, and runs where WebAssembly
// does not. Such a statement does some of the work, or all of it, in vectors.
//
// - A parameter is an array, a `number` (a count or an index), a `Word`, a `Double`, or a `Fold`. There is a routine for
//   each choice of the type parameters and of the `Fold`, in which they are constants.
// - Sums and products of counts are counts: each is a size or a place in the arrays, give or take a few vectors, and no
//   routine is given an array of over a billion elements. Any other integer, such as an element, has a range that the
//   translator works out. A result that may wrap must be stored, be an index or be given to a bit operator.
// - No fraction is taken for an integer, and no result of `>>>` for a signed one.
// - What only the callers can make sure of is stated, by `as Count` or `as Fitting`.
// - Both sides of `?:` are evaluated. Functions that are not kernels are inlined, and conditions on constants decided.
// - Vectors may read 64 bytes past an array. A store has room for a multiple of 16 elements, or of 128 bits.

export type Bits = Int32Array;
export type Integers = Int8Array | Int16Array | Int32Array;
export type Elements = Integers | Float64Array;
export type Double = number;
/** Any signed integer of 32 bits. */
export type Word = number;
export type Count = number;
/** A number within the range of the array or the lane that it is put in. */
export type Fitting = number;

export interface Vector {
  readonly lanes: unique symbol;
}

export declare const simd: boolean;

/** Bytes that a kernel may use as it likes. */
export declare const scratch: Int8Array;

/** Leaves out the routine unless a constant condition holds. Callers must not ask for it. */
export declare function provided(condition: boolean): void;

/** The `Lane` of an array's elements, as a constant. */
export declare function lane(x: Elements): number;

/** For a `for … of` that is unrolled. */
export declare function upTo(count: number): number[];

/** An instruction that gives a vector, or an integer. Its opcode is a constant. */
export declare function vector(opcode: number, ...args: (Vector | number)[]): Vector;
export declare function scalar(opcode: number, value: Vector): number;

/** The first lane of a vector of this `Lane`. */
export declare function firstLane(of: number, value: Vector): Double;

/** A constant, by its bytes. */
export declare function pattern(byte: (index: number) => number): Vector;
export declare function shuffle(a: Vector, b: Vector, byte: (index: number) => number): Vector;

export declare function load(x: Elements, index: number): Vector;
export declare function store(x: Elements, index: number, value: Vector): void;

/** Loads `2⋆size` bytes into every lane of that size, or stores the lane of that size at `part`. */
export declare function loadPart(x: Elements, index: number, size: number): Vector;
export declare function storePart(x: Elements, index: number, value: Vector, size: number, part: number): void;
