// The scalar functions in SIMD lanes, with the strength reductions that the ranges of their arguments allow.
// The arguments fit the lanes, which are signed. So does the result, unless the function's `Overflow` is checked.
import { integer, Lane, Op, op, splat, vectorOf, type Code } from '../wasm/builder.ts';
import { hasNoZero, isBoolean, isPowerOfTwo, within } from './ranges.ts';
import type { Form, Overflow, Vector } from './types.ts';

const inLanes = (lane: Lane, i8: Op, f64: Op, ...args: Code[]): Code =>
  op(lane < Lane.F64 ? i8 + 32 * lane : f64, ...args);

const plus = (w: Code, x: Code, lane: Lane): Code => inLanes(lane, Op.I8Add, Op.F64Add, w, x);

export const minus = (w: Code, x: Code, lane: Lane): Code => inLanes(lane, Op.I8Sub, Op.F64Sub, w, x);

/** There is no product of bytes. */
const times = (w: Code, x: Code, lane: Lane): Code => inLanes(lane, Op.I16Mul - 32, Op.F64Mul, w, x);

/** The one value that it has, or NaN. */
export const valueOf = ({ range }: Vector): number => (range && range.min === range.max ? range.min : NaN);

const equal = (w: Code, x: Code, lane: Lane): Code => op(lane < Lane.F64 ? Op.I8Eq + 10 * lane : Op.F64Eq, w, x);

const maskOf = (x: Vector, lane: Lane): Code => x.mask ?? equal(x.code, splat(1, lane), lane);

export const conjugate: Form = (_, x) => x.code;

/** Also `-x`, since a monad's `w` is 0. */
export const subtract: Form = (w, x, lane) => minus(w.code, x.code, lane);

export const add: Form = (w, x, lane) => plus(w.code, x.code, lane);

export const not: Form = (_, x, lane) => (x.mask ? { mask: op(Op.Not, x.mask) } : minus(splat(1, lane), x.code, lane));

export const span: Form = (w, x, lane) => plus(splat(1, lane), minus(w.code, x.code, lane), lane);

/** With a boolean it is a mask, unless the other side may be ∞ or NaN. */
export const multiply: Form = (w, x, lane) => {
  if (isBoolean(x.range)) [w, x] = [x, w];
  if (!isBoolean(w.range) || !x.range) return lane ? times(w.code, x.code, lane) : undefined;
  return w.mask && x.mask
    ? { mask: op(Op.And, w.mask, x.mask) }
    : op(Op.And, isBoolean(x.range) ? w.code : maskOf(w, lane), x.code);
};

/** With a boolean it is a select, where the other side is integers. */
export const or: Form = (w, x, lane) => {
  if (w.mask && x.mask) return { mask: op(Op.Or, w.mask, x.mask) };
  const [bit, other] = isBoolean(x.range) ? [x, w] : [w, x];
  // The bits of -0 and 1 together are those of ¯1.
  if (isBoolean(other.range)) return op(lane < Lane.F64 ? Op.Or : Op.F64Max, w.code, x.code);
  if (isBoolean(bit.range) && other.range?.int) return op(Op.Select, splat(1, lane), other.code, maskOf(bit, lane));
  return lane ? minus(plus(w.code, x.code, lane), times(w.code, x.code, lane), lane) : undefined;
};

const compare = (w: Vector, x: Vector, lane: Lane, i8: Op, f64: Op): ReturnType<Form> => ({
  mask: op(lane < Lane.F64 ? i8 + 10 * lane : f64, w.code, x.code),
});

export const equals: Form = (w, x, lane) => compare(w, x, lane, Op.I8Eq, Op.F64Eq);
export const notEquals: Form = (w, x, lane) => compare(w, x, lane, Op.I8Ne, Op.F64Ne);
export const lessThan: Form = (w, x, lane) => compare(w, x, lane, Op.I8Lt, Op.F64Lt);
export const greaterThan: Form = (w, x, lane) => compare(w, x, lane, Op.I8Gt, Op.F64Gt);
export const lessOrEqual: Form = (w, x, lane) => compare(w, x, lane, Op.I8Le, Op.F64Le);
export const greaterOrEqual: Form = (w, x, lane) => compare(w, x, lane, Op.I8Ge, Op.F64Ge);

/** The instructions for doubles pass on a NaN only from their first argument. */
function extreme(w: Vector, x: Vector, lane: Lane, i8: Op, f64: Op): Code {
  const pick = (a: Vector, b: Vector): Code => inLanes(lane, i8, f64, a.code, b.code);
  return x.range ? pick(w, x) : w.range ? pick(x, w) : op(Op.Or, pick(w, x), pick(x, w));
}

export const minimum: Form = (w, x, lane) => extreme(w, x, lane, Op.I8Min, Op.F64Min);
export const maximum: Form = (w, x, lane) => extreme(w, x, lane, Op.I8Max, Op.F64Max);

export const absoluteValue: Form = (_, x, lane) => inLanes(lane, Op.I8Abs, Op.F64Abs, x.code);

/** Twice scaled, even the least double is beyond 1. */
export const sign: Form = (_, x, lane) => {
  const huge = splat(1e300, lane);
  const scaled = x.range?.int ? x.code : times(times(x.code, huge, lane), huge, lane);
  return inLanes(
    lane,
    Op.I8Min,
    Op.F64Min,
    inLanes(lane, Op.I8Max, Op.F64Max, scaled, splat(-1, lane)),
    splat(1, lane),
  );
};

export const floor: Form = (_, x) => (x.range?.int ? x.code : op(Op.F64Floor, x.code));
export const ceiling: Form = (_, x) => (x.range?.int ? x.code : op(Op.F64Ceil, x.code));
export const squareRoot: Form = (_, x) => op(Op.F64Sqrt, x.code);

function quotient(w: Code, x: Vector): Code {
  const n = valueOf(x);
  if (isPowerOfTwo(Math.abs(n)) && Number.isFinite(1 / n)) return op(Op.F64Mul, w, splat(1 / n, Lane.F64));
  return op(Op.F64Div, w, hasNoZero(x.range) ? x.code : op(Op.F64Add, x.code, splat(0, Lane.F64)));
}

export const divide: Form = (w, x) => quotient(w.code, x);
export const reciprocal: Form = (_, x) => quotient(splat(1, Lane.F64), x);

const floats = (value: number): Code => vectorOf(new Float32Array(4).fill(value));

/**
 * `⌊w÷x`. For integers and a positive `x`, `w+0.5` lies at least 0.5 from any multiple of `x`, which is more than
 * rounding can move its product with `÷x`. The engine takes `÷x` out of the loop where `x` is an atom.
 */
export const floorDivide: Form = (w, x, lane) => {
  const n = valueOf(x);
  const below = (limit: number): boolean => within(w.range, -limit, limit) && within(x.range, 1, limit);
  if (lane === Lane.F64) {
    if (isPowerOfTwo(n) || !below(2 ** 50)) return op(Op.F64Floor, quotient(w.code, x));
    return op(Op.F64Floor, times(plus(w.code, splat(0.5, lane), lane), quotient(splat(1, lane), x), lane));
  }
  if (isPowerOfTwo(n) && n >= 1) return op(Op.I8ShiftSigned + 32 * lane, w.code, integer(Math.round(Math.log2(n))));
  // The rounded product is the quotient if the factor's error cannot move it by half of `÷n`.
  const factor = Math.round(32768 / n);
  const error = Math.abs(factor * n - 32768);
  if (lane === Lane.I16 && n > 1 && n < 16384 && n % 2 === 1 && within(w.range, 0, 16383 / error - n))
    return op(Op.I16MulRounded, minus(w.code, splat(n >> 1, lane), lane), splat(factor, lane));
  if (lane < Lane.I32 || !below(2 ** 21)) return undefined;
  const inverse = op(Op.F32Div, floats(1), op(Op.F32FromI32, x.code));
  const scaled = op(Op.F32Mul, op(Op.F32Add, op(Op.F32FromI32, w.code), floats(0.5)), inverse);
  // Adding this leaves an integer in the low bits, much sooner than the saturating conversion does.
  const magic = floats(3 * 2 ** 22);
  return minus(op(Op.F32Add, op(Op.F32Floor, scaled), magic), magic, lane);
};

export const modulus: Form = (w, x, lane, assembly) => {
  const n = valueOf(w);
  if (lane < Lane.F64 && isPowerOfTwo(n)) return op(Op.And, x.code, splat(n - 1, lane));
  const integers = within(w.range, 1, 2 ** 51) && within(x.range, -(2 ** 52), 2 ** 52);
  if (integers || (n >= 1 && isPowerOfTwo(n) && x.range?.int)) {
    const whole = floorDivide(x, w, lane, assembly) as Code | undefined;
    return whole && minus(x.code, times(w.code, whole, lane), lane);
  }
  if (lane < Lane.F64 || !within(w.range, 1, 2 ** 31 - 1)) return undefined;
  // These are the steps of `remainder`.
  assembly.require(op(Op.F64Lt, op(Op.F64Abs, x.code), splat(2 ** 52, lane)));
  const rest = assembly.let(minus(x.code, times(w.code, op(Op.F64Floor, quotient(x.code, w)), lane), lane));
  return plus(rest, op(Op.And, op(Op.F64Lt, rest, splat(0, lane)), w.code), lane);
};

/** The powers that need no logarithm. */
export const simplePower: Form = (w, x, lane) => {
  const n = valueOf(x);
  if (isBoolean(x.range)) return op(Op.Select, w.code, splat(1, lane), maskOf(x, lane));
  if (!lane) return undefined;
  const square = times(w.code, w.code, lane);
  if (n === 2) return square;
  if (n === 3 && within(w.range, -(2 ** 17), 2 ** 17)) return times(square, w.code, lane);
  if (n !== 0.5) return undefined;
  return op(Op.Select, splat(Infinity, lane), op(Op.F64Sqrt, w.code), equal(w.code, splat(-Infinity, lane), lane));
};

const isNegative = (x: Code, lane: Lane): Code => op(Op.I8Lt + 10 * lane, x, splat(0, lane));

export const sumOverflow: Overflow = (w, x, sum, lane) =>
  lane < Lane.I32
    ? op(Op.Xor, sum, op(Op.I8AddSaturating + 32 * lane, w, x))
    : isNegative(op(Op.And, op(Op.Xor, sum, w), op(Op.Xor, sum, x)), lane);

export const differenceOverflow: Overflow = (w, x, difference, lane) =>
  lane < Lane.I32
    ? op(Op.Xor, difference, op(Op.I8SubSaturating + 32 * lane, w, x))
    : isNegative(op(Op.And, op(Op.Xor, difference, w), op(Op.Xor, w, x)), lane);

export const absoluteOverflow: Overflow = (_, __, result, lane) => isNegative(result, lane);

/** A product fits if it is well within range as 32-bit floats. Narrower ones are as quickly had in lanes that hold them. */
export const productOverflow: Overflow = (w, x, _, lane) => {
  if (lane < Lane.I32) return undefined;
  const rough = op(Op.F32Mul, op(Op.F32FromI32, w), op(Op.F32FromI32, x));
  return op(Op.I8Gt + 10 * lane, op(Op.And, rough, splat(0x7fffffff, lane)), floats(2 ** 31 - 1024));
};
