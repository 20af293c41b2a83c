// A guarded nest as a JavaScript function, which gives nothing if its guard or any check fails.
import type * as js from 'estree';
import * as b from '../../emit/builders.ts';
import type { Linker } from '../../ir/nodes.ts';
import type { Node } from '../graph/nodes.ts';
import { Expressions } from '../print/expressions.ts';
import { topScope } from '../print/functions.ts';
import { Writer } from '../print/statements.ts';
import type { Traced } from './attempt.ts';

/** A longer nest would take V8 too long to optimise. */
const MAX_STATEMENTS = 300;

export function writeGuarded({ guard, path }: Traced, name: string, module: Linker): js.Expression {
  const scope = topScope(module, MAX_STATEMENTS);
  const text = new Expressions(module, (node) => scope.nameOf(node));
  const named = (node: Node): js.Identifier => {
    const id = scope.newName(node.label as string);
    scope.name(node, id);
    return id;
  };
  const params = guard.inputs.map(({ parameter }) => named(parameter));
  const lines = guard.steps.flatMap(({ name, value, tested }): js.Statement[] => {
    const declared = name ? [b.declare('const', named(name), text.value(value))] : [];
    const consequent: js.Statement = { type: 'ReturnStatement' };
    return tested ? [...declared, { type: 'IfStatement', test: text.negation(name ?? value), consequent }] : declared;
  });
  return b.arrow(params, [...lines, ...new Writer(module, scope, { name }).path(path)]);
}
