// Putting an array's elements in a buffer.
import type { Range } from '../../ir/facts.ts';
import { assume } from '../graph/integers.ts';
import { makeLoop, newIndex, newState, overBuffer } from '../graph/loops.ts';
import { allocate, effects, store, update } from '../graph/memory.ts';
import { is, isNode, keyOf, labelled, type Expr, type Node } from '../graph/nodes.ts';
import { LENGTH, rangeOf, storageFor } from '../graph/ranges.ts';
import { select } from '../graph/scalars.ts';
import { offsetOf, plus } from '../graph/sums.ts';
import { checkSize } from './checks.ts';
import type { Tracer } from './tracer.ts';
import {
  asAtom,
  indicesIn,
  inRavel,
  isShort,
  newIndices,
  sampleOf,
  sizeOf,
  type Arr,
  type Atom,
  type Shape,
} from './values.ts';

/** What any element of a flat array is like, or the atom itself. */
export const elementOf = (t: Tracer, x: Atom | Arr): Atom => (x.kind === 'atom' ? x : asAtom(sampleOf(t.graph, x)));

interface Storage {
  readonly use: 'result' | 'state';
  readonly type: string;
  readonly range?: Range;
  readonly label?: string;
}

/** A new buffer of these elements, which may fail. */
export function fill(
  t: Tracer,
  { use, type, range, label }: Storage,
  shape: Shape,
  element: (index: Shape) => Expr,
): Expr {
  checkSize(t, shape);
  const made = (...args: Expr[]): Node =>
    labelled(
      allocate(t.graph, { tag: t.graph.tag(), anchors: t.indices, type, use, site: t.site }, args, range),
      label,
    );
  if (t.isEmpty(shape)) return made(0);
  if (isShort(shape))
    return indicesIn(shape).reduce(
      (buffer: Expr, index, offset) => store(buffer, offset, element(index)),
      made(sizeOf(shape)),
    );
  const indices = newIndices(t.graph, shape);
  const { value = 0, effects: checks } = t.inside({ indices }, () => element(indices));
  if (!isNode(value) && !checks.length) return made(sizeOf(shape), value);
  const write = (buffer: Expr): { buffer: Expr; effect: Expr } => ({
    buffer: store(buffer, offsetOf(indices, shape), value),
    effect: effects(checks),
  });
  const { buffer, effect } = overBuffer(indices, made(sizeOf(shape)), 'any', write);
  t.perform(effect);
  return buffer;
}

/**
 * A helper's arguments, and then room for it to write so many indices, since fresh memory costs more than its work.
 * Calls with equal arguments have the same room, and so are one call.
 */
export function withRoom(t: Tracer, args: readonly Expr[], count: Expr): Expr[] {
  const about = { tag: args.map(keyOf).join(), anchors: t.indices, type: 'Int32Array', use: 'state' } as const;
  return [...args, labelled(allocate(t.graph, about, [count], LENGTH), 'room')];
}

/** A buffer that nothing else has, with the elements of `x` and room for any in the range. */
export function owned(t: Tracer, x: Arr, range: Range | undefined): Expr {
  const { origin, shape } = x;
  if (origin?.kind === 'update') return update(owned(t, origin.base, range), origin.offset, origin.value);
  if (origin?.kind === 'choice')
    return select(
      origin.condition,
      owned(t, { ...origin.then, shape }, range),
      owned(t, { ...origin.otherwise, shape }, range),
    );
  const storage: Storage = { use: 'state', type: storageFor(range), range };
  if (x.ravel) return fill(t, storage, [sizeOf(shape)], ([offset]) => asAtom(inRavel(x, offset)).value);
  return fill(t, storage, shape, (index) => asAtom(x.at(index)).value);
}

/** A buffer that starts with the elements of `x`, to be read. */
export function stored(t: Tracer, x: Arr): Expr {
  return x.origin?.kind === 'buffer' ? x.origin.buffer : owned(t, x, rangeOf(elementOf(t, x).value));
}

/** The typed array that the caller gave, if `x` is all of one. */
export const callersArray = ({ origin }: Arr): Node | undefined =>
  origin?.kind === 'buffer' && is(origin.buffer, 'host') && origin.buffer.form === 'view' ? origin.buffer : undefined;

/** A new buffer of `count` lists end to end, which have `total` elements. */
export function fillJoined(t: Tracer, storage: Storage, count: Expr, total: Expr, listAt: (i: Expr) => Arr): Expr {
  const { graph } = t;
  const { use, type, range, label } = storage;
  const index = newIndex(graph, count);
  const list = listAt(index);
  const [to, ravel] = [newState(graph, LENGTH, 'to'), newState(graph, range, label, true)];
  const j = newIndex(graph, list.shape[0]);
  const { buffer } = overBuffer([j], ravel, 'up', (buffer) => ({
    buffer: update(buffer, plus(to, j), asAtom(list.at([j])).value),
  }));
  const initial = labelled(allocate(graph, { tag: graph.tag(), anchors: t.indices, type, use }, [total], range), label);
  const carried = [
    { state: ravel, initial, next: buffer },
    { state: to, initial: 0, next: assume(plus(to, list.shape[0]), LENGTH) },
  ];
  return makeLoop({ index, order: 'up', carried, test: 1, effect: 0 }).results[0];
}
