// The searches of one array's cells among another's major cells: a table is filled from the keys of one, and read by
// those of the other. Fast path: a few cells are each sought by a scan that stops at the first match; a few numbers are
// compared with every element.
import { storedAtom } from '../arrays/concatenate.ts';
import { asArray, item, single, squeeze } from '../arrays/elements.ts';
import { matches } from '../arrays/equality.ts';
import { newNumbers, newTyped, plain, reshaped } from '../arrays/make.ts';
import { integerKind, kindOfNumber, numberIn, setNumber } from '../arrays/numbers.ts';
import { shapeOf, sizeOf } from '../arrays/shapes.ts';
import { filled, repeated, shortened, storageFor, stored } from '../arrays/storage.ts';
import {
  chainPlaces,
  consumePlaces,
  findPlaces,
  markKeys,
  markMembers,
  placeFirsts,
  seekBit,
  seekElement,
  seekRun,
} from '../kernels/index.generated.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isPlain,
  Kind,
  storageOf,
  textIn,
  type Arr,
  type Flat,
  type Shape,
  type Typed,
  type TypedKind,
  type Value,
} from '../values/types.ts';
import { searchFrame, withAxis } from './arguments.ts';
import { keysFor, likeRuns, lookUp, sameCells, type Keyed } from './keys.ts';

/** Whether the cells under `frame` could match major cells of `principal`, going by their shape and type. */
function comparable(principal: Arr, sought: Arr, frame: Shape): boolean {
  const { shape } = principal;
  for (let axis = 1; axis < shape.length; axis++)
    if (shape[axis] !== sought.shape[frame.length + axis - 1]) return false;
  const clash = isFlat(principal) && isFlat(sought) && (principal.kind ^ sought.kind) & Kind.Text;
  return shape[0] > 0 && !(clash && principal.size);
}

/** The index of the first element that is this number or code point, or else the number of elements. */
export function indexOfNumber(x: Flat, sought: number): number {
  if (isPlain(x)) {
    let i = 0;
    while (i < x.size && x.data[i] !== sought) i++;
    return i;
  }
  if (kindOfNumber(sought) > storageOf(x)) return x.size;
  return x.kind === Kind.Bit ? seekBit(x, x.size, sought) : seekElement(x, x.size, sought);
}

/** The index of the first element that matches, or else the number of elements; -1 if a kernel is to find that. */
function indexIn(x: Arr, sought: Value): number {
  if (isFlat(x)) {
    const alike = typeof sought === (textIn(x) ? 'string' : 'number');
    return alike ? indexOfNumber(x, storedAtom(sought)) : x.size;
  }
  if (x.kind === Kind.Lists) return -1;
  let i = 0;
  while (i < x.size && !matches(sought, item(x, i))) i++;
  return i;
}

/** By its low byte, one more than the index of the first number that has it. All are 0 between calls. */
const byLowByte = /* @__PURE__ */ new Uint8Array(256);

function scanShort(principal: number[], sought: number[], result: number[]): void {
  const { length } = principal;
  for (let i = length; i--;) byLowByte[principal[i] & 255] = i + 1;
  for (let j = 0; j < result.length; j++) {
    let i = (byLowByte[sought[j] & 255] || length + 1) - 1;
    while (i < length && principal[i] !== sought[j]) i++;
    result[j] = i;
  }
  for (let i = 0; i < length; i++) byLowByte[principal[i] & 255] = 0;
}

/** Writes, for each cell that is sought, the index of the first major cell that matches it, or their number. */
function scanAll(principal: Arr, sought: Arr, result: number[]): void {
  const count = principal.shape[0];
  const size = sizeOf(principal.shape, 1);
  if (size === 1 && isPlain(principal) && isPlain(sought) && result.length > Tuning.FewSought)
    return scanShort(principal.data, sought.data, result);
  if (size === 1 && isFlat(principal) && isFlat(sought)) {
    for (let j = 0; j < result.length; j++) result[j] = indexOfNumber(principal, numberIn(sought, j));
    return;
  }
  const since = mark();
  const packed = count > Tuning.Short && principal.kind !== Kind.Boxed;
  const runs = packed && likeRuns({ array: principal, count, size }, { array: sought, count: result.length, size });
  for (let j = 0; j < result.length; j++) {
    let i = 0;
    if (runs) i = seekRun(runs[0].ravel, runs[0].starts, count, runs[1].ravel, runs[1].starts, j);
    else if (size === 1) for (const element = item(sought, j); i < count && !matches(element, item(principal, i));) i++;
    else while (i < count && !sameCells(principal, i, sought, j, size)) i++;
    result[j] = i;
  }
  only(since, 0);
}

/** Whether scanning once for each of `count` cells beats making keys. */
const isFew = (principal: Arr, count: number): boolean =>
  count <= Tuning.Short &&
  (count <= Tuning.FewSought ||
    (isFlat(principal) && principal.shape.length === 1) ||
    count * principal.shape[0] <= Tuning.FewPairs);

/** `w∊x` or `w⊐x` by one of the kernels that compare each with all, if the arguments suit that. */
function byComparing(kernel: typeof findPlaces, kind: TypedKind, principal: Arr, sought: Arr): Flat | undefined {
  const length = principal.size;
  const { size } = sought;
  if (!isFlat(principal) || !isFlat(sought) || principal.shape.length > 1 || length > 127) return undefined;
  if (!length || size <= Tuning.Short || textIn(principal) !== textIn(sought)) return undefined;
  const storage = Math.max(storageFor(principal), storageFor(sought), Kind.I8);
  // A table is read a vector of bytes at a time.
  const each = storage === Kind.I8 ? Tuning.ComparedEach / 4 : Tuning.ComparedEach;
  if ((size * length) / (32 >> storage) > each * size + Tuning.ComparedSetup) return undefined;
  const since = mark();
  const result = newTyped(kind, size, sought.shape);
  kernel(stored(sought, storage), size, stored(principal, storage), length, result);
  return only(since, result);
}

/** Makes the result from keys, given the principal argument's length and the result's shape. */
type Answer = (keyed: Keyed, length: number, frame: Shape) => Typed;

/** `absent` is the result for a cell that is not found. */
function byKeys(principal: Arr, sought: Arr, frame: Shape, absent: number, spread: number, answer: Answer): Flat {
  const since = mark();
  const a = { array: squeeze(principal), count: principal.shape[0], size: sizeOf(principal.shape, 1) };
  const b = { array: squeeze(sought), count: sizeOf(frame), size: a.size };
  if (!b.count || !comparable(a.array, b.array, frame)) return repeated(frame, absent);
  return only(since, shortened(answer(keysFor(a, b, spread), a.count, frame)));
}

const firstPlaces: Answer = ({ a, b, least, span, indexed }, length, frame) => {
  if (indexed) return reshaped(b, frame);
  const table = filled(integerKind(-1, length), span + 1, length);
  placeFirsts(a, length, least, span, table);
  return lookUp(b, least, span, table, frame);
};

const presence: Answer = ({ a, b, least, span }, length, frame) => {
  const table = filled(Kind.I8, span + 1, 0);
  markKeys(a, length, least, span, table);
  return stored(lookUp(b, least, span, table, frame), Kind.Bit);
};

const unusedPlaces: Answer = ({ a, b, least, span }, length, frame) => {
  const table = filled(Kind.I32, span + 1, length);
  const next = newTyped(Kind.I32, length + 1);
  const result = newTyped(Kind.I32, b.size, frame);
  setNumber(next, length, length);
  chainPlaces(a, length, least, span, table, next);
  consumePlaces(b, b.size, least, span, table, next, result);
  return result;
};

/** The index of the first element of the list `x` that matches the one element of `sought`, or else -1. */
export function searchOne(x: Value, sought: Value): number {
  if (!isArray(x) || x.shape.length !== 1 || (isArray(sought) && sought.size !== 1)) return -1;
  return indexIn(x, isArray(sought) ? item(sought, 0) : sought);
}

/** `w⊐x` */
export function indexOf(w: Value, x: Value): Flat {
  const principal = withAxis('⊐: the left argument', w);
  const index = searchOne(principal, x);
  return index < 0 ? indexOfCells(principal, asArray(x)) : (single(shapeOf(x), index) as Flat);
}

function indexOfCells(principal: Arr, sought: Arr): Flat {
  const compared = byComparing(findPlaces, Kind.I8, principal, sought);
  if (compared) return compared;
  const frame = searchFrame('⊐', principal, sought);
  const count = sizeOf(frame);
  if (!isFew(principal, count) || !comparable(principal, sought, frame)) {
    return byKeys(principal, sought, frame, principal.shape[0], 4, firstPlaces);
  }
  const result = newNumbers(count);
  scanAll(principal, sought, result);
  return plain(Kind.Plain, frame, result);
}

/** `w∊x` */
export function memberOf(w: Value, x: Value): Flat {
  const principal = withAxis('∊: the right argument', x);
  const index = searchOne(principal, w);
  return index < 0 ? memberOfCells(principal, asArray(w)) : (single(shapeOf(w), +(index < principal.size)) as Flat);
}

function memberOfCells(principal: Arr, sought: Arr): Flat {
  const compared = byComparing(markMembers, Kind.Bit, principal, sought);
  if (compared) return compared;
  const frame = searchFrame('∊', principal, sought);
  const count = sizeOf(frame);
  if (!isFew(principal, count) || !comparable(principal, sought, frame))
    return byKeys(principal, sought, frame, 0, 32, presence);
  const result = newNumbers(count);
  scanAll(principal, sought, result);
  for (let j = 0; j < count; j++) result[j] = result[j] < principal.shape[0] ? 1 : 0;
  return plain(Kind.Plain, frame, result);
}

/** For lists of which `w` is short enough that one integer can mark the places that are taken. */
function unusedInShort(w: number[], x: number[]): number[] {
  const result = newNumbers(x.length);
  for (let j = 0, taken = 0; j < x.length; j++) {
    let i = 0;
    while (i < w.length && (w[i] !== x[j] || (taken >> i) & 1)) i++;
    if (i < w.length) taken |= 1 << i;
    result[j] = i;
  }
  return result;
}

/** `w⊒x` */
export function progressiveIndexOf(w: Value, x: Value): Flat {
  const principal = withAxis('⊒: the left argument', w);
  const sought = asArray(x);
  if (isPlain(principal) && principal.kind === sought.kind && principal.shape.length === 1) {
    return plain(Kind.Plain, sought.shape, unusedInShort(principal.data, sought.data));
  }
  return byKeys(principal, sought, searchFrame('⊒', principal, sought), principal.shape[0], 4, unusedPlaces);
}
