// Temporary storage, kept from call to call so that it is neither allocated nor collected. It is a stack in one buffer,
// which is a WebAssembly memory where that is allowed, so that the loops' twins work on temporaries where they lie.
import { allocateRaw } from '../core/storage.ts';
import { Kind, type Typed } from '../core/values.ts';
import { current } from '../simd/current.ts';
import type { Kernel } from '../simd/machine.ts';
import type { Twin } from './loops/types.ts';

export interface Heap {
  readonly memory: WebAssembly.Memory | undefined;
  /** Whether WebAssembly was allowed when the heap was made. */
  readonly simd: boolean;
  readonly buffer: ArrayBuffer;
  readonly size: number;
  /** Indexed by an element's bytes over 4, rounded down. */
  readonly views: readonly [Uint8Array, Int32Array, Float64Array];
  readonly instances: Map<Twin, Record<number, Kernel>>;
  /** The bytes in use, a multiple of 8. */
  top: number;
}

const PAGE = 1 << 16;
/** A heap over this size is given up when the running program returns to its host, unless it is soon needed again. */
const KEPT = 1 << 20;
const MAX_SIZE = 1 << 30;

let held: Heap | undefined;
let idle: WeakRef<Heap> | undefined;
let releasing = false;

function release(): void {
  releasing = false;
  idle = held && new WeakRef(held);
  held = undefined;
}

function hold(heap: Heap | undefined): Heap | undefined {
  if (heap && heap.size > KEPT && !releasing) {
    releasing = true;
    void Promise.resolve().then(release);
  }
  return (held = heap);
}

function newMemory(size: number): WebAssembly.Memory | undefined {
  try {
    return current.simd?.open() ? new WebAssembly.Memory({ initial: size / PAGE }) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The heap, replaced by a larger one unless it has `bytes` free; undefined if that is too much to ask.
 * Growing a memory would detach its buffer, after which V8 slows every typed array down. Temporaries in the old one
 * stay valid, and pages that are never touched cost nothing.
 */
export function heapWith(bytes: number): Heap | undefined {
  const old = held ?? hold(idle?.deref());
  const simd = current.simd !== undefined;
  if (old && old.top + bytes <= old.size && (old.simd || !simd)) return old;
  if (bytes > MAX_SIZE / 2 || old?.size === MAX_SIZE) return undefined;
  const size = Math.min(MAX_SIZE, Math.max(KEPT, Math.ceil((bytes + (old?.top ?? 0)) / PAGE) * PAGE * 4));
  const memory = newMemory(size);
  const buffer = memory?.buffer ?? new ArrayBuffer(size);
  const views = [new Uint8Array(buffer), new Int32Array(buffer), new Float64Array(buffer)] as const;
  return hold({ memory, simd, buffer, size, views, instances: new Map(), top: 0 });
}

/** Runs `work`, and takes back the temporaries that it took. */
export function withWorkspace<T>(work: () => T): T {
  const heap = held;
  const top = heap ? heap.top : 0;
  try {
    return work();
  } finally {
    if (held) held.top = held === heap ? top : 0;
  }
}

function take(kind: Kind.Byte | Kind.Int, length: number): Typed {
  const width = kind === Kind.Int ? 4 : 1;
  const heap = heapWith(length * width + 8);
  if (!heap) return allocateRaw(kind, length) as Typed;
  const start = heap.top / width;
  heap.top += (length * width + 7) & ~7;
  return heap.views[width >> 2].subarray(start, start + length);
}

/** Integers with anything in them. Only for use inside `withWorkspace`. */
export const temporary = (length: number): Int32Array => take(Kind.Int, length) as Int32Array;

/** Bytes with anything in them. Only for use inside `withWorkspace`. */
export const temporaryBytes = (length: number): Uint8Array => take(Kind.Byte, length) as Uint8Array;
