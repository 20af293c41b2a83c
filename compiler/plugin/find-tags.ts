// Finds the uses of the `bqn` tag in a JavaScript, TypeScript or JSX module, by their binding.
import { attachScopes, type AttachedScope } from '@rollup/pluginutils';
import { tsPlugin } from '@sveltejs/acorn-typescript';
import { Parser, type ImportDeclaration, type Node, type Program, type TaggedTemplateExpression } from 'acorn';
import type * as ESTree from 'estree';
import { walk } from 'estree-walker';

export interface Uses {
  /** The module's imports from 'bqn2js'. */
  readonly imports: ImportDeclaration[];
  /** In the order of the text. */
  readonly tags: TaggedTemplateExpression[];
  /** Every name that occurs other than as one of these tags, whatever it is bound to. */
  readonly stillUsed: Set<string>;
  /** Where the module takes or passes on the tag in another way, so that its uses are out of sight. */
  readonly escapes: Node[];
  /** Where Svelte only watches the tag for changes, as it does any imported name. */
  readonly watches: Node[];
}

/** The tag's name, where it is not a file's extension. */
const NAMED = /\bbqn\b(?!['"?])/;

/** `<T>x` is a cast in a .ts file and an element elsewhere, where JSX is allowed whatever the extension. */
function parse(code: string, file: string): Program {
  const options = { ecmaVersion: 'latest', sourceType: 'module', locations: true } as const;
  if (/\.[cm]?js$/.test(file)) {
    try {
      return Parser.parse(code, options);
    } catch {
      // Some projects have JSX in .js files.
    }
  }
  const program = Parser.extend(tsPlugin({ jsx: !/\.[cm]?ts$/.test(file) })).parse(code, options);
  // The analysis of scopes knows only JavaScript's parameters, and not `private x`.
  walk(program as ESTree.Node, {
    leave(node) {
      if ('parameter' in node && (node.type as string) === 'TSParameterProperty') Object.assign(node, node.parameter);
    },
  });
  return program;
}

const nameOf = (node: { type: string; name?: string; value?: unknown }): unknown => node.name ?? node.value;

/** Whether an identifier is only the name of a property. */
const isKey = (parent: ESTree.Node | null, key: unknown): boolean =>
  (key === 'property' || key === 'key') && !(parent as { computed?: boolean }).computed;

/** Vue wraps each imported name that a component's markup uses. */
function unwrapped(node: ESTree.Node): ESTree.Node {
  const wraps = node.type === 'CallExpression' && nameOf(node.callee) === '_unref';
  return wraps && node.arguments.length === 1 ? node.arguments[0] : node;
}

/** The values that a call of Svelte's only watches for changes. */
function watchedBy(node: ESTree.Node): ESTree.Node[] {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return [];
  const [name, first] = [nameOf(node.callee.property), node.arguments.at(0)];
  if (name === 'deep_read_state') return node.arguments;
  if (name !== 'legacy_pre_effect' || first?.type !== 'ArrowFunctionExpression') return [];
  return first.body.type === 'SequenceExpression' ? first.body.expressions : [first.body];
}

/** Whether a node takes the tag from the package other than by an import declaration. */
function takesTag(node: ESTree.Node, code: string): boolean {
  const isPackage = (source?: ESTree.Node | null): boolean => source?.type === 'Literal' && source.value === 'bqn2js';
  switch (node.type) {
    case 'ExportAllDeclaration':
      return isPackage(node.source);
    case 'ExportNamedDeclaration':
      return isPackage(node.source) && node.specifiers.some(({ local }) => nameOf(local) === 'bqn');
    case 'ImportExpression':
      return isPackage(node.source) && NAMED.test(code);
    case 'CallExpression':
      return nameOf(node.callee) === 'require' && isPackage(node.arguments[0]) && NAMED.test(code);
    default:
      return false;
  }
}

export function findTags(code: string, file: string): Uses {
  const program = parse(code, file);
  const imports = program.body.filter(
    (node): node is ImportDeclaration => node.type === 'ImportDeclaration' && node.source.value === 'bqn2js',
  );
  const [direct, namespaces] = [new Set<string>(), new Set<string>()];
  for (const specifier of imports.flatMap((node) => node.specifiers)) {
    if (specifier.type === 'ImportNamespaceSpecifier') namespaces.add(specifier.local.name);
    if (specifier.type === 'ImportSpecifier' && nameOf(specifier.imported) === 'bqn') direct.add(specifier.local.name);
  }

  let scope: AttachedScope = attachScopes(program, 'scope');
  const isBound = (node: ESTree.Node, names: Set<string>): boolean =>
    node.type === 'Identifier' && names.has(node.name) && !scope.contains(node.name);
  const isTag = (node: ESTree.Node): boolean =>
    node.type === 'MemberExpression'
      ? isBound(node.object, namespaces) &&
        (node.computed ? node.property.type === 'Literal' && node.property.value : nameOf(node.property)) === 'bqn'
      : isBound(node, direct);

  const tags: TaggedTemplateExpression[] = [];
  const stillUsed = new Set<string>();
  const escapes: Node[] = [];
  const watches: Node[] = [];
  walk(program as ESTree.Node, {
    enter(node, parent, key) {
      if (node.type === 'ImportDeclaration') return this.skip();
      if (key === 'tag' && isTag(unwrapped(node))) {
        tags.push(parent as Node as TaggedTemplateExpression);
        return this.skip();
      }
      if (watches.includes(node as Node)) return this.skip();
      watches.push(...(watchedBy(node).filter(isTag) as Node[]));
      scope = (node as { scope?: AttachedScope }).scope ?? scope;
      const isRead = !isKey(parent, key) && key !== 'exported' && key !== 'exprName';
      const unpacked =
        key === 'init' &&
        isBound(node, namespaces) &&
        NAMED.test(code.slice((parent as Node).start, (node as Node).start));
      if ((isRead && isTag(node)) || unpacked || takesTag(node, code)) escapes.push(node as Node);
      const { name } = node as { name?: unknown };
      if (typeof name === 'string' && !isKey(parent, key)) stillUsed.add(name);
    },
    leave(node) {
      if ('scope' in node) scope = scope.parent as AttachedScope;
    },
  });
  return { imports, tags: tags.sort((a, b) => a.start - b.start), stillUsed, escapes, watches };
}
