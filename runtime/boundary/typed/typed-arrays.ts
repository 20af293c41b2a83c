// The types of JavaScript's typed arrays.
import { item, squeeze } from '../../arrays/elements.ts';
import { elementsOf } from '../../arrays/storage.ts';
import { newBuffer } from '../../memory/blocks.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, isNumeric, isPlain, Kind, type Arr, type Flat } from '../../values/types.ts';
import { fromTyped } from '../numbers.ts';
import type { Place } from '../places.ts';
import type { NumberArray } from '../types.ts';
import { cannotGive, cannotTake, type Converter } from './converter.ts';

interface Constructor {
  new (source: number | ArrayBuffer): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

export interface TypedArrayConverter extends Converter {
  /** The tag, unlike the class, is the same in every realm. */
  fits(value: unknown): value is NumberArray;
  /** An array with anything in it. */
  make(length: number): NumberArray;
}

/** Stores the numbers as JavaScript would, except that -0 is 0. */
export function store(x: Flat, target: NumberArray, at: number): void {
  if (isPlain(x)) for (let i = 0; i < x.size; i++) target[at + i] = x.data[i] + 0;
  else if (x.kind === Kind.F64 && target[Symbol.toStringTag].startsWith('Float')) {
    const numbers = elementsOf(x);
    for (let i = 0; i < numbers.length; i++) target[at + i] = numbers[i] + 0;
  } else target.set(elementsOf(x), at);
}

/** `x` in numeric storage, or undefined if it is empty. */
export function numbersOf(x: Arr, outer: Place): Flat | undefined {
  const flat = squeeze(x);
  if (isNumeric(flat)) return flat;
  for (let key = 0; key < x.size; key++)
    if (typeof item(x, key) !== 'number') cannotGive(item(x, key), { outer, key }, 'a number');
  return undefined;
}

export function typedArrayType(name: string): TypedArrayConverter {
  const fits = (value: unknown): value is NumberArray =>
    ArrayBuffer.isView(value) && (value as NumberArray)[Symbol.toStringTag] === name;
  const Type = (globalThis as unknown as Record<string, Constructor | undefined>)[name];
  function make(length: number): NumberArray {
    if (!Type) throw new TypeError(`This host has no ${name}`);
    return new Type(length > Tuning.Stage ? newBuffer(length * Type.BYTES_PER_ELEMENT) : length);
  }
  return {
    fits,
    make,
    take: (value, place, lends = false) =>
      fits(value) ? (fromTyped(value, lends) as Arr) : cannotTake(value, place, `of type ${name}`),
    give(value, place) {
      if (!isArray(value) || value.shape.length !== 1) return cannotGive(value, place, 'a list of numbers');
      const numbers = numbersOf(value, place);
      const result = make(value.size);
      if (numbers) store(numbers, result, 0);
      return result;
    },
  };
}
