// The state of one trace: the checks so far, what they have shown, and which way each fork has gone.
import type * as messages from '../../../runtime/values/messages.ts';
import type { Range } from '../../ir/facts.ts';
import type { Importer } from '../../lower/index.ts';
import { isRisky } from '../graph/hazards.ts';
import { assume } from '../graph/integers.ts';
import { check, effects, host } from '../graph/memory.ts';
import {
  is,
  isNode,
  nodesIn,
  unsupported,
  Unsupported,
  type Expr,
  type Graph,
  type Index,
  type Node,
  type Site,
} from '../graph/nodes.ts';
import { isNatural } from '../graph/proofs.ts';
import { isInteger } from '../graph/ranges.ts';
import { equal, not } from '../graph/scalars.ts';
import { minus } from '../graph/sums.ts';
import { equationIn, Equations } from './equations.ts';
import { sizeOf, type Environment, type Shape, type Slot, type Unknown, type Value } from './values.ts';

/** The code that runs under one branch, or for each step of one loop. */
interface Region {
  readonly effects: Expr[];
  readonly indices: readonly Index[];
  /** It is one side of a branch. */
  readonly conditional: boolean;
  readonly conditions: Set<Expr>;
  /** Integers that are not negative. */
  readonly facts: Expr[];
  /** What is equal to a length, and simpler. */
  equals: Equations;
  /** A number that has passed a check, with its range. */
  readonly refined: Map<Expr, Expr>;
  /** The variables from outside that it changes, with their values before. */
  readonly before: Map<Slot, Slot['value']>;
}

export interface Traced<T> {
  /** Absent if it always fails. */
  readonly value?: T;
  readonly effects: readonly Expr[];
  readonly changed: ReadonlyMap<Slot, Slot['value']>;
}

/** The effects up to a fork, and its condition. */
export interface Stretch {
  readonly effect: Expr;
  readonly condition: Expr;
}

/** The code that is being traced has failed for certain. */
class Stop extends Error {}

/** An argument of a helper: a number, a text or a list. */
export type Datum = Expr | string | readonly Datum[];

export type Message = readonly [name: keyof typeof messages, ...args: Datum[]];

/** What all the traces of one program share. */
export interface Program {
  readonly graph: Graph;
  readonly simd: boolean;
  readonly importer?: Pick<Importer, 'load' | 'resolve'>;
  /** The value of each imported file, by its path. */
  readonly imported: Map<string, Slot>;
  lostFill: boolean;
  mixed?: boolean;
  /** None, but it leads to those that other paths have learned. */
  readonly equations?: Equations;
  /** The conditions of branches that are known to need a fork. */
  readonly forks?: Set<Expr>;
  /** The first statement that must run when the module loads. */
  mustRun?: Unknown;
  /** Whether `⊔` has been met, and if so whether it puts its groups in order or leaves each as a filter. */
  groups?: 'filtered' | 'placed';
  /** Told of each `⍉` and `⥊`, and whether it has been given a list that it leaves as it is. */
  reshaping?(glyph: string, site: Site, idle: boolean): void;
  /** Told of the variables of each body that is entered. */
  entered?(environment: Environment, graph: Graph): void;
}

const MAX_CALLS = 200_000;

export class Tracer {
  readonly stretches: Stretch[] = [];
  /** The positions of the calls that lead here, innermost first. */
  calls: readonly Site[] = [];
  /** The blocks that are running, each with the depth at which it started. */
  readonly running: [Value, number][] = [];
  readonly graph: Graph;
  /** An array of characters may be empty and have lost its fill, so the type of an empty array does not tell what pads it. */
  lostFill: boolean;
  /** An empty array that it makes might have no fill on the general path. Only a guarded nest shows that. */
  mayLackFill = false;
  /** Elements of different types have been in one array, so that even a flat part of it may have no fill. */
  mixed: boolean;
  private region: Region;
  private readonly top: Region;
  private readonly open: Region[] = [];
  private steps = 0;
  depth = 0;
  /** It gives up where a check fails, and has no runtime to call. */
  readonly speculates: boolean = false;

  /** `choices` say which way the first forks go. There are none while a file's own statements are traced. */
  constructor(
    readonly program: Program,
    /** The primitive that is being applied. */
    public site: Site,
    readonly choices?: readonly boolean[],
  ) {
    this.graph = program.graph;
    this.top = this.region = {
      effects: [],
      indices: [],
      conditional: false,
      conditions: new Set(),
      facts: [],
      equals: program.equations ?? new Equations(),
      refined: new Map(),
      before: new Map(),
    };
    this.lostFill = program.lostFill;
    this.mixed = !!program.mixed;
  }

  /** The indices of the loops around this point. */
  get indices(): readonly Index[] {
    return this.region.indices;
  }

  /** Whether the innermost code around this point is one side of a branch. */
  get conditional(): boolean {
    return this.region.conditional;
  }

  /** Runs `trace` as the work of the primitive at `site`. */
  at<T>(site: Site, trace: () => T): T {
    const outer = this.site;
    if (++this.steps > MAX_CALLS) unsupported('it takes too many steps to follow', site);
    const foreign = this.calls.findIndex(({ source }) => source !== site.source);
    const calls = foreign < 0 ? this.calls : this.calls.slice(0, foreign);
    const at = [site, ...calls].map(({ at }) => at).join(' ');
    this.site = { source: site.source, at, callers: this.calls.slice(calls.length) };
    try {
      return trace();
    } catch (error) {
      if (error instanceof Unsupported) error.site ??= site;
      throw error;
    } finally {
      this.site = outer;
    }
  }

  /** Traces one call of any function. */
  applying(_f: Value, _x: Value, _w: Value | undefined, apply: () => Value): Value {
    return apply();
  }

  datum(value: Datum): Expr {
    if (typeof value === 'string') return host(this.graph, 'text', value);
    return Array.isArray(value)
      ? host(
          this.graph,
          'list',
          '',
          value.map((item) => this.datum(item)),
        )
      : (value as Expr);
  }

  /** A call of one of the runtime's small helpers. */
  helper(name: string, ...args: Datum[]): Node {
    return host(
      this.graph,
      'helper',
      name,
      args.map((arg) => this.datum(arg)),
    );
  }

  /** How a message speaks of a value. */
  describe(x: Value): Datum {
    if (x.kind === 'array') return this.helper('describeArray', x.shape);
    if (x.kind === 'atom') return x.text ? 'a character' : this.helper('describeNumber', x.value);
    return x.kind === 'namespace' ? 'a namespace' : unsupported('it has a function where data is needed');
  }

  /** `e` in terms of what the checks so far have shown. */
  known(e: Expr): Expr {
    return this.region.equals.simplify(e);
  }

  /** A number that a check here has shown to be in the range. */
  checked(e: Expr, range: Range): Expr {
    return assume(e, range, undefined, this.depth > 0);
  }

  refined(e: Expr): Expr {
    return this.region.refined.get(e) ?? e;
  }

  refine(e: Expr, narrower: Expr): Expr {
    if (isNode(e)) this.region.refined.set(e, narrower);
    return narrower;
  }

  /** Whether the condition is 1 here, if that is known. */
  holds(given: Expr): boolean | undefined {
    const { conditions, facts } = this.region;
    if (!isNode(given)) return !!given;
    const small = !given.free.size || is(given, 'test') || is(given, 'scalar');
    for (const condition of new Set([given, small ? this.known(given) : given])) {
      if (!isNode(condition)) return !!condition;
      if (conditions.has(condition) || conditions.has(not(condition))) return conditions.has(condition);
      if (is(condition, 'test')) {
        const [e] = condition.args;
        if (isNatural(e, facts) || isNatural(minus(-1, e), facts)) return isNatural(e, facts);
      } else if (is(condition, 'scalar') && condition.name === 'equals' && condition.args.every(isInteger)) {
        const gap = minus(condition.args[0], condition.args[1]);
        if (isNatural(gap, facts) && isNatural(minus(0, gap), facts)) return true;
        if (isNatural(minus(gap, 1), facts) || isNatural(minus(-1, gap), facts)) return false;
      }
    }
    return undefined;
  }

  /** The condition, or a constant if it is known. */
  simplify(condition: Expr): Expr {
    const known = this.holds(condition);
    return known === undefined ? condition : +known;
  }

  same(a: Expr, b: Expr): boolean {
    return this.holds(equal(a, b)) === true;
  }

  /** Whether there are no elements, if that is known. */
  isEmpty(shape: Shape): boolean | undefined {
    const each = shape.map((length) => this.holds(equal(length, 0)));
    return each.includes(true) || (each.includes(undefined) ? this.holds(equal(sizeOf(shape), 0)) : false);
  }

  learn(given: Expr, region = this.region): void {
    for (const condition of new Set([given, this.known(given)])) {
      region.conditions.add(condition);
      if (is(condition, 'test')) region.facts.push(condition.args[0]);
      if (is(condition, 'select') && condition.args[2] === 0)
        condition.args.slice(0, 2).forEach((part) => this.learn(part, region));
      if (!is(condition, 'scalar') || !condition.args.every(isInteger)) continue;
      const [a, b] = condition.args;
      if (condition.name === 'equals') region.facts.push(minus(a, b), minus(b, a));
      if (condition.name === 'notEquals' && b === 0 && isNatural(a)) region.facts.push(minus(a, 1));
    }
    const equation = equationIn(this.known(given));
    if (equation) region.equals = region.equals.with(equation);
  }

  /** Says that the condition is likely to hold. */
  suppose?(condition: Expr): void;

  perform(effect: Expr): void {
    if (effect !== 0) this.region.effects.push(effect);
  }

  /** Takes back the effects so far in this region. */
  takeEffects(): Expr[] {
    return this.region.effects.splice(0);
  }

  /** Goes on only if the condition holds. Otherwise `failure` throws. */
  ensure(condition: Expr, failure: () => Expr): void {
    const known = this.simplify(condition);
    if (known !== 1) this.perform(check(known, failure()));
    if (known === 0) this.stop();
    this.learn(condition);
  }

  /** The same, with a BQN error at the present primitive. */
  require(condition: Expr, message: () => Message): void {
    this.ensure(condition, () =>
      host(this.graph, 'helper', 'failAt', [this.helper(...message())], undefined, this.site),
    );
  }

  fail(...message: Message): never {
    this.require(0, () => message);
    return this.stop();
  }

  /** Ends the region, whose effects are sure to have thrown. */
  stop(): never {
    throw new Stop();
  }

  /** The value of a condition on which types depend, and which is seldom 1. */
  decide(condition: Expr, reason: string): boolean {
    return this.fork(condition, reason);
  }

  /** The value of any condition. The rest of the function is traced again for the other value. */
  fork(condition: Expr, reason: string): boolean {
    const known = this.holds(condition);
    if (known !== undefined) return known;
    if (!this.choices || (condition as Node).free.size || (this.depth && [...nodesIn([condition])].some(isRisky)))
      unsupported(reason);
    const choice = this.choices[this.stretches.length] ?? false;
    this.stretches.push({ effect: effects(this.top.effects.splice(0)), condition });
    for (const region of [...this.open, this.region]) this.learn(choice ? condition : not(condition), region);
    return choice;
  }

  decideEmpty(shape: Shape): boolean {
    return (
      this.isEmpty(shape) ?? this.decide(equal(sizeOf(shape), 0), 'its result has another rank when an array is empty')
    );
  }

  change(slot: Slot, value: Slot['value']): void {
    if (slot.depth < this.depth && !this.region.before.has(slot)) this.region.before.set(slot, slot.value);
    slot.value = value;
  }

  /** Traces code that runs for each value of some indices, or only if a condition holds. Nothing of it is kept yet. */
  inside<T>(
    { indices = [], condition = 1 }: { indices?: readonly Index[]; condition?: Expr },
    trace: () => T,
  ): Traced<T> {
    const outer = this.region;
    const region: Region = {
      effects: [],
      indices: [...outer.indices, ...indices],
      conditional: condition !== 1,
      conditions: new Set(outer.conditions),
      facts: [...outer.facts],
      equals: outer.equals,
      refined: new Map(outer.refined),
      before: new Map(),
    };
    this.open.push(outer);
    this.region = region;
    this.depth++;
    const changed = new Map<Slot, Slot['value']>();
    try {
      this.learn(condition);
      for (const { from, to } of indices) if (to !== Infinity) region.facts.push(minus(minus(to, from), 1));
      return { value: unlessStopped(trace), effects: region.effects, changed };
    } finally {
      for (const [slot, value] of region.before) {
        changed.set(slot, slot.value);
        slot.value = value;
      }
      this.region = this.open.pop() as Region;
      this.depth--;
    }
  }
}

/** The result, or undefined if the traced code always fails. */
export function unlessStopped<T>(trace: () => T): T | undefined {
  try {
    return trace();
  } catch (error) {
    if (error instanceof Stop) return undefined;
    throw error;
  }
}
