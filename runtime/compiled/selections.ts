// The parts of an Under that was resolved when compiling which emitted code does not do itself.
import { item } from '../arrays/elements.ts';
import { putAt } from '../modifiers/under/amend.ts';
import { pickUnder, putPick, putRavel, putSelect } from '../modifiers/under/puts.ts';
import { chooseByShape } from '../modifiers/under/under.ts';
import { positionOf } from '../primitives/arguments.ts';
import { deshape } from '../primitives/reshape.ts';
import { select } from '../primitives/select.ts';
import { isArray, type Arr, type Value } from '../values/types.ts';

/** The left argument that `k⊸G` gives `G` under `⌾`, where `G` has this glyph. */
export const selection = (k: Value, glyph: string, x: Value): Value =>
  typeof k === 'function' ? chooseByShape(k, glyph, x) : k;

/** The same for `k⊸G⥊`. */
export const ravelSelection = (k: Value, glyph: string, x: Value): Value =>
  typeof k === 'function' ? chooseByShape(k, glyph, deshape(x)) : k;

/** What `F⌾(w⊑⥊)x` and `F⌾(w⊏⥊)x` give to `F`. */
export function ravelPick(w: Value, x: Value): Value {
  const offset = typeof w === 'number' && isArray(x) ? positionOf(w, x.size) : -1;
  return offset < 0 ? pickUnder(w, deshape(x)) : item(x as Arr, offset);
}
export const ravelSelect = (w: Value, x: Value): Value => select(w, deshape(x));

/** `value˙⌾(w⊑⥊)x` */
export const putRavelPick = (w: Value, value: Value, x: Value): Value =>
  typeof w === 'number' && isArray(x)
    ? putAt(positionOf(w, x.size), value, x)
    : putRavel(putPick(w, value, deshape(x)), x);

/** `value˙⌾(w⊏⥊)x` */
export const putRavelSelect = (w: Value, value: Value, x: Value): Value => putRavel(putSelect(w, value, deshape(x)), x);
