// Select, Pick, Replicate and Group: the functions that find their indices in data.
import { assume, atMost, below, fits, quotient } from '../graph/integers.ts';
import { makeTable, newIndex } from '../graph/loops.ts';
import { loadIndex } from '../graph/memory.ts';
import { isNode, unsupported, type Expr } from '../graph/nodes.ts';
import { contains, integers, LENGTH, MAX_LENGTH, rangeOf } from '../graph/ranges.ts';
import { member } from '../graph/rewrite.ts';
import { both, select as chooseNumber, either, equal, greatest, isBit } from '../graph/scalars.ts';
import { minus, plus, times } from '../graph/sums.ts';
import { asLength, asList, asPosition, checkAxes, checkSize, perAxis, withAxis } from './checks.ts';
import { reduce, UNROLLED } from './folds.ts';
import { placedGroups } from './groups.ts';
import { tabulate } from './mapping.ts';
import type { Message, Tracer } from './tracer.ts';
import {
  array,
  asArray,
  asNumber,
  atom,
  cellAt,
  fromItems,
  isShort,
  itemsOf,
  sampleOf,
  settle,
  tabled,
  view,
  type Arr,
  type Shape,
  type Value,
} from './values.ts';

export const numberAt = (x: Arr, ...index: Shape): Expr => asNumber(x.at(index));

/** Whether the elements are arrays. */
export const isNested = (t: Tracer, x: Value): boolean =>
  x.kind === 'array' && (isShort(x.shape) ? itemsOf(x) : [sampleOf(t.graph, x)]).some(({ kind }) => kind === 'array');

/** The positions that an array of indices stands for along an axis. */
export const positionsIn = (t: Tracer, w: Arr, length: Expr): Arr =>
  tabulate(t, w.shape, (index) => atom(asPosition(t, '⊏', '⊏: the left argument', w.at(index), length)));

/** Each array of positions takes the place of one leading axis. */
export function gather(x: Arr, positions: readonly Arr[]): Arr {
  const lengths = [...positions.flatMap(({ shape }) => shape), ...x.shape.slice(positions.length)];
  return view(x, lengths, (index) => {
    const rest = [...index];
    return [...positions.map((each) => numberAt(each, ...rest.splice(0, each.shape.length))), ...rest];
  });
}

export function firstCell(t: Tracer, right: Value): Arr {
  const x = withAxis(t, '⊏: the argument', right);
  t.require(atMost(1, x.shape[0]), () => ['noFirstCell', t.describe(x)]);
  return cellAt(x, [0]);
}

export function select(t: Tracer, w: Value, right: Value): Arr {
  const x = withAxis(t, '⊏: the right argument', right);
  if (!isNested(t, w)) return gather(x, [positionsIn(t, asArray(w), x.shape[0])]);
  const entries = perAxis(t, '⊏: the left argument', w);
  checkAxes(t, '⊏', entries.length, x);
  if (entries.some(({ kind }) => kind !== 'array')) unsupported('its indices are a mixture of numbers and arrays');
  return gather(
    x,
    entries.map((entry, axis) => positionsIn(t, entry as Arr, x.shape[axis])),
  );
}

/** The index of the first element, which must exist. */
export function firstIndex(t: Tracer, x: Arr): Shape {
  t.require(both(...x.shape.map((length) => t.simplify(atMost(1, length)))), () => ['noFirstElement', t.describe(x)]);
  return x.shape.map(() => 0);
}

export const first = (t: Tracer, x: Value): Value => (x.kind === 'array' ? x.at(firstIndex(t, x)) : x);

/** The index that a number or a list of them picks. */
export function pickedBy(t: Tracer, w: Value, x: Arr): Shape {
  const subject = '⊑: an index';
  if (w.kind === 'array' && w.shape.length !== 1) t.fail('needsNumberOrList', subject, t.describe(w));
  const count = w.kind === 'array' ? w.shape[0] : 1;
  t.require(equal(count, x.shape.length), () => ['wrongIndexLength', x.shape, count]);
  return x.shape.map((length, axis) => asPosition(t, '⊑', subject, w.kind === 'array' ? w.at([axis]) : w, length));
}

export function pick(t: Tracer, w: Value, right: Value): Value {
  const x = asArray(right);
  if (w.kind !== 'array' || !isNested(t, w)) return x.at(pickedBy(t, w, x));
  if (t.decideEmpty(w.shape)) return x.at(pickedBy(t, w, x));
  return tabulate(t, w.shape, (index) => {
    const entry = w.at(index);
    return entry.kind === 'array' ? pick(t, entry, x) : unsupported('its indices are a mixture of numbers and arrays');
  });
}

/** The numbers of a list, checked to be integers from `min` up. */
function countsIn(t: Tracer, x: Arr, min: number, message: (found: Expr) => Message, max = MAX_LENGTH): Arr {
  const [range, doubtful] = [integers(min, max), t.depth > 0];
  if (!isShort(x.shape) && contains(range, rangeOf(asNumber(sampleOf(t.graph, x))))) return x;
  return tabulate(t, x.shape, (index) => {
    const count = numberAt(x, ...index);
    t.require(fits(count, range), () => message(count));
    return atom(assume(count, range, undefined, doubtful));
  });
}

/** `/` of the counts that a function gives for each position, which are natural numbers. */
function indicesBy(t: Tracer, length: Expr, countAt: (i: Expr) => Expr): Arr {
  const counts = isShort([length], 64) ? Array.from({ length: length as number }, (_, i) => countAt(i)) : undefined;
  if (counts?.every((count) => !isNode(count) && count < 64))
    return fromItems(
      t.graph,
      counts.flatMap((count, i) => Array<Value>(count as number).fill(atom(i))),
    );
  const index = newIndex(t.graph, length);
  const element = countAt(index);
  const sum = reduce(t, 'add', length, countAt);
  if (!isBit(element))
    t.require(atMost(assume(sum, integers(0, 2 ** 52)), MAX_LENGTH), () => ['tooLarge', sum, MAX_LENGTH]);
  const count = assume(sum, LENGTH, isBit(element) ? plus(length, 1) : undefined);
  const mask = makeTable({ indices: [index], element, count, site: t.site });
  return array([count], ([j]) => atom(loadIndex(mask, j, length)));
}

export function indicesOf(t: Tracer, subject: string, x: Arr): Arr {
  const counts = countsIn(t, x, 0, (found) => ['badLength', subject, found]);
  return indicesBy(t, counts.shape[0], (i) => numberAt(counts, i));
}

export const indices = (t: Tracer, x: Value): Arr => indicesOf(t, '/: the argument', asList(t, '/: the argument', x));

/** The positions that one entry of Replicate's left argument keeps of an axis. */
export function keptBy(t: Tracer, entry: Value, length: Expr): Arr {
  const subject = '/: the left argument';
  if (entry.kind === 'array' && entry.shape.length) {
    const message = (): Message => ['badCounts', length, t.describe(entry)];
    t.require(entry.shape.length > 1 ? 0 : equal(entry.shape[0], length), message);
    return indicesOf(t, subject, { ...entry, shape: isNode(entry.shape[0]) ? [length] : entry.shape });
  }
  const count = asLength(t, subject, asArray(entry).at([]));
  checkSize(t, [length, count]);
  return array([times(length, count)], ([j]) => atom(count ? quotient(j, count, length) : 0));
}

export function replicate(t: Tracer, w: Value, right: Value): Arr {
  // An empty list is for no axes at all.
  if (w.kind === 'array' && (isNested(t, w) || t.isEmpty(w.shape))) {
    const x = asArray(right);
    const entries = t.isEmpty(w.shape) && w.shape.length === 1 ? [] : perAxis(t, '/: the left argument', w);
    checkAxes(t, '/', entries.length, x);
    return gather(
      x,
      entries.map((entry, axis) => keptBy(t, entry, x.shape[axis])),
    );
  }
  const lengths = right.kind === 'array' ? right.shape : [];
  const fitting =
    w.kind !== 'array' ||
    !w.shape.length ||
    (w.shape.length === 1 && lengths.length > 0 && t.same(w.shape[0], lengths[0]));
  if (!fitting && t.decideEmpty((w as Arr).shape)) return replicate(t, w, right);
  const x = withAxis(t, '/: the right argument', right);
  return gather(x, [keptBy(t, w, x.shape[0])]);
}

/** One more than the greatest of some keys, none of which is below ¯1. */
const groupCount = (t: Tracer, length: Expr, keys: Arr): Expr =>
  assume(
    plus(
      1,
      assume(
        reduce(t, 'maximum', length, (i) => numberAt(keys, i), -1),
        integers(-1, MAX_LENGTH),
      ),
    ),
    integers(0, MAX_LENGTH + 1),
  );

/** A few keys are compared with each group's number. */
const isMember = (keys: Expr, key: Expr, group: Expr, count: Expr): Expr =>
  isShort([keys], UNROLLED) ? equal(key, group) : member(key, group, count);

/** `/⁼x` */
export function occurrences(t: Tracer, x: Value): Arr {
  const subject = '/⁼: the argument';
  // With each key below the longest length, the greatest need not be found just to check it.
  const keys = countsIn(t, asList(t, subject, x), 0, (found) => ['badLength', subject, found], MAX_LENGTH - 1);
  const [length] = keys.shape;
  const { site } = t;
  const upTo = (count: Expr, start?: Expr): Arr => {
    const group = newIndex(t.graph, count);
    const keyAt = (i: Expr): Expr =>
      start === undefined ? assume(numberAt(keys, i), LENGTH, count) : minus(numberAt(keys, i), start);
    return tabled(
      [count],
      [group],
      atom(reduce(t, 'add', length, (i) => isMember(length, keyAt(i), group, count))),
      site,
    );
  };
  return { ...upTo(groupCount(t, length, keys)), resized: upTo };
}

/** The most arrays that an array may have, as in the runtime. */
const MAX_GROUPS = 2 ** 25;

/** `w⊔x` for a list of numbers. Each group is a filter, and a fold of every group becomes one pass over the keys. */
export function group(t: Tracer, w: Value, right: Value): Arr {
  if (w.kind !== 'array' || w.shape.length !== 1 || isNested(t, w) || right.kind !== 'array' || !right.shape.length)
    return unsupported('it groups along more or fewer axes than one');
  const [[given], [length]] = [w.shape, right.shape];
  const extra = t.simplify(equal(given, plus(length, 1)));
  t.require(either(t.simplify(equal(given, length)), extra), () => ['badGroupShape', w.shape, right.shape, 0]);
  const checked = (keys: Arr): Arr => countsIn(t, keys, -1, (found) => ['badGroupNumber', found]);
  const last = t.inside({ condition: extra }, () => (extra ? numberAt(checked(view(w, [1], () => [length])), 0) : 0));
  t.perform(chooseNumber(extra, last.effects[0] ?? 0, 0));
  const keys = checked({ ...w, shape: [length], origin: undefined });
  const count = greatest(groupCount(t, length, keys), chooseNumber(extra, last.value ?? 0, 0));
  t.require(atMost(count, MAX_GROUPS), () => ['tooLarge', count, MAX_GROUPS]);
  const x = settle(t.graph, right);
  if ((t.program.groups ??= 'filtered') === 'placed') return placedGroups(t, keys, count, x);
  const { site } = t;
  const upTo = (total: Expr, start?: Expr): Arr => {
    const moved = (key: Expr, by: Expr): Expr => (by === 0 ? key : chooseNumber(below(key, 0), -1, minus(key, by)));
    const keyAt = (i: Expr): Expr =>
      start === undefined
        ? assume(numberAt(keys, i), integers(-1, MAX_LENGTH), total)
        : moved(numberAt(keys, i), start);
    return array([total], ([k]) =>
      t.at(site, () => gather(x, [indicesBy(t, length, (i) => isMember(length, keyAt(i), k, total))])),
    );
  };
  return { ...upTo(count), resized: upTo };
}
