// Undo of a function that can be seen, as the calls that the runtime's Undo would make.
import { inverseFor, WHOLE_SCANS, type Inverse, type Suffix } from '../../runtime/modifiers/undo/inverses.ts';
import { constant, NOTHING } from '../ir/constants.ts';
import { isScalarFunction } from '../optimize/formula/index.ts';
import type { Builder } from './builder.ts';
import { scalar } from './calls.ts';
import { atopOf, glyphOf, hasForm, isData, isNothing, type Known } from './known.ts';
import { applyDerived } from './modifiers.ts';

/** Whether the function itself is sure to have no inverse. */
export function lacksInverse(f: Known, monadic: boolean): boolean {
  if (hasForm(f, 'block')) return !f.form.node.bodies.some(({ inverse }) => inverse);
  return hasForm(f, 'primitive') && !inverseFor(f.form.glyph, '', !monadic);
}

/** Writes the call of an inverse. */
type Writer = (b: Builder, x: Known, w: Known, at: string) => Known;

function primitiveInverse(f: Known, suffix: Suffix, monadic: boolean): Writer | undefined {
  if (!hasForm(f, 'primitive')) return undefined;
  const inverse = inverseFor(f.form.glyph, suffix, !monadic);
  return (b, x, w, at) => {
    const write = (term: Inverse): Known => {
      if (typeof term === 'number') return constant(term);
      if (typeof term === 'string') return { f, x, w }[term];
      const [name, ...terms] = term;
      const args = terms.map(write);
      return isScalarFunction(name) ? scalar(b, name, args, at) : b.runtime(name, args, at);
    };
    return inverse ? write(inverse) : b.runtime('failToUndo', [f, constant(suffix), w], at);
  };
}

const scanInverse =
  (f: Known): Writer =>
  (b, x, w, at) => {
    const [results, before] = [b.temp('x'), b.temp('w')];
    const step = b.procedure([results, before], at, () => undo(b, f, results, before, at));
    return b.runtime('undoScan', [b.closure(step, 'step'), x, w], at);
  };

/** The inverse of a function that has no other inside it which the runtime must take apart. */
function inverseOf(f: Known, monadic: boolean): Writer | undefined {
  if (glyphOf(f)) return primitiveInverse(f, '', monadic);
  const pair = atopOf(f);
  const [outer, inner] = pair ? [inverseOf(pair[0], true), inverseOf(pair[1], monadic)] : [];
  if (outer && inner) return (b, x, w, at) => inner(b, outer(b, x, NOTHING, at), w, at);
  if (!hasForm(f, 'derived')) return undefined;
  const { form } = f;
  const bound = (k: Known, inverse: Writer | undefined): Writer | undefined =>
    monadic && isData(k) && inverse ? (b, x, _, at) => inverse(b, x, k, at) : undefined;
  switch (form.glyph) {
    case '˜':
      return primitiveInverse(form.f, '˜', monadic);
    case '⊸':
      return bound(form.f, inverseOf(form.g as Known, false));
    case '⟜':
      return bound(form.g as Known, primitiveInverse(form.f, '˜', false));
    case '`':
      return WHOLE_SCANS.includes(glyphOf(form.f) ?? ' ') ? scanInverse(form.f) : undefined;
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
