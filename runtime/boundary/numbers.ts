// Typed arrays, and Arrays of numbers, as BQN lists.
import { newTyped, typed } from '../arrays/make.ts';
import { listShape } from '../arrays/shapes.ts';
import { fromBytes, fromNumbers } from '../arrays/storage.ts';
import { borrow } from '../memory/loans.ts';
import { Tuning } from '../values/tuning.ts';
import { Kind, type Arr, type NumberKind } from '../values/types.ts';
import { viewOf, type View } from '../wasm/loader.ts';
import type { NumberArray } from './types.ts';

/** The storage for each class of typed array, other than bytes. Its tag, unlike its class, is the same in every realm. */
const STORAGES: Readonly<Record<string, NumberKind | undefined>> = {
  Int8Array: Kind.I8,
  Int16Array: Kind.I16,
  Uint16Array: Kind.I32,
  Int32Array: Kind.I32,
};

/** Undefined unless it holds numbers. If it is lent, it may be read in place until the call ends. */
export function fromTyped(view: NumberArray, lends: boolean): Arr | undefined {
  const length = view.length;
  // A DataView has no length, and the elements of some typed arrays are BigInts.
  if (length !== 0 && typeof view[0] !== 'number') return undefined;
  const shape = listShape(length);
  if (length <= Tuning.Short) return fromNumbers(shape, view);
  const tag = view[Symbol.toStringTag];
  if (tag.startsWith('Uint8')) return fromBytes(view as Uint8Array, 0);
  const kind = STORAGES[tag] ?? Kind.F64;
  const inPlace = lends && view.BYTES_PER_ELEMENT === 1 << (kind - 1) && view.byteLength > Tuning.Page;
  if (inPlace) return typed(kind, shape, length, borrow(view as View));
  const copy = newTyped(kind, length, shape);
  viewOf(copy).set(view);
  return copy;
}

/** An Array as a list, if it holds only numbers. */
export function fromNumberList(values: unknown[]): Arr | undefined {
  const length = values.length;
  for (let i = 0; i < length; i++) if (typeof values[i] !== 'number') return undefined;
  return fromNumbers(listShape(length), values as number[]);
}
