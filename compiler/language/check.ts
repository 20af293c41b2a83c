// All that is wrong with a file, as far as that shows without running it.
import { BQNError } from '../../runtime/values/errors.ts';
import { guarded } from '../diagnostics.ts';
import { SYSTEM_VALUES, unknownSystemValue } from '../lower/system.ts';
import type { Warning } from '../options.ts';
import { recovering } from '../syntax/source.ts';
import { suggestName } from '../syntax/suggestions.ts';
import type { Variable } from '../syntax/tree.ts';
import type { Document, Span } from './document.ts';
import { signaturesIn } from './exports.ts';
import { Failures } from './failures.ts';
import { Fields, fieldsOf } from './fields.ts';
import type { Project } from './project.ts';

interface Remark {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** "line:column" */
  readonly at: string;
  /** It is about a name that is never read. */
  readonly unused?: true;
}

export type Finding = Remark & Span;

const from =
  (severity: Remark['severity']) =>
  ({ line, column, message }: BQNError | Warning): Remark => ({ severity, message, at: `${line}:${column}` });

/** What will fail if it is reached. In a block, that may be just what a program with `⎊` is testing. */
type Failing = (at: string, message: string, inBlock: boolean) => Remark;

function badImports(project: Project, document: Document, failing: Failing): Remark[] {
  return document.outline.imports.flatMap(({ path: given, at, block }): Remark[] => {
    try {
      const path = project.resolve(given, document.path);
      const files = path === undefined ? [] : [...project.closureOf(project.load(path))];
      const faulty = files.find((file) => file !== document && file.faults.length);
      if (!faulty) return [];
      const [{ line, column, message }] = faulty.faults;
      return [failing(at, `${document.nameOf(faulty.file.source.file)}:${line}:${column}: ${message}`, !!block)];
    } catch (error) {
      if (!(error instanceof BQNError)) throw error;
      // A file that the program may never import may be there when it runs.
      return [{ severity: block ? 'warning' : 'error', message: error.message, at }];
    }
  });
}

function missingFields(project: Project, document: Document, failing: Failing): Remark[] {
  const fields = new Fields(project);
  return [...document.outline.mentions.values()].flatMap(({ name, of, block }) => {
    const possible = of ? fields.possibilities(of, document) : [];
    const tables = possible.map((each) =>
      each.document.faults.length && each.document !== document ? undefined : fieldsOf(each),
    );
    if (!tables.length || !tables.every((table): table is Map<string, string> => !!table && !table.has(name.key)))
      return [];
    return failing(name.at, `The namespace has no field ${name.spelling}${suggestName(name.key, tables[0])}`, !!block);
  });
}

/** The names of a script are not local: it may be run for a look at them. */
function unusedNames({ outline, file }: Document): Remark[] {
  const read = new Set<Variable | undefined>();
  for (const { name, use } of outline.mentions.values()) if (use === 'read') read.add(name.variable);
  for (const { scope } of outline.results.keys()) for (const { variable } of scope?.exports ?? []) read.add(variable);
  return [...outline.definitions]
    .filter(([variable, { use, block, salvaged }]) => {
      return use === 'define' && !salvaged && !read.has(variable) && (block ?? file.body.scope?.exports);
    })
    .map(([, { name }]) => ({
      severity: 'warning',
      message: `${name.spelling} is never read`,
      at: name.at,
      unused: true,
    }));
}

function remarksOn(project: Project, document: Document, failures: Failures): Remark[] {
  const catches = [...project.closureOf(document)].some(({ text }) => text.includes('⎊'));
  const failing: Failing = (at, message, inBlock) => ({
    severity: inBlock && catches ? 'warning' : 'error',
    message,
    at,
  });
  const faults: BQNError[] = [];
  const { signatures, warnings } = signaturesIn(document, faults);
  const traced = failures.find(project, document, signatures).map(({ kind, offset, cause, message }): Remark => {
    const at = document.placeOf(offset);
    if (kind === 'warning') return { severity: kind, message, at };
    return failing(
      at,
      cause === undefined ? message : `${message} (at ${document.placeOf(cause)})`,
      kind === 'inBlock',
    );
  });
  return [
    ...faults.map(from('error')),
    ...warnings.map(from('warning')),
    ...document.outline.system
      .filter(({ key }) => !SYSTEM_VALUES.has(key))
      .map((name): Remark => ({ severity: 'error', message: unknownSystemValue(name), at: name.at })),
    ...badImports(project, document, failing),
    ...missingFields(project, document, failing),
    ...traced,
    ...unusedNames(document),
  ];
}

/** In the order of the text. */
export function check(project: Project, document: Document, failures = new Failures()): Finding[] {
  const faults = [...document.faults];
  const source = { ...document.file.source, faults };
  const remarks = recovering(source, () => guarded(document.path, () => remarksOn(project, document, failures))) ?? [];
  const distinct = new Map([...faults.map(from('error')), ...remarks].map((each) => [each.at + each.message, each]));
  return [...distinct.values()]
    .map((remark) => ({ ...remark, ...document.spanOf(remark.at) }))
    .sort((a, b) => a.from - b.from);
}
