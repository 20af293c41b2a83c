// The modifiers that only arrange calls. The right argument's function always runs before the left's.
import { call } from '../values/functions.ts';
import type { Value } from '../values/types.ts';

/** `f˙` */
export const constant = (f: Value): Value => f;

/** `F˜` */
export const swap = (f: Value, x: Value, w?: Value): Value => call(f, w ?? x, x);

/** `F∘G` */
export const atop = (f: Value, g: Value, x: Value, w?: Value): Value => call(f, call(g, x, w));

/** `F○G` */
export const over = (f: Value, g: Value, x: Value, w?: Value): Value =>
  call(f, call(g, x), w === undefined ? w : call(g, w));

/** `F⊸G` */
export const before = (f: Value, g: Value, x: Value, w?: Value): Value => call(g, x, call(f, w ?? x));

/** `F⟜G` */
export const after = (f: Value, g: Value, x: Value, w?: Value): Value => call(f, call(g, x), w ?? x);

/** `F⊘G` */
export const valences = (f: Value, g: Value, x: Value, w?: Value): Value => call(w === undefined ? f : g, x, w);
