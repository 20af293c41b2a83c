// The nodes of a nest as WebAssembly values: integers for addresses and bounds, and vectors for all arithmetic.
import { laneFor } from '../../../runtime/arithmetic/classes.ts';
import { constantNode, stepNode } from '../../../runtime/arithmetic/nodes.ts';
import { within } from '../../../runtime/arithmetic/ranges.ts';
import { Address } from '../../../runtime/boundary/nests/kernels.ts';
import {
  access,
  integer,
  Lane,
  MAGIC,
  op,
  Op,
  Scalar,
  sequence,
  splat,
  TRUNCATE,
  vectorOf,
  Wasm,
  type Code,
} from '../../../runtime/wasm/builder.ts';
import type { Range } from '../../ir/facts.ts';
import { operatorOf } from '../../optimize/formula/facts.ts';
import { assume } from '../graph/integers.ts';
import { isNode, unsupported, usesAny, type Expr, type Node, type Of, type Variable } from '../graph/nodes.ts';
import { BIT, integers, isInt32, isInteger, MAX_LENGTH, rangeOf, showRange } from '../graph/ranges.ts';
import { equal, greatest, least, scalar, select } from '../graph/scalars.ts';
import { splitOn } from '../graph/sums.ts';
import { NestGroup, sizeOf, type Lanes } from './lanes.ts';
import { isLookup, MAX_STRIDE } from './plan.ts';
import type { Access, Window, Windows } from './windows.ts';

const MAX_NUMBERS = (Address.Bases - Address.Numbers) / 8;

const INTEGER_STEPS: Readonly<Partial<Record<string, Scalar>>> = {
  add: Scalar.Add,
  subtract: Scalar.Sub,
  multiply: Scalar.Mul,
};

/** For an integer `x` on the left: how the other side may be rounded, and whether the comparison holds for a large `x`. */
const ROUNDINGS: Readonly<Partial<Record<string, readonly [rounding: string, large: boolean, swapped: string]>>> = {
  greaterThan: ['floor', true, 'lessThan'],
  lessOrEqual: ['floor', false, 'greaterOrEqual'],
  lessThan: ['ceiling', false, 'greaterThan'],
  greaterOrEqual: ['ceiling', true, 'lessOrEqual'],
};

function narrower(a: Range | undefined, b: Range | undefined): Range | undefined {
  const both = a && b && { min: Math.max(a.min, b.min), max: Math.min(a.max, b.max), int: a.int || b.int };
  return both && both.min <= both.max ? both : (a ?? b);
}

export class Values {
  readonly group = new NestGroup();
  readonly routine = this.group.routine;
  /** What the kernel is given, in order. */
  readonly numbers: Expr[] = [];
  /** The index that runs in lanes, and the states of the loops inside its own. */
  varying: readonly Variable[] = [];
  protected integers = new Map<Node, Code>();
  protected vectors = new Map<Node, Lanes>();
  /** The numbers and the addresses of windows that have been read. */
  private readonly given = new Map<Expr | Window, Code>();

  /** `variables` are all that the kernel binds, and `run` writes one of its inner loops. */
  constructor(
    private readonly variables: readonly Variable[],
    private readonly windows: Windows,
    private readonly run: (loop: Of<'loop'>) => void,
  ) {}

  scoped(write: () => void): void {
    const [integers, vectors] = [this.integers, this.vectors];
    [this.integers, this.vectors] = [new Map(integers), new Map(vectors)];
    this.group.scoped(write);
    [this.integers, this.vectors] = [integers, vectors];
  }

  has(node: Node): boolean {
    return this.integers.has(node) || this.vectors.has(node);
  }

  setInteger(node: Node, code: Code): void {
    this.integers.set(node, code);
  }

  setLanes(node: Node, lanes: Lanes): void {
    this.vectors.set(node, lanes);
  }

  isOuter(e: Expr): boolean {
    return !usesAny(e, this.variables);
  }

  /** The address of a number that the kernel is given. */
  slotOf(e: Expr): Code {
    if (!this.numbers.includes(e) && this.numbers.push(e) > MAX_NUMBERS) unsupported('it needs too many numbers');
    return integer(Address.Numbers + 8 * this.numbers.indexOf(e));
  }

  private double(e: Expr): Code {
    if (!this.given.has(e)) this.given.set(e, this.group.once(sequence(this.slotOf(e), Scalar.Load64, 0, 0), Wasm.F64));
    return this.given.get(e) as Code;
  }

  keep(code: Code): Code {
    return this.routine.define(code, Wasm.I32);
  }

  /** An integer that will be changed. */
  counter(first: Code): Code {
    return this.routine.assign(first, this.routine.variable(Wasm.I32));
  }

  branch(condition: Code, then: () => void, otherwise?: () => void): void {
    this.routine.add(condition, Scalar.If, Scalar.Void);
    this.scoped(then);
    if (otherwise) this.routine.add(Scalar.Else);
    if (otherwise) this.scoped(otherwise);
    this.routine.add(Scalar.End);
  }

  /** Repeats `write` while the code that `goes` gives is not 0. */
  repeat(goes: () => Code, write: () => void): void {
    const { routine } = this;
    routine.add(Scalar.Block, Scalar.Void, Scalar.Loop, Scalar.Void);
    this.scoped(() => {
      routine.add(goes(), Scalar.IsZero, Scalar.BranchIf, 1);
      write();
    });
    routine.add(Scalar.Branch, 0, Scalar.End, Scalar.End);
  }

  /** Calls `write` with each integer from `from` up to `to`, or in reverse, for as long as `goes` allows. */
  count(from: Code, to: Code, down: boolean, write: (i: Code) => void, goes?: (i: Code) => Code): void {
    const i = this.counter(down ? sequence(to, integer(1), Scalar.Sub) : from);
    const inRange = sequence(i, down ? from : to, down ? Scalar.Ge : Scalar.Lt);
    this.repeat(
      () => (goes ? sequence(goes(i), inRange, Scalar.And) : inRange),
      () => {
        write(i);
        this.routine.assign(sequence(i, integer(down ? -1 : 1), Scalar.Add), i);
      },
    );
  }

  windowOf(node: Node): Window {
    return this.windows.of.get(node) as Window;
  }

  /** For the first element of a group. */
  addressOf(node: Access): Code {
    const window = this.windowOf(node);
    const base = sequence(integer(Address.Bases + 4 * this.windows.list.indexOf(window)), Scalar.Load32, 0, 0);
    if (!this.given.has(window)) this.given.set(window, this.group.once(base, Wasm.I32));
    const start = this.given.get(window) as Code;
    const size = sizeOf(window.type);
    return this.keep(
      sequence(start, this.integer(node.args[1]), size ? [...integer(size), Scalar.ShiftLeft] : [], Scalar.Add),
    );
  }

  private computeInteger(e: Node): Code {
    const [a, b, c] = e.args;
    if (this.isOuter(e)) return sequence(this.double(e), TRUNCATE);
    const step = e.kind === 'scalar' && isInt32(e) && e.args.every(isInt32) ? e.name : '';
    if (e.kind === 'sum') {
      const product = ({ factor, atoms }: (typeof e.terms)[number]): Code =>
        [...atoms, ...(factor === 1 ? [] : [factor | 0])]
          .map((part) => this.integer(part))
          .reduce((all, part) => sequence(all, part, Scalar.Mul));
      return [...e.terms.map(product), ...(e.constant ? [integer(e.constant | 0)] : [])].reduce((all, part) =>
        sequence(all, part, Scalar.Add),
      );
    }
    if (e.kind === 'assume' && isInteger(a)) return this.integer(a);
    if ((e.kind === 'quotient' || e.kind === 'remainder') && isInt32(a))
      return sequence(this.integer(a), this.integer(b), e.kind === 'quotient' ? Scalar.Div : Scalar.Rem);
    if (e.kind === 'test' && isInt32(a)) return sequence(this.integer(a), integer(0), Scalar.Ge);
    if (INTEGER_STEPS[step]) return sequence(this.integer(a), this.integer(b), INTEGER_STEPS[step]);
    if (step === 'minimum' || step === 'maximum') {
      const both = sequence(this.integer(a), this.integer(b));
      return sequence(both, both, step === 'minimum' ? Scalar.Lt : Scalar.Gt, Scalar.Select);
    }
    if (e.kind === 'select' && isInteger(e)) {
      const chosen = this.routine.variable(Wasm.I32);
      this.branch(
        this.integer(a),
        () => this.routine.assign(this.integer(b), chosen),
        () => this.routine.assign(this.integer(c), chosen),
      );
      return chosen;
    }
    if (e.kind === 'load' && isInt32(e) && !isLookup(e)) {
      const { type } = this.windowOf(e);
      const opcode = [Scalar.Load8, Scalar.Load16, Scalar.Load32][sizeOf(type)];
      if (opcode && !type.startsWith('F'))
        return sequence(this.addressOf(e), opcode + +(type.startsWith('U') && sizeOf(type) < 2), 0, 0);
    }
    const lanes = this.lanes(e);
    if (this.integers.has(e)) return this.integers.get(e) as Code;
    const own = lanes.lane ?? laneFor(lanes.range);
    if (lanes.masked) return sequence(op(Op.I32Extract, this.group.vector(lanes, own, 0)), 0, integer(1), Scalar.And);
    const whole =
      own === Lane.F64
        ? op(Op.F64Add, this.group.value(lanes, own), splat(MAGIC, own))
        : this.group.value(lanes, Lane.I32);
    return sequence(op(Op.I32Extract, whole), 0);
  }

  /** The low 32 bits of an integer. One that differs between lanes must be an offset, and is that of the first. */
  integer(e: Expr): Code {
    if (!isNode(e)) return integer(e | 0);
    if (!this.integers.has(e)) this.integers.set(e, this.keep(this.computeInteger(e)));
    return this.integers.get(e) as Code;
  }

  /** The same value in every lane. */
  spread(range: Range | undefined, whole: () => Code, double?: () => Code): Lanes {
    const make = (lane: Lane): Code =>
      lane < Lane.F64 ? op(Op.I8Splat + lane, whole()) : op(Op.F64Splat, double?.() ?? [...whole(), Scalar.F64FromI32]);
    return this.alike({ range, masked: false, whole: !!range?.int, make });
  }

  alike(lanes: Lanes): Lanes {
    this.group.uniform.add(lanes);
    return lanes;
  }

  /** One of the scalar functions. */
  step(name: string, ...args: Lanes[]): Lanes {
    const [w, x] = args.length > 1 ? args : [this.lanes(0), args[0]];
    const result = stepNode(this.group, operatorOf(name), w, x, Lane.F64) ?? unsupported('a function has no SIMD form');
    return args.every((arg) => this.group.uniform.has(arg)) ? this.alike(result) : result;
  }

  /** `a` where the boolean is 1, and `b` elsewhere. */
  blend(condition: Lanes, a: Lanes, b: Lanes, range: Range | undefined): Lanes {
    const { group } = this;
    const masked = a.masked && b.masked;
    const side = (node: Lanes, lane: Lane, part: number): Code =>
      masked ? group.vector(node, lane, part) : group.value(node, lane, part);
    const lane = Math.max(laneFor(range), laneFor(a.range), laneFor(b.range));
    const make = (lane: Lane, part: number): Code =>
      op(Op.Select, side(a, lane, part), side(b, lane, part), group.mask(condition, lane, part));
    return { range, lane, masked, whole: !!range?.int, make };
  }

  /** A comparison of integers with a number that is the same for all, in the integers' own lanes. */
  private rounded({ name, args }: Of<'scalar'>): Expr | undefined {
    const swaps = this.isOuter(args[0]);
    const [x, limit] = swaps ? args.toReversed() : args;
    const own = swaps ? ROUNDINGS[name]?.[2] : name;
    const [rounding, large] = ROUNDINGS[own ?? ''] ?? [];
    if (!rounding || !within(rangeOf(x), -(2 ** 30), 2 ** 30) || !this.isOuter(limit) || isInteger(limit))
      return undefined;
    const { min, max } = rangeOf(x) as Range;
    const whole = greatest(least(scalar(rounding, limit), max + 1), min - 1);
    return scalar(
      own as string,
      x,
      assume(select(equal(limit, limit), whole, large ? max + 1 : min - 1), integers(min - 1, max + 1)),
    );
  }

  private fits({ args: [e], min, max }: Of<'fits'>): Lanes {
    const x = this.lanes(e);
    const tests = [this.step('greaterOrEqual', x, this.lanes(min)), this.step('lessOrEqual', x, this.lanes(max))];
    if (!x.range?.int) tests.push(this.step('equals', x, this.step('floor', x)));
    return tests.reduce((all, each) => this.step('and', all, each));
  }

  private load(e: Of<'load'>, varies: boolean): Lanes {
    const { type, text } = this.windowOf(e);
    const [stride] = varies ? (splitOn(e.args[1], this.varying[0]) as [Expr, Expr]) : [0];
    const near = !isNode(stride) && Math.abs(stride) <= MAX_STRIDE;
    const apart = near ? stride : this.keep(sequence(this.integer(stride), integer(sizeOf(type)), Scalar.ShiftLeft));
    return this.group.load(type, text, this.addressOf(e), apart);
  }

  private computeLanes(e: Node, varies: boolean): Lanes {
    const { group, routine } = this;
    const [a, b, c] = e.args;
    if (this.isOuter(e))
      return this.spread(
        e.range,
        () => this.integer(e),
        () => this.double(e),
      );
    const known = this.integers.get(e);
    if (e.kind === 'index' && varies) {
      const make = (_: Lane, part: number): Code =>
        op(
          Op.I32Add,
          op(Op.I8Splat + Lane.I32, known as Code),
          vectorOf(Int32Array.of(0, 1, 2, 3).map((k) => 4 * part + k)),
        );
      return { range: narrower(e.range, integers(0, MAX_LENGTH)), lane: Lane.I32, masked: false, whole: true, make };
    }
    if (e.kind === 'index' || e.kind === 'state' || (known && !varies && isInt32(e)))
      return this.spread(e.range, () => known as Code);
    switch (e.kind) {
      case 'sum': {
        const product = ({ factor, atoms }: (typeof e.terms)[number]): Lanes =>
          [...atoms, ...(factor === 1 ? [] : [factor])]
            .map((part) => this.lanes(part))
            .reduce((all, part) => this.step('multiply', all, part));
        return [...e.terms.map(product), ...(e.constant ? [this.lanes(e.constant)] : [])].reduce((all, part) =>
          this.step('add', all, part),
        );
      }
      case 'quotient':
        return this.step('floorDivide', this.lanes(a), this.lanes(b));
      case 'remainder':
        return this.step('modulus', this.lanes(b), this.lanes(a));
      case 'test':
        return this.step('greaterOrEqual', this.lanes(a), this.lanes(0));
      case 'fits':
        return this.fits(e);
      case 'assume':
        return this.lanes(a);
      case 'host':
        // A number on its way out, or a boolean on its way in.
        return e.form === 'number' && e.name
          ? this.lanes(a)
          : e.form === 'isInteger'
            ? this.fits({ ...e, min: -(2 ** 53), max: 2 ** 53 } as never)
            : unsupported('it calls JavaScript');
      case 'scalar': {
        const rounded = e.args.length > 1 ? this.rounded(e) : undefined;
        return rounded !== undefined ? this.lanes(rounded) : this.step(e.name, ...e.args.map((arg) => this.lanes(arg)));
      }
      case 'load':
        return isLookup(e)
          ? this.group.lookUp((a as Of<'constants'>).values, this.lanes(b), e.range)
          : this.load(e, varies);
      case 'select': {
        if (varies) return this.blend(this.lanes(a), this.lanes(b), this.lanes(c), e.range);
        const [lane, chosen] = [laneFor(e.range), routine.variable()];
        const take = (side: Expr) => (): unknown => routine.assign(group.value(this.lanes(side), lane), chosen);
        this.branch(this.integer(a), take(b), take(c));
        return { range: e.range, lane, masked: false, whole: isInteger(e), make: () => chosen };
      }
      case 'result':
        this.run(a as Of<'loop'>);
        return this.vectors.get(e) ?? this.computeLanes(e, varies);
      default:
        return unsupported('it has no SIMD form');
    }
  }

  lanes(e: Expr): Lanes {
    if (!isNode(e)) return this.alike(constantNode(e));
    if (!this.vectors.has(e)) {
      const varies = usesAny(e, this.varying);
      const made = this.computeLanes(e, varies);
      const range = made.masked ? BIT : narrower(e.range, made.range);
      const lane = made.lane ?? (laneFor(range) < laneFor(made.range) ? laneFor(made.range) : undefined);
      // What is known of it besides may narrow the lanes of its users.
      const make = (own: Lane, part: number): Code => this.group.vector(made, own, part);
      const lanes = showRange(range) === showRange(made.range) ? made : { ...made, range, lane, make };
      this.vectors.set(e, varies ? lanes : this.alike(lanes));
      if (!varies) this.alike(made);
    }
    return this.vectors.get(e) as Lanes;
  }

  /** Holds a group's values in memory, and gives what reads the one with some number. */
  spill(lanes: Lanes, at: number): (k: Code) => Lanes {
    const lane = Math.max(laneFor(lanes.range), Lane.I32);
    if (at + 128 > Address.PowerTable) unsupported('it hands on too many values');
    for (let part = 0; part < this.group.parts(lane); part++)
      this.routine.add(access(Op.Store, at + 16 * part, integer(0), this.group.value(lanes, lane, part)));
    return (k) => {
      const code = this.routine.assign(access(Op.I8LoadSplat + lane, at, sequence(k, integer(lane), Scalar.ShiftLeft)));
      return this.alike({ range: lanes.range, lane, masked: false, whole: lanes.whole, make: () => code });
    };
  }

  /** Runs `write` for one element at a time, or with an index for a group of them. */
  within(width: number, varying: readonly Variable[], write: () => void): void {
    const [outerWidth, outer] = [this.group.width, this.varying];
    this.scoped(() => {
      if (width === 1)
        for (const known of [this.integers, this.vectors])
          for (const node of known.keys()) if (usesAny(node, outer)) known.delete(node);
      [this.group.width, this.varying] = [width, varying];
      write();
    });
    [this.group.width, this.varying] = [outerWidth, outer];
  }
}
