// Small builders of ESTree nodes.
import type * as js from 'estree';

export const id = (name: string): js.Identifier => ({ type: 'Identifier', name });

export const UNDEFINED = id('undefined');

export const unary = (operator: js.UnaryOperator, argument: js.Expression): js.Expression => ({
  type: 'UnaryExpression',
  operator,
  prefix: true,
  argument,
});

/** The printer gets NaN, the infinities and negative literals wrong, so every number is built here. */
export function number(value: number): js.Expression {
  if (value < 0) return unary('-', number(-value));
  return Number.isFinite(value) ? { type: 'Literal', value: value + 0 } : id(String(value));
}

/** A string literal that stays text inside a script element and in any tool that splits lines. */
export function string(value: string): js.Literal {
  if (/^[\w :]*$/.test(value)) return { type: 'Literal', value, raw: `"${value}"` };
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return { type: 'Literal', value, raw: JSON.stringify(value).replace(/<(?=[/!s])|[\u2028\u2029]/gi, escape) };
}

export const boolean = (value: boolean): js.Literal => ({ type: 'Literal', value });

export const atom = (value: number | string): js.Expression =>
  typeof value === 'number' ? number(value) : string(value);

export const array = (elements: js.Expression[]): js.ArrayExpression => ({ type: 'ArrayExpression', elements });

const isPlainName = (name: string): boolean => /^[a-z_$][\w$]*$/i.test(name);

export const property = (key: string, value: js.Expression, kind: js.Property['kind'] = 'init'): js.Property => ({
  type: 'Property',
  key: isPlainName(key) ? id(key) : string(key),
  value,
  kind,
  method: false,
  shorthand: kind === 'init' && value.type === 'Identifier' && value.name === key,
  computed: false,
});

export const object = (properties: js.Property[]): js.ObjectExpression => ({ type: 'ObjectExpression', properties });

export const index = (target: js.Expression, key: js.Expression): js.MemberExpression => ({
  type: 'MemberExpression',
  object: target,
  property: key,
  computed: true,
  optional: false,
});

export const member = (target: js.Expression, key: string): js.MemberExpression =>
  isPlainName(key) ? { ...index(target, id(key)), computed: false } : index(target, string(key));

export const call = (callee: js.Expression, ...args: js.Expression[]): js.SimpleCallExpression => ({
  type: 'CallExpression',
  callee,
  arguments: args,
  optional: false,
});

export const binary = (left: js.Expression, operator: js.BinaryOperator, right: js.Expression): js.Expression => ({
  type: 'BinaryExpression',
  left,
  operator,
  right,
});

/** One or more operands, joined by the operator. */
export const equal = (left: js.Expression, right: js.Expression | number): js.Expression =>
  binary(left, '===', typeof right === 'number' ? number(right) : right);

export const logical = (operator: js.LogicalOperator, ...operands: js.Expression[]): js.Expression =>
  operands.reduce((left, right) => ({ type: 'LogicalExpression', left, operator, right }));

export const isType = (value: js.Expression, type: string): js.Expression =>
  binary(unary('typeof', value), '===', string(type));

export const conditional = (
  test: js.Expression,
  consequent: js.Expression,
  alternate: js.Expression,
): js.Expression => ({ type: 'ConditionalExpression', test, consequent, alternate });

export const assign = (
  left: js.Identifier | js.MemberExpression,
  right: js.Expression,
  operator: js.AssignmentOperator = '=',
): js.Expression => ({ type: 'AssignmentExpression', left, operator, right });

export const sequence = (...expressions: js.Expression[]): js.Expression =>
  expressions.length === 1 ? expressions[0] : { type: 'SequenceExpression', expressions };

export const block = (body: js.Statement[]): js.BlockStatement => ({ type: 'BlockStatement', body });

export const arrow = (params: js.Identifier[], body: js.Expression | js.Statement[]): js.ArrowFunctionExpression => ({
  type: 'ArrowFunctionExpression',
  params,
  body: Array.isArray(body) ? block(body) : body,
  expression: !Array.isArray(body),
});

export const statement = (expression: js.Expression): js.Statement => ({ type: 'ExpressionStatement', expression });

export const declare = (kind: 'const' | 'let', name: js.Identifier, init?: js.Expression): js.VariableDeclaration => ({
  type: 'VariableDeclaration',
  kind,
  declarations: [{ type: 'VariableDeclarator', id: name, init }],
});

export const returns = (argument: js.Expression): js.Statement => ({ type: 'ReturnStatement', argument });

/** Always with braces, without which the printer attaches `else` to the wrong `if`. */
export function branch(test: js.Expression, then: js.Statement[], otherwise: js.Statement[] = []): js.Statement {
  const chained = otherwise.length === 1 && otherwise[0].type === 'IfStatement';
  const alternate = chained ? otherwise[0] : otherwise.length ? block(otherwise) : null;
  return { type: 'IfStatement', test, consequent: block(then), alternate };
}

export const accessor = (kind: 'get' | 'set', key: string, params: js.Identifier[], body: js.Statement): js.Property =>
  property(key, { type: 'FunctionExpression', params, body: block([body]) }, kind);
