// Under. The right operand is taken apart into steps, and each step puts back what it took:
// - directly (puts.ts), for `⊑ ⊏ ⥊` and `k⊸⊑ k⊸⊏ k⊸/ k⊸↑ k⊸↓`, keeping typed storage;
// - element by element, for a pure `F¨`;
// - by tracing (trace.ts), for any other structural function;
// - and otherwise by Undo.
import { isArithmetic } from '../../arithmetic/recognize.ts';
import { sameShape, shapeOf } from '../../arrays/shapes.ts';
import { fail, unlessFails } from '../../values/errors.ts';
import { call } from '../../values/functions.ts';
import { isArray, isFlat, type Arr, type Fn, type Monad, type Value } from '../../values/types.ts';
import { mapElements } from '../each.ts';
import { atopOf, boundOf, constantOf, forkOf, glyphOf, isPure, modifierOf, operandOf, partsOf } from '../operands.ts';
import { undo } from '../undo/undo.ts';
import { failShape } from './amend.ts';
import { Places, WHOLE } from './places.ts';
import * as puts from './puts.ts';
import { selectionFor } from './selections.ts';
import { traceCall } from './trace.ts';
import { putBack } from './writing.ts';

/** Under `k G ⊢` (or `G`) by tracing; undefined, with `edit` not called, if that is not structural. */
function underTraced(edit: Monad, g: Value, k: Value | undefined, x: Value): Value | undefined {
  const places = new Places(x);
  const tree = traceCall(places, g, WHOLE, k);
  if (!tree?.traced) return undefined;
  const forward: Monad = (whole) => call(g, whole, k);
  const taken = forward(x);
  return putBack({ forward, inverse: (v) => undo(g, v, k), x, places, tree: tree.value, taken }, edit(taken));
}

const underComputed = (edit: Monad, g: Value, k: Value | undefined, x: Value): Value => undo(g, edit(call(g, x, k)), k);

type Put = (...args: Value[]) => Value;

/** Under `k G ⊢`. */
function underBound(edit: Monad, g: Value, k: Value, x: Value): Value {
  const put = selectionFor(glyphOf(g), true)?.put;
  if (put) return (puts[put] as Put)(k, edit(put === 'putPick' ? puts.pickUnder(k, x) : call(g, x, k)), x);
  const computed = (typeof g === 'function' && isArithmetic(g, true)) || (glyphOf(g) === '⌽' && shapeOf(x).length > 0);
  return (computed ? undefined : underTraced(edit, g, k, x)) ?? underComputed(edit, g, k, x);
}

function underPrimitive(edit: Monad, g: Fn, x: Value): Value | undefined {
  const selection = selectionFor(g.glyph, false);
  if (!selection || selection.undone) return underComputed(edit, g, undefined, x);
  return selection.put && (puts[selection.put] as Put)(edit(g(x)), x);
}

function underEach(edit: Monad, g: Fn, f: Value, x: Arr): Value {
  const taken = g(x);
  const v = edit(taken);
  if (!isArray(v) || !sameShape(v.shape, x.shape)) return unlessFails(() => undo(g, v)) ?? failShape(shapeOf(taken), v);
  return mapElements('⌾', (element, part) => through(() => part as Value, f, element), x, v);
}

/** `[F, G]`, if `g` on one argument is `F G 𝕩`. */
const composedOf = (g: Value): readonly Value[] | undefined =>
  modifierOf(g) === '○' ? [partsOf(g)[0], partsOf(g)[2]] : atopOf(g);

/**
 * Whether `g` is sure to take no element twice, to add no fill and to get back unchanged what a later step leaves alone,
 * so that such a step can be undone on its own. Merge and Join put an atom back enclosed.
 */
function isOneToOne(g: Value): boolean {
  const pair = composedOf(g);
  if (pair) return pair.every(isOneToOne);
  const fork = forkOf(g);
  const [k, step] = boundOf(g) ?? fork ?? [];
  const selection = selectionFor(glyphOf(step ?? g), step !== undefined);
  if (step === undefined) return selection ? !!selection.oneToOne : glyphOf(g) !== undefined;
  const single = typeof k === 'number' || (isArray(k) && k.size > 0 && isFlat(k) && glyphOf(step) === '⊑');
  return single && !!selection?.oneToOne && (!fork || isOneToOne(fork[2]));
}

/** If `g` on one argument is `F G 𝕩` or `k F G 𝕩`: Under for the outer step, and `G`. */
function stepsOf(g: Fn): readonly [(edit: Monad, x: Value) => Value, Value] | undefined {
  const pair = composedOf(g);
  if (pair) return [(edit, x) => through(edit, pair[0], x), pair[1]];
  const fork = forkOf(g);
  const k = fork && constantOf(fork[0]);
  return fork && k !== undefined ? [(edit, x) => underBound(edit, fork[1], k, x), fork[2]] : undefined;
}

/** `x`, changed so that `g` gives `edit` of what it gave before. */
function through(edit: Monad, g: Value, x: Value): Value {
  if (typeof g !== 'function') return underComputed(edit, g, undefined, x);
  const bound = boundOf(g);
  if (bound) return underBound(edit, bound[1], bound[0], x);
  const direct = g.glyph ? underPrimitive(edit, g, x) : undefined;
  if (direct !== undefined) return direct;
  const steps = stepsOf(g);
  if (steps) {
    const [outer, inner] = steps;
    const whole = isOneToOne(inner) ? undefined : underTraced(edit, g, undefined, x);
    return whole ?? through((part) => outer(edit, part), inner, x);
  }
  const mapped = operandOf(g, '¨');
  if (mapped && isArray(x) && !isFlat(x) && isPure(mapped)) return underEach(edit, g, mapped, x);
  return underTraced(edit, g, undefined, x) ?? underUnknown(edit, g, x);
}

const failByValues = (glyph: string): never =>
  fail(
    `⌾: the left argument of ${glyph} in the right operand may depend on the argument's shape, but not on its ` +
      `values; compute it first, as in {F⌾((G𝕩)⊸${glyph})𝕩}`,
  );

/** `k x`, as the left argument of a selection with this glyph. */
export function chooseByShape(k: Fn, glyph: string, x: Value): Value {
  const term = traceCall(new Places(x), k, WHOLE);
  return term && (!term.traced || (isArray(term.value) && !term.value.size)) ? term.value : failByValues(glyph);
}

/** Computational Under, with a word of advice where a selection depends on the argument's values. */
function underUnknown(edit: Monad, g: Fn, x: Value): Value {
  const glyph = glyphOf(modifierOf(g) === '⊸' ? partsOf(g)[2] : forkOf(g)?.[1]);
  if (glyph && selectionFor(glyph, true)) failByValues(glyph);
  return underComputed(edit, g, undefined, x);
}

/** `F⌾G` */
export function under(f: Value, g: Value, x: Value, w?: Value): Value {
  const left = w === undefined ? w : call(g, w);
  return through((taken) => call(f, taken, left), g, x);
}
