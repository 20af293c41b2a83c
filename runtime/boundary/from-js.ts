// JavaScript values as BQN values.
import { flat, like, list, listShape, pack } from '../core/arrays.ts';
import { namespace, normalizeName } from '../core/namespaces.ts';
import { SHORT, typedArrays } from '../core/storage.ts';
import { fromString } from '../core/text.ts';
import { isArray, Kind, toChar, type Arr, type Fn, type Value } from '../core/values.ts';
import type { BQNArray } from './array.ts';
import { importFunction } from './calls.ts';
import type { BQNChar } from './char.ts';
import { brandOf, VALUE } from './keys.ts';
import type { NumberArray } from './types.ts';

/** What the arguments of one call turned out to hold. */
export interface Intake {
  /** Whether long typed arrays may be read in place. */
  readonly borrow: boolean;
  /** The buffers of those that are. */
  borrowed: ArrayBufferLike[] | undefined;
  /** Whether there may be functions or namespaces, whose code could keep whatever it is shown. */
  foreign: boolean;
}

const MAX_DEPTH = 1000;

export const intake = (borrow: boolean): Intake => ({ borrow, borrowed: undefined, foreign: false });

/**
 * `value` as a BQN value that later changes to it cannot reach, unless `seen` allows borrowing.
 * `what` names it in errors; `path` has each container that leads to it, followed by the key within that container.
 */
export function fromJS(value: unknown, what: string, seen: Intake = intake(false), path?: unknown[]): Value {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return +value;
  if (typeof value === 'string') return fromString(value);
  if (Array.isArray(value)) return fromNumberList(value) ?? list(fromItems(value, undefined, what, seen, path));
  if (ArrayBuffer.isView(value)) {
    const numbers = fromTyped(value as NumberArray, seen);
    if (numbers) return numbers;
  } else if (value && (typeof value === 'object' || typeof value === 'function')) {
    const held = (value as { [VALUE]?: Value })[VALUE];
    if (isArray(held) && held.kind !== Kind.Boxed) return held;
    const brand = brandOf(value);
    if (brand === 'char') return toChar((value as BQNChar).codePoint);
    seen.foreign = true;
    if (held) return held;
    if (typeof value === 'function') return importFunction(value as Fn, what);
    if (brand === 'array') {
      const ravel = fromJS((value as BQNArray).data, what, seen, path) as Arr;
      return like(ravel, [...(value as BQNArray).shape], ravel.data);
    }
    // Each realm has an `Object.prototype` of its own.
    if (!Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value)) {
      const keys = Object.keys(value);
      const values = fromItems(value, keys, what, seen, path);
      const fields = Object.fromEntries(values.map((field, i) => [normalizeName(keys[i]), field]));
      if (Object.keys(fields).length < keys.length)
        refuse(what, path, 'has keys that differ only in case or underscores');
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
  seen: Intake,
  path: unknown[] = [],
): Value[] {
  if (path.includes(container)) refuse(what, path, 'contains itself');
  if (path.length >= 2 * MAX_DEPTH) refuse(what, [], `is nested more than ${MAX_DEPTH} deep`);
  const end = path.push(container, 0);
  const length = (keys ?? (container as unknown[])).length;
  const values: Value[] = [];
  for (let i = 0; i < length; i++) {
    const key = (path[end - 1] = keys ? keys[i] : i);
    values.push(fromJS((container as Record<string, unknown>)[key], what, seen, path));
  }
  path.length -= 2;
  return values;
}

/** An Array as a list, if it holds only numbers. */
function fromNumberList(values: unknown[]): Arr | undefined {
  const length = values.length;
  for (let i = 0; i < length; i++) if (typeof values[i] !== 'number') return undefined;
  return length > SHORT ? pack([length], values as number[]) : flat(Kind.Plain, listShape(length), [...values] as []);
}

function fromTyped(view: NumberArray, seen: Intake): Arr | undefined {
  const length = view.length;
  // A DataView has no length, and the elements of some typed arrays are BigInts.
  if (length !== 0 && typeof view[0] !== 'number') return undefined;
  if (length <= SHORT) {
    const data = new Array<number>(length);
    for (let i = 0; i < length; i++) data[i] = view[i];
    return flat(Kind.Plain, listShape(length), data);
  }
  // The tag, unlike the class, is the same for a Buffer and for another realm's array.
  const tag = view[Symbol.toStringTag];
  const kind = tag[0] === 'F' || tag === 'Uint32Array' ? Kind.Float : tag[4] === '8' ? Kind.Byte : Kind.Int;
  const Type = typedArrays[kind];
  if (!seen.borrow || view.BYTES_PER_ELEMENT !== Type.BYTES_PER_ELEMENT) return flat(kind, [length], new Type(view));
  const buffer = view.buffer as ArrayBuffer;
  (seen.borrowed ??= []).push(buffer);
  return flat(kind, [length], new Type(buffer, view.byteOffset, length));
}
