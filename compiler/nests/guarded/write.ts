// A guarded nest as a JavaScript function, which gives nothing if its guard or any check fails.
import type * as js from 'estree';
import * as b from '../../emit/builders.ts';
import type { Linker } from '../../ir/nodes.ts';
import { sequence } from '../graph/memory.ts';
import { is, nodesIn, type Expr, type Node } from '../graph/nodes.ts';
import { asValue } from '../graph/placement.ts';
import { Draft } from '../print/draft.ts';
import { Expressions } from '../print/expressions.ts';
import { topScope } from '../print/functions.ts';
import { Writer } from '../print/statements.ts';
import { codeIn, type Path } from '../trace/index.ts';
import { MAX_FORKS } from '../trace/iteration.ts';
import type { Guard, Input, Step } from './guard.ts';

export interface Traced {
  readonly guard: Guard;
  readonly path: Path;
}

export interface Written {
  readonly inputs: readonly Input[];
  /** The function, with the names that it has in this module. */
  readonly link: (module: Linker) => js.Expression;
}

/** A longer nest would take V8 too long to optimise. Each fork adds some, since a call takes only one side. */
const MAX_STATEMENTS = 300;
const FOR_A_FORK = 100;

/** What is always written as one expression. */
const EARLY = ['check', 'host', 'parameter', 'sum', 'test', 'fits', 'assume', 'select'];

export function writeGuarded({ guard, path }: Traced): Written {
  const forks = codeIn(path).length >> 1;
  const draft = new Draft();
  const scope = topScope(draft, MAX_STATEMENTS + FOR_A_FORK * Math.min(forks, MAX_FORKS), (name) => draft.local(name));
  const text = new Expressions(draft, (node) => scope.nameOf(node));
  const named = (node: Node): js.Identifier => {
    const id = scope.newName(node.label as string);
    scope.name(node, id);
    return id;
  };
  const params = guard.inputs.map(({ parameter }) => named(parameter));
  const { effects, values } = asValue(path.code);
  const late = new Set(guard.views.map(({ name }) => name));
  // Lengths are checked before any time goes on conversions.
  const isEarly = (effect: Expr): effect is Node =>
    is(effect, 'check') && [...nodesIn([effect])].every((node) => EARLY.includes(node.kind) && !late.has(node));
  const early = effects.filter(isEarly).map(({ args: [value] }): Step => ({ value, tested: true }));
  const code = sequence([...effects.filter((effect) => !isEarly(effect)), values[0]]);
  const lines = [...guard.tests, ...early, ...guard.conversions, ...guard.views].flatMap(
    ({ name, value, tested }): js.Statement[] => {
      const declared = name ? [b.declare('const', named(name), text.value(value))] : [];
      const consequent: js.Statement = { type: 'ReturnStatement' };
      return tested ? [...declared, { type: 'IfStatement', test: text.negation(name ?? value), consequent }] : declared;
    },
  );
  const whole = b.arrow(params, [...lines, ...new Writer(draft, scope, {}).path({ ...path, code })]);
  return { inputs: guard.inputs, link: (module) => (draft.link(module), whole) };
}
