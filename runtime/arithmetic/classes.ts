// What a kernel is told of an input: the kind of an array, or the class of an atom. There are few classes, and
// finding one takes a few comparisons.
import { integerKind, kindOfNumber } from '../arrays/numbers.ts';
import { Kind, type NumberKind } from '../values/types.ts';
import { Lane } from '../wasm/builder.ts';
import { bounded, exactly } from './ranges.ts';
import type { Range } from './types.ts';

/** An array's class is its kind. An atom's is one of these plus the storage that it needs, or its exponent. */
export const enum Class {
  Number = 12,
  Character = 17,
  Positive = 22,
  Zero = 27,
  Three = 28,
  /** From a half up to 2⋆30. */
  PowerOfTwo = 30,
  Count = 64,
}

export function classOfNumber(x: number, exacting: boolean): number {
  const storage = kindOfNumber(x);
  if (!exacting || !(x >= 0)) return Class.Number + storage;
  if (storage === Kind.F64) return x === 0.5 ? Class.PowerOfTwo - 1 : Class.Number + storage;
  if (x & (x - 1)) return x === 3 ? Class.Three : Class.Positive + storage;
  return x ? Class.PowerOfTwo + 31 - Math.clz32(x) : Class.Zero;
}

export const classOfCharacter = (codePoint: number): number => Class.Character + integerKind(-1, codePoint);

export const isTextClass = (found: number): boolean =>
  found < Class.Number ? found >= Kind.Text : found >= Class.Character && found < Class.Positive;

/** The storage of an array, or the one that an atom needs. */
export function storageOfClass(found: number): NumberKind {
  if (found < Class.Number) return found & Kind.Storage;
  return found < Class.Zero ? (found - Class.Number) % 5 : kindOfNumber((rangeOfClass(found) as Range).max);
}

export function rangeOfClass(found: number): Range | undefined {
  if (found >= Class.Zero)
    return exactly(found === Class.Zero ? 0 : found === Class.Three ? 3 : 2 ** (found - Class.PowerOfTwo));
  const storage = storageOfClass(found);
  const range = storage === Kind.Bit ? bounded(0, 1, true) : rangeOfLane(storage - 1);
  return range && found >= Class.Positive ? { ...range, min: 1 } : range;
}

/** The integers that a lane holds; undefined for doubles. */
export const rangeOfLane = (lane: Lane): Range | undefined =>
  lane < Lane.F64 ? bounded(-(2 ** ((8 << lane) - 1)), 2 ** ((8 << lane) - 1) - 1, true) : undefined;

/** The narrowest lane that holds a range. */
export const laneFor = (range: Range | undefined): Lane =>
  range?.int ? Math.max(integerKind(range.min, range.max) - 1, Lane.I8) : Lane.F64;
