// The rules that the architecture page gives for the direction of imports.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from './support/project.ts';

/** Each may import those before it. */
const TOPS = ['runtime', 'compiler', 'cli'];

/** The folders that the page allows to import each other. */
const PAIRS = [['runtime/modifiers/under/', 'runtime/modifiers/undo/']];

/** Both paths are from the root. */
interface Import {
  readonly from: string;
  readonly to: string;
}

const show = ({ from, to }: Import): string => `${from} → ${to}`;

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  return undefined;
}

function importsIn(from: string, text: string): Import[] {
  const found: Import[] = [];
  const visit = (node: ts.Node): void => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith('.'))
      found.push({ from, to: posix.join(posix.dirname(from), specifier.text) });
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(from, text, ts.ScriptTarget.Latest));
  return found;
}

const imports = TOPS.flatMap((top) =>
  readdirSync(join(root, top), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => posix.join(top, ...file.split(sep)))
    .flatMap((file) => importsIn(file, readFileSync(join(root, file), 'utf8'))),
);

/** The imports that stay within `parent`, from one of its entries to another. A file in it stands for itself. */
function edgesIn(parent: string, all: readonly Import[]) {
  const entryOf = (path: string): string => path.slice(parent.length).split('/')[0];
  return all
    .filter(({ from, to }) => from.startsWith(parent) && to.startsWith(parent) && entryOf(from) !== entryOf(to))
    .map((each) => ({ from: entryOf(each.from), to: entryOf(each.to), example: show(each) }));
}

const isFolder = (entry: string): boolean => !entry.endsWith('.ts');

/** The imports by which a folder in `parent` reaches an entry that is not before it in `order`. */
const againstOrder = (parent: string, order: readonly string[], all: readonly Import[]): string[] =>
  edgesIn(parent, all)
    .filter(({ from, to }) => isFolder(from) && !order.slice(0, order.indexOf(from)).includes(to))
    .map(({ example }) => example);

/** The pairs of folders in `parent` that lead to each other. */
function cyclesIn(parent: string, all: readonly Import[]): string[] {
  const edges = edgesIn(parent, all);
  const folders = [...new Set(edges.map(({ from }) => from))].filter(isFolder);
  const reach = new Map(folders.map((folder) => [folder, new Set([folder])]));
  for (const seen of reach.values())
    for (const entry of seen) for (const { from, to } of edges) if (from === entry) seen.add(to);
  return folders.flatMap((a) =>
    folders
      .filter((b) => a !== b && reach.get(a)?.has(b) && reach.get(b)?.has(a))
      .map((b) => edges.find(({ from, to }) => from === a && to === b)?.example ?? `${parent}${a} → … → ${parent}${b}`),
  );
}

/** The first column of the first table under "The runtime". */
function runtimeOrder(): string[] {
  const [, section] = readFileSync(join(root, 'docs/architecture.md'), 'utf8').split('\n## The runtime\n');
  const table = section.split('\n\n').find((paragraph) => paragraph.startsWith('|')) ?? '';
  return [...table.matchAll(/^\| `(\w+)\/`/gm)].map(([, folder]) => folder);
}

test('every form of import is seen, and a broken rule is found', () => {
  const forms = `import a from '../b/1.ts'; import type { B } from '../b/2.ts'; export * from '../b/3.ts';
    type C = import('../b/4.ts').C; await import('../b/5.ts'); // import '../b/comment.ts'
    const text = "import '../b/string.ts'";`;
  const found = importsIn('top/a/x.ts', forms);
  expect(againstOrder('top/', ['a', 'b'], found)).toEqual([1, 2, 3, 4, 5].map((n) => `top/a/x.ts → top/b/${n}.ts`));
  expect(againstOrder('top/', ['b', 'a'], found)).toEqual([]);
  expect(cyclesIn('top/', found)).toEqual([]);
  expect(cyclesIn('top/', [...found, { from: 'top/b/1.ts', to: 'top/a/x.ts' }])).toHaveLength(2);
});

test('cli/ imports compiler/, which imports runtime/, and never the other way', () => {
  const sources = imports.filter(({ to }) => to !== 'package.json');
  expect(new Set(edgesIn('', sources).map(({ from }) => from))).toEqual(new Set(['cli', 'compiler']));
  expect(againstOrder('', TOPS, sources)).toEqual([]);
});

test("each folder of runtime/ imports only from those above it in the architecture page's table", () => {
  const order = runtimeOrder();
  expect(order.toSorted()).toEqual(readdirSync(join(root, 'runtime')).filter(isFolder).sort());
  expect(againstOrder('runtime/', order, imports)).toEqual([]);
});

test('no two folders that lie side by side import each other, at any depth', () => {
  const parents = new Set(imports.map(({ from }) => `${posix.dirname(posix.dirname(from))}/`));
  expect([...parents]).toEqual(expect.arrayContaining(['runtime/', 'compiler/', 'compiler/nests/']));
  const cycles = [...parents].flatMap((parent) => cyclesIn(parent, imports));
  expect(cycles.filter((cycle) => !PAIRS.some((pair) => pair.every((folder) => cycle.includes(folder))))).toEqual([]);
});
