// Deshape and Reshape. Fast paths: a result no longer than the argument is a slice; a longer one grows by doubling.
import { asArray, asBoxed, item } from '../arrays/elements.ts';
import { paddingOf } from '../arrays/fills.ts';
import { reshaped } from '../arrays/make.ts';
import { copyPlane, copyRun, fillRun, resultFor, slice } from '../arrays/move.ts';
import { numberIn } from '../arrays/numbers.ts';
import { asLength, listShape, sizeOf } from '../arrays/shapes.ts';
import { fail } from '../values/errors.ts';
import { inexactLength, lengthOfNothing, reshapesEmpty } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, Kind, type Arr, type Shape, type Value } from '../values/types.ts';
import { asNatural, perAxis } from './arguments.ts';
import { enlist } from './merge.ts';

const LEFT = '⥊: the left argument';

/** `⥊x` */
export const deshape = (x: Value): Arr =>
  !isArray(x) ? enlist(x) : x.shape.length === 1 ? x : reshaped(x, listShape(x.size));

/** The elements of `x`, repeated as needed, in a shape of the given size. */
export function cycle(x: Arr, shape: Shape, size: number): Arr {
  const period = x.size;
  if (size <= period) return slice(x, 0, size, shape);
  if (!period) fail(reshapesEmpty(shape));
  if (x.kind === Kind.Lists) x = asBoxed(x);
  const result = resultFor(x, shape, size);
  if (period === 1) {
    fillRun(result, 0, size, isFlat(x) ? numberIn(x, 0) : item(x, 0));
    return result;
  }
  // The first copies are rows of a plane, and the rest copy those in ever longer runs.
  const rows = Math.max(1, Math.floor(Math.min(size, Tuning.ReshapeSeed) / period));
  copyPlane(x, 0, 0, 1, result, 0, period, rows, period);
  for (let done = rows * period, pattern = done; done < size; done += pattern) {
    // Bits are copied as bytes once the pattern is a whole number of them.
    if (
      result.kind === Kind.Bit ? pattern < 16 * Tuning.ReshapePattern || pattern & 7 : pattern < Tuning.ReshapePattern
    )
      pattern = done;
    copyRun(result, 0, result, done, Math.min(pattern, size - done));
  }
  return result;
}

const lengthCode = (entry: Value): string | undefined =>
  typeof entry === 'function' && entry.glyph && '∘⌊⌽↑'.includes(entry.glyph) ? entry.glyph : undefined;

/** `w⥊x` */
export function reshape(w: Value, x: Value): Arr {
  const source = asArray(x);
  if (typeof w === 'number') return cycle(source, listShape(asNatural(LEFT, w)), asLength(w));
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
  const count = x.size;
  const rest = sizeOf(shape);
  if (!rest) fail(lengthOfNothing(code));
  if (code === '∘' && count % rest) fail(inexactLength(rest, count));
  shape[axis] = asLength(code === '⌊' ? Math.floor(count / rest) : Math.ceil(count / rest));
  const size = sizeOf(shape);
  if (code !== '↑' || size === count) return cycle(x, shape, size);
  const result = resultFor(x, shape, size);
  copyRun(x, 0, result, 0, count);
  fillRun(result, count, size - count, paddingOf(x));
  return result;
}
