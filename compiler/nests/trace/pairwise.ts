// Sorts and searches of short lists, by comparing each element with all. That takes less than a call of the runtime.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { assume, atMost, below } from '../graph/integers.ts';
import { makeLoop, newIndex, newState, overBuffer } from '../graph/loops.ts';
import { load, update } from '../graph/memory.ts';
import { isNode, unsupported, type Expr } from '../graph/nodes.ts';
import { LENGTH } from '../graph/ranges.ts';
import { both, either, equal, greatest, scalar, select } from '../graph/scalars.ts';
import { minus } from '../graph/sums.ts';
import { reduce } from './folds.ts';
import { tabulate } from './mapping.ts';
import { replicate, select as selectCells } from './selection.ts';
import { elementOf, fill } from './storing.ts';
import type { Tracer } from './tracer.ts';
import { array, asArray, asAtom, atom, type Arr, type Value } from './values.ts';

const at = (list: Arr, i: Expr): Expr => asAtom(list.at([i])).value;

/** A short flat list with no NaN. */
function comparable(t: Tracer, x: Value): Arr {
  if (x.kind !== 'array' || x.shape.length !== 1)
    return unsupported('it searches or sorts something other than a list');
  const [length] = x.shape;
  t.ensure(atMost(length, isNode(length) && length.free.size ? Tuning.NestCell : Tuning.NestPairs), () => 0);
  tabulate(t, x.shape, ([i]) => (t.ensure(equal(at(x, i), at(x, i)), () => 0), atom(0)));
  return x;
}

/** How many positions of the list pass a test. */
const countIn = (t: Tracer, list: Arr, test: (j: Expr) => Expr): Expr =>
  assume(reduce(t, 'add', list.shape[0], test), LENGTH);

/** `⊑list⊐value` */
function firstIn(t: Tracer, list: Arr, value: Expr): Expr {
  const [length] = list.shape;
  return assume(
    reduce(t, 'minimum', length, (j) => select(equal(at(list, j), value), j, length), length),
    LENGTH,
  );
}

function grade(t: Tracer, x: Arr, order: string): Arr {
  const [length] = x.shape;
  const i = newIndex(t.graph, length);
  const before = (j: Expr): Expr =>
    either(scalar(order, at(x, j), at(x, i)), both(equal(at(x, j), at(x, i)), below(j, i)));
  const empty = fill(t, { use: 'state', type: 'Int32Array', range: LENGTH, label: 'grade' }, [length], () => 0);
  const { buffer } = overBuffer([i], empty, 'up', (places) => ({ buffer: update(places, countIn(t, x, before), i) }));
  return array([length], ([k]) => atom(assume(load(buffer, [k]), LENGTH, length)), { fillShape: [] });
}

function selfSearch(t: Tracer, name: string, x: Arr): Arr {
  const order = name.endsWith('Down') ? 'greaterThan' : 'lessThan';
  if (name.startsWith('grade')) return grade(t, x, order);
  if (name.startsWith('sort')) return selectCells(t, grade(t, x, order), x) as Arr;
  const earlier = (i: Expr): Expr => countIn(t, x, (j) => both(equal(at(x, j), at(x, i)), below(j, i)));
  if (name === 'occurrenceCount') return tabulate(t, x.shape, ([i]) => atom(earlier(i)));
  const firsts = tabulate(t, x.shape, ([i]) => atom(equal(earlier(i), 0)));
  if (name === 'markFirsts') return firsts;
  if (name === 'deduplicate') return replicate(t, firsts, x);
  return tabulate(t, x.shape, ([i]) => {
    const first = firstIn(t, x, at(x, i));
    return atom(countIn(t, x, (j) => both(at(firsts, j), below(j, first))));
  });
}

/** `list⊒values`: each is found at the match that has as many before it as the value has like it. */
function progressive(t: Tracer, list: Arr, values: Arr): Arr {
  const [length] = list.shape;
  return tabulate(t, values.shape, ([i]) => {
    const isSought = (x: Arr, j: Expr): Expr => equal(at(x, j), at(values, i));
    const earlier = countIn(t, values, (j) => both(isSought(values, j), below(j, i)));
    const index = newIndex(t.graph, length);
    const [seen, passed] = [newState(t.graph, LENGTH, 'seen'), newState(t.graph, LENGTH, 'found')];
    const more = assume(scalar('add', seen, isSought(list, index)), LENGTH);
    const carried = [
      { state: passed, initial: 0, next: assume(scalar('add', passed, atMost(more, earlier)), LENGTH) },
      { state: seen, initial: 0, next: more },
    ];
    return atom(makeLoop({ index, order: 'up', carried, test: atMost(seen, earlier), effect: 0 }).results[0]);
  });
}

/** One of the functions of `BY_RUNTIME`, where a check that fails leaves the work to the general code. */
export function searchFew(t: Tracer, name: string, args: readonly Value[]): Arr {
  const [given, sought] = name === 'memberOf' ? args.toReversed() : args;
  const list = comparable(t, given);
  if (!sought) return selfSearch(t, name, list);
  const values = asArray(sought);
  if (name === 'find' || elementOf(t, list).text !== elementOf(t, values).text)
    return unsupported('it needs the runtime to search');
  if (name === 'progressiveIndexOf') return progressive(t, list, comparable(t, values));
  const order = name === 'binsUp' ? 'lessOrEqual' : name === 'binsDown' ? 'greaterOrEqual' : undefined;
  const inOrder = (j: Expr): Expr => scalar(order as string, at(list, greatest(minus(j, 1), 0)), at(list, j));
  if (order) t.ensure(reduce(t, 'and', list.shape[0], inOrder), () => 0);
  return tabulate(t, values.shape, (index) => {
    const { value } = asAtom(values.at(index));
    if (name === 'indexOf') return atom(firstIn(t, list, value));
    if (!order) return atom(reduce(t, 'or', list.shape[0], (j) => equal(at(list, j), value)));
    t.ensure(equal(value, value), () => 0);
    return atom(countIn(t, list, (j) => scalar(order, at(list, j), value)));
  });
}
