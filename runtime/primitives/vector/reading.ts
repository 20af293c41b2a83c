// SIMD loops that look at elements: to count, measure, seek and translate them. See blocks.ts for what they return.
import type { Typed } from '../../core/values.ts';
import type { Extent } from '../extent.ts';
import type { Keys } from '../loops/types.ts';
import { BLOCK_BYTES, copyIn, copyOut, open, viewFor } from './blocks.ts';
import { counting, finding, measuring, translating } from '../kernels.generated.ts';
import { INPUT, OUTPUT, TABLE } from './layout.ts';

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
