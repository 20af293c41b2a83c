// The statements of a file and of those that it imports, traced once for all of its exports.
import { decode } from '../../../runtime/arrays/text.ts';
import { unlessFails } from '../../../runtime/values/errors.ts';
import { isArray, isText } from '../../../runtime/values/types.ts';
import { isJavaScript } from '../../javascript.ts';
import type { ParsedFile } from '../../lower/index.ts';
import { partsOf } from '../../syntax/parts.ts';
import { namesIn } from '../../syntax/scopes.ts';
import type { Expression, Literal, Name, Scope, Variable } from '../../syntax/tree.ts';
import { unsupported, Unsupported } from '../graph/nodes.ts';
import { namespaceIn } from './blocks.ts';
import { evaluate } from './expressions.ts';
import { Tracer, unlessStopped } from './tracer.ts';
import { read, type Environment, type Slot, type Value } from './values.ts';

/** The names that a statement sets, outside its blocks. */
function assignedIn(node: Expression | undefined): Name[] {
  if (!node || node.kind === 'block') return [];
  const own =
    node.kind === 'chain' ? node.links.flatMap((link) => (link.kind === 'call' ? [] : namesIn(link.target))) : [];
  return [...partsOf(node).flatMap(assignedIn), ...own];
}

/** The file's value. A statement that cannot be followed leaves its names unknown, and the program in need of a run. */
export function traceFile(outer: Tracer, { source, path, body }: ParsedFile): Slot {
  const { program } = outer;
  const environment: Environment = { scope: body.scope as Scope, source, path, slots: new Map() };
  let value: Slot['value'];
  for (const statement of body.statements) {
    if (
      statement.kind === 'export' ||
      statement.kind === 'predicate' ||
      (statement.kind === 'name' && !statement.variable)
    )
      continue;
    const site = { source, at: statement.at };
    const t = new Tracer(program, site);
    program.graph.renewBudget();
    try {
      value = unlessStopped(() => ({ value: evaluate(t, statement, environment) }))?.value;
      if (t.takeEffects().length) unsupported('it may fail', site);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      value = { kind: 'unknown', reason: error.message, site: error.site };
      program.mustRun ??= value;
      for (const { variable } of assignedIn(statement))
        environment.slots.set(variable as Variable, { value, depth: 0 });
    }
    program.lostFill ||= t.lostFill;
    program.mixed ||= t.mixed;
  }
  return { value: environment.scope.exports ? namespaceIn(environment) : value, depth: 0 };
}

/** `•Import` of a literal path. */
export function importFile(t: Tracer, { value }: Literal, { path: from }: Environment): Value {
  const { importer, imported } = t.program;
  const given = isArray(value) && isText(value) ? decode(value) : undefined;
  // An import inside a function runs at its first call.
  const path =
    given !== undefined && !t.choices && !t.running.length && !isJavaScript(given)
      ? importer?.resolve(given, from)
      : undefined;
  if (!importer || !path) return unsupported('it imports JavaScript, or imports as it runs');
  if (!imported.has(path)) {
    imported.set(path, { value: undefined, depth: 0 });
    imported.set(
      path,
      traceFile(t, unlessFails(() => importer.load(path)) ?? unsupported('it imports a file that does not compile')),
    );
  }
  return read(imported.get(path) as Slot);
}
