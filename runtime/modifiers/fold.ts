// Fold. Fast paths: the arithmetic's own folds; a typed loop for other scalar functions and for an initial value;
// `⊣´` and `⊢´`; and `∾´` of flat lists in linear time.
import { all, any, greatest, least, product, sum } from '../arithmetic/index.ts';
import { item } from '../core/arrays.ts';
import { describe, fail } from '../core/errors.ts';
import { callable } from '../core/functions.ts';
import { SHORT } from '../core/storage.ts';
import { isArray, isNumeric, Kind, type Arr, type Fn, type Monad, type Value } from '../core/values.ts';
import { join } from '../primitives/index.ts';
import { foldIdentity } from './identities.ts';
import { insertNumbers } from './numeric/along.ts';

/** `x`, if Fold may take it. */
export function checkFoldArgument(x: Value): Arr {
  return isArray(x) && x.shape.length === 1 ? x : fail(`´: the argument must be a list, but is ${describe(x)}`);
}

function namedFold(glyph: string | undefined): Monad | undefined {
  switch (glyph) {
    case '+':
      return sum;
    case '×':
      return product;
    case '⌊':
      return least;
    case '⌈':
      return greatest;
    case '∧':
      return all;
    case '∨':
      return any;
    default:
      return undefined;
  }
}

/** Whether the initial value can be combined last, with the same result. */
function commutes(glyph: string | undefined, x: Arr, w: number): boolean {
  if (glyph === '⌊' || glyph === '⌈') return true;
  return glyph === '+' && x.kind <= Kind.Int && x.shape[0] <= 2 ** 21 && Number.isInteger(w) && Math.abs(w) < 2 ** 51;
}

function foldLongNumbers(f: Fn, x: Arr, w: number | undefined): Value | undefined {
  if (w !== undefined && commutes(f.glyph, x, w)) return f(w, (namedFold(f.glyph) as Monad)(x));
  if (w === undefined && f.glyph === '≠' && x.kind === Kind.Bit) return (sum(x) as number) & 1;
  return insertNumbers(f, x, 0, w)?.data[0];
}

/** Whether the values are all flat lists of numbers, or all of characters. */
function areLikeLists(values: readonly Value[]): boolean {
  const type = isArray(values[0]) ? values[0].kind & Kind.Text : 0;
  return values.every(
    (x) => isArray(x) && x.shape.length === 1 && x.kind !== Kind.Boxed && (x.kind & Kind.Text) === type,
  );
}

/** `F´` on a list that is not empty, where `F` is a primitive; undefined if there is no shortcut. */
function foldPrimitive(f: Fn, x: Arr, w: Value | undefined): Value | undefined {
  const named = w === undefined ? namedFold(f.glyph) : undefined;
  if (named) return named(x);
  if (f.glyph === '⊣') return item(x, 0);
  if (f.glyph === '⊢') return w ?? item(x, x.data.length - 1);
  if (f.glyph === '∾' && x.kind === Kind.Boxed && x.data.length > 2 && areLikeLists(x.data)) {
    if (w === undefined) return join(x);
    return areLikeLists([x.data[0], w]) ? f(w, join(x)) : undefined;
  }
  const simple = x.shape[0] > SHORT && isNumeric(x) && (w === undefined || typeof w === 'number');
  return simple ? foldLongNumbers(f, x, w) : undefined;
}

/** `F´` */
export function fold(f: Value, x: Value, w?: Value): Value {
  const list = checkFoldArgument(x);
  // Not `data.length`, which would unpack an array that is held as bits.
  let index = list.shape[0];
  if (!index) return w ?? foldIdentity(f);
  const run = callable(f);
  if (index === 2 && w === undefined && list.kind === Kind.Plain) return run(list.data[1], list.data[0]);
  const fast = run.glyph ? foldPrimitive(run, list, w) : undefined;
  if (fast !== undefined) return fast;
  let result = w ?? item(list, --index);
  while (index--) result = run(result, item(list, index));
  return result;
}
