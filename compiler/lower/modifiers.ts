// Calls of the functions that primitive modifiers derive. Combinators become plain calls.
import { constant, foldLink, link, NOTHING } from '../ir/constants.ts';
import { Effect } from '../ir/nodes.ts';
import { functions, modifiers1, modifiers2 } from '../ir/primitives.ts';
import { MAYBE_ARRAY } from '../ir/rules.ts';
import { isScalarFunction } from '../optimize/formula/index.ts';
import type { Builder } from './builder.ts';
import { apply } from './calls.ts';
import { glyphOf, hasForm, isData, isInert, isNothing, type Form, type Known } from './known.ts';
import { unrollEach, unrollFold } from './lists.ts';
import { inlineChoose, inlineEach, inlineFold, inlineRepeat, inlineWhile } from './loops.ts';
import { marked } from './regions.ts';
import { asTrain } from './tacit.ts';
import { inlineUnder } from './under.ts';
import { inlineUndo } from './undo.ts';
import { compiledValue, operandValue, plainValue, reductionOf } from './values.ts';

type Derived = Form & { kind: 'derived' };

/** Whether Fold has no shortcut for this operand. */
const foldsStepwise = (f: Known): boolean =>
  f.kind === 'lazy' && !reductionOf(f) && !'≠⊣⊢∾'.includes(glyphOf(f) ?? ' ');

/** Calls the runtime's modifier. */
function callModifier(b: Builder, { glyph, f, g }: Derived, x: Known, w: Known, at: string): Known {
  const valence = '´˝`'.includes(glyph) || !isNothing(w) ? 'dyadic' : 'monadic';
  const operands = ['¨⌜˘⎉⚇´˝`⌾⎊'.includes(glyph) ? operandValue(b, f, valence) : plainValue(b, f)];
  if (g) operands.push(plainValue(b, g));
  const name =
    glyph === '´' && foldsStepwise(f) ? 'foldStepwise' : (modifiers1[glyph] ?? modifiers2[glyph] ?? 'whileLoop');
  const effect = isInert(f) && (!g || isInert(g)) && name !== 'whileLoop' ? Effect.Fails : Effect.Any;
  return b.runtime(name, isNothing(w) ? [...operands, x] : [...operands, x, w], at, effect);
}

/** The result of a runtime function that gives an array or Nothing, and for Nothing that of `otherwise`. */
function tryFirst(b: Builder, name: string, args: readonly Known[], at: string, otherwise: () => Known): Known {
  const whole = b.runtime(name, args, at);
  whole.facts = MAYBE_ARRAY;
  return b.either(b.native('isNothing', [whole]), otherwise, () => b.native('copy', [whole]));
}

const mapping = (b: Builder, form: Derived, x: Known, w: Known, at: string, write: () => Known, train?: Known): Known =>
  marked(b, { f: b.lazy(form, at), glyph: form.glyph, operand: train ?? form.f, x, w }, write);

/** Cells of a block that equals a train, or Rank with a constant. */
function applyCells(b: Builder, form: Derived, x: Known, w: Known, at: string): Known {
  const { f, g = constant(-1) } = form;
  const general = (): Known => callModifier(b, form, x, w, at);
  const train =
    hasForm(f, 'block') && g.kind === 'constant' && isData(g) ? asTrain(b, f.form, !isNothing(w)) : undefined;
  if (!train) return mapping(b, form, x, w, at, general);
  const args = [constant(form.glyph), plainValue(b, train), g, x, w];
  return mapping(b, form, x, w, at, () => tryFirst(b, 'batchCells', args, at, general), train);
}

function applyFold(b: Builder, form: Derived, x: Known, w: Known, at: string): Known | undefined {
  const { f } = form;
  if (!glyphOf(f)) {
    const inlines = !isNothing(w) || hasForm(f, 'block');
    return mapping(b, form, x, w, at, () => (inlines ? inlineFold(b, f, x, w, at) : callModifier(b, form, x, w, at)));
  }
  const name = reductionOf(f);
  if (!name) return undefined;
  const fold = (): Known =>
    isNothing(w) ? b.runtime(name, [x], at) : b.runtime('foldFrom', [foldLink(name), x, w], at);
  // Alone it needs no nest, but it may end that of an Each.
  return b.regions.at(-1)?.end.target === x ? mapping(b, form, x, w, at, fold) : fold();
}

/** The call as a loop or as arithmetic, where its operands allow. */
function inlineModifier(b: Builder, form: Derived, x: Known, w: Known, at: string): Known | undefined {
  const { f, g = NOTHING } = form;
  const glyph = glyphOf(f);
  const dyad = functions[glyph ?? '']?.[1];
  const monadic = isNothing(w);
  const each = (): Known => mapping(b, form, x, w, at, () => inlineEach(b, f, x, w, at));
  const called = (): Known => mapping(b, form, x, w, at, () => callModifier(b, form, x, w, at));
  switch (form.glyph) {
    case '⁼':
      return inlineUndo(b, f, x, w, at);
    case '⌜':
      if (monadic) return glyph ? undefined : each();
      if (!hasForm(f, 'primitive') || !dyad) return called();
      if (isScalarFunction(dyad)) return b.runtime('tableOf', [link(dyad), w, x], at);
      // As code, it may be widened.
      return mapping(b, form, x, w, at, () => b.runtime('table', [compiledValue(b, f, 'dyadic'), x, w], at));
    case '¨':
      if (monadic && f.kind === 'constant') return b.runtime('eachConstant', [f, x], at);
      return unrollEach(b, f, x, w, at) ?? each();
    case '´':
      return unrollFold(b, f, x, w, at) ?? applyFold(b, form, x, w, at);
    case '˝':
    case '`':
      return called();
    case '˘':
    case '⎉':
      return applyCells(b, form, x, w, at);
    case '⍟':
      return inlineRepeat(b, f, apply(b, g, x, w, at), x, w, at);
    case '•_while_':
      return inlineWhile(b, f, g, x, w, at);
    case '◶':
      return inlineChoose(b, apply(b, f, x, w, at), g, x, w, at);
    case '⌾':
      return inlineUnder(b, f, g, x, w, at, () => callModifier(b, form, x, w, at));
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
