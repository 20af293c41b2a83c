// How BQN values are held. Types are told apart by `typeof` and `kind`, never by class,
// so that a value made by one copy of the runtime works in another.
import type { CellForms } from './cells.ts';
import type { History, Store } from './stores.ts';

/** A character is a JavaScript string of exactly one code point. */
export type Char = string;

export type Value = number | Char | Arr | Fn | Namespace;

/**
 * What an array holds and where. The low three bits name the storage, and `Text` marks code points.
 * A kind is an upper bound: `F64` may hold only integers, and `Boxed` only numbers.
 */
export const enum Kind {
  /** 0 and 1, from the lowest bit of each 32-bit word up. The bits after the last element are junk. */
  Bit,
  I8,
  I16,
  I32,
  /** It may hold -0, as may `Plain` and atoms, which must behave as 0. */
  F64,
  /** A JavaScript Array of doubles, from `newNumbers`. It is never longer than `Tuning.Short`. */
  Plain,
  Storage = 7,
  Text = 8,
  I8Text = I8 | Text,
  I16Text = I16 | Text,
  I32Text = I32 | Text,
  PlainText = Plain | Text,
  Boxed = 22,
  Lists = 23,
  Namespace = 32,
  Tile = 33,
}

export type NumberKind = Kind.Bit | Kind.I8 | Kind.I16 | Kind.I32 | Kind.F64;
export type TypedKind = NumberKind | Kind.I8Text | Kind.I16Text | Kind.I32Text;
export type PlainKind = Kind.Plain | Kind.PlainText;
export type FlatKind = TypedKind | PlainKind;
/** Whether numbers stand for themselves or for characters. */
export type Text = Kind.Text | 0;
export type Shape = readonly number[];

interface Header<K, Data> {
  readonly kind: K;
  readonly shape: Shape;
  /** The product of the shape. */
  readonly size: number;
  /** The elements in row-major order. Arrays may share `data` and `shape`. */
  readonly data: Data;
  /**
   * In a nested array, a value that gives the fill once its numbers are 0 and its characters spaces: read it with
   * `fillOf`. The fill of numbers is 0, and that of code points a space.
   */
  readonly fill: Value | undefined;
  /**
   * For a nested array, the heap's clock when it was made, or `Born.Shared` once it is kept: it holds no store that was
   * born later. For a typed one, the version that it shows if its store has a history.
   */
  born: number;
}

export type Plain = Header<PlainKind, number[]>;
export type Typed = Header<TypedKind, Store>;
export type Flat = Plain | Typed;
export type Boxed = Header<Kind.Boxed, Value[]> & (Shelved | { readonly shelf?: undefined });
/** An array of lists, all of numbers or all of characters, whose elements lie end to end in one array. */
export type Lists = Header<Kind.Lists, Segments>;
export type Nested = Boxed | Lists;
export type Arr = Flat | Nested;

/** What a span has until its `data` is read: see arrays/spans.ts. */
export interface Shelved {
  readonly shelf: Shelf;
  at(index: number): Value;
  part(from: number, size: number, shape: Shape, fill: Value | undefined): Boxed;
}

/** The Array that some spans share. */
export interface Shelf {
  readonly values: Value[];
  readonly history: History<Value[]>;
}

/** Some `Lists` share this with their larger slices. */
export interface Cuttings {
  readonly count: number;
  reads: number;
  lists: (Value | undefined)[] | undefined;
}

export interface Segments {
  readonly ravel: Typed;
  /** Where each list starts in `ravel`, and then the end of `ravel`, as `I32`. Absent if all have length `width`. */
  readonly starts: Typed | undefined;
  readonly width: number;
  /** The lists that have been cut out for reading again, among which these start at `first`. */
  cut: Cuttings | undefined;
  first: number;
  /** How many times Take, Drop and Join To have copied these, or the lists that these came from. */
  copies: number;
  /** The lists as a span, once that has been too often. */
  span: Shelved | undefined;
  readonly methods: ListMethods;
}

/** What arithmetic and selection need of `Lists`. They come with the value, so a module that makes none has no such code. */
export interface ListMethods {
  make(shape: Shape, ravel: Typed, starts: Typed | undefined, width: number, fill?: Value): Lists;
  at(x: Lists, index: number): Value;
  /** What has, for each element of the lists in `frame`, the atom of `x` that goes with it, if that is simply had. */
  aligned(x: Value, frame: Lists): Value | Tile | undefined;
  slice(x: Lists, from: number, count: number, shape: Shape): Arr;
  /** The lists at these indices, which are in range. */
  gather(x: Lists, indices: Typed, shape: Shape): Arr;
  /** What `move`, which adds no fills, makes of `x`. */
  moved(x: Lists, move: (x: Arr) => Arr): Arr;
}

/**
 * `data` once for each position in the leading axes of `shape`, without the copying. It is no value: only a scalar
 * function or a formula may be given it.
 */
export interface Tile {
  readonly kind: Kind.Tile;
  readonly shape: Shape;
  readonly size: number;
  readonly data: Arr;
}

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
  /** How many of them are scalar functions. If one is, it is the dyad. */
  scalarValences?: number;
  /** How a primitive takes many cells at once. */
  cells?: CellForms;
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

export const isArray = (x: Value | undefined): x is Arr => typeof x === 'object' && x.kind < Kind.Namespace;

export const isNamespace = (x: Value | undefined): x is Namespace => typeof x === 'object' && x.kind === Kind.Namespace;

export const holdsLists = (x: Value | undefined): x is Lists => typeof x === 'object' && x.kind === Kind.Lists;

export const isFlat = (x: Arr): x is Flat => x.kind < Kind.Boxed;

export const isPlain = (x: Arr): x is Plain => (x.kind & Kind.Storage) === Kind.Plain;

export const isTyped = (x: Arr): x is Typed => (x.kind & Kind.Storage) < Kind.Plain;

/** Whether the storage promises numbers. A `Boxed` array may hold only numbers too: see `squeeze`. */
export const isNumeric = (x: Arr): x is Flat & { kind: NumberKind | Kind.Plain } => x.kind <= Kind.Plain;

export const isText = (x: Arr): x is Flat & { kind: Exclude<FlatKind, NumberKind | Kind.Plain> } =>
  (x.kind & Kind.Text) !== 0;

export const storageOf = (x: Typed): NumberKind => x.kind & Kind.Storage;

/** The bytes that `count` elements of `x` take, which for bits may be a fraction. */
export const bytesIn = (x: Typed, count: number): number => (x.kind ? count * (1 << (storageOf(x) - 1)) : count / 8);

export const textIn = (x: Arr): Text => x.kind & Kind.Text;

export const toChar = (codePoint: number): Char =>
  codePoint < 0x10000 ? String.fromCharCode(codePoint) : String.fromCodePoint(codePoint);

export const codePointOf = (char: Char): number => char.codePointAt(0) as number;

export const MAX_CODE_POINT = 0x10ffff;
