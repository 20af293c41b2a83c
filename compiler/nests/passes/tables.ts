// Each table is either computed where it is read, or stored.
import {
  bodyOf,
  makeLoop,
  newIndex,
  newState,
  overBuffer,
  partsOf,
  stepOf,
  tableOf,
  type Loop,
} from '../graph/loops.ts';
import { allocate, freeIn, load, store } from '../graph/memory.ts';
import {
  is,
  labelled,
  nodesIn,
  nodesUsing,
  usesAny,
  variablesOf,
  type Expr,
  type Node,
  type Of,
} from '../graph/nodes.ts';
import { storageFor } from '../graph/ranges.ts';
import { replace, rewrite, standIn, substitute } from '../graph/rewrite.ts';
import { minus, offsetOf, times } from '../graph/sums.ts';
import { overMask } from './masks.ts';

type Table = Of<'table'>;

const reads =
  (table: Table) =>
  (node: Node): boolean =>
    node.kind === 'load' && node.args[0] === table;

/** Each load of the table becomes what `element` makes of its index. */
const withLoads = (code: Expr, table: Table, element: (index: readonly Expr[]) => Expr): Expr =>
  rewrite([code], { applies: reads(table), before: (node) => element(node.args.slice(1)) })[0];

/** A loop that reads a scan at its own index, or just before it, can carry the scan's states itself. */
function carrying(node: Of<'loop'>, table: Table): Expr | undefined {
  const loop = partsOf(node);
  const { index } = loop;
  const found = [...nodesUsing(bodyOf(loop), [index])].filter(reads(table));
  if (!found.length || index.from !== 0 || loop.order === 'down' || usesAny(table, variablesOf(node))) return undefined;
  const { indices, element, carried } = tableOf(table);
  const states = carried.map(({ state }) => newState(node.graph, state.range, table.label ?? state.label));
  const [current, ...nexts] = replace(
    [element, ...carried.map(({ next }) => next)],
    new Map<Node, Expr>([[indices[0], index], ...carried.map(({ state }, k): [Node, Expr] => [state, states[k]])]),
  );
  const previous = states[nexts.indexOf(current)] as Expr | undefined;
  const values = found.map(({ args: [, i] }) => (i === index ? current : i === minus(index, 1) ? previous : undefined));
  if (values.includes(undefined)) return undefined;
  const own = loop.carried.map(({ state }) => state);
  const { test, effect, results } = stepOf(
    loop,
    index,
    own,
    found.map((read, k) => [read, values[k] as Expr]),
  );
  const all = [
    ...loop.carried.map((each, k) => ({ ...each, next: results[k] })),
    ...carried.map(({ initial }, k) => ({ state: states[k], initial, next: nexts[k] })),
  ];
  const outcome = makeLoop({ ...loop, order: 'up', test, effect, carried: all });
  return standIn(node.graph, { effect: outcome.effect, results: outcome.results.slice(0, own.length) });
}

/** The code with the table computed where it is read, if it can be. */
export function inlined(code: Expr, table: Table): Expr | undefined {
  const { indices, element, carried } = tableOf(table);
  if (table.mask) return undefined;
  if (!carried.length)
    return withLoads(code, table, (index) => labelled(substitute(element, indices, index), table.label));
  const before = (node: Node): Expr | undefined => carrying(node as Of<'loop'>, table);
  const [result] = rewrite([code], { applies: (node) => node.kind === 'loop', before });
  const left = [...nodesIn([result])].filter((node) => is(node, 'table') && node.states.length);
  return left.length < [...nodesIn([code])].filter((node) => is(node, 'table') && node.states.length).length
    ? result
    : undefined;
}

/** The code with the table in a buffer. */
export function stored(code: Expr, table: Table): Expr {
  const { graph, range, site, label } = table;
  const { indices, element, carried, count } = tableOf(table);
  const shape = count === undefined ? indices.map(({ to }) => to) : [count];
  const about = { tag: graph.tag(), anchors: freeIn([table]), type: storageFor(range), use: 'table', site } as const;
  const initial = labelled(
    allocate(graph, about, [times(...shape)], range),
    label ?? (table.mask ? 'indices' : undefined),
  );
  let buffer: Expr;
  if (count === undefined && !carried.length) {
    ({ buffer } = overBuffer(indices, initial, 'any', (state) => ({
      buffer: store(state, offsetOf(indices, shape), element),
    })));
  } else {
    const state = newState(graph, range, undefined, true);
    const index = count === undefined ? indices[0] : newIndex(graph, count);
    const value = count === undefined ? element : load(table, [index]);
    const loop: Loop = {
      index,
      order: 'up',
      carried: [{ state, initial, next: store(state, index, value) }, ...carried],
      test: 1,
      effect: 0,
    };
    [buffer] = (count === undefined ? makeLoop(loop) : overMask(loop, value as Node)).results;
  }
  return withLoads(code, table, (index) => load(buffer, [offsetOf(index, shape)]));
}
