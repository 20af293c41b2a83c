// The primitives' SIMD loops. Each copies blocks through the scratch memory to a kernel, and returns false or undefined,
// having written nothing, where the array is too short or SIMD is not to be had; its caller has the plain loop.
import type { Typed } from '../core/values.ts';
import { current } from '../simd/current.ts';
import type { Kernel } from '../simd/machine.ts';
import type { Extent } from './extent.ts';
import {
  counting,
  filtering,
  finding,
  measuring,
  ranging,
  reversing,
  shuffling,
  translating,
  transposing,
} from './kernels.generated.ts';
import { INPUT, MASK, OUTPUT, TABLE, tileSide, type Module } from './layout.ts';
import { decodeBase64 } from './loops/run.ts';
import type { Keys } from './loops/types.ts';

/** Below this many elements the copies cost more than a kernel saves. */
const LEAST = 400;
const BLOCK_BYTES = 1 << 14;

interface Opened {
  readonly kernels: Record<string, Kernel>;
  readonly views: readonly Typed[];
}

function open(module: Module, length: number): Opened | undefined {
  const machine = length >= LEAST && current.simd?.open();
  if (!machine) return undefined;
  if (module.kernels === undefined) {
    module.kernels = machine.load(decodeBase64(module.base64)) ?? null;
  }
  return module.kernels ? { kernels: module.kernels, views: machine.views } : undefined;
}

const viewFor = (views: readonly Typed[], data: Typed): Typed =>
  views[data.BYTES_PER_ELEMENT === 1 ? 1 : data.BYTES_PER_ELEMENT === 4 ? 2 : 3];

/** Copies up to `count` elements from `from` into the scratch memory at the byte `address`, and returns how many. */
function copyIn(view: Typed, address: number, data: Typed, from: number, count: number): number {
  const block = count >= data.length && !from ? data : data.subarray(from, from + count);
  view.set(block, address / view.BYTES_PER_ELEMENT);
  return block.length;
}

function copyOut(view: Typed, address: number, result: Typed, to: number, count: number): void {
  const start = address / view.BYTES_PER_ELEMENT;
  result.set(view.subarray(start, start + count), to);
}

/** The sum of some booleans. */
export function countOnes(mask: Uint8Array): number | undefined {
  const opened = open(counting, mask.length);
  if (!opened) return undefined;
  const [bytes, , ints] = opened.views;
  let total = 0;
  for (let from = 0; from < mask.length; from += BLOCK_BYTES) {
    const count = copyIn(bytes, INPUT, mask, from, BLOCK_BYTES);
    if (count % 64) bytes.fill(0, INPUT + count, INPUT + count + 64);
    opened.kernels.count(count);
    for (let lane = 0; lane < 4; lane++) total += ints[OUTPUT / 4 + lane];
  }
  return total;
}

/** The least and greatest of some integers. */
export function extentOfKeys(data: Keys): Extent | undefined {
  const opened = open(measuring, data.length);
  if (!opened) return undefined;
  const width = data.BYTES_PER_ELEMENT;
  const view = viewFor(opened.views, data);
  const kernel = width === 1 ? opened.kernels.extent1 : opened.kernels.extent4;
  const at = OUTPUT / width;
  let min = data[0];
  let max = min;
  for (let lane = 0; lane < 32 / width; lane++) view[at + lane] = min;
  for (let from = 0; from < data.length; from += BLOCK_BYTES / width) {
    const count = copyIn(view, INPUT, data, from, BLOCK_BYTES / width);
    if ((count * width) % 64) view.fill(min, INPUT / width + count, (INPUT + 64) / width + count);
    kernel(count * width);
  }
  for (let lane = 0; lane < 16 / width; lane++) {
    min = Math.min(min, view[at + lane]);
    max = Math.max(max, view[at + 16 / width + lane]);
  }
  return { min, max };
}

/** Fills `result` with the integers from 0 up. */
export function countUp(result: Int32Array): boolean {
  const opened = open(ranging, result.length);
  if (!opened) return false;
  for (let from = 0; from < result.length; from += BLOCK_BYTES / 4) {
    const count = Math.min(result.length - from, BLOCK_BYTES / 4);
    opened.kernels.range(4 * count, from);
    copyOut(opened.views[2], OUTPUT, result, from, count);
  }
  return true;
}

/** The index of the first element that equals `sought`, or -1. */
export function seekNumber(data: Typed, sought: number): number | undefined {
  const opened = open(finding, data.length);
  if (!opened) return undefined;
  const width = data.BYTES_PER_ELEMENT;
  const view = viewFor(opened.views, data);
  const { seek1, seek4, seek8 } = opened.kernels;
  const kernel = width === 1 ? seek1 : width === 4 ? seek4 : seek8;
  view[TABLE] = sought;
  if (view[TABLE] !== sought) return -1;
  for (let from = 0; from < data.length; from += BLOCK_BYTES / width) {
    const count = copyIn(view, INPUT, data, from, BLOCK_BYTES / width);
    const index = kernel(count * width) / width;
    if (index < count) return from + index;
  }
  return -1;
}

/** Marks in `found` where each occurrence of a short `pattern` begins. `found` has a place for each start that fits. */
export function findBytes(pattern: ArrayLike<number>, text: Uint8Array, found: Uint8Array): boolean {
  const opened = pattern.length <= 32 ? open(finding, text.length) : undefined;
  if (!opened) return false;
  const bytes = opened.views[0];
  bytes.set(pattern, TABLE);
  for (let from = 0; from < found.length; from += BLOCK_BYTES) {
    const count = Math.min(found.length - from, BLOCK_BYTES);
    copyIn(bytes, INPUT, text, from, count + pattern.length - 1);
    opened.kernels.find(count, pattern.length);
    copyOut(bytes, OUTPUT, found, from, count);
  }
  return true;
}

const filterTables: (Uint8Array | undefined)[] = [];

/** For each mask of as many elements as go at once, the bytes to keep, in order. */
function filterTable(width: number): Uint8Array {
  const step = Math.min(8, 16 / width);
  const table = new Uint8Array(16 << step);
  for (let mask = 0; mask < 1 << step; mask++) {
    for (let byte = 0, to = 16 * mask; byte < step * width; byte++)
      if ((mask >> (byte / width)) & 1) table[to++] = byte;
  }
  return table;
}

/** Fills `result` with the elements of `source` where `mask` is 1, or with their indices if there is no source. */
export function filterElements(mask: Uint8Array, source: Typed | undefined, result: Typed): boolean {
  const opened = open(filtering, mask.length);
  if (!opened) return false;
  const width = result.BYTES_PER_ELEMENT;
  const bytes = opened.views[0];
  const view = viewFor(opened.views, result);
  const { where, filter1, filter4, filter8 } = opened.kernels;
  const kernel = !source ? where : width === 1 ? filter1 : width === 4 ? filter4 : filter8;
  const block = width === 1 ? BLOCK_BYTES : BLOCK_BYTES / 4;
  bytes.set((filterTables[width] ??= filterTable(width)), TABLE);
  for (let from = 0, to = 0; to < result.length; from += block) {
    const count = copyIn(bytes, MASK, mask, from, block);
    for (let i = count; i % 16; i++) bytes[MASK + i] = 0;
    if (source) copyIn(view, INPUT, source, from, block);
    const kept = kernel(count, from) / width;
    copyOut(view, OUTPUT, result, to, kept);
    to += kept;
  }
  return true;
}

/** Reverses each row of `length` elements. */
export function reverseRows(source: Typed, length: number, result: Typed): boolean {
  const opened = open(reversing, length);
  if (!opened) return false;
  const width = source.BYTES_PER_ELEMENT;
  const view = viewFor(opened.views, source);
  const { reverse1, reverse4, reverse8 } = opened.kernels;
  const kernel = width === 1 ? reverse1 : width === 4 ? reverse4 : reverse8;
  for (let row = 0; row < source.length; row += length) {
    for (let done = 0; done < length;) {
      const count = copyIn(view, INPUT, source, row + done, Math.min(length - done, BLOCK_BYTES / width));
      kernel(count * width);
      done += count;
      copyOut(view, OUTPUT, result, row + length - done, count);
    }
  }
  return true;
}

/** `table[key]` for each key. It makes a pass for each 16 entries that are not all as the last one is. */
export function translateBytes(keys: Uint8Array, table: ArrayLike<number>, result: Uint8Array): boolean {
  const opened = open(translating, keys.length / 4);
  if (!opened) return false;
  const bytes = opened.views[0];
  const entries = Math.min(table.length, 256);
  const usual = table[entries - 1] & 255;
  const rows: number[] = [];
  for (let key = 0; key < entries; key++) {
    if ((bytes[TABLE + key] = (table[key] & 255) ^ usual) && rows.at(-1) !== (key & ~15)) rows.push(key & ~15);
  }
  for (let from = 0; from < keys.length; from += BLOCK_BYTES) {
    const count = copyIn(bytes, INPUT, keys, from, BLOCK_BYTES);
    bytes.fill(usual, OUTPUT, OUTPUT + count);
    for (const row of rows) opened.kernels.translate(count, row);
    copyOut(bytes, OUTPUT, result, from, count);
  }
  return true;
}

/** Transposes a matrix with `height` rows. */
export function transposeMatrix(source: Typed, height: number, result: Typed): boolean {
  const width = source.length / height;
  // Every row of a tile is copied in by itself, and every column out.
  const opened = open(transposing, 3 * Math.min(width, height));
  if (!opened) return false;
  const bytes = source.BYTES_PER_ELEMENT;
  const view = viewFor(opened.views, source);
  const side = tileSide(bytes);
  const kernel = opened.kernels[`transpose${bytes}`];
  for (let top = 0; top < height; top += side) {
    const rows = Math.min(side, height - top);
    for (let left = 0; left < width; left += side) {
      const columns = Math.min(side, width - left);
      for (let i = 0; i < rows; i++) copyIn(view, INPUT + i * side * bytes, source, (top + i) * width + left, columns);
      kernel(rows, columns);
      for (let j = 0; j < columns; j++)
        copyOut(view, OUTPUT + j * side * bytes, result, (left + j) * height + top, rows);
    }
  }
  return true;
}

/**
 * Writes to the TABLE, for each output vector of `count` rows, its shuffle and then where its input begins.
 * Returns how many there are, or 0 if one would need bytes that lie more than a vector apart.
 */
function planShuffles(
  bytes: Typed,
  ints: Typed,
  width: number,
  step: number,
  offsets: readonly number[],
  count: number,
): number {
  const lanes = 16 / width;
  const total = count * offsets.length;
  const sourceOf = (i: number): number => Math.floor(i / offsets.length) * step + offsets[i % offsets.length];
  for (let first = 0, entry = TABLE; first < total; first += lanes, entry += 32) {
    const end = Math.min(total, first + lanes);
    let least = Infinity;
    for (let i = first; i < end; i++) least = Math.min(least, sourceOf(i));
    ints[entry / 4 + 4] = least * width;
    for (let i = first; i < end; i++) {
      const lane = sourceOf(i) - least;
      if (lane >= lanes) return 0;
      for (let byte = 0; byte < width; byte++) bytes[entry + (i - first) * width + byte] = lane * width + byte;
    }
  }
  return Math.ceil(total / lanes);
}

/** Fills `result` with rows, where row `r` has the elements of `source` at `from + r * step` plus each of the `offsets`. */
export function shuffleRows(
  source: Typed,
  from: number,
  step: number,
  offsets: readonly number[],
  result: Typed,
): boolean {
  const width = source.BYTES_PER_ELEMENT;
  const least = Math.min(...offsets);
  const span = Math.max(...offsets) - least + 1;
  // All of the source is copied in, the elements that are passed over too.
  const dense = step > 0 && step * width <= 16 * offsets.length && span * width <= 1024;
  const opened = dense ? open(shuffling, result.length / 2) : undefined;
  if (!opened) return false;
  const [bytes, , ints] = opened.views;
  const view = viewFor(opened.views, source);
  const columns = offsets.length;
  const lanes = 16 / width;
  const together = Math.max(1, Math.min(Math.floor(lanes / columns), Math.floor((lanes - span) / step) + 1));
  const vectors = planShuffles(
    bytes,
    ints,
    width,
    step,
    offsets.map((offset) => offset - least),
    together,
  );
  if (!vectors) return false;
  const rows = result.length / columns;
  const block = Math.ceil(BLOCK_BYTES / (Math.max(step, columns) * width));
  for (let row = 0; row < rows; row += block) {
    const count = Math.min(block, rows - row);
    copyIn(view, INPUT, source, from + least + row * step, (count - 1) * step + span);
    opened.kernels.shuffle(Math.ceil(count / together), vectors, together * step * width, together * columns * width);
    copyOut(view, OUTPUT, result, row * columns, count * columns);
  }
  return true;
}
