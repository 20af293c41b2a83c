// The searches of an array's major cells among themselves: one pass over their keys with a table.
// Fast path: a few cells are compared with one another directly.
import { flat, listShape, sizeOf, squeeze } from '../core/arrays.ts';
import { allocateRaw, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type FlatKind, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { keysFor, sameCells, type Keyed } from './keys.ts';
import { classifyKeys, countOccurrences, markUnseen } from './loops/index.generated.ts';
import type { Keys } from './loops/types.ts';
import { newNumbers } from './move.ts';
import { replicate } from './replicate.ts';
import { temporary, temporaryBytes, withWorkspace } from './workspace.ts';

const isFew = (x: Arr): boolean => x.shape[0] <= (x.kind !== Kind.Boxed && x.shape.length === 1 ? SHORT : 8);

/** For each of a few major cells, the index of the nearest one before it that matches, or -1. */
function previousMatches(x: Arr): number[] {
  const count = x.shape[0];
  const result = newNumbers(count);
  const size = sizeOf(x.shape, 1);
  const list = size === 1 && x.kind !== Kind.Boxed ? x.data : undefined;
  for (let i = 0; i < count; i++) {
    let j = i - 1;
    if (list) for (const sought = list[i]; j >= 0 && list[j] !== sought;) j--;
    else while (j >= 0 && !sameCells(x, j, x, i, size)) j--;
    result[i] = j;
  }
  return result;
}

const shortList = (data: number[]): Arr => flat(Kind.Plain, listShape(data.length), data);

/** A list made by `fill` from the keys of the major cells of `x`. */
function fromKeys(x: Arr, spread: number, fill: (keyed: Keyed, length: number) => Keys, bytes: FlatKind): Arr {
  const cells = { array: squeeze(x), count: x.shape[0], size: sizeOf(x.shape, 1) };
  const result = withWorkspace(() => fill(keysFor(cells, cells, spread), cells.count));
  return flat(result instanceof Uint8Array ? bytes : Kind.Int, listShape(cells.count), result);
}

function classesOf({ a: keys, min, span }: Keyed, length: number): Keys {
  const result = allocateRaw(span <= 256 ? Kind.Byte : Kind.Int, length) as Keys;
  classifyKeys(0, length, 0, keys, min, temporary(span).fill(-1), result);
  return result;
}

function occurrencesOf({ a: keys, min, span }: Keyed, length: number): Keys {
  const result = allocateRaw(Kind.Int, length) as Int32Array;
  countOccurrences(0, length, keys, min, temporary(span).fill(0), result);
  return result;
}

function marksOf({ a: keys, min, span }: Keyed, length: number): Keys {
  const result = allocateRaw(Kind.Bit, length) as Uint8Array;
  markUnseen(0, length, keys, min, temporaryBytes(span).fill(0), result);
  return result;
}

/** `⊐x` */
export function classify(x: Value): Arr {
  const source = withAxis('⊐: the argument', x);
  if (isFew(source)) {
    const result = previousMatches(source);
    for (let i = 0, next = 0; i < result.length; i++) result[i] = result[i] < 0 ? next++ : result[result[i]];
    return shortList(result);
  }
  return fromKeys(source, 2, classesOf, Kind.Byte);
}

/** `⊒x` */
export function occurrenceCount(x: Value): Arr {
  const source = withAxis('⊒: the argument', x);
  if (isFew(source)) {
    const result = previousMatches(source);
    for (let i = 0; i < result.length; i++) result[i] = result[i] < 0 ? 0 : result[result[i]] + 1;
    return shortList(result);
  }
  return fromKeys(source, 2, occurrencesOf, Kind.Byte);
}

function firstsOf(x: Arr): Arr {
  if (isFew(x)) {
    const result = previousMatches(x);
    for (let i = 0; i < result.length; i++) result[i] = result[i] < 0 ? 1 : 0;
    return shortList(result);
  }
  return fromKeys(x, 8, marksOf, Kind.Bit);
}

/** `∊x` */
export const markFirsts = (x: Value): Arr => firstsOf(withAxis('∊: the argument', x));

/** `⍷x` */
export const deduplicate = (x: Value): Arr => replicate(firstsOf(withAxis('⍷: the argument', x)), x);
