// Renaming, with each mention spelled for its role. It refuses whatever would change what a program does.
import { fail } from '../../runtime/values/errors.ts';
import { isJavaScript } from '../javascript.ts';
import { respell } from '../syntax/suggestions.ts';
import { NAME } from '../syntax/tokens.ts';
import { Document } from './document.ts';
import type { Project } from './project.ts';
import { locationOf, referencesTo, type Location, type Reference, type Roots } from './references.ts';

export interface Edit extends Location {
  readonly text: string;
}

/** The fields of the objects that system functions make. */
const SYSTEM_FIELDS = /^(range|deal|subset|count|keys|values|has|get|set|delete|read|write|add|sub|cast|field)$/;

const placeOf = ({ document, mention }: Reference): string => `${document.file.source.file}:${mention.name.at}`;

/** For each mention in order, the first that has the same variable. */
function bindingsIn({ outline }: Document): string {
  const first = new Map<unknown, number>();
  return [...outline.mentions.values()]
    .map(({ name }, i) => first.get(name.variable ?? name) ?? (first.set(name.variable ?? name, i), i))
    .join();
}

function edited(document: Document, edits: readonly Edit[]): Document {
  const own = edits.filter((edit) => edit.document === document).sort((a, b) => a.from - b.from);
  const parts = own.map(({ from, text }, i) => document.text.slice(own[i - 1]?.to ?? 0, from) + text);
  return new Document(parts.join('') + document.text.slice(own.at(-1)?.to), document.path, document.params);
}

/** Whether a field of an unknown value may be one that the program does not define. */
function mayBeForeign(project: Project, { document, mention }: Reference): boolean {
  const imports = [...project.closureOf(document)].flatMap(({ outline }) => outline.imports);
  return (
    mention.use === 'field' && (SYSTEM_FIELDS.test(mention.name.key) || imports.some(({ path }) => isJavaScript(path)))
  );
}

/** The mentions that a rename would change. It fails with the reason if there can be none. */
export function renamable(project: Project, start: Reference, roots: Roots): Reference[] {
  const { spelling, special } = start.mention.name;
  if (special) fail(`${spelling} is part of the language, and cannot be renamed`);
  const { references, unsure } = referencesTo(project, start, roots);
  const defines = ({ document, mention }: Reference): boolean =>
    !!mention.name.variable && document.outline.definitions.has(mention.name.variable);
  if (!references.some(defines)) fail(`${spelling} has no definition in this project`);
  const installed = references.find(({ document }) => document.path?.split(/[/\\]/).includes('node_modules'));
  if (installed) fail(`${spelling} is named in an installed package, at ${placeOf(installed)}`);
  const foreign = unsure.find((reference) => mayBeForeign(project, reference));
  if (foreign) fail(`${spelling} at ${placeOf(foreign)} may be a field of a system value or of JavaScript`);
  return references;
}

export function rename(project: Project, start: Reference, roots: Roots, name: string): Edit[] {
  if (!NAME.test(name)) fail(`${JSON.stringify(name)} is not a BQN name`);
  const edits = renamable(project, start, roots).map((reference) => ({
    ...locationOf(reference),
    text: respell(name, reference.mention.name.role),
  }));
  for (const document of new Set(edits.map((edit) => edit.document))) {
    const after = edited(document, edits);
    if (after.faults.length !== document.faults.length || bindingsIn(after) !== bindingsIn(document))
      fail(`${name} would clash with another name in ${document.file.source.file}`);
  }
  return edits;
}
