// Pointer objects: namespaces that read, write and step through C's memory.
import { fail } from '../../values/errors.ts';
import { namespace } from '../../values/namespaces.ts';
import type { Value } from '../../values/types.ts';
import { asNatural, asString, expected, monadic, named } from '../define.ts';
import { POINTER, pointerIn, type Pointer } from './addresses.ts';
import { decode, decodeScalar } from './decode.ts';
import { encode } from './encode.ts';
import { checkNumber, exactInteger, type Bytes } from './formats.ts';
import { koffi } from './koffi.ts';
import { TypeParser } from './parse.ts';
import { compatible, type CType } from './types.ts';

const FIELDS = ['Read', 'Write', 'Cast', 'Add', 'Sub', 'Field'];

/** No system maps the first page, so an address in it is the null pointer or one of its fields. */
const FIRST_ADDRESS = 4096n;

const targetOf = ({ target }: Pointer, who: string): CType =>
  target ?? fail(`${who}: the pointer is untyped. Cast gives it a type`);

/** The address that is `offset` strides on, or with a sign of -1 back. */
function step(pointer: Pointer, offset: Value, who: string, sign = 1): bigint {
  targetOf(pointer, who);
  if (typeof offset !== 'number' || !Number.isSafeInteger(offset))
    return expected(who, 'an integer offset of less than 2⋆53 in size', offset);
  return BigInt.asUintN(64, pointer.address + BigInt(offset) * BigInt(sign * pointer.stride));
}

/** The address of an item that is to be read or written. */
function reach(pointer: Pointer, offset: Value, who: string): bigint {
  const address = step(pointer, offset, who);
  return pointer.address < FIRST_ADDRESS || address < FIRST_ADDRESS ? fail(`${who}: the pointer is null`) : address;
}

function read(pointer: Pointer, offset: Value, who: string): Value {
  const type = targetOf(pointer, who);
  const address = reach(pointer, offset, who);
  const decoding = { who, copies: pointer.copy ? [pointer.copy] : [], objectOf: pointerObject };
  return type.kind === 'number' || type.kind === 'pointer'
    ? decodeScalar(type, koffi().decode(address, type.native) as number | bigint, decoding)
    : decode(type, koffi().decode(address, 'uint8', type.size) as Bytes, 0, decoding);
}

/** It gives 1, as in CBQN. */
function write(pointer: Pointer, offset: Value, x: Value, who: string): Value {
  const type = targetOf(pointer, who);
  const address = reach(pointer, offset, who);
  if (type.kind === 'number') koffi().encode(address, type.native, checkNumber(type.format, x, who));
  else koffi().encode(address, 'uint8', encode(type, x, { who, copies: undefined }), type.size);
  return 1;
}

function cast(pointer: Pointer, x: Value, who: string): Pointer {
  const text = asString(x, who);
  const target = text ? new TypeParser(text, who).rest() : undefined;
  return { ...pointer, target, stride: target?.size ?? 0 };
}

function subtract(pointer: Pointer, x: Value, who: string): Value {
  const other = pointerIn(x);
  if (!other) return pointerObject({ ...pointer, address: step(pointer, x, who, -1) });
  const [a, b] = [targetOf(pointer, who), targetOf(other, who)];
  if (!compatible(a, b)) fail(`${who}: the pointers are to ${a.text} and ${b.text}, which are not compatible`);
  if (pointer.stride !== other.stride) fail(`${who}: the strides ${pointer.stride} and ${other.stride} differ`);
  const [distance, stride] = [BigInt.asIntN(64, pointer.address - other.address), BigInt(pointer.stride)];
  if (distance % stride) fail(`${who}: the distance in bytes is no multiple of the stride ${stride}`);
  return exactInteger(distance / stride, who);
}

function field(pointer: Pointer, x: Value, who: string): Pointer {
  const whole = targetOf(pointer, who);
  if (whole.kind !== 'array' && whole.kind !== 'struct') return fail(`${who}: ${whole.text} is no struct or array`);
  const index = asNatural(x, who);
  const count = whole.kind === 'array' ? whole.length : whole.fields.length;
  if (index >= count) expected(who, `an index below ${count} for ${whole.text}`, x);
  const { type, offset } =
    whole.kind === 'array' ? { type: whole.item, offset: index * whole.item.size } : whole.fields[index];
  return { ...pointer, target: type, address: pointer.address + BigInt(offset) };
}

export function pointerObject(pointer: Pointer): Value {
  const method = (who: string, run: (x: Value, who: string) => Value): Value => monadic(who, (x) => run(x, who));
  const fields = {
    [POINTER]: pointer,
    read: method('(pointer).Read', (x, who) => read(pointer, x, who)),
    write: named('(pointer).Write', (x, w = 0) => write(pointer, w, x, '(pointer).Write')),
    cast: method('(pointer).Cast', (x, who) => pointerObject(cast(pointer, x, who))),
    add: method('(pointer).Add', (x, who) => pointerObject({ ...pointer, address: step(pointer, x, who) })),
    sub: method('(pointer).Sub', (x, who) => subtract(pointer, x, who)),
    field: method('(pointer).Field', (x, who) => pointerObject(field(pointer, x, who))),
  };
  return namespace(fields, FIELDS);
}
