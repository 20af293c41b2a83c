// Which calls a loop may do better than the code that they have, by enough to pay for warming it up.
import { cellFormsOf, functions } from '../../ir/primitives.ts';
import { glyphOf, hasForm, partsOf, type Known } from '../../lower/known.ts';
import type { Region } from '../../lower/regions.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { SHORT } from '../trace/values.ts';
import type { LikelyTypes } from './likely.ts';
import { has, Trait } from './traits.ts';
import type { Likely } from './types.ts';

/** Whether it is made of arithmetic, and of primitives and modifiers that have forms for many cells. */
function takesAllCells(f: Known): boolean {
  if (f.kind !== 'lazy') return true;
  const { form } = f;
  if (form.kind === 'block' || (form.kind === 'derived' && has(form.glyph, Trait.OneCell))) return false;
  if (form.kind === 'derived' && has(form.glyph, Trait.Carries)) return !!glyphOf(form.f);
  if (form.kind !== 'primitive') return partsOf(form).every(takesAllCells);
  return (
    has(form.glyph, Trait.Passes) || !!cellFormsOf(form.glyph) || isScalarFunction(functions[form.glyph]?.[1] ?? '')
  );
}

/** Whether the runtime takes all the cells of flat arguments at once. */
export const isBatched = ({ glyph, operand }: Region): boolean => has(glyph, Trait.Cells) && takesAllCells(operand);

/** The primitives in it, other than those that only pass an argument on. */
function glyphsIn(f: Known): string[] {
  if (f.kind !== 'lazy') return [];
  const { form } = f;
  const own = 'glyph' in form && !has(form.glyph, Trait.Passes) ? [form.glyph] : [];
  return form.kind === 'derived' && own.length && glyphOf(form.f) ? own : [...own, ...partsOf(form).flatMap(glyphsIn)];
}

/** Whether the runtime would make arrays between its steps, which it does not for arithmetic alone. */
export function isCompound({ operand }: Region): boolean {
  const glyphs = glyphsIn(operand);
  return glyphs.length > 1 && !glyphs.every((glyph) => isScalarFunction(functions[glyph]?.[1] ?? ''));
}

/** Whether it is one step that the runtime takes along an axis, which is as quick as a nest however few the cells. */
const hasOwnForm = (region: Region): boolean =>
  !isCompound(region) && glyphsIn(region.operand).some((glyph) => !!cellFormsOf(glyph) && !'≡≢'.includes(glyph));

/** A block of fewer tokens makes too few arrays. */
const LEAST_BLOCK = 8;

export function mayGain(region: Region, types: LikelyTypes): boolean {
  const { glyph, operand, x, w, repeats } = region;
  const typeOf = (arg: Known): Likely | undefined => (arg.kind === 'lazy' ? undefined : types.of(arg));
  const holdsArrays = (arg: Known): boolean =>
    arg.kind === 'lazy' ? partsOf(arg.form).some(holdsArrays) : typeOf(arg)?.kind === 'array';
  if (hasForm(operand, 'block') && glyph === '𝕊')
    return repeats && operand.form.node.size >= LEAST_BLOCK && [x, w].some(holdsArrays);
  // The runtime's own loop serves a system function, and a primitive that carries a value.
  if (operand.kind === 'link' || (has(glyph, Trait.Carries) && (operand.kind !== 'lazy' || glyphOf(operand))))
    return false;
  if (isBatched(region)) return repeats && !hasOwnForm(region) && !!typeOf(x);
  if (repeats) return true;
  const type = typeOf(x);
  return x.kind !== 'lazy' && !(type?.kind === 'array' && type.shape.every((length) => (length ?? Infinity) <= SHORT));
}
