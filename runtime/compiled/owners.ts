// Who may change an array in place. The compiler follows the places where one array can be, and gives them an owner.
// An array becomes owned only as a new copy, and is never owned again once it may be anywhere else.
import { like } from '../core/arrays.ts';
import { isArray, Kind, type Arr, type Typed, type Value } from '../core/values.ts';

export interface Owner {
  /** Nothing has this array, its data or its shape but the places that the compiler follows. */
  array: Arr | undefined;
  /** How many of those places will still read it as it is. A failure may leave this too high, which costs one copy. */
  holds: number;
  /** Storage that starts with the array's, and has room to grow into. */
  room: Typed | undefined;
}

export const newOwner = (): Owner => ({ array: undefined, holds: 0, room: undefined });

export const mayChange = (owner: Owner, x: Arr): boolean => x === owner.array && owner.holds === 0;

/** Takes an array that has just been made. */
export function own(owner: Owner, x: Arr, room?: Typed): Arr {
  owner.holds = 0;
  owner.room = room;
  return (owner.array = x);
}

/** `x` goes where the compiler cannot follow it. */
export function disown(owner: Owner, x: Value): void {
  if (x === owner.array) owner.array = owner.room = undefined;
}

export function hold(owner: Owner, x: Value): void {
  if (x === owner.array) owner.holds++;
}

export function release(owner: Owner, x: Value): void {
  if (x === owner.array) owner.holds--;
}

function sharesData(a: Arr, b: Arr): boolean {
  return a.kind & Kind.Plain ? a.data === b.data : (a.data as Typed).buffer === (b.data as Typed).buffer;
}

/** `part` was taken from an array that may be owned. If it is a view of that one, one of the two must give way. */
export function detach(owner: Owner, part: Value): Value {
  const { array } = owner;
  if (!array || !isArray(part)) return part;
  // The result of `≢` has the shape as its data.
  if (part.data === array.shape) return like(part, part.shape, part.data.slice());
  if (part.shape !== array.shape && !sharesData(array, part)) return part;
  if (part.data.length * 4 <= array.data.length) return like(part, [...part.shape], part.data.slice());
  disown(owner, array);
  return part;
}
