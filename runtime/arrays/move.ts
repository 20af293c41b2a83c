// Moving elements between arrays without looking at them: what every structural primitive is built on.
// Boxed and plain storage have loops of their own, so that each meets one kind of Array. Typed storage has kernels.
import { copyBitRows, copyRows, fillBitRows, fillBits, fillWith } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isFlat,
  isPlain,
  isTyped,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Boxed,
  type Flat,
  type NumberKind,
  type Plain,
  type Shape,
  type Typed,
  type Value,
} from '../values/types.ts';
import { item, items, single } from './elements.ts';
import { lightFill } from './fills.ts';
import { boxed, newNumbers, newTyped, newValues, plain, reshaped } from './make.ts';
import { kindWith, readNumbers, setNumber, writeNumbers } from './numbers.ts';
import { listShape, sizeOf, UNIT, withLength } from './shapes.ts';
import { copyTyped, sliceTyped, storageFor, stored } from './storage.ts';

/** What a result can be written to. */
export type Target = Flat | Boxed;

/** An array with the type and fill of `source`, whose `size` elements the caller must write. */
export function resultFor(source: Arr, shape: Shape, size: number): Target {
  if (!isFlat(source)) return boxed(shape, newValues(size), size ? source.fill : lightFill(source.fill));
  if (size <= Tuning.Short) return plain(textIn(source) | Kind.Plain, shape, newNumbers(size));
  return newTyped(kindWith(storageFor(source), textIn(source)), size, shape);
}

/** An array with no elements and the fill of `x`. */
export const emptyLike = (x: Arr, shape: Shape): Arr => resultFor(x, shape, 0);

/** Copies `count` elements. The target must be able to hold them. */
export function copyRun(source: Arr, from: number, target: Target, to: number, count: number): void {
  if (!count) return;
  if (target.kind === Kind.Boxed) {
    const { data } = target;
    if (source.kind === Kind.Boxed && !source.shelf)
      for (let i = 0; i < count; i++) data[to + i] = source.data[from + i];
    else for (let i = 0; i < count; i++) data[to + i] = item(source, from + i);
  } else if (isPlain(source)) {
    if (isPlain(target)) for (let i = 0; i < count; i++) target.data[to + i] = source.data[from + i];
    else writeNumbers(source.data, from, target, to, count);
  } else if (isPlain(target)) readNumbers(source as Typed, from, target.data, to, count);
  else copyTyped(source as Typed, from, target, to, count);
}

/** Sets `count` elements. `element` is a code point if the target is text. */
export function fillRun(target: Target, to: number, count: number, element: Value): void {
  if (target.kind === Kind.Boxed) target.data.fill(element, to, to + count);
  else if (isPlain(target) || count < 2) for (let i = 0; i < count; i++) setNumber(target, to + i, element as number);
  else if (target.kind === Kind.Bit) fillBits(target, to, count, element as number, 1, 0);
  else fillWith(target, to, count, element as number);
}

/** Copies `rows` runs of `columns` elements, which are side by side in the target and `step` apart in the source. */
export function copyPlane(
  source: Arr,
  from: number,
  fromRow: number,
  step: number,
  target: Target,
  to: number,
  toRow: number,
  rows: number,
  columns: number,
): void {
  if (!rows || !columns) return;
  if (rows === 1 && step === 1) copyRun(source, from, target, to, columns);
  else if (target.kind === Kind.Boxed) {
    for (; rows--; from += fromRow, to += toRow)
      for (let i = 0; i < columns; i++) target.data[to + i] = item(source, from + i * step);
  } else if (isPlain(target)) {
    const { data } = target;
    // One column is one run.
    if (columns === 1 && toRow === 1) {
      columns = rows;
      step = fromRow;
      rows = 1;
    }
    for (; rows--; from += fromRow, to += toRow) {
      if (isPlain(source)) for (let i = 0; i < columns; i++) data[to + i] = source.data[from + i * step];
      else readNumbers(source as Typed, from, data, to, columns, step);
    }
  } else {
    const x = stored(source as Flat, storageOf(target));
    if (target.kind !== Kind.Bit) copyRows(target, to, toRow, x, from, fromRow, step, rows, columns);
    else if (step === 1 || columns === 1) copyBitRows(x, from, fromRow, target, to, toRow, rows, columns);
    else if (step === 0) fillBitRows(target, to, toRow, rows, columns, x, from, fromRow);
    else for (; rows--; from += fromRow, to += toRow) copyBitRows(x, from, step, target, to, 1, columns, 1);
  }
}

/** Sets `columns` elements in each of `rows` rows, as `fillRun` does. */
export function fillPlane(
  target: Target,
  to: number,
  toRow: number,
  rows: number,
  columns: number,
  element: Value,
): void {
  if (rows > 1 && target.kind === Kind.Bit) fillBits(target, to, columns, element as number, rows, toRow);
  else if (rows > 1 && isTyped(target)) copyPlane(single(UNIT, element), 0, 0, 0, target, to, toRow, rows, columns);
  else for (; rows--; to += toRow) fillRun(target, to, columns, element);
}

export type Repeating = 'each' | 'whole';

/** `x` in a shape that starts with its own, by repeating each element, or in one that ends so, by repeating the whole. */
export function spread(x: Arr, shape: Shape, size: number, repeating: Repeating): Target {
  const times = size && (size / x.size) | 0;
  const result = resultFor(x, shape, size);
  if (repeating === 'whole') copyPlane(x, 0, 0, 1, result, 0, x.size, times, x.size);
  else copyPlane(x, 0, 1, 0, result, 0, times, size && x.size, times);
  return result;
}

/** `move` of `x`, where that makes runs of `columns` elements. Bits go as bytes unless the runs are long, and lists by index. */
export function byRows(x: Arr, columns: number, move: (x: Arr) => Arr): Arr {
  if (x.kind === Kind.Lists) return x.data.methods.moved(x, move);
  if (x.kind !== Kind.Bit || columns >= Tuning.NarrowBits) return move(x);
  const result = move(stored(x, Kind.I8));
  return isTyped(result) ? stored(result, Kind.Bit) : result;
}

/** `size` elements that lie `step` apart. */
export function plainRun(x: Plain, from: number, step: number, size: number, shape: Shape): Plain {
  const data = newNumbers(size);
  for (let i = 0; i < size; i++, from += step) data[i] = x.data[from];
  return plain(x.kind, shape, data);
}

/** The `size` elements from ravel index `from`, in the given shape. */
export function slice(x: Arr, from: number, size: number, shape: Shape): Arr {
  if (size === x.size) return reshaped(x, shape);
  if (isPlain(x)) return plainRun(x, from, 1, size, shape);
  if (isTyped(x)) return sliceTyped(x, from, size, shape);
  if (x.kind === Kind.Lists && size >= Tuning.ManyLists) return x.data.methods.slice(x, from, size, shape);
  if (x.kind === Kind.Boxed && !x.shelf && size) return boxed(shape, x.data.slice(from, from + size), x.fill);
  if (x.kind === Kind.Boxed && x.shelf && size > Tuning.Short) return x.part(from, size, shape, x.fill);
  const result = resultFor(x, shape, size);
  copyRun(x, from, result, 0, size);
  return result;
}

/** `count` major cells, from the one at index `from`. */
export function sliceCells(x: Arr, from: number, count: number, take = slice): Arr {
  if (x.shape.length === 1) return take(x, from, count, listShape(count));
  const cell = sizeOf(x.shape, 1);
  return take(x, x.size && from * cell, x.size && count * cell, withLength(x.shape, count));
}

/** A copy of `x` in a storage that is at least `least`, with room for `slack` more elements. */
export function copyOf(x: Arr, least: NumberKind = Kind.Bit, slack = 0): Target {
  if (!isFlat(x)) return boxed(x.shape, x.kind === Kind.Boxed ? x.data.slice() : (items(x) as Value[]), x.fill);
  if (isPlain(x) && !slack) return plain(x.kind, x.shape, x.data.slice());
  const copy = newTyped(kindWith(Math.max(storageFor(x), least), textIn(x)), x.size, x.shape, slack);
  copyRun(x, 0, copy, 0, x.size);
  return copy;
}
