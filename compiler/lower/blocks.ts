// Blocks: inlined where that pays, called directly where they are known, and otherwise values.
import { Role, type Block, type Body } from '../syntax/tree.ts';
import { constant, MAYBE_NOTHING, NOTHING } from '../ir/constants.ts';
import { Effect, type Operand, type Procedure, type Temp } from '../ir/nodes.ts';
import { accepts, lowerBodies, type Inputs } from './bodies.ts';
import type { Builder } from './builder.ts';
import { isNothing, type BlockForm, type Environment, type Known, type Lazy, type Valence } from './known.ts';
import { makeOperation, plainValue, valueOf } from './values.ts';

type Closure = Lazy<BlockForm>;

/** Sizes in tokens: a block that is worth a copy at every call, and a procedure that takes no more large ones. */
const SMALL = 48;
export const MAX_WEIGHT = 600;
/** The tokens that all copies of one block may add up to, beyond its second. */
const COPY_BUDGET = 500;
/** Each copy of a block holds a copy of those inside it, so only the innermost few levels may multiply. */
const MAX_HEIGHT = 5;
const MAX_INLINE_DEPTH = 12;
const MAX_INLINE_NESTING = 32;

const uses = (body: Body, name: string): boolean => !!body.scope?.variables.has(name);

const refersTo = ({ bodies }: Block, name: '𝕤' | '𝕣'): boolean =>
  bodies.some((body) => {
    const label = body.header[name];
    return uses(body, name) || (label?.kind === 'name' && !!label.variable?.references);
  });

function countCopy(b: Builder, node: Block): void {
  b.copies.set(node, (b.copies.get(node) ?? 0) + 1);
}

function mayCopy(b: Builder, node: Block): boolean {
  const copies = b.copies.get(node) ?? 0;
  const spare = b.site.unit.long
    ? copies < 1 || copies * node.size < SMALL
    : copies < 2 || copies * node.size < COPY_BUDGET;
  return b.options.optimize && !b.large && node.height <= MAX_HEIGHT && spare;
}

const hasRoom = ({ site }: Builder): boolean =>
  site.blocks.length < MAX_INLINE_DEPTH && site.nesting < MAX_INLINE_NESTING;

function shouldInline(b: Builder, { form: { node }, variable, built }: Closure): boolean {
  const { blocks, weight, once } = b.site;
  if (!mayCopy(b, node) || !hasRoom(b) || blocks.includes(node) || refersTo(node, '𝕤') || refersTo(node, '𝕣'))
    return false;
  if (node.size <= SMALL) return once || weight.tokens < 2 * MAX_WEIGHT;
  const single = !built.plain && !built.monadic && !built.dyadic && (variable?.references ?? 1) === 1;
  return single && !once && (!weight.tokens || weight.tokens + node.size <= MAX_WEIGHT);
}

/** `call` is the place of the call, if a trace should show it. */
function inline(b: Builder, { node, environment }: BlockForm, inputs: Inputs, call?: string): Known {
  const { blocks, calls, weight } = b.site;
  weight.tokens += node.size;
  countCopy(b, node);
  const site = { ...b.site, blocks: [...blocks, node], calls: call ? ` ${call}${calls}` : calls };
  return b.within(site, () => lowerBodies(b, node, environment, inputs, false));
}

function toProcedure(b: Builder, { node, environment }: BlockForm, params: Temp[], inputs: Inputs): Procedure {
  countCopy(b, node);
  const start = { blocks: [node], weight: { tokens: node.size } };
  return b.procedure(params, node.at, () => lowerBodies(b, node, environment, inputs, true), start);
}

const operandInputs = ({ form: { operands } }: Closure): Inputs => ({
  𝕣: operands?.modifier,
  𝕗: operands?.f,
  𝕘: operands?.g,
});

/** The code of a function block for one valence or both, or of one of its inverses. */
function functionCode(b: Builder, f: Closure, valence?: Valence, inverse?: Body['inverse']): Temp {
  const { bodies } = f.form.node;
  const x = b.temp('x');
  const blind = bodies.every((body) => !body.valence && !uses(body, '𝕨'));
  const w = blind || valence === 'monadic' ? NOTHING : b.temp('w', valence ? undefined : MAYBE_NOTHING);
  const inputs = { ...operandInputs(f), 𝕤: f, 𝕩: x, 𝕨: w, inverse };
  const procedure = toProcedure(b, f.form, w.kind === 'temp' ? [x, w] : [x], inputs);
  if (!inverse)
    for (const each of valence ? [valence] : (['monadic', 'dyadic'] as const)) f.procedures[each] = procedure;
  return inverse ? b.closure(procedure, inverse) : b.closure(procedure, 'block', f.variable?.spelling);
}

/** Whether a body treats `𝕨` as both a value and Nothing, so that code for one valence is better than code for both. */
const isAmbivalent = ({ bodies }: Block): boolean =>
  bodies.some((body) => !body.inverse && !body.valence && !body.scope?.needsLeft && uses(body, '𝕨'));

const hasCodeByValence = (b: Builder, node: Block): boolean =>
  isAmbivalent(node) && mayCopy(b, node) && !b.site.unit.long;

/** A JavaScript function that runs the block in this valence. */
export function blockCode(b: Builder, f: Closure, valence: Valence): Operand {
  const { node, operands } = f.form;
  const { built } = f;
  if (node.role !== Role.Function && !operands) return plainValue(b, f);
  if (hasCodeByValence(b, node) && !built.plain) {
    built[valence] ??= b.within(f.site, () => functionCode(b, f, valence));
  }
  return built[valence] ?? plainValue(b, f);
}

export function callBlock(b: Builder, f: Closure, x: Known, w: Known, at: string): Known {
  const { node, operands } = f.form;
  if ((node.role === Role.Function || operands) && shouldInline(b, f)) {
    return inline(b, f.form, { ...operandInputs(f), 𝕤: f, 𝕩: x, 𝕨: w }, f.variable || operands ? at : undefined);
  }
  return b.call(blockCode(b, f, isNothing(w) ? 'monadic' : 'dyadic'), x, w, at);
}

/** The result of a modifier block, if it can have code of its own for these operands. */
export function modifyByBlock(
  b: Builder,
  modifier: Closure,
  f: Known,
  g: Known | undefined,
  at: string,
): Known | undefined {
  const { form } = modifier;
  if (form.node.immediate)
    return shouldInline(b, modifier) ? inline(b, form, { 𝕣: modifier, 𝕗: f, 𝕘: g }, at) : undefined;
  if (!mayCopy(b, form.node) || refersTo(form.node, '𝕣')) return undefined;
  return b.lazy({ ...form, operands: { modifier, f, g } }, at);
}

export function evaluateBlock(b: Builder, node: Block, environment: Environment): Known {
  const form: BlockForm = { kind: 'block', node, environment };
  if (node.role !== Role.Subject) return b.lazy(form, node.at);
  if (hasRoom(b)) return inline(b, form, {});
  return b.let({ kind: 'call', effect: Effect.Any, args: [b.closure(toProcedure(b, form, [], {}), 'block')] }, node.at);
}

function functionValue(b: Builder, f: Closure): Operand {
  const { node } = f.form;
  if (!hasCodeByValence(b, node)) return functionCode(b, f);
  const [monadic, dyadic] = [blockCode(b, f, 'monadic'), blockCode(b, f, 'dyadic')];
  const [x, w] = [b.temp('x'), b.temp('w', MAYBE_NOTHING)];
  const dispatch = b.procedure([x, w], node.at, () => {
    b.if(b.native('isNothing', [w]), () => b.add({ kind: 'return', value: b.call(monadic, x, NOTHING, '') }));
    return b.call(dyadic, x, w, '');
  });
  return b.closure(dispatch, 'block', f.variable?.spelling);
}

function modifierValue(b: Builder, modifier: Closure): Operand {
  const { form } = modifier;
  const params = form.node.role === Role.Modifier2 ? [b.temp('f'), b.temp('g')] : [b.temp('f')];
  const [f, g] = params;
  const procedure = form.node.immediate
    ? toProcedure(b, form, params, { 𝕣: modifier, 𝕗: f, 𝕘: g })
    : b.procedure(params, modifier.at, () => b.lazy({ ...form, operands: { modifier, f, g } }, modifier.at));
  const value = makeOperation(b, 'modifier', [
    constant(params.length),
    b.closure(procedure, modifier.variable?.spelling ?? 'modifier'),
  ]);
  value.name = modifier.variable?.spelling;
  return value;
}

/** Builds the block as a value, at its own site. */
export function blockValue(b: Builder, f: Closure): Operand {
  const { node, operands } = f.form;
  let value = node.role === Role.Function || operands ? functionValue(b, f) : modifierValue(b, f);
  if (node.role === Role.Function || operands) {
    for (const inverse of new Set(node.bodies.map((body) => body.inverse))) {
      if (inverse)
        value = makeOperation(b, 'withProperty', [value, constant(inverse), functionCode(b, f, undefined, inverse)]);
    }
  }
  if (operands) {
    const parts = [operands.f, operands.modifier, ...(operands.g ? [operands.g] : [])];
    return makeOperation(b, 'derivedFrom', [value, ...parts.map((part) => valueOf(b, part))]);
  }
  return b.keepsSource ? makeOperation(b, 'withProperty', [value, constant('source'), constant(node.text)]) : value;
}

/** Whether any body may take a call in this valence. */
export const takes = ({ bodies }: Block, valence: Valence): boolean =>
  bodies.some((body) => accepts(body, valence) && !body.inverse && !(valence === 'monadic' && body.scope?.needsLeft));
