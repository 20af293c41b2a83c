// Blocks: their headers, predicates and variables.
import { accepts } from '../../lower/bodies.ts';
import {
  Role,
  type Body,
  type Header,
  type ListPattern,
  type Name,
  type Pattern,
  type Scope,
  type Variable,
} from '../../syntax/tree.ts';
import { hopeless, unsupported, type Expr } from '../graph/nodes.ts';
import { both, equal } from '../graph/scalars.ts';
import { asBoolean } from './checks.ts';
import { evaluate, fromLiteral } from './expressions.ts';
import { branch } from './iteration.ts';
import { matches } from './search.ts';
import type { Tracer } from './tracer.ts';
import {
  cellAt,
  read,
  settle,
  shapeOf,
  type Closure,
  type Environment,
  type Namespace,
  type Slot,
  type Value,
} from './values.ts';

type Inputs = Partial<Record<keyof Header, Value>>;

function homeOf({ scope }: Variable, environment: Environment): Environment {
  while (environment.scope !== scope) environment = environment.parent as Environment;
  return environment;
}

export function slotOf(name: Name, environment: Environment): Slot {
  const variable = name.variable as Variable;
  return homeOf(variable, environment).slots.get(variable) ?? { value: undefined, depth: 0 };
}

export function define(t: Tracer, variable: Variable, value: Value, environment: Environment): void {
  const name = variable.spelling;
  // Another call may have changed a variable of the module.
  const known: Slot['value'] =
    variable.shared && !t.choices
      ? { kind: 'unknown', reason: `the variable ${name} can change between calls` }
      : settle(t.graph, value, name);
  homeOf(variable, environment).slots.set(variable, { value: known, depth: t.depth, name });
}

function change(t: Tracer, name: Name, value: Value, environment: Environment): void {
  const slot = slotOf(name, environment);
  read(slot);
  t.change(slot, settle(t.graph, value, slot.name));
}

/** Whether the value has the structure of a list pattern, and then its parts. */
function open({ entries, merge }: ListPattern, value: Value): [Expr, (position: number) => Value] {
  if (value.kind === 'namespace' && !merge && entries.every(({ key }) => key)) {
    if (!entries.every(({ key }) => value.fields.has(key as string))) unsupported('a namespace lacks a field');
    return [1, (position) => read(value.fields.get(entries[position].key as string) as Slot)];
  }
  const shape = shapeOf(value);
  if (entries.some(({ alias }) => alias)) unsupported('its pattern needs a namespace');
  if (value.kind !== 'array' || (merge ? !shape.length : shape.length !== 1)) return [0, () => value];
  return [equal(shape[0], entries.length), (position) => (merge ? cellAt(value, [position]) : value.at([position]))];
}

/** Sets the names in a pattern, or with `changing` changes them. */
export function assign(t: Tracer, pattern: Pattern, value: Value, environment: Environment, changing: boolean): void {
  if (pattern.kind === 'name')
    return changing
      ? change(t, pattern, value, environment)
      : define(t, pattern.variable as Variable, value, environment);
  if (pattern.kind !== 'list') return;
  const { entries, merge, at } = pattern;
  const [fits, part] = open(pattern, settle(t.graph, value));
  const wanted = merge
    ? `an array of length ${entries.length}`
    : `a list of length ${entries.length}${entries.every(({ key }) => key) ? ' or a namespace' : ''}`;
  t.at({ source: environment.source, at }, () => t.require(fits, () => ['badPattern', wanted, t.describe(value)]));
  entries.forEach(({ target }, position) => assign(t, target, part(position), environment, changing));
}

/** Sets the names in a header's pattern, and gives whether it matches. */
function match(t: Tracer, pattern: Pattern, value: Value, environment: Environment): Expr {
  if (pattern.kind === 'literal') return matches(t, fromLiteral(t, pattern.value), value);
  if (pattern.kind !== 'list') return (assign(t, pattern, value, environment, false), 1);
  if (value.kind === 'namespace' && pattern.entries.some(({ key }) => key && !value.fields.has(key))) return 0;
  const [given, part] = open(pattern, value);
  const fits = t.simplify(given);
  return (
    fits && both(fits, ...pattern.entries.map(({ target }, position) => match(t, target, part(position), environment)))
  );
}

export const namespaceIn = ({ scope, slots }: Environment): Namespace => ({
  kind: 'namespace',
  fields: new Map(
    scope.exports?.map(({ key, variable }) => [key, slots.get(variable as Variable) ?? { value: undefined, depth: 0 }]),
  ),
});

/** The value of a body from one statement on. `otherwise` is what runs if a predicate fails. */
function runFrom(t: Tracer, body: Body, start: number, environment: Environment, otherwise: () => Value): Value {
  let result: Value | undefined;
  for (let i = start; i < body.statements.length; i++) {
    const statement = body.statements[i];
    if (statement.kind === 'predicate') {
      const test = evaluate(t, statement.test, environment) as Value;
      const site = { source: environment.source, at: statement.at };
      const condition = t.at(site, () => asBoolean(t, test, (found) => ['badCondition', '?', found]));
      return t.at(site, () => branch(t, condition, () => runFrom(t, body, i + 1, environment, otherwise), otherwise));
    }
    if (statement.kind !== 'export' && (statement.kind !== 'name' || statement.variable))
      result = evaluate(t, statement, environment);
  }
  return environment.scope.exports ? namespaceIn(environment) : (result ?? unsupported('a block gives Nothing'));
}

/** The value of the first body from `position` on that applies. */
function runBodies(t: Tracer, f: Closure, inputs: Inputs, position: number): Value {
  const { node, environment: parent } = f;
  const body = node.bodies[position] as Body | undefined;
  const next = (): Value => runBodies(t, f, inputs, position + 1);
  const site = { source: parent.source, at: node.at };
  if (!body) {
    const { 𝕩: x, 𝕨: w } = inputs;
    return t.at(site, () => (x ? t.fail('noBodyFor', t.describe(x), w ? t.describe(w) : 'absent') : t.fail('noBody')));
  }
  if (body.inverse || !accepts(body, inputs.𝕨 ? 'dyadic' : 'monadic')) return next();
  const scope = body.scope as Scope;
  if (scope.needsLeft && inputs.𝕩 && !inputs.𝕨) unsupported('a block needs a left argument', site);
  const environment: Environment = { ...parent, scope, parent, slots: new Map() };
  t.program.entered?.(environment, t.graph);
  let applies: Expr = 1;
  for (const key of ['𝕤', '𝕣', '𝕗', '𝕘', '𝕨', '𝕩'] as const) {
    const [value, variable, pattern] = [inputs[key], scope.variables.get(key), body.header[key]];
    if (value && variable) environment.slots.set(variable, { value, depth: t.depth });
    if (value && pattern) applies &&= both(applies, match(t, pattern, value, environment));
  }
  if (!node.bodies.slice(position + 1).some(({ header }) => header.𝕩 ?? header.𝕨)) t.suppose?.(applies);
  return branch(t, applies, () => runFrom(t, body, 0, environment, next), next);
}

const MAX_NESTING = 48;

export function runBlock(t: Tracer, f: Closure, inputs: Inputs): Value {
  // Recursion can be followed only while constants steer it.
  if (t.running.length > MAX_NESTING || t.running.some(([other, depth]) => other === f && depth < t.depth))
    hopeless('it is recursive', { source: f.environment.source, at: f.node.at });
  t.running.push([f, t.depth]);
  try {
    return runBodies(t, f, inputs, 0);
  } finally {
    t.running.pop();
  }
}

export function callBlock(t: Tracer, f: Closure, x: Value, w: Value | undefined): Value {
  const { node, operands } = f;
  if (node.role !== Role.Function && !operands) unsupported('it calls a modifier');
  return runBlock(t, f, { 𝕤: f, 𝕣: operands?.modifier, 𝕗: operands?.f, 𝕘: operands?.g, 𝕨: w, 𝕩: x });
}
