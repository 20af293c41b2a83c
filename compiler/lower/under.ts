// Under of a function that can be seen, as reads, a call and writes.
import { selectionFor, type Selection } from '../../runtime/modifiers/under/selections.ts';
import { constant, NOTHING } from '../ir/constants.ts';
import { Type } from '../ir/facts.ts';
import { functions } from '../ir/primitives.ts';
import { isScalarFunction } from '../optimize/formula/index.ts';
import type { Builder } from './builder.ts';
import { apply } from './calls.ts';
import { atopOf, glyphOf, hasForm, isData, isNothing, type Known, type Lazy } from './known.ts';
import { undo } from './undo.ts';

/** A function that the right operand applies: a selection, or one that is undone. */
interface Step {
  /** The whole step if it is undone, and otherwise a primitive. */
  readonly f: Lazy;
  readonly undone?: boolean;
  /** What gives a selection its left argument, and the index of the step whose argument that is called on. */
  readonly chooser?: Known;
  readonly sees?: number;
  /** The left argument is deshaped, as by `○⥊`. */
  readonly flat?: boolean;
}

const rowOf = ({ f, chooser }: Step): Selection | undefined => selectionFor(glyphOf(f), !!chooser);

const isArithmetic = (f: Known | undefined): boolean => isScalarFunction(functions[glyphOf(f) ?? '']?.[1] ?? '');
const isOneOf = (f: Known | undefined, glyphs: string): boolean => glyphs.includes(glyphOf(f) ?? ' ');

/** Whether it may be data. A function that is seen to be one is left to the runtime. */
const mayBeData = (k: Known): boolean => k.kind !== 'lazy' || hasForm(k, 'list');

/** Whether a function of one argument is surely undone by Undo: it selects nothing, or keeps every element. */
function isUndone(g: Lazy): boolean {
  const { form } = g;
  if (form.kind === 'primitive') return !rowOf({ f: g }) || !!rowOf({ f: g })?.undone;
  if (form.kind !== 'derived') return false;
  if (form.glyph === '⊸') return mayBeData(form.f) && isArithmetic(form.g);
  return isArithmetic(form.f) && (form.glyph === '˜' || (form.glyph === '⟜' && mayBeData(form.g as Known)));
}

/** Adds the steps of `k G`, where `k` sees the argument of an earlier step or of this one. */
function addSelection(chooser: Known, g: Known, sees: number, steps: Step[]): boolean {
  if (!mayBeData(chooser)) return false;
  const over = hasForm(g, 'derived') && g.form.glyph === '○' && glyphOf(g.form.g) === '⥊' ? g.form : undefined;
  const f = over ? over.f : g;
  if (over ? glyphOf(f) !== '/' : !selectionFor(glyphOf(f), true)?.put) return false;
  if (over) steps.push({ f: over.g as Lazy });
  steps.push({ f: f as Lazy, chooser, sees, flat: !!over });
  return true;
}

/** Adds the steps of `g` in the order in which they run, and tells whether it is made of such steps alone. */
function addSteps(g: Known, steps: Step[]): boolean {
  if (g.kind !== 'lazy') return false;
  if (glyphOf(g) === '⊢') return true;
  const undone = isUndone(g);
  if (undone || rowOf({ f: g })?.put) return steps.push({ f: g, undone }) > 0;
  const pair = atopOf(g);
  if (pair) return addSteps(pair[1], steps) && addSteps(pair[0], steps);
  const { form } = g;
  const here = steps.length;
  if (form.kind === 'train') return addSteps(form.h, steps) && addSelection(form.f as Known, form.g, here, steps);
  return form.kind === 'derived' && form.glyph === '⊸' && addSelection(form.f, form.g as Known, here, steps);
}

const isPick = ({ f }: Step): boolean => glyphOf(f) === '⊑';

const isPath = (steps: readonly Step[]): boolean => steps.length > 1 && steps.every(isPick);

/**
 * Whether a later step can be put back on its own, given that any left argument of this one is a number: this one then
 * takes no element twice, and adds no fill.
 */
function isOneToOne(step: Step): boolean {
  const { chooser } = step;
  return !chooser || (chooser.kind !== 'lazy' && (chooser.facts.types & Type.Number) !== 0 && !!rowOf(step)?.oneToOne);
}

/** The left argument of a selection, whose chooser may turn out to be a function. */
function leftOf(b: Builder, { f, chooser, flat }: Step, seen: Known, at: string, helper = 'selection'): Known {
  if (!chooser) return NOTHING;
  const left = isData(chooser) ? chooser : b.runtime(helper, [chooser, constant(glyphOf(f)), seen], at);
  return flat ? b.runtime('deshape', [left], at) : left;
}

/** What a step gives. Only the last Pick may have no indices. */
function read(b: Builder, step: Step, x: Known, left: Known, last: boolean): Known {
  if (isPick(step) && last && !isNothing(left)) return b.runtime('pickUnder', [left, x], step.f.at);
  return apply(b, step.f, x, left, step.f.at);
}

/** `x` with `value` in place of what a step gave. */
function write(b: Builder, step: Step, value: Known, x: Known, left: Known, at: string): Known {
  if (step.undone) return undo(b, step.f, value, NOTHING, at);
  return b.runtime(rowOf(step)?.put as string, step.chooser ? [left, value, x] : [value, x], at);
}

/** `k⊑⥊` or `k⊏⥊`, with no array made for the ravel. */
function underRavel(b: Builder, step: Step, edit: (taken: Known) => Known, x: Known, at: string): Known {
  const name = isPick(step) ? 'Pick' : 'Select';
  const left = leftOf(b, step, x, at, step.sees ? 'ravelSelection' : 'selection');
  return b.runtime(`putRavel${name}`, [left, edit(b.runtime(`ravel${name}`, [left, x], step.f.at)), x], at);
}

/** Tests those of `lefts` that are not constants. */
function ifNumbers(
  b: Builder,
  lefts: readonly (Known | undefined)[],
  then: () => Known,
  otherwise: () => Known,
): Known {
  const unproved = lefts.filter((left) => left?.kind === 'temp');
  return unproved.length ? b.either(b.native('areNumbers', unproved), then, otherwise) : then();
}

/** `general` writes the call of the runtime's Under. */
export function inlineUnder(
  b: Builder,
  f: Known,
  g: Known,
  x: Known,
  w: Known,
  at: string,
  general: () => Known,
): Known {
  const steps: Step[] = [];
  if (!addSteps(g, steps)) return general();
  const inner = isPath(steps) ? [] : steps.slice(0, -1);
  if (!inner.every(isOneToOne)) return general();
  const choosers = inner.map(({ chooser }) => chooser);
  return ifNumbers(b, choosers, () => bySteps(b, f, g, steps, x, w, at), general);
}

function bySteps(b: Builder, f: Known, g: Known, steps: readonly Step[], x: Known, w: Known, at: string): Known {
  const given = apply(b, g, w, NOTHING, at);
  const edit = (taken: Known): Known => apply(b, f, taken, given, at);
  const [inner, outer] = steps;
  if (steps.length === 2 && glyphOf(inner.f) === '⥊' && outer.chooser && isOneOf(outer.f, '⊑⊏'))
    return underRavel(b, outer, edit, x, at);
  const args = [x];
  const lefts = steps.map((step, i) => {
    const left = leftOf(b, step, args[step.sees ?? i], at);
    args.push(read(b, step, args[i], left, i === steps.length - 1));
    return left;
  });
  const value = edit(args[steps.length]);
  const inTurn = (): Known => steps.reduceRight((part, step, i) => write(b, step, part, args[i], lefts[i], at), value);
  if (!isPath(steps)) return inTurn();
  const byPath = (): Known => b.runtime('putPath', [value, x, ...lefts], at);
  if (!steps.slice(0, -1).every(isOneToOne)) return byPath();
  return ifNumbers(b, lefts.slice(0, -1), inTurn, byPath);
}
