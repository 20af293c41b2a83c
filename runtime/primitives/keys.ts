// Giving cells small integer keys that are equal just when the cells match, so that a search needs only a table.
// Integers in a small range are their own keys. Other cells are hashed, and keyed by where they first occur.
import { item } from '../core/arrays.ts';
import { checkLength, copies } from '../core/storage.ts';
import { Kind, type Arr, type Numbers } from '../core/values.ts';
import { asInt32 } from './arguments.ts';
import { extentOf } from './extent.ts';
import { hashCells } from './hash.ts';
import { Lane, laneOf } from './move.ts';
import { same } from './properties.ts';
import { temporary, temporaryOf } from './workspace.ts';

export type Keys = Uint8Array | Int32Array;

/** Which of 2 copies of a loop reads these keys. */
export const keyLane = (keys: Keys): number => (keys instanceof Uint8Array ? 0 : 1);

/** `count` cells of `size` elements each, laid end to end. */
export interface Cells {
  readonly array: Arr;
  readonly count: number;
  readonly size: number;
}

/** Keys for two sets of cells, all at least `min` and less than `min + span`. */
export interface Keyed {
  readonly a: Keys;
  readonly b: Keys;
  readonly min: number;
  readonly span: number;
  /** Whether a key is the index of the first matching cell of `a`, or the number of its cells if there is none. */
  readonly indexed: boolean;
}

const sameLoops = /* @__PURE__ */ copies(5, (a: Numbers, i: number, b: Numbers, j: number, size: number): boolean => {
  for (let k = 0; k < size; k++) if (a[i + k] !== b[j + k]) return false;
  return true;
});

/** Whether cell `i` of `a` matches cell `j` of `b`. If both are flat, they must hold the same type. */
export function sameCells(a: Arr, i: number, b: Arr, j: number, size: number): boolean {
  if (a.kind !== Kind.Boxed && b.kind !== Kind.Boxed) {
    return sameLoops[a.kind === b.kind ? laneOf(a.kind) : Lane.Boxed](a.data, i * size, b.data, j * size, size);
  }
  for (let k = 0; k < size; k++) if (!same(item(a, i * size + k), item(b, j * size + k))) return false;
  return true;
}

/** Open addressing. Each slot is a hash code, then one more than the index of the first cell that has it. */
interface Index {
  slots: Int32Array;
  /** Leaves as many bits of a scrambled code as number the slots. */
  shift: number;
}

const GOLDEN = 0x9e3779b1 | 0;

function emptyIndex(bits: number): Index {
  return { slots: temporaryOf(2 * 2 ** bits, 0), shift: 32 - bits };
}

function grown({ slots, shift }: Index, bits: number): Index {
  const index = emptyIndex(bits);
  const target = index.slots;
  const mask = 2 * 2 ** bits - 1;
  for (let from = 0, end = 2 * 2 ** (32 - shift); from < end; from += 2) {
    if (!slots[from + 1]) continue;
    let slot = (Math.imul(slots[from], GOLDEN) >>> index.shift) << 1;
    while (target[slot + 1]) slot = (slot + 2) & mask;
    target[slot] = slots[from];
    target[slot + 1] = slots[from + 1];
  }
  return index;
}

/** Adds cells from `from` until `room` new ones are in, and returns where it stopped. Without `cells`, codes are exact. */
const insertLoops = /* @__PURE__ */ copies(
  2,
  (
    { slots, shift }: Index,
    codes: Int32Array,
    cells: Cells | undefined,
    firsts: Int32Array,
    from: number,
    room: number,
  ): number => {
    const mask = (2 << (32 - shift)) - 1;
    let i = from;
    for (; i < firsts.length && room; i++) {
      const code = codes[i];
      for (let slot = (Math.imul(code, GOLDEN) >>> shift) << 1; ; slot = (slot + 2) & mask) {
        const entry = slots[slot + 1];
        if (!entry) {
          slots[slot] = code;
          slots[slot + 1] = i + 1;
          firsts[i] = i;
          room--;
        } else if (slots[slot] !== code) continue;
        else if (!cells || sameCells(cells.array, entry - 1, cells.array, i, cells.size)) firsts[i] = entry - 1;
        // Cells that hold NaN match nothing, and would pile up in one chain.
        else if (!sameCells(cells.array, i, cells.array, i, cells.size)) firsts[i] = i;
        else continue;
        break;
      }
    }
    return i;
  },
);

/** Fills `firsts` with the index of the first cell that matches each. `probes` is how many look-ups will follow. */
function buildIndex(codes: Int32Array, cells: Cells | undefined, firsts: Int32Array, probes: number): Index {
  const needed = 33 - Math.clz32(firsts.length);
  // A nearly empty table makes every branch predictable, and is worth having while it stays in the cache.
  const enough = Math.max(needed, Math.min(needed + 3, 16, 34 - Math.clz32(firsts.length + probes)));
  let bits = Math.min(enough, 16);
  let index = emptyIndex(bits);
  for (let done = 0, held = 0; ;) {
    const limit = bits < enough ? 2 ** (bits - 2) : firsts.length;
    done = insertLoops[cells ? 1 : 0](index, codes, cells, firsts, done, limit - held);
    if (done === firsts.length) return index;
    held = limit;
    // While most cells are new, the rest probably are too.
    bits = done < 2 * held ? enough : Math.min(enough, bits + 2);
    index = grown(index, bits);
  }
}

const probeLoops = /* @__PURE__ */ copies(
  2,
  ({ slots, shift }: Index, codes: Int32Array, a: Cells, b: Cells | undefined, found: Int32Array) => {
    const mask = (2 << (32 - shift)) - 1;
    const absent = a.count | 0;
    for (let i = 0; i < found.length; i++) {
      const code = codes[i];
      let slot = (Math.imul(code, GOLDEN) >>> shift) << 1;
      let entry: number;
      while (
        (entry = slots[slot + 1]) &&
        (slots[slot] !== code || (b && !sameCells(a.array, entry - 1, b.array, i, a.size)))
      ) {
        slot = (slot + 2) & mask;
      }
      found[i] = entry ? entry - 1 : absent;
    }
  },
);

function integersIn({ array, size }: Cells): Keys | undefined {
  if (size !== 1 || array.kind === Kind.Boxed) return undefined;
  return (array.kind & Kind.StorageMask) <= Kind.Int ? (array.data as Keys) : asInt32(array.data);
}

function widen(keys: Keys): Int32Array {
  if (keys instanceof Int32Array) return keys;
  const wide = temporary(keys.length);
  wide.set(keys);
  return wide;
}

const exactly = (length: number): Int32Array => temporary(length).subarray(0, length);

const BYTES = { min: 0, max: 255 };

/**
 * Keys for the cells of `a` and `b`, which may be the same; neither may be empty. They last as long as the workspace.
 * A table may have up to `spread` entries for each cell.
 */
export function keysFor(a: Cells, b: Cells, spread: number): Keyed {
  const p = integersIn(a);
  const q = a === b ? p : p && integersIn(b);
  if (p && q) {
    const first = p instanceof Uint8Array ? BYTES : extentOf(p);
    const second = p === q ? first : q instanceof Uint8Array ? BYTES : extentOf(q);
    const min = Math.min(first.min, second.min);
    const span = Math.max(first.max, second.max) - min + 1;
    if (span <= Math.min(256 + spread * (p.length + q.length), 2 ** 28))
      return { a: p, b: q, min, span, indexed: false };
  }
  const swap = b.count * 2 < a.count;
  const [small, large] = swap ? [b, a] : [a, b];
  checkLength(Kind.Int, 8 * small.count);
  const codesOf = (cells: Cells): Int32Array =>
    p && q ? widen(cells === a ? p : q) : hashCells(cells.array, cells.size, exactly(cells.count));
  const firsts = exactly(small.count);
  const index = buildIndex(codesOf(small), q ? undefined : small, firsts, a === b ? 0 : large.count);
  const found = a === b ? firsts : exactly(large.count);
  if (a !== b) probeLoops[q ? 0 : 1](index, codesOf(large), small, q ? undefined : large, found);
  return { a: swap ? found : firsts, b: swap ? firsts : found, min: 0, span: small.count + 1, indexed: !swap };
}
