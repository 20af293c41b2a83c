// Grading floats, rows and strings without comparing them: each becomes a sequence of 32-bit words in the same order.
// The sequences are radix sorted by as many leading words as fit in one key, and then each run of ties by the next.
import { sizeOf } from '../core/arrays.ts';
import { copies } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Boxed, type Flat, type Numbers } from '../core/values.ts';
import { converted, typedData } from './arguments.ts';
import { extentOf } from './extent.ts';
import { gatherElements } from './loops/index.generated.ts';
import { laneOf } from './move.ts';
import { radixGrade } from './radix.ts';
import { temporary, withWorkspace } from './workspace.ts';

/** Sequence `i` lies in `words` from `starts[i]` up to `starts[i + 1]`. */
export interface Sequences {
  readonly words: Int32Array;
  readonly starts: Int32Array;
  readonly ragged: boolean;
}

/** Runs up to this long are finished by insertion. */
const FEW = 32;

/** Two words for each number. 0 and -0 get the same, and every NaN the highest. */
function floatWords(data: Float64Array): Int32Array {
  const words = temporary(2 * data.length);
  const view = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < data.length; i++) {
    const number = data[i];
    view.setFloat64(0, number + 0, true);
    const high = number === number ? view.getInt32(4, true) : 0x7fffffff;
    const low = number === number ? view.getInt32(0, true) : 0;
    words[2 * i] = high ^ ((high >> 31) >>> 1);
    words[2 * i + 1] = low ^ (high >> 31) ^ 0x80000000;
  }
  return words;
}

function rowsOf(x: Flat): Sequences {
  const count = x.shape[0];
  const data = typedData(x);
  const words =
    data instanceof Int32Array ? data : data instanceof Uint8Array ? converted(data, Kind.Int) : floatWords(data);
  const width = words.length / count;
  const starts = temporary(count + 1);
  for (let i = 0; i <= count; i++) starts[i] = i * width;
  return { words, starts, ragged: false };
}

const appendLoops = /* @__PURE__ */ copies(4, (data: Numbers, words: Int32Array, at: number): boolean => {
  for (let i = 0; i < data.length; i++) {
    const number = data[i];
    // Room is kept to tell the end of a list from its elements.
    if ((number << 2) >> 2 !== number) return false;
    words[at + i] = number;
  }
  return true;
});

/** Undefined unless the elements are all strings or all lists of modest integers. */
function listsOf(x: Boxed): Sequences | undefined {
  const lists = x.data;
  const starts = temporary(lists.length + 1);
  let total = 0;
  let types = 0;
  for (let i = 0; i < lists.length; i++) {
    const list = lists[i];
    if (!isArray(list) || list.kind === Kind.Boxed || list.shape.length !== 1) return undefined;
    if (list.shape[0]) types |= list.kind & Kind.Text ? 1 : 2;
    starts[i] = total;
    total += list.shape[0];
  }
  starts[lists.length] = total;
  // Long lists are usually told apart by their first few elements, so copying them would cost more than comparing.
  if (types === 3 || !total || total > 64 * lists.length) return undefined;
  const words = temporary(total);
  for (let i = 0; i < lists.length; i++) {
    const list = lists[i] as Flat;
    if (!appendLoops[laneOf(list.kind)](list.data, words, starts[i])) return undefined;
  }
  return { words, starts, ragged: true };
}

/** The major cells of `x`, which has elements, as sequences; undefined if they have no such form. */
export function sequencesOf(x: Arr): Sequences | undefined {
  if (x.data.length >= 2 ** 29) return undefined;
  return x.kind !== Kind.Boxed ? rowsOf(x) : sizeOf(x.shape, 1) === 1 ? listsOf(x) : undefined;
}

/** Sorts a run of `order` whose sequences agree on their first `depth` words. */
function insertRun(
  { words, starts }: Sequences,
  order: Int32Array,
  from: number,
  to: number,
  depth: number,
  sign: number,
): void {
  for (let i = from + 1; i < to; i++) {
    const moving = order[i];
    const end = starts[moving + 1];
    let place = i;
    for (; place > from; place--) {
      const other = order[place - 1];
      const otherEnd = starts[other + 1];
      let a = starts[other] + depth;
      let b = starts[moving] + depth;
      for (; a < otherEnd && b < end && words[a] === words[b]; a++) b++;
      const later = a < otherEnd && b < end ? (words[a] > words[b] ? 1 : -1) : otherEnd - a - (end - b);
      if (sign > 0 ? later <= 0 : later >= 0) break;
      order[place] = other;
    }
    order[place] = moving;
  }
}

/** How words are packed into a key: `count` of them, each less `base`, in `bits` bits. A missing word is 0. */
interface Packing {
  readonly base: number;
  readonly bits: number;
  readonly count: number;
}

function packingOf({ words, starts, ragged }: Sequences): Packing {
  const { min, max } = extentOf(words);
  const base = ragged ? min - 1 : min;
  const bits = 32 - Math.clz32((max - base) | 1);
  if (bits > 31) return { base: 0, bits: 0, count: 1 };
  return { base, bits, count: Math.min(Math.floor(31 / bits), ragged ? 31 : starts[1]) };
}

/** Returns whether any sequence goes on past the words that were packed. */
function loadKeys(
  sequences: Sequences,
  packing: Packing,
  order: Int32Array,
  keys: Int32Array,
  from: number,
  to: number,
  depth: number,
): boolean {
  const { words, starts } = sequences;
  const { base, bits, count } = packing;
  let more = 0;
  for (let i = from; i < to; i++) {
    const start = starts[order[i]] + depth;
    const left = starts[order[i] + 1] - start;
    const present = Math.min(left, count);
    let key = 0;
    for (let k = 0; k < present; k++) key = (key << bits) | (words[start + k] - base);
    keys[i] = present > 0 ? key << (bits * (count - present)) : 0;
    more |= count - left;
  }
  return more < 0;
}

/** Sorts `keys`, and `order` along with them. */
function sortRun(keys: Int32Array, order: Int32Array, sign: number): void {
  const { length } = keys;
  const extent = extentOf(keys);
  if (extent.min === extent.max) return;
  const moves = temporary(length);
  const moved = temporary(length);
  radixGrade(keys, extent, sign, moves);
  for (const data of [keys, order]) {
    gatherElements(0, length, 0, moves, data, length, moved);
    data.set(moved);
  }
}

/** Writes to `order` the indices that sort the sequences, up if `sign` is 1 and down if it is -1. */
export function gradeSequences(sequences: Sequences, order: Int32Array, sign: number): void {
  const { length } = order;
  for (let i = 0; i < length; i++) order[i] = i;
  const packing = packingOf(sequences);
  const keys = temporary(length);
  for (const pending = [0, length, 0]; pending.length;) {
    const depth = pending.pop() as number;
    const to = pending.pop() as number;
    const from = pending.pop() as number;
    const more = loadKeys(sequences, packing, order, keys, from, to, depth);
    withWorkspace(() => sortRun(keys.subarray(from, to), order.subarray(from, to), sign));
    for (let start = from, end = from + 1; more && start < to; start = end++) {
      while (end < to && keys[end] === keys[start]) end++;
      if (end - start > FEW) pending.push(start, end, depth + packing.count);
      else if (end - start > 1) insertRun(sequences, order, start, end, depth, sign);
    }
  }
}
