// `•Repr` and `•ParseFloat` of integers, where a check that fails leaves any other argument to the general code.
import { assume, atMost, below, fits } from '../graph/integers.ts';
import { accumulate, newIndex, newState } from '../graph/loops.ts';
import { constants, load } from '../graph/memory.ts';
import { labelled, unsupported, type Expr } from '../graph/nodes.ts';
import { integers } from '../graph/ranges.ts';
import { both, equal, scalar, select } from '../graph/scalars.ts';
import { minus, plus } from '../graph/sums.ts';
import { tabulate } from './mapping.ts';
import type { Tracer } from './tracer.ts';
import { array, asAtom, asNumber, atom, type Atom, type Value } from './values.ts';

/** An integer with no more is exact, and is written with no exponent. */
const MAX_DIGITS = 15;

const [ZERO, MINUS, HIGH_MINUS] = [...'0-¯'].map((character) => character.charCodeAt(0));

const POWERS = Array.from({ length: MAX_DIGITS + 1 }, (_, k) => Number(`1e${k}`));

const giveUp = (): Expr => 0;

function repr(t: Tracer, x: Value): Value {
  const { graph } = t;
  const number = asNumber(x);
  const size = scalar('absoluteValue', number);
  t.ensure(both(equal(scalar('floor', number), number), scalar('lessThan', size, POWERS[MAX_DIGITS])), giveUp);
  const power = (k: Expr): Expr => load(labelled(constants(graph, POWERS), 'powers'), [k]);
  const count = newState(graph, integers(1, MAX_DIGITS), 'digits');
  const goesOn = scalar('lessOrEqual', power(count), size);
  const digits = accumulate(
    newIndex(graph, MAX_DIGITS - 1),
    'up',
    count,
    1,
    assume(plus(count, 1), count.range),
    goesOn,
  );
  const sign = scalar('lessThan', number, 0);
  const length = assume(scalar('add', digits, sign), integers(1, MAX_DIGITS + 1));
  function codeAt(i: Expr): Expr {
    const unit = power(minus(minus(length, i), 1));
    const [whole, tens] = [unit, scalar('multiply', 10, unit)].map((by) => scalar('floor', scalar('divide', size, by)));
    const digit = assume(scalar('subtract', whole, scalar('multiply', 10, tens)), integers(0, 9));
    return select(both(sign, below(i, 1)), HIGH_MINUS, scalar('add', ZERO, digit));
  }
  return array([length], ([i]) => atom(codeAt(i), true), { fillShape: [], loose: t.site });
}

function parseFloat(t: Tracer, x: Value): Value {
  if (x.kind !== 'array' || x.shape.length !== 1) return unsupported('it parses something other than a string');
  const [length] = x.shape;
  const codeAt = (i: Expr): Expr => {
    const { value, text }: Atom = asAtom(x.at([i]));
    return text ? value : unsupported('it parses something other than a string');
  };
  t.ensure(both(atMost(1, length), atMost(length, MAX_DIGITS)), giveUp);
  const negative = both(atMost(2, length), equal(codeAt(0), MINUS));
  const digitAt = (i: Expr): Expr => select(both(negative, below(i, 1)), 0, scalar('subtract', codeAt(i), ZERO));
  tabulate(t, x.shape, ([i]) => (t.ensure(fits(digitAt(i), integers(0, 9)), giveUp), atom(0)));
  const [index, total] = [newIndex(t.graph, length), newState(t.graph, undefined, 'number')];
  const size = accumulate(index, 'up', total, 0, scalar('add', scalar('multiply', 10, total), digitAt(index)));
  return atom(select(negative, scalar('negate', size), size));
}

/** By their spellings. */
export const NUMERALS: Readonly<Partial<Record<string, (t: Tracer, x: Value) => Value>>> = {
  '•Repr': repr,
  '•ParseFloat': parseFloat,
};
