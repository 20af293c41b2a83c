// Matrix products: `F˝∘G⎉1‿∞` for scalar `F` and `G` on numbers, with no intermediate arrays.
// Fast paths: a SIMD kernel on blocks for `+ ×`, `⌊ +`, `⌈ +`, `⌈ ⌊`, `⌊ ⌈` and the boolean forms of those;
// a JavaScript loop for the rest. Each element's terms are folded from the last to the first, as Insert does.
import { onNumbers, sum } from '../../arithmetic/index.ts';
import type { OnNumbers } from '../../arithmetic/types.ts';
import { flat, pack } from '../../core/arrays.ts';
import { copies, narrowestKind, SHORT } from '../../core/storage.ts';
import {
  isArray,
  isNumeric,
  Kind,
  type Flat,
  type Fn,
  type Numbers,
  type Typed,
  type Value,
} from '../../core/values.ts';
import { deshape } from '../../primitives/index.ts';
import { joinShapes } from '../../primitives/merge.ts';
import { cellShape, room } from '../../primitives/move.ts';
import { atopOf, operandOf } from '../operands.ts';
import { loader } from './load.ts';
import { copyChooser } from './loops.ts';
import { productModule } from './product.generated.ts';

type Loop = (fold: OnNumbers, pair: OnNumbers, w: Numbers, x: Numbers, result: Numbers, depth: number) => void;

const productLoops = /* @__PURE__ */ copies<Loop>(10, (fold, pair, w, x, result, depth) => {
  const columns = x.length / depth;
  for (let row = 0, to = 0; row < w.length; row += depth, to += columns) {
    let k = depth - 1;
    if (columns === 1) {
      let folded = +pair(w[row + k], x[k]);
      while (k--) folded = +fold(+pair(w[row + k], x[k]), folded);
      result[to] = folded;
      continue;
    }
    for (let j = 0; j < columns; j++) result[to + j] = pair(w[row + k], x[k * columns + j]);
    while (k--) {
      const left = w[row + k];
      const from = k * columns;
      for (let j = 0; j < columns; j++) result[to + j] = fold(+pair(left, x[from + j]), result[to + j]);
    }
  }
});

const productCopy = /* @__PURE__ */ copyChooser();
const open = /* @__PURE__ */ loader(productModule);

// The most rows, terms and columns in a block. The three matrices together fit the second-level cache.
const ROWS = 64;
const DEPTH = 192;
const COLUMNS = 120;

/** A matrix inside a typed array. */
type Window = readonly [data: Typed, start: number, stride: number];

function copyMatrix([source, from, step]: Window, [target, to, stride]: Window, rows: number, columns: number): void {
  if (step === columns && stride === columns) return target.set(source.subarray(from, from + rows * columns), to);
  for (let i = 0; i < rows; i++, from += step, to += stride) {
    if (columns > SHORT) target.set(source.subarray(from, from + columns), to);
    else for (let j = 0; j < columns; j++) target[to + j] = source[from + j];
  }
}

function byVectors(name: string, identity: number, w: Typed, x: Typed, result: Typed, depth: number): boolean {
  const loaded = open();
  const kernel = loaded?.kernels[name];
  if (!kernel) return false;
  const memory = loaded.views[Kind.Float];
  const allRows = w.length / depth;
  const allColumns = x.length / depth;
  const aStride = Math.min(depth, DEPTH);
  const stride = (Math.min(allColumns, COLUMNS) + 3) & ~3;
  const tall = (Math.min(allRows, ROWS) + 3) & ~3;
  const b = tall * aStride;
  const c = b + aStride * stride;
  // The kernel works on whole tiles, and stale bytes beyond an edge could be denormal, which is slow.
  memory.fill(0, 0, c + tall * stride);
  for (let column = 0; column < allColumns; column += COLUMNS) {
    const columns = Math.min(COLUMNS, allColumns - column);
    for (let end = depth; end > 0; end -= DEPTH) {
      const terms = Math.min(DEPTH, end);
      copyMatrix([x, (end - terms) * allColumns + column, allColumns], [memory, b, stride], terms, columns);
      for (let row = 0; row < allRows; row += ROWS) {
        const rows = Math.min(ROWS, allRows - row);
        const outside: Window = [result, row * allColumns + column, allColumns];
        copyMatrix([w, row * depth + end - terms, depth], [memory, 0, aStride], rows, terms);
        if (end === depth) memory.fill(identity, c, c + rows * stride);
        else copyMatrix(outside, [memory, c, stride], rows, columns);
        kernel(0, aStride * 8, b * 8, c * 8, stride * 8, rows, terms, columns);
        copyMatrix([memory, c, stride], outside, rows, columns);
      }
    }
  }
  return true;
}

const OPERATIONS: Readonly<Record<string, string>> = { '+': 'add', '×': 'mul', '∧': 'mul', '⌊': 'min', '⌈': 'max' };

/** The kernel for two glyphs. On booleans `∨˝∘∧` is the greatest of the least, and the like. */
function kernelName(glyphs: string, booleans: boolean): string {
  const same = booleans ? { '∨∧': '⌈⌊', '∨×': '⌈⌊', '∧∨': '⌊⌈' }[glyphs] : undefined;
  return Array.from(same ?? glyphs, (glyph) => OPERATIONS[glyph]).join('.');
}

/** Whether there is a NaN, or there are both infinities, which the kernels for `⌊` and `⌈` would mishandle. */
const mayGiveNaN = (w: Flat, x: Flat): boolean =>
  Number.isNaN([w, x].reduce((total, side) => total + (sum(deshape(side)) as number), 0));

/** `f` on each cell of `w` under `frame` axes and the whole of `x`, if that is a matrix product. */
export function innerProduct(f: Value, frame: number, w: Value, x: Value): Flat | undefined {
  const [outer, pairing] = atopOf(f) ?? [];
  if (!isArray(w) || !isArray(x) || !isNumeric(w) || !isNumeric(x) || typeof pairing !== 'function') return undefined;
  const folding = operandOf(outer, '˝') ?? (x.shape.length === 1 ? operandOf(outer, '´') : undefined);
  const fold = typeof folding === 'function' && onNumbers(folding);
  const pair = onNumbers(pairing);
  const depth = x.shape[0];
  if (!fold || !pair || w.shape.length !== frame + 1 || w.shape[frame] !== depth || !x.data.length) return undefined;
  const shape = joinShapes(w.shape.slice(0, frame), cellShape(x.shape, 1));
  const size = (w.data.length / depth) * (x.data.length / depth);
  const kind = size > SHORT ? Kind.Float : Kind.Plain;
  const result = room(kind, size);
  const glyphs = `${(folding as Fn).glyph}${pairing.glyph}`;
  const key = (glyphs.charCodeAt(0) * 2 ** 14 + glyphs.charCodeAt(1)) * 128;
  if (kind === Kind.Plain) {
    productLoops[productCopy(key + w.kind * 8 + x.kind + 64, depth)](fold, pair, w.data, x.data, result, depth);
    return flat(kind, shape, result);
  }
  const [left, right] = [w, x].map((side) => (side.kind === Kind.Plain ? pack(side.shape, side.data) : side));
  const name = kernelName(glyphs, left.kind === Kind.Bit && right.kind === Kind.Bit);
  const identity = name.startsWith('add') ? 0 : name.startsWith('min') ? Infinity : -Infinity;
  const worthwhile = depth >= 4 && size * depth >= 512 && (!identity || !mayGiveNaN(left, right));
  if (!worthwhile || !byVectors(name, identity, left.data as Typed, right.data as Typed, result as Typed, depth)) {
    productLoops[productCopy(key + left.kind * 8 + right.kind, size)](fold, pair, left.data, right.data, result, depth);
  }
  return narrowestKind(result) < Kind.Float ? pack(shape, result) : flat(kind, shape, result);
}
