// Laying the elements of several values end to end, in storage that holds them all.
// Fast paths: flat parts give a flat result in the widest of their storages, and empty parts do not widen it.
import { boxed, flat, fromValues, prototypeOf } from '../core/arrays.ts';
import { checkLength, integerKind, narrowestKind, SHORT } from '../core/storage.ts';
import { codePointOf, isArray, Kind, type Arr, type FlatKind, type Shape, type Value } from '../core/values.ts';
import { sameFill } from './fills.ts';
import { copyRun, newValues, room } from './move.ts';

const NUMBERS = 1;
const CHARACTERS = 2;
const OTHERS = 4;

function sharedFill(parts: readonly Value[]): Value | undefined {
  const fill = prototypeOf(parts[0]);
  for (let i = 1; i < parts.length; i++) if (!sameFill(fill, prototypeOf(parts[i]))) return undefined;
  return fill;
}

/** The typed storage that holds the numbers or code points of all the parts. */
function widestStorage(parts: readonly Value[]): Kind {
  let storage = Kind.Bit;
  for (let i = 0; i < parts.length && storage < Kind.Float; i++) {
    const part = parts[i];
    let needed: Kind;
    if (isArray(part)) {
      if (part.kind === Kind.Boxed || !part.data.length) continue;
      needed = part.kind & Kind.Plain ? narrowestKind(part.data) : part.kind & Kind.StorageMask;
    } else {
      const number = typeof part === 'string' ? codePointOf(part) : (part as number);
      needed = Number.isInteger(number) ? integerKind(number, number) : Kind.Float;
    }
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

/** The elements of all the parts, `size` in all. An atom counts as one element. */
export function concatenate(parts: readonly Value[], shape: Shape, size: number): Arr {
  const result = resultForAll(parts, shape, size);
  let at = 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (isArray(part)) {
      const count = part.data.length;
      if (count) copyRun(part, 0, result, at, count);
      at += count;
    } else {
      result.data[at++] = result.kind & Kind.Text ? codePointOf(part as string) : part;
    }
  }
  return result;
}
