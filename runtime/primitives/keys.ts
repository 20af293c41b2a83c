// Giving cells small integer keys that are equal just when the cells match, so that a search needs only a table.
// Integers in a small range are their own keys. Other cells are keyed by where their hash code first occurs; then each
// is compared with the cell found there, and the rare ones that differ are settled in a table keyed by Match.
import { item, listShape } from '../core/arrays.ts';
import { checkLength, copies } from '../core/storage.ts';
import { Kind, type Arr, type Flat, type Numbers, type Typed } from '../core/values.ts';
import { typedData, widened } from './arguments.ts';
import { boundsOf } from './extent.ts';
import { hashCells } from './hash.ts';
import { hashWords, insertCodes, probeCodes, rehash, verifyPlaces } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';
import { Lane, laneOf, slice } from './move.ts';
import { same } from './match.ts';
import { MatchTable } from './table.ts';
import { temporary } from './workspace.ts';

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
  if (size === 1 && a.kind === b.kind) return same(a.data[i], b.data[j]);
  for (let k = 0; k < size; k++) if (!same(item(a, i * size + k), item(b, j * size + k))) return false;
  return true;
}

/** Cells, with their elements in the storage that both sides share, if both are flat. */
interface Side extends Cells {
  readonly data: Typed | undefined;
}

const isExact = (side: Side): side is Side & { data: Keys } =>
  side.size === 1 && !!side.data && !(side.data instanceof Float64Array);

function codesOf(side: Side): Keys {
  if (isExact(side)) return side.data;
  const { array, count, size, data } = side;
  const codes = temporary(count);
  if (!data) hashCells(array, size, codes);
  else if (data instanceof Float64Array)
    hashWords(0, count, new Int32Array(data.buffer, data.byteOffset, 2 * data.length), 2 * size, codes);
  else hashWords(0, count, data, size, codes);
  return codes;
}

const emptySlots = (bits: number): Int32Array => temporary(2 << bits).fill(0);

/** Fills `firsts` with the index at which each code first occurs. `probes` is how many look-ups will follow. */
export function indexCodes(codes: Keys, firsts: Int32Array, probes: number): { slots: Int32Array; shift: number } {
  const { length } = firsts;
  const needed = 32 - Math.clz32(length + (length >> 1));
  // A nearly empty table makes every branch predictable, and is worth having while it stays in the cache.
  const enough = Math.max(needed, Math.min(needed + 5, 16, 34 - Math.clz32(length + probes)));
  let bits = Math.min(enough, 16);
  let slots = emptySlots(bits);
  for (let done = 0, held = 0; done < length;) {
    if (bits < enough && held > 1 << (bits - 2)) {
      // While most codes are new, the rest probably are too.
      const more = done < 1.25 * held ? enough : Math.min(enough, bits + 2);
      const old = slots;
      rehash(0, 1 << bits, old, (slots = emptySlots(more)), 32 - more);
      bits = more;
    }
    const end = bits < enough ? Math.min(length, done + (1 << (bits - 1)) - held) : length;
    held = insertCodes(done, end, held, codes, slots, 32 - bits, firsts);
    done = end;
  }
  return { slots, shift: 32 - bits };
}

/** Complements each of the `places` in `a` whose cell is not the one at hand in `b`, and says whether there are any. */
function verify(a: Side, b: Side, places: Int32Array): boolean {
  if (isExact(a)) return false;
  if (a.data && b.data) return verifyPlaces(0, b.count, 0, a.data, a.count, b.data, a.size, places) > 0;
  let wrong = false;
  for (let i = 0; i < places.length; i++) {
    const place = places[i];
    if (place === a.count || (a === b && place === i) || sameCells(a.array, place, b.array, i, a.size)) continue;
    places[i] = ~place;
    wrong = true;
  }
  return wrong;
}

const cellAt = ({ array, size }: Cells, index: number): Arr => slice(array, index * size, size, listShape(size));

/** For the cells of each side, the index of the first cell of `a` that matches. One of `a` matches at least itself. */
function firstMatches(a: Side, b: Side): [Int32Array, Int32Array] {
  checkLength(Kind.Int, 8 * a.count);
  const firsts = temporary(a.count);
  const { slots, shift } = indexCodes(codesOf(a), firsts, a === b ? 0 : b.count);
  let collided: MatchTable | undefined;
  if (verify(a, a, firsts)) {
    collided = new MatchTable();
    for (let i = 0; i < firsts.length; i++) {
      if (firsts[i] >= 0) continue;
      const cell = cellAt(a, i);
      firsts[i] = (collided.get(cell) as number | undefined) ?? i;
      if (firsts[i] === i && same(cell, cell)) collided.set(cell, i);
    }
  }
  if (a === b) return [firsts, firsts];
  const found = temporary(b.count);
  probeCodes(0, b.count, codesOf(b), slots, shift, a.count, found);
  if (verify(a, b, found)) {
    for (let i = 0; i < found.length; i++)
      if (found[i] < 0) found[i] = (collided?.get(cellAt(b, i)) as number | undefined) ?? a.count;
  }
  return [firsts, found];
}

/**
 * Keys for the cells of `a` and `b`, which may be the same; neither may be empty. They last as long as the workspace.
 * A table may have up to `spread` entries for each cell.
 */
export function keysFor(a: Cells, b: Cells, spread: number): Keyed {
  const flat = a.array.kind !== Kind.Boxed && b.array.kind !== Kind.Boxed;
  const p = flat ? typedData(a.array as Flat) : undefined;
  const q = flat && a !== b ? typedData(b.array as Flat) : p;
  if (a.size === 1 && p && q && !(p instanceof Float64Array) && !(q instanceof Float64Array)) {
    const first = boundsOf(p);
    const second = p === q ? first : boundsOf(q);
    const min = Math.min(first.min, second.min);
    const span = Math.max(first.max, second.max) - min + 1;
    if (span <= Math.min(256 + spread * (p.length + q.length), 2 ** 28))
      return { a: p, b: q, min, span, indexed: false };
  }
  const left = { array: a.array, count: a.count, size: a.size, data: p && q && widened(p, q) };
  const right = a === b ? left : { array: b.array, count: b.count, size: b.size, data: p && q && widened(q, p) };
  if (b.count * 2 >= a.count) {
    const [firsts, found] = firstMatches(left, right);
    return { a: firsts, b: found, min: 0, span: a.count + 1, indexed: true };
  }
  const [firsts, found] = firstMatches(right, left);
  return { a: found, b: firsts, min: 0, span: b.count + 1, indexed: false };
}
