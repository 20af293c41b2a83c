// A nest's result as a value of the runtime, with the fill that the general path gives it.
import { Tuning } from '../../../runtime/values/tuning.ts';
import { Kind } from '../../../runtime/values/types.ts';
import { atMost } from '../graph/integers.ts';
import { forEach, newIndex } from '../graph/loops.ts';
import { effects, load } from '../graph/memory.ts';
import { unsupported, uses, type Expr } from '../graph/nodes.ts';
import { contains, INT32, integers, LENGTH, rangeOf } from '../graph/ranges.ts';
import { both } from '../graph/scalars.ts';
import { times } from '../graph/sums.ts';
import { reduce } from '../trace/folds.ts';
import { fill, fillJoined } from '../trace/storing.ts';
import type { Datum } from '../trace/tracer.ts';
import { asAtom, isShort, itemsOf, inRavel, sampleOf, sizeOf } from '../trace/values.ts';
import type { Arr, Atom, Shape, Value } from '../trace/values.ts';
import type { Speculator } from './speculator.ts';
import { MAX_TUPLE } from './types.ts';

const BYTE = integers(-128, 127);

/** With only three types of array, the runtime's code that reads them stays quick. */
function storageFor({ value }: Atom): { use: 'state'; type: string; label: string } {
  const range = rangeOf(value);
  const type = contains(BYTE, range) ? 'Int8Array' : contains(INT32, range) ? 'Int32Array' : 'Float64Array';
  return { use: 'state', type, label: 'result' };
}

const textIn = ({ text }: Atom): number => (text ? Kind.Text : 0);

/** An empty result has a fill that only the general path knows. */
const expectSize = (t: Speculator, size: Expr): void =>
  t.expect(both(atMost(1, size), atMost(size, Tuning.NestResult)));

function flatten(t: Speculator, shape: Shape, sample: Atom, element: (index: Shape) => Value): Expr {
  expectSize(t, sizeOf(shape));
  return fill(t, storageFor(sample), shape, (index) => {
    const { value, text } = asAtom(element(index));
    return text === sample.text ? value : unsupported('it gives both numbers and characters');
  });
}

function giveLists(t: Speculator, x: Arr): Expr {
  const { graph } = t;
  const count = sizeOf(x.shape);
  const index = newIndex(graph, count);
  const list = inRavel(x, index) as Arr;
  if (list.kind !== 'array' || list.shape.length !== 1) unsupported('its results are neither atoms nor lists');
  const sample = asAtom(sampleOf(graph, list));
  const [width] = list.shape;
  const listAt = (i: Expr): Arr => inRavel(x, i) as Arr;
  expectSize(t, count);
  if (!uses(width, index)) {
    const ravel = flatten(t, [count, width], sample, ([i, j]) => listAt(i).at([j]));
    return t.helper('listsFrom', x.shape, ravel, textIn(sample), times(count, width));
  }
  const storage = { use: 'state', type: 'Int32Array', range: LENGTH, label: 'lengths' } as const;
  const lengths = fill(t, storage, [count], ([i]) => listAt(i).shape[0]);
  const lengthAt = (i: Expr): Expr => load(lengths, [i]);
  if (t.lostFill || t.mayLackFill) {
    const i = newIndex(graph, count);
    const { effects: checks } = t.inside({ indices: [i] }, () => t.expect(atMost(1, lengthAt(i))));
    t.perform(forEach([i], effects(checks)));
  }
  const sum = reduce(t, 'add', count, lengthAt);
  expectSize(t, sum);
  const total = t.checked(sum, LENGTH);
  const filled = fillJoined(t, storageFor(sample), count, total, listAt);
  return t.helper('listsFrom', x.shape, filled, textIn(sample), total, lengths);
}

const giveAtom = (t: Speculator, { value, text }: Atom): Expr => (text ? t.helper('toChar', value) : value);

/** The arguments of `flatFrom`. */
function partsOf(t: Speculator, x: Arr): Datum[] {
  const sample = sampleOf(t.graph, x);
  if (sample.kind !== 'atom') return unsupported('its result is nested');
  return [x.shape, flatten(t, x.shape, sample, x.at), textIn(sample)];
}

/** The elements of a tuple, unless they are all atoms. */
function partsOfTuple(x: Value): Value[] | undefined {
  const items = x.kind === 'array' && x.shape.length === 1 && isShort(x.shape, MAX_TUPLE) ? itemsOf(x) : [];
  return items.some(({ kind }) => kind === 'array') ? items : undefined;
}

function checkFill(t: Speculator, { nestedFill }: Arr, nested: boolean): void {
  if ((t.mixed && (nested || nestedFill !== 'none')) || (nested && !nestedFill && t.attempt.mayHaveFill))
    unsupported('the fill of its result is not known');
}

/** To make an array may move the inputs, so all are made by one call, after the last loop. */
function giveTuple(t: Speculator, x: Arr, wholes: ReadonlyMap<Value, Expr>): Expr {
  const leaves: Datum[] = [];
  function gather(part: Value): (all: Expr) => Expr {
    const items = wholes.has(part) ? undefined : partsOfTuple(part);
    if (!items) {
      const leaf = wholes.get(part) ?? (part.kind === 'array' ? partsOf(t, part) : giveAtom(t, asAtom(part)));
      const position = leaves.push(leaf) - 1;
      return (all) => t.helper('item', all, position);
    }
    checkFill(t, part as Arr, true);
    const makers = items.map(gather);
    const isPair = (part as Arr).nestedFill === 'pair';
    return (all) => {
      if (part === x && !isPair && !items.some((item) => !wholes.has(item) && partsOfTuple(item))) return all;
      const made = makers.map((make) => make(all));
      return isPair ? t.helper('pair', ...made) : t.helper('tupleFrom', made);
    };
  }
  const make = gather(x);
  return make(t.helper('tupleFrom', leaves));
}

/** `wholes` are the values that the runtime has already. */
export function giveResult(t: Speculator, x: Value, wholes: ReadonlyMap<Value, Expr>): Expr {
  if (wholes.has(x)) return wholes.get(x) as Expr;
  if (x.kind === 'atom') return giveAtom(t, x);
  if (x.kind !== 'array') return unsupported('its result is no data');
  if (partsOfTuple(x)) return giveTuple(t, x, wholes);
  const nested = sampleOf(t.graph, x).kind !== 'atom';
  checkFill(t, x, nested);
  return nested && x.nestedFill === 'none' ? giveLists(t, x) : t.helper('flatFrom', ...partsOf(t, x));
}
