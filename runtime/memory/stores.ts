// Allocating stores, using dead ones again, and bringing them to where kernels can reach them.
import { Born, type Block, type Store } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import { newStore, openArena, outsideBlock, residentBlock, spoil } from './blocks.ts';
import { heap, type Arena } from './heap.ts';
import { keepAll } from './lifetimes.ts';
import type { Typed } from '../values/types.ts';
import { storeOf } from './versions.ts';

/** A store has a class of size up to this many bytes. */
const MAX_BINNED = 1 << 30;

function blockOf(bytes: number): Block {
  BQN_SIMD: if (heap.simd) {
    // A program that makes only a few small arrays never needs the memory.
    const arena = heap.arena ?? (bytes > Tuning.Page || heap.page ? openArena() : undefined);
    const block = arena && residentBlock(arena, bytes);
    if (block) return block;
  }
  return outsideBlock(bytes);
}

function freshStore(bytes: number, bin: number): Store {
  if (bytes > Tuning.Small) return newStore(blockOf(bytes), 0, bytes, bin);
  if (heap.left < bytes) {
    heap.page = blockOf(Tuning.Page);
    heap.left = Tuning.Page;
  }
  const page = heap.page as Block;
  page.turn = heap.turn;
  heap.left -= bytes;
  return newStore(page, heap.left, bytes, bin);
}

/** A store of this many bytes or a few more, with anything in it. There are four sizes to each doubling. */
function take(bytes: number): Store {
  if (bytes > MAX_BINNED) return freshStore(Math.ceil(bytes / 16) * 16, 0);
  const shift = 29 - Math.clz32((bytes - 1) | 64);
  const steps = ((bytes - 1) >> shift) + 1;
  const bin = 4 * shift + steps;
  const { bins } = heap;
  for (let store = bins[bin]; store; store = store.next) {
    const { block } = store;
    if (!block.address) continue;
    bins[bin] = store.next;
    block.turn = heap.turn;
    if (block.free) {
      block.free = false;
      (heap.arena as Arena).free--;
    }
    return store;
  }
  bins[bin] = undefined;
  return freshStore(steps << shift, bin);
}

/** Makes a store the running code's, so that a sweep may free it. */
export function enlistStore(store: Store): Store {
  if (heap.logged >= Tuning.Logged) keepAll();
  heap.logged++;
  heap.idle = 0;
  store.born = heap.clean = ++heap.clock;
  if (heap.logged > Tuning.Litter || store.bytes > Tuning.Bulky) heap.tidy = heap.clock;
  store.joined = false;
  store.copied = 0;
  store.next = heap.log;
  return (heap.log = store);
}

/** A store of at least `bytes`, which is a positive multiple of 16, with anything in it. */
export function allocate(bytes: number): Store {
  const store = take(bytes);
  if (Tuning.Checking) spoil(store.block.views, store.block.address + store.start, store.bytes);
  return enlistStore(store);
}

/** As `allocate`, in a buffer of its own. */
export const allocateOutside = (bytes: number): Store => enlistStore(newStore(outsideBlock(bytes), 0, bytes, 0));

/** Lets a store that nothing holds be used again. */
export function free(store: Store): void {
  const { block, bin } = store;
  store.born = Born.Freed;
  store.next = undefined;
  if (store.history?.length) heap.spare = store.history.entries;
  store.history = undefined;
  if (!bin) return;
  if (Tuning.Checking) spoil(block.views, block.address + store.start, store.bytes);
  if (!block.address) return;
  if (store.bytes > Tuning.Small) {
    block.free = true;
    (heap.arena as Arena).free++;
  }
  store.next = heap.bins[bin];
  heap.bins[bin] = store;
}

/** The `bytes` of a store from `offset` on. */
export const partOf = (store: Store, offset: number, bytes: number): Store =>
  newStore(store.block, store.start + offset, bytes, 0, store.whole ?? store, store.offset + offset);

/** Copies between stores, wherever they are. */
export function copyBytes(source: Store, from: number, target: Store, to: number, count: number): void {
  const { views, address } = source.block;
  const start = address + source.start + from;
  const end = target.block.address + target.start + to;
  if (views === target.block.views && views.buffer.byteLength <= 2 ** 31)
    views.i8.copyWithin(end, start, start + count);
  else copyAcross(views.buffer, views.from + start, target.block.views.buffer, end, count);
}

function copyAcross(source: ArrayBuffer, from: number, target: ArrayBuffer, to: number, count: number): void {
  for (let done = 0; done < count; done += MAX_BINNED) {
    const part = Math.min(count - done, MAX_BINNED);
    new Int8Array(target, to + done, part).set(new Int8Array(source, from + done, part));
  }
}

function bringIn(store: Store): number {
  const arena = heap.arena as Arena;
  if (store.bytes > Tuning.Memory / 5) return 0;
  const inside = take(Math.max(Math.ceil(store.bytes / 16) * 16, 16));
  if (!inside.block.address) return 0;
  copyBytes(store, 0, inside, 0, store.bytes);
  if (store.bin) arena.returned += store.bytes;
  store.block = inside.block;
  store.start = inside.start;
  store.bytes = inside.bytes;
  store.bin = inside.bin;
  // Other parts of the same whole have stayed behind.
  if (store.history) store.history.limit = -1;
  return inside.block.address + inside.start;
}

/** The address of an array for this turn, which brings it in if it is outside; 0 if there is no room. */
export function addressOf(x: Typed): number {
  const store = storeOf(x);
  const { block } = store;
  if (!block.address) return bringIn(store);
  block.turn = heap.turn;
  return block.address + store.start;
}
