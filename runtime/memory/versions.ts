// Changing storage in place, with no proof that the old array is dead. What is overwritten goes in a history, and each
// array knows how long that was when it was made. One that has fallen behind gets a copy of its own if it is read again.
import type { Block, History, Store } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { bytesIn, type Typed } from '../values/types.ts';
import { newStore, outsideBlock } from './blocks.ts';
import { heap } from './heap.ts';

/** For storage of `size` words or values. A full history has paid for the copy that follows. */
export const newHistory = <Entries>(
  entries: Entries,
  size: number,
  used = 0,
  restore?: History['restore'],
): History<Entries> => ({
  entries,
  length: 0,
  limit: Math.min(Tuning.LeastHistory + (size >>> 1), Tuning.MostHistory),
  used,
  restore,
});

/** Whether this version is the newest, and `count` more things may be overwritten. */
export const mayChange = <Entries>(
  history: History<Entries> | undefined,
  version: number,
  count: number,
): history is History<Entries> =>
  history !== undefined && version === history.length && version + 2 * count <= history.limit;

/** The entries of a store's history until its first change. */
export const NO_ENTRIES = /* @__PURE__ */ new Int32Array();

/** Those of a store that has died are used again, since fresh memory would cost as much as the changes. */
function makeRoom(history: History): Int32Array {
  const { spare } = heap;
  heap.spare = undefined;
  return (history.entries = spare && spare.length >= history.limit ? spare : new Int32Array(history.limit));
}

/** Remembers the words that hold the bytes of a store from `from` up to `to`. */
export function remember(history: History, { block, start, offset }: Store, from: number, to: number): void {
  const entries = history.length ? history.entries : makeRoom(history);
  const { i32 } = block.views;
  const first = (block.address + start - offset) >> 2;
  const last = (offset + to - 1) >> 2;
  let { length } = history;
  for (let word = (offset + from) >> 2; word <= last; word++) {
    entries[length++] = word;
    entries[length++] = i32[first + word];
  }
  history.length = length;
}

/** Turns a copy of the newest state into that of a version. It has the `count` from index `first` on, at `base`. */
export function rewind<Old>(
  { entries, length }: History<ArrayLike<Old>>,
  version: number,
  copy: Record<number, Old>,
  [base, first, count]: readonly number[],
): void {
  for (let i = length - 2; i >= version; i -= 2) {
    const index = (entries[i] as number) - first;
    if (index >= 0 && index < count) copy[base + index] = entries[i + 1];
  }
}

/** Small copies share a block. It is outside the WebAssembly memory, where making room could move what is being read. */
let page: Block | undefined;
let left = 0;

export function restore(x: Typed, history: History): Store {
  const { block, start, offset } = x.data;
  const skipped = offset & 15;
  const room = Math.ceil((skipped + bytesIn(x, x.size)) / 16) * 16;
  const small = room <= Tuning.Small;
  if (small && left < room) page = outsideBlock((left = Tuning.Page));
  const home = small ? (page as Block) : outsideBlock(room);
  const base = small ? (left -= room) : 0;
  const from = block.address + start;
  home.views.i8.set(block.views.i8.subarray(from, from + room - skipped), base + skipped);
  rewind(history, x.born, home.views.i32, [base / 4, (offset - skipped) / 4, room / 4]);
  return ((x as { data: Store }).data = newStore(home, base + skipped, room - skipped, 0));
}

/** The store of `x`, with its own elements in it. Whatever reads them gets the store from here. */
export function storeOf(x: Typed): Store {
  const { history } = x.data;
  return history === undefined || x.born === history.length ? x.data : (history.restore as typeof restore)(x, history);
}
