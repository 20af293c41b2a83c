// Each and Table. An arithmetic operand on flat arrays is one call of the arithmetic's own loops.
import { isArithmetic, tableOf } from '../arithmetic/index.ts';
import { flat, item, samePrefix, shapeOf, sizeOf, toArray } from '../core/arrays.ts';
import { fail, showShape } from '../core/errors.ts';
import { callable } from '../core/functions.ts';
import { allocateRaw, checkLength, narrowestKind, SHORT } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Dyad, type Fn, type Value } from '../core/values.ts';
import { checkNested } from '../primitives/move.ts';
import { isOneOf } from './operands.ts';
import { tabulate } from './tabulate.ts';

const hasFlatElements = (x: Value | undefined): boolean => isArray(x) && x.kind !== Kind.Boxed && x.data.length > 0;

const isSimple = (x: Value): boolean => typeof x === 'number' || typeof x === 'string' || hasFlatElements(x);

const eachOfOne = (run: Fn, x: Arr): Arr => tabulate(x.shape, (i) => run(item(x, i)));

function eachOfTwo(run: Fn, w: Arr, x: Arr, glyph: string): Arr {
  const leftLonger = w.shape.length > x.shape.length;
  const shape = leftLonger ? w.shape : x.shape;
  const common = (leftLonger ? x : w).shape.length;
  if (!samePrefix(w.shape, x.shape, common)) {
    fail(`${glyph}: the shapes ${showShape(w.shape)} and ${showShape(x.shape)} do not agree`);
  }
  const repeats = sizeOf(shape, common);
  if (repeats === 1) return tabulate(shape, (i) => run(item(x, i), item(w, i)));
  if (leftLonger) return tabulate(shape, (i) => run(item(x, Math.floor(i / repeats)), item(w, i)));
  return tabulate(shape, (i) => run(item(x, i), item(w, Math.floor(i / repeats))));
}

/** Calls `run` on corresponding elements. `glyph` names the modifier in messages. */
export const mapElements = (glyph: string, run: Fn, x: Value, w?: Value): Arr =>
  w === undefined ? eachOfOne(run, toArray(x)) : eachOfTwo(run, toArray(w), toArray(x), glyph);

/** `k¨x`, where `k` is no function. */
export function eachConstant(k: Value, x: Value): Arr {
  const shape = shapeOf(x);
  const size = sizeOf(shape);
  if (typeof k !== 'number' || size <= SHORT) return tabulate(shape, () => k);
  const kind = narrowestKind([k]);
  return flat(kind, shape, allocateRaw(kind, size).fill(k));
}

/** `F¨` */
export function each(f: Value, x: Value, w?: Value): Value {
  const run = callable(f);
  if (run.glyph && isArithmetic(run, w !== undefined)) {
    const simple = w === undefined ? hasFlatElements(x) : isSimple(w) && isSimple(x) && (isArray(w) || isArray(x));
    if (simple) return run(x, w);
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
  const size = left.data.length * width;
  checkLength(Kind.Boxed, size);
  if (isOneOf(f, '⋈≍∾')) checkNested('⌜', size, 2 * size);
  let row = -1;
  let column = width;
  let shared: Value;
  return tabulate(left.shape.concat(right.shape), () => {
    if (column === width) {
      shared = item(left, ++row);
      column = 0;
    }
    return run(item(right, column++), shared);
  });
}
