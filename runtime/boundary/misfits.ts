// The errors for a value that does not fit a signature.
import { describe } from '../values/errors.ts';
import type { Value } from '../values/types.ts';
import { refuse, typeOf, type Place } from './places.ts';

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

/** For a number that would be wrapped or truncated. `type` names the class of the array at `outer`, and `key` is the number's index in it. */
export const cannotHold = (type: string, number: number, outer: Place, key: number): never =>
  refuse({ outer, key }, `must be an integer in the range of ${type}, but is ${number}`);
