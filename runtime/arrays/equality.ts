// When two values are the same.
// Fast paths: flat arrays by a kernel; shallow nesting by recursion, below which a walk that is safe at any depth takes over.
import { sameBits, sameElements } from '../kernels/index.generated.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { Tuning } from '../values/tuning.ts';
import {
  isArray,
  isFlat,
  isPlain,
  Kind,
  storageOf,
  type Flat,
  type Lists,
  type Typed,
  type Value,
} from '../values/types.ts';
import { item } from './elements.ts';
import { numberAt, numberIn } from './numbers.ts';
import { sameShape } from './shapes.ts';
import { widened } from './storage.ts';

/** For arrays of one size. */
function sameFlat(w: Flat, x: Flat): boolean {
  const { size } = w;
  if ((w.kind ^ x.kind) & Kind.Text) return !size;
  if (isPlain(w) && isPlain(x)) {
    for (let i = 0; i < size; i++) if (w.data[i] !== x.data[i]) return false;
    return true;
  }
  if (isPlain(w) || isPlain(x)) {
    for (let i = 0; i < size; i++) if (numberIn(w, i) !== numberIn(x, i)) return false;
    return true;
  }
  if (w.kind === x.kind && w.data === x.data && w.born === x.born && w.kind !== Kind.F64) return true;
  if (w.kind === x.kind) return (w.kind === Kind.Bit ? sameBits : sameElements)(w, x, size) === 1;
  if (size && numberAt(w, 0) !== numberAt(x, 0)) return false;
  const since = mark();
  return only(since, sameElements(widened(w, storageOf(x)), widened(x, storageOf(w)), size)) === 1;
}

function sameLists({ data: w }: Lists, { data: x }: Lists): boolean | undefined {
  if (!w.starts !== !x.starts) return undefined;
  return w.width === x.width && (!w.starts || sameFlat(w.starts, x.starts as Typed)) && sameFlat(w.ravel, x.ravel);
}

const alikeAtoms = (a: Value, b: Value): boolean => a === b || (a !== a && b !== b);

/** It keeps its own stack, so any depth is safe. It reads flat arrays one element at a time, unless `quickly` finds them equal. */
function equal(w: Value, x: Value, nanIsNaN: boolean, quickly?: typeof sameFlat): boolean {
  let pending: Value[] | undefined;
  for (;;) {
    if (isArray(w) && isArray(x)) {
      if (!sameShape(w.shape, x.shape)) return false;
      const flat = quickly && isFlat(w) && isFlat(x);
      for (let i = flat && quickly(w as Flat, x as Flat) ? 0 : w.size; i--;) {
        if (flat && !nanIsNaN) return false;
        const a = item(w, i);
        const b = item(x, i);
        if (typeof a === 'object' || typeof a === 'function') (pending ??= []).push(a, b);
        else if (a !== b && !(nanIsNaN && alikeAtoms(a, b))) return false;
      }
    } else if (typeof w !== 'function' || typeof x !== 'function') {
      if (w !== x && !(nanIsNaN && alikeAtoms(w, x))) return false;
    } else if (!nanIsNaN) {
      if (!equal(w, x, true, quickly)) return false;
    } else if (w !== x) {
      const a = w.parts ?? w.train;
      const b = w.parts ? x.parts : x.train;
      if (a && a.length === b?.length) for (let i = 0; i < a.length; i++) (pending ??= []).push(a[i], b[i]);
      else if (!w.glyph || w.glyph !== x.glyph) return false;
    }
    if (!pending?.length) return true;
    x = pending.pop() as Value;
    w = pending.pop() as Value;
  }
}

/**
 * `w≡x` where either is an atom. NaN matches nothing, except inside a derived function or a train: a function always
 * matches itself, and so must match an equal one, or the result would show whether the two are one object.
 */
export const matchesAtom = (w: Value, x: Value): boolean => (typeof w === 'function' ? equal(w, x, false) : w === x);

/** `w≡x` */
export function matches(w: Value, x: Value, depth = 0): boolean {
  if (!isArray(w) || !isArray(x)) return matchesAtom(w, x);
  if (w.size !== x.size || !sameShape(w.shape, x.shape)) return false;
  if (isFlat(w) && isFlat(x)) return sameFlat(w, x);
  if (depth === Tuning.MatchDepth) return equal(w, x, false, sameFlat);
  const whole = w.kind === Kind.Lists && x.kind === Kind.Lists ? sameLists(w, x) : undefined;
  if (whole !== undefined) return whole;
  for (let i = 0; i < w.size; i++) if (!matches(item(w, i), item(x, i), depth + 1)) return false;
  return true;
}

/** Whether nothing can tell two values apart but their fills: as `matches`, with NaN equal to NaN at any depth. */
export const alike = (w: Value, x: Value): boolean => w === x || equal(w, x, true, sameFlat);
