// The checks of arguments that many primitives share. They are those of the runtime, with its messages.
import { assume, atMost, below, fits } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { isNode, unsupported, type Expr } from '../graph/nodes.ts';
import { BIT, contains, integers, isInteger, LENGTH, MAX_LENGTH, rangeOf, spanOf } from '../graph/ranges.ts';
import { both, equal, greatest, least, select } from '../graph/scalars.ts';
import { plus, termsOf, times } from '../graph/sums.ts';
import type { Message, Tracer } from './tracer.ts';
import { asNumber, atom, isShort, itemsOf, sizeOf, type Arr, type Shape, type Value } from './values.ts';

export function withAxis(t: Tracer, subject: string, x: Value): Arr {
  return x.kind === 'array' && x.shape.length ? x : t.fail('needsAxis', subject, t.describe(x));
}

export function asList(t: Tracer, subject: string, x: Value): Arr {
  return x.kind === 'array' && x.shape.length === 1 ? x : t.fail('needsList', subject, t.describe(x));
}

/** The entries of an argument that has one for each of some axes. */
export function perAxis(t: Tracer, subject: string, w: Value): Value[] {
  if (w.kind !== 'array') return [w];
  if (w.shape.length > 1) t.fail('needsLowRank', subject, t.describe(w));
  return isShort(w.shape) ? itemsOf(w) : unsupported('the rank of its result is not known when compiling');
}

export function checkAxes(t: Tracer, glyph: string, count: number, x: Arr): void {
  if (count > x.shape.length) t.fail('tooManyAxes', glyph, count, x.shape.length);
}

const isWhole = (t: Tracer, e: Expr): Expr =>
  isNode(e) ? (isInteger(e) ? 1 : host(t.graph, 'isInteger', '', [e], BIT)) : +Number.isInteger(e);

/** A number that has passed as an integer, of any size. */
export function asWhole(t: Tracer, x: Value, message: (described: ReturnType<Tracer['describe']>) => Message): Expr {
  const e = t.refined(asNumber(x));
  t.require(isWhole(t, e), () => message(t.describe(x)));
  return e;
}

const SIGNED = integers(-MAX_LENGTH, MAX_LENGTH);

/** An integer, or the longest length where it is beyond that. */
export const clamped = (t: Tracer, e: Expr): Expr => t.checked(greatest(least(e, MAX_LENGTH), -MAX_LENGTH), SIGNED);

export const asInteger = (t: Tracer, subject: string, x: Value): Expr =>
  asWhole(t, x, (found) => ['needsIntegers', subject, found]);

/** An integer whose size is the length of an axis. */
export function asExtent(t: Tracer, subject: string, x: Value): Expr {
  const e = t.refined(asNumber(x));
  t.require(fits(e, SIGNED), () => ['badExtent', subject, e]);
  return t.refine(asNumber(x), t.checked(e, SIGNED));
}

/** A natural number that is the length of an axis. */
export function asLength(t: Tracer, subject: string, x: Value): Expr {
  const e = t.refined(asNumber(x));
  // Sums of a few lengths are never near the limit.
  const sure =
    isInteger(e) &&
    isNode(e) &&
    e.kind === 'sum' &&
    termsOf(e).every(
      ({ factor, atoms }) => atoms.length < 2 && Math.abs(factor) < 64 && atoms.every(({ kind }) => kind !== 'result'),
    );
  t.require(sure ? atMost(0, e) : isInteger(e) && spanOf(e).max <= MAX_LENGTH ? atMost(0, e) : fits(e, LENGTH), () => [
    'badLength',
    subject,
    e,
  ]);
  return sure ? e : t.refine(asNumber(x), t.checked(e, LENGTH));
}

/** An array may be no larger than the runtime's are. Only a product of lengths comes near that. */
export function checkSize(t: Tracer, shape: Shape): void {
  const size = sizeOf(shape);
  const grows = termsOf(size).some(
    ({ factor, atoms }) => atoms.length > 1 || factor > 64 || atoms.some(({ kind }) => kind === 'result'),
  );
  if (grows) t.require(atMost(size, MAX_LENGTH), () => ['tooLarge', size, MAX_LENGTH]);
}

/** The position that an index stands for along an axis. */
export function asPosition(t: Tracer, glyph: string, subject: string, x: Value, length: Expr): Expr {
  const given = t.refined(asNumber(x));
  const message = (): Message =>
    glyph === '◶'
      ? ['badChoice', given, length]
      : isInteger(given)
        ? ['badIndex', glyph, given, length]
        : ['badPosition', glyph, subject, given, length];
  const int32 = integers(-(2 ** 31), MAX_LENGTH);
  const index = isInteger(given) ? given : t.checked(given, int32);
  const inRange = both(
    isInteger(given) ? 1 : fits(given, int32),
    t.simplify(atMost(times(-1, length), index)),
    t.simplify(below(index, length)),
  );
  t.require(inRange, message);
  const wraps = t.simplify(below(index, 0));
  return assume(
    select(wraps, plus(index, length), index),
    LENGTH,
    wraps === 0 && contains(LENGTH, rangeOf(index)) && isNode(index) && index.kind === 'sum' ? undefined : length,
  );
}

/** A number that must be 0 or 1. */
export function asBoolean(t: Tracer, x: Value, message: (described: ReturnType<Tracer['describe']>) => Message): Expr {
  if (x.kind !== 'atom' || x.text) return t.fail(...message(t.describe(x)));
  t.require(fits(x.value, BIT), () => message(t.describe(atom(x.value))));
  return assume(x.value, BIT);
}

/** Checks that two shapes agree on the axes that both have, and gives the longer, with the simpler of each pair. */
export function agree(t: Tracer, w: Shape, x: Shape, message: () => Message): Shape {
  const common = Math.min(w.length, x.length);
  t.require(both(...w.slice(0, common).map((length, axis) => t.simplify(equal(length, x[axis])))), message);
  return (w.length > x.length ? w : x).map((length, axis) =>
    axis < common && !isNode(w[axis]) ? w[axis] : axis < common ? x[axis] : length,
  );
}

/** Checks that two shapes are the same. */
export function sameShape(t: Tracer, a: Shape, b: Shape, message: () => Message): Shape {
  return a.length === b.length ? agree(t, a, b, message) : t.fail(...message());
}
