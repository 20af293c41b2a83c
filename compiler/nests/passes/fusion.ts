// Loops over one range, of which neither needs the other, become one.
import { chainOf } from '../graph/buffers.ts';
import { isRisky } from '../graph/hazards.ts';
import { bodyOf, loopLike, newIndex, partsOf, stepOf, type Outcome } from '../graph/loops.ts';
import { effects } from '../graph/memory.ts';
import {
  is,
  isBinder,
  isNode,
  nodesIn,
  nodesUsing,
  variablesOf,
  type Expr,
  type Node,
  type Of,
} from '../graph/nodes.ts';
import { asEffect, asValue, Placement, stepCode, type Code } from '../graph/placement.ts';
import { exchange, standIn } from '../graph/rewrite.ts';

type Loop = Of<'loop'>;

/** Each piece of the code that runs as a whole, with the loops that start in it. */
function scopesIn(root: Expr): { code: Code; loops: Loop[] }[] {
  const placement = new Placement();
  const scopes: { code: Code; loops: Loop[] }[] = [];
  const hasLoop = (e: Expr): boolean => [...nodesIn([e])].some(isBinder);
  function visit(code: Code, outer: ReadonlySet<Node>): void {
    const here = placement.nodesAt(code, (node) => outer.has(node));
    const all = new Set([...outer, ...here]);
    scopes.push({ code, loops: [...here].filter((node) => node.kind === 'loop') });
    const branches = (e: Expr): Expr[] =>
      is(e, 'select') ? e.args.slice(1).filter((part) => isNode(part) && !all.has(part) && hasLoop(part)) : [];
    for (const part of code.effects.flatMap(branches)) visit(asEffect(part), all);
    for (const node of here) {
      if (isBinder(node)) visit(stepCode(node), all);
      for (const part of branches(node)) visit(asValue(part), all);
    }
  }
  visit(asValue(root), new Set());
  return scopes;
}

function joined(a: Loop, b: Loop): Outcome {
  const [first, second] = [partsOf(a), partsOf(b)];
  const index = newIndex(a.graph, first.index.to, first.index.from);
  const carried = [...first.carried, ...second.carried];
  const model = { ...first, order: a.order === 'any' ? b.order : a.order, carried };
  return loopLike(
    model,
    index,
    carried.map(({ initial }) => initial),
    (states) => {
      const [p, q] = [stepOf(first, index, states), stepOf(second, index, states.slice(a.states.length))];
      return { effect: effects([p.effect, q.effect]), results: [...p.results, ...q.results] };
    },
  );
}

const isPlain = (loop: Loop): boolean => !loop.apart && loop.args[0] === 1;

/** The buffers that were there before the loop, and that it changes. */
const usedUpBy = (loop: Loop): Expr[] =>
  chainOf(partsOf(loop).carried.flatMap(({ state, initial }) => (state.buffer ? [initial] : [])));

/** Whether it checks the elements of a result, of which an error must name the first that is unfit. */
const checksResult = (loop: Loop): boolean =>
  loop.args[1] !== 0 && usedUpBy(loop).some((e) => is(e, 'allocate') && (e.use === 'result' || e.use === 'draft'));

/** Whether `b` can take its steps beside those of `a`, in the order that `a` needs. */
const suits = (a: Loop, b: Loop): boolean =>
  checksResult(a)
    ? b.order !== 'down' && !checksResult(b)
    : a.order === 'any' || b.order === 'any' || a.order === b.order;

const hazardsIn = (loop: Loop): number =>
  [...nodesUsing(bodyOf(partsOf(loop)), variablesOf(loop))].filter(
    (node) =>
      node.kind === 'loop' && (isRisky(node) || [...nodesIn([node.indices[0].to])].some(({ kind }) => kind === 'load')),
  ).length;

/** The first pair in the code that can be joined, as what stands for each. */
function pairIn({ effects: before, values }: Code, loops: readonly Loop[]): Map<Node, Expr> | undefined {
  const reached = [...before.map((effect) => nodesIn([effect])), nodesIn(values)];
  const turnOf = (node: Node): number => reached.findIndex((nodes) => nodes.has(node));
  const needs = new Map(loops.map((loop) => [loop, nodesIn([loop])]));
  const needed = (loop: Loop): ReadonlySet<Expr> => needs.get(loop) as Set<Node>;
  const ordered = loops.toSorted((a, b) => turnOf(a) - turnOf(b));
  for (const [k, a] of ordered.entries()) {
    for (const b of ordered.slice(k + 1)) {
      const [[i], [j]] = [a.indices, b.indices];
      if (i.from !== j.from || i.to !== j.to || !isPlain(a) || !isPlain(b) || !suits(a, b) || !suits(b, a)) continue;
      if (
        [a, ...usedUpBy(a)].some((e) => needed(b).has(e)) ||
        [b, ...usedUpBy(b)].some((e) => needed(a).has(e)) ||
        a.varies !== b.varies
      )
        continue;
      // A loop of checks may take in the next one, unless that would start other loops on what is not yet checked.
      const turn = turnOf(a);
      const follows =
        before[turn] === a &&
        turnOf(b) === turn + 1 &&
        loops.every((other) => other === b || !needed(b).has(other) || turnOf(other) <= turn);
      if (turnOf(b) !== turn && !follows) continue;
      const { effect, results } = joined(a, b);
      const whole = [...nodesIn([effect, ...results])].findLast((node) => node.kind === 'loop');
      if (follows && is(whole, 'loop') && hazardsIn(whole) > hazardsIn(a)) continue;
      return new Map([
        [a, standIn(a.graph, { effect, results: results.slice(0, a.states.length) })],
        [b, standIn(a.graph, { effect, results: results.slice(a.states.length) })],
      ]);
    }
  }
  return undefined;
}

export function fuseLoops(code: Expr): Expr {
  for (;;) {
    const scopes = scopesIn(code);
    const all = scopes.flatMap(({ loops }) => loops);
    let pair: Map<Node, Expr> | undefined;
    // A loop that also runs somewhere else must stay as it is.
    for (const scope of scopes)
      pair ??=
        scope.loops.length > 1
          ? pairIn(
              scope.code,
              scope.loops.filter((loop) => all.indexOf(loop) === all.lastIndexOf(loop)),
            )
          : undefined;
    if (!pair) return code;
    // One of two loops that are the same is the joined loop.
    const [fused] = exchange([code], new Map([...pair].filter(([loop, joined]) => !nodesIn([joined]).has(loop))));
    if (fused === code) return code;
    code = fused;
  }
}
