// Turns each `bqn` tag in a module into a call of a module of its own, which the plugin compiles.
import { createHash } from 'node:crypto';
import type { ImportDeclaration, TaggedTemplateExpression, TemplateElement } from 'acorn';
import MagicString from 'magic-string';
import { BQNError, locate } from '../../runtime/values/errors.ts';
import { cleanText } from '../syntax/source.ts';
import { findTags, type Uses } from './find-tags.ts';
import { tagSpecifier } from './ids.ts';
import { readTemplate, type Template } from './template.ts';
import * as runtime from '../../runtime/index.ts';

export interface Replaced {
  readonly text: MagicString;
  /** The tags' programs, by their hashes. */
  readonly templates: Map<string, Template>;
}

export interface Replacing {
  /** The text of the file, if another tool has made the module from it. */
  readonly original?: string;
  /** How the module imports the code of one of its tags. */
  specifierOf?(hash: string, template: Template): string;
}

const LINE_END = /\r\n|[\n\r\u2028\u2029]/;

/** Where a tag is written: the text before its first string, and that of each `${…}`. */
interface Written {
  readonly before: string;
  readonly holes: string[];
}

const writtenIn = (code: string, quasis: TemplateElement[]): Written => ({
  before: code.slice(0, quasis[0].start),
  holes: quasis.slice(1).map((next, i) => code.slice(quasis[i].end, next.start)),
});

/** Finds a tag by its strings, which a component's compiler keeps while it moves them and rewrites the values. */
function searchIn(original: string, strings: string[]): Written | undefined {
  const escaped = strings.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const match = new RegExp(`(?<=[\\w$\\]>]\\s*\`)${escaped.join('(\\$\\{[^`]*?\\})')}\``).exec(original);
  return match ? { before: original.slice(0, match.index), holes: match.slice(1) } : undefined;
}

/** A tag's program, with blanks before it, so that its lines and columns are those of the file. */
function templateOf(
  { quasi: { quasis } }: TaggedTemplateExpression,
  code: string,
  file: string,
  original: string,
): Template {
  const strings = quasis.map(({ value }) => value.raw);
  const { before, holes } = (original !== code && searchIn(cleanText(original), strings)) || writtenIn(code, quasis);
  const lines = before.split(LINE_END);
  const indent = [...lines[lines.length - 1]].length;
  try {
    const { source, params } = readTemplate(
      strings,
      holes.map((hole) => [...hole].length),
    );
    return { source: '\n'.repeat(lines.length - 1) + ' '.repeat(indent) + source, params };
  } catch (error) {
    throw error instanceof BQNError ? locate(error, { file, text: original }, `${lines.length}:${indent + 1}`) : error;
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
export function replaceTags(
  code: string,
  file: string,
  { original = code, specifierOf = tagSpecifier }: Replacing = {},
  { imports, tags, stillUsed, watches }: Uses = findTags(code, file),
): Replaced | undefined {
  if (!tags.length) return undefined;
  const text = new MagicString(code);
  const templates = new Map<string, Template>();
  for (const tag of tags) {
    const template = templateOf(tag, code, file, original);
    const hash = createHash('sha256').update(template.source).digest('hex').slice(0, 12);
    templates.set(hash, template);
    const { quasis } = tag.quasi;
    quasis.forEach(({ start, end }, i) => {
      const last = i === quasis.length - 1;
      const [from, to] = [i ? start - 1 : tag.start, end + (last ? 1 : 2)];
      const lineEnds = '\n'.repeat(code.slice(from, to).split(LINE_END).length - 1);
      text.overwrite(from, to, `${i ? (last ? ')' : '),') : `$bqn${hash}(`}${lineEnds}${last ? ')' : '('}`);
    });
  }
  // No declaration describes these imports, to a loader that checks types afterwards.
  for (const [hash, template] of templates)
    text.append(`\n// @ts-ignore\nimport $bqn${hash} from ${JSON.stringify(specifierOf(hash, template))};`);
  for (const { start, end } of watches) text.overwrite(start, end, 'null');
  for (const node of imports) trimImport(node, stillUsed, text);
  return { text, templates };
}
