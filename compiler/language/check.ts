// All that is wrong with a file, as far as that shows without running it.
import { BQNError, type Source } from '../../runtime/values/errors.ts';
import { guarded } from '../diagnostics.ts';
import { folderOf, relativePath } from '../files.ts';
import { SYSTEM_VALUES, unknownSystemValue } from '../lower/system.ts';
import { is } from '../nests/graph/nodes.ts';
import type { Warning } from '../options.ts';
import { recovering } from '../syntax/source.ts';
import { suggestName } from '../syntax/suggestions.ts';
import type { Variable } from '../syntax/tree.ts';
import { messageOf } from './describe.ts';
import type { Document, Span } from './document.ts';
import { nestsOf, signaturesIn } from './exports.ts';
import { Fields, fieldsOf } from './fields.ts';
import { Inference } from './inference.ts';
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

const nameIn = ({ path }: Document, { file }: Source): string => relativePath(folderOf(path), file);

function badImports(project: Project, document: Document, failing: Failing): Remark[] {
  return document.outline.imports.flatMap(({ path: given, at, block }): Remark[] => {
    try {
      const path = project.resolve(given, document.path);
      const files = path === undefined ? [] : [...project.closureOf(project.load(path))];
      const faulty = files.find((file) => file !== document && file.faults.length);
      if (!faulty) return [];
      const [{ line, column, message }] = faulty.faults;
      return [failing(at, `${nameIn(document, faulty.file.source)}:${line}:${column}: ${message}`, !!block)];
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

function sureFailures(project: Project, document: Document, failing: Failing): Remark[] {
  return new Inference(project, document).failures.flatMap(({ call, at, inBlock }) => {
    const [message] = call.args;
    // In a block, `!0` is how an error is raised.
    if (call.name !== 'failAt' || (inBlock && is(message, 'host') && message.name === 'asserted')) return [];
    const { source, at: places } = call.site ?? { source: document.file.source, at };
    const [first, ...callers] = places.split(' ');
    if (source !== document.file.source)
      return failing(at, `${messageOf(message)} (at ${nameIn(document, source)}:${first})`, inBlock);
    const remote = callers.length > 0 || document.outline.mentions.has(at);
    return remote && first !== at
      ? failing(at, `${messageOf(message)} (at ${first})`, inBlock)
      : failing(first, messageOf(message), inBlock);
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

function remarksOn(project: Project, document: Document): Remark[] {
  const catches = [...project.closureOf(document)].some(({ text }) => text.includes('⎊'));
  const failing: Failing = (at, message, inBlock) => ({
    severity: inBlock && catches ? 'warning' : 'error',
    message,
    at,
  });
  const faults: BQNError[] = [];
  const { signatures, warnings } = signaturesIn(document, faults);
  const nests = nestsOf(project, document, signatures, { optimize: false, faults });
  return [
    ...faults.map(from('error')),
    ...[...warnings, ...(nests?.warnings ?? [])].map(from('warning')),
    ...document.outline.system
      .filter(({ key }) => !SYSTEM_VALUES.has(key))
      .map((name): Remark => ({ severity: 'error', message: unknownSystemValue(name), at: name.at })),
    ...badImports(project, document, failing),
    ...missingFields(project, document, failing),
    ...sureFailures(project, document, failing),
    ...unusedNames(document),
  ];
}

/** In the order of the text. */
export function check(project: Project, document: Document): Finding[] {
  const faults = [...document.faults];
  const source = { ...document.file.source, faults };
  const remarks = recovering(source, () => guarded(document.path, () => remarksOn(project, document))) ?? [];
  const distinct = new Map([...faults.map(from('error')), ...remarks].map((each) => [each.at + each.message, each]));
  return [...distinct.values()]
    .map((remark) => ({ ...remark, ...document.spanOf(remark.at) }))
    .sort((a, b) => a.from - b.from);
}
