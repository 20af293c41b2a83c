// The searches of an array's major cells among themselves: one pass over their keys with a table.
// Fast path: a few cells are compared with one another directly.
import { flat, listShape, sizeOf, squeeze } from '../core/arrays.ts';
import { allocateRaw, copies, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Numbers, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { keyLane, keysFor, sameCells, type Keyed, type Keys } from './keys.ts';
import { newNumbers } from './move.ts';
import { replicate } from './replicate.ts';
import { openWorkspace, temporaryBytes, temporaryOf } from './workspace.ts';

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

function keysOf(x: Arr, spread: number): Keyed {
  openWorkspace();
  const cells = { array: squeeze(x), count: x.shape[0], size: sizeOf(x.shape, 1) };
  return keysFor(cells, cells, spread);
}

const classifyLoops = /* @__PURE__ */ copies(2, (keys: Keys, min: number, table: Int32Array, result: Numbers) => {
  for (let i = 0, next = 0; i < keys.length; i++) {
    const key = (keys[i] - min) | 0;
    // An entry is -1 until its key is seen.
    const fresh = table[key] >> 31;
    result[i] = table[key] = table[key] + (fresh & (next + 1));
    next = (next - fresh) | 0;
  }
});

/** `⊐x` */
export function classify(x: Value): Arr {
  const source = withAxis('⊐: the argument', x);
  if (isFew(source)) {
    const result = previousMatches(source);
    for (let i = 0, next = 0; i < result.length; i++) result[i] = result[i] < 0 ? next++ : result[result[i]];
    return shortList(result);
  }
  const { a: keys, min, span } = keysOf(source, 2);
  const kind = keys instanceof Uint8Array ? Kind.Byte : Kind.Int;
  const result = allocateRaw(kind, keys.length);
  classifyLoops[keyLane(keys)](keys, min, temporaryOf(span, -1), result);
  return flat(kind, listShape(keys.length), result);
}

const occurrenceLoops = /* @__PURE__ */ copies(2, (keys: Keys, min: number, table: Int32Array, result: Numbers) => {
  for (let i = 0; i < keys.length; i++) result[i] = table[(keys[i] - min) | 0]++;
});

/** `⊒x` */
export function occurrenceCount(x: Value): Arr {
  const source = withAxis('⊒: the argument', x);
  if (isFew(source)) {
    const result = previousMatches(source);
    for (let i = 0; i < result.length; i++) result[i] = result[i] < 0 ? 0 : result[result[i]] + 1;
    return shortList(result);
  }
  const { a: keys, min, span } = keysOf(source, 2);
  const result = allocateRaw(Kind.Int, keys.length);
  occurrenceLoops[keyLane(keys)](keys, min, temporaryOf(span, 0), result);
  return flat(Kind.Int, listShape(keys.length), result);
}

const firstLoops = /* @__PURE__ */ copies(2, (keys: Keys, min: number, seen: Uint8Array, result: Numbers) => {
  for (let i = 0; i < keys.length; i++) {
    const key = (keys[i] - min) | 0;
    result[i] = seen[key] ^ 1;
    seen[key] = 1;
  }
});

function firstsOf(x: Arr): Arr {
  if (isFew(x)) {
    const result = previousMatches(x);
    for (let i = 0; i < result.length; i++) result[i] = result[i] < 0 ? 1 : 0;
    return shortList(result);
  }
  const { a: keys, min, span } = keysOf(x, 8);
  const result = allocateRaw(Kind.Bit, keys.length);
  firstLoops[keyLane(keys)](keys, min, temporaryBytes(span), result);
  return flat(Kind.Bit, listShape(keys.length), result);
}

/** `∊x` */
export const markFirsts = (x: Value): Arr => firstsOf(withAxis('∊: the argument', x));

/** `⍷x` */
export const deduplicate = (x: Value): Arr => replicate(firstsOf(withAxis('⍷: the argument', x)), x);
