// C's types, with their layout in memory.
import type { TypeObject } from 'koffi';
import type { Format } from './formats.ts';
import { koffi } from './koffi.ts';

interface Layout {
  /** As it is written. */
  readonly text: string;
  readonly size: number;
  readonly alignment: number;
}

export interface NumberType extends Layout {
  readonly kind: 'number';
  readonly format: Format;
  readonly native: TypeObject;
}

export interface PointerType extends Layout {
  readonly kind: 'pointer';
  /** Undefined for the untyped `*`. */
  readonly target: CType | undefined;
  readonly native: TypeObject;
}

/** `u64:c8`: the bits of a number or a pointer, as a list. Several in a row make one list. */
export interface ConvertedType extends Layout {
  readonly kind: 'converted';
  readonly base: NumberType | PointerType;
  readonly format: Format;
}

export interface ArrayType extends Layout {
  readonly kind: 'array';
  readonly item: CType;
  readonly length: number;
}

export interface StructType extends Layout {
  readonly kind: 'struct';
  readonly fields: readonly { readonly type: CType; readonly offset: number }[];
}

export type CType = NumberType | PointerType | ConvertedType | ArrayType | StructType;

/** The layout of one of koffi's own types. */
function primitive(name: string, text: string): Layout & { native: TypeObject } {
  const native = koffi().type(name);
  return { text, size: native.size, alignment: native.alignment, native };
}

export function numberType(format: Format): NumberType {
  const { quality, bits } = format;
  const family = quality === 'f' ? 'float' : quality === 'i' ? 'int' : 'uint';
  return { kind: 'number', format, ...primitive(family + Math.max(8, bits), quality + bits) };
}

/** koffi is told only of an address, so that it copies nothing. */
export const pointerType = (target: CType | undefined): PointerType => ({
  kind: 'pointer',
  target,
  ...primitive('uintptr_t', `*${target?.text ?? ''}`),
});

export function convertedType(base: ConvertedType['base'], format: Format): ConvertedType {
  const { text, size, alignment } = base;
  return { kind: 'converted', base, format, text: `${text}:${format.quality}${format.bits}`, size, alignment };
}

export function arrayType(item: CType, length: number): ArrayType {
  const { text, size, alignment } = item;
  return { kind: 'array', item, length, text: `[${length}]${text}`, size: length * size, alignment };
}

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment;

export function structType(types: readonly CType[]): StructType {
  let [end, alignment] = [0, 1];
  const fields = types.map((type) => {
    const offset = roundUp(end, type.alignment);
    end = offset + type.size;
    alignment = Math.max(alignment, type.alignment);
    return { type, offset };
  });
  const text = `{${types.map((type) => type.text).join()}}`;
  return { kind: 'struct', fields, text, size: roundUp(end, alignment), alignment };
}

/** The format of the flat list that a row of this type is, if it is one. A `u1` in C takes a whole byte. */
export const flatFormat = (type: CType): Format | undefined =>
  type.kind === 'converted'
    ? type.format
    : type.kind === 'number'
      ? { ...type.format, bits: 8 * type.size }
      : undefined;

/** Whether two types are the same to C, where no type at all goes with any. */
export function compatible(a: CType | undefined, b: CType | undefined): boolean {
  if (!a || !b) return true;
  if (b.kind === 'converted') return compatible(a, b.base);
  switch (a.kind) {
    case 'converted':
      return compatible(a.base, b);
    case 'number':
      return a.text === b.text;
    case 'pointer':
      return b.kind === 'pointer' && compatible(a.target, b.target);
    case 'array':
      return b.kind === 'array' && a.length === b.length && compatible(a.item, b.item);
    case 'struct':
      return (
        b.kind === 'struct' &&
        a.fields.length === b.fields.length &&
        a.fields.every(({ type }, i) => compatible(type, b.fields[i].type))
      );
  }
}

/** By text. koffi never frees a type. */
const compounds = /* @__PURE__ */ new Map<string, TypeObject>();

/** Whether C passes a struct of one float just as it does the float. */
function passesWrappedFloats(): boolean {
  const { arch, platform } = globalThis.process;
  return arch === 'arm64' || (arch === 'x64' && platform !== 'win32');
}

function compound(type: ConvertedType | ArrayType | StructType): TypeObject {
  switch (type.kind) {
    case 'array':
      return koffi().array(nativeType(type.item), type.length, 'Array');
    case 'struct':
      return koffi().struct(Object.fromEntries(type.fields.map((field, i) => [`field${i}`, nativeType(field.type)])));
    case 'converted': {
      const { base } = type;
      // koffi copies a typed array's bits, but makes a float a JavaScript number, which changes those of a NaN.
      const wrapped = base.kind === 'number' && base.format.quality === 'f' && passesWrappedFloats();
      return wrapped ? koffi().struct({ bits: koffi().array(base.native, 1, 'Typed') }) : base.native;
    }
  }
}

/** The type as koffi needs it to pass a value in registers or on the stack. */
export function nativeType(type: CType): TypeObject {
  if (type.kind === 'number' || type.kind === 'pointer') return type.native;
  const native = compounds.get(type.text) ?? compound(type);
  compounds.set(type.text, native);
  return native;
}
