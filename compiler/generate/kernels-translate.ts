// Translates a loop over typed arrays from TypeScript to WebAssembly text. runtime/primitives/loops/run.ts says which
// loops qualify. Anything outside that subset stops the build with its place.
import ts from 'typescript';

/** Bytes per element of each array parameter. Width 8 is Float64Array. */
export type Widths = ReadonlyMap<string, number>;

interface Code {
  readonly text: string;
  readonly type: 'i32' | 'f64';
}

const int = (text: string): Code => ({ text, type: 'i32' });
const constant = (value: number): string => `(i32.const ${value | 0})`;
const asFloat = (code: Code): string => (code.type === 'f64' ? code.text : `(f64.convert_i32_s ${code.text})`);
const asInt = (code: Code): string => (code.type === 'i32' ? code.text : `(i32.trunc_sat_f64_s ${code.text})`);

const arithmetic: Readonly<Record<string, string>> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '<<': 'shl',
  '>>': 'shr_s',
  '>>>': 'shr_u',
};
const comparisons: Readonly<Record<string, string>> = {
  '<': 'lt',
  '>': 'gt',
  '<=': 'le',
  '>=': 'ge',
  '===': 'eq',
  '!==': 'ne',
};

export function unsupported(node: ts.Node): never {
  const file = node.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(node.getStart());
  throw new Error(`${file.fileName}:${line + 1}: a loop cannot use ${node.getText()}`);
}

/** A function of the loop's parameters, in which an array is the address of its first element. */
export function translate(loop: ts.FunctionDeclaration, widths: Widths, exported: string): string {
  const parameters = loop.parameters.map((parameter) => parameter.name.getText());
  const types = new Map(parameters.map((name): [string, Code['type']] => [name, 'i32']));

  function declare(name: string, type: Code['type'], node: ts.Node): string {
    if (parameters.includes(name) || (types.get(name) ?? type) !== type) unsupported(node);
    types.set(name, type);
    return `$${name}`;
  }

  const spill = (type: Code['type'], node: ts.Node): string => declare(`_${types.size}`, type, node);

  function element(node: ts.ElementAccessExpression): { address: string; width: number } {
    const width = widths.get(node.expression.getText()) ?? unsupported(node);
    const offset = `(i32.shl ${asInt(value(node.argumentExpression))} ${constant(Math.log2(width))})`;
    return { address: `(i32.add (local.get $${node.expression.getText()}) ${offset})`, width };
  }

  const load = (address: string, width: number): Code =>
    width === 8
      ? { text: `(f64.load ${address})`, type: 'f64' }
      : int(`(i32.load${width === 1 ? '8_u' : ''} ${address})`);

  const store = (address: string, width: number, code: Code): string =>
    width === 8
      ? `(f64.store ${address} ${asFloat(code)})`
      : `(i32.store${width === 1 ? '8' : ''} ${address} ${asInt(code)})`;

  /** Replaces `target` by `change` of its value, and leaves the old value, for `++`. */
  function update(target: ts.Expression, change: (old: Code) => Code): Code {
    const old = spill('i32', target);
    const changed = change(int(`(local.get ${old})`));
    let text: string;
    if (ts.isElementAccessExpression(target)) {
      const { address, width } = element(target);
      const place = spill('i32', target);
      text = `(local.set ${old} ${load(`(local.tee ${place} ${address})`, width).text}) ${store(`(local.get ${place})`, width, changed)}`;
    } else text = `(local.set ${old} ${value(target).text}) (local.set $${target.getText()} ${changed.text})`;
    return int(`(block (result i32) ${text} (local.get ${old}))`);
  }

  function operate(operator: string, a: Code, b: Code, node: ts.Node): Code {
    const comparison = comparisons[operator];
    const floats = a.type === 'f64' || b.type === 'f64';
    if (comparison && floats) return int(`(f64.${comparison} ${asFloat(a)} ${asFloat(b)})`);
    if (comparison) return int(`(i32.${comparison}${operator.length === 3 ? '' : '_s'} ${a.text} ${b.text})`);
    if (operator === '&&') return int(`(if (result i32) ${a.text} (then ${b.text}) (else ${constant(0)}))`);
    if (floats && operator !== '|') unsupported(node);
    return int(`(i32.${arithmetic[operator] ?? unsupported(node)} ${asInt(a)} ${asInt(b)})`);
  }

  function call(node: ts.CallExpression): Code {
    const [a, b] = node.arguments.map((argument) => value(argument).text);
    if (node.expression.getText() === 'Math.imul') return int(`(i32.mul ${a} ${b})`);
    return unsupported(node);
  }

  function value(node: ts.Expression): Code {
    if (ts.isParenthesizedExpression(node)) return value(node.expression);
    if (ts.isNumericLiteral(node)) return int(constant(Number(node.text)));
    if (ts.isIdentifier(node))
      return { text: `(local.get $${node.text})`, type: types.get(node.text) ?? unsupported(node) };
    if (ts.isCallExpression(node)) return call(node);
    if (ts.isElementAccessExpression(node)) {
      const { address, width } = element(node);
      return load(address, width);
    }
    if (ts.isBinaryExpression(node))
      return operate(node.operatorToken.getText(), value(node.left), value(node.right), node);
    if (ts.isPostfixUnaryExpression(node)) {
      const step = int(constant(node.operator === ts.SyntaxKind.PlusPlusToken ? 1 : -1));
      return update(node.operand, (old) => operate('+', old, step, node));
    }
    if (ts.isPrefixUnaryExpression(node)) {
      const operand = value(node.operand);
      if (node.operator === ts.SyntaxKind.PlusToken) return operand;
      if (node.operator === ts.SyntaxKind.MinusToken) return operate('-', int(constant(0)), operand, node);
    }
    if (ts.isConditionalExpression(node)) {
      const [test, yes, no] = [node.condition, node.whenTrue, node.whenFalse].map((part) => asInt(value(part)));
      return int(`(select ${yes} ${no} ${test})`);
    }
    return unsupported(node);
  }

  function effect(node: ts.Expression): string {
    if (!ts.isBinaryExpression(node)) return `(drop ${value(node).text})`;
    const { left, right } = node;
    const operator = node.operatorToken.getText();
    if (operator !== '=')
      return `(drop ${update(left, (old) => operate(operator.slice(0, -1), old, value(right), node)).text})`;
    if (!ts.isElementAccessExpression(left)) return `(local.set $${left.getText()} ${value(right).text})`;
    const { address, width } = element(left);
    return store(address, width, value(right));
  }

  const declarations = (list: ts.VariableDeclarationList): string =>
    list.declarations
      .map((declaration) => {
        const code = value(declaration.initializer ?? unsupported(declaration));
        return `(local.set ${declare(declaration.name.getText(), code.type, declaration)} ${code.text})`;
      })
      .join(' ');

  const repeat = (test: ts.Expression, body: string): string =>
    `(if ${value(test).text} (then (loop ${body} (br_if 0 ${value(test).text}))))`;

  function statement(node: ts.Statement): string {
    if (ts.isBlock(node)) return node.statements.map(statement).join('\n');
    if (ts.isVariableStatement(node)) return declarations(node.declarationList);
    if (ts.isExpressionStatement(node)) return effect(node.expression);
    if (ts.isReturnStatement(node) && node.expression) return `(return ${value(node.expression).text})`;
    if (ts.isWhileStatement(node)) return repeat(node.expression, statement(node.statement));
    if (ts.isIfStatement(node)) {
      const otherwise = node.elseStatement ? `(else ${statement(node.elseStatement)})` : '';
      return `(if ${value(node.expression).text} (then ${statement(node.thenStatement)}) ${otherwise})`;
    }
    if (
      ts.isForStatement(node) &&
      node.initializer &&
      ts.isVariableDeclarationList(node.initializer) &&
      node.condition
    ) {
      const start = declarations(node.initializer);
      return `${start} ${repeat(node.condition, `${statement(node.statement)} ${node.incrementor ? effect(node.incrementor) : ''}`)}`;
    }
    return unsupported(node);
  }

  const body = statement(loop.body ?? unsupported(loop));
  const variables = [...types].map(([name, type]) => (parameters.includes(name) ? '' : `(local $${name} ${type})`));
  return `(func (export "${exported}") ${parameters.map((name) => `(param $${name} i32)`).join(' ')} (result i32)
    ${variables.join(' ')} ${body} ${constant(0)})`;
}
