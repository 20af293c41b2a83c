// Sort and Grade.
import { flat, listShape, sizeOf, squeeze } from '../core/arrays.ts';
import { checkLength } from '../core/storage.ts';
import { Kind, type Arr, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { compareRuns } from './compare.ts';
import { gather } from './select.ts';

function order(glyph: string, x: Arr, sign: number): number[] {
  const cell = sizeOf(x.shape, 1);
  const keys = squeeze(x);
  checkLength(Kind.Plain, x.shape[0]);
  return Array.from({ length: x.shape[0] }, (_, i) => i).sort(
    (i, j) => sign * compareRuns(keys, i * cell, keys, j * cell, cell, glyph),
  );
}

function grade(glyph: string, x: Value, sign: number): Arr {
  const data = order(glyph, withAxis(`${glyph}: the argument`, x), sign);
  return flat(Kind.Plain, listShape(data.length), data);
}

function sort(glyph: string, x: Value, sign: number): Arr {
  const source = withAxis(`${glyph}: the argument`, x);
  return source.data.length ? gather(source, 0, order(glyph, source, sign)) : source;
}

/** `⍋x` */
export const gradeUp = (x: Value): Arr => grade('⍋', x, 1);

/** `⍒x` */
export const gradeDown = (x: Value): Arr => grade('⍒', x, -1);

/** `∧x` */
export const sortUp = (x: Value): Arr => sort('∧', x, 1);

/** `∨x` */
export const sortDown = (x: Value): Arr => sort('∨', x, -1);
