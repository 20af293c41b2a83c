// Uses the storage of dead arrays again. The engine frees a typed array late, and fresh memory costs several times
// as much as the arithmetic done in it.
//
// Each long buffer is logged as it is allocated. Emitted code takes a `mark` where a function or a step of Each
// begins, and later calls `sweep` with the values that it will still read: a buffer logged since the mark that none
// of them holds goes to the pool. That is sound because whatever stores a value anywhere else (in a closure, a
// namespace, a shared variable or a system object, or by giving it to JavaScript) first takes it off the log.
import { allocator, freshBuffer, SHORT, type Recycler } from '../core/storage.ts';
import { Kind, type Arr, type Fn, type Typed } from '../core/values.ts';

/** The log and the pool each hold at most this many buffers, of this many bytes or a few times their newest. */
const MAX_BUFFERS = 64;
const MAX_BYTES = 1 << 26;
/** A value with more arrays than this in it is not searched to the end. */
const MAX_TRACED = 1000;

/** `now` counts allocations. A sweep from a mark of `clean` or later would find nothing new. */
export const clock = { now: 0, clean: 0 };

interface Entry {
  readonly buffer: ArrayBuffer;
  readonly time: number;
  reached: boolean;
}

let log: Entry[] = [];
/** Held weakly, so that an idle program keeps no memory. */
let pool: WeakRef<Entry[]> | undefined;
/** Large nested arrays that hold no logged buffer. */
const settled = /* @__PURE__ */ new WeakSet<object>();

let lastKept: unknown;

function add(entries: Entry[], entry: Entry): void {
  entries.push(entry);
  let excess = -Math.max(MAX_BYTES, 6 * entry.buffer.byteLength);
  for (const { buffer } of entries) excess += buffer.byteLength;
  while (entries.length > MAX_BUFFERS || excess > 0) excess -= (entries.shift() as Entry).buffer.byteLength;
}

function take(bytes: number): ArrayBuffer {
  const free = pool?.deref() ?? [];
  let best = -1;
  for (let i = 0; i < free.length; i++) {
    const size = free[i].buffer.byteLength;
    if (size >= bytes && size <= 2 * bytes && (best < 0 || size <= free[best].buffer.byteLength)) best = i;
  }
  // Sizes are rounded up by at most a sixteenth, so that a buffer serves an array that grows slowly.
  const step = 2 ** Math.max(3, Math.floor(Math.log2(bytes)) - 4);
  const buffer = best < 0 ? freshBuffer(Math.ceil(bytes / step) * step) : free.splice(best, 1)[0].buffer;
  add(log, { buffer, time: (clock.clean = ++clock.now), reached: false });
  return buffer;
}

/** Flags the entries that these values hold. False if that cannot be told; then some may have been missed. */
function trace(roots: readonly unknown[]): boolean {
  for (const entry of log) entry.reached = false;
  const pending = [roots];
  let budget = MAX_TRACED;
  for (let values; (values = pending.pop());) {
    if (values.length > MAX_TRACED) return false;
    for (const value of values) {
      if (typeof value === 'function') {
        const { parts, train } = value as Fn;
        if (parts ?? train) pending.push((parts ?? train) as readonly unknown[]);
      } else if (typeof value !== 'object') {
        continue;
      } else if (Array.isArray(value)) {
        pending.push(value);
      } else {
        const x = value as Arr & { bits?: Typed };
        if (x.kind === Kind.Boxed) {
          if (!settled.has(x)) pending.push(x.data, [x.fill]);
        } else if (!(x.kind & (Kind.Plain | Kind.Namespace))) {
          const { buffer } = x.bits ?? (x.data as Typed);
          for (const entry of log) entry.reached ||= entry.buffer === buffer;
        }
      }
      if (!budget--) return false;
    }
  }
  return true;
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
    lastKept = undefined;
    allocator.recycler = undefined;
  },
};

export function mark(): number {
  allocator.recycler = recycler;
  return clock.now;
}

/** Recycles the buffers logged since `since` that `roots` do not hold. Emitted code first checks `since < clock.clean`. */
export function sweep(since: number, roots: readonly unknown[]): void {
  // A formula's view holds its array where it cannot be seen, and lasts only until the formula runs.
  if (roots.some((root) => typeof root === 'object' && 'whole' in (root as object))) return;
  clock.clean = since;
  if (!log.length || log[log.length - 1].time <= since) return;
  if (!trace(roots)) return giveUp(roots);
  let free = pool?.deref();
  if (!free) pool = new WeakRef((free = []));
  let kept = 0;
  for (const entry of log) {
    if (entry.reached || entry.time <= since) log[kept++] = entry;
    else add(free, entry);
  }
  log.length = kept;
}
