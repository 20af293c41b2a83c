// Updates at the end of a path into a nested array, such as `F⌾(j⊑i⊑⊢)`.
import { item } from '../arrays/elements.ts';
import { putAt } from '../modifiers/under/amend.ts';
import { putFirst, putPick } from '../modifiers/under/selections.ts';
import { putBySteps } from '../modifiers/under/writing.ts';
import { first, pick, pickOffset } from '../primitives/pick.ts';
import { isArray, isFlat, type Arr, type Monad, type Value } from '../values/types.ts';

/** The left argument of each Pick from the outside in, or undefined for First. */
type Path = readonly (Value | undefined)[];

/** The index into the ravel of `x` that one step reads, or a negative number if it reads no one element. */
const offsetOf = (index: Value | undefined, x: Arr): number =>
  index === undefined ? 0 : isArray(index) && !index.size ? -1 : pickOffset(index, x);

const stepOf = (index: Value | undefined): Monad => (index === undefined ? first : (x) => pick(index, x));

const takesOne = (index: Value | undefined): boolean => !isArray(index) || (index.size > 0 && isFlat(index));

/** For any other path. Steps that take one element each are put back in turn, and the rest by their places. */
function putAny(path: Path, value: Value, x: Value): Value {
  if (!path.slice(0, -1).every(takesOne)) return putBySteps(path.map(stepOf), value, x);
  const [index, ...rest] = path;
  const part = rest.length ? putAny(rest, value, stepOf(index)(x)) : value;
  return index === undefined ? putFirst(part, x) : putPick(index, part, x);
}

/** Undefined unless each step reads one element of an array. */
function putAlong(path: Path, depth: number, value: Value, x: Value): Arr | undefined {
  const offset = isArray(x) ? offsetOf(path[depth], x) : -1;
  if (offset < 0) return undefined;
  const part = depth === path.length - 1 ? value : putAlong(path, depth + 1, value, item(x as Arr, offset));
  return part === undefined ? part : putAt(offset, part, x as Arr);
}

/** `x` with `value` at the end of a path that it has. */
export const putPath = (value: Value, x: Value, ...path: Path): Value =>
  putAlong(path, 0, value, x) ?? putAny(path, value, x);
