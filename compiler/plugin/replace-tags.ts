// Turns each `bqn` tag in a module into a call of a module of its own, which the plugin compiles.
import { createHash } from 'node:crypto';
import type { ImportDeclaration, TaggedTemplateExpression } from 'acorn';
import MagicString from 'magic-string';
import { BQNError, locate } from '../../runtime/values/errors.ts';
import { findTags } from './find-tags.ts';
import { readTemplate, type Template } from './template.ts';
import * as runtime from '../../runtime/index.ts';

/** How a module imports the code of one of its tags. */
export const TAG_SPECIFIER = /^\.\/bqn-tag\.([0-9a-f]{12})$/;

export interface Replaced {
  readonly text: MagicString;
  /** The tags' programs, by the hashes in their specifiers. */
  readonly templates: Map<string, Template>;
}

const LINE_END = /\r\n|[\n\r\u2028\u2029]/;

/** A tag's program, with blanks before it, so that its lines and columns are those of the module. */
function templateOf({ quasi: { quasis } }: TaggedTemplateExpression, code: string, file: string): Template {
  const before = code.slice(0, quasis[0].start).split(LINE_END);
  const indent = [...before[before.length - 1]].length;
  const widths = quasis.slice(1).map((next, i) => [...code.slice(quasis[i].end, next.start)].length);
  try {
    const { source, params } = readTemplate(
      quasis.map(({ value }) => value.raw),
      widths,
    );
    return { source: '\n'.repeat(before.length - 1) + ' '.repeat(indent) + source, params };
  } catch (error) {
    throw error instanceof BQNError ? locate(error, { file, text: code }, `${before.length}:${indent + 1}`) : error;
  }
}

/** Drops what only the tags needed. A development server shakes no tree, so this is what keeps the compiler out. */
function trimImport(node: ImportDeclaration, stillUsed: Set<string>, text: MagicString): void {
  const isType = (part: object): boolean => (part as { importKind?: string }).importKind === 'type';
  if (isType(node)) return;
  const kept = node.specifiers.filter(({ local }) => stillUsed.has(local.name));
  if (kept.some(({ type }) => type !== 'ImportSpecifier')) return;
  const names = kept.map(({ start, end }) => text.original.slice(start, end));
  const inRuntime = kept.every((part, i) => {
    const name = /^(?:type\s+)?(\w*)/.exec(names[i])?.[1] ?? '';
    return name in runtime || (isType(part) && name.startsWith('BQN'));
  });
  const statement = `import { ${names.join(', ')} } from '${inRuntime ? 'bqn2js/runtime' : 'bqn2js'}';`;
  const lineEnds = '\n'.repeat(text.original.slice(node.start, node.end).split(LINE_END).length - 1);
  text.overwrite(node.start, node.end, (kept.length ? statement : ';') + lineEnds);
}

/** The module without its tags, each line where it was; undefined if it has none. */
export function replaceTags(code: string, file: string): Replaced | undefined {
  const { imports, tags, stillUsed } = findTags(code, file);
  if (!tags.length) return undefined;
  const text = new MagicString(code);
  const templates = new Map<string, Template>();
  for (const tag of tags) {
    const template = templateOf(tag, code, file);
    const hash = createHash('sha256').update(template.source).digest('hex').slice(0, 12);
    templates.set(hash, template);
    const { quasis } = tag.quasi;
    quasis.forEach(({ start, end }, i) => {
      const last = i === quasis.length - 1;
      const [from, to] = [i ? start - 1 : tag.start, end + (last ? 1 : 2)];
      const lineEnds = '\n'.repeat(code.slice(from, to).split(LINE_END).length - 1);
      text.overwrite(from, to, `${i ? (last ? ')' : '),') : `$bqn${hash}(`}${lineEnds}${last ? ')' : '('}`);
    });
    // No declaration describes this import, to a loader that checks types afterwards.
    text.append(`\n// @ts-ignore\nimport $bqn${hash} from './bqn-tag.${hash}';`);
  }
  for (const node of imports) trimImport(node, stillUsed, text);
  return { text, templates };
}
