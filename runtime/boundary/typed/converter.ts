// What a type in a signature is at run time.
import { describe } from '../../values/errors.ts';
import type { Value } from '../../values/types.ts';
import type { Linkage } from '../calls.ts';
import { refuse, typeOf, type Place } from '../places.ts';

/** Each method checks a value, and throws a TypeError if it does not fit. One that keeps `place` must copy it. */
export interface Converter {
  /** From JavaScript. If it `lends`, typed arrays may be read in place until the call ends. */
  readonly take: (value: unknown, place: Place, lends?: boolean) => Value;
  /** To JavaScript. A function's result is also given the argument at the index `model`, which it is to be like. */
  readonly give: (value: Value, place: Place, linkage: Linkage, model?: unknown) => unknown;
  readonly model?: number;
  /** The class, if it is a typed array. */
  readonly arrayName?: string;
  /** For a typed array or a tensor, whether a value has its class and rank. */
  readonly isClassOf?: (value: unknown) => boolean;
}

export const mustBe = (place: Place, wanted: string, found: string): never =>
  refuse(place, `must be ${wanted}, but is ${found}`);

export const cannotTake = (value: unknown, place: Place, wanted: string): never => mustBe(place, wanted, typeOf(value));

export const cannotGive = (value: Value, place: Place, wanted: string): never => mustBe(place, wanted, describe(value));

export const wrongLength = (place: Place, wanted: number, found: number): never =>
  refuse(place, `must have length ${wanted}, but has length ${found}`);

/** For a type that has literals, of which the message shows any string or number. */
export const notAmong = (value: unknown, place: Place, wanted: string): never =>
  mustBe(
    place,
    wanted,
    typeof value === 'string' ? JSON.stringify(value) : typeof value === 'number' ? `${value}` : typeOf(value),
  );

export const modelledType = (type: Converter, model: number): Converter => ({ ...type, model });
