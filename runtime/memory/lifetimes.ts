// Knowing when a store dies. The engine frees memory late, and fresh memory costs many times the work done in it.
//
// A new store belongs to the running code, and is in the log. Code takes a `mark`, and later calls `sweep` with the
// values that it will still read: a store born since the mark that none of them holds is dead. A value that goes
// anywhere else is first given to `keep`, and is shared from then on. So is any store that the log forgets.
import { Born, type Store } from '../values/stores.ts';
import { isFlat, isTyped, Kind, type Arr, type Namespace, type Tile, type Value } from '../values/types.ts';
import { COUNTER } from './blocks.ts';
import { heap } from './heap.ts';
import { free } from './stores.ts';

/** A trace gives up after this many elements of nested arrays. */
const MAX_TRACED = 256;

/** Leaves every store that there is to the engine. */
export function keepAll(): void {
  for (let store = heap.log; store;) {
    const { next } = store;
    store.born = Born.Kept;
    store.next = undefined;
    store = next;
  }
  heap.log = undefined;
  heap.logged = heap.clean = 0;
}

export const mark = (): number => heap.clock;

function visitStore(store: Store, stamp: number): void {
  const { whole } = store;
  if (stamp < 0) (whole ?? store).born = Born.Kept;
  else (whole ?? store).seen = stamp;
}

/** What a root may be: a value, a tile, or results that are being gathered. */
type Root = Value | Tile | readonly Root[] | undefined;

/**
 * Stamps the stores that `x` holds, or with a negative stamp keeps them. Arrays from before `since` are passed over.
 * It returns what is left of the budget, which is negative if some may have been missed.
 */
function visit(x: Root, since: number, stamp: number, budget: number): number {
  if (typeof x === 'function') return visit(x.parts ?? x.train, since, stamp, budget);
  if (typeof x !== 'object') return budget;
  if (Array.isArray(x)) {
    const values = x as readonly Root[];
    budget -= values.length + 1;
    for (let i = 0; i < values.length && budget >= 0; i++) {
      if (typeof values[i] !== 'number') budget = visit(values[i], since, stamp, budget);
    }
    return budget;
  }
  const value = x as Arr | Namespace | Tile;
  if (value.kind === Kind.Namespace) return budget;
  if (value.kind === Kind.Tile) return visit(value.data, since, stamp, budget);
  if (isTyped(value)) visitStore(value.data, stamp);
  if (isFlat(value) || value.born < since) return budget;
  if (value.kind === Kind.Boxed) budget = visit(value.data, since, stamp, budget);
  else {
    visitStore(value.data.ravel.data, stamp);
    if (value.data.starts) visitStore(value.data.starts.data, stamp);
  }
  if (stamp < 0) value.born = Born.Kept;
  // A fill is often the first element, and to visit both at each level would double the work.
  const repeated = value.kind === Kind.Boxed && value.size > 0 && value.data[0] === value.fill;
  return repeated || budget < 0 ? budget : visit(value.fill, since, stamp, budget - 1);
}

/** To be called on a value that is stored anywhere but in an array or a derived function. */
export function keep(x: Value | undefined): void {
  if (heap.log && typeof x !== 'number' && visit(x, 0, -1, MAX_TRACED) < 0) keepAll();
}

/** Frees the stores born after `since` that lack this stamp, or with a negative one keeps them all. */
function settle(since: number, stamp: number): void {
  let last: Store | undefined;
  let store = heap.log;
  // A store that has been kept has no age, and leaves the log when it is met.
  while (store && (store.born > since || store.born < 0)) {
    const { next } = store;
    if (store.seen === stamp && store.born >= 0) {
      if (last) last.next = store;
      else heap.log = store;
      last = store;
    } else {
      heap.logged--;
      if (stamp >= 0 && store.born >= 0) free(store);
      else {
        store.born = Born.Kept;
        store.next = undefined;
      }
    }
    store = next;
  }
  if (last) last.next = store;
  else heap.log = store;
}

/** Frees the stores born after `since` that `root` does not hold. Emitted code first checks `since < heap.clean`. */
export function sweep(since: number, root?: Root): void {
  const stamp = (heap.sweeps = (heap.sweeps & COUNTER) + 1);
  if (since < heap.clean) heap.clean = since;
  settle(since, typeof root === 'number' || visit(root, since, stamp, MAX_TRACED) >= 0 ? stamp : -1);
}

/** `result`, once everything else that was made since the mark is freed. */
export function only<T extends Value | undefined>(since: number, result: T): T {
  if (since < heap.clean) sweep(since, result);
  return result;
}

/** `x`, kept. */
export function kept<T extends Value>(x: T): T {
  keep(x);
  return x;
}
