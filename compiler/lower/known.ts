// Values as lowering knows them. A function or a list whose make-up is known can be called or taken apart
// without ever existing, so it is built only if something needs it as a value.
import { Type } from '../ir/facts.ts';
import type { Cell, Constant, Operand, Procedure } from '../ir/nodes.ts';
import type { Block, Scope, Variable } from '../syntax/tree.ts';
import type { Site } from './builder.ts';

export type Known = Operand | Lazy;

export type Valence = 'monadic' | 'dyadic';

export type Form =
  /** Any primitive, or `•_while_`. */
  | { readonly kind: 'primitive'; readonly glyph: string }
  | { readonly kind: 'derived'; readonly glyph: string; readonly f: Known; readonly g?: Known }
  | { readonly kind: 'train'; readonly f?: Known; readonly g: Known; readonly h: Known }
  /** A `pair` is the result of `⋈`, which may have a fill. */
  | { readonly kind: 'list'; readonly items: readonly Known[]; readonly pair?: boolean }
  | { readonly kind: 'import' }
  | BlockForm;

export interface BlockForm {
  readonly kind: 'block';
  readonly node: Block;
  readonly environment: Environment;
  /** Given to a modifier block, which makes this the derived function. */
  readonly operands?: { readonly modifier: Known; readonly f: Known; readonly g?: Known };
}

export interface Lazy<F extends Form = Form> {
  readonly kind: 'lazy';
  readonly form: F;
  readonly at: string;
  /** Where it is built, if it is. */
  readonly site: Site;
  /** The number of forms in it. */
  readonly size: number;
  /** It is made of primitives and constants alone. */
  readonly inert: boolean;
  /** The first variable that was given it. */
  variable?: Variable;
  /** What has been built so far: the value, with code or only a position; as the runtime derives it; and code for single valences. */
  readonly built: Partial<Record<'value' | 'located' | 'plain' | Valence, Operand>>;
  readonly procedures: Partial<Record<Valence, Procedure>>;
}

/** One evaluation of a scope. */
export interface Environment {
  readonly scope: Scope;
  readonly parent?: Environment;
  /** The current value of each variable that is not shared. */
  readonly values: Map<Variable, Known>;
  /** For variables that are shared, or read early. */
  readonly cells: Map<Variable, Cell>;
}

export const hasForm = <K extends Form['kind']>(known: Known | undefined, kind: K): known is Lazy<Form & { kind: K }> =>
  known?.kind === 'lazy' && known.form.kind === kind;

export const glyphOf = (known: Known | undefined): string | undefined =>
  hasForm(known, 'primitive') ? known.form.glyph : undefined;

export const isNothing = (known: Known): boolean => known.kind === 'constant' && known.value === undefined;

export const mayBeNothing = (known: Known): boolean =>
  known.kind !== 'lazy' && (known.facts.types & Type.Nothing) !== 0;

export const isInert = (known: Known): boolean =>
  known.kind === 'lazy' ? known.inert : known.kind === 'constant' && typeof known.value !== 'function';

/** Whether it is surely no function. */
export const isData = (known: Known | undefined): known is Constant | Lazy<Form & { kind: 'list' }> =>
  hasForm(known, 'list') || (known?.kind === 'constant' && isInert(known));

/** The parts of `F∘G` or `(F G)`. */
export function atopOf(g: Known): readonly Known[] | undefined {
  if (hasForm(g, 'train')) return g.form.f ? undefined : [g.form.g, g.form.h];
  return hasForm(g, 'derived') && g.form.glyph === '∘' ? [g.form.f, g.form.g as Known] : undefined;
}

export function partsOf(form: Form): readonly Known[] {
  switch (form.kind) {
    case 'derived':
      return form.g ? [form.f, form.g] : [form.f];
    case 'train':
      return form.f ? [form.f, form.g, form.h] : [form.g, form.h];
    case 'list':
      return form.items;
    default:
      return [];
  }
}
