// The state of memory. Copies of the runtime from one build pass values to each other as they are, so they share it.
import { BUILD } from '../values/build.generated.ts';
import type { Block, Store, Views } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';

/** The fixed addresses in the WebAssembly memory. Blocks lie above them. */
export const enum Layout {
  /** A kernel's own, for the length of its call. */
  Scratch = 64,
  /** Eight bytes for each input of a formula: an atom, or the address of an array. */
  Inputs = 128,
  /** The end of 128 bytes of ones, which 128 zeros follow. A vector from there masks the lanes beyond an array's end. */
  Edge = 384,
  PowerTable = 1024,
  Blocks = 8192,
  /** Kernels may read this far beyond an array. */
  Slack = 65536,
}

/** The part of the WebAssembly memory that is in use, as a ring of blocks. */
export interface Arena {
  readonly memory: WebAssembly.Memory;
  readonly views: Views;
  /** An empty block before all others. */
  readonly first: Block;
  /** The block after which the next one is placed. */
  hand: Block;
  /** The end of the ring. */
  limit: number;
  /** How many blocks are free. */
  free: number;
  /** The bytes of new blocks, until they come to the ring's size, and how many of those came back after eviction. */
  placed: number;
  returned: number;
}

interface Heap {
  /** Made on first need; null where WebAssembly is missing or forbidden. */
  arena: Arena | null | undefined;
  /** Whether the running program may use WebAssembly. */
  simd: boolean;
  /** Counts the calls of kernels. A block that is used in this turn stays where it is. */
  turn: number;
  /** Counts allocations and marks. */
  clock: number;
  /** The stores that the running code owns, newest first. */
  log: Store | undefined;
  logged: number;
  /** The clock when everything was last kept, and whether a store has been lodged in a variable since. */
  forgotten: number;
  lodgers: boolean;
  /** How many values have been kept since the last allocation. */
  idle: number;
  /** A sweep from this mark or a later one would find nothing new. */
  clean: number;
  /** The same for anything that is worth a sweep before a loop's step ends. */
  tidy: number;
  sweeps: number;
  /** Dead stores, by the class of their size. */
  readonly bins: (Store | undefined)[];
  /** The entries of the last history that died. */
  spare: Int32Array | undefined;
  /** The page that small stores are cut from, and the bytes that are left in it. */
  page: Block | undefined;
  left: number;
  /** Blocks that are a caller's typed arrays. */
  readonly loans: Store[];
  /** Holds the value behind an object that was given to JavaScript. Another heap's objects are read by their public face. */
  readonly key: symbol;
}

const newHeap = (): Heap => ({
  arena: undefined,
  simd: false,
  turn: 0,
  clock: 0,
  log: undefined,
  logged: 0,
  forgotten: 0,
  lodgers: false,
  idle: 0,
  clean: 0,
  tidy: 0,
  sweeps: 0,
  bins: Array.from({ length: 128 }, () => undefined),
  spare: undefined,
  page: undefined,
  left: 0,
  loans: [],
  key: Symbol('bqn2js.value'),
});

const shared = (host: Record<symbol, Heap>): Heap =>
  (host[Symbol.for(`bqn2js.heap.${BUILD}.${Tuning.Checking}`)] ??= newHeap());

export const heap: Heap = /* @__PURE__ */ shared(globalThis as Record<symbol, Heap>);
