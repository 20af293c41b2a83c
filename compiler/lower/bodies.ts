// Running the first body of a block whose header and predicates allow it.
import { noBody } from '../../runtime/values/messages.ts';
import type { Block, Body, Header, Scope } from '../syntax/tree.ts';
import type { Probed } from '../emit/probes.ts';
import { constant, NOTHING } from '../ir/constants.ts';
import { Effect, type Instruction, type Label, type Operand } from '../ir/nodes.ts';
import type { Builder } from './builder.ts';
import { lowerExpression } from './expressions.ts';
import { isNothing, mayBeNothing, type Environment, type Known, type Valence } from './known.ts';
import { match, type Guard } from './patterns.ts';
import { valueOf } from './values.ts';
import { enterScope, makeNamespace } from './variables.ts';

/** The values of a block's special names, and which of its inverses is wanted, if one is. */
export type Inputs = Partial<Record<keyof Header, Known>> & { readonly inverse?: Body['inverse'] };

/** A body's first tests nest, which reads best. Later ones break out, so that any number of them is safe. */
const NESTED_GUARDS = 4;

export const accepts = (body: Body, valence: Valence): boolean => (body.valence ?? valence) === valence;

/** Tells a coverage tool, if there is one, that the program has got here. */
function probe(b: Builder, node: Probed, ...args: Known[]): void {
  const id = b.options.probes?.nameOf(node);
  if (id) b.let({ kind: 'runtime', name: 'probe', effect: Effect.Any, args: b.values(args), code: () => id });
}

/** Lowers a body's statements, and gives the value of the last. */
export function runStatements(b: Builder, body: Body, environment: Environment, guard?: Guard): Known {
  let result: Known = NOTHING;
  for (let i = 0; i < body.statements.length; i++) {
    const statement = body.statements[i];
    if (statement.kind === 'predicate') {
      probe(b, statement.test);
      const test = lowerExpression(b, statement.test, environment);
      probe(b, statement, test);
      guard?.(b.native('isTrue', [test, constant('?')], statement.at));
    } else if (statement.kind !== 'export' && (statement.kind !== 'name' || statement.variable)) {
      probe(b, statement);
      result = lowerExpression(b, statement, environment);
    }
  }
  return result;
}

/** The value of a body's statements. */
export function lowerStatements(b: Builder, body: Body, environment: Environment, guard?: Guard): Known {
  const result = runStatements(b, body, environment, guard);
  return environment.scope.exports ? makeNamespace(b, environment) : result;
}

/** `𝕨` as this body sees it, once the call's valence has been checked. */
function leftArgument(b: Builder, body: Body, w: Known, guard: Guard): Known {
  const needed = body.scope?.needsLeft;
  const refuse = (at: string): Known => b.fail('This block needs a left argument, since it uses 𝕨 as a value', at);
  if (isNothing(w)) return needed ? refuse(needed) : w;
  if (!mayBeNothing(w)) return w;
  if (body.valence) guard(b.native(body.valence === 'monadic' ? 'isNothing' : 'isSomething', [w]));
  else if (needed) b.if(b.native('isNothing', [w]), () => refuse(needed));
  else return w;
  return body.valence === 'monadic' ? NOTHING : b.native('copy', [w]);
}

function lowerBody(b: Builder, body: Body, parent: Environment, inputs: Inputs, guard: Guard): Known {
  const scope = body.scope as Scope;
  const given: Inputs = { ...inputs, 𝕨: inputs.𝕨 && leftArgument(b, body, inputs.𝕨, guard) };
  const environment = enterScope(b, scope, parent);
  for (const key of ['𝕤', '𝕣', '𝕗', '𝕘', '𝕨', '𝕩'] as const) {
    const [value, variable, pattern] = [given[key], scope.variables.get(key), body.header[key]];
    if (value && variable) environment.values.set(variable, value);
    if (value && pattern) match(b, pattern, value, environment, guard);
  }
  return lowerStatements(b, body, environment, guard);
}

function canFallThrough(body: Body, valence: Valence | undefined): boolean {
  if (body.valence && !valence) return true;
  if (Object.values(body.header).some(({ kind }) => kind === 'list' || kind === 'literal')) return true;
  return body.statements.some(({ kind }) => kind === 'predicate');
}

/** Lowers a body that may not apply, passing its result to `finish`. What follows runs if it does not apply. */
function tryBody(b: Builder, lower: (guard: Guard) => Known, finish: (result: Known) => void): void {
  const label: Label = { name: 'next' };
  let guards = 0;
  const descend = (wrap: (body: Instruction[]) => Instruction): void => {
    const site = b.inner();
    b.add(wrap(site.body));
    b.site = site;
  };
  const guard = (test: Operand): void => {
    if (guards++ < NESTED_GUARDS) return descend((then) => ({ kind: 'if', test, then, otherwise: [] }));
    if (guards === NESTED_GUARDS + 1) descend((body) => ({ kind: 'block', label, body }));
    b.add({ kind: 'if', test, then: [], otherwise: [{ kind: 'break', label }] });
  };
  b.within(b.site, () => finish(lower(guard)));
}

/** The block's result. As the `tail` of a procedure, bodies before the last return theirs. */
export function lowerBodies(b: Builder, node: Block, parent: Environment, inputs: Inputs, tail: boolean): Known {
  probe(b, node.bodies);
  const { 𝕨: w = NOTHING, inverse } = inputs;
  const valence = isNothing(w) ? 'monadic' : mayBeNothing(w) ? undefined : 'dyadic';
  const bodies = node.bodies.filter((body) => body.inverse === inverse && (!valence || accepts(body, valence)));
  const certain = bodies.findIndex((body) => !canFallThrough(body, valence));
  const last = certain < 0 ? bodies.at(-1) : bodies[certain];

  const refuse = (): Known => {
    if (node.immediate) return b.fail(noBody(), node.at);
    return b.runtime('noBodyApplies', [inputs.𝕩 ?? NOTHING, w], node.at);
  };
  const lowerLast = (): Known =>
    last ? lowerBody(b, last, parent, inputs, (test) => b.if(test, () => {}, refuse)) : refuse();
  const tryOthers = (finish: (result: Known) => void): void => {
    for (const body of bodies) {
      if (body === last) break;
      tryBody(b, (guard) => lowerBody(b, body, parent, inputs, guard), finish);
    }
  };

  if (tail) tryOthers((result) => b.add({ kind: 'return', value: valueOf(b, result) }));
  if (tail || last === bodies[0]) return lowerLast();
  const result = b.declare('result', 'result');
  const label: Label = { name: 'done' };
  const body = b.nested(() => {
    tryOthers((value) => {
      b.set(result, value);
      b.add({ kind: 'break', label });
    });
    b.set(result, lowerLast());
  });
  b.add({ kind: 'block', label, body });
  return b.get(result);
}
