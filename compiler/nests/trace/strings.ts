// Lists of characters that stay JavaScript's strings, for as long as they are only compared, sought, selected or returned.
import { assume, below } from '../graph/integers.ts';
import { accumulate, newIndex, newState } from '../graph/loops.ts';
import { host, load, loadIndex } from '../graph/memory.ts';
import { is, labelled, unsupported, type Expr } from '../graph/nodes.ts';
import { CODE_POINT, LENGTH } from '../graph/ranges.ts';
import { equal, select } from '../graph/scalars.ts';
import { plus } from '../graph/sums.ts';
import { performed } from './places.ts';
import { fill, withRoom } from './storing.ts';
import type { Tracer } from './tracer.ts';
import {
  array,
  atom,
  fromRavel,
  inRavel,
  isShort,
  itemsOf,
  sampleOf,
  sizeOf,
  stringOf,
  view,
  withString,
  type Arr,
  type Value,
} from './values.ts';

/** What a load of text reads. */
export const charsOf = (t: Tracer, string: Expr): Expr =>
  labelled(
    host(
      t.graph,
      'helper',
      'codePoints',
      [is(string, 'host') && string.form === 'string' ? string.args[0] : string],
      CODE_POINT,
    ),
    'chars',
  );

/** `•ParseFloat x` */
export function parseNumber(t: Tracer, x: Value): Value {
  const string = stringOf(x) ?? unsupported('•ParseFloat needs the runtime for text that is no string or group of one');
  const number = t.helper('parseDecimal', string);
  t.require(equal(number, number), () => ['badNumeral', string]);
  return atom(number);
}

/** The characters of a value that has been found to be a string. They cost nothing unless they are read. */
export function fromString(t: Tracer, given: Expr): Arr {
  const text = charsOf(t, given);
  const chars = fromRavel([host(t.graph, 'length', '', [text], LENGTH)], (offset) =>
    atom(load(text, [offset], true), true),
  );
  return withString(chars, host(t.graph, 'string', '', [given]));
}

export function sameString(a: Expr, b: Expr): Expr {
  const literal = is(a, 'host') && a.form === 'text' && is(b, 'host') && b.form === 'text';
  return literal || a === b ? +(a === b) : equal(a, b);
}

export const holdsStrings = (t: Tracer, x: Value): boolean =>
  x.kind === 'array' &&
  sizeOf(x.shape) !== 0 &&
  (isShort(x.shape) ? itemsOf(x) : [sampleOf(t.graph, x)]).every(stringOf);

const stringAt = (x: Arr, offset: Expr): Expr => stringOf(inRavel(x, offset)) as Expr;

/** One array is stored once, so that two searches of it are one call. */
const stored = new WeakMap<Arr, Expr>();

/** An Array that starts with the strings of `x`, and their number. It is the caller's own if that will do. */
function arrayOf(t: Tracer, x: Arr): [Expr, Expr] {
  const size = sizeOf(x.shape);
  const index = newIndex(t.graph, size);
  const string = stringAt(x, index);
  const item = is(string, 'host') && string.args[0];
  if (item && is(item, 'load') && item.args[1] === index && is(item.args[0], 'parameter')) return [item.args[0], size];
  const strings =
    stored.get(x) ?? fill(t, { use: 'result', type: 'Array', label: 'strings' }, [size], ([i]) => stringAt(x, i));
  if (!t.indices.length) stored.set(x, strings);
  return [strings, size];
}

const searchBy = (t: Tracer, helper: string, label: string, args: Expr[]): Expr =>
  performed(t, labelled(host(t.graph, 'helper', helper, args, LENGTH), label));

/** So few strings are each sought by a loop. */
const FEW = 4;

function indexOf(t: Tracer, list: Arr, sought: Arr): (offset: Expr) => Expr {
  const [length] = list.shape;
  if (isShort(list.shape))
    return (offset) =>
      itemsOf(list).reduceRight(
        (rest: Expr, item, k) => select(sameString(stringOf(item) as Expr, stringAt(sought, offset)), k, rest),
        length,
      );
  if (!isShort(sought.shape, FEW)) {
    const indices = searchBy(t, 'indexOfStrings', 'indices', [...arrayOf(t, list), ...arrayOf(t, sought)]);
    return (offset) => assume(load(indices, [offset]), LENGTH, plus(length, 1));
  }
  return (offset) => {
    const index = newIndex(t.graph, length);
    const found = newState(t.graph, LENGTH, 'found');
    const next = select(sameString(stringAt(list, index), stringAt(sought, offset)), index, found);
    return accumulate(index, 'up', found, length, next, equal(found, length));
  };
}

/** One of the functions of `BY_RUNTIME`, on a list of strings. `byClasses` does it on the result of `⊐` in their place. */
export function searchStrings(
  t: Tracer,
  name: string,
  list: Arr,
  sought: Arr | undefined,
  byClasses: (classes: Arr) => Arr,
): Arr {
  const { graph } = t;
  const [length] = list.shape;
  const indicesIn = (buffer: Expr, count: Expr, limit: Expr): Arr =>
    array([count], ([i]) => atom(loadIndex(buffer, i, limit)));
  const stringsAt = (buffer: Expr, count: Expr): Arr => view(list, [count], ([i]) => [loadIndex(buffer, i, length)]);
  if (sought) {
    if (name !== 'indexOf' && name !== 'memberOf') unsupported('it searches strings in another way than by ⊐ or ∊');
    const find = indexOf(t, list, sought);
    const result = (offset: Expr): Value => atom(name === 'indexOf' ? find(offset) : below(find(offset), length));
    return fromRavel(sought.shape, result, isShort(sought.shape) ? {} : { loose: t.site });
  }
  if (/^(sort|grade)/.test(name)) {
    const order = searchBy(t, 'gradeStrings', 'order', [...arrayOf(t, list), name.endsWith('Up') ? 1 : -1]);
    return name.startsWith('sort') ? stringsAt(order, length) : indicesIn(order, length, length);
  }
  const found = searchBy(t, 'classifyStrings', 'found', withRoom(t, arrayOf(t, list), length));
  const [classes, firsts] = ['classes', 'firsts'].map((key) =>
    labelled(host(graph, 'field', key, [found], LENGTH), key),
  );
  const count = host(graph, 'length', '', [firsts], LENGTH);
  if (name === 'deduplicate') return stringsAt(firsts, count);
  if (name === 'markFirsts')
    return array([length], ([i]) => atom(equal(load(firsts, [loadIndex(classes, i, count)]), i)));
  return name === 'classify' ? indicesIn(classes, length, count) : byClasses(indicesIn(classes, length, count));
}
