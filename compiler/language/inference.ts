// What the tracer of loop nests can tell of any file: the types of its names, and the calls that are sure to fail.
// The tracer gives up on a whole function at the first thing that it cannot follow, so here it is asked for one call
// at a time, and what it cannot follow is only an unknown value.
import { alwaysFails } from '../nests/graph/memory.ts';
import { Graph, Unsupported, type Of, type Site } from '../nests/graph/nodes.ts';
import { apply } from '../nests/trace/apply.ts';
import { take } from '../nests/trace/arguments.ts';
import { assign, namespaceIn, slotOf } from '../nests/trace/blocks.ts';
import { evaluate, listOf, modify } from '../nests/trace/expressions.ts';
import { Tracer, unlessStopped, type Program } from '../nests/trace/tracer.ts';
import { constantOf, settle, type Environment, type Slot, type Value } from '../nests/trace/values.ts';
import type { Declared } from '../signatures/types.ts';
import { namesIn } from '../syntax/scopes.ts';
import {
  Role,
  type Block,
  type Body,
  type Chain,
  type Expression,
  type Name,
  type Pattern,
  type Scope,
  type Statement,
  type Variable,
} from '../syntax/tree.ts';
import type { Document } from './document.ts';
import { importedBy } from './outline.ts';
import type { Project } from './project.ts';

export interface Failure {
  /** The call of `failAt`, which has the message and the site. */
  readonly call: Of<'host'>;
  /** The place in this file of what was being called. */
  readonly at: string;
  readonly inBlock: boolean;
}

/** The work that one call may take, in the graph's units. A few milliseconds. */
const BUDGET = 20_000;
const STEP = 20;

class Bounded extends Tracer {
  override applying(_f: Value, _x: Value, _w: Value | undefined, call: () => Value): Value {
    this.graph.spend(STEP);
    return call();
  }
}

const STRING: Declared = { kind: 'string' };
const NUMBER: Declared = { kind: 'number' };

const rows = (names: string, type: Declared): [string, Declared][] => names.split(' ').map((name) => [name, type]);

/** What these functions give for any one argument. */
const RESULTS: ReadonlyMap<string, Declared> = new Map([
  ...rows('•fchars •fbytes •file.chars •file.bytes •fmt •repr', STRING),
  ...rows('•flines •file.lines •file.list', { kind: 'list', item: STRING }),
  ...rows('≠ = ≡ •type •parsefloat •unixtime •monotime', NUMBER),
  ...rows('≢', { kind: 'list', item: NUMBER }),
]);

function nameOf(f: Expression): string {
  if (f.kind === 'field') return [nameOf(f.target), ...f.names.map(({ key }) => key)].join('.');
  return f.kind === 'system' ? `•${f.key}` : f.kind === 'primitive' ? f.glyph : '';
}

export function exits(statement: Statement): boolean {
  const last = statement.kind === 'chain' ? statement.links.at(-1) : undefined;
  return last?.kind === 'call' && nameOf(last.f) === '•exit';
}

const known = (slot: Slot | undefined): Value | undefined =>
  slot?.value?.kind === 'unknown' ? undefined : slot?.value;

const allKnown = (values: readonly (Value | undefined)[]): values is Value[] => !values.includes(undefined);

const UNKNOWN: Slot['value'] = { kind: 'unknown', reason: '' };

export class Inference {
  readonly failures: Failure[] = [];
  /** The value at each mention, where it is the same in every call. */
  readonly values = new Map<Name, Value>();
  /** The variables of each body, in each call that was followed. */
  readonly calls = new Map<Scope, Environment[]>();
  readonly graph = new Graph();
  private readonly program: Program;
  private readonly imported = new Map<Document, Value | undefined>();
  private readonly waiting: [Block, Environment][] = [];
  private readonly part: Body;
  private current: Document;
  private inBlock = false;

  constructor(
    private readonly project: Project,
    private readonly home: Document,
    /** The statements of it that are to be traced. */
    { statements }: Body,
  ) {
    const chosen = new Set(statements);
    const { body } = home.file;
    this.part = { ...body, statements: body.statements.filter((each) => chosen.has(each) || exits(each)) };
    const entered = (environment: Environment): unknown =>
      this.calls.get(environment.scope)?.push(environment) ?? this.calls.set(environment.scope, [environment]);
    this.program = { graph: this.graph, simd: false, imported: new Map(), lostFill: false, entered };
    this.runFile((this.current = home));
    // A block sees the variables around it as they are in the end, since any that changes after it is made is unknown.
    this.inBlock = true;
    for (const [block, parent] of this.waiting) for (const body of block.bodies) this.runBody(body, parent);
  }

  private runFile(document: Document): Value | undefined {
    if (!this.imported.has(document)) {
      const { source, path, outer } = document.file;
      const body = document === this.home ? this.part : document.file.body;
      const importer = this.current;
      this.imported.set((this.current = document), undefined);
      this.imported.set(document, this.runBody(body, { scope: outer, source, path, slots: new Map() }));
      this.current = importer;
    }
    return this.imported.get(document);
  }

  /** Its result, if its header and its predicates let it run. */
  private runBody(body: Body, parent: Environment): Value | undefined {
    const environment = { ...parent, scope: body.scope as Scope, parent, slots: new Map() };
    let result: Value | undefined;
    for (const statement of body.statements) {
      if (statement.kind === 'predicate') {
        const test = this.visit(statement.test, environment);
        if (test && constantOf(test) === 0) return undefined;
      } else if (statement.kind !== 'export') {
        result = this.visit(statement, environment);
        if (exits(statement)) return undefined;
      }
    }
    return environment.scope.exports ? namespaceIn(environment) : result;
  }

  /** Undefined if it cannot be followed, or is sure to fail. */
  private attempt<T>(at: string, { source }: Environment, trace: (t: Tracer, site: Site) => T): T | undefined {
    const { program } = this;
    const t = new Bounded(program, { source, at });
    program.graph.renewBudget(BUDGET);
    try {
      const value = unlessStopped(() => trace(t, t.site));
      const call = t.takeEffects().find(alwaysFails) as Of<'check'> | undefined;
      if (call && this.current === this.home)
        this.failures.push({ call: call.args[1] as Of<'host'>, at, inBlock: this.inBlock });
      return value;
    } catch (error) {
      if (error instanceof Unsupported) return undefined;
      throw error;
    } finally {
      program.lostFill ||= t.lostFill;
      program.mixed ||= t.mixed;
    }
  }

  private assign(target: Pattern, value: Value | undefined, changing: boolean, environment: Environment): void {
    const done =
      value && this.attempt(target.at, environment, (t) => (assign(t, target, value, environment, changing), true));
    for (const name of namesIn(target)) {
      const variable = name.variable as Variable;
      if (!done && variable.scope === environment.scope)
        environment.slots.set(variable, { value: UNKNOWN, depth: 0, name: variable.spelling });
      this.note(name, name === target ? value : known(slotOf(name, environment)));
    }
  }

  private note(name: Name, value: Value | undefined): Value | undefined {
    if (value) this.values.set(name, value);
    return value;
  }

  /** `args` are `x` and any `w`. */
  private call(node: Expression, args: () => (Value | undefined)[], environment: Environment): Value | undefined {
    const parts = [this.visit(node, environment), ...args()];
    const result = allKnown(parts) && this.attempt(node.at, environment, (t) => apply(t, parts[0], parts[1], parts[2]));
    const type = parts.length === 2 && RESULTS.get(nameOf(node));
    if (result || !type) return result || undefined;
    return this.attempt(node.at, environment, (t) =>
      take(t, type, t.graph.unique({ kind: 'parameter', name: '' }, [], undefined), ['']),
    );
  }

  private visitChain(node: Chain, environment: Environment): Value | undefined {
    const { start, links, salvaged } = node;
    const path = importedBy(node);
    // Nothing, which may be `𝕨`, is unknown like any other value.
    let value = start && this.visit(start, environment);
    for (const link of links) {
      const x = value;
      if (salvaged) {
        if (link.kind === 'assign') this.assign(link.target, undefined, false, environment);
      } else if (link.kind === 'assign') this.assign(link.target, value, link.arrow === '↩', environment);
      else if (link.kind === 'modify') {
        const { target } = link;
        const old = (): Value | undefined => (target.kind === 'name' ? known(slotOf(target, environment)) : undefined);
        value = this.call(link.f, () => (start || link !== links[0] ? [x, old()] : [old()]), environment);
        this.assign(target, value, true, environment);
      } else {
        const { f, w } = link;
        value = this.call(f, () => (w && w.kind !== 'nothing' ? [x, this.visit(w, environment)] : [x]), environment);
        const file = path !== undefined && link === links[0] && this.project.imported({ path }, this.current);
        if (file) value = this.runFile(file);
      }
    }
    return value;
  }

  private visitBlock(node: Block, environment: Environment): Value | undefined {
    const [{ statements }, other] = node.bodies;
    if (node.role === Role.Subject && !other && statements.every(({ kind }) => kind !== 'predicate'))
      return this.runBody(node.bodies[0], environment);
    if (this.current === this.home) this.waiting.push([node, environment]);
    return this.attempt(node.at, environment, (t) => evaluate(t, node, environment));
  }

  private visit(node: Expression, environment: Environment): Value | undefined {
    const visit = (part: Expression): Value | undefined => this.visit(part, environment);
    const attempt = (trace: (t: Tracer, site: Site) => Value | undefined): Value | undefined =>
      this.attempt(node.at, environment, (t, site) => settle(t.graph, trace(t, site)));
    switch (node.kind) {
      case 'nothing':
        return undefined;
      case 'literal':
      case 'primitive':
      case 'system':
        return attempt((t) => evaluate(t, node, environment));
      case 'name':
        return node.variable && this.note(node, known(slotOf(node, environment)));
      case 'field':
        return node.names.reduce(
          (whole, name) => this.note(name, whole?.kind === 'namespace' ? known(whole.fields.get(name.key)) : undefined),
          visit(node.target),
        );
      case 'list': {
        const items = node.items.map(visit);
        return allKnown(items) ? attempt((t, site) => listOf(t, items, node.merge, site)) : undefined;
      }
      case 'derived': {
        const parts = node.modifiers.toReversed().map(({ modifier, right }) => ({
          at: modifier.at,
          values: (right ? [right, modifier] : [modifier]).map(visit),
        }));
        return parts.reduceRight((f, { at, values }) => {
          const all = [f, ...values.toReversed()];
          return allKnown(all)
            ? this.attempt(at, environment, (t, site) => modify(t, all[1], all[0], all[2], site))
            : undefined;
        }, visit(node.operand));
      }
      case 'train': {
        const parts = node.parts.toReversed().map(visit);
        if (parts.some((part, i) => !part && node.parts.at(-1 - i)?.kind !== 'nothing')) return undefined;
        let h = parts[0] as Value;
        for (let i = 1; i < parts.length; i += 2) h = { kind: 'train', g: parts[i] as Value, f: parts[i + 1], h };
        return h;
      }
      case 'chain':
        return this.visitChain(node, environment);
      case 'block':
        return this.visitBlock(node, environment);
    }
  }
}
