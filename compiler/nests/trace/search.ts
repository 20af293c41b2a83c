// Searches and sorts. A search for a few values or among a few is a loop, and the runtime does the rest.
import { exactly } from '../../../runtime/arithmetic/ranges.ts';
import { type Range } from '../../ir/facts.ts';
import { joinedName } from '../../optimize/narrowing.ts';
import { assume, fits } from '../graph/integers.ts';
import { accumulate, makeLoop, newIndex, newState } from '../graph/loops.ts';
import { constants, host, load } from '../graph/memory.ts';
import { unsupported, type Expr, type Node } from '../graph/nodes.ts';
import { BIT, integers, LENGTH, rangeOf, spanOf, storageFor, union } from '../graph/ranges.ts';
import { both, equal, not, scalar, select } from '../graph/scalars.ts';
import { plus } from '../graph/sums.ts';
import { reduce } from './folds.ts';
import { searchFew } from './pairwise.ts';
import { numberAt } from './selection.ts';
import { elementOf, stored } from './storing.ts';
import { holdsStrings, sameString, searchStrings } from './strings.ts';
import type { Tracer } from './tracer.ts';
import { type Datum } from './tracer.ts';
import {
  array,
  asArray,
  asAtom,
  atom,
  constantOf,
  inBuffer,
  inRavel,
  isShort,
  itemsOf,
  sampleOf,
  shapeOf,
  sizeOf,
  stringOf,
  type Arr,
  type Atom,
  type Value,
} from './values.ts';

const matchesAtom = (a: Atom, b: Atom): Expr => (a.text === b.text ? equal(a.value, b.value) : 0);

/** `w≡x` */
export function matches(t: Tracer, w: Value, x: Value): Expr {
  if (w.kind !== 'array' && x.kind !== 'array') return matchesAtom(asAtom(w), asAtom(x));
  if (w.kind !== 'array' || x.kind !== 'array' || w.shape.length !== x.shape.length) return 0;
  const [left, right] = [stringOf(w), stringOf(x)];
  if (left && right) return sameString(left, right);
  const alike = both(...w.shape.map((length, axis) => t.simplify(equal(length, x.shape[axis]))));
  const shape = isShort(w.shape) ? w.shape : x.shape;
  const pair = (offset: Expr): Expr => matches(t, inRavel({ ...w, shape }, offset), inRavel({ ...x, shape }, offset));
  return alike && both(alike, reduce(t, 'and', sizeOf(shape), pair));
}

/** The first position at which `isBetter` prefers an element to the best before it, and that element. */
function best(
  t: Tracer,
  x: Arr,
  start: number,
  isBetter: (value: Expr, best: Expr) => Expr,
  kept: (value: Expr, best: Expr) => Expr = (value) => value,
): [Expr, Expr] {
  const index = newIndex(t.graph, x.shape[0]);
  const [where, value] = [newState(t.graph, index.range, 'where'), newState(t.graph, undefined, 'best')];
  const element = asAtom(x.at([index])).value;
  const better = isBetter(element, value);
  const carried = [
    { state: where, initial: 0, next: select(better, index, where) },
    { state: value, initial: start, next: select(better, kept(element, value), value) },
  ];
  return makeLoop({ index, order: 'up', carried, test: 1, effect: 0 }).results as [Expr, Expr];
}

/** `⊑x⊐⌊´x` or `⊑x⊐⌈´x`, in one pass. The extreme is NaN if any element is, and is then not found. */
function placeOfExtreme(t: Tracer, x: Arr, name: string): Expr {
  const [start, worse] = name === 'minimum' ? [Infinity, 'greaterOrEqual'] : [-Infinity, 'lessOrEqual'];
  const [where, value] = best(
    t,
    x,
    start,
    (a, b) => not(scalar(worse, a, b)),
    (a, b) => scalar(name, a, b),
  );
  return rangeOf(elementOf(t, x).value) ? where : select(equal(value, value), where, x.shape[0]);
}

/** `⊑⍋x` or `⊑⍒x`, where NaN is above every other number. */
function firstInOrder(t: Tracer, x: Arr, down: boolean): Expr {
  if (down) return best(t, x, -Infinity, (a, b) => both(not(scalar('lessOrEqual', a, b)), equal(b, b)))[0];
  return best(t, x, NaN, (a, b) => both(not(scalar('greaterOrEqual', a, b)), equal(a, a)))[0];
}

/** A constant list of bytes or Latin-1 characters with more than this many is searched by a table. */
const FEW = 4;

/** What gives `⊑list⊐value`, or with `present` whether it is in the list. */
function finder(t: Tracer, list: Arr, present: boolean): (value: Atom) => Expr {
  const [length] = list.shape;
  const items = isShort(list.shape, 256) ? itemsOf(list).map(asAtom) : undefined;
  const keys = items?.map((item) => (item.text === items[0].text ? constantOf(item) : undefined));
  if (items && keys && keys.length > FEW && keys.every((key) => key !== undefined && fits(key, integers(0, 255)))) {
    const missing = present ? 0 : keys.length;
    const entries = Array.from({ length: Math.max(...(keys as number[])) + 1 }, (_, key) =>
      !keys.includes(key) ? missing : present ? 1 : keys.indexOf(key),
    );
    const [table, covered] = [constants(t.graph, entries), integers(0, entries.length - 1)];
    return ({ value, text }) =>
      text === items[0].text ? select(fits(value, covered), load(table, [value]), missing) : missing;
  }
  if (items && isShort(list.shape)) {
    const tests = (value: Atom): Expr[] => items.map((item) => matchesAtom(item, value));
    if (present) return (value) => tests(value).reduce((any, found) => scalar('or', any, found), 0);
    return (value) => tests(value).reduceRight((rest, found, k) => select(found, k, rest), length);
  }
  if (present) return (value) => reduce(t, 'or', length, (i) => matchesAtom(asAtom(list.at([i])), value));
  return (value) => {
    if (value.extreme?.of === list) return placeOfExtreme(t, list, value.extreme.name);
    const index = newIndex(t.graph, length);
    const found = newState(t.graph, integers(0, spanOf(length).max), 'found');
    return accumulate(
      index,
      'up',
      found,
      length,
      select(matchesAtom(asAtom(list.at([index])), value), index, found),
      equal(found, length),
    );
  };
}

const isFlatList = (t: Tracer, x: Value): x is Arr =>
  x.kind === 'array' && x.shape.length === 1 && sampleOf(t.graph, x).kind === 'atom';

/** What a function that the runtime runs gives: a list as long as one argument or of any length, and of what. */
interface Gives {
  readonly like?: 'w' | 'x';
  readonly of: 'elements' | 'indices' | 'counts' | 'booleans';
  readonly fails?: true;
}

/** By the runtime's names. */
export const BY_RUNTIME: Readonly<Record<string, Gives>> = {
  sortUp: { like: 'x', of: 'elements' },
  sortDown: { like: 'x', of: 'elements' },
  deduplicate: { of: 'elements' },
  gradeUp: { like: 'x', of: 'indices' },
  gradeDown: { like: 'x', of: 'indices' },
  classify: { like: 'x', of: 'indices' },
  occurrenceCount: { like: 'x', of: 'indices' },
  markFirsts: { like: 'x', of: 'booleans' },
  indexOf: { like: 'x', of: 'counts' },
  progressiveIndexOf: { like: 'x', of: 'counts' },
  memberOf: { like: 'w', of: 'booleans' },
  binsUp: { like: 'x', of: 'counts', fails: true },
  binsDown: { like: 'x', of: 'counts', fails: true },
  find: { of: 'booleans' },
};

/** Calls the runtime on `[x]` or `[w, x]`, which are flat lists, but for one that is sought and may have any shape. */
function byRuntime(t: Tracer, name: string, given: readonly Value[]): Arr {
  const { like, of, fails } = BY_RUNTIME[name];
  const args = given.map(asArray);
  const model = args[like === 'w' ? 0 : args.length - 1];
  if (!given.every((arg, k) => (like && args.length > 1 && args[k] === model ? true : isFlatList(t, arg))))
    unsupported('it searches or sorts something other than a flat list');
  const element = elementOf(t, model);
  const range = of === 'elements' ? rangeOf(element.value) : of === 'booleans' ? BIT : LENGTH;
  const lists = args.map((arg) => [stored(t, arg), sizeOf(arg.shape), +elementOf(t, arg).text]);
  const call = (f: string, bounds: Range | undefined, ...given: Datum[]): Node => {
    const parts = [host(t.graph, 'link', f), host(t.graph, 'global', storageFor(bounds)), +t.program.simd];
    return host(t.graph, 'helper', 'onLists', [...parts, ...given.map((list) => t.datum(list))], bounds, t.site);
  };
  const buffer = call(name, range, ...lists);
  if (fails) t.perform(buffer);
  const shape = like ? model.shape : [host(t.graph, 'length', '', [buffer], LENGTH)];
  const text = of === 'elements' && element.text;
  const leading: Arr['leading'] = (length) =>
    inBuffer([length], call(joinedName('take', name), union(range, exactly(0)), [[length], 1, 0], ...lists), false);
  const more = /^(sort|grade)/.test(name) && !text ? { leading } : {};
  const result = inBuffer(shape, buffer, text);
  if (of !== 'indices' && of !== 'counts') return { ...result, ...more };
  const limit = of === 'indices' ? shape[0] : plus(args[0].shape[0], 1);
  return array(
    shape,
    (index) =>
      atom(
        assume(
          name.startsWith('grade') && index[0] === 0
            ? firstInOrder(t, model, name === 'gradeDown')
            : numberAt(result, ...index),
          LENGTH,
          limit,
        ),
      ),
    more,
  );
}

/** Bins in a few constants that are in order: how many of them come before the value or equal it. */
function binsIn(list: Arr, down: boolean): ((value: Atom) => Expr) | undefined {
  const items = isShort(list.shape) ? itemsOf(list).map(asAtom) : undefined;
  const ordered = (a: Atom, b: Atom): boolean =>
    a.text === b.text && scalar(down ? 'greaterOrEqual' : 'lessOrEqual', a.value, b.value) === 1;
  if (
    !items?.length ||
    !items.every((item, k) => constantOf(item) !== undefined && ordered(items[k - 1] ?? item, item))
  )
    return undefined;
  const counts = (value: Atom, item: Atom): Expr => {
    if (value.text !== item.text) return +(value.text !== down);
    return down ? scalar('lessOrEqual', value.value, item.value) : not(scalar('lessThan', value.value, item.value));
  };
  return (value) => items.reduce((sum: Expr, item) => scalar('add', sum, counts(value, item)), 0);
}

/** One of the functions of `BY_RUNTIME`. */
export function search(t: Tracer, name: string, args: readonly Value[]): Arr {
  const [list, sought] = name === 'memberOf' ? args.toReversed() : args;
  if (args.every((arg) => holdsStrings(t, arg)) && shapeOf(list).length === 1)
    return searchStrings(t, name, list as Arr, sought as Arr | undefined, (classes) => byRuntime(t, name, [classes]));
  if (args.length > 1 && isFlatList(t, list)) {
    const values = asArray(sought);
    const few =
      isShort(list.shape, 256) &&
      (isShort(list.shape) ||
        itemsOf(list).every(
          (item) => fits(asAtom(item).value, integers(0, 255)) === 1 && constantOf(item) !== undefined,
        ));
    const linear = (name === 'indexOf' || name === 'memberOf') && (few || isShort(values.shape, FEW));
    const find = linear
      ? finder(t, list, name === 'memberOf')
      : name.startsWith('bins')
        ? binsIn(list, name === 'binsDown')
        : undefined;
    if (find)
      return array(
        values.shape,
        (index) => atom(find(asAtom(values.at(index)))),
        isShort(values.shape) ? {} : { loose: t.site },
      );
  }
  return t.speculates ? searchFew(t, name, args) : byRuntime(t, name, args);
}
