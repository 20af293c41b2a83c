// Matrix products: `F˝∘G⎉1‿∞` for scalar `F` and `G` on numbers, with no intermediate arrays.
// A kernel has `+ ×`, `⌊ +`, `⌈ +`, `⌈ ⌊`, `⌊ ⌈` and the boolean forms of those, and a JavaScript loop takes small tables.
// Each element's terms are folded from the last to the first, as Insert does.
import { IDENTITIES } from '../arithmetic/along.ts';
import { onNumbers } from '../arithmetic/recognize.ts';
import type { OnNumbers } from '../arithmetic/types.ts';
import { newFlat, reshaped } from '../arrays/make.ts';
import { numberIn, setNumber } from '../arrays/numbers.ts';
import { cellShape, frameShape, joinShapes, sizeOf } from '../arrays/shapes.ts';
import { filled, narrowed, stored } from '../arrays/storage.ts';
import { multiplyTables } from '../kernels/index.generated.ts';
import { Fold } from '../kernels/words.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { takeAxes } from '../primitives/take.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isNumeric, isTyped, Kind, type Flat, type Shape, type Typed, type Value } from '../values/types.ts';
import { foldOf } from './along.ts';
import { atopOf, glyphOf, operandOf } from './operands.ts';

/** Pairs of functions that equal others on booleans. */
const ON_BOOLEANS: Readonly<Record<string, string | undefined>> = { '∨∧': '⌈⌊', '∨×': '⌈⌊', '∧∨': '⌊⌈' };

function byLoop(fold: OnNumbers, pair: OnNumbers, w: Flat, x: Flat, depth: number, result: Flat): Flat {
  const columns = x.size / depth;
  for (let i = 0; i < result.size; i++) {
    const column = i % columns;
    const row = ((i - column) / columns) * depth;
    let k = depth - 1;
    let folded = pair(numberIn(w, row + k), numberIn(x, k * columns + column));
    while (k--) folded = fold(pair(numberIn(w, row + k), numberIn(x, k * columns + column)), folded);
    setNumber(result, i, folded);
  }
  return isTyped(result) ? narrowed(result) : result;
}

/** A table with zeros added, or its last rows and columns dropped, to make this shape. */
const resized = (x: Flat, shape: Shape, rows: number, columns: number): Typed =>
  stored(takeAxes([rows, columns], reshaped(x, shape)) as Flat, Kind.F64);

function byKernel(fold: Fold, pair: Fold, w: Flat, x: Flat, depth: number): Flat {
  const rows = w.size / depth;
  const columns = x.size / depth;
  const [tall, wide] = [(rows + 3) & ~3, (columns + 3) & ~3];
  const result = filled(Kind.F64, tall * wide, IDENTITIES[fold]);
  multiplyTables(
    result,
    fold,
    pair,
    resized(w, [rows, depth], tall, depth),
    resized(x, [depth, columns], depth, wide),
    tall,
    depth,
    wide,
  );
  return narrowed(resized(result, [tall, wide], rows, columns));
}

/** `f` on each cell of `w` under `frame` axes and the whole of `x`, if that is a matrix product. */
export function innerProduct(f: Value, frame: number, w: Value, x: Value): Flat | undefined {
  const [outer, pairing] = atopOf(f) ?? [];
  if (!isArray(w) || !isArray(x) || !isNumeric(w) || !isNumeric(x) || typeof pairing !== 'function') return undefined;
  const folding = operandOf(outer, '˝') ?? (x.shape.length === 1 ? operandOf(outer, '´') : undefined);
  const fold = typeof folding === 'function' && onNumbers(folding);
  const pair = onNumbers(pairing);
  const depth = x.shape[0];
  if (!fold || !pair || w.shape.length !== frame + 1 || w.shape[frame] !== depth || !x.size) return undefined;
  const shape = joinShapes(frameShape(w.shape, frame), cellShape(x.shape, 1));
  const size = sizeOf(shape);
  if (size * depth <= Tuning.FewTerms) return byLoop(fold, pair, w, x, depth, newFlat(Kind.F64, size, shape));
  const glyphs = `${glyphOf(folding)}${pairing.glyph}`;
  const equal = (w.kind === Kind.Bit && x.kind === Kind.Bit && ON_BOOLEANS[glyphs]) || glyphs;
  const [first, second] = Array.from(equal, (glyph) => foldOf(glyph, false));
  if (first === undefined || second === undefined || x.size === depth) return undefined;
  const provided =
    first === Fold.Add
      ? second === Fold.Multiply
      : first !== Fold.Multiply && second !== Fold.Multiply && first !== second;
  return provided ? only(mark(), reshaped(byKernel(first, second, w, x, depth), shape)) : undefined;
}
