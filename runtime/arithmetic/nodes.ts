// The inputs and steps of a formula's kernel. Each step takes the narrowest lanes in which it is exact. Integers that
// might outgrow the lane `cap` are taken not to, and checked; if they do, the kernel says which lane to try next.
import { Kind } from '../values/types.ts';
import { access, Lane, MAGIC, op, Op, sequence, splat, vectorOf, Wasm, type Code } from '../wasm/builder.ts';
import { Class, laneFor, rangeOfClass, rangeOfLane, storageOfClass } from './classes.ts';
import { minus } from './forms.ts';
import { bounded, exactly, isBoolean } from './ranges.ts';
import type { Assembly, Form, Operator, Range, Vector } from './types.ts';
import { REFUSED, type Group, type Node } from './vectors.ts';

export const constantNode = (value: number): Node => ({
  range: exactly(value),
  masked: false,
  whole: Number.isInteger(value),
  make: (lane) => splat(value, lane),
});

export function inputNode(group: Group, found: number, index: number): Node {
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

export const vectorFrom = ({ masked, range }: Node, code: Code, lane: Lane): Vector =>
  masked ? { code: op(Op.And, code, splat(1, lane)), mask: code, range } : { code, range };

/** For trying a form out. */
const NOWHERE: Assembly = { let: () => [], require() {}, powerTable: () => 0 };

/** Integers that are taken to be positive. The kernel refuses any others. */
export function positive(group: Group, node: Node): Node {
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

export function stepNode(group: Group, scalar: Operator, w: Node, x: Node, cap: Lane): Node | undefined {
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
      powerTable: (table) => group.powerTable(table),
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
export function squeezed(group: Group, node: Node, target: Lane): Node {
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

/** Integers below this are exact as 32-bit floats, with room to spare, and most of those that need 32 bits are. */
const MODEST = 2 ** 21;

/** An input of 32-bit integers that is taken to be modest, and checked. */
export function modest(group: Group, node: Node): Node {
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
