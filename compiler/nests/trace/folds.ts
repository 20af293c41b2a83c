// Fold, Insert and Scan.
import { bounded } from '../../../runtime/arithmetic/ranges.ts';
import { identityOf } from '../../../runtime/modifiers/identities.ts';
import type { Range } from '../../ir/facts.ts';
import { functions } from '../../ir/primitives.ts';
import { folds } from '../../optimize/formula/definitions.ts';
import { isScalarFunction } from '../../optimize/formula/index.ts';
import { atMost } from '../graph/integers.ts';
import { accumulate, makeLoop, makeTable, newIndex, newState, overBuffer, type Carried } from '../graph/loops.ts';
import { allocate, effects, load, store } from '../graph/memory.ts';
import { isNode, unsupported, usesAny, type Expr, type Order } from '../graph/nodes.ts';
import { rangeOf, spanOf, storageFor, union } from '../graph/ranges.ts';
import { replace } from '../graph/rewrite.ts';
import { isBit, scalar, select } from '../graph/scalars.ts';
import { minus, offsetOf, times } from '../graph/sums.ts';
import { asList, checkSize, sameShape, withAxis } from './checks.ts';
import { branch, iterate, recur, Unsteady, withLeaves } from './iteration.ts';
import { tabulate, type Call } from './mapping.ts';
import type { Tracer } from './tracer.ts';
import {
  array,
  asArray,
  asAtom,
  asNumber,
  atom,
  cellAt,
  fromItems,
  glyphOf,
  inBuffer,
  indicesIn,
  isShort,
  newIndices,
  sampleOf,
  settle,
  shapeOf,
  sizeOf,
  type Arr,
  type Shape,
  type Value,
} from './values.ts';

/** A fold of up to so many elements is written out. */
export const UNROLLED = 32;

interface Reduction {
  readonly start: Expr;
  readonly range: Range | undefined;
  readonly order: Order;
}

/** How one of the functions that have an identity gathers `count` elements like this one. Undefined if not exactly. */
function reductionOf(name: string, count: Expr, element: Expr, initial: Expr | undefined): Reduction | undefined {
  if (!folds[name] || (name === 'or' && !isBit(element))) return undefined;
  const start = initial ?? folds[name].identity;
  const [own, first] = [rangeOf(element), rangeOf(start)];
  if (name === 'minimum' || name === 'maximum') return { start, range: union(own, first), order: 'any' };
  if (name !== 'add')
    return isBit(element) && isBit(start)
      ? { start, range: union(own, first) && { min: 0, max: 1, int: true }, order: 'any' }
      : { start, range: undefined, order: 'down' };
  const { max } = spanOf(count);
  const range =
    own &&
    first &&
    bounded(first.min + max * Math.min(own.min, 0), first.max + max * Math.max(own.max, 0), own.int && first.int);
  // Sums of integers are exact in any order.
  return range?.int ? { start, range, order: 'any' } : { start, range: undefined, order: 'down' };
}

/** The fold of a scalar function that `folds` has, over the numbers that `element` gives. */
export function reduce(t: Tracer, name: string, count: Expr, element: (i: Expr) => Expr, initial?: Expr): Expr {
  if (isShort([count], UNROLLED)) {
    const items = indicesIn([count]).map(([i]) => element(i));
    return [...items, ...(initial === undefined && count ? [] : [initial ?? folds[name].identity])].reduceRight(
      (all, item) => scalar(name, item, all),
    );
  }
  const index = newIndex(t.graph, count);
  const item = element(index);
  const own = rangeOf(item);
  // The least of some integers is one of them, so the loop needs no infinity.
  const end = initial === undefined && own?.int ? { minimum: own.max, maximum: own.min }[name] : undefined;
  const { start, range, order } = reductionOf(name, count, item, end ?? initial) as Reduction;
  const state = newState(t.graph, range, folds[name].name);
  const result = accumulate(index, order, state, start, scalar(name, state, item));
  return end === undefined ? result : select(t.simplify(atMost(1, count)), result, folds[name].identity);
}

/** The runtime's name for a primitive that is a scalar function of two arguments. */
function scalarName(f: Value): string | undefined {
  const name = functions[glyphOf(f) ?? '']?.[1];
  return name && isScalarFunction(name) ? name : undefined;
}

/** The fold of `count` items from the last, which starts from `initial`. */
function foldFrom(t: Tracer, call: Call, count: Expr, item: (i: Expr) => Value, initial: Value, peeled = false): Value {
  const step = (i: Expr, all: Value): Value => settle(t.graph, call(all, item(i)));
  if (isShort([count], UNROLLED)) return indicesIn([count]).reduceRight((all, [i]) => step(i, all), initial);
  const index = newIndex(t.graph, count);
  try {
    return iterate(t, index, 'down', initial, (all) => step(index, all));
  } catch (error) {
    if (!(error instanceof Unsteady) || peeled) throw error;
    // Only the initial value may be unlike the rest, as in `0+´` of lists.
    return t.decideEmpty([count])
      ? initial
      : foldFrom(t, call, minus(count, 1), item, step(minus(count, 1), initial), true);
  }
}

/** The same where there may be no initial value. `whenEmpty` makes the result from the function's identity. */
function foldItems(
  t: Tracer,
  glyph: string,
  f: Value,
  call: Call,
  count: Expr,
  item: (i: Expr) => Value,
  w: Value | undefined,
  whenEmpty: (identity: Value) => Value,
): Value {
  if (w) return foldFrom(t, call, count, item, w);
  if (f.kind === 'derived' && f.glyph === '⌜' && !t.holds(atMost(1, count)))
    unsupported('the identity of a Table is an array');
  const identity = identityOf(glyphOf(f));
  const last = minus(count, 1);
  return branch(
    t,
    atMost(1, count),
    () => foldFrom(t, call, last, item, settle(t.graph, item(last))),
    () =>
      identity === undefined
        ? t.fail('noIdentity', glyph, glyphOf(f)?.replace(/^•.*/, 'the operand') ?? 'the operand')
        : whenEmpty(atom(identity)),
  );
}

/** A fold for each element of the items, if they are numbers of one shape and the function is a scalar one. */
function byElements(
  t: Tracer,
  f: Value,
  call: Call,
  count: Expr,
  item: (i: Expr) => Value,
  w: Value | undefined,
): ((index: Shape) => Value) | undefined {
  const name = scalarName(f);
  const i = newIndex(t.graph, count);
  const sample = name && !isShort([count], UNROLLED) ? asArray(item(i)) : undefined;
  const element = sample && sampleOf(t.graph, sample);
  if (!name || element?.kind !== 'atom' || element.text || sample?.shape.some((length) => usesAny(length, [i])))
    return undefined;
  if (w && (w.kind !== 'atom' || w.text)) return undefined;
  return (index) => {
    const at = (i: Expr): Value => asArray(item(i)).at(index);
    if (reductionOf(name, count, element.value, w?.value))
      return atom(reduce(t, name, count, (i) => asNumber(at(i)), w?.value));
    return foldItems(t, '´', f, call, count, at, w, (identity) => identity);
  };
}

/** `F´` */
export function fold(t: Tracer, f: Value, call: Call, right: Value, w: Value | undefined): Value {
  const x = asList(t, '´: the argument', right);
  const [count] = x.shape;
  const item = (i: Expr): Value => x.at([i]);
  const element = t.isEmpty(x.shape) ? undefined : byElements(t, f, call, count, item, w);
  if (!element) return foldItems(t, '´', f, call, t.isEmpty(x.shape) ? 0 : count, item, w, (identity) => identity);
  const sample = sampleOf(t.graph, x);
  if (sample.kind === 'array')
    return t.decideEmpty(x.shape) ? fold(t, f, call, x, w) : tabulate(t, sample.shape, element);
  const name = scalarName(f) as string;
  const extreme = !w && (name === 'minimum' || name === 'maximum') ? { of: x, name } : undefined;
  return { ...asAtom(element([])), extreme };
}

/** `F˝` */
export function insert(t: Tracer, f: Value, call: Call, right: Value, w: Value | undefined): Value {
  const x = withAxis(t, '˝: the argument', right);
  const [count, ...cell] = x.shape;
  if (glyphOf(f) === '∾' && !w && cell.length) return unsupported('it joins the cells of an array');
  const item = (i: Expr): Value => cellAt(x, [i]);
  const identityCell = (identity: Value): Value => array(cell, () => identity);
  const hasIdentity = identityOf(glyphOf(f)) !== undefined;
  const element = byElements(t, f, call, count, item, w);
  // With no cells, an initial value is the result as it is.
  if (!element || ((w || !hasIdentity) && t.decideEmpty([count])))
    return foldItems(t, '˝', f, call, t.isEmpty([count]) ? 0 : count, item, w, identityCell);
  return tabulate(t, cell, element);
}

/** The scan of a list, as a table for each atom in its elements. */
function scanList(t: Tracer, f: Value, call: Call, x: Arr, seed: Value | undefined): Arr {
  const index = newIndex(t.graph, x.shape[0]);
  const item = x.at([index]);
  const name = scalarName(f) ?? '';
  const numbers = [item, seed ?? item].every((each) => each.kind === 'atom' && !each.text);
  const own = numbers ? rangeOf(asNumber(item)) : undefined;
  const start = seed && numbers ? asNumber(seed) : own?.int ? { minimum: own.max, maximum: own.min }[name] : undefined;
  const reduction = numbers && reductionOf(name, index.to, asNumber(item), start);
  const outputs = (model: Value, carried: readonly Carried[]): Arr => {
    const tables = carried.map(({ next }) =>
      isNode(next) ? makeTable({ indices: [index], element: next, carried, site: t.site }) : next,
    );
    const at = (i: Shape): Value =>
      withLeaves(t, [model], (leaf, k) =>
        atom(isNode(tables[k]) ? load(tables[k], i) : tables[k], asAtom(leaf).text),
      )[0];
    return array(x.shape, at);
  };
  if (reduction) {
    const state = newState(t.graph, reduction.range, folds[name].name);
    return outputs(item, [{ state, initial: reduction.start, next: scalar(name, state, asNumber(item)) }]);
  }
  // Without a seed the first step takes the element as it is, and never reads its state.
  const initial =
    seed ?? withLeaves(t, [item], (leaf) => atom(rangeOf(asAtom(leaf).value)?.min ?? 0, asAtom(leaf).text))[0];
  const step = (last: Value): Value =>
    seed
      ? call(item, last)
      : branch(
          t,
          atMost(1, index),
          () => call(item, last),
          () => item,
        );
  const { carried, effects: checks, slots } = recur(t, [index], initial, step);
  if (slots.length || carried.some(({ state }) => state.buffer))
    unsupported('it scans something other than numbers or short lists of them');
  t.perform(makeLoop({ index, order: 'up', carried, test: 1, effect: effects(checks) }).effect);
  return outputs(initial, carried);
}

/** The scan of a table, in which each row is made from the one before. */
function scanRows(t: Tracer, call: Call, x: Arr, seed: Arr | undefined): Arr {
  const indices = newIndices(t.graph, x.shape);
  const [row, ...column] = indices;
  const item = asAtom(x.at(indices));
  const first = (): Value => (seed ? call(item, seed.at(column)) : item);
  const step = (last: Value): Value => branch(t, atMost(1, row), () => call(item, last), first);
  const { carried, effects: checks, slots } = recur(t, indices, atom(rangeOf(item.value)?.min ?? 0, item.text), step);
  if (slots.length) unsupported('its operand changes a variable');
  const [{ state, next }] = carried;
  checkSize(t, x.shape);
  const about = {
    tag: t.graph.tag(),
    anchors: t.indices,
    type: storageFor(state.range),
    use: 'state',
    site: t.site,
  } as const;
  const offset = offsetOf(indices, x.shape);
  const { buffer, effect } = overBuffer(
    indices,
    allocate(t.graph, about, [sizeOf(x.shape)], state.range),
    'up',
    (rows) => {
      const above = load(rows, [minus(offset, times(...x.shape.slice(1)))]);
      const [value, effect] = replace([next, effects(checks)], new Map([[state, above]]));
      return { buffer: store(rows, offset, value), effect };
    },
  );
  t.perform(effect);
  return inBuffer(x.shape, buffer, item.text);
}

/** `` F` `` */
export function scan(t: Tracer, f: Value, call: Call, right: Value, w: Value | undefined): Arr {
  const x = withAxis(t, '`: the argument', right);
  const cell = x.shape.slice(1);
  if (w) sameShape(t, shapeOf(w), cell, () => ['badSeed', cell, shapeOf(w)]);
  if (t.isEmpty(x.shape)) return x;
  const seed = w && asArray(w);
  const sample = isShort(x.shape) ? x.at(x.shape.map(() => 0)) : sampleOf(t.graph, x);
  let result: Arr;
  if (isShort(x.shape)) {
    const items: Value[] = [];
    for (const index of indicesIn(x.shape)) {
      const last = index[0] ? items[items.length - (sizeOf(cell) as number)] : seed?.at(index.slice(1));
      items.push(settle(t.graph, last ? call(x.at(index), last) : x.at(index)));
    }
    result = fromItems(t.graph, items, x.shape);
  } else result = cell.length ? scanRows(t, call, x, seed) : scanList(t, f, call, x, seed?.at([]));
  // It has the fill of its argument, whatever its elements.
  const made = result.at(x.shape.map((length) => minus(length, 1)));
  if (made.kind === 'atom' && (sample.kind !== 'atom' || sample.text !== made.text))
    unsupported('its elements have another type than its fill');
  return result;
}
