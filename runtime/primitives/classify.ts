// The searches of an array's major cells among themselves: one pass over their keys with a table.
// Fast path: a few cells are compared with one another directly.
import { squeeze } from '../arrays/elements.ts';
import { newNumbers, newTyped, plain, reshaped } from '../arrays/make.ts';
import { integerKind } from '../arrays/numbers.ts';
import { listShape, sizeOf } from '../arrays/shapes.ts';
import { doublesOf, filled, shortened } from '../arrays/storage.ts';
import { classifyKeys, countOccurrences, markFirstOfFew, markUnseen } from '../kernels/index.generated.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import { isFlat, isTyped, Kind, type Arr, type Flat, type Typed, type Value } from '../values/types.ts';
import { withAxis } from './arguments.ts';
import { keysFor, sameCells, type Keyed } from './keys.ts';
import { replicateAxis } from './replicate.ts';

const isSmall = (x: Arr): x is Flat => isFlat(x) && x.size <= 4 * Tuning.Short;

const isFew = (x: Arr): boolean => x.shape[0] <= Tuning.Short && (x.shape[0] <= Tuning.FewCells || isSmall(rowsOf(x)));

function sameRows(data: number[], i: number, j: number, size: number): boolean {
  let k = 0;
  while (k < size && data[i * size + k] === data[j * size + k]) k++;
  return k === size;
}

/** Lists of one length as the rows of a table, whose major cells match when those of `x` do. */
const rowsOf = (x: Arr): Arr =>
  x.kind === Kind.Lists && !x.data.starts ? reshaped(x.data.ravel, [x.shape[0], x.data.ravel.size / x.shape[0]]) : x;

/** For each of a few major cells, the index of the nearest one before it that matches, or -1. */
function previousMatches(source: Arr): number[] {
  const x = rowsOf(source);
  const count = x.shape[0];
  const result = newNumbers(count);
  const size = sizeOf(x.shape, 1);
  const data = isSmall(x) ? doublesOf(x) : undefined;
  for (let i = 0; i < count; i++) {
    let j = i - 1;
    if (data && size === 1) for (const sought = data[i]; j >= 0 && data[j] !== sought;) j--;
    else if (data) while (j >= 0 && !sameRows(data, j, i, size)) j--;
    else while (j >= 0 && !sameCells(x, j, x, i, size)) j--;
    result[i] = j;
  }
  return result;
}

const shortList = (data: number[]): Flat => plain(Kind.Plain, listShape(data.length), data);

/** A list made by `answer` from the keys of the major cells of `x`. */
function fromKeys(x: Arr, spread: number, answer: (keyed: Keyed, count: number) => Typed): Flat {
  const since = mark();
  const cells = { array: squeeze(x), count: x.shape[0], size: sizeOf(x.shape, 1) };
  return only(since, shortened(answer(keysFor(cells, cells, spread), cells.count)));
}

function classesOf({ a: keys, least, span }: Keyed, count: number): Typed {
  const result = newTyped(integerKind(-1, Math.min(span, count) - 1), count);
  classifyKeys(keys, count, least, filled(result.kind, span, -1), result);
  return result;
}

function occurrencesOf({ a: keys, least, span }: Keyed, count: number): Typed {
  const result = newTyped(Kind.I32, count);
  countOccurrences(keys, count, least, filled(Kind.I32, span, 0), result);
  return result;
}

function marksOf({ a: keys, least, span }: Keyed, count: number): Typed {
  const result = newTyped(Kind.Bit, count);
  markUnseen(keys, count, least, span, filled(Kind.I8, span, 0), result);
  return result;
}

/** `⊐x` */
export function classify(x: Value): Flat {
  const source = withAxis('⊐: the argument', x);
  if (!isFew(source)) return fromKeys(source, 4, classesOf);
  const result = previousMatches(source);
  for (let i = 0, next = 0; i < result.length; i++) result[i] = result[i] < 0 ? next++ : result[result[i]];
  return shortList(result);
}

/** `⊒x` */
export function occurrenceCount(x: Value): Flat {
  const source = withAxis('⊒: the argument', x);
  if (!isFew(source)) return fromKeys(source, 4, occurrencesOf);
  const result = previousMatches(source);
  for (let i = 0; i < result.length; i++) result[i] = result[i] < 0 ? 0 : result[result[i]] + 1;
  return shortList(result);
}

function firstsOf(x: Arr): Flat {
  if (
    isTyped(x) &&
    x.kind !== Kind.Bit &&
    x.shape.length === 1 &&
    x.size > Tuning.Short &&
    x.size <= Tuning.FewFirsts
  ) {
    const marks = newTyped(Kind.Bit, x.size);
    markFirstOfFew(x, x.size, marks);
    return marks;
  }
  if (!isFew(x)) return fromKeys(x, 64, marksOf);
  const result = previousMatches(x);
  for (let i = 0; i < result.length; i++) result[i] = result[i] < 0 ? 1 : 0;
  return shortList(result);
}

/** `∊x` */
export const markFirsts = (x: Value): Flat => firstsOf(withAxis('∊: the argument', x));

/** `⍷x` */
export function deduplicate(x: Value): Arr {
  const source = withAxis('⍷: the argument', x);
  return replicateAxis(firstsOf(source), source, 0);
}
