// The values that Fold and Insert give for an empty argument.
import { enclose } from '../primitives/merge.ts';
import { fail } from '../values/errors.ts';
import { noIdentity } from '../values/messages.ts';
import type { Value } from '../values/types.ts';
import { glyphOf, operandOf } from './operands.ts';

/** The right identity of the primitive with this glyph, if it has one. */
export function identityOf(glyph = ' '): number | undefined {
  if ('+-∨≠>'.includes(glyph)) return 0;
  if ('×÷⋆¬∧=≥'.includes(glyph)) return 1;
  return glyph === '⌊' ? Infinity : glyph === '⌈' ? -Infinity : undefined;
}

/** The right identity of `f`. `modifier` names the caller in the message if it has none. */
export function foldIdentity(f: Value, modifier = '´'): Value {
  const tabled = operandOf(f, '⌜');
  if (tabled !== undefined) return enclose(foldIdentity(tabled, modifier));
  return identityOf(glyphOf(f)) ?? fail(noIdentity(modifier, glyphOf(f) ?? 'the operand'));
}
