// Knowing when a store dies. The engine frees memory late, and fresh memory costs many times the work done in it.
//
// A store has one owner, or is shared. A new one belongs to the running code, and is in the log. That code takes a
// `mark`, and later calls `sweep` with the values that it will still read: a store born since the mark that none of them
// holds is dead. A variable may have it for a time (variables.ts). A value that goes
// anywhere else is first given to `keep`, and is shared from then on. So is any store that the log forgets.
import { Born, type Store } from '../values/stores.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isTyped,
  Kind,
  type Flat,
  type Namespace,
  type Nested,
  type Tile,
  type Typed,
  type Value,
} from '../values/types.ts';
import { COUNTER } from './blocks.ts';
import { heap } from './heap.ts';
import { free } from './stores.ts';

/** The stamp that keeps a store. */
const KEEP = -1;

function share(store: Store): void {
  store.born = Born.Shared;
  store.next = undefined;
}

/** Leaves every store in the log to the engine. */
export function keepAll(): void {
  for (let store = heap.log; store;) {
    const { next } = store;
    share(store);
    store = next;
  }
  heap.log = undefined;
  heap.lodgers = false;
  heap.forgotten = heap.clock;
  heap.logged = heap.clean = heap.tidy = 0;
}

export const mark = (): number => heap.clock;

export function keepStore(store: Store): void {
  if (store.born >= 0) store.born = Born.Kept;
  else if (store.born < Born.Lodged) store.born = Born.Shared;
}

function visitStore(part: Store, stamp: number): void {
  const store = part.whole ?? part;
  if (stamp === KEEP) keepStore(store);
  else store.seen = stamp;
}

/** What code may still read. */
type Root = Value | Tile | undefined;

/**
 * Stamps the stores that `x` holds. Arrays from before `since` are passed over.
 * It returns what is left of the budget, which is negative if some may have been missed.
 */
function visit(x: Root, since: number, stamp: number, budget: number): number {
  if (typeof x !== 'object') {
    const parts = typeof x === 'function' ? (x.parts ?? x.train) : undefined;
    return parts ? visitAll(parts, since, stamp, budget) : budget;
  }
  if (x.kind >= Kind.Boxed) return visitNested(x as Nested | Namespace | Tile, since, stamp, budget);
  if (isTyped(x as Flat)) visitStore((x as Typed).data, stamp);
  return budget;
}

function visitAll(values: readonly Root[], since: number, stamp: number, budget: number): number {
  budget -= values.length + 1;
  for (let i = 0; i < values.length && budget >= 0; i++) budget = visit(values[i], since, stamp, budget);
  return budget;
}

function visitNested(x: Nested | Namespace | Tile, since: number, stamp: number, budget: number): number {
  if (x.kind === Kind.Tile) return visit(x.data, since, stamp, budget);
  if (x.kind === Kind.Namespace || x.born < since) return budget;
  if (stamp === KEEP) x.born = Born.Shared;
  if (x.kind === Kind.Boxed) {
    budget = visitAll(x.data, since, stamp, budget);
    // A fill is often the first element, and to visit both at each level would double the work.
    if (budget < 0 || x.fill === undefined || (x.size && x.data[0] === x.fill)) return budget;
  } else {
    visitStore(x.data.ravel.data, stamp);
    if (x.data.starts) visitStore(x.data.starts.data, stamp);
  }
  return visit(x.fill, since, stamp, budget - 1);
}

function keepTraced(x: Value): void {
  if (visit(x, 0, KEEP, Tuning.Traced) < 0 || ++heap.idle > Tuning.IdleTraces) keepAll();
}

/** To be called on a value that is stored anywhere but in an array or a derived function. */
export function keep(x: Value | undefined): void {
  const mayHold = typeof x === 'object' ? (x.kind & ~Kind.Text) !== Kind.Plain : typeof x === 'function';
  if (mayHold && (heap.log || heap.lodgers)) keepTraced(x as Value);
}

/** `x`, kept. */
export function kept<T extends Value>(x: T): T {
  keep(x);
  return x;
}

/** Frees the stores born after `since` that lack this stamp, or keeps them all. */
function settle(since: number, stamp: number): void {
  let last: Store | undefined;
  let store = heap.log;
  // A store that has been kept has no age, and leaves the log when it is met.
  while (store && (store.born > since || store.born < 0)) {
    const { next, born } = store;
    if (store.seen === stamp && born >= 0) {
      if (last) last.next = store;
      else heap.log = store;
      last = store;
    } else {
      heap.logged--;
      if (born >= 0 && stamp !== KEEP) free(store);
      else share(store);
    }
    store = next;
  }
  if (last) last.next = store;
  else heap.log = store;
  if (since < heap.clean) heap.clean = since;
  if (since < heap.tidy) heap.tidy = since;
}

const nextStamp = (): number => (heap.sweeps = (heap.sweeps & COUNTER) + 1);

/** Frees the stores born after `since` that `root` does not hold. Emitted code first asks the heap if it need. */
export function sweep(since: number, root?: Root): void {
  const stamp = nextStamp();
  settle(since, visit(root, since, stamp, Tuning.Traced) >= 0 ? stamp : KEEP);
}

/** As `sweep`, with any number of roots. */
export function sweepAll(since: number, roots: readonly Root[]): void {
  const stamp = nextStamp();
  settle(since, visitAll(roots, since, stamp, Tuning.Traced) >= 0 ? stamp : KEEP);
}

/** `result`, once everything else that was made since the mark is freed. */
export function only<T extends Value | undefined>(since: number, result: T): T {
  if (since >= heap.clean) return result;
  const alone = heap.clock === since + 1 && typeof result === 'object' && (result as Typed).data === heap.log;
  if (!alone) sweep(since, result);
  return result;
}
