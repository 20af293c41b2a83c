// Laying the elements of several values end to end, in storage that holds them all.
import { accumulate } from '../kernels/index.generated.ts';
import { Tuning } from '../values/tuning.ts';
import {
  codePointOf,
  holdsLists,
  isArray,
  isFlat,
  isPlain,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type ListMethods,
  type Lists,
  type Shape,
  type Value,
} from '../values/types.ts';
import { fromValues, prototypeOf } from './elements.ts';
import { sameFill } from './fills.ts';
import { layoutOf, lengthsIn, type Layout } from './lists.ts';
import { boxed, checkSize, MAX_BOXED, newNumbers, newTyped, newValues, plain, segmented } from './make.ts';
import { copyRun, type Target } from './move.ts';
import { kindOfNumber, kindWith, setNumber } from './numbers.ts';
import { listShape } from './shapes.ts';
import { asTyped, copyTyped, storageFor } from './storage.ts';

const NUMBERS = 1;
const CHARACTERS = 2;
const OTHERS = 4;

function sharedFill(parts: readonly Value[]): Value | undefined {
  const fill = prototypeOf(parts[0]);
  for (let i = 1; i < parts.length && fill !== undefined; i++)
    if (!sameFill(fill, prototypeOf(parts[i]))) return undefined;
  return fill;
}

/** An atom as flat storage holds it. */
export const storedAtom = (atom: Value): number => (typeof atom === 'string' ? codePointOf(atom) : (atom as number));

/** Whether the storage of `x` can take this element. */
export function canStore(x: Arr, value: Value): boolean {
  if (!isFlat(x)) return true;
  if (x.kind & Kind.Text ? typeof value !== 'string' : typeof value !== 'number') return false;
  return (x.kind & Kind.Storage) >= Kind.F64 || kindOfNumber(storedAtom(value)) <= (x.kind & Kind.Storage);
}

export function canStoreAll(x: Arr, values: Arr): boolean {
  if (!isFlat(x)) return true;
  if (!isFlat(values) || textIn(x) !== textIn(values)) return false;
  return isPlain(x) || storageFor(values) <= storageOf(x);
}

/** The storage that holds the numbers or code points of all the parts. Empty ones do not widen it. */
function widestStorage(parts: readonly Value[]): number {
  let storage: number = Kind.Bit;
  for (let i = 0; i < parts.length && storage < Kind.F64; i++) {
    const part = parts[i];
    storage = Math.max(
      storage,
      !isArray(part) ? kindOfNumber(storedAtom(part)) : part.size && storageFor(part as Flat),
    );
  }
  return storage;
}

/** An array with room for `size` elements out of `parts`, and with their fill if they agree. There must be a part. */
export function resultForAll(parts: readonly Value[], shape: Shape, size: number): Target {
  if (!size) return fromValues(shape, [], sharedFill(parts)) as Target;
  let types = 0;
  for (let i = 0; i < parts.length && types <= CHARACTERS; i++) {
    const part = parts[i];
    if (!isArray(part)) types |= typeof part === 'number' ? NUMBERS : typeof part === 'string' ? CHARACTERS : OTHERS;
    else if (part.size) types |= !isFlat(part) ? OTHERS : part.kind & Kind.Text ? CHARACTERS : NUMBERS;
  }
  if (types > CHARACTERS) return boxed(shape, newValues(size), sharedFill(parts));
  const text = types === NUMBERS ? 0 : Kind.Text;
  if (size <= Tuning.Short) return plain(text | Kind.Plain, shape, newNumbers(size));
  return newTyped(kindWith(widestStorage(parts), text), size, shape);
}

/** If most of the elements are in `Lists` already, and the rest can be, the result in that form. */
function concatenateLists(parts: readonly Value[], shape: Shape, size: number): Lists | undefined {
  let held = 0;
  let methods: ListMethods | undefined;
  for (const part of parts) {
    if (!holdsLists(part)) continue;
    held += part.size;
    ({ methods } = part.data);
  }
  if (!methods || 4 * held < size) return undefined;
  const all: { data: Layout; size: number }[] = [];
  for (const part of parts) {
    if (!isArray(part)) return undefined;
    if (!part.size) continue;
    const data = layoutOf(part);
    if (!data || (all.length && (data.ravel.kind ^ all[0].data.ravel.kind) & Kind.Text)) return undefined;
    all.push({ data, size: part.size });
  }
  const ravels = all.map(({ data }) => data.ravel);
  const total = ravels.reduce((sum, part) => sum + part.size, 0);
  if (!total) return undefined;
  const ravel = asTyped(concatenate(ravels, listShape(total), total) as Flat);
  const { width } = all[0].data;
  if (all.every(({ data }) => !data.starts && data.width === width))
    return segmented(shape, { ravel, starts: undefined, width, methods }, sharedFill(parts));
  const starts = newTyped(Kind.I32, size + 1);
  let at = 0;
  for (const part of all) {
    copyTyped(lengthsIn(part.data, part.size), 0, starts, at, part.size);
    at += part.size;
  }
  accumulate(starts, size + 1, 0, 0);
  return segmented(shape, { ravel, starts, width: 0, methods }, sharedFill(parts));
}

/** The elements of all the parts, `size` in all. An atom counts as one element. */
export function concatenate(parts: readonly Value[], shape: Shape, size: number): Arr {
  const first = parts[0];
  if (size >= Tuning.ManyLists && !(isArray(first) && isFlat(first) && first.size)) {
    const second = parts.length === 2 ? parts[1] : undefined;
    const whole = concatenateLists(parts, shape, size);
    if (whole) return whole;
    if (
      size > Tuning.FewValues &&
      isArray(first) &&
      isArray(second) &&
      first.kind === Kind.Boxed &&
      second.kind === Kind.Boxed
    ) {
      checkSize(size, MAX_BOXED);
      return boxed(shape, first.data.concat(second.data), sharedFill(parts));
    }
  }
  const result = resultForAll(parts, shape, size);
  for (let i = 0, at = 0; at < size; i++) {
    const part = parts[i];
    if (isArray(part)) {
      copyRun(part, 0, result, at, part.size);
      at += part.size;
    } else if (result.kind === Kind.Boxed) result.data[at++] = part;
    else setNumber(result, at++, storedAtom(part));
  }
  return result;
}
