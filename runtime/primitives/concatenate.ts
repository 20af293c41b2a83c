// Laying the elements of several values end to end, in storage that holds them all.
// Fast paths: flat parts give a flat result in the widest of their storages, and empty parts do not widen it.
import { boxed, flat, fromValues, prototypeOf } from '../core/arrays.ts';
import { checkLength, copies, integerKind, SHORT } from '../core/storage.ts';
import {
  codePointOf,
  isArray,
  Kind,
  type Arr,
  type Boxed,
  type FlatKind,
  type Shape,
  type Value,
} from '../core/values.ts';
import { sameFill } from './fills.ts';
import { copyRun, laneOf, newValues, room } from './move.ts';

const NUMBERS = 1;
const CHARACTERS = 2;
const OTHERS = 4;

const isBoxed = (x: Value): x is Boxed => typeof x === 'object' && x.kind === Kind.Boxed;

function sharedFill(parts: readonly Value[]): Value | undefined {
  const fill = prototypeOf(parts[0]);
  for (let i = 1; i < parts.length; i++) if (!sameFill(fill, prototypeOf(parts[i]))) return undefined;
  return fill;
}

/** The narrowest typed storage for a part in plain storage, or an atom. */
function storageForPlain(part: Value): Kind {
  if (!isArray(part)) {
    const number = typeof part === 'string' ? codePointOf(part) : (part as number);
    return Number.isInteger(number) ? integerKind(number, number) : Kind.Float;
  }
  const data = part.data as number[];
  let bits = 0;
  for (let i = 0; i < data.length; i++) {
    if ((data[i] | 0) !== data[i]) return Kind.Float;
    bits |= data[i];
  }
  return integerKind(bits, bits);
}

/** The typed storage that holds the numbers or code points of all the parts. */
function widestStorage(parts: readonly Value[]): Kind {
  let storage = Kind.Bit;
  for (let i = 0; i < parts.length && storage < Kind.Float; i++) {
    const part = parts[i];
    const typed = isArray(part) && !(part.kind & Kind.Plain);
    const needed: Kind = !typed ? storageForPlain(part) : part.data.length ? part.kind & Kind.StorageMask : Kind.Bit;
    if (needed > storage) storage = needed;
  }
  return storage;
}

/** An array with room for `size` elements out of `parts`, and with their fill if they agree. There must be a part. */
export function resultForAll(parts: readonly Value[], shape: Shape, size: number): Arr {
  if (!size) return fromValues(shape, [], sharedFill(parts));
  let types = 0;
  for (let i = 0; i < parts.length && types <= CHARACTERS; i++) {
    const part = parts[i];
    if (!isArray(part)) types |= typeof part === 'number' ? NUMBERS : typeof part === 'string' ? CHARACTERS : OTHERS;
    else if (part.data.length)
      types |= part.kind === Kind.Boxed ? OTHERS : part.kind & Kind.Text ? CHARACTERS : NUMBERS;
  }
  if (types > CHARACTERS) return boxed(shape, newValues(size), sharedFill(parts));
  checkLength(Kind.Byte, size);
  const storage = size <= SHORT ? Kind.Plain : widestStorage(parts);
  const kind = (types === NUMBERS ? storage : Math.max(storage, Kind.Byte) | Kind.Text) as FlatKind;
  return flat(kind, shape, room(kind, size));
}

const layLoops = /* @__PURE__ */ copies(5, (parts: readonly Value[], result: Arr) => {
  const target = result.data;
  for (let i = 0, at = 0; i < parts.length; i++) {
    const part = parts[i];
    if (!isArray(part)) target[at++] = result.kind & Kind.Text ? codePointOf(part as string) : part;
    else if (result.kind === Kind.Boxed ? part.kind === Kind.Boxed : part.kind & Kind.Plain) {
      const { data } = part;
      for (let k = 0; k < data.length; k++) target[at++] = data[k];
    } else if (part.data.length) {
      copyRun(part, 0, result, at, part.data.length);
      at += part.data.length;
    }
  }
});

/** The elements of all the parts, `size` in all. An atom counts as one element. */
export function concatenate(parts: readonly Value[], shape: Shape, size: number): Arr {
  if (parts.length === 2 && size > SHORT && isBoxed(parts[0]) && isBoxed(parts[1])) {
    checkLength(Kind.Boxed, size);
    return boxed(shape, parts[0].data.concat(parts[1].data), sharedFill(parts));
  }
  const result = resultForAll(parts, shape, size);
  layLoops[laneOf(result.kind)](parts, result);
  return result;
}
