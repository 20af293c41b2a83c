// The error for a number that an array of integers would wrap or truncate.
import { refuse, type Place } from '../places.ts';

/** `type` names the class of the array at `outer`, and `key` is the number's index in it. */
export const cannotHold = (type: string, number: number, outer: Place, key: number): never =>
  refuse({ outer, key }, `must be an integer in the range of ${type}, but is ${number}`);
