// BQN's ordering of values. NaN comes after every other number, and characters after that.
import { asArray, item } from '../arrays/elements.ts';
import { numberIn } from '../arrays/numbers.ts';
import { sameShape, sizeOf } from '../arrays/shapes.ts';
import { describe, fail } from '../values/errors.ts';
import { codePointOf, isArray, isFlat, Kind, type Arr, type Value } from '../values/types.ts';

export const compareNumbers = (a: number, b: number): number =>
  a < b ? -1 : a > b ? 1 : a === b ? 0 : (a === a ? 0 : 1) - (b === b ? 0 : 1);

/** Compares `count` elements of `w` from ravel index `i` with those of `x` from `j`, up to the first difference. */
export function compareRuns(w: Arr, i: number, x: Arr, j: number, count: number, glyph: string): number {
  if (isFlat(w) && isFlat(x)) {
    if ((w.kind ^ x.kind) & Kind.Text) return !count ? 0 : w.kind & Kind.Text ? 1 : -1;
    for (let k = 0; k < count; k++) {
      const order = compareNumbers(numberIn(w, i + k), numberIn(x, j + k));
      if (order) return order;
    }
    return 0;
  }
  for (let k = 0; k < count; k++) {
    const order = compare(item(w, i + k), item(x, j + k), glyph);
    if (order) return order;
  }
  return 0;
}

/** How two arrays of these shapes compare: by their first `count` elements, and if those match, as `tie`. */
export function compareShapes(a: readonly number[], b: readonly number[]): { count: number; tie: number } {
  const empty = Math.sign(sizeOf(a)) - Math.sign(sizeOf(b));
  if (empty) return { count: 0, tie: empty };
  let count = sizeOf(a) ? 1 : 0;
  for (let i = a.length - 1, j = b.length - 1; i >= 0 && j >= 0; i--, j--) {
    count *= Math.min(a[i], b[j]);
    if (a[i] !== b[j]) return { count, tie: Math.sign(a[i] - b[j]) };
  }
  return { count, tie: Math.sign(a.length - b.length) };
}

function compareArrays(w: Arr, x: Arr, glyph: string): number {
  const a = w.shape;
  const b = x.shape;
  if (a.length === 1 && b.length === 1)
    return compareRuns(w, 0, x, 0, Math.min(a[0], b[0]), glyph) || Math.sign(a[0] - b[0]);
  if (sameShape(a, b)) return compareRuns(w, 0, x, 0, w.size, glyph);
  const { count, tie } = compareShapes(a, b);
  return compareRuns(w, 0, x, 0, count, glyph) || tie;
}

/** -1, 0 or 1 as `w` comes before `x`, ties with it or comes after it. `glyph` begins the message of an error. */
export function compare(w: Value, x: Value, glyph = '•Cmp'): number {
  if (typeof w === 'number' && typeof x === 'number') return compareNumbers(w, x);
  if (isArray(w)) return isArray(x) ? compareArrays(w, x, glyph) : compareArrays(w, asArray(x), glyph) || 1;
  if (isArray(x)) return compareArrays(asArray(w), x, glyph) || -1;
  if (typeof w === 'string' && typeof x === 'string') return Math.sign(codePointOf(w) - codePointOf(x));
  if (typeof w === 'string' && typeof x === 'number') return 1;
  if (typeof w === 'number' && typeof x === 'string') return -1;
  return fail(`${glyph}: cannot order ${describe(w)} and ${describe(x)}`);
}
