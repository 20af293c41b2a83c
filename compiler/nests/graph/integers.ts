// Comparisons and divisions of integers, which leave no node where a proof settles them.
import type { Range } from '../../ir/facts.ts';
import { is, isNode, make, type Expr } from './nodes.ts';
import { isAtMost, isNatural } from './proofs.ts';
import { BIT, contains, integers, isInteger, MAX_LENGTH, rangeOf, showRange, spanOf } from './ranges.ts';
import { divideTerm, minus, plus, sumOf, termsOf, times } from './sums.ts';

/** `e≥0` */
export function test(e: Expr): Expr {
  if (isNatural(e)) return 1;
  return !isNode(e) || isNatural(minus(-1, e)) ? 0 : make({ kind: 'test' }, [e], BIT);
}

export const atMost = (a: Expr, b: Expr): Expr => test(minus(b, a));

export const below = (a: Expr, b: Expr): Expr => test(minus(b, plus(a, 1)));

/** Whether any number is an integer from `min` to `max`, which are within 32 bits. */
export function fits(e: Expr, { min, max }: Range): Expr {
  if (!isNode(e)) return +(Number.isInteger(e) && e >= min && e <= max);
  if (isInteger(e) && isAtMost(min, e) && isAtMost(e, max)) return 1;
  return make({ kind: 'fits', min, max }, [e], BIT, `${min} ${max}`);
}

/** `e`, where it is known to be in the range and less than any `limit`. */
export function assume(e: Expr, range: Range | undefined, limit?: Expr, doubtful = false): Expr {
  if (!isNode(e)) return e;
  const own = rangeOf(e);
  if (contains(range, own) && (limit === undefined || isAtMost(plus(e, 1), limit))) return e;
  const max = Math.min(
    range?.max ?? Infinity,
    own?.max ?? Infinity,
    limit === undefined ? Infinity : spanOf(limit).max - 1,
  );
  const min = Math.max(range?.min ?? -Infinity, own?.min ?? -Infinity);
  const both = range?.int ? integers(Math.ceil(min), Math.max(Math.ceil(min), Math.floor(max))) : range;
  const inner = is(e, 'assume') && !e.opaque && !e.doubtful && e.args.length === 1 ? e.args[0] : e;
  return make(
    { kind: 'assume', opaque: false, doubtful },
    limit === undefined ? [inner] : [inner, limit],
    both,
    `${showRange(both)} ${doubtful}`,
  );
}

/** `e` as one atom, which stays whole in any sum. */
export const opaque = (e: Expr): Expr =>
  is(e, 'sum') ? make({ kind: 'assume', opaque: true, doubtful: false }, [e], e.range, 'opaque') : e;

/** The quotient and the remainder, if taking multiples of the divisor from the terms leaves less than it. */
function divided(a: Expr, divisor: Expr): [Expr, Expr] | undefined {
  const lead = termsOf(divisor).findLast(({ atoms }) => atoms.length) ?? termsOf(divisor)[0];
  if (!lead) return undefined;
  const whole = termsOf(a).flatMap((term) =>
    term.atoms.length || isNode(divisor) ? (divideTerm(term, lead) ?? []) : termsOf(Math.floor(term.factor / divisor)),
  );
  for (const quotient of [sumOf(whole), 0]) {
    const rest = minus(a, times(quotient, divisor));
    if (isNatural(rest) && isAtMost(plus(rest, 1), divisor)) return [quotient, rest];
  }
  return undefined;
}

/** `⌊a÷divisor`, for a natural number and a positive one. It is less than any `limit`. */
export function quotient(a: Expr, divisor: Expr, limit?: Expr): Expr {
  if (!isNode(a) && !isNode(divisor)) return divisor ? Math.floor(a / divisor) : 0;
  if (limit === 1) return 0;
  const known = divided(a, divisor);
  if (known) return known[0];
  const most = Math.min(
    spanOf(a).max / Math.max(spanOf(divisor).min, 1),
    limit === undefined ? Infinity : spanOf(limit).max - 1,
  );
  const args = limit === undefined ? [a, divisor] : [a, divisor, limit];
  return make({ kind: 'quotient', exact: false }, args, integers(0, Math.max(0, Math.floor(most))));
}

/** `divisor|a`, on the same terms. */
export function remainder(a: Expr, divisor: Expr, limit?: Expr): Expr {
  if (!isNode(a) && !isNode(divisor)) return divisor ? a % divisor : 0;
  if (limit === 1) return a;
  const known = divided(a, divisor);
  if (known) return known[1];
  const most = Math.max(0, Math.min(spanOf(a).max, spanOf(divisor).max - 1));
  return make({ kind: 'remainder' }, limit === undefined ? [a, divisor] : [a, divisor, limit], integers(0, most));
}

/** `a÷divisor` for a length that is known to be a multiple. */
export function exactQuotient(a: Expr, divisor: Expr): Expr {
  if (!isNode(a) && !isNode(divisor)) return divisor ? a / divisor : 0;
  const known = divided(a, divisor);
  if (known?.[1] === 0) return known[0];
  const most = Math.min(MAX_LENGTH, Math.floor(spanOf(a).max / Math.max(spanOf(divisor).min, 1)));
  return make({ kind: 'quotient', exact: true }, [a, divisor], integers(0, most), 'exact');
}

/** The index of a position in the ravel. */
export function indexOf(offset: Expr, shape: readonly Expr[]): Expr[] {
  if (shape.length < 2) return shape.map(() => offset);
  const [outer, last] = [shape.slice(0, -1), shape[shape.length - 1]];
  const limit = times(...outer);
  return [...indexOf(quotient(offset, last, limit), outer), remainder(offset, last, limit)];
}
