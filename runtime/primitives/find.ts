// Find. A list is sought by Knuth, Morris and Pratt's method, in linear time; a block, by doing so for each of its rows.
// Fast paths: a short text is compared directly, and a short flat pattern at 32 places at once.
import { and } from '../arithmetic/scalar.generated.ts';
import { asArray, item, items, squeeze } from '../arrays/elements.ts';
import { matches } from '../arrays/equality.ts';
import { newNumbers, newTyped, plain } from '../arrays/make.ts';
import { slice } from '../arrays/move.ts';
import { setNumber } from '../arrays/numbers.ts';
import { advance, listShape, sizeOf, stridesOf } from '../arrays/shapes.ts';
import { repeated, shortened, storageFor, stored, widened } from '../arrays/storage.ts';
import { strided } from '../arrays/strided.ts';
import { markPattern } from '../kernels/index.generated.ts';
import { fail } from '../values/errors.ts';
import { Tuning } from '../values/tuning.ts';
import { isFlat, isPlain, isTyped, Kind, storageOf, textIn, type Arr, type Flat, type Value } from '../values/types.ts';

/** For each prefix of `pattern`, the length of the longest shorter prefix that it ends with. */
function bordersOf(pattern: readonly Value[]): number[] {
  const borders = [0, 0];
  for (let i = 1, k = 0; i < pattern.length; i++) {
    while (k && !matches(pattern[i], pattern[k])) k = borders[k];
    if (matches(pattern[i], pattern[k])) k++;
    borders.push(k);
  }
  return borders;
}

/** Marks each of `count` places in the ravel of `x`, from `from` on, at which the list `pattern` begins. */
function occurrences(pattern: Arr, x: Arr, from: number, count: number): Flat {
  const { size } = pattern;
  if (isFlat(pattern) && isFlat(x) && textIn(pattern) !== textIn(x)) return repeated(listShape(count), 0);
  if (isPlain(pattern) && isPlain(x)) {
    const marks = newNumbers(count);
    for (let i = 0; i < count; i++) {
      let k = 0;
      while (k < size && pattern.data[k] === x.data[from + i + k]) k++;
      marks[i] = +(k === size);
    }
    return plain(Kind.Plain, listShape(count), marks);
  }
  if (isFlat(pattern) && isTyped(x) && size <= Tuning.ShortPattern) {
    const text = widened(x, storageFor(pattern) || Kind.I8);
    const marks = newTyped(Kind.Bit, count);
    markPattern(text, from, count, stored(pattern, storageOf(text)), size, marks);
    return shortened(marks);
  }
  const found = repeated(listShape(count), 0);
  const sought = items(pattern);
  const borders = bordersOf(sought);
  for (let i = 0, k = 0; i < count + size - 1; i++) {
    const next = item(x, from + i);
    let hit: boolean;
    while (!(hit = matches(next, sought[k])) && k) k = borders[k];
    if (hit && ++k === size) {
      setNumber(found, i + 1 - k, 1);
      k = borders[k];
    }
  }
  return found;
}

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
  if (!sizeOf(shape) || !pattern.size) return repeated(shape, 1);
  if (shape.length === 1) return occurrences(pattern, text, 0, shape[0]);
  const strides = stridesOf(text.shape);
  const count = shape.reduce((last, length, axis) => last + (length - 1) * strides[axis], 1);
  const width = rank ? pattern.shape[rank - 1] : 1;
  const row = pattern.shape.slice(1).map(() => 0);
  let found: Value = 1;
  for (let from = 0; from < pattern.size; from += width, advance(row, pattern.shape)) {
    const offset = row.reduce((sum, i, axis) => sum + i * strides[outer + axis], 0);
    found = and(found, occurrences(slice(pattern, from, width, listShape(width)), text, offset, count));
  }
  return strided(found as Flat, shape, strides);
}
