// A graph as statements. A node gets a variable if it is used twice or moved out of a loop, and is otherwise in line.
import type * as js from 'estree';
import * as b from '../../emit/builders.ts';
import { markPure } from '../../emit/print.ts';
import type { Linker } from '../../ir/nodes.ts';
import { chainOf, startsOf, staysPut } from '../graph/buffers.ts';
import { isRisky } from '../graph/hazards.ts';
import { bodyOf, carriedBy, partsOf, resultOf } from '../graph/loops.ts';
import { isBuffer } from '../graph/memory.ts';
import { is, isNode, nodesIn, unsupported, type Expr, type Node, type Of, type State } from '../graph/nodes.ts';
import { asEffect, asValue, codeOf, type Code } from '../graph/placement.ts';
import { storageFor } from '../graph/ranges.ts';
import type { Kernel } from '../kernels/index.ts';
import { costOf } from '../passes/cost.ts';
import { handingOn } from '../passes/edges.ts';
import { codeIn, type Path } from '../trace/index.ts';
import { construct, Expressions, isCondition } from './expressions.ts';
import { skipping, writeKernel } from './kernels.ts';
import { counted, together } from './loops.ts';
import { Scope, type Shared } from './scope.ts';

type Loop = Of<'loop'>;

/** A variable of a loop, and its value for the next step. */
interface Output {
  readonly state: State;
  readonly next: Expr;
}

export interface Options {
  /** The name that its kernels go by, if it may have any. */
  readonly kernelName?: string;
  /** The function itself, if JavaScript calls it. An error's stack goes on from its caller. */
  readonly self?: js.Identifier;
  /** It runs as the module loads, and so has no scratch. */
  readonly once?: boolean;
  /** The variable that gives an array for the result, when the caller has one to copy it into. */
  readonly spare?: js.Identifier;
}

const INDEX_NAMES = [...'ijklmn'];

/** What costs more than this is not done when the module loads. */
const MAX_AT_LOAD = 2000;

/** Whether it is a loop's result or a filled table that is the same in every call. */
export const isFixed = (node: Node): boolean =>
  node.kind === 'constants' ||
  (!node.varies &&
    !node.free.size &&
    (node.kind === 'result' || node.kind === 'store') &&
    ![...nodesIn([node])].some(isRisky) &&
    costOf(node) < MAX_AT_LOAD);

export class Writer {
  private readonly text: Expressions;
  /** For an allocation that becomes the next value of a state, the variable that holds the present one. */
  private readonly alternates = new Map<Node, js.Identifier>();
  private readonly changing = new Set<Node>();
  private readonly allocations = new Map<js.Expression, Of<'allocate'>>();

  /** The loop that is being written is inside one that has a kernel. */
  private covered = false;

  constructor(
    private readonly module: Linker,
    private scope: Scope,
    private readonly options: Options,
  ) {
    this.text = new Expressions(module, (node) => this.nameOf(node), options.spare, options.self);
  }

  private nameOf(node: Node): js.Expression | undefined {
    if (this.scope.isUsedUp(node)) unsupported('it reads an array again after changing it in place');
    return this.scope.nameOf(node) ?? (this.scope.shared.isOutside(node) ? this.fixed(node) : undefined);
  }

  private fixed(node: Node): js.Identifier {
    if (node.kind === 'constants')
      return this.module.hoist(
        node.label ?? 'table',
        markPure(b.call(b.member(b.id(storageFor(node.range)), 'of'), ...node.values.map(b.number))),
        node,
      );
    const shared: Shared = { ...this.scope.shared, isOutside: ({ kind }) => kind === 'constants' };
    const statements = new Writer(this.module, new Scope(shared), { once: true }).path({
      code: node,
    });
    return this.module.hoist(node.label ?? 'table', markPure(b.call(b.arrow([], statements))), node);
  }

  private add(statement: js.Statement): void {
    this.scope.add(statement);
  }

  /** Writes code into a scope of its own. */
  private nested(code: Code, write: () => void, loop = false): js.Statement[] {
    const outer = this.scope;
    const inner = (this.scope = outer.inner(code, loop));
    write();
    this.scope = outer;
    outer.absorb(inner);
    return inner.statements;
  }

  private declare(kind: 'const' | 'let', hint: string | undefined, value?: js.Expression): js.Identifier {
    const name = this.scope.newName(hint ?? 't');
    this.add(b.declare(kind, name, value));
    return name;
  }

  /** Gives a name to each value of this scope that some inner code uses. */
  private prepareFor(parts: readonly Expr[]): void {
    for (const node of this.scope.frontierOf(parts)) this.prepare(node);
  }

  /** Writes the statements that a value needs, so that the rest of it is one expression. */
  private prepare(e: Expr, named = false): void {
    if (!isNode(e) || this.nameOf(e)) return;
    const { scope } = this;
    switch (e.kind) {
      case 'loop':
        return this.loop(e);
      case 'result':
        return this.prepare(e.args[0]);
      case 'allocate':
        return this.allocate(e);
      case 'store':
        return this.store(e);
      case 'select':
        if (this.select(e)) return;
        break;
      default:
        for (const arg of e.args) this.prepare(arg);
    }
    if (named || scope.needsName(e))
      scope.name(
        e,
        this.declare(
          'const',
          e.label ?? scope.hintFor(e),
          isCondition(e) ? this.text.condition(e) : this.text.value(e),
        ),
      );
  }

  /** The expression, which must be used at once. */
  private value(e: Expr): js.Expression {
    this.prepare(e);
    this.scope.finish(e);
    return this.text.value(e);
  }

  private test(e: Expr, negated = false): js.Expression {
    this.prepare(e);
    this.scope.finish(e);
    return negated ? this.text.negation(e) : this.text.condition(e);
  }

  private allocate(node: Of<'allocate'>): void {
    const { type, use, args } = node;
    for (const arg of args) this.prepare(arg);
    const [size, filler] = args.map((arg) => this.value(arg));
    const fresh = use === 'result' || this.options.once;
    const pool = (): js.Identifier =>
      this.module.hoist(`${node.label ?? 'work'}Space`, markPure(b.call(this.module.runtime('scratch'), b.id(type))));
    const other = this.alternates.get(node);
    const { spare } = this.options;
    const lent = use === 'result' && type !== 'Array' && !!spare;
    let made = !fresh
      ? b.call(pool(), size, ...(other ? [other] : []))
      : type === 'Array' && args[0] === 0
        ? b.array([])
        : construct(type, size);
    if (lent)
      made = b.conditional(
        spare,
        args[1] === 0 ? b.call(b.member(b.call(spare, size), 'fill'), filler) : b.call(spare, size),
        made,
      );
    if (filler && (args[1] !== 0 || !fresh || type === 'Array'))
      made = b.call(
        b.member(made, 'fill'),
        fresh ? this.text.outward(args[1]) : filler,
        ...(fresh ? [] : [b.number(0), size]),
      );
    const name = this.declare('const', node.label ?? (other ? 'next' : 'work'), made);
    this.allocations.set(name, node);
    this.scope.name(node, name);
  }

  /** Computes whatever is yet to read a buffer that `user` is about to change. `inline` are printed with the change. */
  private useUp(buffer: Expr, user: Node | undefined, inline: readonly Expr[] = []): void {
    if (!isNode(buffer)) return;
    if (this.changing.has(buffer) || !this.scope.mayChange(buffer))
      unsupported('it changes an array that a later step needs');
    this.changing.add(buffer);
    for (const reader of this.scope.readersOf(buffer, user, inline)) this.prepare(reader, true);
    this.changing.delete(buffer);
  }

  private store(node: Of<'store'>): void {
    const [buffer, offset, element] = node.args;
    for (const arg of node.args) this.prepare(arg);
    this.useUp(buffer, node, [offset, element]);
    const name = this.value(buffer) as js.Identifier;
    const { use, type = '' } = this.allocations.get(name) ?? {};
    const shows = (use === 'result' || use === 'draft') && type.startsWith('Float');
    this.add(
      b.statement(
        b.assign(b.index(name, this.value(offset)), shows ? this.text.outward(element) : this.value(element)),
      ),
    );
    this.scope.finish(element);
    this.scope.useUp(buffer as Node);
    this.scope.name(node, name);
  }

  /** The buffers of this scope or an outer one that some values change. */
  private changedBy(values: readonly Expr[]): Expr[] {
    const known = (e: Expr): boolean => isNode(e) && (this.scope.has(e) || !!this.scope.nameOf(e));
    return chainOf(values.filter(isBuffer), known).filter(known);
  }

  /** Writes a choice as an `if`, unless both of its values are expressions. */
  private select(node: Of<'select'>): boolean {
    const [condition, ...choices] = node.args;
    this.prepare(condition);
    this.prepareFor(choices);
    for (const buffer of this.changedBy(choices)) this.useUp(buffer, node);
    const values: js.Expression[] = [];
    const own = this.scope.newName(node.label ?? 'chosen');
    const branches = choices.map((choice) => this.nested(asValue(choice), () => values.push(this.value(choice))));
    const inline = !isBuffer(node) && branches.every(({ length }) => !length);
    const same = values[0] === values[1];
    if (inline || same) this.scope.release(own);
    if (inline) return false;
    const name = same ? (values[0] as js.Identifier) : own;
    if (!same) this.add(b.declare('let', own));
    if (!same) branches.forEach((statements, k) => statements.push(b.statement(b.assign(name, values[k]))));
    this.branch(condition, branches[0], branches[1]);
    this.scope.name(node, name);
    return true;
  }

  private branch(condition: Expr, then: js.Statement[], otherwise: js.Statement[]): void {
    if (then.length) this.add(b.branch(this.test(condition), then, otherwise));
    else if (otherwise.length) this.add(b.branch(this.test(condition, true), otherwise));
  }

  private perform(effect: Expr): void {
    if (!isNode(effect) || this.scope.hasPerformed(effect)) return;
    const [condition, ...rest] = effect.args;
    if (effect.kind === 'check') {
      this.prepare(condition);
      const leaves = is(rest[0], 'host') && rest[0].form === 'leave';
      const failure = this.nested(asValue(0), () =>
        this.add(leaves ? { type: 'ReturnStatement' } : b.statement(this.value(rest[0]))),
      );
      if (condition === 0) failure.forEach((statement) => this.add(statement));
      else
        this.add({
          type: 'IfStatement',
          test: this.test(condition, true),
          consequent: failure.length > 1 ? b.block(failure) : failure[0],
        });
    } else if (effect.kind === 'select') {
      this.prepare(condition);
      this.prepareFor(rest);
      const [then, otherwise] = rest
        .map(asEffect)
        .map((code) => this.nested(code, () => code.effects.forEach((each) => this.perform(each))));
      this.branch(condition, then, otherwise);
    } else this.prepare(effect, true);
    this.scope.performed(effect);
  }

  /** The end of a step: its effects, and the next values of its variables. */
  private assign(effects: readonly Expr[], given: readonly Output[]): void {
    const outputs = given.filter(({ state, next }) => next !== state);
    const [first] = outputs;
    const [condition] = is(first?.next, 'select') ? first.next.args : [];
    const splits = (e: Expr): e is Of<'select'> =>
      is(e, 'select') && e.args[0] === condition && !this.scope.isShared(e);
    const guarded =
      outputs.length > 0 &&
      outputs.every(({ next }) => splits(next)) &&
      effects.length > 0 &&
      splits(effects[effects.length - 1]);
    for (const effect of guarded ? effects.slice(0, -1) : effects) this.perform(effect);
    if (
      first &&
      outputs.every(({ next }) => splits(next)) &&
      (guarded || outputs.length > 1 || first.state.buffer || (first.next as Node).args.includes(first.state))
    ) {
      const choices = [...(guarded ? effects.slice(-1) : []), ...outputs.map(({ next }) => next)] as Node[];
      this.prepare(condition);
      this.prepareFor(choices.flatMap(({ args }) => args.slice(1)));
      const [then, otherwise] = [1, 2].map((side) => {
        const own = guarded ? asEffect(choices[0].args[side]).effects : [];
        const parts = outputs.map(({ state, next }) => ({ state, next: (next as Node).args[side] }));
        return this.nested({ effects: own, values: parts.map(({ next }) => next) }, () => this.assign(own, parts));
      });
      return this.branch(condition, then, otherwise);
    }
    for (const { next } of outputs) this.prepare(next);
    const changes = outputs.filter(
      ({ state, next }) => this.scope.variableOf(state) !== (isNode(next) && this.nameOf(next)),
    );
    const pending = changes.map(({ state, next }) => ({
      name: this.scope.variableOf(state),
      value: this.value(next),
      reads: this.scope.namesIn(next),
    }));
    together(
      pending,
      (statement) => this.add(statement),
      (hint, value) => this.declare('const', hint, value),
    );
  }

  /** The variable for one of a loop's states, which is that of its first value where nothing else needs that. */
  private variableFor(loop: Loop, position: number): js.Identifier {
    const { state, initial, next } = carriedBy(loop)[position];
    const hint = (resultOf(loop, position) as Node).label ?? state.label ?? (state.buffer ? 'current' : 'value');
    if (state.buffer) this.useUp(initial, loop);
    const value = this.value(initial);
    if (
      state.buffer ? startsOf(next).every((start) => start === state) && staysPut(next) : this.scope.mayReuse(initial)
    )
      return value as js.Identifier;
    const name = this.declare('let', hint, value);
    for (const start of state.buffer ? startsOf(next) : []) this.alternates.set(start, name);
    return name;
  }

  private loop(node: Loop): void {
    const home = this.scope.homeOf(node);
    if (!home) return this.steps(node);
    // It is the same at each step of an outer loop, but may not run unless it is reached.
    const [ready, ...kept] = ['ready', ...node.states.map(({ label }) => label ?? 'value')].map((hint) =>
      this.scope.newName(hint, home),
    );
    for (const name of [ready, ...kept]) home.add(b.declare('let', name));
    const results = node.states.map((_, k) => resultOf(node, k) as Node);
    const body = this.nested({ effects: [node], values: [] }, () => {
      this.steps(node);
      results.forEach((result, k) => this.add(b.statement(b.assign(kept[k], this.text.value(result)))));
    });
    this.add(b.branch(b.unary('!', ready), [...body, b.statement(b.assign(ready, b.boolean(true)))]));
    this.scope.name(node, ready);
    results.forEach((result, k) => this.scope.name(result, kept[k]));
  }

  /** Calls the loop's kernel, if it has one, and gives the test of whether that has run. */
  private runKernel(node: Loop, variables: readonly js.Identifier[]): [Kernel, js.Expression] | undefined {
    const { module, scope, text, options } = this;
    if (!options.kernelName || this.covered) return undefined;
    const types = variables.map((variable) => this.allocations.get(variable)?.type);
    const prepare = (e: Expr): void => this.prepare(e);
    return writeKernel({ module, scope, text, prepare }, options.kernelName, node, variables, types);
  }

  private steps(node: Loop): void {
    const { scope } = this;
    const given = partsOf(node);
    const { index, order, test, effect } = given;
    for (const e of [index.from, index.to, ...given.carried.map(({ initial }) => initial)]) this.prepare(e);
    this.prepareFor(bodyOf(given));
    const variables = given.carried.map((_, k) => this.variableFor(node, k));
    for (const { state, initial } of given.carried) if (state.buffer) scope.useUp(initial as Node);
    const [kernel, done] = this.runKernel(node, variables) ?? [];
    const skips = kernel && (kernel.from !== index.from || kernel.to !== index.to);
    const loop = skips ? given : handingOn(given);
    const { carried } = loop;
    for (const { state, initial } of carried.slice(variables.length))
      variables.push(this.declare('let', state.label, this.value(initial)));
    const i = scope.shared.identifier(
      INDEX_NAMES.map((name) => scope.freeName(name)).find(({ length }) => length === 1) ?? scope.freeName('i'),
    );
    const [from, to] = [this.value(index.from), this.value(index.to)];
    let asked: js.Expression | undefined;
    const write = (): void => {
      this.scope.bind(index, i);
      carried.forEach(({ state }, k) => this.scope.bind(state, variables[k]));
      if (skips) this.add(skipping(kernel, done as js.Expression, i, this.text));
      const before = this.scope.statements.length;
      const { effects, values } = asValue(test);
      for (const each of effects) this.perform(each);
      this.prepare(values[0]);
      if (this.scope.statements.length > before)
        this.add({ type: 'IfStatement', test: this.test(values[0], true), consequent: { type: 'BreakStatement' } });
      else if (values[0] !== 1) asked = this.test(values[0]);
      this.assign(asEffect(effect).effects, carried);
    };
    const { covered } = this;
    this.covered ||= !!kernel;
    const body = b.block(this.nested(codeOf(loop), write, true));
    this.covered = covered;
    const statement: js.Statement =
      index.to === Infinity
        ? { type: 'WhileStatement', test: asked ?? b.boolean(true), body }
        : counted(i, from, to, order === 'down', asked, body);
    this.add(done && !skips ? b.branch(b.unary('!', done), [statement]) : statement);
    scope.name(node, i);
    node.states.forEach((_, k) => scope.name(resultOf(node, k) as Node, variables[k]));
  }

  /** The statements of a function's body, or of the rest of it. */
  path({ code, fork }: Path): js.Statement[] {
    const whole = asValue(code);
    return this.nested(whole, () => {
      this.scope.keepFor((fork ?? []).flatMap(codeIn));
      for (const effect of whole.effects) this.perform(effect);
      const [value] = whole.values;
      if (whole.effects.some((effect) => is(effect, 'check') && effect.args[0] === 0)) return;
      if (!fork) return this.add(b.returns(this.value(value)));
      if (!isNode(value)) return this.path(fork[+!value]).forEach((statement) => this.add(statement));
      this.add(b.branch(this.test(value), this.path(fork[0])));
      for (const statement of this.path(fork[1])) this.add(statement);
    });
  }
}
