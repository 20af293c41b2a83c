// Where a file's blocks and imports go: into which variables, through which fields, and whether beyond those.
import { namesIn } from './scopes.ts';
import {
  Role,
  type Block,
  type Body,
  type Chain,
  type Derived,
  type Expression,
  type Name,
  type Pattern,
  type Statement,
  type Variable,
} from './tree.ts';

/** An import is named by the position of its `•Import`. */
export type Holder = Variable | Block | string;

/** `loose` is anywhere that it could be compared with another value, such as an argument, a list or a result. */
type Sink = Variable | 'called' | 'loose';

interface Use {
  readonly to: Sink;
  /** The field that goes there, if not the whole value. */
  readonly key?: string;
}

const CALLED: readonly Use[] = [{ to: 'called' }];
const LOOSE: readonly Use[] = [{ to: 'loose' }];

const callsOperands = (modifier: Expression): boolean =>
  modifier.kind === 'primitive' ? modifier.glyph !== '˙' : modifier.kind === 'system' && modifier.key === 'while';

/** What an assignment does with its value. */
function usesBy(pattern: Pattern): readonly Use[] {
  if (pattern.kind === 'name') return [{ to: pattern.variable as Variable }];
  if (pattern.kind !== 'list' || pattern.merge) return LOOSE;
  return pattern.entries.map(({ target, key }) =>
    target.kind === 'name' && key ? { to: target.variable as Variable, key } : LOOSE[0],
  );
}

export class Flows {
  private readonly uses = new Map<Holder, Use[]>();
  /** Those outside any other block, which are made once. */
  readonly blocks: Block[] = [];
  private depth = 0;

  /** `leaving` are the exports that may go anywhere. */
  constructor({ statements, scope }: Body, leaving: readonly Name[]) {
    this.visitAll(statements, !scope?.exports, leaving);
  }

  /** Whether it may be put to any use but a call. */
  isLoose(holder: Holder): boolean {
    const reached = new Set<Holder>([holder]);
    for (const each of reached) {
      for (const { to } of this.uses.get(each) ?? []) {
        if (to === 'loose') return true;
        if (to !== 'called') reached.add(to);
      }
    }
    return false;
  }

  /** The fields that are read of the import at this position, and whether each is loose. Undefined if it has other uses. */
  fieldsRead(at: string): Map<string, boolean> | undefined {
    if (!this.uses.has(at)) return undefined;
    const fields = new Map<string, boolean>();
    const reached = new Set<Holder>([at]);
    for (const each of reached) {
      for (const { to, key } of this.uses.get(each) ?? []) {
        if (key) fields.set(key, fields.get(key) || (typeof to === 'string' ? to === 'loose' : this.isLoose(to)));
        else if (typeof to === 'string') return undefined;
        else reached.add(to);
      }
    }
    return fields;
  }

  private add(holder: Holder | undefined, uses: readonly Use[]): void {
    if (holder && !this.uses.get(holder)?.push(...uses)) this.uses.set(holder, [...uses]);
  }

  private visitAll(statements: readonly Statement[], givesLast: boolean, leaving: readonly Name[]): void {
    statements.forEach((each, i) => this.visit(each, givesLast && i === statements.length - 1 ? LOOSE : []));
    for (const { variable } of leaving) this.add(variable, LOOSE);
  }

  /** A derived function goes where its parts do. One that is no function is given to the others as an argument. */
  private visitPart(node: Expression, uses: readonly Use[]): void {
    this.visit(node, node.role === Role.Subject ? LOOSE : uses);
  }

  private visitDerived({ operand, modifiers }: Derived, uses: readonly Use[]): void {
    const operands = modifiers.every(({ modifier }) => callsOperands(modifier)) ? uses : LOOSE;
    this.visitPart(operand, operands);
    for (const { modifier, right } of modifiers) {
      this.visit(modifier, uses);
      const chooses = modifier.kind === 'primitive' && modifier.glyph === '◶' && right?.kind === 'list';
      for (const part of chooses ? right.items : right ? [right] : []) this.visitPart(part, operands);
    }
  }

  private visitChain({ start, links }: Chain, outer: readonly Use[]): void {
    let uses = outer;
    for (let i = links.length; i--;) {
      const link = links[i];
      if (link.kind === 'assign') {
        uses = [...uses, ...usesBy(link.target)];
        continue;
      }
      if (link.kind === 'modify') for (const { variable } of namesIn(link.target)) this.add(variable, LOOSE);
      else if (link.w) this.visit(link.w, LOOSE);
      else if (!this.depth && link.f.kind === 'system' && link.f.key === 'import') this.add(link.f.at, uses);
      this.visit(link.f, CALLED);
      uses = LOOSE;
    }
    this.visit(start, uses);
  }

  private visitBlock(node: Block, uses: readonly Use[]): void {
    if (!this.depth++) this.blocks.push(node);
    this.add(node, uses);
    for (const { header, scope, statements } of node.bodies) {
      for (const self of ['𝕤', '𝕣'] as const) {
        const variable = scope?.variables.get(self);
        this.add(node, [...(variable ? [{ to: variable }] : []), ...(header[self] ? usesBy(header[self]) : [])]);
      }
      this.visitAll(statements, true, scope?.exports ?? []);
    }
    this.depth--;
  }

  private visit(node: Statement | undefined, uses: readonly Use[]): void {
    switch (node?.kind) {
      case 'name':
        return this.add(node.variable, uses);
      case 'field':
        // A field that goes nowhere must still be there.
        return this.visit(
          node.target,
          [...CALLED, ...uses].map(({ to }) => ({ to, key: node.names[0].key })),
        );
      case 'predicate':
        return this.visit(node.test, LOOSE);
      case 'list':
        return node.items.forEach((item) => this.visit(item, LOOSE));
      case 'train':
        return node.parts.forEach((part) => this.visitPart(part, uses));
      case 'derived':
        return this.visitDerived(node, uses);
      case 'block':
        return this.visitBlock(node, uses);
      case 'chain':
        return this.visitChain(node, uses);
    }
  }
}
