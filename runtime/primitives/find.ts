// Find. A list is sought by Knuth, Morris and Pratt's method, in linear time; a block, by doing so for each of its rows.
// Fast path: a short pattern of bytes is compared at 64 places at once.
import { flat, item, sizeOf, squeeze } from '../core/arrays.ts';
import { fail } from '../core/errors.ts';
import { allocate, allocateRaw, copies, narrowestKind } from '../core/storage.ts';
import { Kind, type Arr, type Numbers, type Value } from '../core/values.ts';
import { asArray } from './enclose.ts';
import { advance } from './join.ts';
import { kindAt, laneOf, room, slice } from './move.ts';
import { same } from './match.ts';
import { strided, stridesOf } from './strided.ts';
import { findBytes } from './vector/reading.ts';

/** For each prefix of `pattern`, the length of the longest shorter prefix that it ends with. */
function bordersOf(pattern: Arr): Int32Array {
  const borders = allocate(Kind.Int, pattern.data.length + 1) as Int32Array;
  for (let i = 1, k = 0; i < pattern.data.length; i++) {
    const next = item(pattern, i);
    while (k && !same(next, item(pattern, k))) k = borders[k];
    if (same(next, item(pattern, k))) k++;
    borders[i + 1] = k;
  }
  return borders;
}

const scanLoops = /* @__PURE__ */ copies(4, (pattern: Numbers, borders: Int32Array, text: Numbers, found: Numbers) => {
  const { length } = pattern;
  const head = pattern[0];
  for (let i = 0, k = 0; i < text.length; i++) {
    const next = text[i];
    if (!k && next !== head) continue;
    while (k && next !== pattern[k]) k = borders[k];
    if (next === pattern[k] && ++k === length) {
      found[i + 1 - length] = 1;
      k = borders[k];
    }
  }
});

/** Marks each place in the ravel of `x` where the list `pattern`, which is not empty, begins. */
function occurrences(pattern: Arr, x: Arr): Numbers {
  const found = allocate(Kind.Bit, x.data.length);
  const borders = bordersOf(pattern);
  if (pattern.kind !== Kind.Boxed && x.kind !== Kind.Boxed) {
    if (!((pattern.kind ^ x.kind) & Kind.Text)) scanLoops[laneOf(x.kind)](pattern.data, borders, x.data, found);
    return found;
  }
  for (let i = 0, k = 0; i < found.length; i++) {
    const next = item(x, i);
    let hit: boolean;
    while (!(hit = same(next, item(pattern, k))) && k) k = borders[k];
    if (hit && ++k === pattern.data.length) {
      found[i + 1 - k] = 1;
      k = borders[k];
    }
  }
  return found;
}

const isBytesLike = (pattern: Arr, text: Arr): boolean =>
  pattern.kind !== Kind.Boxed && !((pattern.kind ^ text.kind) & Kind.Text) && narrowestKind(pattern.data) <= Kind.Byte;

/** `w⍷x` */
export function find(w: Value, x: Value): Arr {
  const pattern = squeeze(asArray(w));
  const text = squeeze(asArray(x));
  const rank = pattern.shape.length;
  const outer = text.shape.length - rank;
  if (outer < 0) fail(`⍷: the left argument has rank ${rank}, which is more than the right's ${text.shape.length}`);
  const shape = text.shape.map((length, axis) =>
    axis < outer ? length : Math.max(0, length + 1 - pattern.shape[axis - outer]),
  );
  const size = sizeOf(shape);
  if (!size || !pattern.data.length)
    return flat(kindAt(Kind.Bit, size), shape, room(kindAt(Kind.Bit, size), size).fill(1));
  if (text.shape.length === 1 && text.data instanceof Uint8Array && isBytesLike(pattern, text)) {
    const marks = allocateRaw(Kind.Bit, size) as Uint8Array;
    if (findBytes(pattern.data as Numbers, text.data, marks)) return flat(Kind.Bit, shape, marks);
  }
  const strides = stridesOf(text.shape);
  const width = rank ? pattern.shape[rank - 1] : 1;
  const found = occurrences(slice(pattern, 0, width, [width]), text);
  const row = pattern.shape.slice(1).map(() => 0);
  for (let from = width; advance(row, pattern.shape); from += width) {
    const offset = row.reduce((sum, i, axis) => sum + i * strides[outer + axis], 0);
    const more = occurrences(slice(pattern, from, width, [width]), text);
    for (let i = 0; i + offset < found.length; i++) found[i] &= more[i + offset];
  }
  const marks = flat(Kind.Bit, text.shape, found);
  return shape.length === 1 ? slice(marks, 0, size, shape) : strided(marks, shape, strides);
}
