// An excerpt is the definitions that an importer takes from a file, compiled without the rest of it and evaluated apart.
// Nothing can tell: the rest cannot fail and has no effect, the definitions hold no state, and none of their blocks can be
// compared with its twin. This depends on the texts alone, so all modules that hold an importer treat it alike.
import { isInert } from './ir/walk.ts';
import { lower, type ParsedFile } from './lower/index.ts';
import { SYSTEM_VALUES } from './lower/system.ts';
import { Graph } from './nests/graph/nodes.ts';
import { traceFile, Tracer, type Program } from './nests/trace/index.ts';
import { optimize } from './optimize/index.ts';
import { isForm, neededFor } from './syntax/definitions.ts';
import { Flows } from './syntax/flows.ts';
import type { Statement } from './syntax/tree.ts';

/** Whether running it can be seen only in its value. */
function isHarmless(file: ParsedFile, importer: Program['importer']): boolean {
  const { source, body } = file;
  if (body.statements.every(isForm)) return true;
  const program: Program = { graph: new Graph(), simd: false, importer, imported: new Map(), lostFill: false };
  traceFile(new Tracer(program, { source, at: body.at }), file);
  return !program.mustRun;
}

/** Whether these statements only make constants at compile time, so that no work is done twice. */
function areFolded(file: ParsedFile, statements: Statement[]): boolean {
  if (!statements.length) return true;
  const body = { ...file.body, statements };
  if (new Flows(body, []).blocks.length) return false;
  const program = lower({ ...file, body, fields: [] }, { optimize: true, shares: 'import' });
  optimize(program, true);
  return isInert(program.main);
}

/** What makes excerpts for one program, given an importing file, the position of its `•Import` and the file imported. */
export function excerpter(
  importer: Program['importer'],
): (from: ParsedFile, at: string, file: ParsedFile) => ParsedFile | undefined {
  const flows = new Map<ParsedFile, Flows>();
  const harmless = new Map<ParsedFile, boolean>();
  return (from, at, file) => {
    if (!flows.has(from)) flows.set(from, new Flows(from.body, from.body.scope?.exports ?? []));
    const read = flows.get(from)?.fieldsRead(at);
    const fields = file.body.scope?.exports?.filter(({ key }) => read?.has(key));
    if (!read || fields?.length !== read.size) return undefined;
    // Only lowering the whole file would report an unknown one.
    if ([...file.system].some((key) => !SYSTEM_VALUES.has(key))) return undefined;
    const needs = neededFor(file.body, fields);
    if (!needs || !areFolded(file, needs.computing)) return undefined;
    const body = { ...file.body, statements: needs.statements };
    const own = new Flows(
      body,
      fields.filter(({ key }) => read.get(key)),
    );
    if (own.blocks.some((block) => own.isLoose(block))) return undefined;
    if (!harmless.has(file)) harmless.set(file, isHarmless(file, importer));
    return harmless.get(file) ? { ...file, body, fields } : undefined;
  };
}
