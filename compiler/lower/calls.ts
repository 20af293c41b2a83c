// Calling a function and applying a modifier, as far as they are known.
import { MAYBE_NOTHING, NOTHING } from '../ir/constants.ts';
import { Type } from '../ir/facts.ts';
import { Effect } from '../ir/nodes.ts';
import { rowNamed } from '../ir/operations.ts';
import { functions, modifiers2 } from '../ir/primitives.ts';
import { isScalarFunction } from '../optimize/formula/index.ts';
import { Role } from '../syntax/tree.ts';
import { callBlock, modifyByBlock } from './blocks.ts';
import type { Builder } from './builder.ts';
import { glyphOf, hasForm, isNothing, mayBeNothing, type Form, type Known, type Lazy } from './known.ts';
import { applyToItems, unrollScalar } from './lists.ts';
import { applyDerived } from './modifiers.ts';
import { marked } from './regions.ts';
import { callImport, isPureLink } from './system.ts';
import { compiledValue, makeOperation, plainValue, valueOf } from './values.ts';

/** A larger function becomes a value with code of its own, so that no use of it is long or recurses deeply. */
const MAX_FORM = 64;

export function scalar(b: Builder, name: string, args: readonly Known[], at: string): Known {
  const [x, w = NOTHING] = args.toReversed();
  const each = (right: Known, left: Known): Known => scalar(b, name, isNothing(left) ? [right] : [left, right], at);
  const unrolled = b.options.optimize ? unrollScalar(b, x, w, at, each) : undefined;
  return unrolled ?? b.let({ kind: 'scalar', name, args: b.values(args) }, at);
}

function applyPrimitive(b: Builder, glyph: string, x: Known, w: Known, at: string): Known {
  const dyadic = !isNothing(w);
  if (glyph === '⊢' || glyph === '⊣') return glyph === '⊣' && dyadic ? w : x;
  const name = functions[glyph][dyadic ? 1 : 0];
  if (!name) return b.fail(`${glyph}: needs a left argument`, at);
  const args = dyadic ? [w, x] : [x];
  if (isScalarFunction(name)) return scalar(b, name, args, at);
  const known = b.options.optimize ? applyToItems(b, name, x, w, at) : undefined;
  if (!known && rowNamed(name).total) return b.runtime(name, args);
  return known ?? b.runtime(name, args, at, glyph === '!' ? Effect.Any : Effect.Fails);
}

/** Calls a function whose form is known, with `w` certainly a value or certainly Nothing. */
export function applyForm(b: Builder, f: Lazy, x: Known, w: Known, at: string): Known {
  const { form } = f;
  switch (form.kind) {
    case 'primitive':
      return form.glyph in functions ? applyPrimitive(b, form.glyph, x, w, f.at) : b.call(valueOf(b, f), x, w, at);
    case 'derived':
      return applyDerived(b, form, x, w, f.at);
    case 'train': {
      const right = apply(b, form.h, x, w, f.at);
      return apply(b, form.g, right, form.f ? apply(b, form.f, x, w, f.at) : NOTHING, f.at);
    }
    case 'list':
      return f;
    case 'import':
      return callImport(b, x, w, f.at);
    case 'block':
      return marked(b, { f, glyph: '𝕊', operand: f, x, w }, () => callBlock(b, f as Lazy<typeof form>, x, w, at));
  }
}

/** `w F x`, where either argument may be Nothing. `at` is the place of the call. */
export function apply(b: Builder, f: Known, x: Known, w: Known, at: string): Known {
  if (isNothing(x)) return NOTHING;
  if (mayBeNothing(x)) {
    const call = (): Known => apply(b, f, b.native('copy', [x]), w, at);
    return b.either(b.native('isSomething', [x]), call, () => NOTHING, MAYBE_NOTHING);
  }
  if (f.kind !== 'lazy') {
    return f.facts.types & Type.Operation ? b.call(f, x, w, at, isPureLink(f) ? Effect.Fails : Effect.Any) : f;
  }
  if (mayBeNothing(w) && !isNothing(w)) return b.call(plainValue(b, f), x, w, at);
  if (!f.variable || f.form.kind === 'block') return applyForm(b, f, x, w, at);
  return b.within({ ...b.site, calls: ` ${at}${b.site.calls}` }, () => applyForm(b, f, x, w, at));
}

function compound(b: Builder, form: Form, at: string): Known {
  const f = b.lazy(form, at);
  return f.size > MAX_FORM ? compiledValue(b, f) : f;
}

/** The train `(F G H)`, where `f` may be Nothing. */
export function makeTrain(b: Builder, f: Known, g: Known, h: Known, at: string): Known {
  if (isNothing(f)) return compound(b, { kind: 'train', g, h }, at);
  return mayBeNothing(f)
    ? makeOperation(b, 'train3', b.values([f, g, h]))
    : compound(b, { kind: 'train', f, g, h }, at);
}

/** Applies a modifier to its operands. */
export function modify(b: Builder, modifier: Known, f: Known, g: Known | undefined, at: string): Known {
  const glyph = glyphOf(modifier);
  if (glyph && !(glyph in functions) && !!g === (glyph in modifiers2 || glyph === '•_while_')) {
    return compound(b, { kind: 'derived', glyph, f, g }, at);
  }
  const matches =
    hasForm(modifier, 'block') &&
    !modifier.form.operands &&
    modifier.form.node.role === (g ? Role.Modifier2 : Role.Modifier1);
  const result = matches ? modifyByBlock(b, modifier, f, g, at) : undefined;
  return result ?? b.runtime('modify', g ? [modifier, f, g] : [modifier, f], at, Effect.Any);
}
