// When two values are the same.
import { item, sameShape } from './arrays.ts';
import { copies } from './storage.ts';
import { isArray, Kind, type Numbers, type Value } from './values.ts';

const sameNumbers = /* @__PURE__ */ copies(2, (a: Numbers, b: Numbers): boolean => {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
});

const alikeAtoms = (a: Value, b: Value): boolean => a === b || (a !== a && b !== b);

/** It keeps its own stack, so any depth is safe. */
function equal(w: Value, x: Value, nanIsNaN: boolean): boolean {
  let pending: Value[] | undefined;
  for (;;) {
    if (isArray(w) && isArray(x)) {
      if (!sameShape(w.shape, x.shape)) return false;
      if (w.kind !== Kind.Boxed && x.kind !== Kind.Boxed) {
        if ((w.kind ^ x.kind) & Kind.Text && w.data.length) return false;
        if (nanIsNaN) {
          for (let i = 0; i < w.data.length; i++) if (!alikeAtoms(w.data[i], x.data[i])) return false;
        } else if (!sameNumbers[w.kind & x.kind & Kind.Plain ? 0 : 1](w.data, x.data)) return false;
      } else {
        for (let i = w.data.length; i--;) {
          const a = item(w, i);
          const b = item(x, i);
          if (typeof a === 'object' || typeof a === 'function') (pending ??= []).push(a, b);
          else if (a !== b && !(nanIsNaN && alikeAtoms(a, b))) return false;
        }
      }
    } else if (typeof w !== 'function' || typeof x !== 'function') {
      if (w !== x && !(nanIsNaN && alikeAtoms(w, x))) return false;
    } else if (!nanIsNaN) {
      if (!equal(w, x, true)) return false;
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
 * `w≡x`, which for atoms is `w=x`. NaN matches nothing, except inside a derived function or a train: a function always
 * matches itself, and so must match an equal one, or the result would show whether the two are one object.
 */
export const matches = (w: Value, x: Value): boolean => equal(w, x, false);

/** Whether nothing can tell two values apart but their fills: as `matches`, with NaN equal to NaN at any depth. */
export const alike = (w: Value, x: Value): boolean => equal(w, x, true);
