// The values that Fold and Insert give for an empty argument.
import { enclose } from '../primitives/merge.ts';
import { fail } from '../values/errors.ts';
import type { Value } from '../values/types.ts';
import { glyphOf, operandOf } from './operands.ts';

/** The right identity of `f`. `modifier` names the caller in the message if it has none. */
export function foldIdentity(f: Value, modifier = '´'): Value {
  const tabled = operandOf(f, '⌜');
  if (tabled !== undefined) return enclose(foldIdentity(tabled, modifier));
  const glyph = glyphOf(f) ?? ' ';
  if ('+-∨≠>'.includes(glyph)) return 0;
  if ('×÷⋆¬∧=≥'.includes(glyph)) return 1;
  if (glyph === '⌊') return Infinity;
  if (glyph === '⌈') return -Infinity;
  const operand = glyphOf(f) ?? 'the operand';
  return fail(
    `${modifier}: the argument is empty and ${operand} has no identity value; give an initial value on the left`,
  );
}
