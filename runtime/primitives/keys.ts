// Giving cells small integer keys that are equal just when the cells match, so that a search needs only a table.
// A short row of small integers counts as one integer, and integers in a small range are their own keys. Any other cell's is the index of the first that matches it, which is
// found by hashing: in a kernel for rows and lists of flat storage, and otherwise in a table keyed by Match.
import { item } from '../arrays/elements.ts';
import { matches } from '../arrays/equality.ts';
import { layoutOf, startsIn } from '../arrays/lists.ts';
import { newTyped } from '../arrays/make.ts';
import { slice } from '../arrays/move.ts';
import { numberIn, setNumber } from '../arrays/numbers.ts';
import { listShape } from '../arrays/shapes.ts';
import { asIntegers, counting, extentOf, filled, stored, widened } from '../arrays/storage.ts';
import { lookUpKeys, matchKeys, matchRunsByHash, packRows } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import { isFlat, Kind, storageOf, textIn, type Arr, type Shape, type Typed, type Value } from '../values/types.ts';
import { MatchTable } from './table.ts';

/** `count` cells of `size` elements each, laid end to end. */
export interface Cells {
  readonly array: Arr;
  readonly count: number;
  readonly size: number;
}

/** Keys for two sets of cells. A cell of `b` whose key lies outside the `span` from `least` on matches none of `a`. */
export interface Keyed {
  readonly a: Typed;
  readonly b: Typed;
  readonly least: number;
  readonly span: number;
  /** Whether a key is the index of the first matching cell of `a`, or the number of its cells if there is none. */
  readonly indexed: boolean;
}

/** Cells as runs of one flat array. */
export interface Runs {
  readonly ravel: Typed;
  readonly starts: Typed;
}

export function runsOf({ array, count, size }: Cells): Runs | undefined {
  if (isFlat(array)) return { ravel: widened(array), starts: counting(Kind.I32, count + 1, 0, size) };
  const layout = size === 1 ? layoutOf(array) : undefined;
  return layout && { ravel: widened(layout.ravel), starts: startsIn(layout, count) };
}

/** Both as runs in one storage, if a kernel can tell whether they match. */
export function likeRuns(a: Cells, b: Cells): [Runs, Runs] | undefined {
  const p = isFlat(a.array) === isFlat(b.array) ? runsOf(a) : undefined;
  const q = p && a !== b ? runsOf(b) : p;
  if (!p || !q || textIn(p.ravel) !== textIn(q.ravel)) return undefined;
  const storage = Math.max(storageOf(p.ravel), storageOf(q.ravel));
  return [
    { ravel: stored(p.ravel, storage), starts: p.starts },
    { ravel: stored(q.ravel, storage), starts: q.starts },
  ];
}

const cellOf = ({ array, size }: Cells, index: number): Value =>
  size === 1 ? item(array, index) : slice(array, index * size, size, listShape(size));

function matchByTable(a: Cells, b: Cells, firsts: Typed, found: Typed): void {
  const table = new MatchTable();
  for (let i = 0; i < a.count; i++) setNumber(firsts, i, table.getOrSet(cellOf(a, i), i) as number);
  for (let i = 0; i < b.count && a !== b; i++)
    setNumber(found, i, (table.get(cellOf(b, i)) as number | undefined) ?? a.count);
}

/** For the cells of each side, the index of the first cell of `a` that matches. One of `a` matches at least itself. */
function firstMatches(a: Cells, b: Cells, integers: readonly Typed[] | undefined): [Typed, Typed] {
  const firsts = newTyped(Kind.I32, a.count);
  const found = a === b ? firsts : newTyped(Kind.I32, b.count);
  const runs = integers ? undefined : likeRuns(a, b);
  if (!integers && !runs) {
    matchByTable(a, b, firsts, found);
    return [firsts, found];
  }
  // A nearly empty table makes every branch predictable, and is worth having while it stays in the cache.
  const bits = 32 - Math.clz32(a.count + (a.count >> 1)) + (a.count < Tuning.RoomyKeys ? 1 : 0);
  const slots = filled(Kind.I32, 2 * (1 << bits), 0);
  for (const side of a === b ? [0] : [0, 1]) {
    const [{ count }, result] = side ? [b, found] : [a, firsts];
    if (integers) matchKeys(integers[side], count, slots, 32 - bits, 1 - side, a.count, result);
    else if (runs)
      matchRunsByHash(
        runs[side].ravel,
        runs[side].starts,
        count,
        runs[0].ravel,
        runs[0].starts,
        slots,
        32 - bits,
        1 - side,
        a.count,
        result,
      );
  }
  return [firsts, found];
}

/** The cells as rows of integers that lie end to end, if they are. Cells that are lists must all have one length. */
function rowsIn({ array, size }: Cells): Typed | undefined {
  const held = size === 1 && array.kind === Kind.Lists && !array.data.starts ? array.data.ravel : undefined;
  const ravel = isFlat(array) ? array : held;
  const integers = ravel?.size ? asIntegers(ravel) : undefined;
  return integers?.kind === Kind.F64 ? undefined : integers;
}

/** One integer for each cell of both sides, if 32 bits can tell them apart. */
function integersIn(a: Cells, b: Cells): [Typed, Typed] | undefined {
  const p = isFlat(a.array) === isFlat(b.array) ? rowsIn(a) : undefined;
  const q = p && a !== b ? rowsIn(b) : p;
  const width = p ? p.size / a.count : 0;
  if (!p || !q || q.size !== width * b.count || textIn(p) !== textIn(q) || width > 32) return undefined;
  if (width === 1) return [p, q];
  const first = extentOf(p);
  const second = p === q ? first : extentOf(q);
  const least = Math.min(first.min, second.min);
  const base = Math.max(first.max, second.max) - least + 1;
  if (width * (32 - Math.clz32(base - 1)) > 31) return undefined;
  const pack = (rows: Typed, count: number): Typed => {
    const keys = newTyped(Kind.I32, count);
    packRows(rows, count, width, least, base, keys);
    return keys;
  };
  const keys = pack(p, a.count);
  return [keys, a === b ? keys : pack(q, b.count)];
}

/**
 * Keys for the cells of `a` and `b`, which may be the same; neither may be empty. If both are flat, they must hold the
 * same type. A table may have up to `spread` entries for each cell.
 */
export function keysFor(a: Cells, b: Cells, spread: number): Keyed {
  const [p, q] = integersIn(a, b) ?? [];
  if (p && q) {
    const { min, max } = extentOf(p);
    const span = max - min + 1;
    if (span <= Math.min(Tuning.KeySpan + spread * (p.size + q.size), 2 ** 28))
      return { a: p, b: q, least: min | 0, span: span | 0, indexed: false };
  }
  if (b.count * 2 >= a.count) {
    const [firsts, found] = firstMatches(a, b, p && q && [p, q]);
    return { a: firsts, b: found, least: 0, span: a.count, indexed: true };
  }
  const [firsts, found] = firstMatches(b, a, p && q && [q, p]);
  return { a: found, b: firsts, least: 0, span: b.count, indexed: false };
}

/** Whether cell `i` of `a` matches cell `j` of `b`. If both are flat, they must hold the same type. */
export function sameCells(a: Arr, i: number, b: Arr, j: number, size: number): boolean {
  if (isFlat(a) && isFlat(b)) {
    for (let k = 0; k < size; k++) if (numberIn(a, i * size + k) !== numberIn(b, j * size + k)) return false;
  } else for (let k = 0; k < size; k++) if (!matches(item(a, i * size + k), item(b, j * size + k))) return false;
  return true;
}

/** `table[key - least]` for each key, with `table[span]` for those outside. */
export function lookUp(keys: Typed, least: number, span: number, table: Typed, shape: Shape): Typed {
  const result = newTyped(table.kind, keys.size, shape);
  lookUpKeys(keys, keys.size, least, span, table, result);
  return result;
}
