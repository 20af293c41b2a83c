// The next version of a long array: with a few elements replaced, with more at its end, or with fewer at either.
// Each takes time in proportion to the change, on average, and leaves the old array as it was to anything that reads it.
import { mayChange, newHistory, NO_ENTRIES, remember, restore } from '../memory/versions.ts';
import { Tuning } from '../values/tuning.ts';
import {
  bytesIn,
  isPlain,
  Kind,
  storageOf,
  type Arr,
  type Boxed,
  type Lists,
  type NumberKind,
  type Shape,
  type Typed,
} from '../values/types.ts';
import { checkSize, typed } from './make.ts';
import { copyOf, slice } from './move.ts';
import { kindOfNumber, setNumber } from './numbers.ts';
import { asSpan } from './spans.ts';
import { stored, viewTyped } from './storage.ts';

/** The byte at which an element starts, and the one after the first `count` elements. */
const startOf = (x: Typed, index: number): number => (x.kind ? index << (storageOf(x) - 1) : index >>> 3);
const endOf = (x: Typed, count: number): number => startOf(x, x.kind ? count : count + 7);

/** The most words that a run of `count` elements touches. */
const wordsIn = (x: Typed, count: number): number => ((endOf(x, count) + 2) >>> 2) + 1;

/** A copy of `x` that may be changed in place, with room for `slack` more elements. */
function firstVersion(x: Typed, least: NumberKind, slack: number, shape: Shape, size: number): Typed {
  const { kind, data } = copyOf(x, least, slack) as Typed;
  const result = typed(kind, shape, size, data);
  // Offsets in a store that is too large for a class of size would outgrow 32 bits.
  if (data.bin) data.history = newHistory(NO_ENTRIES, data.bytes >>> 2, endOf(result, size), restore);
  return result;
}

/** `x` in a storage that is at least `least`, for the caller to write the `count` elements from `start` on. */
export function revised(x: Typed, least: NumberKind, start: number, count: number): Typed {
  const { kind, shape, size, data } = x;
  const { history } = data;
  if (least > storageOf(x) || !mayChange(history, x.born, wordsIn(x, count)))
    return firstVersion(x, least, 0, shape, size);
  remember(history, data, startOf(x, start), endOf(x, start + count));
  return typed(kind, shape, size, data, history.length);
}

/** The same for one number, which it writes. V8 puts so few calls in line, where `revised` takes twice as long. */
export function withNumber(x: Typed, index: number, number: number): Typed {
  const { kind, data } = x;
  const { history } = data;
  const storage = kind & Kind.Storage;
  let result: Typed;
  if (kindOfNumber(number) <= storage && mayChange(history, x.born, 2)) {
    const from = storage ? index << (storage - 1) : index >>> 3;
    remember(history, data, from, from + (storage === Kind.F64 ? 8 : 1));
    result = typed(kind, x.shape, x.size, data, history.length);
  } else result = firstVersion(x, kindOfNumber(number), 0, x.shape, x.size);
  setNumber(result, index, number);
  return result;
}

/** As `revised`, for several runs, each of `count` elements. */
export function revisedAt(
  x: Typed,
  least: NumberKind,
  runs: number,
  count: number,
  indexOf: (run: number) => number,
): Typed {
  const { kind, shape, size, data } = x;
  const { history } = data;
  const words = runs * wordsIn(x, count);
  const cheaper = words * Tuning.ChangedWord < Tuning.ShortCopy + bytesIn(x, size);
  if (least > storageOf(x) || !cheaper || !mayChange(history, x.born, words))
    return firstVersion(x, least, 0, shape, size);
  for (let run = 0; run < runs; run++) {
    const index = indexOf(run);
    remember(history, data, startOf(x, index), endOf(x, index + count));
  }
  return typed(kind, shape, size, data, history.length);
}

/** `w` with more elements after it, `size` in all, for the caller to write. It grows in place from its second time on. */
export function extended(w: Typed, shape: Shape, size: number): Typed {
  const { kind, data } = w;
  const { history, offset } = data;
  if (history === undefined || bytesIn(w, size) > data.bytes) return extendedCopy(w, shape, size);
  const from = startOf(w, w.size);
  const to = endOf(w, size);
  const shown = Math.min(to, history.used - offset);
  if (!mayChange(history, w.born, shown > from ? ((shown - from) >> 2) + 2 : 0)) return extendedCopy(w, shape, size);
  if (shown > from) remember(history, data, from, shown);
  if (shown < to) history.used = offset + to;
  return typed(kind, shape, size, data, history.length);
}

function extendedCopy(w: Typed, shape: Shape, size: number): Typed {
  const { kind, data } = w;
  checkSize(size);
  const added = size - w.size;
  const growing = data.history !== undefined || (data.whole ?? data).joined;
  if (growing) return firstVersion(w, Kind.Bit, added + (size >> (data.bytes <= Tuning.Page ? 1 : 3)), shape, size);
  const copy = copyOf(w, Kind.Bit, added) as Typed;
  copy.data.joined = true;
  return typed(kind, shape, size, copy.data);
}

/** Lists that are cut or joined once or twice are best left as one array. A stack or a queue goes on, as a span. */
export const isOftenCopied = (x: Lists): boolean => x.data.copies >= 2;

/** `result`, which was made by copying `x`. */
export function copiedFrom(x: Lists, result: Arr): Arr {
  if (result.kind === Kind.Lists) result.data.copies = x.data.copies + 1;
  x.data.copies++;
  return result;
}

function cutLists(x: Lists, from: number, size: number, shape: Shape): Arr {
  if (!isOftenCopied(x)) return copiedFrom(x, slice(x, from, size, shape));
  const span = (x.data.span ??= asSpan(x));
  return span.part(from, size, shape, x.fill);
}

/** A view of bits must start at a word, so those that are cut elsewhere again and again become bytes. */
function cutBits(x: Typed, from: number, size: number, shape: Shape): Arr {
  const bytes = endOf(x, size);
  const { copied } = x.data;
  if (copied > 2 * bytes) return slice(stored(x, Kind.I8), from, size, shape);
  const result = slice(x, from, size, shape) as Typed;
  result.data.copied = copied + bytes;
  return result;
}

/** How many elements have been copied from an Array. */
const copied = /* @__PURE__ */ new WeakMap<object, number>();

function cutBoxed(x: Boxed, from: number, size: number, shape: Shape): Arr {
  const before = 4 * size < x.size ? (copied.get(x.data) ?? 0) : Infinity;
  if (before > x.size) return asSpan(x).part(from, size, shape, x.fill);
  copied.set(x.data, before + size);
  return slice(x, from, size, shape);
}

function cutTyped(x: Typed, from: number, size: number, shape: Shape): Arr {
  const { data } = x;
  const whole = data.whole ?? data;
  const bytes = bytesIn(x, size);
  if (bytes <= Tuning.ViewedBytes) return slice(x, from, size, shape);
  if (x.kind === Kind.Bit && from & 31) return cutBits(x, from, size, shape);
  const views = data.history !== undefined || whole.copied > whole.bytes;
  if (!views && 4 * bytes < whole.bytes) whole.copied += bytes | 0;
  return (views && viewTyped(x, from, size, shape)) || slice(x, from, size, shape);
}

/**
 * As `slice`, for Take and Drop, whose result may be far more than is read of it. A small part is copied, so as not to
 * keep the whole alive, until such copies have cost as much as the whole.
 */
export function cut(x: Arr, from: number, size: number, shape: Shape): Arr {
  if (size <= Tuning.FewValues || size === x.size) return slice(x, from, size, shape);
  if (x.kind === Kind.Boxed) return x.shelf ? x.part(from, size, shape, x.fill) : cutBoxed(x, from, size, shape);
  if (x.kind === Kind.Lists) return cutLists(x, from, size, shape);
  return isPlain(x) ? slice(x, from, size, shape) : cutTyped(x, from, size, shape);
}
