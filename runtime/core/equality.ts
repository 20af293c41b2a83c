// When two values are the same.
import { item, sameShape } from './arrays.ts';
import { copies } from './storage.ts';
import { isArray, Kind, type Numbers, type Value } from './values.ts';

const sameNumbers = /* @__PURE__ */ copies(2, (a: Numbers, b: Numbers): boolean => {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
});

/** `w≡x`, which for atoms is `w=x`. NaN matches nothing. It keeps its own stack, so any depth is safe. */
export function matches(w: Value, x: Value): boolean {
  let pending: Value[] | undefined;
  for (;;) {
    if (isArray(w) && isArray(x)) {
      if (!sameShape(w.shape, x.shape)) return false;
      if (w.kind !== Kind.Boxed && x.kind !== Kind.Boxed) {
        if ((w.kind ^ x.kind) & Kind.Text && w.data.length) return false;
        if (!sameNumbers[w.kind & x.kind & Kind.Plain ? 0 : 1](w.data, x.data)) return false;
      } else {
        for (let i = w.data.length; i--;) {
          const a = item(w, i);
          const b = item(x, i);
          if (typeof a === 'object' || typeof a === 'function') (pending ??= []).push(a, b);
          else if (a !== b) return false;
        }
      }
    } else if (w !== x) {
      if (typeof w !== 'function' || typeof x !== 'function') return false;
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
