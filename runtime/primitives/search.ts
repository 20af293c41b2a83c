// The searches of one array's cells among another's major cells: a table is filled from the keys of one, and read by
// those of the other. Fast path: a few cells are each sought by a scan, in SIMD for long lists, that
// stops at the first match.
import { flat, item, sizeOf, squeeze } from '../core/arrays.ts';
import { allocateRaw, copies, integerKind, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Flat, type Numbers, type Shape, type Value } from '../core/values.ts';
import { converted, withAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { frameOf } from './frame.ts';
import { keysFor, sameCells, type Keyed } from './keys.ts';
import { lookUp } from './lookup.ts';
import { chainPlaces, consumePlaces, mark, placeFirsts } from './loops/index.generated.ts';
import { kindAt, laneOf, newNumbers, room } from './move.ts';
import { same } from './match.ts';
import { seekNumber } from './vector/reading.ts';
import { temporary, temporaryBytes, withWorkspace } from './workspace.ts';

/** Whether the cells under `frame` could match major cells of `principal`, going by their shape and type. */
function comparable(principal: Arr, sought: Arr, frame: Shape): boolean {
  const { shape } = principal;
  for (let axis = 1; axis < shape.length; axis++)
    if (shape[axis] !== sought.shape[frame.length + axis - 1]) return false;
  const clash =
    principal.kind !== Kind.Boxed && sought.kind !== Kind.Boxed && (principal.kind ^ sought.kind) & Kind.Text;
  return shape[0] > 0 && !(clash && principal.data.length);
}

function constant(value: number, shape: Shape): Arr {
  const size = sizeOf(shape);
  const kind = kindAt(integerKind(0, value), size);
  return flat(kind, shape, room(kind, size).fill(value));
}

const scanLoops = /* @__PURE__ */ copies(4, (data: Numbers, sought: number, from: number, to: number): number => {
  while (from < to && data[from] !== sought) from++;
  return from;
});

/** A number is sought among this many at the start before anything that takes time to set up. */
const NEAR = 64;

function scanNumbers({ kind, data }: Flat, sought: number): number {
  const loop = scanLoops[laneOf(kind)];
  const near = loop(data, sought, 0, Math.min(data.length, NEAR));
  if (near < NEAR) return near;
  const index = Array.isArray(data)
    ? data.indexOf(sought, NEAR)
    : (seekNumber(data, sought) ?? loop(data, sought, NEAR, data.length));
  return index < 0 ? data.length : index;
}

/** The index of the first major cell of `principal` that matches cell `j` of `sought`, or its length. */
function scan(principal: Arr, sought: Arr, j: number, size: number): number {
  if (size === 1 && principal.kind !== Kind.Boxed && sought.kind !== Kind.Boxed) {
    return scanNumbers(principal, sought.data[j]);
  }
  const count = principal.shape[0];
  let i = 0;
  if (size === 1 && principal.kind === Kind.Boxed) {
    for (const element = item(sought, j), { data } = principal; i < count && !same(element, data[i]);) i++;
  } else while (i < count && !sameCells(principal, i, sought, j, size)) i++;
  return i;
}

/** Whether scanning once for each of `count` cells beats making keys. */
const isFew = (principal: Arr, count: number): boolean =>
  count <= (principal.kind & Kind.Plain || principal.shape.length > 1 ? 4 : 8) ||
  (count <= SHORT && count * principal.shape[0] <= (principal.kind === Kind.Boxed ? 64 : 512));

/** Makes the result from keys, given the principal argument's length and the result's shape. */
type Answer = (keyed: Keyed, length: number, frame: Shape) => Arr;

/** `absent` is the result for a cell that is not found. */
function byKeys(principal: Arr, sought: Arr, frame: Shape, absent: number, spread: number, answer: Answer): Arr {
  const a = { array: squeeze(principal), count: principal.shape[0], size: sizeOf(principal.shape, 1) };
  const b = { array: squeeze(sought), count: sizeOf(frame), size: a.size };
  if (!b.count || !comparable(a.array, b.array, frame)) return constant(absent, frame);
  return withWorkspace(() => answer(keysFor(a, b, spread), a.count, frame));
}

const firstPlaces: Answer = ({ a, b, min, span, indexed }, length, frame) => {
  if (indexed) return flat(Kind.Int, frame, converted(b, Kind.Int));
  const table = temporary(span).fill(length);
  placeFirsts(0, length, a, min, table);
  return lookUp(b, min, table, length, frame);
};

const presence: Answer = ({ a, b, min, span }, length, frame) => {
  const table = temporaryBytes(span).fill(0);
  mark(0, length, a, min, table);
  return lookUp(b, min, table, 1, frame);
};

const unusedPlaces: Answer = ({ a, b, min, span }, length, frame) => {
  const table = temporary(span).fill(length);
  const next = temporary(length + 1).fill(length, length);
  const result = allocateRaw(Kind.Int, b.length) as Int32Array;
  chainPlaces(0, length, length - 1, a, min, table, next);
  consumePlaces(0, b.length, b, min, table, next, result);
  return flat(Kind.Int, frame, result);
};

/** `w⊐x` */
export function indexOf(w: Value, x: Value): Arr {
  const principal = withAxis('⊐: the left argument', w);
  const sought = asArray(x);
  const frame = frameOf('⊐', principal, sought);
  const count = sizeOf(frame);
  if (isFew(principal, count) && comparable(principal, sought, frame)) {
    const result = newNumbers(count);
    for (let j = 0, size = sizeOf(principal.shape, 1); j < count; j++) result[j] = scan(principal, sought, j, size);
    return flat(Kind.Plain, frame, result);
  }
  return byKeys(principal, sought, frame, principal.shape[0], 2, firstPlaces);
}

/** `w∊x` */
export function memberOf(w: Value, x: Value): Arr {
  const principal = withAxis('∊: the right argument', x);
  const sought = asArray(w);
  const frame = frameOf('∊', principal, sought);
  const count = sizeOf(frame);
  if (isFew(principal, count) && comparable(principal, sought, frame)) {
    const result = newNumbers(count);
    const size = sizeOf(principal.shape, 1);
    for (let j = 0; j < count; j++) result[j] = scan(principal, sought, j, size) < principal.shape[0] ? 1 : 0;
    return flat(Kind.Plain, frame, result);
  }
  return byKeys(principal, sought, frame, 0, 16, presence);
}

/** For flat lists of which `w` is short enough that one integer can mark the places that are taken. */
function unusedInShort(w: Numbers, x: Numbers): number[] {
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
export function progressiveIndexOf(w: Value, x: Value): Arr {
  const principal = withAxis('⊒: the left argument', w);
  const sought = asArray(x);
  if (principal.kind !== Kind.Boxed && principal.kind === sought.kind && principal.shape.length === 1) {
    const few = principal.data.length <= 32 && sought.data.length <= SHORT;
    if (few) return flat(Kind.Plain, sought.shape, unusedInShort(principal.data, sought.data));
  }
  return byKeys(principal, sought, frameOf('⊒', principal, sought), principal.shape[0], 2, unusedPlaces);
}
