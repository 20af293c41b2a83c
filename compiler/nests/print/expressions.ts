// A node as one JavaScript expression, given the names of those that have one.
import type * as js from 'estree';
import { hasNoZero, isPowerOfTwo, within } from '../../../runtime/arithmetic/ranges.ts';
import * as b from '../../emit/builders.ts';
import { instantiate } from '../../emit/formula/templates.ts';
import { parenthesized } from '../../emit/print.ts';
import type { Operation } from '../../ir/formula.ts';
import type { Linker } from '../../ir/nodes.ts';
import { booleanRules } from '../../optimize/formula/booleans.ts';
import { scalars } from '../../optimize/formula/definitions.ts';
import { divisionRules } from '../../optimize/formula/division.ts';
import { chainOf, is, isNode, type Expr, type Node, type Of, type Term, type Site } from '../graph/nodes.ts';
import { BIT, contains, isInteger, MAX_LENGTH, rangeOf } from '../graph/ranges.ts';
import { isBit, ruleFor } from '../graph/scalars.ts';
import { termsOf } from '../graph/sums.ts';
import { mayBeNegativeZero } from './zeros.ts';

const COMPARISONS: Readonly<Partial<Record<string, js.BinaryOperator>>> = {
  lessThan: '<',
  greaterThan: '>',
  lessOrEqual: '<=',
  greaterOrEqual: '>=',
  equals: '===',
  notEquals: '!==',
};

const OPPOSITES: Readonly<Partial<Record<string, js.BinaryOperator>>> = { '===': '!==', '!==': '===' };
const WHOLE_OPPOSITES: typeof OPPOSITES = { ...OPPOSITES, '<': '>=', '>=': '<', '>': '<=', '<=': '>' };

const TESTS = new Set(['isType', 'isInstance', 'isArray', 'isInteger']);

export const math = (name: string, ...args: js.Expression[]): js.Expression =>
  b.call(b.member(b.id('Math'), name), ...args);

export const construct = (type: string, ...args: js.Expression[]): js.Expression => ({
  type: 'NewExpression',
  callee: b.id(type),
  arguments: args,
});

const isBitwise = (e: js.Expression): boolean =>
  e.type === 'BinaryExpression' && ['&', '|', '^', '>>', '>>>'].includes(e.operator);

/** Few people know the precedence of the bitwise operators. */
function binary(left: js.Expression, operator: js.BinaryOperator, right: js.Expression): js.Expression {
  const whole = b.binary(left, operator, right);
  const [first, second] = [left, right].map((part) =>
    isBitwise(whole) && part.type === 'BinaryExpression' ? parenthesized(part) : part,
  );
  return b.binary(first, operator, second);
}

/** An expression with those brackets, and without the ones that an `exact` sum does not need. */
function tidied(e: js.Expression, exact: boolean): js.Expression {
  if (e.type !== 'BinaryExpression') return e;
  const [left, right] = [e.left as js.Expression, e.right].map((part) => (isBitwise(e) ? tidied(part, false) : part));
  if (
    exact &&
    e.operator === '+' &&
    right.type === 'BinaryExpression' &&
    right.operator === '+' &&
    exactSums.has(right)
  )
    return tidied(b.binary(tidied(b.binary(left, '+', right.left as js.Expression), true), '+', right.right), true);
  const result = binary(left, e.operator, right);
  if (exact) exactSums.add(result);
  return result;
}

const exactSums = new WeakSet<js.Node>();

/** The text of a scalar function on these arguments, after strength reduction, and what its variables stand for. */
function templateOf({ name, args }: Of<'scalar'>): [string, Readonly<Record<string, Expr>>] {
  for (const rules of [booleanRules, divisionRules]) {
    const { js, args: terms } = (ruleFor(rules, name, args)?.result ?? {}) as Partial<Operation>;
    const entries = Object.entries(terms ?? {}).map(([key, term]) => [
      key,
      term.kind === 'constant' ? term.value : args[term.index],
    ]);
    if (js) return [js, Object.fromEntries(entries)];
  }
  const [w, x] = args.length > 1 ? args : [0, args[0]];
  const signed = (e: Expr): boolean => mayBeNegativeZero(e) && !hasNoZero(rangeOf(e));
  return [signed(x) ? scalars[name].js : scalars[name].js.replace('(x + 0)', 'x'), { w, x }];
}

/** Whether it is the next value of a running least or greatest of floats, which seldom changes. */
const isRecord = (node: Of<'scalar'>): boolean =>
  (node.name === 'minimum' || node.name === 'maximum') && is(node.args[0], 'state') && !isInteger(node);

/** The operands that the text of a node has more than once. */
export function repeatedIn(node: Node): readonly Expr[] {
  if (node.kind === 'fits') return node.args;
  if (node.kind !== 'scalar') return [];
  if (isRecord(node)) return node.args;
  if (isCondition(node)) return [];
  const [text, values] = templateOf(node);
  const words = text.match(/\w+/g) ?? [];
  return Object.entries(values).flatMap(([name, e]) => (words.filter((word) => word === name).length > 1 ? [e] : []));
}

/** Whether JavaScript gives a boolean for it, which is also what its variable holds. */
export const isCondition = (node: Node): boolean =>
  node.kind === 'test' ||
  node.kind === 'fits' ||
  (node.kind === 'scalar' && !!COMPARISONS[node.name]) ||
  (node.kind === 'host' &&
    (TESTS.has(node.form) || node.name === 'isTypedArray' || node.name === 'isTensor' || node.name === 'present'));

/** Whether it is an integer that was computed as a float, which V8 would go on holding as one. */
export const truncates = ({ args: [e], range }: Of<'assume'>): boolean =>
  !isInteger(e) && !is(e, 'parameter') && within(range, -(2 ** 31), MAX_LENGTH) && !contains(BIT, range);

/** Whether it is an integer unless it is infinite or NaN. */
function hasNoFraction(e: Expr): boolean {
  if (isInteger(e) || !is(e, 'scalar')) return isInteger(e);
  if (['floor', 'ceiling', 'floorDivide'].includes(e.name)) return true;
  return ['add', 'subtract', 'multiply', 'minimum', 'maximum'].includes(e.name) && e.args.every(hasNoFraction);
}

export class Expressions {
  constructor(
    private readonly module: Linker,
    /** The variable that holds a node, if one does. */
    private readonly nameOf: (node: Node) => js.Expression | undefined,
    private readonly spare?: js.Identifier,
    private readonly self = b.UNDEFINED,
  ) {}

  private sum(terms: readonly Term[]): js.Expression {
    const product = ({ factor, atoms }: Term): js.Expression =>
      [
        ...(Math.abs(factor) === 1 && atoms.length ? [] : [b.number(Math.abs(factor))]),
        ...atoms.map((atom) => this.value(atom)),
      ].reduce((all, each) => b.binary(all, '*', each));
    const rank = ({ factor, atoms }: Term): number => (!atoms.length ? 2 : +(factor < 0));
    const depth = ({ atoms }: Term): number =>
      Math.max(...atoms.flatMap(({ free }) => [...free].map(({ id }) => id)), -1) >>> 0;
    const ordered = terms.toSorted((p, q) => rank(p) - rank(q) || depth(p) - depth(q));
    // A positive constant comes first rather than a negative term.
    if (ordered[0]?.factor < 0 && ordered[ordered.length - 1].factor > 0) ordered.unshift(ordered.pop() as Term);
    const [first] = ordered;
    if (!first?.atoms.length && ordered.length < 2) return b.number(first?.factor ?? 0);
    return ordered.reduce(
      (all, term, k) =>
        k || term.factor < 0 ? b.binary(all, term.factor < 0 ? '-' : '+', product(term)) : product(term),
      b.number(0),
    );
  }

  /** `e≥0`, with its innermost term on the left. */
  private comparison(e: Expr): js.Expression {
    if (isNode(e) && this.nameOf(e)) return b.binary(this.value(e), '>=', b.number(0));
    const terms = termsOf(e);
    const main = terms.findLast(({ atoms }) => atoms.length) as Term;
    const sign = Math.sign(main.factor);
    const rest = terms
      .filter((term) => term !== main && term.atoms.length)
      .map((term) => ({ ...term, factor: -sign * term.factor }));
    const constant = -sign * (terms.find(({ atoms }) => !atoms.length)?.factor ?? 0);
    const strict = sign > 0 ? constant === 1 : constant < 0 || (constant > 0 && constant < 1024);
    const right = this.sum([...rest, ...termsOf(strict ? constant - sign : constant)]);
    return b.binary(
      this.sum([{ ...main, factor: sign * main.factor }]),
      sign > 0 ? (strict ? '>' : '>=') : strict ? '<' : '<=',
      right,
    );
  }

  private fits({ args: [e], min, max }: Of<'fits'>): js.Expression {
    const [x, own] = [this.value(e), rangeOf(e)];
    if (!own?.int && hasNoFraction(e))
      return b.logical('&&', b.binary(x, '>=', b.number(min)), b.binary(x, '<=', b.number(max)));
    const masked = min === 0 && max < 2 ** 32 && isPowerOfTwo(max + 1);
    if (min === 0 && max === 1 && !own?.int) return b.logical('||', b.equal(x, 0), b.equal(x, 1));
    if (masked && !own?.int)
      return b.equal(max > MAX_LENGTH ? b.binary(x, '>>>', b.number(0)) : b.binary(x, '&', b.number(max)), x);
    const [low, high] = own?.int ? [own.min, own.max] : [-(2 ** 31), MAX_LENGTH];
    return b.logical(
      '&&',
      ...(own?.int ? [] : [b.equal(b.binary(x, '|', b.number(0)), x)]),
      ...(low < min ? [b.binary(x, '>=', b.number(min))] : []),
      ...(high > max ? [b.binary(x, '<=', b.number(max))] : []),
    );
  }

  /** The opposite of `condition`. */
  negation(e: Expr): js.Expression {
    const inline = isNode(e) && !this.nameOf(e);
    if (inline && e.kind === 'scalar' && e.name === 'not' && isBit(e.args[0])) return this.condition(e.args[0]);
    if (inline && e.kind === 'select' && e.args[2] === 0)
      return b.logical('||', this.negation(e.args[0]), this.negation(e.args[1]));
    if (inline && e.kind === 'select' && e.args[1] === 1)
      return b.logical('&&', this.negation(e.args[0]), this.negation(e.args[2]));
    const test = this.condition(e);
    const whole = inline && (e.kind === 'test' || (e.kind === 'scalar' && e.args.every(rangeOf)));
    const operator = test.type === 'BinaryExpression' && (whole ? WHOLE_OPPOSITES : OPPOSITES)[test.operator];
    return operator ? { ...(test as js.BinaryExpression), operator } : b.unary('!', test);
  }

  /** A number that is 0 or 1, as a test. */
  condition(e: Expr): js.Expression {
    if (!isNode(e)) return b.boolean(!!e);
    const name = this.nameOf(e);
    if (name) return name;
    const [first, second, third] = e.args;
    switch (e.kind) {
      case 'test':
        return this.comparison(first);
      case 'fits':
        return this.fits(e);
      case 'assume':
        return this.condition(first);
      case 'host':
        return this.host(e);
      case 'select':
        if (third === 0) return b.logical('&&', this.condition(first), this.condition(second));
        if (second === 1) return b.logical('||', this.condition(first), this.condition(third));
        if (second === 0) return b.logical('&&', this.negation(first), this.condition(third));
        return this.value(e);
      case 'scalar': {
        const operator = COMPARISONS[e.name];
        if (operator) return binary(this.value(first), operator, this.value(second));
        if (!e.args.every(isBit)) return this.value(e);
        if (e.name === 'not') return this.negation(first);
        const logic = { and: '&&', multiply: '&&', or: '||' }[e.name] as js.LogicalOperator | undefined;
        return logic ? b.logical(logic, this.condition(first), this.condition(second)) : this.value(e);
      }
      default:
        return this.value(e);
    }
  }

  /** A number that JavaScript will see, in which -0 must be 0. */
  outward(e: Expr): js.Expression {
    return mayBeNegativeZero(e) ? b.binary(this.value(e), '+', b.number(0)) : this.value(e);
  }

  /** As the runtime's type `Chain`. */
  private chain(site: Site): js.Expression {
    return b.array(chainOf(site).map(({ source, at }) => b.array([this.module.source(source), b.string(at)])));
  }

  private host({ form, name, args, site }: Of<'host'>): js.Expression {
    const [first] = args;
    const values = (): js.Expression[] => args.map((arg) => this.value(arg));
    switch (form) {
      case 'helper':
        return b.call(this.module.runtime(name), ...(site ? [this.self, this.chain(site)] : []), ...values());
      case 'link':
        return this.module.runtime(name);
      case 'global':
        return b.id(name);
      case 'math':
        return math(name, ...values());
      case 'text':
        return b.string(name);
      case 'list':
        return b.array(values());
      case 'record':
        return b.object(
          (JSON.parse(name) as string[]).map((key, k) => ({
            ...b.property(key, this.value(args[k])),
            ...(key === '__proto__' && { key: b.string(key), computed: true, shorthand: false }),
          })),
        );
      case 'field':
        return b.member(this.value(first), name);
      case 'length':
        return b.member(this.value(first), 'length');
      case 'slice':
        return b.call(this.module.runtime('startOf'), ...values(), ...(this.spare ? [this.spare] : []));
      case 'view':
      case 'string':
        return this.value(first);
      case 'isType':
        return b.isType(this.value(first), name);
      case 'isInstance':
        return b.binary(this.value(first), 'instanceof', b.id(name));
      case 'isArray':
      case 'isInteger':
        return b.call(b.member(b.id(form === 'isArray' ? 'Array' : 'Number'), form), this.value(first));
      case 'number':
        return name ? this.outward(first) : b.unary('+', this.value(first));
      case 'boolean':
        if (name) return b.binary(this.value(first), '!==', { type: 'Literal', value: null });
        return !isNode(first) || isCondition(first) ? this.condition(first) : b.equal(this.value(first), 1);
      case 'absent':
      case 'leave':
        return b.UNDEFINED;
    }
  }

  private scalar(node: Of<'scalar'>): js.Expression {
    const [text, values] = templateOf(node);
    const plain = tidied(
      instantiate(text, (name) => (name in values ? this.value(values[name]) : this.module.runtime(name))),
      isInteger(node),
    );
    if (!isRecord(node)) return plain;
    // A test that nearly always goes one way is much quicker than Math.max, which each step would wait for.
    const [best, next] = node.args.map((arg) => this.value(arg));
    return b.conditional(b.binary(next, node.name === 'minimum' ? '>=' : '<=', best), best, plain);
  }

  value(e: Expr): js.Expression {
    if (!isNode(e)) return b.number(e);
    const name = this.nameOf(e);
    if (isCondition(e)) return b.unary('+', this.condition(e));
    if (name) return name;
    const [first, second, third] = e.args;
    switch (e.kind) {
      case 'sum':
        return this.sum(termsOf(e));
      case 'quotient': {
        const shifts = !isNode(second) && isPowerOfTwo(second) && within(rangeOf(first), 0, MAX_LENGTH);
        if (shifts) return binary(this.value(first), '>>', b.number(Math.log2(second)));
        const ratio = b.binary(this.value(first), '/', this.value(second));
        return within(e.range, 0, MAX_LENGTH) ? binary(ratio, '|', b.number(0)) : math('floor', ratio);
      }
      case 'remainder':
        if (!isNode(second) && isPowerOfTwo(second) && second <= MAX_LENGTH)
          return binary(this.value(first), '&', b.number(second - 1));
        return b.binary(this.value(first), '%', this.value(second));
      case 'scalar':
        return this.scalar(e);
      case 'assume':
        return truncates(e) ? binary(this.value(first), '|', b.number(0)) : this.value(first);
      case 'select':
        if (contains(BIT, e.range) && (third === 0 || second === 1))
          return b.conditional(this.condition(e), b.number(1), b.number(0));
        return b.conditional(this.condition(first), this.value(second), this.value(third));
      case 'host':
        return this.host(e);
      case 'load':
        return e.text
          ? b.call(this.module.runtime('codeAt'), this.value(first), this.value(second))
          : b.index(this.value(first), this.value(second));
      default:
        throw new Error(`A node of the kind ${e.kind} has no name`);
    }
  }
}
