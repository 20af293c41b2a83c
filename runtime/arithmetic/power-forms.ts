// Powers and logarithms in SIMD lanes. They take the very steps of powers.ts, and so give the same bits.
// A kernel refuses an array that holds any of the rare arguments which that file treats apart.
import { access, integer, Lane, MAGIC, Op, op, splat, type Code } from '../wasm/builder.ts';
import { simplePower, valueOf } from './forms.ts';
import { LN2_HIGH, LN2_LOW, log, powerTable } from './powers.ts';
import { exactly, isBoolean } from './ranges.ts';
import type { Assembly, Form, Vector } from './types.ts';

type Term = Code | number;

const codeOf = (term: Term): Code => (typeof term === 'number' ? splat(term, Lane.F64) : term);

/** Applies an instruction from left to right, as JavaScript does `a + b + c`. */
const chain = (opcode: Op, terms: Term[]): Code => terms.map(codeOf).reduce((left, right) => op(opcode, left, right));

const add = (...terms: Term[]): Code => chain(Op.F64Add, terms);
const sub = (...terms: Term[]): Code => chain(Op.F64Sub, terms);
const mul = (...terms: Term[]): Code => chain(Op.F64Mul, terms);
const less = (w: Term, x: Term): Code => chain(Op.F64Lt, [w, x]);
const equal = (w: Term, x: Term): Code => chain(Op.F64Eq, [w, x]);
const both = (...masks: Code[]): Code => chain(Op.And, masks);
const either = (...masks: Code[]): Code => chain(Op.Or, masks);
const abs = (x: Code): Code => op(Op.F64Abs, x);
const round = (x: Code): Code => op(Op.F64Floor, add(x, 0.5));
const choose = (mask: Code, then: Term, otherwise: Code): Code => op(Op.Select, codeOf(then), otherwise, mask);
const isModerate = (x: Code): Code => both(less(1e-300, x), less(x, 1e300));

/** 2⋆k */
const two = (k: Code): Code => op(Op.I64ShiftLeft, add(k, MAGIC + 1023), integer(52));

/** `c₀ ± r×(c₁ ± r×(…))` */
const horner = (step: typeof add, r: Code, coefficients: number[]): Code =>
  coefficients.map(codeOf).reduceRight((rest, coefficient) => step(coefficient, mul(r, rest)));

class Steps {
  constructor(private readonly assembly: Assembly) {}

  let(value: Code): Code {
    return this.assembly.let(value);
  }

  require(mask: Code): void {
    this.assembly.require(mask);
  }

  /** The high and the low part of each lane's entry. A lane that is refused still reads within the table. */
  private entry(j: Code): [Code, Code] {
    const table = this.assembly.powerTable(powerTable());
    const shifted = op(Op.I64ShiftLeft, add(j, MAGIC + 64), integer(4));
    const addresses = this.let(both(shifted, splat(0xff0, Lane.I32)));
    const pairs = [0, 2].map((lane) => this.let(access(Op.Load, table, [...op(Op.I32Extract, addresses), lane])));
    const part = (start: number): Code =>
      this.let([...op(Op.Shuffle, ...pairs), ...Array.from({ length: 16 }, (_, i) => start + i + (i & 8))]);
    return [part(0), part(8)];
  }

  private upperHalf(x: Code): Code {
    const scaled = this.let(mul(x, 134217729));
    return this.let(sub(scaled, sub(scaled, x)));
  }

  productError(w: Code, x: Code): Code {
    const [w1, x1] = [this.upperHalf(w), this.upperHalf(x)];
    return add(sub(mul(w1, x1), mul(w, x)), mul(w1, sub(x, x1)), mul(sub(w, w1), x1), mul(sub(w, w1), sub(x, x1)));
  }

  expOf(high: Code, low: Term): Code {
    const k = this.let(round(mul(high, Math.LOG2E)));
    const rest = this.let(sub(high, mul(k, LN2_HIGH)));
    const j = this.let(round(mul(rest, 128)));
    const r = this.let(add(sub(rest, mul(j, 1 / 128)), sub(low, mul(k, LN2_LOW))));
    const series = add(r, mul(r, r, horner(add, r, [1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720])));
    const [base, baseLow] = this.entry(j);
    return mul(add(base, add(baseLow, mul(base, series))), two(k));
  }

  /** The logarithm, and its low part. */
  logOf(x: Code): [Code, Code] {
    const exponent = op(Op.I64ShiftRight, mul(x, Math.SQRT2), integer(52));
    const k = this.let(sub(either(exponent, codeOf(MAGIC)), MAGIC + 1023));
    const m = this.let(mul(x, two(sub(0, k))));
    const j = this.let(round(mul(m, 128)));
    const near = this.let(mul(j, 1 / 128));
    const inverse = this.let(chain(Op.F64Div, [128, j]));
    const r = this.let(mul(sub(m, near), inverse));
    const upper = this.upperHalf(r);
    const rLow = mul(sub(m, near, mul(upper, near), mul(sub(r, upper), near)), inverse);
    const square = this.let(mul(r, r));
    const half = this.let(mul(square, 0.5));
    const tail = horner(sub, r, [1 / 3, 1 / 4, 1 / 5, 1 / 6, 1 / 7, 1 / 8, 1 / 9]);
    const [base, baseLow] = this.entry(j);
    const first = this.let(mul(k, LN2_HIGH));
    const second = this.let(add(first, base));
    const third = this.let(add(second, r));
    const high = this.let(sub(third, half));
    const rounding = add(sub(first, second), base, add(sub(second, third), r), sub(third, high, half));
    const squareLow = add(sub(mul(upper, upper), square), mul(sub(r, upper), add(r, upper)));
    const lower = add(rounding, mul(k, LN2_LOW), baseLow, mul(rLow, add(sub(1, r), square)));
    const low = this.let(add(sub(lower, mul(squareLow, 0.5)), mul(r, square, tail)));
    const sum = this.let(add(high, low));
    return [sum, add(sub(high, sum), low)];
  }

  log(x: Code): Code {
    this.require(either(isModerate(x), equal(x, 0)));
    return choose(equal(x, 0), -Infinity, this.logOf(x)[0]);
  }

  smallPower(w: Code, n: number): Code {
    this.require(both(less(abs(w), 1e30), either(less(1e-30, abs(w)), equal(w, 0))));
    let [high, low] = [w, codeOf(0)];
    for (let i = 1; i < n; i++) {
      low = this.let(add(this.productError(high, w), mul(low, w)));
      high = this.let(mul(high, w));
    }
    return add(high, low);
  }

  /** For a positive `w`, or 0 to a positive power. */
  raise(w: Code, x: Code): Code {
    const [logarithm, extra] = this.logOf(w);
    const high = this.let(mul(x, logarithm));
    const zero = this.let(both(equal(w, 0), less(0, x)));
    this.require(either(zero, both(isModerate(w), less(abs(high), 700), less(abs(x), 1e290))));
    return choose(zero, 0, this.expOf(high, add(this.productError(x, logarithm), mul(x, extra))));
  }
}

export const exponential: Form = (_, x, __, assembly) => {
  const steps = new Steps(assembly);
  const vanishes = steps.let(less(x.code, -750));
  steps.require(either(vanishes, less(abs(x.code), 700)));
  return choose(vanishes, 0, steps.expOf(x.code, 0));
};

export const logarithm: Form = (_, x, __, assembly) => new Steps(assembly).log(x.code);

export const logarithmBase: Form = (w, x, _, assembly) => {
  const steps = new Steps(assembly);
  const base = valueOf(w);
  return chain(Op.F64Div, [steps.log(x.code), base > 0 ? log(base) : steps.log(w.code)]);
};

export const power: Form = (w, x, lane, assembly) => {
  const simple = simplePower(w, x, lane, assembly);
  if (simple || lane !== Lane.F64) return simple;
  const steps = new Steps(assembly);
  const n = valueOf(x);
  if (Number.isInteger(n) && n > 2 && n < 9) return steps.smallPower(w.code, n);
  if (isBoolean(w.range) || (x.range?.int && Number.isNaN(n))) return undefined;
  if (Number.isNaN(n)) {
    const whole = both(equal(op(Op.F64Floor, x.code), x.code), either(less(abs(x.code), 9), equal(w.code, 2)));
    steps.require(op(Op.Not, either(whole, equal(x.code, 0.5))));
  } else if (Number.isInteger(n)) steps.require(op(Op.Not, equal(w.code, 2)));
  return steps.raise(w.code, x.code);
};

export const root: Form = (w, x, lane, assembly) => {
  const n = 1 / valueOf(w);
  const exponent: Vector = { code: codeOf(n), range: exactly(n) };
  return exponent.range && power(x, exponent, lane, assembly);
};
