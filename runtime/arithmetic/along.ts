// Insert and Scan by kernels, in an array that is `blocks` blocks of `length` rows of `width` numbers.
// Floating-point operations always happen in the order of the definition.
import { newTyped } from '../arrays/make.ts';
import { copyPlane } from '../arrays/move.ts';
import { integerKind } from '../arrays/numbers.ts';
import { asTyped, copyTyped, extentOf, narrowed, shortened, stored, widened } from '../arrays/storage.ts';
import {
  combineRows,
  countOnesInRows,
  foldRuns,
  mergeBitRows,
  mergeWithinRows,
  scanRows,
  scanUntil,
} from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { Tuning } from '../values/tuning.ts';
import { Kind, storageOf, type Flat, type NumberKind, type Shape, type Typed } from '../values/types.ts';

/** The greatest magnitude that `x` may hold. It looks only if the storage's own bound is not below `enough`. */
function magnitudeOf(x: Typed, enough: number): number {
  const bound = x.kind ? (1 << ((4 << x.kind) - 1)) >>> 0 : 1;
  if (bound < enough) return bound;
  const { min, max } = extentOf(x);
  return Math.max(-min, max);
}

/** Whether `count` integers of `x` and `initial` have the same sum in any order. */
export function sumsExactly(x: Typed, count: number, initial: number): boolean {
  const room = Number.isInteger(initial) ? (2 ** 53 - Math.abs(initial)) / count : -1;
  return room >= 2 ** 31 || magnitudeOf(x, room) < room;
}

/** The storage that holds whatever `length` numbers of `x` can come to, on the way and at the end. */
function resultStorage(fold: Fold, x: Typed, length: number): NumberKind {
  if (fold === Fold.Multiply || x.kind === Kind.F64) return Kind.F64;
  if (fold !== Fold.Add) return storageOf(x) || Kind.I8;
  const bound = length * magnitudeOf(x, 2 ** 31 / length);
  return Math.max(integerKind(-bound, bound), storageOf(x), Kind.I8);
}

/** On booleans a product is a minimum, which needs no doubles. */
const narrowest = (fold: Fold, x: Typed): Fold => (x.kind === Kind.Bit && fold === Fold.Multiply ? Fold.Minimum : fold);

/** `result` in a storage that suits it, given the argument that it came from. */
function settled(result: Typed, fold: Fold, x: Typed): Flat {
  if (result.size <= Tuning.Short) return shortened(result);
  if (x.kind === Kind.Bit && fold !== Fold.Add) return stored(result, Kind.Bit);
  return result.kind === Kind.F64 && x.kind !== Kind.F64 ? narrowed(result) : result;
}

export const IDENTITIES = [0, Infinity, -Infinity, 1];

function foldEachRow(fold: Fold, x: Typed, rows: number, length: number, shape: Shape): Flat {
  if (x.kind === Kind.Bit && fold === Fold.Add && length >= Tuning.NarrowRows) {
    const counts = newTyped(Kind.I32, rows, shape);
    countOnesInRows(x, rows, length, counts);
    return shortened(counts);
  }
  const source = widened(x, fold === Fold.Add && x.kind < Kind.F64 && !sumsExactly(x, length, 0) ? Kind.F64 : Kind.I8);
  if (length < Tuning.NarrowRows && rows >= Tuning.ManyRows) {
    const columns = newTyped(source.kind, x.size);
    for (let j = 0; j < length; j++) copyPlane(source, j, length, 1, columns, j * rows, 1, rows, 1);
    return settled(asTyped(insertTyped(fold, columns, 1, length, rows, shape)), fold, x);
  }
  const result = newTyped(Kind.F64, rows, shape);
  foldRuns(source, fold, rows, length, result, IDENTITIES[fold], result);
  return settled(result, fold, x);
}

/** As `insertTyped`, a whole row at a time. */
export function insertRows(fold: Fold, x: Typed, blocks: number, length: number, width: number, shape: Shape): Flat {
  fold = narrowest(fold, x);
  const source = widened(x, fold === Fold.Multiply ? Kind.F64 : Kind.I8);
  const result = newTyped(resultStorage(fold, x, length), blocks * width, shape, 16);
  for (let block = 0; block < blocks; block++) {
    const last = ((block + 1) * length - 1) * width;
    copyTyped(source, last, result, block * width, width);
    combineRows(source, fold, last - width, -width, length - 1, width, result, block * width, 0);
  }
  return settled(result, fold, x);
}

/** Folds the rows of each block from the last to the first. */
export function insertTyped(fold: Fold, x: Typed, blocks: number, length: number, width: number, shape: Shape): Flat {
  fold = narrowest(fold, x);
  if (x.kind === Kind.Bit && fold !== Fold.Add && (blocks === 1 || (width === 1 && length >= Tuning.NarrowRows))) {
    const merged = newTyped(Kind.Bit, blocks * width, shape);
    const flip = fold === Fold.Minimum ? -1 : 0;
    if (width === 1) mergeWithinRows(x, blocks, length, flip, merged);
    else mergeBitRows(x, length, width, flip, merged);
    return shortened(merged);
  }
  return width === 1 ? foldEachRow(fold, x, blocks, length, shape) : insertRows(fold, x, blocks, length, width, shape);
}

/** Scans the rows of each block from the first to the last. */
export function scanTyped(fold: Fold, x: Typed, blocks: number, length: number, width: number): Flat {
  const { size, shape } = x;
  fold = narrowest(fold, x);
  if (x.kind === Kind.Bit && fold !== Fold.Add && length === size) {
    const bits = newTyped(Kind.Bit, size, shape);
    scanUntil(x, size, fold === Fold.Maximum ? 1 : 0, bits);
    return bits;
  }
  const source = widened(x, fold === Fold.Multiply ? Kind.F64 : Kind.I8);
  const result = newTyped(resultStorage(fold, x, length), size, shape, 16);
  if (width === 1) scanRows(source, fold, blocks, length, result);
  for (let start = 0; start < size && width > 1; start += length * width) {
    copyTyped(source, start, result, start, width);
    combineRows(source, fold, start + width, width, length - 1, width, result, start, width);
  }
  return settled(result, fold, x);
}
