// The scalar functions and •math, on atoms and through arrays.
import { Kind } from '../../../runtime/values/types.ts';
import { scalars } from '../../optimize/formula/definitions.ts';
import { assume, fits } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { unsupported, type Expr } from '../graph/nodes.ts';
import { CODE_POINT } from '../graph/ranges.ts';
import { scalar } from '../graph/scalars.ts';
import { agree, asWhole } from './checks.ts';
import { leading, tabulate } from './mapping.ts';
import type { Message, Tracer } from './tracer.ts';
import {
  array,
  asArray,
  asAtom,
  asNumber,
  atom,
  empty,
  hasText,
  inRavel,
  isShort,
  sampleOf,
  settle,
  shapeOf,
  type Arr,
  type Atom,
  type Value,
} from './values.ts';

export interface Pervasive {
  readonly glyph: string;
  /** The result for atoms, less any check of a code point. */
  readonly onAtoms: (...args: Atom[]) => Atom;
  /** Its arguments must be natural numbers. */
  readonly naturals?: boolean;
}

export function scalarFunction(name: string): Pervasive {
  const { glyph, characters, others } = scalars[name];
  function onAtoms(...args: Atom[]): Atom {
    const values = args.map(({ value }) => value);
    if (!args.some(({ text }) => text)) return atom(scalar(name, ...values));
    const [w, x] = args.map(({ text }) => (text ? Kind.Text : 0));
    const text = args.length > 1 ? characters?.(w, x) : undefined;
    if (text !== undefined) return atom(scalar(name, ...values), !!text);
    // Every character is above every number.
    return others && name !== 'span'
      ? atom(scalar(name, +!!w, +!!x))
      : unsupported(`${glyph} is not defined for these characters`);
  }
  return { glyph, onAtoms };
}

/** JavaScript's name for each function of •math that it has, and the runtime's for the rest. */
const IN_MATH = 'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh cbrt log2 log10 log1p expm1'.split(' ');
const SPECIAL: Readonly<Partial<Record<string, readonly [helper: string, arity: number]>>> = {
  fact: ['factorial', 1],
  logfact: ['logFactorial', 1],
  erf: ['erf', 1],
  erfc: ['erfc', 1],
  hypot: ['hypot', 2],
  comb: ['combinations', 2],
  atan2: ['angle', 2],
  gcd: ['gcd', 2],
  lcm: ['lcm', 2],
};

/** A function of •math, by its normalised name. */
export function mathFunction(t: Tracer, key: string, arity: number): Pervasive {
  const [name, takes] = SPECIAL[key] ?? [key, IN_MATH.includes(key) ? 1 : 0];
  const naturals = key === 'gcd' || key === 'lcm';
  const glyph = `•math.${naturals ? key.toUpperCase() : key[0].toUpperCase() + key.slice(1)}`;
  if (takes !== arity) unsupported(`${glyph} is not written as a loop for this many arguments`);
  const onAtoms = (...args: Atom[]): Atom =>
    atom(host(t.graph, SPECIAL[key] ? 'helper' : 'math', name, args.map(asNumber)));
  return { glyph, onAtoms, naturals };
}

function checked(t: Tracer, { glyph, onAtoms, naturals }: Pervasive, args: readonly Atom[]): Atom {
  for (const arg of naturals ? args : []) {
    const message = (): Message => ['unexpected', glyph, 'a natural number', t.describe(arg)];
    t.require(scalar('greaterOrEqual', asWhole(t, arg, message), 0), message);
  }
  const result = onAtoms(...args);
  if (!result.text) return result;
  t.require(fits(result.value, CODE_POINT), () => ['badCodePoint', glyph, result.value]);
  return atom(assume(result.value, CODE_POINT), true);
}

/** Applies the function to `[x]` or `[w, x]`, at any depth. */
export function pervade(t: Tracer, f: Pervasive, given: readonly Value[]): Value {
  if (given.every(({ kind }) => kind !== 'array'))
    return checked(
      t,
      f,
      given.map(asAtom).map(({ value, text }) => atom(t.refined(value), text)),
    );
  const [w, x] = given.length > 1 ? given.map(shapeOf) : [[], shapeOf(given[0])];
  const shape = agree(t, w, x, () => ['shapesDisagree', f.glyph, w, x]);
  // An argument of lower rank is read once for each of many results.
  const args = given.map((arg): Arr => {
    if (arg.kind === 'atom') return asArray(atom(t.refined(arg.value), arg.text));
    return asArray(shapeOf(arg).length < shape.length ? settle(t.graph, arg) : arg);
  });
  const inner = (index: readonly Expr[]): Value =>
    pervade(
      t,
      f,
      args.map((arg) => leading(arg, index)),
    );
  t.lostFill ||= !!t.isEmpty(shape) && args.some((arg) => hasText(t.graph, arg));
  if (isShort(shape) && !t.isEmpty(shape)) return tabulate(t, shape, inner);
  const samples = args.map((arg) => sampleOf(t.graph, arg));
  const nested = samples.find(({ kind }) => kind === 'array');
  // The fill of the result is the function of the arguments' fills, which is not followed for arrays.
  if (t.isEmpty(shape)) return nested ? array(shape, () => nested) : empty(shape);
  if (!samples.every((sample) => sample.kind === 'atom') || f.naturals || f.onAtoms(...samples).text) {
    const result = tabulate(t, shape, inner);
    return nested ? { ...result, fillShape: undefined } : result;
  }
  const flat = args.every((arg) => !arg.shape.length || (arg.ravel && arg.shape.length === shape.length));
  const ravel = (offset: Expr): Value =>
    f.onAtoms(...args.map((arg) => asAtom(inRavel(arg, arg.shape.length ? offset : 0))));
  return array(shape, (index) => f.onAtoms(...args.map((arg) => asAtom(leading(arg, index)))), {
    loose: t.site,
    ...(flat && { ravel }),
  });
}
