// Where a name is defined, and all the places that name the same thing.
import { normalizeName } from '../../runtime/values/namespaces.ts';
import type { Variable } from '../syntax/tree.ts';
import type { Document, Span } from './document.ts';
import { Fields, type Binding } from './fields.ts';
import { isExported, type Mention } from './outline.ts';
import type { Project } from './project.ts';

export interface Reference {
  readonly document: Document;
  readonly mention: Mention;
}

export interface Location extends Span {
  readonly document: Document;
}

export const locationOf = ({ document, mention }: Reference): Location => ({
  document,
  ...document.spanOf(mention.name.at),
});

/** The exports of this name, in any namespace of these files. */
function exportsNamed(key: string, documents: Iterable<Document>): Binding[] {
  return [...documents].flatMap((document) =>
    [...document.outline.definitions.keys()]
      .filter((variable) => normalizeName(variable.spelling) === key && isExported(variable))
      .map((variable) => ({ variable, document })),
  );
}

/** A name that a pattern takes from a namespace leads on to the field. A field of an unknown value may be any export. */
export function definitionsOf(project: Project, start: Reference): Reference[] {
  const fields = new Fields(project);
  const definition = ({ variable, document }: Binding): Reference[] => {
    const mention = document.outline.definitions.get(variable);
    return mention ? [{ document, mention }] : [];
  };
  const seen = new Set<Mention>();
  function follow(reference: Reference): Reference[] {
    const { document, mention } = reference;
    if (seen.has(mention)) return [];
    seen.add(mention);
    const { bindings, open } = fields.targetsOf(mention, document);
    const guessed = open && mention.use === 'field' ? exportsNamed(mention.name.key, project.closureOf(document)) : [];
    const found = [...bindings, ...guessed].flatMap(definition).flatMap(follow);
    return found.length || mention.use === 'field' ? found : [reference];
  }
  const { variable } = start.mention.name;
  return (variable ? definition({ variable, document: start.document }) : [start]).flatMap(follow);
}

/** What a cursor leads to: a name's definitions, or the file that a path imports. */
export function definitionsAt(project: Project, document: Document, offset: number): Location[] {
  const mention = document.mentionAt(offset);
  if (mention) return definitionsOf(project, { document, mention }).map(locationOf);
  const at = document.placeOf(document.lexemeAt(offset)?.from ?? offset);
  const entry = document.outline.imports.find((each) => each.at === at || each.pathAt === at);
  const file = entry && project.imported(entry, document);
  return file ? [{ document: file, from: 0, to: 0 }] : [];
}

export interface References {
  readonly references: Reference[];
  /** Those of them that are fields of values that could not be followed. */
  readonly unsure: Reference[];
}

/** Every file that may import the one that is asked about. They are read only if a name can be known outside that. */
export type Roots = () => readonly Document[];

/**
 * The mentions that must be spelled alike. A field of a value that cannot be followed counts as every export of that
 * name in a program that it is part of.
 */
export function referencesTo(project: Project, start: Reference, roots: Roots): References {
  const near = referencesIn(project, start, [start.document]);
  const isField = ({ mention: { name, of } }: Reference): boolean =>
    !!of || (!!name.variable && isExported(name.variable));
  return near.references.some(isField) ? referencesIn(project, start, [start.document, ...roots()]) : near;
}

function referencesIn(project: Project, start: Reference, roots: readonly Document[]): References {
  const { key } = start.mention.name;
  const fields = new Fields(project);
  const programs = roots.map((root) => project.closureOf(root));
  const exported = new Map<Document, Binding[]>();
  function candidatesFor(document: Document): Binding[] {
    const others = programs.filter((files) => files.has(document)).flatMap((files) => [...files]);
    if (!exported.has(document)) exported.set(document, exportsNamed(key, new Set(others)));
    return exported.get(document) as Binding[];
  }

  const all = new Map<Mention, { reference: Reference; variables: Variable[]; open: boolean }>();
  const mentionsOf = new Map<Variable, Mention[]>();
  for (const document of new Set(programs.flatMap((files) => [...files]))) {
    for (const mention of document.outline.mentions.values()) {
      if (mention.name.key !== key) continue;
      const { bindings, open } = fields.targetsOf(mention, document);
      const variables = [mention.name, ...bindings, ...(open ? candidatesFor(document) : [])].flatMap(
        ({ variable }) => variable ?? [],
      );
      all.set(mention, { reference: { document, mention }, variables, open });
      for (const variable of variables)
        if (!mentionsOf.get(variable)?.push(mention)) mentionsOf.set(variable, [mention]);
    }
  }

  const reached = new Set([start.mention]);
  for (const mention of reached) {
    for (const variable of all.get(mention)?.variables ?? []) {
      for (const other of mentionsOf.get(variable) ?? []) reached.add(other);
      mentionsOf.delete(variable);
    }
  }
  const found = [...all.values()].filter(({ reference }) => reached.has(reference.mention));
  return {
    references: found.map(({ reference }) => reference),
    unsure: found.filter(({ open }) => open).map(({ reference }) => reference),
  };
}
