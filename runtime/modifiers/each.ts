// Each and Table. An arithmetic operand on flat arrays is one call of the arithmetic's own loops.
import { textOf } from '../arithmetic/characters.ts';
import { isArithmetic } from '../arithmetic/recognize.ts';
import { tableOf } from '../arithmetic/table.ts';
import { storedAtom } from '../arrays/concatenate.ts';
import { asArray, asBoxed, item, spreadItem } from '../arrays/elements.ts';
import { boxed, checkNested, checkSize, MAX_BOXED, newValues } from '../arrays/make.ts';
import { Results } from '../arrays/results.ts';
import { joinShapes, samePrefix, shapeOf, sizeOf } from '../arrays/shapes.ts';
import { repeated } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { fail } from '../values/errors.ts';
import { callable } from '../values/functions.ts';
import { eachDisagrees } from '../values/messages.ts';
import { isArray, Kind, type Arr, type Dyad, type Fn, type Value } from '../values/types.ts';
import { isSimple } from './batch/values.ts';
import { isOneOf } from './operands.ts';

function eachOfOne(run: Fn, x: Arr): Arr {
  const results = new Results(x.size);
  const one = run.monad ?? run;
  for (let i = 0; i < x.size; i++) results.add(only(mark(), one(item(x, i))));
  return results.finish(x.shape);
}

function eachOfTwo(run: Fn, w: Arr, x: Arr, glyph: string): Arr {
  const leftLonger = w.shape.length > x.shape.length;
  const shape = leftLonger ? w.shape : x.shape;
  const common = (leftLonger ? x : w).shape.length;
  if (!samePrefix(w.shape, x.shape, common)) {
    fail(eachDisagrees(glyph, w.shape, x.shape));
  }
  const { size } = leftLonger ? w : x;
  const results = new Results(size);
  const { dyad } = run;
  for (let i = 0; i < size; i++) {
    const left = spreadItem(w, i, size);
    const right = spreadItem(x, i, size);
    results.add(only(mark(), dyad ? dyad(left, right) : run(right, left)));
  }
  return results.finish(shape);
}

/** Calls `run` on corresponding elements. `glyph` names the modifier in messages. */
export const mapElements = (glyph: string, run: Fn, x: Value, w?: Value): Arr =>
  w === undefined ? eachOfOne(run, asArray(x)) : eachOfTwo(run, asArray(w), asArray(x), glyph);

/** `k¨x`, where `k` is no function. */
export function eachConstant(k: Value, x: Value): Arr {
  const shape = shapeOf(x);
  const isAtom = typeof k === 'number' || typeof k === 'string';
  return isAtom && sizeOf(shape)
    ? repeated(shape, storedAtom(k), textOf(k))
    : boxed(shape, newValues(sizeOf(shape)).fill(k));
}

/** `F¨` */
export function each(f: Value, x: Value, w?: Value): Value {
  if (typeof f !== 'function' && w === undefined) return eachConstant(f, x);
  const run = callable(f);
  if (run.glyph && isArithmetic(run, w !== undefined)) {
    if (isSimple(x) && (w === undefined ? isArray(x) : isSimple(w) && (isArray(w) || isArray(x)))) return run(x, w);
  }
  return mapElements('¨', run, x, w);
}

/** `F⌜` */
export function table(f: Value, x: Value, w?: Value): Value {
  if (w === undefined) return each(f, x);
  const run = callable(f);
  if (run.glyph && isArithmetic(run, true)) return tableOf(run.dyad as Dyad, w, x);
  const left = asArray(w);
  const right = asArray(x);
  const width = right.size;
  const size = left.size * width;
  checkSize(size, MAX_BOXED);
  if (isOneOf(f, '⋈≍∾')) checkNested('⌜', size, 2 * size);
  const results = new Results(size);
  // Each list is cut out once, and not for every row.
  const columns = right.kind === Kind.Lists && left.size > 1 ? asBoxed(right) : right;
  for (let row = 0; row < left.size && width; row++) {
    const shared = item(left, row);
    for (let column = 0; column < width; column++) results.add(only(mark(), run(item(columns, column), shared)));
  }
  return results.finish(joinShapes(left.shape, right.shape));
}
