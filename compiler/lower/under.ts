// Under of a selection that can be seen, as a read, a call and a write that may be done in place.
import { NOTHING } from '../ir/constants.ts';
import type { Builder } from './builder.ts';
import { apply } from './calls.ts';
import { glyphOf, hasForm, isNothing, type Known, type Lazy } from './known.ts';

/** `chooser⊸selector`, perhaps after `⥊`. */
interface Selection {
  readonly chooser: Known;
  readonly selector: Lazy;
  readonly ravel: boolean;
}

/** The parts of `F∘G` or `(F G)`. */
function atopOf(g: Known): readonly Known[] | undefined {
  if (hasForm(g, 'train')) return g.form.f ? undefined : [g.form.g, g.form.h];
  return hasForm(g, 'derived') && g.form.glyph === '∘' ? [g.form.f, g.form.g as Known] : undefined;
}

function selectionOf(g: Known): Selection | undefined {
  const pair = atopOf(g);
  const fork = hasForm(g, 'train') ? g.form : undefined;
  const inner = glyphOf(pair ? pair[1] : fork?.h);
  if ((pair || fork) && inner !== '⊢' && inner !== '⥊') return undefined;
  const bound = pair ? pair[0] : g;
  const [chooser, selector] = fork?.f
    ? [fork.f, fork.g]
    : hasForm(bound, 'derived') && bound.form.glyph === '⊸'
      ? [bound.form.f, bound.form.g]
      : [];
  if (!chooser || !'⊑⊏'.includes(glyphOf(selector) ?? ' ') || (chooser.kind === 'lazy' && !hasForm(chooser, 'list')))
    return undefined;
  return { chooser, selector: selector as Lazy, ravel: inner === '⥊' };
}

export function inlineUnder(b: Builder, f: Known, g: Known, x: Known, w: Known, at: string): Known | undefined {
  const selection = isNothing(w) ? selectionOf(g) : undefined;
  if (!selection) return undefined;
  const { chooser, selector, ravel } = selection;
  const picks = glyphOf(selector) === '⊑';
  // A function on the left of `⊸` is given the ravel, and one on the left of a train the whole.

  const index = b.runtime(ravel && atopOf(g) ? 'ravelSelection' : 'selection', [chooser, selector, x], at);
  const reader = ravel ? (picks ? 'ravelPick' : 'ravelSelect') : picks ? 'pickUnder' : 'select';
  const value = apply(b, f, b.runtime(reader, [index, x], selector.at), NOTHING, at);
  return b.runtime(`put${ravel ? 'Ravel' : ''}${picks ? 'Pick' : 'Select'}`, [index, value, x], at);
}
