// The searches of one array's cells among another's major cells: a table is filled from the keys of one, and read by
// those of the other. Fast path: a few cells are each sought by a scan that stops at the first match.
import { flat, item, sizeOf, squeeze } from '../core/arrays.ts';
import { allocateRaw, copies, integerKind, SHORT } from '../core/storage.ts';
import { Kind, type Arr, type Numbers, type Shape, type Value } from '../core/values.ts';
import { withAxis } from './arguments.ts';
import { asArray } from './enclose.ts';
import { frameOf } from './frame.ts';
import { keyLane, keysFor, sameCells, type Keyed, type Keys } from './keys.ts';
import { lookUp } from './lookup.ts';
import { kindAt, laneOf, newNumbers, room } from './move.ts';
import { same } from './properties.ts';
import { openWorkspace, temporary, temporaryBytes, temporaryOf } from './workspace.ts';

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

const scanLoops = /* @__PURE__ */ copies(4, (data: Numbers, sought: number): number => {
  let i = 0;
  while (i < data.length && data[i] !== sought) i++;
  return i;
});

/** The index of the first major cell of `principal` that matches cell `j` of `sought`, or its length. */
function scan(principal: Arr, sought: Arr, j: number, size: number): number {
  if (size === 1 && principal.kind !== Kind.Boxed && sought.kind !== Kind.Boxed) {
    return scanLoops[laneOf(principal.kind)](principal.data, sought.data[j]);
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
  count <= 4 || (count <= SHORT && count * principal.shape[0] <= (principal.kind === Kind.Boxed ? 64 : 512));

/** Undefined if nothing can match. */
function keysOf(principal: Arr, sought: Arr, frame: Shape, spread: number): Keyed | undefined {
  const a = { array: squeeze(principal), count: principal.shape[0], size: sizeOf(principal.shape, 1) };
  const b = { array: squeeze(sought), count: sizeOf(frame), size: a.size };
  if (!b.count || !comparable(a.array, b.array, frame)) return undefined;
  openWorkspace();
  return keysFor(a, b, spread);
}

const placeLoops = /* @__PURE__ */ copies(2, (keys: Keys, min: number, table: Int32Array) => {
  for (let i = keys.length - 1; i >= 0; i--) table[(keys[i] - min) | 0] = i;
});

/** `w⊐x` */
export function indexOf(w: Value, x: Value): Arr {
  const principal = withAxis('⊐: the left argument', w);
  const sought = asArray(x);
  const frame = frameOf('⊐', principal, sought);
  const count = sizeOf(frame);
  const absent = principal.shape[0];
  if (isFew(principal, count) && comparable(principal, sought, frame)) {
    const result = newNumbers(count);
    for (let j = 0, size = sizeOf(principal.shape, 1); j < count; j++) result[j] = scan(principal, sought, j, size);
    return flat(Kind.Plain, frame, result);
  }
  const keyed = keysOf(principal, sought, frame, 2);
  if (!keyed) return constant(absent, frame);
  if (keyed.indexed) {
    const result = allocateRaw(Kind.Int, count) as Int32Array;
    result.set(keyed.b);
    return flat(Kind.Int, frame, result);
  }
  const table = temporaryOf(keyed.span, absent);
  placeLoops[keyLane(keyed.a)](keyed.a, keyed.min, table);
  return lookUp(keyed.b, keyed.min, table, absent, frame);
}

const markLoops = /* @__PURE__ */ copies(2, (keys: Keys, min: number, table: Uint8Array) => {
  for (let i = 0; i < keys.length; i++) table[(keys[i] - min) | 0] = 1;
});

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
  const keyed = keysOf(principal, sought, frame, 16);
  if (!keyed) return constant(0, frame);
  const table = temporaryBytes(keyed.span);
  markLoops[keyLane(keyed.a)](keyed.a, keyed.min, table);
  return lookUp(keyed.b, keyed.min, table, 1, frame);
}

/** Chains the places of each key: `table` has the first, and `next` the one after each. */
const chainLoops = /* @__PURE__ */ copies(2, (keys: Keys, min: number, table: Int32Array, next: Int32Array) => {
  for (let i = keys.length - 1; i >= 0; i--) {
    const key = (keys[i] - min) | 0;
    next[i] = table[key];
    table[key] = i;
  }
  next[keys.length] = keys.length;
});

const consumeLoops = /* @__PURE__ */ copies(
  2,
  (keys: Keys, min: number, table: Int32Array, next: Int32Array, result: Numbers) => {
    for (let i = 0; i < keys.length; i++) {
      const key = (keys[i] - min) | 0;
      table[key] = next[(result[i] = table[key])];
    }
  },
);

/** `w⊒x` */
export function progressiveIndexOf(w: Value, x: Value): Arr {
  const principal = withAxis('⊒: the left argument', w);
  const sought = asArray(x);
  const frame = frameOf('⊒', principal, sought);
  const absent = principal.shape[0];
  const keyed = keysOf(principal, sought, frame, 2);
  if (!keyed) return constant(absent, frame);
  const table = temporaryOf(keyed.span, absent);
  const next = temporary(absent + 1);
  const result = allocateRaw(Kind.Int, keyed.b.length);
  chainLoops[keyLane(keyed.a)](keyed.a, keyed.min, table, next);
  consumeLoops[keyLane(keyed.b)](keyed.b, keyed.min, table, next, result);
  return flat(Kind.Int, frame, result);
}
