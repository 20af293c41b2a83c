// Under of a function that can be seen, as reads, a call and writes.
import { constant, NOTHING } from '../ir/constants.ts';
import { Type } from '../ir/facts.ts';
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

/** The runtime's functions that put back what each selection took, by the selection's glyph. */
const PUTS: Readonly<Partial<Record<string, string>>> = {
  '⊑': 'putPick',
  '⊏': 'putSelect',
  '/': 'putReplicate',
  '↑': 'putTake',
  '↓': 'putDrop',
};

const ARITHMETIC = '+-×÷⋆√⌊⌈|¬∧∨';
const isOneOf = (f: Known | undefined, glyphs: string): boolean => glyphs.includes(glyphOf(f) ?? ' ');

/** Whether it may be data. A function that is seen to be one is left to the runtime. */
const mayBeData = (k: Known): boolean => k.kind !== 'lazy' || hasForm(k, 'list');

/** Whether a function of one argument is surely undone by Undo: it is arithmetic, or keeps every element. */
function isUndone(g: Lazy): boolean {
  const { form } = g;
  if (form.kind !== 'derived') return isOneOf(g, '+-×÷⋆√¬⌽⍉<⋈≍');
  if (form.glyph === '⊸') return mayBeData(form.f) && isOneOf(form.g, ARITHMETIC);
  return isOneOf(form.f, ARITHMETIC) && (form.glyph === '˜' || (form.glyph === '⟜' && mayBeData(form.g as Known)));
}

/** Adds the steps of `k G`, where `k` sees the argument of an earlier step or of this one. */
function addSelection(chooser: Known, g: Known, sees: number, steps: Step[]): boolean {
  if (!mayBeData(chooser)) return false;
  const over = hasForm(g, 'derived') && g.form.glyph === '○' && glyphOf(g.form.g) === '⥊' ? g.form : undefined;
  const f = over ? over.f : g;
  if (!isOneOf(f, over ? '/' : '⊑⊏/↑↓')) return false;
  if (over) steps.push({ f: over.g as Lazy });
  steps.push({ f: f as Lazy, chooser, sees, flat: !!over });
  return true;
}

/** Adds the steps of `g` in the order in which they run, and tells whether it is made of such steps alone. */
function addSteps(g: Known, steps: Step[]): boolean {
  if (g.kind !== 'lazy') return false;
  if (glyphOf(g) === '⊢') return true;
  const undone = isUndone(g);
  if (undone || isOneOf(g, '⊑⊏⥊')) return steps.push({ f: g, undone }) > 0;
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
const isOneToOne = ({ f, chooser }: Step): boolean =>
  !chooser || (chooser.kind !== 'lazy' && (chooser.facts.types & Type.Number) !== 0 && isOneOf(f, '⊑⊏↓'));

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
function write(b: Builder, { f, undone }: Step, value: Known, x: Known, left: Known, at: string): Known {
  if (undone) return undo(b, f, value, NOTHING, at);
  const glyph = glyphOf(f) as string;
  if (!isNothing(left)) return b.runtime(PUTS[glyph] as string, [left, value, x], at);
  if (glyph === '⊏') return b.runtime('putSelect', [constant(0), value, x], at);
  return b.runtime(glyph === '⊑' ? 'putFirst' : 'putRavel', [value, x], at);
}

/** `k⊑⥊` or `k⊏⥊`, with no array made for the ravel. */
function underRavel(b: Builder, step: Step, edit: (taken: Known) => Known, x: Known, at: string): Known {
  const name = isPick(step) ? 'Pick' : 'Select';
  const left = leftOf(b, step, x, at, step.sees ? 'ravelSelection' : 'selection');
  return b.runtime(`putRavel${name}`, [left, edit(b.runtime(`ravel${name}`, [left, x], step.f.at)), x], at);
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
  const inline = (): Known => bySteps(b, f, g, steps, x, w, at);
  const unproved = inner.flatMap(({ chooser }) => (chooser?.kind === 'temp' ? chooser : []));
  return unproved.length ? b.either(b.native('areNumbers', unproved), inline, general) : inline();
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
  if (isPath(steps)) return b.runtime('putPath', [value, x, ...lefts], at);
  return steps.reduceRight((part, step, i) => write(b, step, part, args[i], lefts[i], at), value);
}
