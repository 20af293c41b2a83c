// The types of JavaScript's typed arrays.
import { item, squeeze } from '../../arrays/elements.ts';
import { elementsOf, extentOf } from '../../arrays/storage.ts';
import { newBuffer } from '../../memory/blocks.ts';
import { Tuning } from '../../values/tuning.ts';
import { isArray, isNumeric, isPlain, Kind, type Arr, type Flat } from '../../values/types.ts';
import { cannotGive, cannotHold, cannotTake } from '../misfits.ts';
import { isTypedArray } from '../nests/buffers.ts';
import { fromTyped } from '../numbers.ts';
import type { Place } from '../places.ts';
import type { NumberArray } from '../types.ts';
import type { Converter } from './converter.ts';

interface Constructor {
  new (source: number | ArrayBuffer): NumberArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** Whether the storage of `x`, or else its range, shows that an array of integers holds all of it. */
function surelyFits(x: Flat, target: NumberArray): boolean {
  if (x.kind > Kind.I32) return false;
  const unsigned = target[Symbol.toStringTag].startsWith('U');
  if (x.kind === Kind.Bit || (!unsigned && 1 << (x.kind - 1) <= target.BYTES_PER_ELEMENT)) return true;
  const span = 256 ** target.BYTES_PER_ELEMENT;
  const least = unsigned ? 0 : -span / 2;
  const { min, max } = extentOf(x);
  return min >= least && max < least + span;
}

/** Stores the numbers, with -0 as 0. Floats and clamped bytes round, and other integers must be exact. */
function store(x: Flat, target: NumberArray, place: Place): void {
  if (!x.size) return;
  const type = target[Symbol.toStringTag];
  const floats = type.startsWith('Float');
  const checks = !floats && type !== 'Uint8ClampedArray' && !surelyFits(x, target);
  const numbers = elementsOf(x);
  if (isPlain(x) || (floats && x.kind === Kind.F64)) for (let i = 0; i < x.size; i++) target[i] = numbers[i] + 0;
  else target.set(numbers);
  if (checks) for (let i = 0; i < x.size; i++) if (target[i] !== numbers[i]) cannotHold(type, numbers[i], place, i);
}

/** `x` in numeric storage, or undefined if it is empty. */
export function numbersOf(x: Arr, outer: Place): Flat | undefined {
  const flat = squeeze(x);
  if (isNumeric(flat)) return flat;
  for (let key = 0; key < x.size; key++)
    if (typeof item(x, key) !== 'number') cannotGive(item(x, key), { outer, key }, 'a number');
  return undefined;
}

export function typedArrayType(name: string): Converter {
  const Type = (globalThis as unknown as Record<string, Constructor | undefined>)[name];
  function make(length: number): NumberArray {
    if (!Type) throw new TypeError(`This host has no ${name}`);
    return new Type(length > Tuning.Stage ? newBuffer(length * Type.BYTES_PER_ELEMENT) : length);
  }
  return {
    arrayName: name,
    isClassOf: (value) => isTypedArray(value, name),
    take: (value, place, lends = false) =>
      isTypedArray(value, name) ? (fromTyped(value, lends) as Arr) : cannotTake(value, place, `of type ${name}`),
    give(value, place) {
      if (!isArray(value) || value.shape.length !== 1) return cannotGive(value, place, 'a list of numbers');
      const numbers = numbersOf(value, place);
      const result = make(value.size);
      if (numbers) store(numbers, result, place);
      return result;
    },
  };
}
