// The checking mode shrinks the thresholds in tuning.ts, so one that is anywhere else hides a path from small tests.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, test } from 'vitest';
import * as shipped from '../runtime/values/tuning.ts';
import { Tuning as checking } from './support/tuning.ts';

const runtime = new URL('../runtime/', import.meta.url);
/** Kernels are built once for both modes. What the others count is text, bytes and system calls. */
const EXEMPT = /^(kernels|wasm|display|system)\b/;
const SIZE = /\b(size|length|count|rows|columns|cell|width|bytes)\b/;
/** Small test arrays pass the first, and the second is what 32 bits allow. */
const [LEAST, MOST] = [32, 2 ** 25];

/** Sizes that are no choice: a kernel's result is a byte, and an error is short. */
const LIMITS = ['length > 127', 'trace.length >= MAX_TRACE'];

function straysIn(text: string): string[] {
  const file = ts.createSourceFile('', text, ts.ScriptTarget.Latest, true);
  const constants = new Map<string, number>();
  const strays: string[] = [];
  function valueOf(node: ts.Node): number {
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (!ts.isBinaryExpression(node)) return constants.get(node.getText()) ?? NaN;
    const [a, b] = [valueOf(node.left), valueOf(node.right)];
    return { '**': a ** b, '<<': a * 2 ** b, '*': a * b, '-': a - b }[node.operatorToken.getText()] ?? NaN;
  }
  const isStray = (size: ts.Node, limit: ts.Node): boolean =>
    SIZE.test(size.getText()) && valueOf(limit) > LEAST && valueOf(limit) < MOST;
  function visit(node: ts.Node): void {
    if (ts.isVariableDeclaration(node) && node.initializer)
      constants.set(node.name.getText(), valueOf(node.initializer));
    if (ts.isBinaryExpression(node) && /^[<>]=?$/.test(node.operatorToken.getText()))
      if (isStray(node.left, node.right) || isStray(node.right, node.left)) strays.push(node.getText());
    node.forEachChild(visit);
  }
  visit(file);
  return strays;
}

test('no size is compared with a number of its own', () => {
  const strays = readdirSync(runtime, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !EXEMPT.test(name))
    .flatMap((name) => straysIn(readFileSync(new URL(name, runtime), 'utf8')));
  expect(strays.sort()).toEqual(LIMITS);
  expect(straysIn('const LONG = 1 << 8; x.size > LONG || 64 < rows')).toHaveLength(2);
});

test('the checking mode has every threshold, and none larger', () => {
  // A const enum has no value to the checker, but it has one here.
  const { Tuning } = shipped as unknown as { Tuning: Record<string, number> };
  const names = (values: object) => Object.keys(values).filter((key) => /^[A-Z]/.test(key));
  expect(names(checking)).toEqual(names(Tuning));
  expect(names(Tuning).filter((name) => checking[name] > Tuning[name])).toEqual(['Checking']);
});
