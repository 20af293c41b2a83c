// Fill elements: what they are, when arrays have one in common, and what pads a result.
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, isPlain, isTyped, Kind, textIn, type Arr, type Flat, type Value } from '../values/types.ts';
import { viewOf } from '../wasm/loader.ts';
import { item, prototypeOf } from './elements.ts';
import { boxed, newFlat, relisted } from './make.ts';
import { sameShape } from './shapes.ts';
import { asTyped } from './storage.ts';

/** It is seldom needed for a long array, and nearly every module has it, so it does without kernels. */
function blankFlat(x: Flat): Flat {
  const text = textIn(x);
  const result = newFlat(text ? Kind.I8Text : Kind.Bit, x.size, x.shape);
  (isPlain(result) ? result.data : viewOf(result)).fill(text && 32);
  return result;
}

/** `x` with 0 for each number and a space for each character; undefined if it holds anything else. */
export function blank(x: Value | undefined): Value | undefined {
  if (!isArray(x)) return typeof x === 'number' ? 0 : typeof x === 'string' ? ' ' : undefined;
  if (isFlat(x)) return blankFlat(x);
  if (x.kind === Kind.Lists) return relisted(x, asTyped(blankFlat(x.data.ravel)), x.fill);
  const data = x.data.map(blank);
  return data.includes(undefined) ? undefined : boxed(x.shape, data as Value[], x.fill);
}

/** The fill element of `x`, if it has one. */
export const fillOf = (x: Value): Value | undefined => blank(prototypeOf(x));

/** A fill for an array that has lost the element which gave it. It does not keep long typed storage alive. */
export function lightFill(fill: Value | undefined, depth = 0): Value | undefined {
  if (!isArray(fill) || isPlain(fill) || fill.kind === Kind.Bit || depth > 4) return fill;
  if (isTyped(fill)) return fill.data.bytes > Tuning.Small ? blankFlat(fill) : fill;
  if (fill.kind === Kind.Lists || fill.size > Tuning.Short) return fill;
  const data = fill.data.map((element) => lightFill(element, depth + 1) as Value);
  return data.every((element, i) => element === fill.data[i])
    ? fill
    : boxed(fill.shape, data, lightFill(fill.fill, depth + 1));
}

/** Whether two values become the same fill when blanked. It keeps its own stack, so any depth is safe. */
export function sameFill(a: Value | undefined, b: Value | undefined): boolean {
  let pending: Value[] | undefined;
  for (;;) {
    if (a !== b) {
      if (!isArray(a) || !isArray(b)) {
        if (typeof a !== typeof b || typeof a === 'object') return false;
      } else if (!sameShape(a.shape, b.shape)) {
        return false;
      } else if (isFlat(a) && isFlat(b)) {
        if ((a.kind ^ b.kind) & Kind.Text && a.size) return false;
      } else {
        for (let i = 0; i < a.size; i++) {
          const p = item(a, i);
          const q = item(b, i);
          if (typeof p !== typeof q) return false;
          if (typeof p === 'object' && p !== q) (pending ??= []).push(p, q);
        }
      }
    }
    if (!pending?.length) return true;
    b = pending.pop();
    a = pending.pop();
  }
}

export const commonFill = (a: Value | undefined, b: Value | undefined): Value | undefined =>
  a === undefined || b === undefined || !sameFill(a, b) ? undefined : a;

/** What to store in an array like `x` where it is padded. An array with no fill is padded with 0. */
export const paddingOf = (x: Arr): Value => (!isFlat(x) ? (fillOf(x) ?? 0) : x.kind & Kind.Text ? 32 : 0);
