// The parts of `F⌾(k⊸⊑)` and `F⌾(k⊸⊏)` that emitted code does not do itself.
import { before } from '../modifiers/combinators.ts';
import { under } from '../modifiers/under/under.ts';
import { select } from '../primitives/select.ts';
import { modifier2, primitive } from '../values/functions.ts';
import type { Fn, Value } from '../values/types.ts';

const bind = /* @__PURE__ */ modifier2(before, '⊸');
const selectFunction = /* @__PURE__ */ primitive('⊏', undefined, select);

const underBound = (f: Fn, k: Value, g: Value, x: Value): Value => under(f, bind.modify?.(k, g) as Value, x);

function callSelection(k: Fn, g: Value, x: Value): Value {
  // Under allows only some functions here, and says so.
  underBound((taken) => taken, k, g, x);
  return k(x);
}

/** The left argument that `k⊸G` gives `G` under `⌾`. */
export const selection = (k: Value, g: Value, x: Value): Value =>
  typeof k === 'function' ? callSelection(k, g, x) : k;

/** `value˙⌾(w⊸⊏)x` */
export const putSelect = (w: Value, value: Value, x: Value): Value => underBound(() => value, w, selectFunction, x);
