// Rewrites of one loop at a time, which leave its inner steps clean.
import { copiedFrom, startsOf, staysPut } from '../graph/buffers.ts';
import { opaque } from '../graph/integers.ts';
import { carriedBy, makeLoop, neededBy, partsOf, type Outcome } from '../graph/loops.ts';
import { allocate } from '../graph/memory.ts';
import { is, isNode, nodesIn, usesAny, type Expr, type Node, type Of } from '../graph/nodes.ts';
import { contains } from '../graph/ranges.ts';
import { exchange, replace, rewrite, standIn } from '../graph/rewrite.ts';
import { isBit, not } from '../graph/scalars.ts';
import { minus, plus, sumOf, termsOf } from '../graph/sums.ts';
import { TYPED_ARRAYS } from '../../signatures/types.ts';

type Loop = Of<'loop'>;

/** Changes each loop, the innermost first. */
export const eachLoop = (code: Expr, change: (loop: Loop) => Outcome | undefined): Expr =>
  rewrite([code], {
    applies: ({ kind }) => kind === 'loop',
    after(node) {
      const outcome = change(node as Loop);
      return outcome && standIn(node.graph, outcome);
    },
  })[0];

/** Drops the states that lead to no result that is used. */
export function pruneStates(code: Expr): Expr {
  for (;;) {
    const nodes = [...nodesIn([code])];
    const needed = (loop: Loop): ReturnType<typeof carriedBy> => {
      const used = nodes.flatMap((node) =>
        node.kind === 'result' && node.args[0] === loop ? loop.states[node.position] : [],
      );
      return neededBy([...loop.args.slice(0, 2), ...used], carriedBy(loop));
    };
    const loop = nodes.findLast(
      (node): node is Loop => node.kind === 'loop' && needed(node).length < node.states.length,
    );
    if (!loop) return code;
    const carried = needed(loop);
    const { effect, results } = makeLoop({ ...partsOf(loop), carried });
    const pruned = standIn(loop.graph, {
      effect,
      results: loop.states.map((state) => results[carried.findIndex((each) => each.state === state)] ?? 0),
    });
    [code] = exchange([code], new Map([[loop, pruned]]));
  }
}

/** `∧´` and `∨´` stop as soon as they are settled. */
export function exitEarly(node: Loop): Outcome | undefined {
  const loop = partsOf(node);
  const [only] = loop.carried;
  if (loop.carried.length !== 1 || loop.test !== 1 || loop.effect !== 0 || !isBit(only.state)) return undefined;
  const { state, next } = only;
  if (
    !is(next, 'scalar') ||
    (next.name !== 'and' && next.name !== 'or') ||
    next.args[0] !== state ||
    usesAny(next.args[1], [state])
  )
    return undefined;
  return makeLoop({
    ...loop,
    test: next.name === 'and' ? state : not(state),
    carried: [{ ...only, next: next.args[1] }],
  });
}

/** A result that is just a copy of scratch is made where it is wanted. */
export function fillResults(code: Expr): Expr {
  for (const node of nodesIn([code])) {
    const source = copiedFrom(node);
    const [target] = startsOf(node);
    if (
      source === undefined ||
      node.free.size ||
      !is(target, 'allocate') ||
      target.use !== 'result' ||
      target.type === 'Array'
    )
      continue;
    const [start, ...others] = startsOf(source);
    const holds =
      target.type === 'Float64Array' ||
      (!target.type.startsWith('Float') && contains(TYPED_ARRAYS.get(target.type), start.range));
    if (
      others.length ||
      !is(start, 'allocate') ||
      start.use === 'result' ||
      start.args[0] !== target.args[0] ||
      !holds ||
      !staysPut(source)
    )
      continue;
    const [direct] = replace([code], new Map([[node, source]]));
    const result = allocate(node.graph, target, start.args, start.range);
    result.label = target.label;
    return fillResults(replace([direct], new Map([[start, result]]))[0]);
  }
  return code;
}

/** In each sum, the terms that an inner loop does not change are added before it. */
export function regroupSums(code: Expr): Expr {
  const depthOf = (atoms: readonly Node[]): number =>
    Math.max(
      -1,
      ...atoms.flatMap(({ free }) => [...free].flatMap((variable) => (variable.kind === 'index' ? variable.id : []))),
    );
  function after(sum: Node): Expr | undefined {
    const terms = termsOf(sum).filter(({ atoms }) => atoms.length);
    const depth = depthOf(terms.flatMap(({ atoms }) => atoms));
    const outer = sumOf(
      terms.filter(
        ({ atoms }) =>
          depthOf(atoms) < depth && !atoms.some(({ free }) => [...free].some(({ kind }) => kind === 'state')),
      ),
    );
    return isNode(outer) && outer.kind === 'sum' ? plus(minus(sum, outer), opaque(outer)) : undefined;
  }
  const offsets = new Set(
    [...nodesIn([code])].flatMap((node) => (node.kind === 'load' || node.kind === 'store' ? [node.args[1]] : [])),
  );
  return rewrite([code], { applies: (node) => node.kind === 'sum' && offsets.has(node), after })[0];
}
