// Updates at the end of a path into a nested array, such as `F⌾(j⊑i⊑⊢)`.
import { putFirst, putPick } from '../modifiers/under/puts.ts';
import { putBySteps } from '../modifiers/under/writing.ts';
import { first, pick } from '../primitives/pick.ts';
import { isArray, isFlat, type Monad, type Value } from '../values/types.ts';

/** The left argument of each Pick from the outside in, or undefined for First. */
type Path = readonly (Value | undefined)[];

const stepOf = (index: Value | undefined): Monad => (index === undefined ? first : (x) => pick(index, x));

const takesOne = (index: Value | undefined): boolean => !isArray(index) || (index.size > 0 && isFlat(index));

/**
 * `x` with `value` at the end of a path that it has. Steps that take one element each are put back in turn, and the rest
 * by their places.
 */
export function putPath(value: Value, x: Value, ...path: Path): Value {
  if (!path.slice(0, -1).every(takesOne)) return putBySteps(path.map(stepOf), value, x);
  const [index, ...rest] = path;
  const part = rest.length ? putPath(value, stepOf(index)(x), ...rest) : value;
  return index === undefined ? putFirst(part, x) : putPick(index, part, x);
}
