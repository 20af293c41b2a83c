// Each and Table. An arithmetic operand on flat arrays is one call of the arithmetic's own loops.
import { isArithmetic, tableOf } from '../arithmetic/index.ts';
import { fromValues, item, samePrefix, sizeOf, toArray } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import { callable } from '../core/functions.ts';
import { allocate } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Dyad, type Fn, type Value } from '../core/values.ts';

const hasFlatElements = (x: Value | undefined): boolean => isArray(x) && x.kind !== Kind.Boxed && x.data.length > 0;

const isSimple = (x: Value): boolean => typeof x === 'number' || typeof x === 'string' || hasFlatElements(x);

function eachOfOne(run: Fn, x: Arr): Arr {
  const results = allocate(Kind.Boxed, x.data.length);
  for (let i = 0; i < results.length; i++) results[i] = run(item(x, i));
  return fromValues(x.shape, results);
}

function eachOfTwo(run: Fn, w: Arr, x: Arr, glyph: string): Arr {
  const leftLonger = w.shape.length > x.shape.length;
  const shape = leftLonger ? w.shape : x.shape;
  const common = (leftLonger ? x : w).shape.length;
  if (!samePrefix(w.shape, x.shape, common)) {
    fail(`${glyph}: the shapes ${showShape(w.shape)} and ${showShape(x.shape)} do not agree`);
  }
  const results = allocate(Kind.Boxed, (leftLonger ? w : x).data.length);
  const repeats = sizeOf(shape, common);
  for (let i = 0, outer = 0; i < results.length; outer++) {
    const shared = item(leftLonger ? x : w, outer);
    for (const end = i + repeats; i < end; i++) {
      results[i] = leftLonger ? run(shared, item(w, i)) : run(item(x, i), shared);
    }
  }
  return fromValues(shape, results);
}

/** Calls `run` on corresponding elements. `glyph` names the modifier in messages. */
export const mapElements = (glyph: string, run: Fn, x: Value, w?: Value): Arr =>
  w === undefined ? eachOfOne(run, toArray(x)) : eachOfTwo(run, toArray(w), toArray(x), glyph);

/** `F¨` */
export function each(f: Value, x: Value, w?: Value): Value {
  const run = callable(f);
  if (run.glyph && isArithmetic(run, w !== undefined)) {
    const flat = w === undefined ? hasFlatElements(x) : isSimple(w) && isSimple(x) && (isArray(w) || isArray(x));
    if (flat) return run(x, w);
  }
  return mapElements('¨', run, x, w);
}

/** `F⌜` */
export function table(f: Value, x: Value, w?: Value): Value {
  if (w === undefined) return each(f, x);
  const run = callable(f);
  if (run.glyph && isArithmetic(run, true)) return tableOf(run.dyad as Dyad, w, x);
  const left = toArray(w);
  const right = toArray(x);
  const width = right.data.length;
  const results = allocate(Kind.Boxed, left.data.length * width);
  for (let i = 0, row = 0; i < results.length; row++) {
    const shared = item(left, row);
    for (let column = 0; column < width; column++) results[i++] = run(item(right, column), shared);
  }
  return fromValues(left.shape.concat(right.shape), results);
}
