// A loop whose steps each remake whole arrays, element by element, becomes a loop for each element, and stores nothing.
// So `{𝕨+x×𝕩}´c` is Horner's rule for each of `x`.
import { fillOf } from '../graph/buffers.ts';
import { makeLoop, makeTable, newIndex, newState, partsOf, resultOf } from '../graph/loops.ts';
import { load } from '../graph/memory.ts';
import { is, isNode, nodesIn, usesAny, variablesOf, type Expr, type Node, type Of } from '../graph/nodes.ts';
import { replace, rewrite, substitute } from '../graph/rewrite.ts';
import { termsOf } from '../graph/sums.ts';

/** Each step waits for the one before, where whole arrays kept the processor busy. That pays only if they are few. */
const hasFewSteps = ({ indices: [{ to }] }: Of<'loop'>): boolean =>
  isNode(to) ? termsOf(to).every(({ atoms }) => atoms.every((atom) => is(atom, 'host'))) : to <= 32;

/** A table for each result of the loop. */
function tablesFor(node: Of<'loop'>): Node[] | undefined {
  const loop = partsOf(node);
  const fills = loop.carried.map(({ next }) => fillOf(next));
  const size = fills[0]?.index.to;
  if (size === undefined || loop.test !== 1 || loop.effect !== 0 || usesAny(size, variablesOf(node))) return undefined;
  if (fills.some((fill) => fill?.index.to !== size)) return undefined;
  const j = newIndex(node.graph, size);
  function elementOf(buffer: Expr): Expr {
    const fill = fillOf(buffer);
    if (fill) return substitute(fill.element, [fill.index], [j]);
    return is(buffer, 'allocate') && buffer.args.length > 1 ? buffer.args[1] : load(buffer, [j]);
  }
  const states = node.states.map(({ range, label }) => newState(node.graph, range, label));
  const reads = new Map(node.states.map((state, k) => [load(state, [j]) as Node, states[k]]));
  const nexts = replace(
    loop.carried.map(({ next }) => elementOf(next)),
    reads,
  );
  if (nexts.some((next) => usesAny(next, node.states))) return undefined;
  const carried = loop.carried.map(({ initial }, k) => ({
    state: states[k],
    initial: elementOf(initial),
    next: nexts[k],
  }));
  return makeLoop({ ...loop, carried }).results.map((element) => makeTable({ indices: [j], element }));
}

/** The code with one such loop turned inside out, if it has one whose results are only read. */
export function interchanged(code: Expr): Expr | undefined {
  for (const node of nodesIn([code])) {
    const tables = node.kind === 'loop' && hasFewSteps(node) ? tablesFor(node) : undefined;
    if (!tables) continue;
    const sources = new Map(tables.map((table, k) => [resultOf(node, k), table]));
    const [changed] = rewrite([code], {
      applies: ({ kind, args }) => kind === 'load' && sources.has(args[0]),
      before: ({ args: [result, offset] }) => load(sources.get(result) as Node, [offset]),
    });
    if (changed !== code && !nodesIn([changed]).has(node)) return changed;
  }
  return undefined;
}
