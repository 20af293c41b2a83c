// Calling any function: the table of primitives, and the modifiers.
import { functions } from '../../ir/primitives.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { atMost, below } from '../graph/integers.ts';
import { newIndex } from '../graph/loops.ts';
import { hopeless, isNode, unsupported, type Expr } from '../graph/nodes.ts';
import { integers } from '../graph/ranges.ts';
import { equal, not, scalar } from '../graph/scalars.ts';
import { minus } from '../graph/sums.ts';
import { mathFunction, pervade, scalarFunction } from './arithmetic.ts';
import { callBlock } from './blocks.ts';
import { tryCatch } from './catching.ts';
import { asBoolean, asPosition, asWhole } from './checks.ts';
import { fold, insert, scan } from './folds.ts';
import { branch, iterate, Unsteady } from './iteration.ts';
import { each, levelsOf, merge, onRanks, table, type Call } from './mapping.ts';
import { NUMERALS } from './numerals.ts';
import { BY_RUNTIME, matches, search } from './search.ts';
import { first, firstCell, group, indices, pick, replicate, select } from './selection.ts';
import { parseNumber } from './strings.ts';
import * as structure from './structure.ts';
import type { Tracer } from './tracer.ts';
import { under, undo } from './under.ts';
import {
  array,
  asArray,
  asAtom,
  atom,
  constantOf,
  fromItems,
  glyphOf,
  isShort,
  itemsOf,
  listOfItems,
  settle,
  shapeOf,
  unit,
  type Derived,
  type Value,
} from './values.ts';

function assert(t: Tracer, x: Value, w?: Value): Value {
  const codes =
    w?.kind === 'array' && w.shape.length === 1 && isShort(w.shape, 1000)
      ? itemsOf(w).map((item) => (asAtom(item).text ? constantOf(item) : undefined))
      : [];
  if (x.kind !== 'atom' || x.text || (w && (!codes.length || codes.includes(undefined))))
    unsupported('its message is not a constant string');
  t.require(equal(x.value, 1), () => ['asserted', ...(w ? [String.fromCodePoint(...(codes as number[]))] : [])]);
  return atom(1);
}

/** By the runtime's names. A dyad has its arguments as `(x, w)`. */
const PRIMITIVES: Readonly<Partial<Record<string, (t: Tracer, x: Value, w: Value) => Value>>> = {
  enclose: (_, x) => unit(x),
  merge: (t, x) => merge(t, x),
  length: (_, x) => atom(shapeOf(x)[0] ?? 1),
  rank: (_, x) => atom(shapeOf(x).length),
  depth: (t, x) => atom(structure.depth(t, x)),
  shape: structure.shape,
  match: (t, x, w) => atom(matches(t, w, x)),
  notMatch: (t, x, w) => atom(not(matches(t, w, x))),
  deshape: (_, x) => structure.deshape(x),
  reshape: (t, x, w) => structure.reshape(t, w, x),
  join: structure.join,
  joinTo: (t, x, w) => structure.joinTo(t, w, x),
  solo: (_, x) => structure.solo(x),
  couple: (t, x, w) => structure.couple(t, w, x),
  enlist: (t, x) => fromItems(t.graph, [x]),
  pair: (t, x, w) => listOfItems(t.graph, [w, x], 'pair'),
  prefixes: (t, x) => structure.affixes(t, '↑', x),
  suffixes: (t, x) => structure.affixes(t, '↓', x),
  take: (t, x, w) => structure.cut(t, '↑', structure.windowsOf(t, '↑', w, x)),
  drop: (t, x, w) => structure.cut(t, '↓', structure.windowsOf(t, '↓', w, x)),
  range: structure.range,
  windows: (t, x, w) => structure.windows(t, w, x),
  nudge: (t, x) => structure.shift(t, '»', undefined, x),
  nudgeBack: (t, x) => structure.shift(t, '«', undefined, x),
  shiftBefore: (t, x, w) => structure.shift(t, '»', w, x),
  shiftAfter: (t, x, w) => structure.shift(t, '«', w, x),
  reverse: structure.reverse,
  rotate: (t, x, w) => structure.rotate(t, w, x),
  transpose: (_, x) => structure.transpose(x),
  reorderAxes: (t, x, w) => structure.permuted(asArray(x), structure.placesOf(t, w, asArray(x))),
  indices,
  replicate: (t, x, w) => replicate(t, w, x),
  firstCell,
  select: (t, x, w) => select(t, w, x),
  first,
  pick: (t, x, w) => pick(t, w, x),
  group: (t, x, w) => group(t, w, x),
  groupIndices: (t, x) =>
    group(
      t,
      x,
      array(shapeOf(x).slice(0, 1), ([i]) => atom(i)),
    ),
  assert: (t, x) => assert(t, x),
  assertWithMessage: assert,
};

/** Whether it leaves a list as it is, where it would change the table that the list may have been taken for. */
const isIdle = (glyph: string, x: Value): boolean =>
  x.kind === 'array' && x.shape.length === 1 && (glyph === '⍉' || !!x.ofLists);

function applyPrimitive(t: Tracer, glyph: string, x: Value, w: Value | undefined): Value {
  const args = w ? [w, x] : [x];
  if (glyph.startsWith('•math.')) return pervade(t, mathFunction(t, glyph.slice(6), args.length), args);
  if (glyph === '•ParseFloat' && !w && !t.speculates) return parseNumber(t, x);
  const numeral = !w && NUMERALS[glyph];
  if (numeral) return numeral(t, settle(t.graph, x));
  if (glyph === '⊢' || glyph === '⊣') return (glyph === '⊣' && w) || x;
  const name = functions[glyph]?.[args.length - 1] ?? unsupported(`${glyph} cannot be called like this`);
  if (isScalarFunction(name)) return pervade(t, scalarFunction(name), args);
  if (!w && '⍉⥊'.includes(glyph)) t.program.reshaping?.(glyph, t.site, isIdle(glyph, x));
  const settled = args.map((arg) => settle(t.graph, arg));
  if (BY_RUNTIME[name]) return search(t, name, settled);
  return (PRIMITIVES[name] as NonNullable<(typeof PRIMITIVES)[string]>)(t, settled[args.length - 1], settled[0]);
}

/** A Repeat of up to so many steps is written out. */
const FEW_REPEATS = 3;

function repeat(t: Tracer, f: Value, counts: Value, x: Value, w: Value | undefined): Value {
  if (counts.kind !== 'atom') return unsupported('it repeats by an array of counts');
  const count = asWhole(t, counts, (found) => ['badRepeatCount', found]);
  const times = (steps: Expr, step: (value: Value) => Value, start: Value, peeled = false): Value => {
    if (!isNode(steps) && steps <= FEW_REPEATS) return steps ? times(steps - 1, step, step(start)) : start;
    if (t.holds(atMost(steps, 1)))
      return branch(
        t,
        atMost(1, steps),
        () => step(start),
        () => start,
      );
    try {
      return iterate(t, newIndex(t.graph, steps), 'up', start, step);
    } catch (error) {
      if (!(error instanceof Unsteady) || peeled) throw error;
      // Only the argument may be unlike the rest.
      return branch(
        t,
        atMost(1, steps),
        () => times(minus(steps, 1), step, step(start), true),
        () => start,
      );
    }
  };
  const by = (steps: Expr, call: (value: Value) => Value): Value =>
    times(t.checked(steps, integers(0, 2 ** 52)), (value) => settle(t.graph, call(value)), x);
  const backward = (): Value => {
    if (f.kind === 'block' && !f.operands && !f.node.bodies.some(({ inverse }) => inverse))
      t.fail('noInverse', '', '', +!!w);
    return by(scalar('negate', count), (value) => undo(t, f, value, w));
  };
  return branch(t, scalar('greaterOrEqual', count, 0), () => by(count, (value) => apply(t, f, value, w)), backward);
}

function chooseFunction(t: Tracer, index: Value, g: Value, x: Value, w: Value | undefined): Value {
  if (index.kind !== 'atom' || g.kind !== 'array' || g.shape.length !== 1 || !isShort(g.shape, 64))
    unsupported('it chooses from something other than a short list');
  const choices = itemsOf(g);
  const position = asPosition(t, '◶', '', index, choices.length);
  const from = (k: number): Value => {
    const call = (): Value => apply(t, choices[k], x, w);
    return k === choices.length - 1 ? call() : branch(t, below(position, k + 1), call, () => from(k + 1));
  };
  return from(0);
}

function applyDerived(t: Tracer, { glyph, f, ...rest }: Derived, x: Value, w: Value | undefined): Value {
  const g = rest.g as Value;
  const caller =
    (operand: Value): Call =>
    (right, left) =>
      apply(t, operand, right, left);
  const call = caller(f);
  switch (glyph) {
    case '˙':
      return f;
    case '˜':
      return call(w ?? x, x);
    case '∘':
      return call(apply(t, g, x, w), undefined);
    case '○': {
      const right = apply(t, g, x);
      return call(right, w && apply(t, g, w));
    }
    case '⊸':
      return apply(t, g, x, call(w ?? x, undefined));
    case '⟜':
      return call(apply(t, g, x), w ?? x);
    case '⊘':
      return w ? apply(t, g, x, w) : call(x, w);
    case '◶':
      return chooseFunction(t, call(x, w), g, x, w);
    case '¨':
    case '⌜':
      return { ...(w && glyph === '⌜' ? table(t, call, x, w) : each(t, call, x, w)), nestedFill: 'none' };
    case '˘':
      return onRanks(t, glyph, f, caller, [-1, -1], x, w);
    case '⎉':
      return onRanks(t, glyph, f, caller, levelsOf(apply(t, g, x, w), !!w), x, w);
    case '´':
      return fold(t, f, call, x, w);
    case '˝':
      return insert(t, f, call, x, w);
    case '`':
      return scan(t, f, call, x, w);
    case '⁼':
      return undo(t, f, x, w);
    case '⌾':
      return under(t, f, g, x, w);
    case '⍟':
      return repeat(t, f, apply(t, g, x, w), x, w);
    case '•_while_': {
      const test = (value: Value): Expr =>
        asBoolean(t, apply(t, g, value, w), (found) => ['badCondition', glyph, found]);
      return iterate(t, newIndex(t.graph, Infinity), 'up', x, (value) => call(value, w), test);
    }
    case '⎊':
      if (t.speculates)
        return tryCatch(
          t,
          () => call(x, w),
          () => apply(t, g, x, w),
        );
  }
  return hopeless(`${glyph} is not written as a loop`);
}

/** `w F x`. Data gives itself. */
export const apply = (t: Tracer, f: Value, x: Value, w?: Value): Value =>
  t.applying(f, x, w, () => applyAny(t, f, x, w));

const isMixed = (x: Value | undefined): boolean => x?.kind === 'array' && !!x.mixed;

/** Whether its result may have the fill of an argument. */
const passesFills = (f: Value): boolean =>
  f.kind === 'primitive' ? !'⊑≠≢≡⊢⊣⋈'.includes(f.glyph) : f.kind === 'derived' && '˘⎉˝`⌾⁼'.includes(f.glyph);

function applyAny(t: Tracer, f: Value, right: Value, left?: Value): Value {
  // The left argument of Reshape may have a function in it.
  t.mixed ||= (isMixed(right) || (isMixed(left) && glyphOf(f) !== '⥊')) && passesFills(f);
  if (f.kind === 'primitive') return t.at(f.site, () => applyPrimitive(t, f.glyph, right, left));
  // Anything else may read an argument more than once.
  const [x, w] = [settle(t.graph, right), settle(t.graph, left)];
  switch (f.kind) {
    case 'derived':
      return t.at(f.site, () => applyDerived(t, f, x, w));
    case 'train': {
      const result = apply(t, f.h, x, w);
      return apply(t, f.g, result, f.f && apply(t, f.f, x, w));
    }
    case 'block':
      return callBlock(t, f, x, w);
    default:
      return f;
  }
}
