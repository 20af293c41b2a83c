// JavaScript expressions from text, with their variables replaced. A program that uses `•BQN` carries the parser.
import type * as js from 'estree';
import jsep from 'jsep';
import { binary, call, conditional, unary } from '../builders.ts';

const parsed = new Map<string, js.Expression>();

function substitute(node: js.Expression, valueOf: (name: string) => js.Expression): js.Expression {
  const inner = (child: js.Node): js.Expression => substitute(child as js.Expression, valueOf);
  switch (node.type) {
    case 'Identifier':
      return valueOf(node.name);
    case 'UnaryExpression':
      return unary(node.operator, inner(node.argument));
    case 'BinaryExpression':
      return binary(inner(node.left), node.operator, inner(node.right));
    case 'ConditionalExpression':
      return conditional(inner(node.test), inner(node.consequent), inner(node.alternate));
    case 'CallExpression':
      return call(inner(node.callee), ...node.arguments.map(inner));
    default:
      // A literal, or a member of `Math`.
      return node;
  }
}

/** The expression that `text` is, with `valueOf(name)` for each variable. */
export function instantiate(text: string, valueOf: (name: string) => js.Expression): js.Expression {
  let template = parsed.get(text);
  if (!template) parsed.set(text, (template = jsep(text) as unknown as js.Expression));
  return substitute(template, valueOf);
}
