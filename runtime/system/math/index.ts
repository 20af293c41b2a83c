// •math: functions of numbers that go through arrays as the arithmetic primitives do.
import { pervade } from '../../arithmetic/pervade.ts';
import { pervasive } from '../../arithmetic/pervasive.ts';
import type { OnNumbers } from '../../arithmetic/types.ts';
import { squeeze } from '../../arrays/elements.ts';
import { numberIn } from '../../arrays/numbers.ts';
import { namespaceOf } from '../../values/namespaces.ts';
import { isNumeric, type Fn } from '../../values/types.ts';
import { asList, asNatural, dyadic, expected, monadic } from '../define.ts';
import { angle, choose, erf, erfc, factorial, gcd, hypot, lcm, logFactorial } from './special.ts';

type OnNumber = (x: number) => number;

function ofOne(field: string, f: OnNumber, inverse?: OnNumber): Fn {
  const name = `•math.${field}`;
  const op = pervasive(name, (_, x) => f(x));
  const fn = monadic(name, (x) => (typeof x === 'number' ? f(x) : pervade(op, undefined, x)));
  if (inverse) fn.undo = ofOne(`${field}⁼`, inverse);
  return fn;
}

function ofTwo(field: string, f: OnNumbers, inverse?: OnNumbers, swapInverse?: OnNumbers): Fn {
  const name = `•math.${field}`;
  const op = pervasive(name, f);
  const fn = dyadic(name, (w, x) => (typeof w === 'number' && typeof x === 'number' ? f(w, x) : pervade(op, w, x)));
  if (inverse) fn.undo = ofTwo(`${field}⁼`, inverse);
  if (swapInverse) fn.swapUndo = ofTwo(`${field}˜⁼`, swapInverse);
  return fn;
}

export const mathSin = /* @__PURE__ */ ofOne('Sin', Math.sin, Math.asin);
export const mathASin = /* @__PURE__ */ ofOne('Asin', Math.asin, Math.sin);
export const mathCos = /* @__PURE__ */ ofOne('Cos', Math.cos, Math.acos);
export const mathACos = /* @__PURE__ */ ofOne('Acos', Math.acos, Math.cos);
export const mathTan = /* @__PURE__ */ ofOne('Tan', Math.tan, Math.atan);
export const mathATan = /* @__PURE__ */ ofOne('Atan', Math.atan, Math.tan);
export const mathSinh = /* @__PURE__ */ ofOne('Sinh', Math.sinh, Math.asinh);
export const mathASinh = /* @__PURE__ */ ofOne('Asinh', Math.asinh, Math.sinh);
export const mathCosh = /* @__PURE__ */ ofOne('Cosh', Math.cosh, Math.acosh);
export const mathACosh = /* @__PURE__ */ ofOne('Acosh', Math.acosh, Math.cosh);
export const mathTanh = /* @__PURE__ */ ofOne('Tanh', Math.tanh, Math.atanh);
export const mathATanh = /* @__PURE__ */ ofOne('Atanh', Math.atanh, Math.tanh);
export const mathCbrt = /* @__PURE__ */ ofOne('Cbrt', Math.cbrt);
export const mathLog2 = /* @__PURE__ */ ofOne('Log2', Math.log2);
export const mathLog10 = /* @__PURE__ */ ofOne('Log10', Math.log10);
export const mathLog1p = /* @__PURE__ */ ofOne('Log1p', Math.log1p, Math.expm1);
export const mathExpm1 = /* @__PURE__ */ ofOne('Expm1', Math.expm1, Math.log1p);
export const mathFact = /* @__PURE__ */ ofOne('Fact', factorial);
export const mathLogFact = /* @__PURE__ */ ofOne('LogFact', logFactorial);
export const mathErf = /* @__PURE__ */ ofOne('Erf', erf);
export const mathErfC = /* @__PURE__ */ ofOne('ErfC', erfc);
export const mathHypot = /* @__PURE__ */ ofTwo('Hypot', hypot);
export const mathComb = /* @__PURE__ */ ofTwo('Comb', choose);

export const mathATan2 = /* @__PURE__ */ ofTwo(
  'Atan2',
  angle,
  (w, x) => w * Math.tan(x),
  (w, x) => w / Math.tan(x + 0),
);

export const mathGCD = /* @__PURE__ */ ofTwo('GCD', (w, x) =>
  gcd(asNatural(w, '•math.GCD'), asNatural(x, '•math.GCD')),
);

export const mathLCM = /* @__PURE__ */ ofTwo('LCM', (w, x) =>
  lcm(asNatural(w, '•math.LCM'), asNatural(x, '•math.LCM')),
);

/** Neumaier's compensated sum. */
export const mathSum = /* @__PURE__ */ monadic('•math.Sum', (x) => {
  const numbers = squeeze(asList(x, '•math.Sum'));
  if (!isNumeric(numbers)) return numbers.size ? expected('•math.Sum', 'only numbers', x) : 0;
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < numbers.size; i++) {
    const term = numberIn(numbers, i);
    const next = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return Number.isFinite(sum) ? sum + lost : sum;
});

export const systemMath = /* @__PURE__ */ namespaceOf({
  Sin: mathSin,
  Cos: mathCos,
  Tan: mathTan,
  ASin: mathASin,
  ACos: mathACos,
  ATan: mathATan,
  ATan2: mathATan2,
  Sinh: mathSinh,
  Cosh: mathCosh,
  Tanh: mathTanh,
  ASinh: mathASinh,
  ACosh: mathACosh,
  ATanh: mathATanh,
  Cbrt: mathCbrt,
  Log2: mathLog2,
  Log10: mathLog10,
  Log1p: mathLog1p,
  Expm1: mathExpm1,
  Hypot: mathHypot,
  Fact: mathFact,
  LogFact: mathLogFact,
  Erf: mathErf,
  ErfC: mathErfC,
  Comb: mathComb,
  GCD: mathGCD,
  LCM: mathLCM,
  Sum: mathSum,
});
