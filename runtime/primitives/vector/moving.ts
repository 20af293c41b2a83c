// SIMD loops that make or move elements. See blocks.ts for what they return.
import type { Typed } from '../../core/values.ts';
import { BLOCK_BYTES, copyIn, copyOut, open, viewFor } from './blocks.ts';
import { filtering, ranging, reversing, shuffling, transposing } from '../kernels.generated.ts';
import { CAPACITY, INPUT, MASK, OUTPUT, TABLE } from './layout.ts';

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
  const opened = open(reversing, source.length);
  if (!opened) return false;
  const width = source.BYTES_PER_ELEMENT;
  const view = viewFor(opened.views, source);
  const { reverse1, reverse4, reverse8 } = opened.kernels;
  const kernel = width === 1 ? reverse1 : width === 4 ? reverse4 : reverse8;
  const block = BLOCK_BYTES / width;
  if (length <= block) {
    for (let from = 0; from < source.length;) {
      const count = copyIn(view, INPUT, source, from, block - (block % length));
      kernel(length * width, count / length);
      copyOut(view, OUTPUT, result, from, count);
      from += count;
    }
    return true;
  }
  for (let row = 0; row < source.length; row += length) {
    for (let done = 0; done < length;) {
      const count = copyIn(view, INPUT, source, row + done, Math.min(length - done, block));
      kernel(count * width, 1);
      done += count;
      copyOut(view, OUTPUT, result, row + length - done, count);
    }
  }
  return true;
}

/** Transposes a matrix with `height` rows. */
export function transposeMatrix(source: Typed, height: number, result: Typed): boolean {
  const width = source.length / height;
  const bytes = source.BYTES_PER_ELEMENT;
  const lanes = 16 / bytes;
  const opened = Math.min(width, height) >= lanes ? open(transposing, source.length) : undefined;
  if (!opened) return false;
  const view = viewFor(opened.views, source);
  const { transpose1, transpose4, transpose8 } = opened.kernels;
  const kernel = bytes === 1 ? transpose1 : bytes === 4 ? transpose4 : transpose8;
  // No side is a power of two, so that the rows of a tile spread over the cache.
  const side = bytes === 1 ? 528 : bytes === 4 ? 268 : 202;
  const room = CAPACITY / bytes;
  const tall = width <= side ? Math.min(height, Math.floor(room / width)) : Math.min(height, side);
  const wide = Math.min(width, Math.floor(room / tall));
  for (let top = 0; top < height; top += tall) {
    const rows = Math.min(tall, height - top);
    for (let left = 0; left < width; left += wide) {
      const columns = Math.min(wide, width - left);
      // A tile that spans the matrix is copied in one piece, and any other a row at a time.
      if (wide === width) copyIn(view, INPUT, source, top * width, rows * width);
      else
        for (let i = 0; i < rows; i++)
          copyIn(view, INPUT + i * wide * bytes, source, (top + i) * width + left, columns);
      kernel(Math.max(rows, lanes), Math.max(columns, lanes), wide * bytes, tall * bytes);
      if (tall === height) copyOut(view, OUTPUT, result, left * height, columns * height);
      else
        for (let j = 0; j < columns; j++)
          copyOut(view, OUTPUT + j * tall * bytes, result, (left + j) * height + top, rows);
    }
  }
  return true;
}

/** The most offsets that `shuffleRows` takes. */
export const MAX_OFFSETS = 1024;

/** Writes to the TABLE shuffles that gather these elements, as many at once as a vector spans. Returns its bytes. */
function planShuffles(views: readonly Typed[], width: number, sources: readonly number[]): number {
  const [bytes, , ints] = views;
  const lanes = 16 / width;
  let entry = TABLE;
  for (let first = 0, end = 0; first < sources.length; first = end, entry += 32) {
    let least = sources[first];
    let most = least;
    for (; end < sources.length && end - first < lanes; end++) {
      if (Math.max(most, sources[end]) - Math.min(least, sources[end]) >= lanes) break;
      least = Math.min(least, sources[end]);
      most = Math.max(most, sources[end]);
    }
    ints[entry / 4 + 4] = least * width;
    ints[entry / 4 + 5] = first * width;
    for (let i = first, to = entry; i < end; i++) {
      for (let byte = 0; byte < width; byte++) bytes[to++] = (sources[i] - least) * width + byte;
    }
  }
  return entry - TABLE;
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
  const columns = offsets.length;
  const rows = result.length / columns;
  const least = Math.min(...offsets);
  const span = Math.max(...offsets) - least + 1;
  const block = Math.min(rows, Math.ceil(Math.max(BLOCK_BYTES / width, span) / Math.max(step, columns)));
  // All of the source is copied in, the elements that are passed over too.
  const copied = ((block - 1) * step + span) * width;
  const pays = step > 0 && rows >= 16 && copied <= 24 * block * columns && span * width <= CAPACITY / 4;
  const opened = pays ? open(shuffling, result.length / 2) : undefined;
  if (!opened) return false;
  const view = viewFor(opened.views, source);
  const lanes = 16 / width;
  const together = Math.max(1, Math.min(Math.floor(lanes / columns), Math.floor((lanes - span) / step) + 1));
  const sources: number[] = [];
  for (let row = 0; row < together; row++) for (const offset of offsets) sources.push(row * step + offset - least);
  const table = planShuffles(opened.views, width, sources);
  for (let row = 0; row < rows; row += block) {
    const count = Math.min(block, rows - row);
    copyIn(view, INPUT, source, from + least + row * step, (count - 1) * step + span);
    opened.kernels.shuffle(Math.ceil(count / together), table, together * step * width, together * columns * width);
    copyOut(view, OUTPUT, result, row * columns, count * columns);
  }
  return true;
}
