// The scalar functions and choices on numbers, by the same table and rules as formulas.
import { bounded, isBoolean, within } from '../../../runtime/arithmetic/ranges.ts';
import type { Range } from '../../ir/facts.ts';
import { onNumbers, stepRange } from '../../optimize/formula/facts.ts';
import { trivialRules } from '../../optimize/formula/trivial.ts';
import type { Operand, Rules, Match } from '../../optimize/formula/types.ts';
import { atMost, below, quotient, remainder, test } from './integers.ts';
import { alwaysFails, check, effects } from './memory.ts';
import { is, isNode, make, type Expr, type Node } from './nodes.ts';
import { isAtMost } from './proofs.ts';
import { contains, isInteger, MAX_LENGTH, rangeOf, union, WHOLE } from './ranges.ts';
import { minus, plus, sumOf, termsOf, times } from './sums.ts';

export const isBit = (e: Expr): boolean => isBoolean(rangeOf(e));

/** An integer that comes from indices and lengths. Sums of data stay as they are written, with their names. */
function isPositional(e: Expr): boolean {
  if (!isInteger(e)) return false;
  if (!isNode(e)) return true;
  if (e.kind === 'scalar') return (e.name === 'minimum' || e.name === 'maximum') && e.args.every(isPositional);
  if (e.kind === 'select') return e.args.slice(1).every(isPositional);
  if (e.kind === 'quotient' || e.kind === 'remainder') return isPositional(e.args[0]);
  return e.kind !== 'load' && !(isBit(e) && e.kind !== 'index' && e.kind !== 'sum');
}

const POSITIONAL: Readonly<Partial<Record<string, (w: Expr, x: Expr) => Expr>>> = {
  add: plus,
  subtract: minus,
  negate: minus,
  multiply: times,
  span: (w, x) => plus(1, minus(w, x)),
  lessThan: below,
  greaterThan: (w, x) => below(x, w),
  lessOrEqual: atMost,
  greaterOrEqual: (w, x) => atMost(x, w),
};

/** The rule that fits a step and whose condition holds. Its terms are inputs, which count along `args`. */
export function ruleFor(rules: Rules, name: string, args: readonly Expr[]): Match | undefined {
  const operands = args.map((e, index): Operand => ({
    term: { kind: 'input', index },
    range: rangeOf(e),
    ...(!isNode(e) && { value: e }),
  }));
  const [w, x] = args.length > 1 ? [operands[0], operands[args[0] === args[1] ? 0 : 1]] : [undefined, operands[0]];
  const match = rules({ name, w, x });
  return match?.needs.holds(match.subject.range) ? match : undefined;
}

function trivial(name: string, args: readonly Expr[]): Expr | undefined {
  const result = ruleFor(trivialRules, name, args)?.result as Operand | number | undefined;
  return typeof result === 'object' ? args[(result.term as { index: number }).index] : result;
}

/** What `name` comes to by the ranges of its arguments, or by the form of one. A monadic step has 0 for `w`. */
function simplified(name: string, w: Expr, x: Expr): Expr | undefined {
  const whole = isInteger(w) && isInteger(x);
  const [left, right] = [rangeOf(w), rangeOf(x)];
  const atMostBy = (a: Expr, b: Expr): boolean =>
    isPositional(a) && isPositional(b) ? isAtMost(a, b) : (rangeOf(a)?.max ?? NaN) <= (rangeOf(b)?.min ?? NaN);
  const differ = (): boolean =>
    isPositional(w) && isPositional(x)
      ? below(w, x) === 1 || below(x, w) === 1
      : !!left && !!right && (left.max < right.min || right.max < left.min);
  switch (name) {
    case 'conjugate':
      return x;
    case 'floor':
    case 'ceiling':
      if (whole) return x;
      return name === 'floor' && is(x, 'scalar') && x.name === 'divide' ? scalar('floorDivide', ...x.args) : undefined;
    case 'floorDivide':
      return within(left, 0, MAX_LENGTH) && within(right, 1, MAX_LENGTH) ? quotient(w, x) : undefined;
    case 'modulus':
      return within(right, 0, MAX_LENGTH) && within(left, 1, MAX_LENGTH) ? remainder(x, w) : undefined;
    case 'absoluteValue':
      return atMostBy(0, x) ? x : atMostBy(x, 0) ? scalar('negate', x) : undefined;
    case 'minimum':
      return atMostBy(w, x) ? w : atMostBy(x, w) ? x : undefined;
    case 'maximum':
      return atMostBy(w, x) ? x : atMostBy(x, w) ? w : undefined;
    case 'power':
      return x === 2 ? scalar('multiply', w, w) : undefined;
    case 'not':
      if (is(x, 'test')) return test(minus(-1, x.args[0]));
      if (is(x, 'scalar') && x.name === 'not' && isBit(x.args[0])) return x.args[0];
      return is(x, 'scalar') && OPPOSITES[x.name] ? scalar(OPPOSITES[x.name] as string, ...x.args) : undefined;
    case 'and':
    case 'or':
      return w === x && isBit(x) ? x : undefined;
    case 'equals':
    case 'notEquals': {
      if (differ()) return +(name === 'notEquals');
      const [bit, value] = isNode(w) ? [w, x] : [x, w];
      if (!isBit(bit) || (value !== 0 && value !== 1)) return undefined;
      return !value === (name === 'equals') ? scalar('not', bit) : bit;
    }
    default:
      return undefined;
  }
}

const OPPOSITES: Readonly<Partial<Record<string, string>>> = { equals: 'notEquals', notEquals: 'equals' };

const ORDERINGS = ['lessThan', 'greaterThan', 'lessOrEqual', 'greaterOrEqual'];

function rangeFor(name: string, w: Expr, x: Expr): Range | undefined {
  const range = stepRange(name, rangeOf(w), rangeOf(x));
  // A square is not negative.
  return range && w === x && name === 'multiply' ? bounded(Math.max(range.min, 0), range.max, range.int) : range;
}

/** A scalar function, by the runtime's name, of `[x]` or `[w, x]`. */
export function scalar(name: string, ...args: readonly Expr[]): Expr {
  const [w, x] = args.length > 1 ? args : [0, args[0]];
  if (!isNode(w) && !isNode(x)) return onNumbers(name)(w, x) + 0;
  const known = trivial(name, args) ?? simplified(name, w, x);
  if (known !== undefined) return known;
  const range = rangeFor(name, w, x);
  const positional = POSITIONAL[name];
  if (positional && isPositional(w) && isPositional(x) && contains(WHOLE, range)) return positional(w, x);
  const [left, right] = [rangeOf(w), rangeOf(x)];
  if (left && right && ORDERINGS.includes(name)) {
    const ends = [onNumbers(name)(left.min, right.max), onNumbers(name)(left.max, right.min)];
    if (ends[0] === ends[1]) return ends[0];
  }
  return make({ kind: 'scalar', name }, args, range, name);
}

export const not = (bit: Expr): Expr => (isBit(bit) ? scalar('not', bit) : select(bit, 0, 1));

export const equal = (a: Expr, b: Expr): Expr => scalar('equals', a, b);

/** The second is computed only if the first holds. */
export const both = (...bits: Expr[]): Expr => bits.reduce((all, bit) => select(all, bit, 0), 1);

export const either = (...bits: Expr[]): Expr => bits.reduce((any, bit) => select(any, 1, bit), 0);

export const least = (a: Expr, b: Expr): Expr => scalar('minimum', a, b);

export const greatest = (a: Expr, b: Expr): Expr => scalar('maximum', a, b);

/** A choice between two positions, as their common terms and a choice of the rest, which an inner loop may not need. */
export function selectIndex(condition: Expr, a: Expr, b: Expr): Expr {
  const others = termsOf(b);
  const common = sumOf(
    termsOf(a).filter((term) => term.atoms.length && others.some((other) => sumOf([other]) === sumOf([term]))),
  );
  return plus(common, select(condition, minus(a, common), minus(b, common)));
}

/** Of values or of effects. */
export function select(condition: Expr, then: Expr, otherwise: Expr): Expr {
  if (!isNode(condition)) return condition ? then : otherwise;
  if (is(condition, 'scalar') && condition.name === 'not') return select(condition.args[0], otherwise, then);
  if (is(then, 'select') && then.args[0] === condition) then = then.args[1];
  if (is(otherwise, 'select') && otherwise.args[0] === condition) otherwise = otherwise.args[2];
  if (Object.is(then, otherwise)) return then;
  if ((then === 1 || then === condition) && otherwise === 0) return condition;
  // A branch that only fails is a check.
  const [taken, other] = then === 0 ? [otherwise, then] : [then, otherwise];
  if (other === 0 && is(taken, 'sequence') && alwaysFails(taken.args[0]))
    return effects([check(then === 0 ? condition : not(condition), (taken.args[0] as Node).args[1])]);
  if (
    is(then, 'load') &&
    is(otherwise, 'load') &&
    then.args[0] === otherwise.args[0] &&
    then.range === otherwise.range
  ) {
    const [buffer, ...index] = then.args;
    const chosen = index.map((i, axis) => selectIndex(condition, i, (otherwise as typeof then).args[axis + 1]));
    return make({ kind: 'load', text: then.text }, [buffer, ...chosen], then.range, +then.text);
  }
  return make({ kind: 'select' }, [condition, then, otherwise], union(rangeOf(then), rangeOf(otherwise)));
}
