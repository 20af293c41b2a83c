// Where a typed array's elements lie. memory/ makes and moves these.
import type { Typed } from './types.ts';

/** One buffer from some byte on, as each type of element. */
export interface Views {
  readonly buffer: ArrayBuffer;
  readonly from: number;
  readonly i8: Int8Array;
  readonly i16: Int16Array;
  readonly i32: Int32Array;
  readonly f64: Float64Array;
}

/** Bytes that move as one: a page of small stores, or one large store. */
export interface Block {
  /** Its place in the WebAssembly memory, or 0 if it is outside, in a buffer of its own. */
  address: number;
  readonly bytes: number;
  views: Views;
  /** The heap's `turn` when it was last used. */
  turn: number;
  /** Its one store is dead, and waits to be used again. */
  free: boolean;
  /** The next resident block by address. */
  next: Block | undefined;
}

/** In place of the time of a birth. */
export const enum Born {
  /** It is not the running code's, and is out of the log. */
  Shared = -1,
  /** It is still in the log, which it will leave as shared. */
  Kept = -2,
  Freed = -3,
  /** This less the time of its birth: a variable holds it, and it is out of the log. */
  Lodged = -4,
}

/** What has been overwritten in some storage that is changed in place. A version is a length that this has had. */
export interface History<Entries = Int32Array> {
  /** An index and then what was there, for each change. */
  entries: Entries;
  length: number;
  /** The most that `length` may come to, or ¯1 once the storage may change no more. */
  limit: number;
  /** How many bytes of typed storage any version shows. Writing after those needs no entry. */
  used: number;
  /** For typed storage. It comes with the history, so a module that changes nothing in place has no such code. */
  readonly restore: ((x: Typed, history: History) => Store) | undefined;
}

export interface Store {
  block: Block;
  /** The offset in the block, and how many bytes may be used from there. */
  start: number;
  bytes: number;
  /** The class of its size, or 0 if it cannot be used again. */
  bin: number;
  /** Whether Join To made it. */
  joined: boolean;
  /** The bytes that Take and Drop have copied from it, or for bits from those that it came from. */
  copied: number;
  /** The store that this is a part of, if it is one. */
  whole: Store | undefined;
  /** Where it starts in that. */
  offset: number;
  /** It is the same for a whole and its parts. */
  history: History | undefined;
  /** The heap's clock when it was allocated, or a `Born`. */
  born: number;
  /** The last sweep that found it in use. */
  seen: number;
  /** The next older store in the log, or the next in a free list. */
  next: Store | undefined;
}
