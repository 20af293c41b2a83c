// Building the functions and lists that are needed as values.
import { constant, foldLink, link, MAYBE_NOTHING, NO_VALUE, NOTHING, OPERATION } from '../ir/constants.ts';
import { Effect, type Operand, type Temp } from '../ir/nodes.ts';
import { cellFormsOf, functions, modifiers1, modifiers2 } from '../ir/primitives.ts';
import { folds } from '../optimize/formula/definitions.ts';
import { blockCode, blockValue } from './blocks.ts';
import type { Builder } from './builder.ts';
import { applyForm } from './calls.ts';
import { glyphOf, hasForm, type Form, type Known, type Lazy, type Valence } from './known.ts';
import { importValue } from './system.ts';

/** A function or modifier that the runtime makes. */
export const makeOperation = (b: Builder, name: string, args: Operand[]): Temp =>
  b.let({ kind: 'runtime', name, effect: Effect.None, args }, '', OPERATION);

/** The runtime's name for the Fold of a primitive, if that has a loop of its own. */
export function reductionOf(f: Known): string | undefined {
  const dyad = functions[glyphOf(f) ?? '']?.[1];
  return Object.hasOwn(folds, dyad) ? folds[dyad].name : undefined;
}

/** What a function is called for want of a name: its primitive, its modifier, or else its sort. */
function wordFor(form: Form): string {
  const glyph = 'glyph' in form ? form.glyph : '';
  return modifiers1[glyph] ?? modifiers2[glyph] ?? functions[glyph]?.[1] ?? form.kind;
}

/** As `makeOperation`, for a primitive that may have forms for many cells. */
function makePrimitive(b: Builder, glyph: string, name: string, args: Operand[]): Temp {
  const forms = cellFormsOf(glyph);
  if (forms) b.cellForms.set(args, link(forms, NO_VALUE));
  return makeOperation(b, name, args);
}

function primitiveValue(b: Builder, glyph: string): Operand {
  if (glyph === '•_while_') return link('systemWhile');
  let value = b.shared.get(glyph);
  if (value) return value;
  const modifier = modifiers1[glyph] ?? modifiers2[glyph];
  const [monad, dyad] = functions[glyph] ?? [];
  value = b.globally(() =>
    modifier
      ? makePrimitive(b, glyph, glyph in modifiers1 ? 'modifier1' : 'modifier2', [link(modifier), constant(glyph)])
      : makePrimitive(b, glyph, 'primitive', [constant(glyph), monad ? link(monad) : NOTHING, link(dyad)]),
  );
  value.name = `${modifier ?? dyad}Value`;
  b.shared.set(glyph, value);
  return value;
}

/** The value as the runtime's modifiers and trains make it, for use where its parts matter more than its speed. */
export function plainValue(b: Builder, known: Known): Operand {
  if (known.kind !== 'lazy') return known;
  const { form } = known;
  const plain = (part: Known): Operand => plainValue(b, part);
  const value = (known.built.plain ??= b.within(known.site, () => {
    switch (form.kind) {
      case 'primitive':
        return primitiveValue(b, form.glyph);
      case 'derived': {
        const reduction = b.options.optimize && form.glyph === '´' && reductionOf(form.f);
        if (reduction) return makePrimitive(b, '´', 'reducing', [foldLink(reduction), plain(form.f)]);
        return makeOperation(b, 'modify', [
          primitiveValue(b, form.glyph),
          plain(form.f),
          ...(form.g ? [plain(form.g)] : []),
        ]);
      }
      case 'train':
        return makeOperation(b, 'train3', [form.f ? plain(form.f) : NOTHING, plain(form.g), plain(form.h)]);
      case 'list': {
        const list = form.pair
          ? b.runtime('pair', form.items)
          : b.let({ kind: 'list', merge: false, args: b.values(form.items) });
        list.name = known.variable?.spelling;
        return list;
      }
      case 'import':
        return importValue(b);
      case 'block':
        return blockValue(b, known as Lazy<typeof form>);
    }
  }));
  if (value.kind === 'temp') {
    value.written ??= { source: known.site.unit.source, at: known.at };
    value.hint ??= wordFor(form);
  }
  return value;
}

/** A JavaScript function that does what the function does when called in this valence, or in either. */
function compileFunction(b: Builder, f: Lazy, valence?: Valence): Temp {
  const x = b.temp('x');
  const w = valence === 'monadic' ? NOTHING : b.temp('w', valence ? undefined : MAYBE_NOTHING);
  const procedure = b.procedure(w.kind === 'temp' ? [x, w] : [x], f.at, () => {
    if (valence) return applyForm(b, f, x, w, f.at);
    const result = (left: Known): void => b.add({ kind: 'return', value: valueOf(b, applyForm(b, f, x, left, f.at)) });
    b.if(b.native('isNothing', [w]), () => result(NOTHING));
    result(b.native('copy', [w]));
    return undefined;
  });
  for (const each of valence ? [valence] : (['monadic', 'dyadic'] as const)) f.procedures[each] = procedure;
  return b.closure(procedure, wordFor(f.form), f.variable?.spelling);
}

/** A function equal to the plain value, whose calls run compiled code and fail with positions. */
export function compiledValue(b: Builder, f: Lazy, valence?: Valence): Operand {
  return (f.built[valence ?? 'value'] ??= b.within(f.site, () => {
    const plain = plainValue(b, f);
    const value = makeOperation(b, 'standIn', [compileFunction(b, f, valence), plain]);
    value.name = f.variable && `${f.variable.spelling}Value`;
    value.hint = wordFor(f.form);
    value.written = { source: f.site.unit.source, at: f.at };
    return value;
  }));
}

/** A function equal to the plain value, whose calls fail with its own position. It needs no code. */
function locatedValue(b: Builder, f: Lazy): Operand {
  return (f.built.located ??= b.within(f.site, () => {
    const source = b.let({ kind: 'source', source: f.site.unit.source, args: [] }, '', NO_VALUE);
    const value = makeOperation(b, 'located', [plainValue(b, f), source, constant(f.at)]);
    value.name = f.variable?.spelling;
    return value;
  }));
}

const isCompound = (known: Known): known is Lazy => hasForm(known, 'derived') || hasForm(known, 'train');

/** In a long file, code for every tacit function that is passed around would take longer to load than it saves. */
export function valueOf(b: Builder, known: Known): Operand {
  if (!isCompound(known)) return plainValue(b, known);
  return known.site.unit.long ? locatedValue(b, known) : compiledValue(b, known);
}

/** The value for JavaScript or another file to call, whose errors must have a position even if it is a primitive. */
export function exportedValue(b: Builder, known: Known): Operand {
  const isPrimitive = hasForm(known, 'primitive') && known.form.glyph in functions;
  return known.kind === 'lazy' && (isPrimitive || isCompound(known)) ? compiledValue(b, known) : plainValue(b, known);
}

/** The value for a modifier that only calls it, and only in this valence. */
export function operandValue(b: Builder, known: Known, valence: Valence): Operand {
  if (!b.options.optimize) return plainValue(b, known);
  if (hasForm(known, 'block') && !known.form.node.bodies.some(({ inverse }) => inverse))
    return blockCode(b, known, valence);
  return isCompound(known) ? compiledValue(b, known, valence) : plainValue(b, known);
}
