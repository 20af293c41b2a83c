// Fold. Fast paths: the arithmetic's own folds, also from an initial value and down many lists of one length;
// `⊣´` and `⊢´`; and `∾´` of flat lists in linear time.
import { foldFrom, foldList } from '../arithmetic/folds.ts';
import { allFold, anyFold, greatestFold, leastFold, productFold, sumFold } from '../arithmetic/scalar.generated.ts';
import type { Reduction } from '../arithmetic/types.ts';
import { item } from '../arrays/elements.ts';
import { countOnes } from '../kernels/index.generated.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { join } from '../primitives/join.ts';
import type { CellForms } from '../values/cells.ts';
import { describe, fail } from '../values/errors.ts';
import { callable, derived, modifier1 } from '../values/functions.ts';
import { needsList } from '../values/messages.ts';
import { isArray, isFlat, Kind, type Arr, type Fn, type Value } from '../values/types.ts';
import { foldIdentity } from './identities.ts';

/** `x`, if Fold may take it. */
export function checkFoldArgument(x: Value): Arr {
  return isArray(x) && x.shape.length === 1 ? x : fail(needsList('´: the argument', describe(x)));
}

export function reductionOf(glyph: string | undefined): Reduction | undefined {
  switch (glyph) {
    case '+':
      return sumFold;
    case '×':
      return productFold;
    case '⌊':
      return leastFold;
    case '⌈':
      return greatestFold;
    case '∧':
      return allFold;
    case '∨':
      return anyFold;
    default:
      return undefined;
  }
}

/** Whether the values are all flat lists of numbers, or all of characters. */
function areLikeLists(values: readonly Value[]): boolean {
  const type = isArray(values[0]) ? values[0].kind & Kind.Text : 0;
  return values.every((x) => isArray(x) && x.shape.length === 1 && isFlat(x) && (x.kind & Kind.Text) === type);
}

/** `F´` on a list that is not empty, where `F` is a primitive; undefined if there is no shortcut. */
function foldPrimitive(f: Fn, x: Arr, w: Value | undefined): Value | undefined {
  const reduction = reductionOf(f.glyph);
  if (reduction) return w === undefined ? foldList(reduction, x) : foldFrom(reduction, x, w);
  if (f.glyph === '≠' && x.kind === Kind.Bit && w === undefined) return countOnes(x, x.size) & 1;
  if (f.glyph === '⊣') return item(x, 0);
  if (f.glyph === '⊢') return w ?? item(x, x.size - 1);
  if (f.glyph === '∾' && x.kind === Kind.Boxed && x.size > 2 && areLikeLists(x.data)) {
    if (w === undefined) return join(x);
    return areLikeLists([x.data[0], w]) ? f(w, join(x)) : undefined;
  }
  return f.glyph === '∾' && x.kind === Kind.Lists && w === undefined ? join(x) : undefined;
}

/** The definition of Fold. */
export function foldStepwise(f: Value, x: Value, w?: Value): Value {
  const list = checkFoldArgument(x);
  let index = list.size;
  if (!index) return w ?? foldIdentity(f);
  const run = callable(f);
  if (index === 2 && w === undefined) return run(item(list, 1), item(list, 0));
  let result = w ?? item(list, --index);
  for (const since = mark(); index--;) result = only(since, run(result, item(list, index)));
  return result;
}

/** `F´` */
export function fold(f: Value, x: Value, w?: Value): Value {
  const list = checkFoldArgument(x);
  const longEnough = list.size > (w === undefined ? 2 : 0);
  const whole = typeof f === 'function' && f.glyph && longEnough ? foldPrimitive(f, list, w) : undefined;
  return whole ?? foldStepwise(f, x, w);
}

/** The function `F´`, where `f` is the reduction's primitive. It spares a module the fast paths for other operands. */
export function reducing(reduction: Reduction, f: Fn, cells?: CellForms): Fn {
  const run: Fn = (x, w) => (w === undefined ? foldList(reduction, x) : foldFrom(reduction, x, w));
  return derived(run, [f, modifier1(foldStepwise, '´', cells)]);
}
