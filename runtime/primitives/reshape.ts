// Deshape and Reshape. Fast paths: a result no longer than the argument is a slice; a longer one grows by doubling.
import { like, listShape, sizeOf } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import { isArray, Kind, type Arr, type Shape, type Typed, type Value } from '../core/values.ts';
import { asNatural, perAxis } from './arguments.ts';
import { asArray, enlist } from './enclose.ts';
import { paddingOf } from './fills.ts';
import { BLOCK, copyRun, fillRun, resultFor, slice, sourceFor } from './move.ts';

const LEFT = '⥊: the left argument';

/** Copies are made from at most this many elements at the start, which stay in the cache. */
const PATTERN = 1 << 13;

/** `⥊x` */
export const deshape = (x: Value): Arr =>
  !isArray(x) ? enlist(x) : x.shape.length === 1 ? x : like(x, listShape(x.data.length), x.data);

/** The elements of `x`, repeated as needed, in a shape of the given size. */
export function cycle(x: Arr, shape: Shape, size: number): Arr {
  const period = x.data.length;
  if (size <= period) return slice(x, 0, size, shape);
  if (!period) fail(`⥊: cannot make an array of shape ${showShape(shape)} from an empty one`);
  const source = sourceFor(x, size);
  const result = resultFor(source, shape, size);
  if (period === 1) {
    fillRun(result, source.data[0], 0, size);
    return result;
  }
  copyRun(source, 0, result, 0, period);
  for (let done = period, pattern = period; done < size;) {
    const count = Math.min(pattern, size - done);
    if (count <= BLOCK || result.kind & Kind.Plain) copyRun(result, 0, result, done, count);
    else (result.data as Typed).copyWithin(done, 0, count);
    done += count;
    if (pattern < PATTERN) pattern = done;
  }
  return result;
}

const lengthCode = (entry: Value): string | undefined =>
  typeof entry === 'function' && entry.glyph && '∘⌊⌽↑'.includes(entry.glyph) ? entry.glyph : undefined;

/** `w⥊x` */
export function reshape(w: Value, x: Value): Arr {
  const source = asArray(x);
  if (typeof w === 'number') return cycle(source, listShape(asNatural(LEFT, w)), w);
  const entries = perAxis(LEFT, w);
  const shape = new Array<number>(entries.length);
  let computed = -1;
  for (let axis = 0; axis < entries.length; axis++) {
    const code = lengthCode(entries[axis]);
    if (code && computed >= 0) fail(`${LEFT} may have only one of ∘ ⌊ ⌽ ↑`);
    if (code) computed = axis;
    shape[axis] = code ? 1 : asNatural(LEFT, entries[axis]);
  }
  if (computed >= 0) return reshapeComputed(source, shape, computed, lengthCode(entries[computed]) as string);
  return cycle(source, shape.length === 1 ? listShape(shape[0]) : shape, sizeOf(shape));
}

function reshapeComputed(x: Arr, shape: number[], axis: number, code: string): Arr {
  const count = x.data.length;
  const rest = sizeOf(shape);
  if (!rest) fail(`⥊: cannot compute the length for ${code} when another length is 0`);
  if (code === '∘' && count % rest) fail(`⥊: ∘ needs an exact length, but ${rest} does not divide ${count}`);
  shape[axis] = code === '⌊' ? Math.floor(count / rest) : Math.ceil(count / rest);
  const size = sizeOf(shape);
  if (code !== '↑' || size === count) return cycle(x, shape, size);
  const source = sourceFor(x, size);
  const result = resultFor(source, shape, size);
  copyRun(source, 0, result, 0, count);
  fillRun(result, paddingOf(x), count, size);
  return result;
}
