// A formula as a SIMD kernel. Each step takes the narrowest lanes in which it is exact. Integers that might outgrow the
// lane `cap` are taken not to, and checked; if they do, the kernel says which lane to try next.
import { kindWith } from '../arrays/numbers.ts';
import { Kind, MAX_CODE_POINT, type NumberKind, type Text, type TypedKind } from '../values/types.ts';
import {
  access,
  integer,
  Lane,
  MAGIC,
  moduleOf,
  op,
  Op,
  Scalar,
  sequence,
  splat,
  vectorOf,
  Wasm,
  type Code,
  type Routine,
} from '../wasm/builder.ts';
import { instantiate } from '../wasm/loader.ts';
import { numberOf } from './characters.ts';
import { Class, laneFor, rangeOfClass, rangeOfLane, storageOfClass } from './classes.ts';
import { minus } from './forms.ts';
import { bounded, exactly, isBoolean, within } from './ranges.ts';
import type { Assembly, Form, Formula, OnNumbers, Operator, Plan, Range, Term, Vector } from './types.ts';
import { Group, GROUP, REFUSED, type Node } from './vectors.ts';

const constantNode = (value: number): Node => ({
  range: exactly(value),
  masked: false,
  whole: Number.isInteger(value),
  make: (lane) => splat(value, lane),
});

function inputNode(group: Group, found: number, index: number): Node {
  const range = rangeOfClass(found);
  if (range && range.min === range.max) return constantNode(range.min);
  const node = { range, masked: found === Kind.Bit, whole: !!range };
  if (found >= Class.Number) {
    const atom = group.input(index, Wasm.F64);
    const splats: Code[] = [];
    const spread = (lane: Lane): Code =>
      lane < Lane.F64 ? op(Op.I8Splat + lane, sequence(atom, 0xfc, 2)) : op(Op.F64Splat, atom);
    return { ...node, make: (lane) => (splats[lane] ??= group.once(spread(lane))) };
  }
  const storage = storageOfClass(found);
  const address = group.address(storage, group.input(index, Wasm.I32));
  if (found !== Kind.Bit) return { ...node, lane: storage - 1, make: (_, part) => access(Op.Load, 16 * part, address) };
  function make(lane: Lane, part: number): Code {
    const placeAt = (byte: number): number => (16 * part + byte) >> lane;
    const pattern = (of: (place: number) => number): Code =>
      vectorOf(new Uint8Array(16).map((_, byte) => of(placeAt(byte))));
    const bytes = lane
      ? access(Op.I8LoadSplat, placeAt(0) >> 3, address)
      : op(
          Op.Swizzle,
          access(Op.I8LoadSplat + 1, 0, address),
          pattern((place) => place >> 3),
        );
    const bits = pattern((place) => 1 << (place & 7));
    return op(Op.I8Eq, op(Op.And, bytes, bits), bits);
  }
  return { ...node, make };
}

const vectorFrom = ({ masked, range }: Node, code: Code, lane: Lane): Vector =>
  masked ? { code: op(Op.And, code, splat(1, lane)), mask: code, range } : { code, range };

/** For trying a form out. */
const NOWHERE: Assembly = { let: () => [], require() {} };

/** Integers that are taken to be positive. The kernel refuses any others. */
function positive(group: Group, node: Node): Node {
  if (!node.range?.int || node.range.min > 0 || node.range.max < 1 || node.masked) return node;
  const own = Math.max(node.lane ?? Lane.I8, laneFor(node.range));
  if (own === Lane.F64) return node;
  function make(lane: Lane, part: number): Code {
    const value = group.vector(node, lane, part);
    group.check(op(Op.I8Lt + 10 * lane, value, splat(1, lane)), lane, part, REFUSED);
    return value;
  }
  const checked = { ...node, range: { ...node.range, min: 1 }, lane: own, make };
  group.needed.push(checked);
  return checked;
}

function stepNode(group: Group, scalar: Operator, w: Node, x: Node, cap: Lane): Node | undefined {
  const { simd, overflow } = scalar;
  let range = scalar.range?.(w.range, x.range, scalar.onNumbers);
  if (range && range.min === range.max) return constantNode(range.min);
  const least = Math.max(laneFor(w.range), laneFor(x.range));
  let lane: Lane = Math.max(least, laneFor(range));
  let checked = false;
  for (let limit = Math.max(least, cap); limit < lane && !checked; limit++) {
    if (!overflow?.([], [], [], limit)) continue;
    const { min, max } = rangeOfLane(limit) as Range;
    range = bounded(Math.max(min, range?.min ?? min), Math.min(max, range?.max ?? max), true);
    lane = limit;
    checked = true;
  }
  // To narrow both arguments would cost more than to narrow the result.
  const common = Math.min(w.lane ?? Infinity, x.lane ?? Infinity);
  if (!checked && common < Infinity && isBoolean(range)) lane = Math.max(lane, common);
  const attempt = (): ReturnType<Form> => simd?.(vectorFrom(w, [], lane), vectorFrom(x, [], lane), lane, NOWHERE);
  while (lane < Lane.F64 && !attempt()) lane++;
  const sample = attempt();
  if (!sample) return undefined;
  function make(lane: Lane, part: number): Code {
    const [left, right] = [w, x].map((side) => vectorFrom(side, group.vector(side, lane, part), lane));
    const assembly: Assembly = {
      let: (value) => group.routine.assign(value),
      require: (mask) => group.check(op(Op.Not, mask), lane, part, REFUSED),
    };
    const made = simd?.(left, right, lane, assembly) as Code | { mask: Code };
    const result = assembly.let('mask' in made ? made.mask : made);
    if (checked) group.check(overflow?.(left.code, right.code, result, lane) as Code, lane, part, lane + 1);
    return result;
  }
  const whole =
    !!range?.int ||
    scalar.whole === 'always' ||
    (w.whole && (scalar.whole === 'left' || (scalar.whole === 'both' && x.whole)));
  const node = { range, lane, masked: 'mask' in sample, whole, make };
  if (checked) group.needed.push(node);
  return node;
}

/** `node` in a narrower lane than its range is sure to fit. */
function squeezed(group: Group, node: Node, target: Lane): Node {
  const range = rangeOfLane(target) as Range;
  function make(lane: Lane, part: number): Code {
    const value = group.vector(node, lane, part);
    const magic = splat(MAGIC, Lane.F64);
    const misfit =
      lane < Lane.F64
        ? op(Op.AndNot, minus(value, splat(range.min, lane), lane), splat(range.max - range.min, lane))
        : op(
            Op.Or,
            op(Op.F64Ne, op(Op.F64Sub, op(Op.F64Add, value, magic), magic), value),
            op(Op.F64Gt, op(Op.F64Abs, value), splat(range.max, lane)),
          );
    group.check(misfit, lane, part, target + 1);
    return value;
  }
  return { range, lane: laneFor(node.range), masked: false, whole: true, make };
}

/** Stores the results. It gives their storage. */
function storeResults(group: Group, node: Node, text: Text): NumberKind {
  const { routine } = group;
  if (isBoolean(node.range) && !text) {
    const bytes = group.vector(node, Lane.I8, 0);
    const mask = node.masked ? bytes : op(Op.I8Eq, bytes, splat(1, Lane.I8));
    routine.add(group.address(Kind.Bit), op(Op.I8Signs, mask), Scalar.Store16, 0, 0);
    return Kind.Bit;
  }
  const lane = laneFor(node.range);
  for (let part = 0; part < 1 << lane; part++) {
    const { code } = vectorFrom(node, group.vector(node, lane, part), lane);
    if (text && !within(node.range, 0, MAX_CODE_POINT)) {
      const largest = Math.min(MAX_CODE_POINT, (rangeOfLane(lane) as Range).max);
      group.check(op(Op.I8Below + 10 * lane, splat(largest, lane), code), lane, part, REFUSED);
    }
    routine.add(access(Op.Store, 16 * part, group.address(lane + 1), code));
  }
  return lane + 1;
}

/** Any of the 16 functions of two booleans, from its truth table. */
function logic(f: OnNumbers, w: Code, x: Code): Code {
  const given = (left: number): Code =>
    f(left, 0) === f(left, 1) ? splat(-f(left, 0), Lane.I8) : f(left, 1) ? x : op(Op.Not, x);
  if (!f(0, 0) && !f(0, 1)) return op(Op.And, w, given(1));
  if (f(1, 0) && f(1, 1)) return op(Op.Or, w, given(0));
  return op(Op.Select, given(1), given(0), w);
}

const isBit = (x: number | string): boolean => x === 0 || x === 1;

/** Whether every value in a formula is boolean, given that its inputs are. */
const isLogical = ({ steps }: Formula): boolean =>
  steps.every(
    ([{ onNumbers }, , x, w]) =>
      [x, w].every((term) => typeof term !== 'object' || isBit(term[0])) &&
      [0, 1, 2, 3].every((i) => isBit(onNumbers(i >> 1, i & 1))),
  );

function planOnBits(group: Group, { steps }: Formula, classes: readonly number[]): Routine {
  const values = classes.map((found, i) =>
    found === Kind.Bit
      ? group.routine.assign(access(Op.Load, 0, group.address(found, group.input(i, Wasm.I32))))
      : group.once(op(Op.I8Splat, sequence(integer(0), group.input(i, Wasm.F64), 0xfc, 2, Scalar.Sub))),
  );
  const valueOf = (term: Term = [0]): Code => (typeof term === 'number' ? values[term] : splat(-term[0], Lane.I8));
  for (const [{ onNumbers }, , x, w] of steps)
    values.push(group.routine.assign(logic(onNumbers, valueOf(w), valueOf(x))));
  group.routine.add(access(Op.Store, 0, group.address(Kind.Bit), values[values.length - 1]));
  return group.finish(128);
}

function planOf(routine: Routine, kind: TypedKind, loose: boolean): Plan | null {
  const run = instantiate(moduleOf([routine]))?.[0];
  return run ? { run, kind, loose, wider: [undefined, undefined, undefined, undefined] } : null;
}

/** Integers below this are exact as 32-bit floats, with room to spare, and most of those that need 32 bits are. */
const MODEST = 2 ** 21;

/** An input of 32-bit integers that is taken to be modest, and checked. */
function modest(group: Group, node: Node): Node {
  function make(lane: Lane, part: number): Code {
    const value = group.vector(node, lane, part);
    const misfit = op(Op.AndNot, minus(value, splat(-MODEST, lane), lane), splat(2 * MODEST - 1, lane));
    group.check(misfit, lane, part, Lane.I32);
    return value;
  }
  const checked = { ...node, range: bounded(-MODEST, MODEST - 1, true), make };
  group.needed.push(checked);
  return checked;
}

/** A formula's result, and about how many vector instructions a group of it takes. */
interface Draft {
  readonly group: Group;
  readonly result: Node;
  readonly cost: number;
}

function draft(formula: Formula, classes: readonly number[], cap: Lane, hopeful: boolean): Draft | undefined {
  const group = new Group();
  const nodes = classes.map((found, i) => inputNode(group, found, i));
  for (let i = 0; i < classes.length && hopeful; i++) if (classes[i] === Kind.I32) nodes[i] = modest(group, nodes[i]);
  const nodeOf = (term: Term = [0]): Node =>
    typeof term === 'number' ? nodes[term] : constantNode(numberOf(term[0]) as number);
  const mayBeFraction = (term?: Term): boolean => typeof term === 'number' && !nodes[term].range?.int;
  for (const [scalar, , x, w, same, guarded] of formula.steps) {
    const trivial = same !== undefined && !(guarded && [w, x].some(mayBeFraction));
    const left = scalar.positiveLeft && !trivial ? positive(group, nodeOf(w)) : nodeOf(w);
    const node = trivial ? nodeOf(same) : stepNode(group, scalar, left, nodeOf(x), cap);
    if (!node) return undefined;
    nodes.push(node);
  }
  const cost = nodes.reduce((sum, { lane = 0 }) => sum + (lane < Lane.F64 ? 1 << lane : 24), 12 * group.needed.length);
  return { group, result: nodes[nodes.length - 1], cost };
}

/**
 * The kernel for inputs of these classes, if there can be one. Without a `given` cap, integers keep their width, and are
 * taken to be modest if that saves work. Results that are `folded` are not narrowed.
 */
export function assemble(
  formula: Formula,
  classes: readonly number[],
  given: Lane | undefined,
  text: Text,
  folded: boolean,
): Plan | null {
  if (!text && classes.every((found) => isBoolean(rangeOfClass(found))) && isLogical(formula)) {
    return planOf(planOnBits(new Group(), formula, classes), Kind.Bit, false);
  }
  const cap = given ?? Math.min(Math.max(Kind.I8, ...classes.map(storageOfClass)), Kind.I32) - 1;
  const sure = draft(formula, classes, cap, false);
  if (!sure) return null;
  const hoped = given === undefined && classes.includes(Kind.I32) ? draft(formula, classes, cap, true) : undefined;
  const { group, ...chosen } = hoped && hoped.cost < sure.cost ? hoped : sure;
  let { result } = chosen;
  const loose = laneFor(result.range) === Lane.F64;
  if (!folded && laneFor(result.range) > cap && (result.whole || text))
    result = squeezed(group, result, loose ? Lane.I32 : cap);

  if (text && laneFor(result.range) === Lane.F64) return null;
  const storage = storeResults(group, result, text);
  return planOf(group.finish(GROUP), kindWith(storage, text), loose && storage < Kind.F64);
}
