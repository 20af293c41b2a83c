// Calls of the functions that primitive modifiers derive. Combinators become plain calls.
import { NOTHING } from '../ir/constants.ts';
import { Effect } from '../ir/nodes.ts';
import { functions, modifiers1, modifiers2 } from '../ir/primitives.ts';
import { folds } from '../optimize/formula/definitions.ts';
import { isScalarFunction } from '../optimize/formula/index.ts';
import type { Builder } from './builder.ts';
import { apply, scalar } from './calls.ts';
import { glyphOf, hasForm, isInert, isNothing, type Form, type Known } from './known.ts';
import { inlineChoose, inlineEach, inlineFold, inlineRepeat, inlineWhile } from './loops.ts';
import { inlineUnder } from './under.ts';
import { link, operandValue, plainValue } from './values.ts';

type Derived = Form & { kind: 'derived' };

/** Calls the runtime's modifier. */
function callModifier(b: Builder, { glyph, f, g }: Derived, x: Known, w: Known, at: string): Known {
  const valence = '´˝`'.includes(glyph) || !isNothing(w) ? 'dyadic' : 'monadic';
  const operands = ['¨⌜˘⎉⚇´˝`⌾⎊'.includes(glyph) ? operandValue(b, f, valence) : plainValue(b, f)];
  if (g) operands.push(plainValue(b, g));
  const name = modifiers1[glyph] ?? modifiers2[glyph] ?? 'whileLoop';
  const effect = isInert(f) && (!g || isInert(g)) && name !== 'whileLoop' ? Effect.Fails : Effect.Any;
  return b.runtime(name, isNothing(w) ? [...operands, x] : [...operands, x, w], at, effect);
}

/** Whether the runtime's Each may take this function to many lists at once: a primitive, its fold, or `k⊸` of it. */
function isLifted(f: Known, monadic: boolean): boolean {
  if (!hasForm(f, 'derived'))
    return (monadic ? '+-×÷⋆√⌊⌈|¬≠⊑⌽' : '+-×÷⋆√⌊⌈|¬∧∨<>≠=≤≥⋈≍∾≡⊑↑↓').includes(glyphOf(f) ?? ' ');
  const { glyph, f: left, g } = f.form;
  if (glyph === '´') return '+×⌊⌈∧∨'.includes(glyphOf(left) ?? ' ');
  return (
    glyph === '⊸' && left.kind === 'constant' && typeof left.value === 'number' && '⊑↑↓'.includes(glyphOf(g) ?? ' ')
  );
}

/** The call as a loop or as arithmetic, where its operands allow. */
function inlineModifier(b: Builder, form: Derived, x: Known, w: Known, at: string): Known | undefined {
  const { f, g = NOTHING } = form;
  const glyph = glyphOf(f);
  const dyad = functions[glyph ?? '']?.[1];
  const monadic = isNothing(w);
  switch (form.glyph) {
    case '⁼':
      if (glyph === '/' && monadic) return b.runtime('indicesInverse', [x], at);
      if (glyph !== '⋆') return undefined;
      return monadic ? scalar(b, 'logarithm', [x], at) : scalar(b, 'logarithmBase', [w, x], at);
    case '⌜':
      if (!monadic) return dyad && isScalarFunction(dyad) ? b.runtime('tableOf', [link(dyad), w, x], at) : undefined;
      return glyph ? undefined : inlineEach(b, f, x, w, at);
    case '¨':
      if (monadic && f.kind === 'constant') return b.runtime('eachConstant', [f, x], at);
      return isLifted(f, monadic) ? undefined : inlineEach(b, f, x, w, at);
    case '´':
      if (glyph)
        return monadic && dyad && Object.hasOwn(folds, dyad) ? b.runtime(folds[dyad].name, [x], at) : undefined;
      return monadic && !hasForm(f, 'block') ? undefined : inlineFold(b, f, x, w, at);
    case '⍟':
      return inlineRepeat(b, f, apply(b, g, x, w, at), x, w, at);
    case '•_while_':
      return inlineWhile(b, f, g, x, w, at);
    case '◶':
      return inlineChoose(b, apply(b, f, x, w, at), g, x, w, at);
    case '⌾':
      return inlineUnder(b, f, g, x, w, at);
    default:
      return undefined;
  }
}

export function applyDerived(b: Builder, form: Derived, x: Known, w: Known, at: string): Known {
  const { f, g = NOTHING } = form;
  const monadic = isNothing(w);
  const left = monadic ? x : w;
  switch (form.glyph) {
    case '˙':
      return f;
    case '˜':
      return apply(b, f, left, x, at);
    case '∘':
      return apply(b, f, apply(b, g, x, w, at), NOTHING, at);
    case '○':
      return apply(b, f, apply(b, g, x, NOTHING, at), apply(b, g, w, NOTHING, at), at);
    case '⊸':
      return apply(b, g, x, apply(b, f, left, NOTHING, at), at);
    case '⟜':
      return apply(b, f, apply(b, g, x, NOTHING, at), left, at);
    case '⊘':
      return apply(b, monadic ? f : g, x, w, at);
    default:
      return (b.options.optimize && inlineModifier(b, form, x, w, at)) || callModifier(b, form, x, w, at);
  }
}
