// The ends of a loop, where shifts, rotations and padding differ from the steps between.
import { isRisky, mayBeJunk } from '../graph/hazards.ts';
import {
  loopLike,
  neededBy,
  newIndex,
  newState,
  partsOf,
  stepNodes,
  stepOf,
  variablesIn,
  type Loop,
  type Outcome,
} from '../graph/loops.ts';
import { effects } from '../graph/memory.ts';
import { isNode, nodesIn, nodesUsing, usesAny, type Expr, type Node, type Of } from '../graph/nodes.ts';
import { codeOf, Placement } from '../graph/placement.ts';
import { isInteger } from '../graph/ranges.ts';
import { exchange, replace } from '../graph/rewrite.ts';
import { greatest, least } from '../graph/scalars.ts';
import { minus, plus, splitOn } from '../graph/sums.ts';
import { typical } from './cost.ts';

/** A larger step is not written three times. */
const MAX_SPLIT = 400;

/** The nodes that every step computes. */
function certainIn(loop: Loop): Set<Node> {
  const variables = variablesIn(loop);
  return new Placement().nodesAt(codeOf(loop), (node) => !usesAny(node, variables));
}

/** The steps from `start` up to `end`, in which each test of the index goes one way, and the loop without those tests. */
export function interiorOf(loop: Loop): { start: Expr; end: Expr; clean: Loop } | undefined {
  const { index, carried } = loop;
  const [variables, certain] = [variablesIn(loop), certainIn(loop)];
  const settled = new Map<Node, Expr>();
  let [start, end] = [index.from, index.to];
  for (const node of stepNodes(loop)) {
    const clamps =
      node.kind === 'scalar' && (node.name === 'minimum' || node.name === 'maximum') && node.args.every(isInteger);
    const gap = node.kind === 'test' ? node.args[0] : clamps ? minus(node.args[0], node.args[1]) : 0;
    const [sign, rest = 0] = splitOn(gap, index) ?? [];
    if ((sign !== 1 && sign !== -1) || usesAny(rest, variables) || (mayBeJunk(rest) && !certain.has(node))) continue;
    // The gap changes its sign here.
    const edge = sign > 0 ? minus(0, rest) : plus(rest, 1);
    const low = typical(edge) < typical(index);
    if (low) start = greatest(start, edge);
    else end = least(end, edge);
    const holds = low === sign > 0;
    settled.set(node, node.kind === 'scalar' ? node.args[+(holds === (node.name === 'minimum'))] : +holds);
  }
  if (!settled.size) return undefined;
  const [effect, ...nexts] = exchange([loop.effect, ...carried.map(({ next }) => next)], settled);
  return { start, end, clean: { ...loop, effect, carried: carried.map((each, k) => ({ ...each, next: nexts[k] })) } };
}

const isInnermost = (loop: Loop): boolean => {
  const nodes = [...stepNodes(loop)];
  return loop.test === 1 && nodes.length <= MAX_SPLIT && !nodes.some(({ kind }) => kind === 'loop');
};

/** Splits an innermost loop into its edges and its interior. */
export function splitEdges(node: Of<'loop'>): Outcome | undefined {
  const loop = partsOf(node);
  const interior = isInnermost(loop) && interiorOf(loop);
  if (!interior) return undefined;
  const [{ start, end, clean }, { from, to }] = [interior, loop.index];
  const parts: [Loop, Expr, Expr][] = [
    [loop, from, least(start, to)],
    [clean, start, end],
    [loop, greatest(start, end), end === to ? from : to],
  ];
  return (loop.order === 'down' ? parts.reverse() : parts).reduce<Outcome>(
    (before, [model, first, last]) => {
      const part = newIndex(node.graph, last, first);
      const { effect, results } = loopLike(model, part, before.results, (states) => stepOf(model, part, states));
      return { effect: effects([before.effect, effect]), results };
    },
    { effect: 0, results: loop.carried.map(({ initial }) => initial) },
  );
}

/** The loop with more states, which hand on what one step computes and the next would compute again, as `»` asks. */
export function handingOn(loop: Loop): Loop {
  const { index, carried } = loop;
  if (!isInnermost(loop) || loop.effect !== 0) return loop;
  const [certain, states] = [certainIn(loop), carried.map(({ state }) => state)];
  const readsData = (node: Node): boolean => [...nodesUsing([node], [index])].some(({ kind }) => kind === 'load');
  const worthwhile = [...certain].filter((node) => node.kind === 'scalar' && !usesAny(node, states) && readsData(node));
  const down = loop.order === 'down';
  const at = (i: Expr): Expr[] => replace(worthwhile, new Map([[index, i]]));
  const [earlier, starts] = [at(plus(index, down ? 1 : -1)), at(down ? index.to : minus(index.from, 1))];
  const handed = worthwhile.flatMap((next, k) => {
    const old = earlier[k];
    if (!isNode(old) || old === next || !certain.has(old)) return [];
    return { old, next, initial: starts[k], state: newState(index.graph, next.range, `${next.label ?? 'item'}Before`) };
  });
  if (!handed.length || [...nodesIn(starts)].some(isRisky)) return loop;
  const all = [...carried, ...handed];
  const nexts = replace(
    all.map(({ next }) => next),
    new Map(handed.map(({ old, state }) => [old, state])),
  );
  return {
    ...loop,
    carried: neededBy(
      states,
      all.map(({ state, initial }, k) => ({ state, initial, next: nexts[k] })),
    ),
  };
}
