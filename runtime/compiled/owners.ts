// Arrays that a variable owns. The compiler follows the places where one array can be, and gives them an owner.
// An array becomes owned only when it is new, and is never owned again once it may be anywhere else.
import { copyOf, type Target } from '../arrays/move.ts';
import { giveUp, isAlone } from '../memory/lifetimes.ts';
import { isArray, isTyped, Kind, type Arr, type Value } from '../values/types.ts';

export interface Owner {
  /** Nothing has this array or its data but the places that the compiler follows. */
  array: Target | undefined;
  /** How many of those places will still read it as it is. A failure may leave this too high, which costs one copy. */
  holds: number;
  /** The owners of those of its elements that nothing else has, by index into its ravel. */
  parts: Map<number, Owner> | undefined;
}

export const newOwner = (): Owner => ({ array: undefined, holds: 0, parts: undefined });

export const mayChange = (owner: Owner, x: Arr): x is Target => x === owner.array && owner.holds === 0;

/** Takes an array that has just been made. */
export function own(owner: Owner, x: Target): Target {
  owner.holds = 0;
  owner.parts = undefined;
  return (owner.array = x);
}

/** `x` if it may be changed, and otherwise a copy that may. */
export const owned = (owner: Owner, x: Arr): Target => (mayChange(owner, x) ? x : own(owner, copyOf(x)));

/**
 * `x` is to be the variable's value. The old one dies if it was owned. The new one is owned if it was made since the
 * mark, and the roots, which are all else that the running code will read, have no part of it.
 */
export function replace(owner: Owner, x: Value, since: number, roots: readonly Value[]): void {
  const old = owner.array;
  if (x === old) return;
  if (old && !owner.holds && isTyped(old)) giveUp(old);
  owner.array = undefined;
  if (isArray(x) && isTyped(x) && isAlone(x, since, roots)) own(owner, x);
}

/** `x` goes where the compiler cannot follow it. */
export function disown(owner: Owner, x: Value): void {
  if (x === owner.array) owner.array = undefined;
}

/** `x`, which is the owned array or was taken from it, goes where its elements may be kept. */
export function disownParts(owner: Owner, x: Value): void {
  if (typeof x === 'object') owner.parts = undefined;
}

export function hold(owner: Owner, x: Value): void {
  if (x === owner.array) owner.holds++;
}

export function release(owner: Owner, x: Value): void {
  if (x === owner.array) owner.holds--;
}

function sharesData(array: Target, part: Arr): boolean {
  const x = part.kind === Kind.Lists ? part.data.ravel : part;
  if (!isTyped(array) || !isTyped(x)) return array.data === x.data;
  return (array.data.whole ?? array.data) === (x.data.whole ?? x.data);
}

/** `part` was made from an array that may be owned. If it is a view of that one, one of the two must give way. */
export function detach(owner: Owner, part: Value): Value {
  const { array } = owner;
  if (!array || !isArray(part) || !sharesData(array, part)) return part;
  if (part.size * 2 <= array.size) return copyOf(part);
  disown(owner, array);
  return part;
}
