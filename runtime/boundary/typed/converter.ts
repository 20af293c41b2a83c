// What a type in a signature is at run time.
import type { Value } from '../../values/types.ts';
import type { Linkage } from '../calls.ts';
import { type Place } from '../places.ts';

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

export const modelledType = (type: Converter, model: number): Converter => ({ ...type, model });
