// JavaScript values as BQN values.
import { list } from '../arrays/elements.ts';
import { newValues, reshaped } from '../arrays/make.ts';
import { fromString } from '../arrays/text.ts';
import { namespace } from '../values/namespaces.ts';
import { toChar, type Arr, type Fn, type Value } from '../values/types.ts';
import type { BQNArray } from './array.ts';
import { importFunction } from './calls.ts';
import type { BQNChar } from './char.ts';
import { brandOf, isRecord, VALUE, type Holder } from './keys.ts';
import { fromNumberList, fromTyped } from './numbers.ts';
import { cursorIn, refuse, typeOf, type Place } from './places.ts';
import { takeSnapshot } from './records.ts';
import type { Tape } from './tape.ts';
import { linkNamespaces } from './to-js.ts';
import type { NumberArray } from './types.ts';

const MAX_DEPTH = 1000;

/** What the items of one Array, at any depth, have in common. */
export interface Walk {
  tape?: Tape;
  /** The Arrays that lead to the present item. */
  readonly arrays: unknown[];
}

// These serve a program that can neither read a field, nor call what it is given, nor give either sort of value back.
let fromRecord: typeof takeSnapshot = (record) => namespace({}, Object.keys(record));
let fromFunction: typeof importFunction = (callback) => callback;

/** Any other program calls this first, so that only its module has the code. */
export function linkObjects(): void {
  linkNamespaces();
  fromRecord = takeSnapshot;
  fromFunction = importFunction;
}

/**
 * `value` as a BQN value that later changes to it cannot reach, unless it `lends` its typed arrays for one call.
 * `what` names it in errors.
 */
export function fromJS(value: unknown, what: string, lends = false): Value {
  linkObjects();
  return fromPlace(value, { key: what }, lends);
}

export function fromPlace(value: unknown, place: Place, lends = false, walk?: Walk): Value {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return +value;
  if (typeof value === 'string') return fromString(value);
  if (Array.isArray(value)) return fromNumberList(value) ?? list(fromItems(value, place, lends, walk));
  if (ArrayBuffer.isView(value)) {
    const numbers = fromTyped(value as NumberArray, lends);
    if (numbers) return numbers;
  } else if (value && (typeof value === 'object' || typeof value === 'function')) {
    const held = (value as Holder)[VALUE]?.();
    if (held) return held;
    const brand = brandOf(value);
    if (brand === 'char') return toChar((value as BQNChar).codePoint);
    if (typeof value === 'function') return fromFunction(value as Fn, place);
    if (brand === 'array') {
      const ravel = fromPlace((value as BQNArray).data, place, false, walk) as Arr;
      return reshaped(ravel, [...(value as BQNArray).shape]);
    }
    if (isRecord(value)) return fromRecord(value, place, walk);
  }
  return refuse(place, `is ${typeOf(value)}, which has no BQN value`);
}

function fromItems(items: unknown[], outer: Place, lends: boolean, walk: Walk = { arrays: [] }): Value[] {
  const { arrays } = walk;
  if (arrays.includes(items)) refuse(outer, 'contains itself');
  if (arrays.push(items) > MAX_DEPTH) {
    while (outer.outer) outer = outer.outer;
    refuse(outer, `is nested more than ${MAX_DEPTH} deep`);
  }
  const { length } = items;
  const values = newValues(length);
  const place = cursorIn(outer);
  for (let i = 0; i < length; place.key = ++i) values[i] = fromPlace(items[i], place, lends, walk);
  arrays.pop();
  return values;
}
