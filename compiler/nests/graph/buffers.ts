// The chain of stores and loops that leads to a buffer.
import { bodyOf, carriedBy, partsOf } from './loops.ts';
import { is, isNode, uses, usesAny, type Expr, type Index, type Node, type Of, type State } from './nodes.ts';
import { showRange } from './ranges.ts';

/** The buffers that are used up to make this one. */
export function madeFrom(e: Expr): readonly Expr[] {
  if (is(e, 'store')) return [e.args[0]];
  if (is(e, 'select')) return e.args.slice(1);
  return is(e, 'result') ? [carriedBy(e.args[0] as Of<'loop'>)[e.position].initial] : [];
}

/** These buffers and all that they are made from, each once though many branches lead to it. It ends at any that `stops`. */
export function chainOf(buffers: readonly Expr[], stops?: (buffer: Expr) => boolean): Expr[] {
  const found = new Set(buffers);
  for (const buffer of found) if (!stops?.(buffer)) for (const source of madeFrom(buffer)) found.add(source);
  return [...found];
}

/** Where the chain starts: at allocations, or at the states of loops around it. */
export const startsOf = (e: Expr): Node[] =>
  chainOf([e])
    .filter(isNode)
    .filter((each) => !madeFrom(each).length);

/** The element at each index, if it is a new buffer that one loop fills, and the loop cannot fail. */
export function fillOf(e: Expr): { index: Index; element: Expr } | undefined {
  if (!is(e, 'result')) return undefined;
  const loop = e.args[0] as Of<'loop'>;
  const { index, carried, effect, test } = partsOf(loop);
  const { initial, state, next } = carried[e.position];
  if (effect !== 0 || test !== 1 || !is(initial, 'allocate') || index.from !== 0 || index.to !== initial.args[0])
    return undefined;
  const fills = is(next, 'store') && next.args[0] === state && next.args[1] === index;
  return fills && !usesAny(next.args[2], loop.states) ? { index, element: next.args[2] } : undefined;
}

/** The buffer of which this is a new and whole copy, if it is one. */
export function copiedFrom(e: Expr): Expr | undefined {
  const fill = fillOf(e);
  if (!is(fill?.element, 'load')) return undefined;
  const [source, offset] = fill.element.args;
  return offset === fill.index && !uses(source, fill.index) ? source : undefined;
}

/** The copies on the way from a state to its next value, each with its source, which can be changed in its place. */
export function inPlace(next: Expr, state: State): [Node, Expr][] {
  const copies: [Node, Expr][] = [];
  const known = new Map<Expr, boolean>([[state, true]]);
  const leadsBack = (e: Expr): boolean => known.get(e) ?? (known.set(e, follow(e)).get(e) as boolean);
  function follow(e: Expr): boolean {
    const source = copiedFrom(e);
    if (source !== undefined) {
      const alike = showRange((source as Node).range) === showRange(state.range);
      return alike && leadsBack(source) && copies.push([e as Node, source]) > 0;
    }
    // A loop that reads the old array at each step needs it as it was.
    if (is(e, 'result') && bodyOf(partsOf(e.args[0] as Of<'loop'>)).some((part) => uses(part, state))) return false;
    const sources = madeFrom(e).map(leadsBack);
    return sources.length > 0 && sources.every(Boolean);
  }
  leadsBack(next);
  return copies;
}

/** Whether each loop on the way to a buffer changes it in place. */
export const staysPut = (buffer: Expr): boolean =>
  chainOf([buffer]).every((each) => {
    if (!is(each, 'result')) return true;
    const { state, next } = carriedBy(each.args[0] as Of<'loop'>)[each.position];
    return startsOf(next).every((start) => start === state) && staysPut(next);
  });
