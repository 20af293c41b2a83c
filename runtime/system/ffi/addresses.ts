// Places in C's memory, and the copies of lists that are lent to C.
import { isNamespace, type Value } from '../../values/types.ts';
import type { Bytes } from './formats.ts';
import { koffi } from './koffi.ts';
import type { CType } from './types.ts';

/** Bytes that C has the address of. They stay where they are for as long as something refers to them. */
export interface Copy {
  readonly address: bigint;
  readonly bytes: Bytes;
}

/** What a pointer object stands for. */
export interface Pointer {
  readonly address: bigint;
  readonly target: CType | undefined;
  readonly stride: number;
  /** The copy that it points into, which it keeps alive. */
  readonly copy: Copy | undefined;
}

/** The key of a `Pointer` among its object's fields. Every copy of the runtime has the same. */
export const POINTER = /* @__PURE__ */ Symbol.for('bqn2js.pointer');

export const pointerIn = (x: Value): Pointer | undefined =>
  isNamespace(x) ? (x.fields as { [POINTER]?: Pointer })[POINTER] : undefined;

/** The address of the bytes, which are added to `copies`. */
export function lend(bytes: Bytes, copies: Copy[]): bigint {
  const address = koffi().address(bytes.buffer);
  copies.push({ address, bytes });
  return address;
}

export const pointerAt = (address: bigint, target: CType | undefined, copies: readonly Copy[]): Pointer => ({
  address,
  target,
  stride: target?.size ?? 0,
  copy: copies.find((copy) => address >= copy.address && address <= copy.address + BigInt(copy.bytes.length)),
});
