// The loops of a nest as WebAssembly: one step at a time, or a group of steps in lanes.
import { within } from '../../../runtime/arithmetic/ranges.ts';
import { Address } from '../../../runtime/boundary/nests/kernels.ts';
import { access, integer, Lane, op, Op, Scalar, sequence, vectorOf, type Code } from '../../../runtime/wasm/builder.ts';
import { isRisky } from '../graph/hazards.ts';
import { bodyOf, partsOf, resultOf, stepNodes, variablesIn, type Carried, type Loop } from '../graph/loops.ts';
import { effectsIn, isBuffer } from '../graph/memory.ts';
import { is, nodesIn, unsupported, usesAny, type Expr, type Node, type Of, type State } from '../graph/nodes.ts';
import { integers, isInt32, MAX_LENGTH, rangeOf, spanOf } from '../graph/ranges.ts';
import { greatest, least } from '../graph/scalars.ts';
import { sizeOf, type Lanes } from './lanes.ts';
import { isLookup, planFor, type Plan } from './plan.ts';
import { gathererFor, holderFor, MAX_STEPS, type Holder } from './states.ts';
import { TILE_ROWS } from './tiles.ts';
import { Values } from './values.ts';
import type { Windows } from './windows.ts';

export class Assembler {
  readonly values: Values;
  /** Whether any of its work is in lanes. */
  inLanes = false;
  /** The booleans that say which lanes the present effects are for. */
  private guards: Lanes[] = [];

  constructor(
    private readonly loop: Loop,
    windows: Windows,
  ) {
    this.values = new Values(variablesIn(loop), windows, (inner) => this.run(inner));
  }

  private perform(effect: Expr): void {
    const { values } = this;
    const { group } = values;
    for (const each of effectsIn(effect)) {
      const [condition, then, otherwise] = each.args;
      const varies = this.guards.length > 0 || usesAny(condition, values.varying);
      if (each.kind === 'loop') this.run(each);
      else if (each.kind === 'select' && !varies)
        values.branch(
          values.integer(condition),
          () => this.perform(then),
          () => this.perform(otherwise),
        );
      else if (each.kind === 'select') {
        const [outer, holds] = [this.guards, values.lanes(condition)];
        for (const [side, guard] of [
          [then, holds],
          [otherwise, values.step('not', holds)],
        ] as const) {
          this.guards = [...outer, guard];
          this.perform(side);
        }
        this.guards = outer;
      } else if (each.kind !== 'check') unsupported('it has an effect that is no check');
      else if (!varies) group.refuseIf([...values.integer(condition), Scalar.IsZero]);
      else
        group.refuseIf(
          group.bits(
            this.guards.reduce(
              (all, guard) => values.step('and', all, guard),
              values.step('not', values.lanes(condition)),
            ),
          ),
        );
    }
  }

  /** Makes the stores that lead to a buffer, one element at a time. */
  private write(buffer: Expr): void {
    const { values } = this;
    if (is(buffer, 'result')) this.run(buffer.args[0] as Of<'loop'>);
    else if (is(buffer, 'select'))
      values.branch(
        values.integer(buffer.args[0]),
        () => this.write(buffer.args[1]),
        () => this.write(buffer.args[2]),
      );
    else if (is(buffer, 'store')) {
      const [before, , element] = buffer.args;
      this.write(before);
      const { type } = values.windowOf(buffer);
      const whole =
        !type.startsWith('F') && isInt32(element) && (type !== 'Uint8ClampedArray' || within(rangeOf(element), 0, 255));
      if (!whole) values.group.storeOne(type, values.addressOf(buffer), values.lanes(element));
      else
        values.routine.add(
          values.addressOf(buffer),
          values.integer(element),
          [Scalar.Store8, Scalar.Store16, Scalar.Store32][sizeOf(type)],
          0,
          0,
        );
    }
  }

  /** The rest of one step: the stores, and the next values of the states. */
  private advance(carried: readonly Carried[], holders: ReadonlyMap<State, Holder>): void {
    const { values } = this;
    const changed = carried.filter(({ state, next }) => next !== state);
    const [condition] = is(changed[0]?.next, 'select') ? changed[0].next.args : [];
    if (
      condition !== undefined &&
      !usesAny(condition, values.varying) &&
      changed.every(({ next }) => is(next, 'select') && next.args[0] === condition)
    ) {
      const side = (k: number) => (): void =>
        this.advance(
          changed.map((each) => ({ ...each, next: (each.next as Node).args[k] })),
          holders,
        );
      return values.branch(values.integer(condition), side(1), side(2));
    }
    for (const { state, next } of changed) if (state.buffer) this.write(next);
    const assignments = changed.flatMap(({ state, next }) => holders.get(state)?.take(next) ?? []);
    for (const assign of assignments) assign();
  }

  private stepwise(loop: Loop, from: Code, to: Code, holders: ReadonlyMap<State, Holder>, varies: boolean): void {
    const { values } = this;
    const { index, carried, test } = loop;
    const enter = (i: Code): void => {
      values.setInteger(index, i);
      for (const [state, holder] of holders) holder.bind(state);
    };
    const apart = varies && usesAny(test, values.varying);
    const goes = (i: Code): Code => {
      enter(i);
      return apart ? sequence(values.group.bits(values.lanes(test)), integer(0), Scalar.Ne) : values.integer(test);
    };
    const step = (i: Code): void => {
      if (test === 1) enter(i);
      this.perform(loop.effect);
      if (!apart) return this.advance(carried, holders);
      // Lanes that have finished keep their values until all have.
      const kept = ({ state, next }: Carried): Lanes =>
        values.blend(values.lanes(test), values.lanes(next), values.lanes(state), state.range);
      for (const assign of carried.map((each) => (holders.get(each.state) as Holder).take(kept(each)))) assign();
    };
    if (is(test, 'sequence')) unsupported('its test has effects');
    values.count(from, to, loop.order === 'down', step, test === 1 ? undefined : goes);
  }

  /** The steps of a group that must be taken in order, from the lanes' results. `first` and `last` bound the live ones. */
  private inOrder(
    loop: Loop,
    { sequential, handed, only, checksInLanes }: Plan,
    at: Code,
    [first, last]: Code[],
    live: Lanes,
    holders: ReadonlyMap<State, Holder>,
  ): void {
    const { values } = this;
    const { group, routine } = values;
    const reads = handed.map((node, k) => values.spill(values.lanes(node), Address.Spills + 128 * (k + 1)));
    const bits = only && values.counter(group.bits(values.step('and', values.lanes(only), live)));
    const down = loop.order === 'down';
    const step = (k: Code): void => {
      values.setInteger(loop.index, values.keep(sequence(at, k, Scalar.Add)));
      handed.forEach((node, position) => values.setLanes(node, reads[position](k)));
      for (const { state } of sequential) holders.get(state)?.bind(state);
      if (!checksInLanes) this.perform(loop.effect);
      this.advance(
        only ? sequential.map((each) => ({ ...each, next: (each.next as Node).args[1] })) : sequential,
        holders,
      );
    };
    values.within(1, [], () => {
      if (!bits) return values.count(first, last, down, step);
      values.repeat(
        () => bits,
        () => {
          const k = values.keep(
            down ? sequence(integer(31), bits, Scalar.LeadingZeros, Scalar.Sub) : [...bits, Scalar.TrailingZeros],
          );
          routine.assign(sequence(bits, integer(1), k, Scalar.ShiftLeft, Scalar.Xor), bits);
          step(k);
        },
      );
    });
  }

  /** A group fills a vector of its narrowest storage, and has about eight vectors of sums, which keeps the adders busy. */
  private widthFor(loop: Loop): number {
    const nodes = [...stepNodes(loop)];
    const sizes = nodes.flatMap((node) =>
      isLookup(node) ? 0 : node.kind === 'load' || node.kind === 'store' ? sizeOf(this.values.windowOf(node).type) : [],
    );
    const [fold] = nodes.filter((node) => node.kind === 'loop');
    const wanted = !fold
      ? 8
      : fold.states.length >= TILE_ROWS
        ? 4
        : fold.states.length === 1 && stepNodes(partsOf(fold)).size < 12
          ? 16
          : 8;
    return Math.max(wanted, 16 >> Math.min(...sizes, Lane.I32));
  }

  /** The last group overlaps the one before it, so no step is left over. Fewer steps than one group are refused. */
  private grouped(loop: Loop, plan: Plan, from: Code, to: Code, holders: ReadonlyMap<State, Holder>): void {
    const { values } = this;
    const { group, routine } = values;
    const width = this.widthFor(loop);
    const down = loop.order === 'down';
    const steps = values.keep(sequence(to, from, Scalar.Sub));
    this.inLanes = true;
    values.branch(sequence(steps, integer(0), Scalar.Gt), () => {
      group.refuseIf(sequence(steps, integer(width), Scalar.Sub, integer(MAX_STEPS), Scalar.Gt + 1));
      values.within(width, [loop.index], () => {
        const gatherers = plan.reductions.map((each) => gathererFor(values, each, holders.get(each.state) as Holder));
        const done = values.counter(integer(0));
        values.repeat(
          () => sequence(done, steps, Scalar.Lt),
          () => {
            const over = values.keep(sequence(done, integer(width), Scalar.Add, steps, Scalar.Sub));
            const again = values.keep(sequence(over, integer(0), over, integer(0), Scalar.Gt, Scalar.Select));
            const passed = sequence(done, again, Scalar.Sub);
            const at = values.keep(
              down ? sequence(to, integer(width), Scalar.Sub, passed, Scalar.Sub) : sequence(from, passed, Scalar.Add),
            );
            const lanes = vectorOf(Int8Array.from({ length: 16 }, (_, k) => (down ? width - 1 - k : k)));
            const live: Lanes = {
              range: integers(0, 1),
              lane: Lane.I8,
              masked: true,
              whole: true,
              make: () => op(Op.I8Ge, lanes, op(Op.I8Splat, again)),
            };
            values.setInteger(loop.index, at);
            if (plan.checksInLanes) this.perform(loop.effect);
            for (const stores of plan.writes)
              group.store(
                values.windowOf(stores[0]).type,
                values.addressOf(stores[0]),
                stores.map(({ args }) => values.lanes(args[2])),
              );
            for (const { gather } of gatherers) gather(live);
            const bounds = down ? [integer(0), sequence(integer(width), again, Scalar.Sub)] : [again, integer(width)];
            if (plan.sequential.length || !plan.checksInLanes) this.inOrder(loop, plan, at, bounds, live, holders);
            routine.assign(sequence(done, integer(width), Scalar.Add), done);
          },
        );
        for (const { finish } of gatherers) finish();
      });
    });
  }

  /** Writes a loop from states that are in their holders. */
  private steps(loop: Loop, from: Code, to: Code, holders: ReadonlyMap<State, Holder>, varies: boolean): void {
    const plan = this.values.varying.length ? undefined : planFor(loop);
    if (plan) this.grouped(loop, plan, from, to, holders);
    else this.stepwise(loop, from, to, holders, varies);
  }

  /** Writes an inner loop, unless it has been written. */
  private run(node: Of<'loop'>): void {
    const { values } = this;
    if (values.has(node)) return;
    if (values.isOuter(node)) unsupported('a loop is outside it');
    const loop = partsOf(node);
    const { index, carried } = loop;
    const own = variablesIn(loop);
    const varies = usesAny(node, values.varying);
    // The engine moves arithmetic out of a loop, but not other loops.
    for (const part of nodesIn(bodyOf(loop), (each) => values.has(each) || values.isOuter(each))) {
      if (part.kind === 'loop' && !usesAny(part, own) && !part.states.some(isBuffer)) {
        if (isRisky(part)) unsupported('a loop that may fail would be moved');
        this.run(part);
      }
    }
    if (index.to !== Infinity && spanOf(index.to).max > 2 ** 40) unsupported('it takes too many steps');
    const bound = (e: Expr): Code =>
      e === Infinity ? integer(MAX_LENGTH) : values.integer(isInt32(e) ? e : greatest(least(e, MAX_LENGTH), -1));
    const holders = new Map(
      carried.flatMap(({ state }) => (state.buffer ? [] : [[state, holderFor(values, state, varies)] as const])),
    );
    for (const { state, initial } of carried) {
      if (state.buffer) this.write(initial);
      else holders.get(state)?.take(initial)();
    }
    const outer = values.varying;
    values.varying = varies ? [...outer, ...node.states] : outer;
    this.steps(loop, bound(index.from), bound(index.to), holders, varies);
    values.varying = outer;
    values.setInteger(node, []);
    carried.forEach(({ state }, k) => holders.get(state)?.bind(resultOf(node, k) as Node));
  }

  /** The whole kernel, whose first numbers are these states. */
  assemble(states: readonly State[]): void {
    const { values } = this;
    const { group, routine } = values;
    const holders = new Map(states.map((state) => [state, holderFor(values, state, false)]));
    for (const [state, holder] of holders) {
      const code = access(Op.I8LoadSplat + Lane.F64, 0, values.slotOf(state));
      holder.take(
        values.alike({ range: state.range, lane: Lane.F64, masked: false, whole: false, make: () => code }),
      )();
    }
    this.steps(this.loop, [Scalar.Get, 0], [Scalar.Get, 1], holders, false);
    for (const [state, holder] of holders) {
      holder.bind(state);
      routine.add(
        access(Op.I8StoreLane + Lane.F64, 0, values.slotOf(state), group.value(values.lanes(state), Lane.F64)),
        0,
      );
    }
    routine.add(integer(1));
    group.end();
  }
}
