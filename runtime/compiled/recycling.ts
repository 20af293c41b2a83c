// Uses the storage of dead arrays again. The engine frees a typed array late, and fresh memory costs several times
// as much as the arithmetic done in it.
//
// Each long buffer is logged as it is allocated. Emitted code takes a `mark` where a function or a step of Each
// begins, and later calls `sweep` with the values that it will still read: a buffer logged since the mark that none
// of them holds goes to the pool. That is sound because whatever stores a value anywhere else (in a closure, a
// namespace, a shared variable or a system object, or by giving it to JavaScript) first takes it off the log.
import type { View } from '../arithmetic/types.ts';
import { allocator, freshBuffer, keepAll, SHORT, type Recycler, type TypedClass } from '../core/storage.ts';
import { Kind, type Arr, type Fn, type Typed } from '../core/values.ts';

/** The log and the pool each hold at most this many buffers, of this many bytes or a few times their largest. */
const MAX_BUFFERS = 64;
const MAX_BYTES = 1 << 26;
/** A value with more elements than this in its nested arrays is not searched to the end. */
const MAX_TRACED = 1000;

/** `now` counts allocations. A sweep from a mark of `clean` or later would find nothing new. */
export const clock = { now: 0, clean: 0 };

/** A buffer's properties and those of its views are slow to read, so an entry has them at hand. */
interface Entry {
  readonly buffer: ArrayBuffer;
  readonly bytes: number;
  /** The array that was last allocated in it. */
  data: Typed;
  time: number;
  reached: boolean;
}

let log: Entry[] = [];
let pool: Entry[] | undefined;
/** The pool between runs, when the engine may have its memory back. */
let idlePool: WeakRef<Entry[]> | undefined;
/** Large nested arrays that hold no logged buffer. */
const settled = /* @__PURE__ */ new WeakSet<object>();
let lastKept: unknown;
/** The first place in the log that the present trace is about. */
let oldest = 0;

function openPool(): Entry[] {
  pool ??= idlePool?.deref();
  if (!pool) idlePool = new WeakRef((pool = []));
  return pool;
}

function add(entries: Entry[], entry: Entry): void {
  entries.push(entry);
  // Small buffers are limited by their number alone.
  if (entry.bytes <= MAX_BYTES / MAX_BUFFERS && entries.length <= MAX_BUFFERS) return;
  let total = 0;
  let largest = 0;
  for (let i = 0; i < entries.length; i++) {
    total += entries[i].bytes;
    largest = Math.max(largest, entries[i].bytes);
  }
  let excess = total - Math.max(MAX_BYTES, 6 * largest);
  while (entries.length > MAX_BUFFERS || excess > 0) excess -= (entries.shift() as Entry).bytes;
}

/** Takes out of the pool the smallest buffer that has this many bytes and not twice as many; of equals, the newest. */
function bestFit(bytes: number): Entry | undefined {
  const free = openPool();
  let best = -1;
  let least = 2 * bytes;
  for (let i = 0; i < free.length; i++) {
    if (free[i].bytes < bytes || free[i].bytes > least) continue;
    best = i;
    least = free[i].bytes;
  }
  if (best < 0) return undefined;
  const entry = free[best];
  for (let i = best + 1; i < free.length; i++) free[i - 1] = free[i];
  free.pop();
  return entry;
}

function take(Type: TypedClass, length: number, bytes: number): Typed {
  let entry = bestFit(bytes);
  if (!entry) {
    // Sizes are rounded up by at most a sixteenth, so that a buffer serves an array that grows slowly.
    const step = 2 ** (Math.floor(Math.log2(bytes)) - 4);
    const buffer = freshBuffer(Math.ceil(bytes / step) * step);
    entry = { buffer, bytes: buffer.byteLength, data: new Type(buffer, 0, length), time: 0, reached: false };
  } else if (entry.data.constructor !== Type || entry.data.length !== length) {
    entry.data = new Type(entry.buffer, 0, length);
  }
  entry.time = clock.clean = ++clock.now;
  add(log, entry);
  return entry.data;
}

function reach(data: Typed): void {
  let found = log.length - 1;
  while (found >= oldest && log[found].data !== data) found--;
  if (found < oldest) {
    const { buffer } = data;
    for (found = log.length - 1; found >= oldest && log[found].buffer !== buffer;) found--;
  }
  if (found >= oldest) log[found].reached = true;
}

/** Flags the entries after `since` that these values hold. False if that cannot be told; then some may have been missed. */
function trace(roots: readonly unknown[], since = 0): boolean {
  for (oldest = log.length; oldest && log[oldest - 1].time > since;) log[--oldest].reached = false;
  return visit(roots, MAX_TRACED) >= 0;
}

/** What is left of the budget, which also bounds the depth of recursion. */
function visit(values: readonly unknown[], budget: number): number {
  budget -= values.length + 1;
  for (let i = 0; i < values.length && budget >= 0; i++) {
    const value = values[i];
    if (typeof value === 'function') {
      const parts = (value as Fn).parts ?? (value as Fn).train;
      if (parts) budget = visit(parts, budget);
    } else if (Array.isArray(value)) {
      budget = visit(value, budget);
    } else if (typeof value === 'object') {
      const x = value as Arr & { bits?: Typed };
      if (x.kind === Kind.Boxed) {
        if (x.data.length <= SHORT || !settled.has(x)) budget = visit([x.fill], visit(x.data, budget));
      } else if (!(x.kind & (Kind.Plain | Kind.Namespace))) reach(x.bits ?? (x.data as Typed));
    }
  }
  return budget;
}

function giveUp(roots: readonly unknown[]): void {
  log = [];
  for (const root of roots) if ((root as Arr | undefined)?.kind === Kind.Boxed) settled.add(root as Arr);
}

const recycler: Recycler = {
  take,
  keep(x) {
    if (!log.length || typeof x === 'number' || typeof x === 'string') return;
    // Most values that are kept are short lists, or arrays that change in place, and need no search.
    if (x === lastKept || (typeof x === 'object' && x.kind !== Kind.Boxed && x.kind & (Kind.Plain | Kind.Namespace)))
      return;
    lastKept = x;
    if (!trace([x])) return giveUp([x]);
    log = log.filter(({ reached }) => !reached);
    if (typeof x === 'object' && x.kind === Kind.Boxed && x.data.length > SHORT) settled.add(x);
  },
  stop() {
    if (log.length) log = [];
    allocator.recycler = pool = lastKept = undefined;
  },
};

export function mark(): number {
  if (allocator.recycler !== recycler) {
    // Only one copy of the runtime may have a log, since `keep` reaches only one.
    keepAll();
    allocator.recycler = recycler;
  }
  return clock.now;
}

/** Recycles the buffers logged since `since` that `roots` do not hold. Emitted code first checks `since < clock.clean`. */
export function sweep(since: number, roots: readonly unknown[]): void {
  for (let i = 0; i < roots.length; i++) {
    // A formula's view holds its array where it cannot be seen, and lasts only until the formula runs.
    if (typeof roots[i] === 'object' && (roots[i] as View).whole) return;
  }
  clock.clean = since;
  if (!log.length || log[log.length - 1].time <= since) return;
  if (!trace(roots, since)) return giveUp(roots);
  const free = openPool();
  let kept = oldest;
  for (let i = oldest; i < log.length; i++) {
    const entry = log[i];
    if (entry.reached) log[kept++] = entry;
    else add(free, entry);
  }
  while (log.length > kept) log.pop();
}
