// Loops that carry any value, and branches. A value is carried as its leaves: atoms, and long arrays in buffers.
import type { Range } from '../../ir/facts.ts';
import { inPlace } from '../graph/buffers.ts';
import { makeLoop, newState, type Carried } from '../graph/loops.ts';
import { effects, sequence } from '../graph/memory.ts';
import { isNode, unsupported, Unsupported, type Expr, type Index, type Order } from '../graph/nodes.ts';
import { contains, rangeOf, union } from '../graph/ranges.ts';
import { exchange } from '../graph/rewrite.ts';
import { not, select } from '../graph/scalars.ts';
import { minus } from '../graph/sums.ts';
import { hoistEffects } from './mapping.ts';
import { elementOf, owned } from './storing.ts';
import type { Traced, Tracer } from './tracer.ts';
import {
  array,
  atom,
  choose,
  fromItems,
  inBuffer,
  isShort,
  itemsOf,
  mapFields,
  read,
  sampleOf,
  settle,
  shapeOf,
  type Arr,
  type Atom,
  type Slot,
  type Value,
} from './values.ts';

type Leaf = Atom | Arr;

/** A step gives a value of another type, rank or shape than it took. */
export class Unsteady extends Unsupported {
  constructor() {
    super('the value that it carries changes in type or in shape');
  }
}

/** `model` with other leaves. `other` is a value that must be like it, whose leaves are given too. */
function mapLeaves(t: Tracer, model: Value, other: Value, change: (leaf: Leaf, other: Leaf) => Value): Value {
  if (model.kind === 'atom' && other.kind === 'atom') return change(model, other);
  if (model.kind === 'array' && other.kind === 'array') {
    const { shape } = model;
    if (shape.length !== other.shape.length || !shape.every((length, axis) => t.same(length, other.shape[axis])))
      throw new Unsteady();
    if (!isShort(shape)) return change(model, { ...other, shape });
    const others = itemsOf({ ...other, shape });
    return fromItems(
      t.graph,
      itemsOf(model).map((item, k) => mapLeaves(t, item, others[k], change)),
      shape,
    );
  }
  if (
    model.kind === 'namespace' &&
    other.kind === 'namespace' &&
    [...model.fields.keys()].join() === [...other.fields.keys()].join()
  )
    return mapFields(model, (value, key) => mapLeaves(t, value, read(other.fields.get(key) as Slot), change));
  if (model !== other) throw new Unsteady();
  return model;
}

function leavesOf(t: Tracer, models: readonly Value[], values = models): Leaf[] {
  const leaves: Leaf[] = [];
  models.forEach((model, k) => mapLeaves(t, model, values[k], (leaf, other) => (leaves.push(other), leaf)));
  return leaves;
}

/** The same values, with these for their leaves. */
export function withLeaves(
  t: Tracer,
  models: readonly Value[],
  make: (leaf: Leaf, position: number) => Value,
): Value[] {
  let position = 0;
  return models.map((model) => mapLeaves(t, model, model, (leaf) => make(leaf, position++)));
}

const leafIn = (t: Tracer, leaf: Leaf, e: Expr): Leaf =>
  leaf.kind === 'atom' ? atom(e, leaf.text) : inBuffer(leaf.shape, e, elementOf(t, leaf).text);

export interface Recurrence {
  readonly carried: readonly Carried[];
  readonly test: Expr;
  readonly effects: readonly Expr[];
  /** The variables that it changes. Their values follow the loop's own. */
  readonly slots: readonly Slot[];
  readonly initials: readonly Value[];
}

/** How many times the ranges of the states may grow before they are given up. */
const WIDENINGS = 3;

/** Traces the step until the states' ranges hold all that it can give them. */
export function recur(
  t: Tracer,
  indices: readonly Index[],
  initial: Value,
  step: (x: Value) => Value,
  test?: (x: Value) => Expr,
): Recurrence {
  let slots: Slot[] = [];
  let ranges: (Range | undefined)[] = [];
  for (let round = 0; ; round++) {
    const initials = [initial, ...slots.map(read)];
    const leaves = leavesOf(t, initials);
    ranges = leaves.map((leaf, k) => (k < ranges.length ? ranges[k] : rangeOf(elementOf(t, leaf).value)));
    const states = leaves.map(({ kind }, k) => newState(t.graph, ranges[k], undefined, kind === 'array'));
    const current = withLeaves(t, initials, (leaf, k) => leafIn(t, leaf, states[k]));
    let asked: Expr | undefined;
    const traced = t.inside({ indices }, () => {
      slots.forEach((slot, k) => t.change(slot, settle(t.graph, current[k + 1], slot.name)));
      const condition = test?.(current[0]) ?? 1;
      if (slots.some((slot, k) => slot.value !== current[k + 1])) unsupported('its condition changes a variable');
      asked = sequence([...t.takeEffects(), condition]);
      t.learn(condition);
      const nexts = leavesOf(t, initials, [condition ? step(current[0]) : current[0], ...slots.map(read)]);
      const elements = nexts.map((leaf) => elementOf(t, leaf));
      if (elements.some(({ text }, k) => text !== elementOf(t, leaves[k]).text)) throw new Unsteady();
      const found = elements.map(({ value }) => rangeOf(value));
      return { found, nexts: nexts.map((leaf, k) => (leaf.kind === 'atom' ? leaf.value : owned(t, leaf, ranges[k]))) };
    });
    const more = [...traced.changed.keys()].filter((slot) => !slots.includes(slot));
    const { found = ranges, nexts = states } = traced.value ?? {};
    if (more.length) slots = [...slots, ...more];
    else if (!found.every((range, k) => contains(ranges[k], range))) {
      ranges = ranges.map((range, k) =>
        contains(range, found[k]) ? range : round < WIDENINGS ? union(range, found[k]) : undefined,
      );
    } else {
      const copies = new Map(states.flatMap((state, k) => (state.buffer ? inPlace(nexts[k], state) : [])));
      const [effect, ...threaded] = exchange([effects(traced.effects), ...nexts], copies);
      const carried = leaves.map((leaf, k) => ({
        state: states[k],
        initial: leaf.kind === 'atom' ? leaf.value : owned(t, leaf, ranges[k]),
        next: threaded[k],
      }));
      const all = isNode(effect) && effect.kind === 'sequence' ? effect.args.filter(isNode) : [effect];
      return { carried, test: asked ?? 1, effects: all, slots, initials };
    }
  }
}

/** The value after a step for each index, or for as long as the test holds. */
export function iterate(
  t: Tracer,
  index: Index,
  order: Order,
  initial: Value,
  step: (x: Value) => Value,
  test?: (x: Value) => Expr,
): Value {
  const recurrence = recur(t, [index], initial, step, test);
  const { carried, slots, initials } = recurrence;
  const variables = [index, ...carried.map(({ state }) => state)];
  const effect = test
    ? effects(recurrence.effects)
    : hoistEffects(t, recurrence.effects, variables, [minus(index.to, index.from)]);
  const outcome = makeLoop({ index, order, carried, test: recurrence.test, effect, apart: !!test && t.depth > 0 });
  t.perform(outcome.effect);
  const [result, ...values] = withLeaves(t, initials, (leaf, k) => leafIn(t, leaf, outcome.results[k]));
  slots.forEach((slot, k) => t.change(slot, values[k]));
  return result;
}

/** Top-level branches that give arrays have code of their own each, up to so many. */
export const MAX_FORKS = 3;

/** An empty array has no elements to differ from those of the other, but then its type no longer tells its fill. */
function likeOther(t: Tracer, x: Value, other: Value): Value {
  const isEmpty = (each: Value): boolean => shapeOf(each).includes(0);
  if (!t.speculates || x.kind !== 'array' || other.kind !== 'array' || !isEmpty(x) || isEmpty(other)) return x;
  const [own, sample] = [x.at(x.shape.map(() => 0)), sampleOf(t.graph, other)];
  if (sample.kind !== 'atom' || (own.kind === 'atom' && own.text === sample.text)) return x;
  t.lostFill = true;
  return array(x.shape, () => atom(0, sample.text));
}

/** The value of one of two traces, by a condition that is 0 or 1. */
export function branch(t: Tracer, condition: Expr, then: () => Value, otherwise: () => Value): Value {
  const known = t.holds(condition);
  if (known !== undefined) return known ? then() : otherwise();
  /** Where one side always fails, the other is simply what comes next. */
  const past = (failing: Traced<Value>, holds: Expr, rest: () => Value): Value => {
    t.perform(select(holds, 0, effects(failing.effects)));
    t.learn(holds);
    return rest();
  };
  const { forks } = t.program;
  const fork = (reason: string): Value => (forks?.add(condition), t.fork(condition, reason) ? then() : otherwise());
  const mayFork = !t.depth && !!t.choices && t.stretches.length < MAX_FORKS;
  // Each path is traced from the start, and need not look at both sides again.
  if (mayFork && forks?.has(condition)) return fork('');
  const b = t.inside({ condition: not(condition) }, otherwise);
  if (!b.value) return past(b, condition, then);
  if (mayFork && forks && b.value.kind !== 'atom') return fork('');
  const a = t.inside({ condition }, then);
  if (!a.value) return past(a, not(condition), otherwise);
  const [p, q] = [likeOther(t, a.value, b.value), likeOther(t, b.value, a.value)];
  if ((p.kind !== 'atom' || q.kind !== 'atom') && mayFork) return fork('');
  let value: Value;
  try {
    value = choose(
      condition,
      () => p,
      () => q,
    );
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    return fork(error.message);
  }
  t.perform(select(condition, effects(a.effects), effects(b.effects)));
  for (const slot of new Set([...a.changed.keys(), ...b.changed.keys()])) {
    const after = ({ changed }: Traced<Value>): Value => read({ ...slot, value: changed.get(slot) ?? slot.value });
    t.change(
      slot,
      choose(
        condition,
        () => after(a),
        () => after(b),
      ),
    );
  }
  return value;
}
