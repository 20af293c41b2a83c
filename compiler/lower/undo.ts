// Undo of a function that can be seen, as the calls that the runtime's Undo would make.
import { constant, link, NOTHING } from '../ir/constants.ts';
import { DYADS, EITHER_WAY, MONADS, SELVES, SWAPS, type Inverses } from '../ir/inverses.ts';
import type { Builder } from './builder.ts';
import { scalar } from './calls.ts';
import { atopOf, glyphOf, hasForm, isData, isNothing, type Known } from './known.ts';
import { applyDerived } from './modifiers.ts';

/** The runtime's inverses of the primitives that rearrange elements. */
const STRUCTURAL: Readonly<Partial<Record<string, readonly [monad: string, dyad?: string]>>> = {
  '⌽': ['reverse', 'undoRotate'],
  '/': ['indicesInverse'],
  '<': ['undoEnclose'],
  '⋈': ['undoEnlist'],
  '≍': ['undoSolo'],
  '⍉': ['undoTranspose', 'undoReorderAxes'],
};

/** The primitives that have no inverse in either valence, with one argument, and with two. */
const ONE_WAY = '⌊⌈|>=≤≥≡≢⥊«»⍋⍒⊏⊑⊐⊒∊⍷!';
const ONE_WAY_MONADS = `${ONE_WAY}≠∾`;
const ONE_WAY_DYADS = `${ONE_WAY}<↑↓↕`;

/** Whether the function itself is sure to have no inverse. */
export const lacksInverse = (f: Known, monadic: boolean): boolean =>
  hasForm(f, 'block')
    ? !f.form.node.bodies.some(({ inverse }) => inverse)
    : (monadic ? ONE_WAY_MONADS : ONE_WAY_DYADS).includes(glyphOf(f) ?? ' ');

/** Writes the call of an inverse. */
type Writer = (b: Builder, x: Known, w: Known, at: string) => Known;

function byTable(table: Inverses, f: Known): Writer | undefined {
  const [name, ...args] = table[glyphOf(f) ?? ''] ?? [];
  if (!name) return undefined;
  return (b, x, w, at) =>
    scalar(
      b,
      name,
      args.map((arg) => (typeof arg === 'number' ? constant(arg) : arg === 'x' ? x : w)),
      at,
    );
}

function primitiveInverse(f: Known, glyph: string, monadic: boolean): Writer | undefined {
  if (glyph === '⊢') return (_, x) => x;
  const name = STRUCTURAL[glyph]?.[monadic ? 0 : 1];
  if (name) return (b, x, w, at) => b.runtime(name, monadic ? [x] : [w, x], at);
  if (!lacksInverse(f, monadic)) return byTable(monadic ? MONADS : DYADS, f);
  return (b, _, w, at) => b.runtime('failToUndo', [f, constant(''), w], at);
}

/** The inverse of a function that has no other inside it which the runtime must take apart. */
function inverseOf(f: Known, monadic: boolean): Writer | undefined {
  const glyph = glyphOf(f);
  if (glyph) return primitiveInverse(f, glyph, monadic);
  const pair = atopOf(f);
  const [outer, inner] = pair ? [inverseOf(pair[0], true), inverseOf(pair[1], monadic)] : [];
  if (outer && inner) return (b, x, w, at) => inner(b, outer(b, x, NOTHING, at), w, at);
  if (!hasForm(f, 'derived')) return undefined;
  const { form } = f;
  const bound = (k: Known, inverse: Writer | undefined): Writer | undefined =>
    monadic && isData(k) && inverse ? (b, x, _, at) => inverse(b, x, k, at) : undefined;
  switch (form.glyph) {
    case '˜':
      return byTable(monadic ? SELVES : SWAPS, form.f);
    case '⊸':
      return bound(form.f, inverseOf(form.g as Known, false));
    case '⟜':
      return bound(form.g as Known, byTable(SWAPS, form.f));
    case '`': {
      const [step] = EITHER_WAY[glyphOf(form.f) ?? ''] ?? [];
      const pervasive = step && glyphOf(form.f) !== '∧';
      return pervasive ? (b, x, w, at) => b.runtime('undoScan', [link(step), x, w], at) : undefined;
    }
    default:
      return undefined;
  }
}

export const isResolved = (f: Known, monadic: boolean): boolean => !!inverseOf(f, monadic);

/** `w F⁼ x`, unless the runtime must take `F` apart. */
export function inlineUndo(b: Builder, f: Known, x: Known, w: Known, at: string): Known | undefined {
  const pair = atopOf(f);
  if (pair) return undo(b, pair[1], undo(b, pair[0], x, NOTHING, at), w, at);
  return inverseOf(f, isNothing(w))?.(b, x, w, at);
}

/** `w F⁼ x` */
export const undo = (b: Builder, f: Known, x: Known, w: Known, at: string): Known =>
  applyDerived(b, { kind: 'derived', glyph: '⁼', f }, x, w, at);
