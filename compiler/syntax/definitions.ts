// Which of a file's statements only define, and whether the others leave any state. Each module holds its own copy of
// the file's code, and all must divide it alike, so this depends on the text alone and not on what the optimiser finds.
import { systemValues } from '../../runtime/system/names.ts';
import { Role, type Body, type Expression, type Name, type Pattern, type Statement, type Variable } from './tree.ts';

export interface Division {
  /** The statements that run no code and need none that does. They may be evaluated first, and more than once. */
  readonly definitions: Statement[];
  readonly others: Statement[];
  readonly defined: ReadonlySet<Variable | undefined>;
}

/** What a statement has in it, at any depth. */
export interface Contents {
  readonly statement: Statement;
  /** The file's own variables. */
  readonly names: Set<Variable>;
  readonly writes: Set<Variable>;
  /** It has a system value that is not pure, or a variable that changes while a block holds it. */
  impure: boolean;
  imports: boolean;
}

const isPure = (key: string): boolean => ['math', 'bit', 'ns', 'while'].includes(key) || !!systemValues[key]?.pure;

export function contentsOf(statement: Statement, { scope }: Body): Contents {
  const contents: Contents = { statement, names: new Set(), writes: new Set(), impure: false, imports: false };
  function visit(node: Statement | Pattern | undefined, written = false): void {
    switch (node?.kind) {
      case 'name':
        if (node.variable?.shared) contents.impure = true;
        if (!node.variable || node.variable.scope !== scope) return;
        contents.names.add(node.variable);
        if (written) contents.writes.add(node.variable);
        return;
      case 'system':
        if (!isPure(node.key)) contents.impure = true;
        if (node.key === 'import') contents.imports = true;
        return;
      case 'field':
        return visit(node.target);
      case 'predicate':
        return visit(node.test);
      case 'list':
        if ('items' in node) return node.items.forEach((item) => visit(item));
        return node.entries.forEach(({ target }) => visit(target, written));
      case 'train':
        return node.parts.forEach((part) => visit(part));
      case 'derived':
        visit(node.operand);
        return node.modifiers.forEach(({ modifier, right }) => [modifier, right].forEach((part) => visit(part)));
      case 'block':
        return node.bodies.forEach(({ statements }) => statements.forEach((inner) => visit(inner)));
      case 'chain':
        visit(node.start);
        for (const link of node.links) {
          if (link.kind !== 'assign') visit(link.f);
          visit(link.kind === 'call' ? link.w : link.target, link.kind !== 'call');
        }
    }
  }
  visit(statement);
  return contents;
}

/** Whether evaluating it only puts values together, which cannot fail. */
export function isForm(node: Statement | Expression | undefined): boolean {
  switch (node?.kind) {
    case 'literal':
    case 'primitive':
    case 'name':
    case 'nothing':
    case 'export':
      return true;
    case 'block':
      return node.role !== Role.Subject;
    case 'list':
      return !node.merge && node.items.every(isForm);
    case 'train':
      return node.parts.every(isForm);
    case 'derived':
      return (
        isForm(node.operand) &&
        node.modifiers.every(({ modifier, right }) => modifier.kind === 'primitive' && (!right || isForm(right)))
      );
    case 'chain':
      return (
        isForm(node.start) &&
        node.links.every((link) => link.kind === 'assign' && link.arrow !== '↩' && link.target.kind === 'name')
      );
    default:
      return false;
  }
}

/** These statements, and all that name a variable which one of them writes. */
export function withDependents(all: readonly Contents[], seeds: readonly Contents[]): Set<Contents> {
  const users = new Map<Variable, Contents[]>();
  for (const each of all) for (const name of each.names) if (!users.get(name)?.push(each)) users.set(name, [each]);
  const reached = new Set(seeds);
  for (const { writes } of reached) {
    for (const name of writes) {
      for (const user of users.get(name) ?? []) reached.add(user);
      users.delete(name);
    }
  }
  return reached;
}

/** These statements, and all that write a variable which one of them names, in order. */
export function withNeeds(all: readonly Contents[], seeds: readonly Contents[]): Contents[] {
  const writers = new Map<Variable, Contents[]>();
  for (const each of all) for (const name of each.writes) if (!writers.get(name)?.push(each)) writers.set(name, [each]);
  const reached = new Set(seeds);
  for (const { names } of reached) {
    for (const name of names) {
      for (const writer of writers.get(name) ?? []) reached.add(writer);
      writers.delete(name);
    }
  }
  return all.filter((each) => reached.has(each));
}

/** Undefined if the file has no state and no effect, so that nothing can tell one evaluation of it from another. */
export function divide(body: Body): Division | undefined {
  const all = body.statements.map((statement) => contentsOf(statement, body));
  const running = all.filter(
    ({ statement, names }) => !isForm(statement) || [...names].some(({ shared, early }) => shared || early),
  );
  const impure = withDependents(
    all,
    all.filter((each) => each.impure),
  );
  if (!running.some((each) => impure.has(each))) return undefined;
  const others = withDependents(all, running);
  const definitions = all.filter((each) => !others.has(each));
  return {
    definitions: definitions.map(({ statement }) => statement),
    others: all.filter((each) => others.has(each)).map(({ statement }) => statement),
    defined: new Set(definitions.flatMap(({ writes }) => [...writes])),
  };
}

export interface Needs {
  readonly statements: Statement[];
  /** Those of them that run code, with all that those need in turn. */
  readonly computing: Statement[];
}

/** The statements that these names need, if they name no variable that changes and import nothing. */
export function neededFor(body: Body, names: readonly Name[]): Needs | undefined {
  const all = body.statements.map((statement) => contentsOf(statement, body));
  const wanted = new Set(names.map(({ variable }) => variable));
  const needed = withNeeds(
    all,
    all.filter(({ writes }) => [...writes].some((each) => wanted.has(each))),
  );
  if (needed.some(({ imports, names }) => imports || [...names].some(({ shared }) => shared))) return undefined;
  const computing = withNeeds(
    all,
    needed.filter(({ statement }) => !isForm(statement)),
  );
  return {
    statements: needed.map(({ statement }) => statement),
    computing: computing.map(({ statement }) => statement),
  };
}
