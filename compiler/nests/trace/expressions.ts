// Expressions, in their order of evaluation. Undefined is Nothing.
import { items } from '../../../runtime/arrays/elements.ts';
import { decode } from '../../../runtime/arrays/text.ts';
import { systemValues } from '../../../runtime/system/names.ts';
import { codePointOf, isArray, isText, type Value as Literal } from '../../../runtime/values/types.ts';
import { modifiers1, modifiers2 } from '../../ir/primitives.ts';
import {
  Role,
  type Chain,
  type Derived,
  type Expression,
  type Field,
  type ListPattern,
  type Pattern,
  type Train,
} from '../../syntax/tree.ts';
import { hopeless, unsupported, Unsupported, type Site } from '../graph/nodes.ts';
import { apply } from './apply.ts';
import { assign, runBlock, slotOf } from './blocks.ts';
import { importFile } from './files.ts';
import { merge } from './mapping.ts';
import { NUMERALS } from './numerals.ts';
import type { Tracer } from './tracer.ts';
import {
  atom,
  fromItems,
  glyphOf,
  listOfItems,
  read,
  settle,
  withString,
  type Environment,
  type Slot,
  type Value,
} from './values.ts';

export function fromLiteral(t: Tracer, value: Literal): Value {
  if (typeof value === 'number') return atom(value + 0);
  if (typeof value === 'string') return atom(codePointOf(value), true);
  if (!isArray(value)) return unsupported('it has a literal that is no data');
  const list = fromItems(
    t.graph,
    items(value).map((item) => fromLiteral(t, item)),
  );
  const text = value.size ? list : { ...list, at: () => atom(32, true) };
  return withString(text, t.speculates || !isText(value) ? undefined : t.datum(decode(value)));
}

export function listOf(t: Tracer, values: readonly Value[], merges: boolean, site: Site): Value {
  const list = listOfItems(
    t.graph,
    values.map((value) => settle(t.graph, value)),
  );
  return merges ? t.at(site, () => merge(t, list, '[…]: the cells')) : list;
}

function evaluateField(t: Tracer, { target, names }: Field, environment: Environment): Value {
  const { source } = environment;
  return names.reduce(
    (whole, { key, at }) =>
      read((whole.kind === 'namespace' && whole.fields.get(key)) || hopeless(`it has no field ${key}`, { source, at })),
    evaluate(t, target, environment) as Value,
  );
}

export function modify(t: Tracer, modifier: Value, f: Value, g: Value | undefined, site: Site): Value {
  const glyph = glyphOf(modifier);
  if (glyph && (g ? glyph in modifiers2 || glyph === '•_while_' : glyph in modifiers1))
    return { kind: 'derived', glyph, f, g, site };
  if (modifier.kind !== 'block' || modifier.operands || modifier.node.role !== (g ? Role.Modifier2 : Role.Modifier1))
    return unsupported('it applies something that is no such modifier', site);
  return modifier.node.immediate
    ? runBlock(t, modifier, { 𝕣: modifier, 𝕗: f, 𝕘: g })
    : { ...modifier, operands: { modifier, f, g } };
}

function evaluateDerived(t: Tracer, { operand, modifiers }: Derived, environment: Environment): Value {
  const value = (node: Expression): Value => settle(t.graph, evaluate(t, node, environment) as Value);
  const parts = modifiers
    .toReversed()
    .map(({ modifier, right }) => ({ g: right && value(right), modifier: value(modifier), at: modifier.at }));
  return parts.reduceRight(
    (f, { modifier, g, at }) => modify(t, modifier, f, g, { source: environment.source, at }),
    value(operand),
  );
}

function evaluateTrain(t: Tracer, { parts }: Train, environment: Environment): Value {
  const value = (node: Expression | undefined): Value | undefined =>
    node && settle(t.graph, evaluate(t, node, environment));
  let h = value(parts.at(-1)) as Value;
  for (let i = parts.length - 2; i >= 0; i -= 2)
    h = { kind: 'train', g: value(parts[i]) as Value, f: value(parts[i - 1]), h };
  return h;
}

/** The value of the target of a modified assignment. */
function readPattern(t: Tracer, pattern: Pattern, environment: Environment): Value {
  if (pattern.kind === 'name') return read(slotOf(pattern, environment));
  const { entries, merge, at } = pattern as ListPattern;
  return listOf(
    t,
    entries.map(({ target }) => readPattern(t, target, environment)),
    merge,
    { source: environment.source, at },
  );
}

/** A call that an error's trace shows, if the function has a name. */
function call(t: Tracer, node: Expression, f: Value, x: Value, w: Value | undefined, { source }: Environment): Value {
  const { calls } = t;
  if (node.kind === 'name' || node.kind === 'field') t.calls = [{ source, at: node.at }, ...calls];
  try {
    return apply(t, f, x, w);
  } finally {
    t.calls = calls;
  }
}

function evaluateChain(t: Tracer, { start, links }: Chain, environment: Environment): Value | undefined {
  const [first] = links;
  const imports =
    start?.kind === 'literal' &&
    first.kind === 'call' &&
    !first.w &&
    first.f.kind === 'system' &&
    first.f.key === 'import';
  let value = imports ? importFile(t, start, environment) : start && evaluate(t, start, environment);
  for (const link of links.slice(+imports)) {
    if (link.kind === 'assign')
      assign(t, link.target, (value = settle(t.graph, value as Value)), environment, link.arrow === '↩');
    else if (link.kind === 'call') {
      const f = evaluate(t, link.f, environment) as Value;
      const w = link.w && evaluate(t, link.w, environment);
      value &&= call(t, link.f, f, value, w, environment);
    } else {
      const f = evaluate(t, link.f, environment) as Value;
      const old = readPattern(t, link.target, environment);
      value = settle(t.graph, call(t, link.f, f, value ?? old, value && old, environment));
      assign(t, link.target, value, environment, true);
    }
  }
  return value;
}

function evaluateNode(t: Tracer, node: Expression, environment: Environment): Value | undefined {
  const site = { source: environment.source, at: node.at };
  switch (node.kind) {
    case 'literal':
      return fromLiteral(t, node.value);
    case 'nothing':
      return undefined;
    case 'primitive':
      return { kind: 'primitive', glyph: node.glyph, site };
    case 'system': {
      if (node.key === 'math') return mathNamespace(site);
      const glyph = Object.hasOwn(systemValues, node.key) ? systemValues[node.key].spelling : '';
      const traced = node.key === 'while' || node.key === 'parsefloat' || (t.speculates && glyph in NUMERALS);
      return traced ? { kind: 'primitive', glyph, site } : hopeless(`${node.spelling} needs the runtime`);
    }
    case 'name': {
      const slot = slotOf(node, environment);
      return node.key === '𝕨' && !slot.value ? undefined : read(slot);
    }
    case 'field':
      return evaluateField(t, node, environment);
    case 'list':
      return listOf(
        t,
        node.items.map((item) => evaluate(t, item, environment) as Value),
        node.merge,
        site,
      );
    case 'derived':
      return evaluateDerived(t, node, environment);
    case 'train':
      return evaluateTrain(t, node, environment);
    case 'chain':
      return evaluateChain(t, node, environment);
    case 'block': {
      const block = { kind: 'block', node, environment } as const;
      return node.role === Role.Subject ? runBlock(t, block, {}) : block;
    }
  }
}

export function evaluate(t: Tracer, node: Expression, environment: Environment): Value | undefined {
  try {
    return evaluateNode(t, node, environment);
  } catch (error) {
    if (error instanceof Unsupported) error.site ??= { source: environment.source, at: node.at };
    throw error;
  }
}

const mathNamespace = (site: Site): Value => ({
  kind: 'namespace',
  fields: new Map(
    Object.keys(systemValues.math.fields ?? {}).map((key): [string, Slot] => [
      key,
      { value: { kind: 'primitive', glyph: `•math.${key}`, site }, depth: 0 },
    ]),
  ),
});
