// The structural functions. Each gives a shape, and rewrites the index.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { atMost, below, exactQuotient, quotient, remainder } from '../graph/integers.ts';
import { host } from '../graph/memory.ts';
import { isNode, unsupported, type Expr } from '../graph/nodes.ts';
import { LENGTH, rangeOf, storageFor } from '../graph/ranges.ts';
import { both, equal, greatest, least, scalar, select, selectIndex } from '../graph/scalars.ts';
import { minus, plus } from '../graph/sums.ts';
import {
  asExtent,
  asInteger,
  asLength,
  checkAxes,
  checkSize,
  clamped,
  perAxis,
  sameShape,
  withAxis,
} from './checks.ts';
import { reduce } from './folds.ts';
import { merge } from './mapping.ts';
import { callersArray, elementOf, fillJoined } from './storing.ts';
import type { Message, Tracer } from './tracer.ts';
import {
  array,
  asArray,
  asAtom,
  atom,
  choose,
  constantOf,
  empty,
  fromItems,
  fromRavel,
  glyphOf,
  hasText,
  inBuffer,
  inRavel,
  isShort,
  itemsOf,
  sampleOf,
  shapeOf,
  sizeOf,
  view,
  type Arr,
  type Shape,
  type Value,
} from './values.ts';

const numbers = (t: Tracer, values: Shape): Arr =>
  fromItems(
    t.graph,
    values.map((value) => atom(value)),
  );

export const shape = (t: Tracer, x: Value): Arr => numbers(t, shapeOf(x));

/** An array with no fill is padded as numbers are. */
const padding = (t: Tracer, text: boolean): Value =>
  text && t.mixed ? unsupported('the fill of its characters is not known') : atom(text ? 32 : 0, text);

/** What pads `x`. */
function fillOf(t: Tracer, x: Arr): Value {
  const { text } = asAtom(sampleOf(t.graph, x));
  if (t.speculates && (t.lostFill || t.mayLackFill)) t.ensure(atMost(1, sizeOf(x.shape)), () => 0);
  else if (t.lostFill && t.isEmpty(x.shape) !== false) unsupported('the fill of an empty array is not known');
  return padding(t, text);
}

/** The same ravel in another shape of the same size. */
export function reshaped(x: Arr, lengths: Shape): Arr {
  const origin = x.origin?.kind === 'choice' ? undefined : x.origin;
  return fromRavel(lengths, (offset) => inRavel(x, offset), { origin, fillShape: x.fillShape });
}

export const deshape = (x: Value): Arr =>
  shapeOf(x).length === 1 ? asArray(x) : reshaped(asArray(x), [sizeOf(shapeOf(x))]);

/** The elements of `x`, repeated as needed. */
function cycle(t: Tracer, x: Arr, lengths: Shape): Arr {
  const [size, period] = [sizeOf(lengths), sizeOf(x.shape)];
  if (t.same(size, period)) return reshaped(x, lengths);
  const { fillShape } = x;
  if (t.holds(atMost(size, period))) return fromRavel(lengths, (offset) => inRavel(x, offset), { fillShape });
  checkSize(t, lengths);
  t.require(select(t.simplify(atMost(1, period)), 1, t.simplify(equal(size, 0))), () => ['reshapesEmpty', lengths]);
  const given = callersArray(x);
  if (given) return inBuffer(lengths, host(t.graph, 'helper', 'cycled', [given, size], given.range), false);
  const wrapped = (offset: Expr): Expr =>
    isNode(period) ? select(below(offset, period), offset, remainder(offset, period)) : remainder(offset, period);
  return fromRavel(lengths, (offset) => inRavel(x, wrapped(offset)), { fillShape });
}

export function reshape(t: Tracer, w: Value, right: Value): Arr {
  const [x, subject] = [asArray(right), '⥊: the left argument'];
  const entries = perAxis(t, subject, w);
  const codes = entries.map((entry) => ['∘', '⌊', '⌽', '↑'].find((code) => code === glyphOf(entry)));
  const axis = codes.findIndex(Boolean);
  const lengths = entries.map((entry, k) => (k === axis ? 1 : asLength(t, subject, entry)));
  const code = codes[axis];
  if (!code) return cycle(t, x, lengths);
  const [count, rest] = [sizeOf(x.shape), sizeOf(lengths)];
  t.require(both(...lengths.map((length) => t.simplify(atMost(1, length)))), () => ['lengthOfNothing', code]);
  if (code === '∘') {
    t.require(equal(remainder(count, rest), 0), () => ['inexactLength', rest, count]);
    return reshaped(x, lengths.with(axis, exactQuotient(count, rest)));
  }
  const whole = lengths.with(axis, quotient(code === '⌊' ? count : plus(count, rest, -1), rest));
  if (code === '⌊') return fromRavel(whole, (offset) => inRavel(x, offset), { fillShape: x.fillShape });
  if (code === '⌽')
    return fromRavel(whole, (offset) => inRavel(x, select(below(offset, count), offset, remainder(offset, count))));
  const fill = fillOf(t, x);
  return fromRavel(whole, (offset) =>
    choose(
      below(offset, count),
      () => inRavel(x, offset),
      () => fill,
    ),
  );
}

export function range(t: Tracer, x: Value): Arr {
  const subject = '↕: the argument';
  if (x.kind !== 'array') return fromRavel([asLength(t, subject, x)], (offset) => atom(offset));
  if (x.shape.length !== 1) t.fail('needsNumberOrList', subject, t.describe(x));
  const lengths = perAxis(t, subject, x).map((length) => asLength(t, subject, length));
  checkSize(t, lengths);
  return array(lengths, (index) => numbers(t, index), { fillShape: [lengths.length] });
}

/** A run along one axis of the argument, which may reach beyond it. */
export interface Window {
  readonly start: Expr;
  readonly length: Expr;
}

/** `x` with leading axes of length 1 added to reach `rank`. */
function raiseRank(x: Value, rank: number): Arr {
  const source = asArray(x);
  const missing = Math.max(0, rank - source.shape.length);
  return missing
    ? view(source, [...Array<Expr>(missing).fill(1), ...source.shape], (index) => index.slice(missing))
    : source;
}

const negative = (t: Tracer, e: Expr): Expr => t.simplify(below(e, 0));

/** The windows that Take or Drop leaves of the leading axes, and the argument with an axis for each. */
export function windowsOf(t: Tracer, glyph: string, w: Value, right: Value): [Window[], Arr] {
  const subject = `${glyph}: the left argument`;
  const entries = perAxis(t, subject, w);
  const x = raiseRank(right, entries.length);
  const windows = entries.map((entry, axis): Window => {
    const whole = x.shape[axis];
    const count = glyph === '↑' ? asExtent(t, subject, entry) : clamped(t, asInteger(t, subject, entry));
    let back = negative(t, count);
    // Counting from the end takes a pass to find the length, so each end has code of its own.
    if ((x.resized || x.leading) && !t.depth && t.choices) back = +t.decide(back, 'it takes from either end');
    const size = isNode(back) ? scalar('absoluteValue', count) : back ? minus(0, count) : count;
    if (glyph === '↑') return { start: select(back, minus(whole, size), 0), length: size };
    const rest = minus(whole, size);
    return {
      start: isNode(back) ? greatest(count, 0) : back ? 0 : count,
      length: t.holds(atMost(0, rest)) ? rest : greatest(rest, 0),
    };
  });
  return [windows, x];
}

export const liesWithin = (t: Tracer, { start, length }: Window, whole: Expr): Expr =>
  both(t.simplify(atMost(0, start)), t.simplify(atMost(plus(start, length), whole)));

/** Take or Drop. */
export function cut(t: Tracer, glyph: string, [windows, x]: readonly [readonly Window[], Arr]): Arr {
  const lengths = x.shape.map((length, axis) => windows[axis]?.length ?? length);
  const source = (index: Shape): Shape => index.map((i, axis) => plus(i, windows[axis]?.start ?? 0));
  if (x.leading && glyph === '↑' && windows[0]?.start === 0 && x.shape.length === 1) {
    checkSize(t, lengths);
    return x.leading(lengths[0]);
  }
  const padded = windows.map((window, axis) => glyph === '↑' && liesWithin(t, window, x.shape[axis]) !== 1);
  if (!padded.includes(true)) return view(x, lengths, source);
  checkSize(t, lengths);
  if (x.resized && x.shape.length === 1) return x.resized(lengths[0], windows[0].start);
  const fill = fillOf(t, x);
  return array(lengths, (index) => {
    const inner = source(index);
    const tests = inner.flatMap((i, axis) =>
      padded[axis] ? [windows[axis].start === 0 ? 1 : atMost(0, i), below(i, x.shape[axis])] : [],
    );
    return choose(
      both(...tests),
      () => x.at(inner),
      () => fill,
    );
  });
}

export function windows(t: Tracer, w: Value, right: Value): Arr {
  const [x, subject] = [asArray(right), '↕: the left argument'];
  const sizes = perAxis(t, subject, w).map((size) => asLength(t, subject, size));
  checkAxes(t, '↕', sizes.length, x);
  const counts = sizes.map((size, axis) => {
    const count = plus(minus(x.shape[axis], size), 1);
    t.require(atMost(0, count), () => ['windowTooLong', size, x.shape[axis]]);
    return count;
  });
  const rank = sizes.length;
  const source = (index: Shape): Shape => index.slice(rank).map((i, axis) => (axis < rank ? plus(index[axis], i) : i));
  return view(x, [...counts, ...sizes, ...x.shape.slice(rank)], source);
}

export function reverse(t: Tracer, right: Value): Arr {
  const x = withAxis(t, '⌽: the argument', right);
  return view(x, x.shape, (index) => index.with(0, minus(x.shape[0], plus(index[0], 1))));
}

/** Where position `i` comes from when an axis is rotated by a natural number, or by a small constant of either sign. */
function turned(i: Expr, amount: Expr, length: Expr): Expr {
  const moved = plus(i, amount);
  const near = isNode(amount) || Math.abs(amount) < 2 || !isNode(length);
  if (!isNode(amount) && amount < 0) {
    const wrapped = near ? plus(moved, length) : minus(minus(length, 1), remainder(minus(-1, moved), length));
    return selectIndex(atMost(0, moved), moved, wrapped);
  }
  return selectIndex(below(moved, length), moved, near ? minus(moved, length) : remainder(moved, length));
}

/** `w⌽x`, or with `sign` ¯1 its inverse. */
export function rotate(t: Tracer, w: Value, right: Value, sign = 1): Arr {
  const subject = '⌽: the left argument';
  const x = w.kind === 'array' ? asArray(right) : withAxis(t, '⌽: the right argument', right);
  const entries = perAxis(t, subject, w);
  checkAxes(t, '⌽', entries.length, x);
  const amounts = entries.map((entry, axis) => {
    const amount = scalar('multiply', sign, asInteger(t, subject, entry));
    const length = x.shape[axis];
    if (!isNode(amount) && isNode(length) && Math.abs(amount) < 2 ** 20) return amount;
    return length === 0 ? 0 : t.checked(scalar('modulus', greatest(length, 1), amount), LENGTH);
  });
  return view(x, x.shape, (index) =>
    index.map((i, axis) => (amounts[axis] ? turned(i, amounts[axis], x.shape[axis]) : i)),
  );
}

/** `x` with each axis moved to its place, where those that share one give their diagonal. */
export function permuted(x: Arr, places: readonly number[]): Arr {
  const lengths: Expr[] = [];
  places.forEach((place, axis) => (lengths[place] = least(lengths[place] ?? x.shape[axis], x.shape[axis])));
  return view(x, lengths, (index) => places.map((place) => index[place]));
}

/** `⍉x`, or with `step` 1 its inverse. */
export function transpose(right: Value, step = -1): Arr {
  const x = asArray(right);
  return permuted(
    x,
    x.shape.map((_, axis, { length }) => (axis + step + length) % length),
  );
}

/** The place of every axis after `w⍉x`. */
export function placesOf(t: Tracer, w: Value, x: Arr): number[] {
  const subject = '⍉: the left argument';
  const places = perAxis(t, subject, w).map(
    (place) => constantOf(atom(asLength(t, subject, place))) ?? unsupported('its axes are not constant'),
  );
  checkAxes(t, '⍉', places.length, x);
  const used = new Set(places);
  const rank = x.shape.length - (places.length - used.size);
  for (const place of places) if (place >= rank) t.fail('noSuchAxis', rank, place);
  for (let place = 0; place < rank; place++) if (!used.has(place)) places.push(place);
  return places;
}

/** `part` with as many axes as `whole`, if its major cells are those of `whole` or it is one of them. */
function asCells(t: Tracer, part: Arr, whole: Shape, message: () => Message): Arr {
  const missing = whole.length - part.shape.length;
  if (missing < 0 || missing > 1) t.fail(...message());
  const cell = sameShape(t, part.shape.slice(1 - missing), whole.slice(1), message);
  return { ...raiseRank(part, whole.length), shape: [missing || part.shape[0], ...cell] };
}

function typeOfFirst(x: Arr): string {
  const first = x.at(x.shape.map(() => 0));
  return first.kind === 'atom' && first.text ? 'character' : first.kind;
}

function joined(t: Tracer, w: Arr, x: Arr): Arr {
  const lengths = x.shape.map((length, axis) =>
    !axis ? plus(w.shape[0], length) : isNode(length) ? w.shape[axis] : length,
  );
  // The type of an empty part does not show.
  const only = t.isEmpty(w.shape.slice(0, 1)) ? x : t.isEmpty(x.shape.slice(0, 1)) ? w : undefined;
  t.lostFill ||= !!only && t.isEmpty(lengths) !== false && hasText(t.graph, w) !== hasText(t.graph, x);
  if (only) return array(lengths, only.at);
  t.mixed ||= typeOfFirst(w) !== typeOfFirst(x);
  const [split] = w.shape;
  const first = (index: Shape): Value => w.at(split === 1 ? index.with(0, 0) : index);
  const second = (index: Shape): Value => x.at(index.with(0, x.shape[0] === 1 ? 0 : minus(index[0], split)));
  return array(lengths, (index) =>
    choose(
      below(index[0], split),
      () => first(index),
      () => second(index),
    ),
  );
}

export function joinTo(t: Tracer, left: Value, right: Value): Arr {
  const [w, x] = [asArray(left), asArray(right)];
  const whole = w.shape.length > x.shape.length ? w.shape : x.shape.length ? x.shape : [1];
  const message = (): Message => ['noCommonCell', w.shape, x.shape];
  return joined(t, asCells(t, w, whole, message), asCells(t, x, whole, message));
}

/** `∾x` of flat lists like `sample`. Only the general code knows what comes of there being none. */
function joinRagged(t: Tracer, x: Arr, sample: Arr): Arr {
  const [count] = x.shape;
  const { value, text } = elementOf(t, sample);
  const listAt = (i: Expr): Arr => x.at([i]) as Arr;
  const sum = reduce(t, 'add', count, (i) => listAt(i).shape[0]);
  t.ensure(both(atMost(1, count), atMost(sum, Tuning.NestResult)), () => 0);
  t.lostFill ||= text;
  const [total, range] = [t.checked(sum, LENGTH), rangeOf(value)];
  const buffer = fillJoined(t, { use: 'state', type: storageFor(range), range, label: 'joined' }, count, total, listAt);
  return inBuffer([total], buffer, text);
}

/** `∾x` of a list of arrays of one rank. */
export function join(t: Tracer, x: Value): Value {
  if (x.kind === 'array' && x.spliced) {
    const { base, position, part } = x.spliced;
    const after = plus(position, 1);
    const rest = view(base, [minus(base.shape[0], after)], ([i]) => [plus(i, after)]);
    return joined(
      t,
      joined(
        t,
        view(base, [position], (index) => index),
        part,
      ),
      rest,
    );
  }
  if (x.kind === 'array' && x.shape.length === 1) {
    if (x.shape[0] === 0 && x.fillShape?.length === 0) return x;
    const listed = isShort(x.shape) && x.shape[0] !== 0;
    const items = listed ? itemsOf(x) : [sampleOf(t.graph, x)];
    const ranks = items.map((item) => shapeOf(item).length);
    const rank = Math.max(...ranks);
    if (listed && (rank === 1 || (rank > 1 && !ranks.some((each) => each < rank))))
      return items.reduce((all, item) => joinTo(t, all, item), rank === 1 ? empty([0]) : (items.shift() as Value));
    const [length] = shapeOf(items[0]);
    if (
      rank === 1 &&
      x.fillShape &&
      (!isNode(length) || ![...length.free].some((variable) => !t.indices.includes(variable as never)))
    ) {
      t.lostFill ||= hasText(t.graph, x);
      return deshape(array([x.shape[0], length], ([i, j]) => (x.at([i]) as Arr).at([j])));
    }
    if (rank === 1 && t.speculates) return joinRagged(t, x, items[0] as Arr);
  }
  return unsupported('it joins arrays whose shapes are not known to be alike');
}

/** `»` or `«`, with the cells that come in, or with a cell of fills. */
export function shift(t: Tracer, glyph: string, left: Value | undefined, right: Value): Arr {
  const x = withAxis(t, `${glyph}: the ${left ? 'right ' : ''}argument`, right);
  if (!left && t.isEmpty(x.shape)) return x;
  const fill = left ?? padding(t, asAtom(sampleOf(t.graph, x)).text);
  const given = left ? asArray(left) : array(x.shape.slice(1), () => fill);
  const w = asCells(t, given, x.shape, () => ['badShift', glyph, given.shape, x.shape]);
  if (glyph === '»') return { ...joined(t, w, x), shape: x.shape };
  return view(joined(t, x, w), x.shape, (index) => index.with(0, plus(index[0], w.shape[0])));
}

export const solo = (x: Value): Arr => raiseRank(x, shapeOf(x).length + 1);

export const couple = (t: Tracer, w: Value, x: Value): Value =>
  merge(t, fromItems(t.graph, [w, x]), '≍: the arguments');

/** `↑x` or `↓x` */
export function affixes(t: Tracer, glyph: string, right: Value): Arr {
  const x = withAxis(t, `${glyph}: the argument`, right);
  const [length] = x.shape;
  const part = (i: Expr): Arr =>
    glyph === '↑'
      ? view(x, x.shape.with(0, i), (index) => index)
      : view(x, x.shape.with(0, minus(length, i)), (index) => index.with(0, plus(index[0], i)));
  return array([plus(length, 1)], ([i]) => part(i));
}

/** `≡x`, where all the elements of a long array are alike. */
export function depth(t: Tracer, x: Value): number {
  if (x.kind !== 'array') return 0;
  const depths = (isShort(x.shape) ? itemsOf(x) : [sampleOf(t.graph, x)]).map((item) => depth(t, item));
  const most = Math.max(0, ...depths);
  return most && !isShort(x.shape) && t.decideEmpty(x.shape) ? 1 : 1 + most;
}
