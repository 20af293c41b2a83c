// Each, Table, Cells, Rank and Merge: an operand is traced once, for an index that stands for all of them.
import { atMost, indexOf } from '../graph/integers.ts';
import { forEach, newIndex } from '../graph/loops.ts';
import { effects } from '../graph/memory.ts';
import { is, isNode, unsupported, usesAny, type Expr, type Index } from '../graph/nodes.ts';
import { both, not, select } from '../graph/scalars.ts';
import { agree, sameShape } from './checks.ts';
import { iterate } from './iteration.ts';
import type { Traced, Tracer } from './tracer.ts';
import {
  array,
  asArray,
  atom,
  cellAt,
  constantOf,
  empty,
  fromItems,
  hasText,
  indicesIn,
  instance,
  isOperation,
  isShort,
  itemsOf,
  newIndices,
  sampleOf,
  settle,
  shapeOf,
  sizeOf,
  tabled,
  type Arr,
  type Shape,
  type Value,
} from './values.ts';

export type Call = (x: Value, w: Value | undefined) => Value;

/** Does once, if there are any steps, the effects that are the same at each. It gives the others. */
export function hoistEffects(
  t: Tracer,
  all: readonly Expr[],
  variables: Parameters<typeof usesAny>[1],
  shape: Shape,
): Expr {
  const steady = all.filter((effect) => !usesAny(effect, variables));
  const runs = both(...shape.map((length) => t.simplify(atMost(1, length))));
  t.perform(select(runs, effects(steady), 0));
  if (runs === 1) for (const effect of steady) if (is(effect, 'check')) t.learn(effect.args[0]);
  return effects(all.filter((effect) => !steady.includes(effect)));
}

interface Explored extends Traced<Value> {
  readonly indices: readonly Index[];
}

function explore(t: Tracer, shape: Shape, element: (index: Shape) => Value): Explored {
  const indices = newIndices(t.graph, shape);
  return { indices, ...t.inside({ indices }, () => settle(t.graph, element(indices))) };
}

/** Makes the checks for every index, whether or not its element is ever read, and gives the array. */
function commit(
  t: Tracer,
  shape: Shape,
  element: (index: Shape) => Value,
  { indices, value, effects, changed }: Explored,
): Arr {
  t.lostFill ||= !!value && hasText(t.graph, value);
  if (changed.size) {
    // The variables are the states of a loop, which gives nothing else.
    const index = newIndex(t.graph, sizeOf(shape));
    iterate(t, index, 'up', atom(0), (nothing) => (element(indexOf(index, shape)), nothing));
    return array(shape, () => unsupported('the results are used of an operand that changes a variable'));
  }
  t.perform(forEach(indices, hoistEffects(t, effects, indices, shape)));
  if (!value) return empty(shape);
  if (value.kind === 'atom') return tabled(shape, indices, value, t.site);
  return array(shape, (index) => instance(value, indices, index), { fillShape: [] });
}

const eagerly = (t: Tracer, shape: Shape, element: (index: Shape) => Value): Arr =>
  fromItems(
    t.graph,
    indicesIn(shape).map((index) => settle(t.graph, element(index))),
    shape,
  );

/** The array of these elements, which may fail. */
export function tabulate(t: Tracer, shape: Shape, element: (index: Shape) => Value): Arr {
  if (t.isEmpty(shape)) return empty(shape);
  return isShort(shape) ? eagerly(t, shape, element) : commit(t, shape, element, explore(t, shape, element));
}

export const leading = (x: Arr, index: Shape): Value => x.at(index.slice(0, x.shape.length));

/** `F¨` */
export function each(t: Tracer, f: Call, right: Value, left: Value | undefined): Arr {
  const x = asArray(right);
  if (!left) return tabulate(t, x.shape, (index) => f(x.at(index), undefined));
  const w = asArray(left);
  const shape = agree(t, w.shape, x.shape, () => ['eachDisagrees', '¨', w.shape, x.shape]);
  return tabulate(t, shape, (index) => f(leading(x, index), leading(w, index)));
}

/** `F⌜` */
export function table(t: Tracer, f: Call, right: Value, left: Value): Arr {
  const [w, x] = [asArray(left), asArray(right)];
  return tabulate(t, [...w.shape, ...x.shape], (index) => f(x.at(index.slice(w.shape.length)), leading(w, index)));
}

const elementOf = (x: Value, index: Shape): Value => (x.kind === 'array' ? x.at(index) : x);

/** The shape that all the elements of an array have. It must not be empty, unless they are alike by their making. */
function commonShape(t: Tracer, subject: string, x: Arr): Shape {
  const first = shapeOf(x.at(x.shape.map(() => 0)));
  const compare = (element: Value): Shape =>
    sameShape(t, first, shapeOf(element), () => ['shapesDiffer', subject, first, shapeOf(element)]);
  if (isShort(x.shape))
    return itemsOf(x)
      .map(compare)
      .reduce((a, b) => a.map((length, axis) => (isNode(length) ? b[axis] : length)), first);
  tabulate(t, x.shape, (index) => (compare(x.at(index)), atom(0)));
  return first;
}

/** The elements of the elements, as one array. */
export function merged(t: Tracer, x: Arr, cell: Shape): Arr {
  const rank = x.shape.length;
  const at = (index: Shape): Value => elementOf(x.at(index.slice(0, rank)), index.slice(rank));
  return array([...x.shape, ...cell], at, isShort(x.shape) ? {} : { loose: t.site });
}

/** `>x`, or the same for another primitive's cells. */
export function merge(t: Tracer, x: Value, subject = '>: the elements'): Value {
  if (x.kind !== 'array') return x;
  if (!isShort(x.shape) || !sizeOf(x.shape)) {
    const sample = sampleOf(t.graph, x);
    if (sample.kind !== 'array') return x;
    const alike =
      x.fillShape?.length === sample.shape.length && x.fillShape.every((length, axis) => length === sample.shape[axis]);
    if (alike) return merged(t, x, sample.shape);
    if (t.decideEmpty(x.shape)) {
      t.lostFill ||= hasText(t.graph, x);
      return empty([...x.shape, ...(x.fillShape ?? unsupported('the fill of an empty array is not known'))]);
    }
  }
  return merged(t, x, commonShape(t, subject, x));
}

/** Whether the runtime would call it on a cell of fills: it is built from primitives and data alone. */
function isPure(f: Value | undefined): boolean {
  switch (f?.kind) {
    case 'block':
      return false;
    case 'primitive':
      return !f.glyph.startsWith('•');
    case 'train':
      return [f.f, f.g, f.h].every(isPure);
    case 'derived': {
      const choices = f.glyph === '◶' && f.g?.kind === 'array' && isShort(f.g.shape) ? itemsOf(f.g) : [];
      return !f.glyph.startsWith('•') && [f.f, f.g, ...choices].every(isPure);
    }
    default:
      return true;
  }
}

/** The numbers that the right operand of Rank gives for the left and the right argument. */
export function levelsOf(given: Value, dyadic: boolean): [number, number] {
  const listed = given.kind === 'array' && given.shape.length < 2 && isShort(given.shape, 3);
  const levels = (listed ? itemsOf(given) : [given]).map(
    (level) => (level.kind === 'atom' && !level.text && constantOf(level)) ?? false,
  );
  if (!levels.length || !levels.every((level) => level !== false && Math.floor(level) === level))
    unsupported('its ranks are not constant integers');
  const [count, numbers] = [levels.length, levels as number[]];
  return [numbers[count === 3 ? 1 : 0], numbers[count === 3 && !dyadic ? 0 : count - 1]];
}

export const frameRank = (x: Value | undefined, level: number): number => {
  const rank = x ? shapeOf(x).length : 0;
  return level < 0 ? Math.min(-level, rank) : Math.max(rank - level, 0);
};

/** The result for an empty frame, whose cells have the shape that a pure operand gives on fills, unless it fails. */
function noCells(t: Tracer, frame: Shape, call: (cell: (x: Arr, rank: number) => Value) => Value): Arr {
  const fillCell = (x: Arr, rank: number): Value => {
    const sample = sampleOf(t.graph, x);
    if (sample.kind !== 'atom' || t.lostFill) unsupported('the fill of an empty array is not known');
    return array(x.shape.slice(rank), () => atom(sample.text ? 32 : 0, sample.text));
  };
  const { value, effects } = t.inside({}, () => call(fillCell));
  t.lostFill ||= !!value && hasText(t.graph, value);
  const held = value?.kind === 'array' && !value.shape.length ? value.at([]) : undefined;
  if (held?.kind === 'array') return array(frame, () => held, { fillShape: effects.length ? undefined : held.shape });
  if (!value || !shapeOf(value).length) return empty(frame);
  const passes = (effect: Expr): Expr => {
    if (!isNode(effect)) return 1;
    if (effect.kind === 'select') return select(effect.args[0], passes(effect.args[1]), passes(effect.args[2]));
    if (effect.kind === 'sequence') return both(...effect.args.map(passes));
    return effect.kind === 'check' ? effect.args[0] : unsupported('whether its operand fails on fills is not known');
  };
  const fails = t.decide(not(both(...effects.map(passes))), 'its result has another rank when an array is empty');
  return empty(fails ? frame : [...frame, ...shapeOf(value)]);
}

/** `F˘` and `F⎉levels` */
export function onRanks(
  t: Tracer,
  glyph: string,
  f: Value,
  call: (f: Value) => Call,
  levels: readonly [number, number],
  x: Value,
  w: Value | undefined,
): Value {
  const [left, right] = [frameRank(w, levels[0]), frameRank(x, levels[1])];
  if (!left && !right) return asArray(call(f)(x, w));
  const [wShape, xShape] = [w ? shapeOf(w) : [], shapeOf(x)];
  const frame = agree(t, wShape.slice(0, left), xShape.slice(0, right), () => [
    'framesDisagree',
    glyph,
    wShape,
    left,
    xShape,
    right,
  ]);
  const onCells = (cell: (x: Arr, rank: number) => Value): Value =>
    call(f)(right ? cell(x as Arr, right) : x, left ? cell(w as Arr, left) : w);
  const element = (index: Shape): Value => onCells((whole, rank) => cellAt(whole, index.slice(0, rank)));
  const subject = `${glyph}: the results`;

  function withNoCells(): Value {
    // The axis of an inner Cells is still known.
    if (!w && right < xShape.length && f.kind === 'derived' && f.glyph === '˘')
      return onRanks(t, glyph, f.f, call, [0, -right - 1], x, w);
    return isPure(f) ? noCells(t, frame, onCells) : empty(frame);
  }

  /** Inside the loop the frame is known not to be empty, which may have settled a check of a cell. */
  const neverFails = (): boolean => !t.inside({}, () => element(frame.map(() => 0))).effects.length;

  if (t.isEmpty(frame)) return withNoCells();
  if (isShort(frame)) return merge(t, eagerly(t, frame, element), subject);
  const explored = explore(t, frame, element);
  const { value, effects, indices, changed } = explored;
  const cell = value ? shapeOf(value) : [];
  const uniform = !cell.some((length) => usesAny(length, indices));
  // An empty frame needs no code of its own if it comes to the same shape.
  const plain = value && (!cell.length || (isPure(f) && uniform && !effects.length && neverFails()));
  if (!plain && t.decideEmpty(frame)) return withNoCells();
  const results = commit(t, frame, element, explored);
  if (!value) return t.stop();
  if (changed.size || value.kind === 'atom' || isOperation(value)) return results;
  const result = merged(t, results, uniform ? cell : commonShape(t, subject, results));
  const inner =
    value.kind === 'array' && !cell.length && isPure(f) && !effects.length ? shapeOf(value.at([])) : undefined;
  return inner && !inner.some((length) => usesAny(length, indices)) ? { ...result, fillShape: inner } : result;
}
