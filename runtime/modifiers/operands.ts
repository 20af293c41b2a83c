// Looking inside an operand, to recognise idioms and to invert it.
import { items } from '../arrays/elements.ts';
import { isArray, type Value } from '../values/types.ts';

const NONE: readonly Value[] = [];

/** The glyph of a primitive. */
export const glyphOf = (f: Value | undefined): string | undefined => (typeof f === 'function' ? f.glyph : undefined);

/** A glyph is one code unit. The engine's own search is a call, which takes several times as long. */
function isAmong(glyph: string, glyphs: string): boolean {
  const code = glyph.charCodeAt(0);
  for (let i = 0; i < glyphs.length; i++) if (glyphs.charCodeAt(i) === code) return true;
  return false;
}

/** Whether `f` is a primitive whose glyph is among `glyphs`. */
export const isOneOf = (f: Value | undefined, glyphs: string): boolean =>
  typeof f === 'function' && f.glyph !== undefined && isAmong(f.glyph, glyphs);

/** `[F, modifier, G?]` of a derived function; otherwise nothing. */
export const partsOf = (f: Value | undefined): readonly Value[] => (typeof f === 'function' && f.parts) || NONE;

/** The glyph of the primitive modifier that made `f`. */
export const modifierOf = (f: Value | undefined): string | undefined => glyphOf(partsOf(f)[1]);

/** `F`, if `f` was made by applying this primitive modifier to it. */
export const operandOf = (f: Value | undefined, modifier: string): Value | undefined =>
  modifierOf(f) === modifier ? partsOf(f)[0] : undefined;

/** What `f` returns whatever its arguments, if it is data or `k˙`. */
export const constantOf = (f: Value): Value | undefined => (typeof f === 'function' ? operandOf(f, '˙') : f);

/** `[F, G]` of `F∘G` or the train `(F G)`. */
export function atopOf(f: Value | undefined): readonly Value[] | undefined {
  if (typeof f !== 'function') return undefined;
  if (f.train) return f.train.length === 2 ? f.train : undefined;
  return modifierOf(f) === '∘' ? [partsOf(f)[0], partsOf(f)[2]] : undefined;
}

/** `[F, G, H]` of a train of three. */
export const forkOf = (f: Value | undefined): readonly Value[] | undefined =>
  typeof f === 'function' && f.train?.length === 3 ? f.train : undefined;

/** `[k, G]`, if calling `f` on one argument is `k G 𝕩` for a constant `k`: `k⊸G` or `(k G ⊢)`. */
export function boundOf(f: Value): readonly Value[] | undefined {
  const fork = forkOf(f);
  if (fork ? !isOneOf(fork[2], '⊢⊣') : modifierOf(f) !== '⊸') return undefined;
  const left = constantOf((fork ?? partsOf(f))[0]);
  return left === undefined ? undefined : [left, fork ? fork[1] : partsOf(f)[2]];
}

/** Whether `f` is built from primitives and data alone, so that an extra call of it cannot be observed. */
export function isPure(f: Value): boolean {
  if (typeof f !== 'function' || f.glyph) return true;
  const pieces = f.parts ?? f.train;
  if (!pieces?.every(isPure)) return false;
  if (modifierOf(f) !== '◶') return true;
  return !isArray(pieces[2]) || items(pieces[2]).every(isPure);
}
