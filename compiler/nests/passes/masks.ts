// Filters and groups, without their lists of indices.
import { atMost, below } from '../graph/integers.ts';
import {
  accumulate,
  bodyOf,
  loopLike,
  makeLoop,
  newIndex,
  newState,
  overBuffer,
  partsOf,
  stepOf,
  tableOf,
  type Loop,
  type Outcome,
} from '../graph/loops.ts';
import { allocate, freeIn, host, load, store, update } from '../graph/memory.ts';
import {
  is,
  isNode,
  labelled,
  nodesIn,
  nodesUsing,
  unsupported,
  uses,
  usesAny,
  variablesOf,
  type Expr,
  type Node,
  type Of,
} from '../graph/nodes.ts';
import { integers, LENGTH, spanOf, storageFor } from '../graph/ranges.ts';
import { replace, rewrite, standIn, substitute } from '../graph/rewrite.ts';
import { both, equal, isBit, not, select } from '../graph/scalars.ts';
import { minus, plus } from '../graph/sums.ts';

const isMask = (e: Expr): e is Of<'table'> => is(e, 'table') && e.mask;

/** A loop over the indices of a mask, as a loop over the mask itself. `read` is its load of the index. */
export function overMask(loop: Loop, read: Node): Outcome {
  const {
    indices: [position],
    element,
  } = tableOf(read.args[0] as Of<'table'>);
  const { index, order, carried } = loop;
  const { graph } = index;
  const counted = bodyOf(loop).some((part) => uses(replace([part], new Map([[read, position]]))[0], index));
  const down = order === 'down';
  const counter = newState(graph, LENGTH, 'count');
  const all = counted
    ? [...carried, { state: counter, initial: down ? minus(index.to, 1) : 0, next: plus(counter, down ? -1 : 1) }]
    : carried;
  const model: Loop = { ...loop, order: counted && !down ? 'up' : order, carried: all };
  // A result is filled in order, so its length need not be counted first. An Array grows, and a typed one is cut.
  const withCount = (size: Expr, count: Expr): Expr => replace([size], new Map([[index.to as Node, count]]))[0];
  const isOpen = (e: Expr): e is Of<'allocate'> =>
    is(e, 'allocate') &&
    e.use === 'result' &&
    e.args.length === 1 &&
    carried.length === 1 &&
    counted &&
    !down &&
    isNode(index.to) &&
    withCount(e.args[0], 0) === 0 &&
    (e.type === 'Array' || isBit(element));
  function opened(e: Expr): Expr {
    if (!isOpen(e)) return e;
    const made =
      e.type === 'Array'
        ? allocate(graph, e, [0], e.range)
        : allocate(graph, { ...e, use: 'draft' }, [withCount(e.args[0], position.to)], e.range);
    return labelled(made, e.type === 'Array' ? e.label : 'kept');
  }
  const outer = newIndex(graph, position.to);
  const { effect, results } = loopLike(
    model,
    outer,
    all.map(({ initial }) => opened(initial)),
    (states) => {
      const times = substitute(element, [position], [outer]);
      const step = (values: readonly Expr[]): Outcome =>
        stepOf(model, values[carried.length] ?? 0, values, [[read, outer]]);
      if (!isBit(element)) return loopLike(model, newIndex(graph, times), states, step);
      const taken = step(states);
      return {
        effect: select(times, taken.effect, 0),
        results: states.map((state, k) => select(times, taken.results[k], state)),
      };
    },
  );
  const closed = carried.map(({ initial }, k) =>
    isOpen(initial) && initial.type !== 'Array'
      ? host(graph, 'slice', '', [results[k], withCount(initial.args[0], results[carried.length])])
      : results[k],
  );
  return { effect, results: closed };
}

function masked(node: Of<'loop'>): Outcome | undefined {
  const loop = partsOf(node);
  const { index } = loop;
  if (index.from !== 0 || loop.test !== 1) return undefined;
  const reads = [...nodesUsing(bodyOf(loop), [index])].filter(
    (each) => each.kind === 'load' && isMask(each.args[0]) && each.args[0].args[1] === index.to,
  );
  const [read] = reads;
  return reads.length === 1 && read.args[1] === index && !usesAny(read.args[0], variablesOf(node))
    ? overMask(loop, read)
    : undefined;
}

/** A loop that does something only for the keys of one group, as one that does it for every group at once. */
function scattered(node: Of<'loop'>): Outcome | undefined {
  const loop = partsOf(node);
  const { index, carried } = loop;
  const { graph } = index;
  const member = [...nodesUsing(bodyOf(loop), [index])].find(
    (each) => each.kind === 'member' && is(each.args[1], 'index') && node.free.has(each.args[1]),
  );
  if (!member || loop.effect !== 0 || loop.test !== 1 || carried.some(({ state }) => state.buffer)) return undefined;
  const [key, group, count] = member.args as [Expr, Of<'index'>, Expr];
  const states = carried.map(({ state }) => state);
  const stepIf = (bit: number): Expr[] =>
    replace(
      carried.map(({ next }) => next),
      new Map([[member, bit]]),
    );
  if (stepIf(0).some((next, k) => next !== states[k]) || [key, index.from, index.to].some((e) => uses(e, group)))
    return undefined;
  const anchors = freeIn([node]).filter((variable) => variable !== group);
  const buffers = carried.map(({ state }) => newState(graph, state.range, undefined, true));
  const current = new Map<Node, Expr>([
    [group, key],
    ...states.map((state, k): [Node, Expr] => [state, load(buffers[k], [key])]),
  ]);
  const inRange = both(atMost(0, key), below(key, count));
  const all = replace(stepIf(1), current).map((next, k) => {
    const { state, initial } = carried[k];
    const made = (...args: Expr[]): Node =>
      labelled(
        allocate(graph, { tag: graph.tag(), anchors, type: storageFor(state.range), use: 'state' }, args, state.range),
        state.label && `${state.label}s`,
      );
    const each = newIndex(graph, count);
    const start = uses(initial, group)
      ? overBuffer([each], made(count), 'any', (buffer) => ({
          buffer: store(buffer, each, substitute(initial, [group], [each])),
        })).buffer
      : made(count, initial);
    return { state: buffers[k], initial: start, next: select(inRange, update(buffers[k], key, next), buffers[k]) };
  });
  return { effect: 0, results: makeLoop({ ...loop, carried: all }).results.map((buffer) => load(buffer, [group])) };
}

/** `⊑/mask` looks no further than the first 1. */
function firstOf(mask: Of<'table'>): Expr {
  const {
    indices: [position],
    element,
  } = tableOf(mask);
  const found = newState(mask.graph, integers(0, spanOf(position.to).max), 'found');
  return accumulate(
    position,
    'up',
    found,
    position.to,
    select(not(equal(element, 0)), position, found),
    equal(found, position.to),
  );
}

export function expandMasks(code: Expr): Expr {
  if (![...nodesIn([code])].some((node) => isMask(node) || node.kind === 'member')) return code;
  const applies = (node: Node): boolean =>
    node.kind === 'loop' || (node.kind === 'load' && isMask(node.args[0]) && node.args[1] === 0);
  function after(node: Node): Expr | undefined {
    if (node.kind !== 'loop') return isMask(node.args[0]) ? firstOf(node.args[0]) : undefined;
    const outcome = masked(node) ?? scattered(node);
    return outcome && standIn(node.graph, outcome);
  }
  return rewrite([code], { applies, after })[0];
}

/** What is left of groups. A pass over the keys for each of many would take too long. */
export const compareKeys = (code: Expr): Expr =>
  rewrite([code], {
    applies: ({ kind }) => kind === 'member',
    after: ({ args: [key, group] }) =>
      isNode(group) && group.free.size
        ? unsupported('it needs the groups themselves, and not just a fold of each')
        : equal(key, group),
  })[0];
