// Allocation, its limits, and the choice of storage.
import { fail } from './errors.ts';
import {
  Kind,
  type ArrayKind,
  type Data,
  type FlatKind,
  type NumberKind,
  type Numbers,
  type Typed,
  type Value,
} from './values.ts';

/** Arrays up to this length are best kept in plain storage. */
export const SHORT = 32;

const MAX_TYPED = 2 ** 31 - 1;
/** Beyond this V8 keeps an Array as a hash table. */
const MAX_PLAIN = 2 ** 25;

// A typed array with a buffer of its own takes microseconds to create, so small ones are cut from a slab.
const SLAB = 1 << 15;
let slab: ArrayBuffer | undefined;
let used = SLAB;

export const typedArrays = [Uint8Array, Uint8Array, Int32Array, Float64Array] as const;

export type TypedClass = (typeof typedArrays)[number];

/** Fails unless an array of this kind may have `length` elements. */
export function checkLength(kind: ArrayKind, length: number): void {
  const limit = kind & Kind.Plain ? MAX_PLAIN : MAX_TYPED;
  if (!(length <= limit)) fail(`Out of memory: an array of ${length} elements is over the limit of ${limit}`);
}

/** See compiled/recycling.ts. */
export interface Recycler {
  take(Type: TypedClass, length: number, bytes: number): Typed;
  keep(x: Value | undefined): void;
  /** Keeps everything, and logs no more until emitted code asks again. */
  stop(): void;
}

/**
 * Emitted code sets this, so that a module with nothing to recycle bundles no recycler. Copies of the runtime call each
 * other's functions directly, so all share it. The number is that of the values' layout, as in boundary/keys.ts.
 */
export const allocator = /* @__PURE__ */ ((host: Record<symbol, { recycler?: Recycler }>) =>
  (host[Symbol.for('bqn2js.allocator.1')] ??= { recycler: undefined }))(globalThis as Record<symbol, object>);

/** To be called on a value that is stored anywhere but in an array or a derived function. */
export const keep = (x: Value | undefined): void => allocator.recycler?.keep(x);

/** As `keep`, for all that has been allocated so far. */
export const keepAll = (): void => allocator.recycler?.stop();

let primed: unknown;
let sinceCollection = 0;

/** A buffer with anything in it. */
export function freshBuffer(bytes: number): ArrayBuffer {
  if (typeof Buffer !== 'function' || bytes >= 2 ** 31) return new ArrayBuffer(bytes);
  // glibc gives freed memory back to the system, to be faulted in again at great cost, until it has once freed a
  // block of nearly 32 MB. This one is never touched, so it takes no memory.
  primed ??= !Buffer.allocUnsafeSlow(33e6);
  // V8 frees dead buffers only once the new ones add up to 32 MB. Another untouched block brings that forward, so that
  // small results go round a few megabytes that stay in the cache.
  if (bytes < 3e6 && (sinceCollection += bytes) > 8e6) sinceCollection = +!Buffer.allocUnsafeSlow(34e6);
  return Buffer.allocUnsafeSlow(bytes).buffer;
}

/** Room for `length` elements. Typed storage starts as zeros; plain storage starts with holes, to be filled. */
export function allocate(kind: FlatKind, length: number): Numbers;
export function allocate(kind: Kind.Boxed, length: number): Value[];
export function allocate(kind: ArrayKind, length: number): Data;
export function allocate(kind: ArrayKind, length: number): Data {
  const data = allocateRaw(kind as FlatKind, length);
  return kind & Kind.Plain || (data as Typed).byteLength <= SLAB / 8 ? data : data.fill(0);
}

/** As `allocate`, for a result that is written in full: long typed storage may start with anything in it. */
export function allocateRaw(kind: FlatKind, length: number): Numbers {
  checkLength(kind, length);
  if (kind & Kind.Plain) return new Array<number>(length);
  const Type = typedArrays[kind & 3];
  const bytes = Math.ceil((length * Type.BYTES_PER_ELEMENT) / 8) * 8;
  if (bytes > SLAB / 8) return allocator.recycler?.take(Type, length, bytes) ?? new Type(freshBuffer(bytes), 0, length);
  if (!slab || used + bytes > SLAB) {
    slab = new ArrayBuffer(SLAB);
    used = 0;
  }
  used += bytes;
  return new Type(slab, used - bytes, length);
}

/** The narrowest typed storage for the integers from `min` to `max`. */
export function integerKind(min: number, max: number): NumberKind {
  if (min >= 0 && max <= 255) return max <= 1 ? Kind.Bit : Kind.Byte;
  return min >= -0x80000000 && max <= 0x7fffffff ? Kind.Int : Kind.Float;
}

/** The narrowest typed storage for these numbers. */
export function narrowestKind(data: ArrayLike<number>): NumberKind {
  let bits = 0;
  for (let i = 0; i < data.length; i++) {
    const item = data[i];
    if ((item | 0) !== item) return Kind.Float;
    bits |= item;
  }
  return integerKind(bits, bits);
}

/**
 * `count` references to one loop, which the build turns into `count` copies of its text. V8 specialises a function
 * to the types that it has seen, so a copy that is only ever given one storage runs as fast as a loop written for it.
 * Call it at the top level, with a literal count and a function expression.
 */
export function copies<F>(count: number, loop: F): readonly F[] {
  return new Array<F>(count).fill(loop);
}
