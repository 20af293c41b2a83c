// ESTree to text.
import { generate, GENERATOR, type Options, type State } from 'astring';
import type * as js from 'estree';
import type { Program } from '../ir/nodes.ts';

const WIDTH = 100;
/** A large program's text is joined this many pieces at a time, since a string that is built piece by piece keeps them all. */
const PIECES = 4096;

type Writer = Record<string, (node: js.Node, state: State) => void>;

/** Writes these on lines of their own, one step further in. */
function writeLines(state: State, lines: readonly (() => void)[]): void {
  state.indentLevel++;
  for (const [i, write] of lines.entries()) {
    state.write(state.lineEnd);
    state.write(state.indent.repeat(state.indentLevel));
    write();
    if (i < lines.length - 1) state.write(',');
  }
  state.write(state.lineEnd);
  state.write(state.indent.repeat(--state.indentLevel));
}

const pureCalls = new WeakSet<js.Node>();

/** Tells bundlers that the calls which make this value have no effect. Those inside functions are not among them. */
export function markPure(value: js.Expression): js.Expression {
  if (value.type === 'CallExpression') pureCalls.add(value);
  const parts =
    value.type === 'CallExpression' ? value.arguments : value.type === 'ArrayExpression' ? value.elements : [];
  for (const part of parts) markPure(part as js.Expression);
  return value;
}

/** An expression in brackets that its operators do not need. */
export const parenthesized = (expression: js.Expression): js.Expression =>
  ({ type: 'ParenthesizedExpression', expression }) as never;

/** An expression that shares no line with the statement that it is in. */
export const onItsOwnLine = (expression: js.Expression): js.Expression => ({ type: 'OwnLine', expression }) as never;

/** astring's own, but with those marks and brackets, and with the two kinds of long list broken over lines. */
const generator = {
  ...GENERATOR,
  CallExpression(node: js.CallExpression, state: State): void {
    if (pureCalls.has(node)) state.write('/* @__PURE__ */ ');
    (GENERATOR as unknown as Writer).CallExpression.call(this, node, state);
  },
  ParenthesizedExpression({ expression }: js.ExpressionStatement, state: State): void {
    state.write('(');
    (this as unknown as Writer)[expression.type](expression, state);
    state.write(')');
  },
  OwnLine({ expression }: js.ExpressionStatement, state: State): void {
    state.write('(');
    writeLines(state, [() => (this as unknown as Writer)[expression.type](expression, state)]);
    state.write(')');
  },
  ImportDeclaration(node: js.ImportDeclaration, state: State): void {
    const [first] = node.specifiers;
    if (first.type === 'ImportNamespaceSpecifier')
      return state.write(`import * as ${first.local.name} from ${node.source.raw};`);
    const rows: string[] = [];
    for (const { imported, local } of node.specifiers as js.ImportSpecifier[]) {
      const { name } = imported as js.Identifier;
      const text = name === local.name ? name : `${name} as ${local.name}`;
      if (rows.length && rows[rows.length - 1].length + text.length < WIDTH) rows[rows.length - 1] += `, ${text}`;
      else rows.push(text);
    }
    state.write('import {');
    if (rows.length === 1 && rows[0].length < WIDTH / 2) state.write(rows[0]);
    else
      writeLines(
        state,
        rows.map((row) => () => state.write(row)),
      );
    state.write(`} from ${node.source.raw};`);
  },
  ArrayExpression(node: js.ArrayExpression, state: State): void {
    const writer = this as unknown as Writer;
    const rows = node.elements as js.Expression[];
    if (rows.length < 2 || rows[0].type !== 'ArrayExpression')
      return (GENERATOR as unknown as Writer).ArrayExpression.call(this, node, state);
    state.write('[');
    writeLines(
      state,
      rows.map((row) => () => writer[row.type](row, state)),
    );
    state.write(']');
  },
};

export const isBulky = (program: Program): boolean => program.ids > 100_000;

export function print(node: js.Node, large: boolean, options: Pick<Options, 'indent' | 'sourceMap'> = {}): string {
  if (!large) return generate(node, { ...options, generator } as unknown as Options);
  const parts: string[] = [];
  let pieces: string[] = [];
  const write = (piece: string): void => {
    if (pieces.push(piece) < PIECES) return;
    parts.push(pieces.join(''));
    pieces = [];
  };
  generate(node, { ...options, generator, output: { write } } as unknown as Options);
  return parts.join('') + pieces.join('');
}
