// How BQN values are held. Types are told apart by `typeof` and `kind`, never by class,
// so that a value made by one copy of the runtime works in another.

/** A character is a JavaScript string of exactly one code point. */
export type Char = string;

export type Value = number | Char | Arr | Fn | Namespace;

/**
 * What an array holds and where. The low three bits name the storage, and `Text` marks code points.
 * A kind is an upper bound: `Float` may hold only integers, `Boxed` only numbers, and any kind may have any length.
 */
export const enum Kind {
  /** Uint8Array of 0 and 1. */
  Bit = 0,
  /** Uint8Array. */
  Byte = 1,
  /** Int32Array. */
  Int = 2,
  /** Float64Array. It may hold -0, as may `Plain` and atoms, which must behave as 0. */
  Float = 3,
  /** Array of numbers: preferred for short arrays, being much cheaper to create than a typed one. */
  Plain = 4,
  StorageMask = 7,
  Text = 8,
  ByteText = Byte | Text,
  IntText = Int | Text,
  PlainText = Plain | Text,
  /** Array of any values. */
  Boxed = Plain | 16,
  Namespace = 32,
}

export type NumberKind = Kind.Bit | Kind.Byte | Kind.Int | Kind.Float | Kind.Plain;
export type FlatKind = NumberKind | Kind.ByteText | Kind.IntText | Kind.PlainText;
export type ArrayKind = FlatKind | Kind.Boxed;

export type Typed = Uint8Array | Int32Array | Float64Array;
export type Numbers = Typed | number[];
export type Data = Numbers | Value[];
export type Shape = readonly number[];

/** Numbers, whose fill is 0, or code points, whose fill is a space. */
export interface Flat {
  readonly kind: FlatKind;
  readonly shape: Shape;
  readonly data: Numbers;
  readonly fill: undefined;
}

export interface Boxed {
  readonly kind: Kind.Boxed;
  readonly shape: Shape;
  readonly data: Value[];
  /** A value that gives the fill once its numbers are 0 and its characters spaces: read it with `fillOf`. */
  readonly fill: Value | undefined;
}

/** `data` has exactly the shape's product of elements, in row-major order. Arrays may share `data` and `shape`. */
export type Arr = Flat | Boxed;

export type Monad = (x: Value) => Value;
export type Dyad = (w: Value, x: Value) => Value;

/** A function, called with `w` undefined when monadic; or a modifier, which fails if it is called. */
export interface Fn {
  (x: Value, w?: Value): Value;
  /** A primitive's glyph. Primitives are equal when their glyphs are, whether or not they are one object. */
  glyph?: string;
  /** A primitive function's two valences. */
  monad?: Monad;
  dyad?: Dyad;
  /** A derived function: `[f, modifier]` or `[f, modifier, g]`. */
  parts?: readonly Value[];
  /** A train: `[g, h]` or `[f, g, h]`. */
  train?: readonly Value[];
  /** A block's text, with its braces. */
  source?: string;
  /** How a system function or modifier is displayed. */
  system?: string;
  /** `F⁼` and `F˜⁼`, from a block's headers or given by a system function. */
  undo?: Fn;
  swapUndo?: Fn;
  /** A modifier's number of operands, and what applies it to them. */
  operands?: 1 | 2;
  modify?: (f: Value, g?: Value) => Value;
}

export interface Namespace {
  readonly kind: Kind.Namespace;
  /** Keyed by normalised name. A field that can change is a getter, which may be inherited. Read with `findField`. */
  readonly fields: Readonly<Record<string, Value>>;
  /** The fields as they are spelled where exported. */
  readonly names: readonly string[];
}

export const isArray = (x: Value | undefined): x is Arr => typeof x === 'object' && x.kind !== Kind.Namespace;

export const isNamespace = (x: Value | undefined): x is Namespace => typeof x === 'object' && x.kind === Kind.Namespace;

/** Whether the storage promises numbers. A `Boxed` array may hold only numbers too: see `squeeze`. */
export const isNumeric = (x: Arr): x is Flat & { kind: NumberKind } => x.kind <= Kind.Plain;

export const isText = (x: Arr): x is Flat & { kind: Exclude<FlatKind, NumberKind> } => (x.kind & Kind.Text) !== 0;

export const toChar = (codePoint: number): Char => String.fromCodePoint(codePoint);

export const codePointOf = (char: Char): number => char.codePointAt(0) as number;

export const MAX_CODE_POINT = 0x10ffff;
