// Walks the tree in program order to resolve names, and checks the rules that the grammar leaves: roles and Nothing.
import { normalizeName } from '../../runtime/values/namespaces.ts';
import { checkLeaves } from './patterns.ts';
import { describeRole, fault, recovering, type SourceFile } from './source.ts';
import { respell } from './suggestions.ts';
import {
  Role,
  type Block,
  type Body,
  type Chain,
  type Expression,
  type Link,
  type Name,
  type Nothing,
  type Pattern,
  type Scope,
} from './tree.ts';
import { Variables } from './variables.ts';

export interface Surroundings {
  /** Names defined in a scope around the program. */
  readonly params?: readonly string[];
  /** The program's variables outlive it. `names` exist already, and may be defined again if `loose`. */
  readonly persistent?: { readonly names: readonly string[]; readonly loose: boolean };
}

/** Why an expression may have no value: it stems from this `·`, or from this `𝕨`. */
type Absence = Nothing | Name | undefined;

export function namesIn(pattern: Pattern, names: Name[] = []): Name[] {
  if (pattern.kind === 'name') names.push(pattern);
  else if (pattern.kind === 'list') for (const { target } of pattern.entries) namesIn(target, names);
  return names;
}

/** Whether calling this function certainly runs no block. */
function isInert(f: Expression): boolean {
  const isFixed = (part?: Expression): boolean => !part || part.kind === 'primitive' || part.kind === 'literal';
  if (f.kind === 'train') return f.parts.every(isFixed);
  if (f.kind !== 'derived') return isFixed(f);
  return isFixed(f.operand) && f.modifiers.every(({ modifier, right }) => isFixed(modifier) && isFixed(right));
}

class BodyResolver {
  private exported: Name[] | undefined;

  constructor(
    private readonly source: SourceFile,
    private readonly variables: Variables,
    private readonly queue: (() => void)[],
    /** Variables from earlier programs that this one may define again. */
    private readonly redefinable = new Set<string>(),
  ) {}

  resolve(body: Body, block?: Block): void {
    const { variables, source } = this;
    const { scope } = variables;
    body.scope = scope;
    for (const pattern of Object.values(body.header)) {
      for (const name of namesIn(pattern)) variables.define(name, block?.role === Role.Subject);
    }
    let absence: Absence;
    for (const statement of body.statements) {
      absence = undefined;
      if (statement.kind === 'export') {
        this.export(statement.target);
      } else if (statement.kind === 'predicate') {
        this.value(statement.test, 'a condition');
        variables.calls++;
      } else if (statement.kind !== 'name' || statement.key !== '𝕤' || statement === body.statements.at(-1)) {
        // A lone 𝕊 only marks its block as a function.
        absence = this.visit(statement);
      }
    }
    if (this.exported) scope.exports = this.exportsOf(scope, this.exported);
    else this.require(absence, 'a result');
    if (scope.needsLeft && body.valence === 'monadic') {
      fault(source, scope.needsLeft, '𝕨 is needed here, but this body takes only monadic calls');
    }
  }

  private export(target: Pattern | undefined): void {
    this.exported ??= [];
    if (target) namesIn(target, this.exported);
  }

  private exportsOf(scope: Scope, names: Name[]): Name[] {
    const first = new Map<string, Name>();
    for (const name of names) {
      this.variables.refuseLabel(name);
      name.variable = scope.variables.get(name.key);
      if (!name.variable) {
        fault(this.source, name.at, `Cannot export ${name.spelling}: it is not defined in this scope`);
        continue;
      }
      if (!first.has(name.key)) first.set(name.key, name);
      name.variable.references++;
    }
    return [...scope.variables.keys()].flatMap((key) => first.get(key) ?? []);
  }

  private require(absence: Absence, use: string): void {
    if (absence?.kind === 'nothing') fault(this.source, absence.at, `Nothing (·) cannot be ${use}`);
    if (absence) this.variables.scope.needsLeft ??= absence.at;
  }

  private value(node: Expression, use: string): void {
    this.require(this.visit(node), use);
  }

  private visit(node: Expression): Absence {
    switch (node.kind) {
      case 'literal':
      case 'primitive':
      case 'system':
        break;
      case 'nothing':
        return node;
      case 'name':
        this.variables.refer(node);
        if (node.key !== '𝕨') break;
        if (node.role === Role.Subject) return node;
        this.require(node, 'a function');
        break;
      case 'field':
        this.value(node.target, 'a namespace');
        break;
      case 'list':
        if (node.merge && !node.items.length)
          fault(this.source, node.at, '[] has no cells to give it a shape. The empty list is ⟨⟩');
        for (let i = 0; i < node.items.length; i++) this.require(this.visit(node.items[i]), 'in a list');
        break;
      case 'derived':
        for (const { modifier, right } of node.modifiers.toReversed()) {
          if (right) this.value(right, 'an operand');
          this.visit(modifier);
        }
        this.value(node.operand, 'an operand');
        if (node.modifiers.some(({ modifier }) => modifier.kind !== 'primitive')) this.variables.calls++;
        break;
      case 'train':
        for (let i = node.parts.length; i--;) this.visit(node.parts[i]);
        break;
      case 'chain':
        return this.chain(node);
      case 'block':
        for (const body of node.bodies) {
          const resolver = new BodyResolver(this.source, new Variables(this.source, this.variables), this.queue);
          this.queue.push(() => resolver.resolve(body, node));
        }
        if (node.role === Role.Subject) this.variables.calls++;
    }
    return undefined;
  }

  private chain(node: Chain): Absence {
    const absence = node.start && this.visit(node.start);
    for (let i = 0; i < node.links.length; i++) {
      const link = node.links[i];
      if (link.kind === 'call') {
        this.visit(link.f);
        if (link.w) this.visit(link.w);
        if (!isInert(link.f)) this.variables.calls++;
      } else {
        this.require(absence, 'assigned');
        this.assign(link, node);
      }
    }
    return absence;
  }

  private assign(link: Exclude<Link, { kind: 'call' }>, { role, start }: Chain): void {
    const { variables } = this;
    const { target } = link;
    if (link.kind === 'assign' && link.arrow === '⇐')
      recovering(this.source, () => checkLeaves(this.source, target, 'define'));
    if (link.kind === 'modify') {
      this.visit(link.f);
      if (!isInert(link.f)) variables.calls++;
    } else if (link.role !== role) {
      let hint = target.kind === 'name' ? `. Spell it ${respell(target.spelling, role)}` : '';
      if (start?.kind === 'block' && !role && link.role === Role.Function)
        hint = '. A block is a function only if it uses 𝕩, 𝕨 or 𝕊';
      fault(
        this.source,
        target.at,
        `Cannot assign ${describeRole(role)} to a name spelled as ${describeRole(link.role)}${hint}`,
      );
    }
    const change = link.kind === 'modify' || link.arrow === '↩';
    for (const name of namesIn(target)) {
      if (change) variables.refer(name, true);
      else if (this.redefinable.delete(name.key)) name.variable = variables.scope.variables.get(name.key);
      else variables.define(name);
      if (name.key === '𝕨') this.require(name, 'assigned');
    }
    if (link.kind === 'assign' && link.arrow === '⇐') this.export(target);
  }
}

/** Fills in each body's `scope` and each name's `variable`. Returns the scope of the parameters. */
export function resolveScopes(source: SourceFile, program: Body, { params = [], persistent }: Surroundings): Scope {
  const outer = new Variables(source);
  for (const name of params) outer.add(normalizeName(name), name);
  const variables = new Variables(source, outer, !!persistent);
  for (const name of persistent?.names ?? []) variables.add(normalizeName(name), name);
  const queue: (() => void)[] = [];
  new BodyResolver(
    source,
    variables,
    queue,
    new Set(persistent?.loose ? persistent.names.map(normalizeName) : []),
  ).resolve(program);
  for (const resolve of queue) resolve();
  return outer.scope;
}
