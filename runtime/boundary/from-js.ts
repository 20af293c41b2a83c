// JavaScript values as BQN values.
import { list } from '../arrays/elements.ts';
import { newTyped, reshaped, typed } from '../arrays/make.ts';
import { listShape } from '../arrays/shapes.ts';
import { fromBytes, fromNumbers } from '../arrays/storage.ts';
import { fromString } from '../arrays/text.ts';
import { keep } from '../memory/lifetimes.ts';
import { borrow } from '../memory/loans.ts';
import { namespace, normalizeName } from '../values/namespaces.ts';
import { Tuning } from '../values/tuning.ts';
import { Kind, toChar, type Arr, type Fn, type NumberKind, type Value } from '../values/types.ts';
import { viewOf, type View } from '../wasm/loader.ts';
import type { BQNArray } from './array.ts';
import { importFunction } from './calls.ts';
import type { BQNChar } from './char.ts';
import { brandOf, VALUE } from './keys.ts';
import type { NumberArray } from './types.ts';

const MAX_DEPTH = 1000;

/**
 * `value` as a BQN value that later changes to it cannot reach, unless it `lends` its typed arrays for one call.
 * `what` names it in errors; `path` has each container that leads to it, followed by the key within that container.
 */
export function fromJS(value: unknown, what: string, lends = false, path?: unknown[]): Value {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return +value;
  if (typeof value === 'string') return fromString(value);
  if (Array.isArray(value)) return fromNumberList(value) ?? list(fromItems(value, undefined, what, lends, path));
  if (ArrayBuffer.isView(value)) {
    const numbers = fromTyped(value as NumberArray, lends);
    if (numbers) return numbers;
  } else if (value && (typeof value === 'object' || typeof value === 'function')) {
    const held = (value as { [VALUE]?: Value })[VALUE];
    if (held) return held;
    const brand = brandOf(value);
    if (brand === 'char') return toChar((value as BQNChar).codePoint);

    if (typeof value === 'function') return importFunction(value as Fn, what);
    if (brand === 'array') {
      const ravel = fromJS((value as BQNArray).data, what, false, path) as Arr;
      return reshaped(ravel, [...(value as BQNArray).shape]);
    }
    // Each realm has an `Object.prototype` of its own.
    if (!Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)) {
      const keys = Object.keys(value);
      const values = fromItems(value, keys, what, lends, path);
      const fields = Object.fromEntries(values.map((field, i) => [normalizeName(keys[i]), field]));
      if (Object.keys(fields).length < keys.length)
        refuse(what, path, 'has keys that differ only in case or underscores');
      values.forEach(keep);
      return namespace(fields, keys);
    }
  }
  const type = value?.constructor?.name;
  return refuse(what, path, `is ${type ? `of type ${type}` : value}, which has no BQN value`);
}

function refuse(what: string, path: unknown[] = [], reason: string): never {
  const place = path.map((key, i) => (i & 1 ? `[${JSON.stringify(key)}]` : '')).join('');
  throw new TypeError(`${what}${place && ` at ${place}`} ${reason}`);
}

/** The converted items of an Array, or of an object with these keys. */
function fromItems(
  container: object,
  keys: string[] | undefined,
  what: string,
  lends: boolean,
  path: unknown[] = [],
): Value[] {
  if (path.includes(container)) refuse(what, path, 'contains itself');
  if (path.length >= 2 * MAX_DEPTH) refuse(what, [], `is nested more than ${MAX_DEPTH} deep`);
  const end = path.push(container, 0);
  const length = (keys ?? (container as unknown[])).length;
  const values: Value[] = [];
  for (let i = 0; i < length; i++) {
    const key = (path[end - 1] = keys ? keys[i] : i);
    values.push(fromJS((container as Record<string, unknown>)[key], what, lends, path));
  }
  path.length -= 2;
  return values;
}

/** An Array as a list, if it holds only numbers. */
function fromNumberList(values: unknown[]): Arr | undefined {
  const length = values.length;
  for (let i = 0; i < length; i++) if (typeof values[i] !== 'number') return undefined;
  return fromNumbers(listShape(length), values as number[]);
}

/** The storage for each class of typed array, other than bytes. Its tag, unlike its class, is the same in every realm. */
const STORAGES: Readonly<Record<string, NumberKind | undefined>> = {
  Int8Array: Kind.I8,
  Int16Array: Kind.I16,
  Uint16Array: Kind.I32,
  Int32Array: Kind.I32,
};

function fromTyped(view: NumberArray, lends: boolean): Arr | undefined {
  const length = view.length;
  // A DataView has no length, and the elements of some typed arrays are BigInts.
  if (length !== 0 && typeof view[0] !== 'number') return undefined;
  const shape = listShape(length);
  if (length <= Tuning.Short) return fromNumbers(shape, view);
  const tag = view[Symbol.toStringTag];
  if (tag.startsWith('Uint8')) return fromBytes(view as Uint8Array, 0);
  const kind = STORAGES[tag] ?? Kind.F64;
  const inPlace =
    lends && view.BYTES_PER_ELEMENT === 1 << (kind - 1) && view.byteLength > Tuning.Page && view.byteOffset < 2 ** 30;
  if (inPlace) return typed(kind, shape, length, borrow(view as View));
  const copy = newTyped(kind, length, shape);
  viewOf(copy).set(view);
  return copy;
}
