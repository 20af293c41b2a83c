// One block of statements while it is written: which nodes belong in it, and what they are called.
import type * as js from 'estree';
import { isRisky } from '../graph/hazards.ts';
import { hopeless, is, isNode, nodesIn, operandsOf, type Expr, type Node, type Variable } from '../graph/nodes.ts';
import { startOf, type Code, type Placement } from '../graph/placement.ts';
import { isCondition, repeatedIn, truncates } from './expressions.ts';

/** What all the scopes of a function have in common. */
export interface Shared {
  readonly placement: Placement;
  /** Whether it is a constant of the module. */
  readonly isOutside: (node: Node) => boolean;
  /** A name that hides none of the module's. */
  readonly localName: (hint: string) => string;
  readonly identifier: (name: string) => js.Identifier;
  readonly budget: { statements: number };
}

/** The node that an alias prints as. */
const unwrapped = (e: Expr): Expr =>
  (is(e, 'assume') && !truncates(e)) || (is(e, 'host') && (e.form === 'view' || e.form === 'string'))
    ? unwrapped(e.args[0])
    : e;

const isPlain = (e: Expr): boolean =>
  is(e, 'index') ||
  is(e, 'parameter') ||
  is(e, 'state') ||
  (is(e, 'quotient') && e.exact) ||
  (is(e, 'host') && e.form === 'length');

/** Whether it is no work to repeat, or must be new wherever it is used. */
function staysInline(node: Node): boolean {
  if (unwrapped(node) !== node) return true;
  if (node.kind === 'sum') return node.terms.length === 1 && node.args.length === 1 && isPlain(unwrapped(node.args[0]));
  return node.kind === 'host' && ['length', 'text', 'link', 'global', 'list', 'record', 'absent'].includes(node.form);
}

/** Parsers overflow on expressions that nest a few hundred deep, and people long before. */
const MAX_DEPTH = 12;

export class Scope {
  readonly statements: js.Statement[] = [];
  private readonly here: Set<Node>;
  private readonly uses = new Map<Node, number>();
  private readonly names = new Map<Node, js.Identifier>();
  private readonly taken = new Set<string>();
  /** The values that have been printed in line, and the effects that have been written. */
  private readonly done = new Set<Node>();
  private readonly usedUp = new Set<Node>();
  private kept?: ReadonlySet<Node>;

  constructor(
    readonly shared: Shared,
    code: Code = { effects: [], values: [] },
    private readonly outer?: Scope,
    private readonly isLoop = false,
  ) {
    const isOuter = (node: Node): boolean => shared.isOutside(node) || !!outer?.nameOf(node);
    this.here = shared.placement.nodesAt(code, isOuter);
    const roots = [...code.effects, ...code.values];
    const count = (e: Expr, times: number): void => {
      const node = unwrapped(e);
      if (isNode(node)) this.uses.set(node, (this.uses.get(node) ?? 0) + times);
    };
    for (const root of roots) count(root, 1);
    // What only the message of an error needs is computed again for it.
    const parts = (node: Node): readonly Expr[] => (node.kind === 'check' ? node.args.slice(0, 1) : operandsOf(node));
    const live = new Set(roots.filter(isNode));
    for (const node of live) if (!isOuter(node)) for (const part of parts(node)) if (isNode(part)) live.add(part);
    // Choices by one condition at the end of a step become one `if`.
    const conditions = roots.flatMap((root) => (isLoop && is(root, 'select') ? root.args[0] : []));
    conditions.forEach((condition, k) =>
      count(
        condition,
        conditions.indexOf(condition) < k &&
          new Set(conditions).size === 1 &&
          conditions.length === roots.filter(isNode).length
          ? -1
          : 0,
      ),
    );
    for (const node of live) {
      if (isOuter(node) || unwrapped(node) !== node) continue;
      const inner = !this.here.has(node) && !roots.includes(node) && node.kind !== 'sequence';
      const once = node.kind === 'loop' ? startOf(node) : [];
      for (const part of parts(node)) count(part, inner || (node.kind === 'loop' && !once.includes(part)) ? 2 : 1);
      if (node.kind === 'loop') count(node.order === 'down' ? node.indices[0].from : node.indices[0].to, 1);
      for (const part of staysInline(node) && node.kind === 'sum' ? node.args : repeatedIn(node)) count(part, 1);
      if (node.kind === 'allocate' && (node.args.length > 1 || node.use === 'result')) count(node.args[0], 1);
    }
  }

  inner(code: Code, isLoop: boolean): Scope {
    return new Scope(this.shared, code, this, isLoop);
  }

  /** A buffer that an inner scope has changed is gone here too, once all of the branches are written. */
  absorb(inner: Scope): void {
    this.pending.push(...[...inner.usedUp, ...inner.pending].filter((node) => !inner.names.has(node)));
  }

  private readonly pending: Node[] = [];

  add(statement: js.Statement): void {
    if (--this.shared.budget.statements < 0) hopeless('it unrolls to too much code');
    if (statement.type !== 'VariableDeclaration') for (const node of this.pending.splice(0)) this.usedUp.add(node);
    this.statements.push(statement);
  }

  has(node: Node): boolean {
    return this.here.has(node);
  }

  nameOf(node: Node): js.Identifier | undefined {
    return this.names.get(node) ?? this.outer?.nameOf(node);
  }

  variableOf(state: Variable): js.Identifier {
    return this.nameOf(state) as js.Identifier;
  }

  name(node: Node, name: js.Identifier): void {
    this.names.set(node, name);
  }

  bind(variable: Node, name: js.Identifier): void {
    this.taken.add(name.name);
    this.name(variable, name);
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name) || !!this.outer?.isTaken(name);
  }

  freeName(hint: string): string {
    let name = this.shared.localName(hint);
    for (let suffix = 2; this.isTaken(name); suffix++)
      name = this.shared.localName(`${hint}${/\d$/.test(hint) ? '_' : ''}${suffix}`);
    return name;
  }

  newName(hint: string, home: Scope = this): js.Identifier {
    const name = this.freeName(hint);
    home.taken.add(name);
    return this.shared.identifier(name);
  }

  release({ name }: js.Identifier): void {
    this.taken.delete(name);
  }

  /** A word for a value that the user has not named. */
  hintFor(node: Node): string {
    const [first] = node.args.map(unwrapped);
    if (node.kind === 'load') {
      const whole = (isNode(first) && (this.nameOf(first)?.name ?? first.label)) || 'list';
      return isNode(node.args[1]) ? `${whole}Item` : `${whole}${/\d$/.test(whole) ? '_' : ''}${node.args[1]}`;
    }
    if (node.kind === 'assume') return node.free.size ? 'at' : 'count';
    if (node.kind === 'quotient' && node.exact) return 'rows';
    if (node.kind === 'sum')
      return !node.free.size
        ? 'length'
        : (this.uses.get(node) ?? 0) > 1 && node.terms.some(({ atoms }) => atoms.length > 1)
          ? 'row'
          : 'at';
    if (node.kind === 'select' && node.range?.int) return 'at';
    if (node.kind === 'scalar' && !node.free.size && node.range?.int) return 'edge';
    return isCondition(node) ? 'holds' : 't';
  }

  isShared(node: Node): boolean {
    return (this.uses.get(node) ?? 0) > 1 || !!this.nameOf(node);
  }

  private depthOf(e: Expr): number {
    return isNode(e) && !this.nameOf(e) && !this.shared.isOutside(e)
      ? 1 + Math.max(0, ...e.args.map((arg) => this.depthOf(arg)))
      : 0;
  }

  needsName(node: Node): boolean {
    if (staysInline(node) || !this.here.has(node)) return false;
    // The caller's object is read once for each field.
    const given = node.kind === 'host' && node.form === 'field';
    return (
      given ||
      this.isShared(node) ||
      (!!node.label && node.kind !== 'load' && this.depthOf(node) > 1) ||
      this.depthOf(node) > MAX_DEPTH
    );
  }

  /** The values of this scope that these parts of inner code use. */
  frontierOf(parts: readonly Expr[]): Node[] {
    const found = new Set<Node>();
    const seen = new Set<Node>();
    const visit = (e: Expr): void => {
      if (!isNode(e) || seen.has(e) || this.nameOf(e) || this.shared.isOutside(e)) return;
      seen.add(e);
      if (this.here.has(e)) found.add(e);
      else (e.kind === 'check' ? e.args.slice(0, 1) : operandsOf(e)).forEach(visit);
    };
    parts.forEach(visit);
    return [...found];
  }

  /** The nodes that are printed as part of a value's expression. */
  private inlineIn(parts: readonly Expr[]): Set<Node> {
    return nodesIn(parts, (node) => !!this.nameOf(node) || this.shared.isOutside(node));
  }

  /** The variables that a value's expression reads. */
  namesIn(e: Expr): Set<js.Identifier> {
    const parts = [e, ...[...this.inlineIn([e])].flatMap(({ args }) => args)];
    return new Set(parts.flatMap((part) => (isNode(part) && this.nameOf(part)) || []));
  }

  finish(e: Expr): void {
    for (const node of this.inlineIn([e])) this.done.add(node);
  }

  performed(effect: Node): void {
    this.done.add(effect);
  }

  hasPerformed(effect: Node): boolean {
    return (
      (effect.kind === 'check' || effect.kind === 'select' ? this.done.has(effect) : this.names.has(effect)) ||
      !!this.outer?.hasPerformed(effect)
    );
  }

  /** The values of this scope that are yet to read a buffer, and can be computed before `user`. */
  readersOf(buffer: Node, user: Node | undefined, inline: readonly Expr[]): Node[] {
    const printed = this.inlineIn(inline);
    const readsIt = (node: Node): boolean =>
      [node, ...nodesIn(operandsOf(node), (part) => this.here.has(part) || !!this.nameOf(part))].some((part) =>
        operandsOf(part).includes(buffer),
      );
    const waits = (node: Node): boolean =>
      node !== user && !this.nameOf(node) && !this.done.has(node) && !printed.has(node);
    return [...this.here].filter((node) => waits(node) && readsIt(node) && !(user && nodesIn([node]).has(user)));
  }

  /** Whether a node belongs to this step of the innermost loop. */
  private isOwn(node: Node): boolean {
    return this.names.has(node) || this.here.has(node) || (!this.isLoop && !!this.outer?.isOwn(node));
  }

  mayChange(buffer: Node): boolean {
    return this.isOwn(buffer);
  }

  /** Says that this code comes after the scope's own, and may read its variables. */
  keepFor(later: readonly Expr[]): void {
    this.kept = nodesIn(later);
  }

  /** Whether a loop may go on with the variable that holds its first value. */
  mayReuse(e: Expr): boolean {
    return (
      (is(e, 'state') || is(e, 'result')) &&
      this.names.has(e) &&
      !this.kept?.has(e) &&
      this.uses.get(e) === 1 &&
      !this.homeOf(is(e, 'result') ? (e.args[0] as Node) : e)
    );
  }

  useUp(buffer: Node): void {
    this.usedUp.add(buffer);
  }

  isUsedUp(node: Node): boolean {
    return this.usedUp.has(node) || (!this.names.has(node) && !!this.outer?.isUsedUp(node));
  }

  /** The scope outside the loops that a node does not depend on, if it has been kept from moving there. */
  homeOf(node: Node): Scope | undefined {
    if (![...nodesIn([node])].some(isRisky) || [...node.free].some((variable) => this.names.has(variable)))
      return undefined;
    return this.outer?.homeOf(node) ?? (this.isLoop ? this.outer : undefined);
  }
}
