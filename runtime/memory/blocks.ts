// The WebAssembly memory, as a cache of blocks. A hand goes round the part that is in use and places each new block,
// evicting those in its way to buffers that the engine collects. So nothing leaks, and no view is ever detached.
import { Born, type Block, type Store, type History, type Views } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { heap, Layout, type Arena } from './heap.ts';

const WASM_PAGE = 65536;
/** Counters stay small integers. */
export const COUNTER = 0x3fffffff;
/** The ring has room for this many of its largest block. */
const ROOM = 6;
/** No typed array is longer. */
const MAX_VIEW = 2 ** 32 - 8;

/** `from` is a multiple of 8. */
export function viewsOf(buffer: ArrayBuffer, from = 0, bytes = buffer.byteLength): Views {
  const count = (width: number): number => Math.min(Math.floor(bytes / width), MAX_VIEW);
  return {
    buffer,
    from,
    i8: new Int8Array(buffer, from, count(1)),
    i16: new Int16Array(buffer, from, count(2)),
    i32: new Int32Array(buffer, from, count(4)),
    f64: new Float64Array(buffer, from, count(8)),
  };
}

let primed = false;

/** A buffer outside the WebAssembly memory, with anything in it. */
export function newBuffer(bytes: number): ArrayBuffer {
  if (bytes < Tuning.LargeBuffer || bytes > 2 ** 30) return new ArrayBuffer(bytes);
  // glibc returns freed memory to the system, to fault it in again, until it has freed one block of nearly 32 MiB.
  if (!primed && (heap.arena || bytes > Tuning.Page)) primed = new ArrayBuffer(33.5e6).byteLength > 0;

  // Node alone can leave out the zeros, which take as long to write as the elements.
  const unzeroed = globalThis.Buffer?.allocUnsafeSlow?.(bytes).buffer as ArrayBuffer | undefined;
  return unzeroed ?? new ArrayBuffer(bytes);
}

function evicted({ buffer }: Views, address: number, bytes: number): Views {
  const views = viewsOf(newBuffer(bytes));
  views.i8.set(new Int8Array(buffer, address, bytes));
  return views;
}

export const newBlock = (address: number, bytes: number, views: Views): Block => ({
  address,
  bytes,
  views,
  turn: heap.turn,
  free: false,
  next: undefined,
});

export const outsideBlock = (bytes: number): Block => newBlock(0, bytes, viewsOf(newBuffer(bytes)));

/**
 * Changes each field of an object that is of no other use. V8 takes a field for a constant until that happens to any
 * object of its layout, and then discards all the code that it has optimised on that belief.
 */
export const loosen = <T extends object>(sample: T, changes: Partial<T>): T => Object.assign(sample, changes);

function newArena(memory: WebAssembly.Memory): Arena {
  const views = viewsOf(memory.buffer);
  const first = newBlock(Layout.Blocks, 0, views);
  const arena = (): Arena => ({
    memory,
    views,
    first,
    hand: first,
    limit: Tuning.Resident,
    free: 0,
    placed: 0,
    returned: 0,
  });
  const block = loosen(newBlock(0, 0, views), { address: 1, views: viewsOf(new ArrayBuffer(0)), free: true });
  loosen(newStore(first, 0, 0, 0), { block, start: 1, bytes: 1, bin: 1, joined: true, copied: 1, seen: 1 });
  loosen(arena(), { hand: block, limit: 0, free: 1, placed: 1, returned: 1 });
  views.i8.fill(-1, Layout.Edge - 128, Layout.Edge);
  return arena();
}

// A class, because V8 would put short-lived parts in its old generation if one object literal made them and stores too.
class Bytes implements Store {
  declare block: Block;
  declare start: number;
  declare bytes: number;
  declare bin: number;
  declare joined: boolean;
  declare copied: number;
  declare whole: Store | undefined;
  declare offset: number;
  declare history: History | undefined;
  declare born: number;
  declare seen: number;
  declare next: Store | undefined;

  constructor(block: Block, start: number, bytes: number, bin: number, whole?: Store, offset = 0) {
    this.block = block;
    this.start = start;
    this.bytes = bytes;
    this.bin = bin;
    this.joined = false;
    this.copied = 0;
    this.whole = whole;
    this.offset = offset;
    this.history = whole?.history;
    this.born = Born.Shared;
    this.seen = 0;
    this.next = undefined;
  }
}

export const newStore = (...args: ConstructorParameters<typeof Bytes>): Store => new Bytes(...args);

/** The arena, made on first use. Pages that are never touched cost nothing, but a host may refuse to reserve so many. */
export function openArena(): Arena | null {
  for (let bytes: number = Tuning.Memory; heap.arena === undefined; bytes /= 4) {
    try {
      heap.arena = newArena(new WebAssembly.Memory({ initial: (bytes + Layout.Slack) / WASM_PAGE }));
      // Stores that are cut from the present page would each have to be brought in.
      heap.left = 0;
    } catch (error) {
      if (!(error instanceof RangeError) || bytes < 8 * Tuning.Resident) heap.arena = null;
    }
  }
  return heap.arena;
}

const capacityOf = (arena: Arena): number => arena.views.i8.length - Layout.Slack;

/** Takes the block after `before` out of the ring. */
function remove(arena: Arena, before: Block, block: Block): void {
  const { address, bytes } = block;
  if (block.free) arena.free--;
  else block.views = evicted(arena.views, address, bytes);
  if (Tuning.Checking) spoil(arena.views, address, bytes);
  if (block === heap.page) heap.left = 0;
  if (block === arena.hand) arena.hand = before;
  before.next = block.next;
  block.next = undefined;
  block.address = 0;
}

const gapAfter = (arena: Arena, block: Block): number =>
  (block.next ? block.next.address : arena.limit) - block.address - block.bytes;

function insert(arena: Arena, before: Block, bytes: number): Block {
  const block = newBlock(before.address + before.bytes, bytes, arena.views);
  block.next = before.next;
  return (before.next = block);
}

/** The lowest place that needs only free blocks to give way. Memory that has been touched costs far less than fresh. */
function placeAmongFree(arena: Arena, bytes: number): Block | undefined {
  // The search may take about as long as it would to touch the bytes.
  let steps = bytes >> 8;
  for (let before: Block | undefined = arena.first; before && steps--; before = before.next) {
    let beyond = before.next;
    const end = before.address + before.bytes + bytes;
    while (beyond?.free && beyond.address < end) beyond = beyond.next;
    if ((beyond ? beyond.address : arena.limit) < end) continue;
    while (before.next !== beyond) remove(arena, before, before.next as Block);
    return insert(arena, before, bytes);
  }
  return undefined;
}

/** Moves the hand on until it has made room, sparing the blocks that are younger than `age`. It stops at the ring's end. */
function placeAtHand(arena: Arena, bytes: number, age: number): Block | undefined {
  while (gapAfter(arena, arena.hand) < bytes) {
    const { next } = arena.hand;
    if (!next) {
      arena.hand = arena.first;
      return undefined;
    }
    if (next.free || ((heap.turn - next.turn) & COUNTER) >= age) remove(arena, arena.hand, next);
    else arena.hand = next;
  }
  return (arena.hand = insert(arena, arena.hand, bytes));
}

/** A block in the WebAssembly memory, with anything in it; undefined if it would take too much of that. */
export function residentBlock(arena: Arena, bytes: number): Block | undefined {
  const capacity = capacityOf(arena);
  if (bytes > capacity / 4) return undefined;
  arena.limit = Math.max(arena.limit, Math.min(ROOM * bytes, capacity));
  if ((arena.placed += bytes) > arena.limit) {
    // Blocks that keep coming back are a working set that the ring is too small for.
    if (arena.returned > arena.limit / 4) arena.limit = Math.min(2 * arena.limit, capacity);
    arena.placed = arena.returned = 0;
  }
  for (;;) {
    const block =
      (arena.free || bytes > Tuning.Page ? placeAmongFree(arena, bytes) : undefined) ??
      placeAtHand(arena, bytes, Tuning.RecentTurns) ??
      placeAtHand(arena, bytes, Tuning.RecentTurns) ??
      placeAtHand(arena, bytes, 1);
    if (block || arena.limit === capacity) return block;
    arena.limit = Math.min(2 * arena.limit, capacity);
  }
}

/** Fills bytes with junk that is no boolean, no index and no ordinary double. */
export function spoil(views: Views, start: number, bytes: number): void {
  views.i8.fill(0x6d, start, start + bytes);
}
