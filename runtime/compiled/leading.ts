// Take of a Grade or a Sort, which orders little more than it takes.
import { greaterThan, lessThan, not } from '../arithmetic/scalar.generated.ts';
import { item } from '../arrays/elements.ts';
import { listShape } from '../arrays/shapes.ts';
import { strided } from '../arrays/strided.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { indices } from '../primitives/replicate.ts';
import { select } from '../primitives/select.ts';
import { gradeDown, gradeUp, sortDown, sortUp } from '../primitives/sort.ts';
import { take } from '../primitives/take.ts';
import { isArray, isTyped, type Arr, type Monad, type Typed, type Value } from '../values/types.ts';

/** It cannot fail to be ordered. */
const isLongList = (x: Value): x is Typed => isArray(x) && isTyped(x) && x.shape.length === 1;

/** `order x`, unless that is left to Take. */
export const orderUnlessLong = (order: Monad, x: Value): Value | undefined => (isLongList(x) ? undefined : order(x));

/** The places of at least the first `count` in order. Whatever is worse than that many of a sample is not among those. */
function candidates(count: number, x: Typed, up: boolean): Arr | undefined {
  const step = Math.floor(Math.sqrt(x.size / count));
  if (!(Number.isInteger(count) && count > 0 && step >= 4)) return undefined;
  const sample = strided(x, listShape(Math.floor(x.size / step)), [step]);
  const limit = item((up ? sortUp : sortDown)(sample), count - 1);
  // NaN is on neither side of the limit, and stays.
  return indices(not((up ? greaterThan : lessThan)(x, limit)));
}

/** `w↑order x`, given any result of `orderUnlessLong`. */
const taking =
  (order: Monad, up: boolean, grades: boolean) =>
  (w: Value, x: Value, ordered?: Value): Arr => {
    const since = mark();
    const count = isArray(w) && w.shape.length === 1 && w.size === 1 ? item(w, 0) : w;
    const places = typeof count === 'number' && isLongList(x) && candidates(count, x, up);
    if (!places) return only(since, take(w, ordered ?? order(x)));
    const best = take(w, order(select(places, x)));
    return only(since, grades ? select(best, places) : best);
  };

export const takeGradeUp = /* @__PURE__ */ taking(gradeUp, true, true);
export const takeGradeDown = /* @__PURE__ */ taking(gradeDown, false, true);
export const takeSortUp = /* @__PURE__ */ taking(sortUp, true, false);
export const takeSortDown = /* @__PURE__ */ taking(sortDown, false, false);
