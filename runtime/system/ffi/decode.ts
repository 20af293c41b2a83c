// From the bytes of C's values to BQN's.
import { list } from '../../arrays/elements.ts';
import { newValues } from '../../arrays/make.ts';
import type { Arr, Value } from '../../values/types.ts';
import { pointerAt, type Copy, type Pointer } from './addresses.ts';
import { exactInteger, fromBytesOf, type Bytes } from './formats.ts';
import { koffi } from './koffi.ts';
import { flatFormat, type CType, type NumberType, type PointerType } from './types.ts';

export interface Decoding {
  readonly who: string;
  /** The copies that a pointer may point into. */
  readonly copies: readonly Copy[];
  /** Makes a pointer object, which itself decodes what it reads. */
  objectOf(pointer: Pointer): Value;
}

/** A number or an address, as koffi gives it. */
export function decodeScalar(type: NumberType | PointerType, raw: number | bigint, decoding: Decoding): Value {
  if (type.kind === 'pointer') return decoding.objectOf(pointerAt(BigInt(raw), type.target, decoding.copies));
  return type.format.quality === 'f' ? Number(raw) : exactInteger(raw, decoding.who);
}

/** All the items of one type that are in these bytes. */
export function decodeRow(type: CType, bytes: Bytes, decoding: Decoding): Arr {
  const format = flatFormat(type);
  if (format) return fromBytesOf(format, bytes, decoding.who);
  const values = newValues(bytes.length / type.size);
  for (let i = 0; i < values.length; i++) values[i] = decode(type, bytes, i * type.size, decoding);
  return list(values);
}

export function decode(type: CType, bytes: Bytes, at: number, decoding: Decoding): Value {
  switch (type.kind) {
    case 'number':
    case 'pointer':
      return decodeScalar(type, koffi().decode(bytes, at, type.native) as number | bigint, decoding);
    case 'converted':
    case 'array':
      return decodeRow(type.kind === 'array' ? type.item : type, bytes.subarray(at, at + type.size), decoding);
    case 'struct':
      return list(type.fields.map((field) => decode(field.type, bytes, at + field.offset, decoding)));
  }
}
