// Which numbers may be -0, which must not show in a quotient or in a result.
import { hasNoZero } from '../../../runtime/arithmetic/ranges.ts';
import { carriedBy } from '../graph/loops.ts';
import { is, isNode, type Expr, type Of } from '../graph/nodes.ts';
import { isInteger, spanOf } from '../graph/ranges.ts';

const NEVER = new Set([
  'absoluteValue',
  'exponential',
  'not',
  'span',
  'negate',
  'lessThan',
  'greaterThan',
  'lessOrEqual',
  'greaterOrEqual',
  'equals',
  'notEquals',
]);

export function mayBeNegativeZero(e: Expr, depth = 0): boolean {
  if (!isNode(e) || hasNoZero(e.range)) return false;
  const may = (arg: Expr): boolean => depth > 8 || mayBeNegativeZero(arg, depth + 1);
  const isNatural = (arg: Expr): boolean => isInteger(arg) && spanOf(arg).min >= 0 && !may(arg);
  const [first, second] = e.args;
  switch (e.kind) {
    case 'index':
      return may(e.from);
    case 'test':
    case 'fits':
      return false;
    case 'quotient':
    case 'remainder':
    case 'assume':
      return may(first);
    case 'sum':
      // Only a sum of negative zeros is one.
      return !e.constant && e.terms.every(({ factor, atoms }) => factor < 0 || !atoms.every(isNatural));
    case 'host':
      return e.form !== 'length';
    case 'load':
      // A buffer of small integers has integer storage.
      return (
        !e.range?.int ||
        Math.max(-e.range.min, e.range.max) >= 2 ** 31 ||
        (isNode(first) && first.kind !== 'host' && first.kind !== 'constants' && e.range.min < 0)
      );
    case 'select':
      return e.args.slice(1).some(may);
    case 'scalar':
      if (NEVER.has(e.name)) return false;
      if (e.name === 'add') return may(first) && may(second);
      if (e.name === 'subtract') return may(first);
      if (e.name === 'multiply' && first === second) return false;
      if (e.name === 'squareRoot' || e.name === 'floor') return may(first);
      return e.name === 'minimum' || e.name === 'maximum' ? e.args.some(may) : !e.args.every(isNatural);
    case 'result': {
      const { initial, state, next } = carriedBy(first as Of<'loop'>)[e.position];
      // A sum that starts from 0 never comes to it.
      return (
        may(initial) ||
        (!(is(next, 'scalar') && next.name === 'add' && next.args[0] === state) &&
          (is(next, 'select') ? next.args.slice(1) : [next]).some((part) => part !== state && may(part)))
      );
    }
    default:
      return true;
  }
}
