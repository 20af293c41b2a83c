// The parts of `F⌾(k⊸⊑)` and `F⌾(k⊸⊏)` that emitted code does not do itself.
import { reshaped } from '../arrays/make.ts';
import { shapeOf } from '../arrays/shapes.ts';
import { before } from '../modifiers/combinators.ts';
import { pickUnder, putPick, under } from '../modifiers/under/under.ts';
import { deshape } from '../primitives/reshape.ts';
import { select } from '../primitives/select.ts';
import { modifier2, primitive } from '../values/functions.ts';
import type { Arr, Fn, Value } from '../values/types.ts';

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

/** The same for `k⊸G⥊`. */
export const ravelSelection = (k: Value, g: Value, x: Value): Value =>
  typeof k === 'function' ? callSelection(k, g, deshape(x)) : k;

/** `value˙⌾(w⊸⊏)x` */
export const putSelect = (w: Value, value: Value, x: Value): Value => underBound(() => value, w, selectFunction, x);

/** What `F⌾(w⊑⥊)x` and `F⌾(w⊏⥊)x` give to `F`. */
export const ravelPick = (w: Value, x: Value): Value => pickUnder(w, deshape(x));
export const ravelSelect = (w: Value, x: Value): Value => select(w, deshape(x));

/** `value˙⌾(w⊑⥊)x` */
export const putRavelPick = (w: Value, value: Value, x: Value): Value =>
  reshaped(putPick(w, value, deshape(x)) as Arr, shapeOf(x));

/** `value˙⌾(w⊏⥊)x` */
export const putRavelSelect = (w: Value, value: Value, x: Value): Value =>
  reshaped(putSelect(w, value, deshape(x)) as Arr, shapeOf(x));
