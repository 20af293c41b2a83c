// From BQN values to the bytes of C's. Everything is checked and copied, so C never sees a value's own storage.
import { item } from '../../arrays/elements.ts';
import { fail } from '../../values/errors.ts';
import { isArray, type Arr, type Value } from '../../values/types.ts';
import { expected } from '../define.ts';
import { lend, pointerIn, type Copy } from './addresses.ts';
import { checkNumber, newBytes, toBytes, type Bytes } from './formats.ts';
import { koffi } from './koffi.ts';
import { compatible, flatFormat, type ArrayType, type CType } from './types.ts';

export interface Encoding {
  readonly who: string;
  /** Where a call holds its copies. Outside a call nothing would, so no list can become a pointer. */
  readonly copies: Copy[] | undefined;
}

/** How many elements stand for one item in a row of this type. */
const elementsIn = (type: CType): number => (type.kind === 'converted' ? (8 * type.size) / type.format.bits : 1);

function withLength(length: number, { text }: CType, x: Value, who: string): Arr {
  return isArray(x) && x.size === length ? x : expected(who, `a list of length ${length} for ${text}`, x);
}

/** Any number of items of one type, side by side. */
export function encodeRow(type: CType, x: Arr, encoding: Encoding): Bytes {
  const each = elementsIn(type);
  if (x.size % each) expected(encoding.who, `a list whose length is a multiple of ${each} for ${type.text}`, x);
  const format = flatFormat(type);
  if (format) return toBytes(format, x, encoding.who);
  const bytes = newBytes(x.size * type.size);
  for (let i = 0; i < x.size; i++) write(type, item(x, i), bytes, i * type.size, encoding);
  return bytes;
}

const encodeArray = (type: ArrayType, x: Value, encoding: Encoding): Bytes =>
  encodeRow(type.item, withLength(type.length * elementsIn(type.item), type, x, encoding.who), encoding);

/** The address in `x`, if it is a pointer object. */
function addressIn(target: CType | undefined, x: Value, { who, copies }: Encoding): bigint | undefined {
  const pointer = pointerIn(x);
  if (pointer && !compatible(target, pointer.target))
    fail(
      `${who}: expected a pointer to ${target?.text}, but got one to ${pointer.target?.text}. Cast changes its type`,
    );
  if (pointer?.copy) copies?.push(pointer.copy);
  return pointer?.address;
}

/** A pointer object's address, or that of a copy of a list. */
export function encodePointer(target: CType | undefined, x: Value, encoding: Encoding): bigint {
  const { who, copies } = encoding;
  const address = addressIn(target, x, encoding);
  if (address !== undefined) return address;
  if (!target || !copies) return expected(who, `a pointer object for *${target?.text ?? ''}`, x);
  if (!isArray(x)) return expected(who, `a list or a pointer object for *${target.text}`, x);
  return lend(encodeRow(target, x, encoding), copies);
}

/** An array as an argument, which C takes for a pointer to its first item. */
export const encodeArrayArgument = (type: ArrayType, x: Value, who: string, copies: Copy[]): bigint =>
  addressIn(type.item, x, { who, copies }) ?? lend(encodeArray(type, x, { who, copies }), copies);

function write(type: CType, x: Value, bytes: Bytes, at: number, encoding: Encoding): void {
  const { who } = encoding;
  switch (type.kind) {
    case 'number':
      return koffi().encode(bytes, at, type.native, checkNumber(type.format, x, who));
    case 'pointer':
      return koffi().encode(bytes, at, type.native, encodePointer(type.target, x, encoding));
    case 'converted':
      if (type.base.kind === 'pointer' && pointerIn(x)) return write(type.base, x, bytes, at, encoding);
      return bytes.set(encodeRow(type, withLength(elementsIn(type), type, x, who), encoding), at);
    case 'array':
      return bytes.set(encodeArray(type, x, encoding), at);
    case 'struct': {
      const values = withLength(type.fields.length, type, x, who);
      return type.fields.forEach((field, i) => write(field.type, item(values, i), bytes, at + field.offset, encoding));
    }
  }
}

export function encode(type: CType, x: Value, encoding: Encoding): Bytes {
  const bytes = newBytes(type.size);
  write(type, x, bytes, 0, encoding);
  return bytes;
}
