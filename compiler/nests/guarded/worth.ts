// Which mappings a loop may do better than the code that they have, by enough to pay for warming it up.
import type { Instruction } from '../../ir/nodes.ts';
import { cellFormsOf, functions } from '../../ir/primitives.ts';
import { glyphOf, partsOf, type Known, type Mapping } from '../../lower/known.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { isWidened } from '../../optimize/widening/each.ts';
import { SHORT } from '../trace/values.ts';
import type { Likely } from './types.ts';

/** Whether it is made of arithmetic, and of primitives and modifiers that have forms for many cells. */
function takesAllCells(f: Known): boolean {
  if (f.kind !== 'lazy') return true;
  const { form } = f;
  if (form.kind === 'block' || (form.kind === 'derived' && '¨⌜⌾⍟◶⁼'.includes(form.glyph))) return false;
  if (form.kind === 'derived' && '´˝`'.includes(form.glyph)) return !!glyphOf(form.f);
  if (form.kind !== 'primitive') return partsOf(form).every(takesAllCells);
  return '⊢⊣'.includes(form.glyph) || !!cellFormsOf(form.glyph) || isScalarFunction(functions[form.glyph]?.[1] ?? '');
}

/** Whether the runtime takes all the cells of flat arguments at once. */
export const isBatched = ({ form: { form }, train = form.f }: Mapping): boolean =>
  '˘⎉'.includes(form.glyph) && takesAllCells(train);

/** The functions in it, other than those that only pass an argument on. */
const stepsIn = (f: Known): number =>
  f.kind !== 'lazy'
    ? 0
    : f.form.kind === 'primitive'
      ? +!'⊢⊣'.includes(f.form.glyph)
      : partsOf(f.form).reduce((sum, part) => sum + stepsIn(part), 0);

/** Whether the runtime would make arrays between its steps. */
export const isCompound = ({ form: { form }, train = form.f }: Mapping): boolean => stepsIn(train) > 1;

/** `type` is that of its right argument, and `general` its code. */
export function mayGain(mapping: Mapping, type: Likely | undefined, general: readonly Instruction[]): boolean {
  const { x, repeats } = mapping;
  const { glyph, f } = mapping.form.form;
  const isFew = type?.kind === 'array' && type.shape.every((length) => (length ?? Infinity) <= SHORT);
  if (!repeats && (isFew || x.kind === 'lazy')) return false;
  if ('¨⌜'.includes(glyph)) return !isWidened(general);
  if ('˘⎉'.includes(glyph)) return !isBatched(mapping) || (repeats && !!type);
  return f.kind === 'lazy' && f.form.kind !== 'primitive';
}
