// Insert and Scan of a scalar function along one axis of an array of numbers.
// Fast paths: SIMD kernels (vectors.ts) for `+ × ⌊ ⌈` and boolean `∧ ∨ ≠`; scans of a boolean list (bits.ts);
// a specialised JavaScript loop for the rest.
// Floating-point operations always happen in the order of the definition.
import { onNumbers } from '../../arithmetic/index.ts';
import type { Definition, OnNumbers } from '../../arithmetic/types.ts';
import { flat, pack, sameShape, sizeOf, UNIT } from '../../core/arrays.ts';
import { narrowestKind, SHORT } from '../../core/storage.ts';
import { isArray, isNumeric, Kind, type Arr, type Flat, type Fn, type NumberKind } from '../../core/values.ts';
import type { Numbers, Shape, Typed, Value } from '../../core/values.ts';
import { room } from '../../primitives/move.ts';
import { glyphOf } from '../operands.ts';
import { scanBits } from './bits.ts';
import { copyChooser, insertLoops, scanLoops } from './loops.ts';
import { insertByVectors, LEAST, scanByVectors } from './vectors.ts';

const insertCopy = /* @__PURE__ */ copyChooser();
const scanCopy = /* @__PURE__ */ copyChooser();

/** Storage that holds whatever `count` numbers of this kind can come to, on the way and at the end. */
function resultKind(glyph: string, kind: NumberKind, count: number): NumberKind {
  if ('⌊⌈<>≠=≤≥'.includes(glyph) || (kind === Kind.Bit && '×∧∨'.includes(glyph))) return kind;
  if (kind === Kind.Bit && glyph === '+' && count < 256) return Kind.Byte;
  return kind <= Kind.Byte && '+-¬'.includes(glyph) && count < 2 ** 23 ? Kind.Int : Kind.Float;
}

/** The numbers of `w`, if it is a cell of this shape; or if it is one number and `spread`, that number repeated. */
function seedOf(w: Value, cell: Shape, spread: boolean): Numbers | undefined {
  if (isArray(w)) return isNumeric(w) && sameShape(w.shape, cell) ? w.data : undefined;
  if (typeof w !== 'number') return undefined;
  if (!cell.length) return [w];
  return spread ? new Float64Array(sizeOf(cell)).fill(w) : undefined;
}

function along(isScan: boolean, f: Value, x: Arr, axis: number, w: Value | undefined): Flat | undefined {
  const op: OnNumbers | undefined = typeof f === 'function' ? onNumbers(f) : undefined;
  if (!op || !isNumeric(x) || !x.data.length) return undefined;
  const cell = x.shape.length === axis + 1 ? UNIT : x.shape.slice(axis + 1);
  const seed = w === undefined ? w : seedOf(w, cell, !isScan);
  if (w !== undefined && !seed) return undefined;
  const glyph = (f as Fn).glyph as string;
  const length = x.shape[axis];
  const width = sizeOf(cell);
  const shape = isScan ? x.shape : axis ? x.shape.slice(0, axis).concat(cell) : cell;
  const size = isScan ? x.data.length : x.data.length / length;
  const loops = isScan ? scanLoops : insertLoops;
  if (x.data.length <= SHORT) {
    const short = room(Kind.Plain, size);
    loops[0](op, x.data, short, length, width, seed);
    return flat(Kind.Plain, shape, short);
  }
  const source = x.kind === Kind.Plain ? pack(x.shape, x.data) : x;
  const common = Math.max(source.kind, seed ? narrowestKind(seed) : Kind.Bit) as NumberKind;
  const kind = resultKind(glyph, common, seed ? length + 1 : length);
  const fast =
    x.data.length < LEAST
      ? undefined
      : (isScan ? scanByVectors : insertByVectors)(
          { glyph, data: source.data as Typed, kind: common, result: kind, length, width, seed },
          shape,
        );
  if (fast) return size > SHORT ? fast : flat(Kind.Plain, shape, Array.from(fast.data));
  const stored = size > SHORT ? kind : Kind.Plain;
  const result = room(stored, size);
  const copy = (isScan ? scanCopy : insertCopy)(glyph.charCodeAt(0) * 64 + source.kind * 8 + stored, x.data.length);
  loops[copy](op, source.data, result, length, width, seed);
  const narrows = stored === Kind.Float && common < Kind.Float && narrowestKind(result) < Kind.Float;
  return narrows ? pack(shape, result) : flat(stored, shape, result);
}

/** Scans one stretch of a list into `result`, after `last` if there is one. */
export function scanNumberBlock({ glyph, onNumbers: op }: Definition, data: Typed, result: Typed, last?: number): void {
  // The keys of `along` are positive.
  const key = -(glyph.charCodeAt(0) * 256 + data.BYTES_PER_ELEMENT * 16 + result.BYTES_PER_ELEMENT);
  scanLoops[scanCopy(key, data.length)](op, data, result, data.length, 1, last === undefined ? last : [last]);
}

/** `w F˝ cell` for each cell of `x` from `axis` on, if `F` is a scalar function and all the data are numbers. */
export const insertNumbers = (f: Value, x: Arr, axis: number, w?: Value): Flat | undefined =>
  along(false, f, x, axis, w);

/** The same for Scan. */
export const scanNumbers = (f: Value, x: Arr, axis: number, w?: Value): Flat | undefined =>
  (x.kind === Kind.Bit && x.shape.length === 1 && w === undefined && scanBits(glyphOf(f), x)) ||
  along(true, f, x, axis, w);
