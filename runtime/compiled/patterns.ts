// Whether a value has the structure that a destructuring pattern asks for.
import { boxed } from '../arrays/make.ts';
import { listShape } from '../arrays/shapes.ts';
import { majorCells } from '../primitives/merge.ts';
import { describe, fail } from '../values/errors.ts';
import { badPattern } from '../values/messages.ts';
import { isArray, Kind, type Value } from '../values/types.ts';

/** `length` is -1 if no list will do. A namespace's fields are checked as they are read. */
export function fitsPattern(x: Value, length: number, orNamespace: number): boolean {
  if (typeof x !== 'object') return false;
  return x.kind === Kind.Namespace ? orNamespace === 1 : x.shape.length === 1 && x.shape[0] === length;
}

export function checkPattern(x: Value, length: number, orNamespace: number): void {
  if (fitsPattern(x, length, orNamespace)) return;
  const wanted = length < 0 ? 'a namespace' : `a list of length ${length}${orNamespace ? ' or a namespace' : ''}`;
  fail(badPattern(wanted, describe(x)));
}

export function checkCells(x: Value, length: number): void {
  if (isArray(x) && x.shape[0] === length) return;
  fail(badPattern(`an array of length ${length}`, describe(x)));
}

/** The list of the major cells of `x` if it has `length` of them, and otherwise a value that fits no pattern. */
export const cellList = (x: Value, length: number): Value =>
  isArray(x) && x.shape[0] === length ? boxed(listShape(length), majorCells(x)) : 0;
