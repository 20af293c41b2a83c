// Updates at the end of a path into a nested array, such as `F⌾(j⊑i⊑⊢)`. The owner of the whole has an owner for each
// part on the way, for as long as no part may have been given to anything else.
import { item } from '../arrays/elements.ts';
import { kept } from '../memory/lifetimes.ts';
import { putAt } from '../modifiers/under/amend.ts';
import { putFirst, putPick } from '../modifiers/under/selections.ts';
import { putBySteps } from '../modifiers/under/writing.ts';
import { first, pick, pickOffset } from '../primitives/pick.ts';
import { isArray, isFlat, type Arr, type Boxed, type Monad, type Value } from '../values/types.ts';
import { disownParts, newOwner, owned, type Owner } from './owners.ts';
import { putAtInPlace } from './updates.ts';

/** The left argument of each Pick from the outside in, or undefined for First. */
type Path = readonly (Value | undefined)[];

/** The index into the ravel of `x` that one step reads, or a negative number if it reads no one element. */
const offsetOf = (index: Value | undefined, x: Arr): number =>
  index === undefined ? 0 : isArray(index) && !index.size ? -1 : pickOffset(index, x);

/** Whether each step reads one element of an array. */
function isSimple(path: Path, x: Value): boolean {
  for (let depth = 0; depth < path.length; depth++) {
    const offset = isArray(x) ? offsetOf(path[depth], x) : -1;
    if (offset < 0) return false;
    if (depth < path.length - 1) x = item(x as Arr, offset);
  }
  return true;
}

const stepOf = (index: Value | undefined): Monad => (index === undefined ? first : (x) => pick(index, x));

const takesOne = (index: Value | undefined): boolean => !isArray(index) || (index.size > 0 && isFlat(index));

/** For any other path. Steps that take one element each are put back in turn, and the rest by their places. */
function putAny(path: Path, value: Value, x: Value): Value {
  if (!path.slice(0, -1).every(takesOne)) return putBySteps(path.map(stepOf), value, x);
  const [index, ...rest] = path;
  const part = rest.length ? putAny(rest, value, stepOf(index)(x)) : value;
  return index === undefined ? putFirst(part, x) : putPick(index, part, x);
}

function putAlong(path: Path, depth: number, value: Value, x: Arr): Arr {
  const offset = offsetOf(path[depth], x);
  return putAt(offset, depth === path.length - 1 ? value : putAlong(path, depth + 1, value, item(x, offset) as Arr), x);
}

/** `x` with `value` at the end of a path that it has. */
export const putPath = (value: Value, x: Value, ...path: Path): Value =>
  isSimple(path, x) ? putAlong(path, 0, value, x as Arr) : putAny(path, value, x);

function putAlongInPlace(owner: Owner, path: Path, depth: number, value: Value, x: Arr): Arr {
  const offset = offsetOf(path[depth], x);
  if (depth === path.length - 1) return putAtInPlace(owner, offset, value, x);
  const result = owned(owner, x) as Boxed;
  const parts = (owner.parts ??= new Map<number, Owner>());
  let part = parts.get(offset);
  if (!part) parts.set(offset, (part = newOwner()));
  const old = result.data[offset];
  const changed = putAlongInPlace(part, path, depth + 1, value, old as Arr);
  if (changed !== old) result.data[offset] = kept(changed);
  return result;
}

export function putPathInPlace(owner: Owner, value: Value, x: Value, ...path: Path): Value {
  if (isSimple(path, x)) return putAlongInPlace(owner, path, 0, value, x as Arr);
  disownParts(owner, x);
  return putAny(path, value, x);
}
