// Which loop of a nest runs in lanes, and what of its work.
import { within } from '../../../runtime/arithmetic/ranges.ts';
import { carriedBy, partsOf, stepNodes, type Carried, type Loop } from '../graph/loops.ts';
import {
  is,
  isNode,
  nodesIn,
  operandsOf,
  uses,
  usesAny,
  type Expr,
  type Node,
  type Of,
  type State,
  type Variable,
} from '../graph/nodes.ts';
import { isInteger } from '../graph/ranges.ts';
import { isBit } from '../graph/scalars.ts';
import { minus, splitOn } from '../graph/sums.ts';
import { stepsOf, unitCost } from '../passes/cost.ts';

/** A state that gathers `element` by a function whose order makes no difference. */
export interface Reduction {
  readonly state: State;
  readonly name: string;
  readonly element: Expr;
}

export interface Plan {
  readonly reductions: readonly Reduction[];
  /** The stores that are made in lanes, in runs that lie side by side. */
  readonly writes: readonly (readonly Of<'store'>[])[];
  /** The states that go one step at a time, after the lanes have computed what they can for them. */
  readonly sequential: readonly Carried[];
  /** What the lanes compute for those. */
  readonly handed: readonly Node[];
  /** If they change only where a condition holds, that condition. */
  readonly only?: Node;
  /** Whether the checks of a step are made in lanes. */
  readonly checksInLanes: boolean;
}

/** The most elements between those that neighbouring lanes read or write, for which they share vectors. */
export const MAX_STRIDE = 8;

/** A loop that is likely to take fewer steps has too few for lanes. */
const FEW_STEPS = 16;

/** The least work that is worth handing on through memory. */
const WORTH_HANDING = 6;

/** Whether it reads a constant table that is small enough to be held in vectors of bytes. */
export const isLookup = (node: Node): boolean =>
  node.kind === 'load' &&
  is(node.args[0], 'constants') &&
  node.args[0].values.length <= 128 &&
  within(node.range, 0, 127);

function reductionOf({ state, next }: Carried): Reduction | undefined {
  if (!is(next, 'scalar') || next.args.length < 2 || !next.args.includes(state)) return undefined;
  const { name } = next;
  const element = next.args[+(next.args[0] === state)];
  const anyOrder =
    name === 'minimum' ||
    name === 'maximum' ||
    (name === 'add' ? isInteger(state) : (name === 'and' || name === 'or') && isBit(state));
  return anyOrder && !uses(element, state) ? { state, name, element } : undefined;
}

/** The stores of a step, in runs that each lie side by side and fill the room between steps. */
function storesOf({ index }: Loop, { state, next }: Carried): Of<'store'>[][] | undefined {
  const runs: Of<'store'>[][] = [];
  const gap = (a: Node, b: Node): Expr => minus(a.args[1], b.args[1]);
  for (; is(next, 'store') && next.whole; next = next.args[0]) {
    const store = next;
    const run = runs.find(
      ([first]) =>
        !isNode(gap(first, store)) &&
        Math.abs(gap(first, store) as number) < (splitOn(store.args[1], index)?.[0] as number),
    );
    if (run) run.push(store);
    else runs.push([store]);
  }
  for (const run of runs) run.sort((a, b) => gap(a, b) as number);
  const isDense = (run: readonly Node[]): boolean => {
    const [stride, rest = 0] = splitOn(run[0].args[1], index) ?? [];
    return (
      stride === run.length &&
      stride <= MAX_STRIDE &&
      !uses(rest, index) &&
      run.every((store, k) => gap(store, run[0]) === k)
    );
  };
  return next === state && runs.length && runs.every(isDense) ? runs : undefined;
}

/** With `scattered`, lanes may each read from a place of their own, which is slow unless there is much to do with it. */
function planIn(loop: Loop, scattered: boolean): Plan | undefined {
  const { index, carried } = loop;
  const states = carried.map(({ state }) => state);
  const varying: Variable[] = [index];
  const known = new Map<Node, boolean>();

  function judge(node: Node): boolean {
    if (usesAny(node, states)) return false;
    if (!usesAny(node, varying)) return true;
    if (isLookup(node)) return inLanes(node.args[1]);
    if (node.kind === 'load') {
      const [stride, rest] = splitOn(node.args[1], index) ?? [index, 0];
      return (
        !usesAny(stride, varying) &&
        !usesAny(rest, varying) &&
        (scattered || (!isNode(stride) && Math.abs(stride) <= MAX_STRIDE))
      );
    }
    if (node.kind === 'loop') {
      const [{ from, to }] = node.indices;
      varying.push(...node.states);
      if (
        usesAny(from, varying) ||
        usesAny(to, varying) ||
        node.states.some(({ buffer }) => buffer) ||
        is(node.args[0], 'sequence')
      )
        return false;
    }
    // Both sides of a choice are computed, so neither may run without end.
    if (
      node.kind === 'select' &&
      [...nodesIn(node.args.slice(1))].some(
        (inner) => inner.kind === 'loop' && inner.args[0] !== 1 && usesAny(inner, varying),
      )
    )
      return false;
    return (node.kind === 'check' ? node.args.slice(0, 1) : operandsOf(node)).every(inLanes);
  }

  function inLanes(e: Expr): boolean {
    if (isNode(e) && !known.has(e)) known.set(e, judge(e));
    return !isNode(e) || (known.get(e) as boolean);
  }

  const isAlone = ({ state }: Carried): boolean =>
    !uses(loop.effect, state) && carried.every((other) => other.state === state || !uses(other.next, state));
  const reductions = carried
    .filter(isAlone)
    .flatMap((each) => reductionOf(each) ?? [])
    .filter(({ element }) => inLanes(element));
  const written = carried
    .filter(isAlone)
    .map((each) => [each, storesOf(loop, each)] as const)
    .filter(([, stores]) => stores?.flat().every(({ args }) => inLanes(args[2])));
  const sequential = carried.filter(
    (each) => !reductions.some(({ state }) => state === each.state) && !written.some(([other]) => other === each),
  );
  const checksInLanes = inLanes(loop.effect);
  const writes = written.flatMap(([, stores]) => stores ?? []);
  if (!sequential.length && checksInLanes) return { reductions, writes, sequential, handed: [], checksInLanes };

  const roots = [...(checksInLanes ? [] : [loop.effect]), ...sequential.map(({ next }) => next)];
  const rest = [...nodesIn(roots, inLanes)];
  if (scattered || rest.some(({ kind }) => kind === 'loop') || rest.some((node) => node.kind === 'load' && node.text))
    return undefined;
  const conditions = new Set(
    sequential.map(({ state, next }) => (is(next, 'select') && next.args[2] === state ? next.args[0] : 0)),
  );
  const [condition] = conditions;
  const only =
    checksInLanes && conditions.size === 1 && isNode(condition) && inLanes(condition) && uses(condition, index)
      ? condition
      : undefined;
  const costOf = (nodes: readonly Node[]): number =>
    [...nodesIn(nodes, (node) => !uses(node, index))].reduce((sum, node) => sum + unitCost(node), 0);
  const parts = new Set(rest.flatMap((node) => (node.kind === 'check' ? node.args.slice(0, 1) : node.args)));
  const handed = [...parts].filter(
    (e): e is Node => isNode(e) && e !== only && inLanes(e) && uses(e, index) && costOf([e]) > 2,
  );
  const worthwhile = only || reductions.length || writes.length || costOf(handed) >= WORTH_HANDING + handed.length;
  return worthwhile ? { reductions, writes, sequential, handed, only, checksInLanes } : undefined;
}

const innerLoops = (loop: Loop): Of<'loop'>[] => [...stepNodes(loop)].filter((node) => node.kind === 'loop');

/** The plan for a loop, unless it is better run one step at a time, or with lanes for the loops inside it. */
export function planFor(loop: Loop): Plan | undefined {
  if (loop.test !== 1 || stepsOf(loop.index) < FEW_STEPS) return undefined;
  const inner = innerLoops(loop);
  const near = planIn(loop, false);
  if (near && (!inner.length || !near.sequential.length)) return near;
  const innerPlans = inner.map((each) => planFor(partsOf(each)));
  const gainInside =
    innerPlans.some((plan) => plan && !plan.sequential.length) ||
    inner.some((each) => carriedBy(each).some(({ state }) => state.buffer));
  return inner.length && !gainInside ? (planIn(loop, true) ?? near) : undefined;
}
