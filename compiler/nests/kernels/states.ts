// The variables of a kernel's loops.
import { laneFor } from '../../../runtime/arithmetic/classes.ts';
import { within } from '../../../runtime/arithmetic/ranges.ts';
import { Address } from '../../../runtime/boundary/nests/kernels.ts';
import { integer, Lane, op, Op, Scalar, sequence, Wasm } from '../../../runtime/wasm/builder.ts';
import type { Range } from '../../ir/facts.ts';
import { folds } from '../../optimize/formula/definitions.ts';
import { type Expr, type Node, type State } from '../graph/nodes.ts';
import { integers, isInt32, MAX_LENGTH, rangeOf } from '../graph/ranges.ts';
import { isBit } from '../graph/scalars.ts';
import { type Lanes } from './lanes.ts';
import { type Reduction } from './plan.ts';
import type { Values } from './values.ts';

/** Where a state is kept. */
export interface Holder {
  /** Makes it the value of a node from here on. */
  bind(node: Node): void;
  /** Computes a value now, and gives what then assigns it. */
  take(value: Expr | Lanes): () => void;
}

/** A sum of integers up to this size fits 32 bits in each lane, over the most steps that a kernel takes in lanes. */
const MAX_SMALL = 255;
export const MAX_STEPS = 2 ** 22;

/** A holder of vectors: one for each part of a group if it `varies`. */
function vectorHolder(values: Values, range: Range | undefined, varies: boolean): Holder & { lanes: Lanes } {
  const { group, routine } = values;
  const lane = Math.max(laneFor(range), Lane.I16);
  const parts = Array.from({ length: varies ? group.parts(lane) : 1 }, () => routine.variable());
  // The group remembers what it has read, so each use needs a node of its own.
  const read = (): Lanes => {
    const lanes: Lanes = { range, lane, masked: false, whole: !!range?.int, make: (_, part) => parts[part] };
    return varies ? lanes : values.alike(lanes);
  };
  return {
    get lanes() {
      return read();
    },
    bind: (node) => values.setLanes(node, read()),
    take(value) {
      const lanes = typeof value === 'object' && 'make' in value ? value : values.lanes(value);
      const codes = parts.map((_, part) => routine.assign(group.value(lanes, lane, part)));
      return () => codes.forEach((code, part) => routine.assign(code, parts[part]));
    },
  };
}

export function holderFor(values: Values, state: State, varies: boolean): Holder {
  if (varies || !isInt32(state)) return vectorHolder(values, state.range, varies);
  const { group, routine } = values;
  const variable = routine.variable(Wasm.I32);
  return {
    bind(node) {
      const code = values.keep(variable);
      values.setInteger(node, code);
      values.setLanes(
        node,
        values.spread(state.range, () => code),
      );
    },
    take(value) {
      const code =
        typeof value === 'object' && 'make' in value
          ? values.keep([...op(Op.I32Extract, group.value(value, Lane.I32)), 0])
          : values.integer(value);
      return () => routine.assign(code, variable);
    },
  };
}

/** What gathers a reduction in lanes, leaving out those that are not `live`, and then adds the lanes to its state. */
export function gathererFor(
  values: Values,
  { state, name, element }: Reduction,
  holder: Holder,
): { gather(live: Lanes): void; finish(): void } {
  const { group, routine } = values;
  const combine = (value: Lanes): void => {
    holder.bind(state);
    holder.take(values.step(name, values.lanes(state), value))();
  };
  if (name === 'add' && isBit(element)) {
    const ones = values.counter(integer(0));
    return {
      gather: (live) =>
        routine.assign(
          sequence(ones, group.bits(values.step('and', values.lanes(element), live)), Scalar.Ones, Scalar.Add),
          ones,
        ),
      finish: () => values.within(1, [], () => combine(values.spread(integers(0, MAX_LENGTH), () => ones))),
    };
  }
  const own = rangeOf(element);
  const small = within(own, -MAX_SMALL, MAX_SMALL)
    ? integers(-MAX_SMALL * MAX_STEPS, MAX_SMALL * MAX_STEPS)
    : undefined;
  const range = name === 'add' ? small : own;
  const partial = vectorHolder(values, range, true);
  const start = name === 'minimum' ? own?.max : name === 'maximum' ? own?.min : undefined;
  partial.take(start ?? folds[name].identity)();
  return {
    gather(live) {
      const item = values.lanes(element);
      partial.take(
        values.step(name, partial.lanes, name === 'add' ? values.blend(live, item, values.lanes(0), own) : item),
      )();
    },
    finish: () => {
      const { width } = group;
      const read = values.spill(partial.lanes, Address.Spills);
      values.within(1, [], () => values.count(integer(0), integer(width), false, (k) => combine(read(k))));
    },
  };
}
