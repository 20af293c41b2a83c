// Undo of a function that can be seen, as the calls that the runtime's Undo would make.
import { constant, NOTHING } from '../ir/constants.ts';
import type { Builder } from './builder.ts';
import { scalar } from './calls.ts';
import { atopOf, glyphOf, hasForm, isData, isNothing, type Known } from './known.ts';
import { applyDerived } from './modifiers.ts';

/** An inverse as a scalar function of `x`, `w` and numbers. */
type Inverse = readonly [name: string, ...args: ('x' | 'w' | number)[]];
type Inverses = Readonly<Partial<Record<string, Inverse>>>;

const MONADS: Inverses = {
  '+': ['conjugate', 'x'],
  '-': ['negate', 'x'],
  '÷': ['reciprocal', 'x'],
  '¬': ['not', 'x'],
  '⋆': ['logarithm', 'x'],
  '√': ['multiply', 'x', 'x'],
};

/** Those that do not mind the order of their arguments. */
const EITHER_WAY: Inverses = { '+': ['subtract', 'x', 'w'], '×': ['divide', 'x', 'w'], '∧': ['divide', 'x', 'w'] };

const DYADS: Inverses = {
  ...EITHER_WAY,
  '-': ['subtract', 'w', 'x'],
  '÷': ['divide', 'w', 'x'],
  '¬': ['span', 'w', 'x'],
  '⋆': ['logarithmBase', 'w', 'x'],
  '√': ['power', 'x', 'w'],
};

/** `F˜⁼x` and `w F˜⁼ x` */
const SELVES: Inverses = { '+': ['divide', 'x', 2], '×': ['squareRoot', 'x'], '∧': ['squareRoot', 'x'] };
const SWAPS: Inverses = {
  ...EITHER_WAY,
  '-': ['add', 'w', 'x'],
  '÷': ['multiply', 'w', 'x'],
  '⋆': ['root', 'w', 'x'],
};

/** The runtime's inverses of the monads that rearrange elements. */
const STRUCTURAL: Readonly<Partial<Record<string, string>>> = {
  '⌽': 'reverse',
  '/': 'indicesInverse',
  '<': 'undoEnclose',
  '⋈': 'undoEnlist',
  '≍': 'undoSolo',
  '⍉': 'undoTranspose',
};

function byTable(b: Builder, table: Inverses, f: Known | undefined, x: Known, w: Known, at: string): Known | undefined {
  const [name, ...args] = table[glyphOf(f) ?? ''] ?? [];
  const operands = args.map((arg) => (typeof arg === 'number' ? constant(arg) : arg === 'x' ? x : w));
  return name ? scalar(b, name, operands, at) : undefined;
}

/** `w F⁼ x`, unless the runtime must take `F` apart. */
export function inlineUndo(b: Builder, f: Known, x: Known, w: Known, at: string): Known | undefined {
  const monadic = isNothing(w);
  const glyph = glyphOf(f);
  if (glyph === '⊢') return x;
  const structural = monadic && STRUCTURAL[glyph ?? ''];
  if (structural) return b.runtime(structural, [x], at);
  if (glyph) return byTable(b, monadic ? MONADS : DYADS, f, x, w, at);
  const pair = atopOf(f);
  if (pair) return undo(b, pair[1], undo(b, pair[0], x, NOTHING, at), w, at);
  if (!hasForm(f, 'derived')) return undefined;
  const { form } = f;
  if (form.glyph === '˜') return byTable(b, monadic ? SELVES : SWAPS, form.f, x, w, at);
  if (form.glyph === '⊸' && monadic && isData(form.f)) return byTable(b, DYADS, form.g, x, form.f, at);
  return form.glyph === '⟜' && monadic && isData(form.g) ? byTable(b, SWAPS, form.f, x, form.g, at) : undefined;
}

/** `w F⁼ x` */
export const undo = (b: Builder, f: Known, x: Known, w: Known, at: string): Known =>
  applyDerived(b, { kind: 'derived', glyph: '⁼', f }, x, w, at);
