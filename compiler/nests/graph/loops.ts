// Making loops and tables. A short loop is unrolled, and one over a ravel becomes a loop for each axis.
import type { Range } from '../../ir/facts.ts';
import { effects } from './memory.ts';
import {
  headOf,
  is,
  isBinder,
  isNode,
  keyOf,
  labelled,
  make,
  nodesUsing,
  operandsOf,
  usesAny,
  variablesOf,
  type Binder,
  type Expr,
  type Graph,
  type Index,
  type Node,
  type Of,
  type Operation,
  type Order,
  type State,
  type Variable,
} from './nodes.ts';
import { isAtMost } from './proofs.ts';
import { integers, rangeOf, showRange, spanOf } from './ranges.ts';
import { replace } from './rewrite.ts';
import { minus, plus, times } from './sums.ts';

export interface Carried {
  readonly state: State;
  readonly initial: Expr;
  readonly next: Expr;
}

export interface Loop {
  readonly index: Index;
  readonly order: Order;
  readonly carried: readonly Carried[];
  /** It is asked before each step. */
  readonly test: Expr;
  readonly effect: Expr;
  readonly apart?: boolean;
}

/** What a loop comes to, whether or not one is left. */
export interface Outcome {
  readonly effect: Expr;
  readonly results: readonly Expr[];
}

export function newIndex(graph: Graph, to: Expr, from: Expr = 0): Index {
  const { min } = spanOf(from);
  return graph.unique({ kind: 'index', from, to }, [], integers(min, Math.max(min, spanOf(to).max - 1)));
}

export const newState = (graph: Graph, range: Range | undefined, label?: string, buffer = false): State =>
  labelled(graph.unique({ kind: 'state', buffer }, [], range), label);

export function carriedBy({ states, args }: Binder): Carried[] {
  const start = args.length - 2 * states.length;
  return states.map((state, k) => ({ state, initial: args[start + k], next: args[start + states.length + k] }));
}

export function partsOf(loop: Of<'loop'>): Loop {
  const { indices, order, apart, args } = loop;
  return { index: indices[0], order, apart, test: args[0], effect: args[1], carried: carriedBy(loop) };
}

/** What is computed at each step. */
export const bodyOf = ({ test, effect, carried }: Loop): Expr[] => [test, effect, ...carried.map(({ next }) => next)];

const ownVariables = ({ index, carried }: Loop): Variable[] => [index, ...carried.map(({ state }) => state)];

/** The nodes of a step that can differ from one step to the next. */
export const stepNodes = (loop: Loop): Set<Node> => nodesUsing(bodyOf(loop), ownVariables(loop));

/** The variables of the loop, and of those inside it that depend on it. */
export const variablesIn = (loop: Loop): Variable[] => [
  ...ownVariables(loop),
  ...[...stepNodes(loop)].filter(isBinder).flatMap(variablesOf),
];

/** A key that is the same whatever the variables are called. */
function signatureOf(head: string, variables: readonly Variable[], operands: readonly Expr[]): string {
  const inner = nodesUsing(operands, variables);
  const bound = [...variables, ...[...inner].filter(isBinder).flatMap(variablesOf)];
  const numbers = new Map<Expr, string>();
  const name = (e: Expr): string => numbers.get(e) ?? keyOf(e);
  const declare = (variable: Variable): string => {
    if (!numbers.has(variable)) numbers.set(variable, `v${numbers.size}`);
    return `${name(variable)}${variable.kind === 'state' ? `${showRange(variable.range)}${variable.buffer}` : ''}`;
  };
  const lines = [head, ...variables.map(declare)];
  for (const node of inner) {
    if (node.kind === 'index' || node.kind === 'state') lines.push(declare(node));
    else {
      const anchor = (variable: Variable): string => (bound.includes(variable) ? declare(variable) : keyOf(variable));
      const own = isBinder(node)
        ? `${headOfBinder(node)} ${variablesOf(node).map(declare).join()}`
        : node.kind === 'allocate'
          ? `${node.tag} ${node.type} ${node.use} ${node.anchors.map(anchor).join()}`
          : headOf(node);
      lines.push(`${own} ${operandsOf(node).map(name).join()}`);
      numbers.set(node, `n${numbers.size}`);
    }
  }
  return `${lines.join(';')};${operands.map(name).join()}`;
}

type Binding = Operation & { kind: 'loop' | 'table' };

const headOfBinder = (binding: Binding): string =>
  binding.kind === 'loop' ? `loop ${binding.order} ${binding.apart}` : `table ${binding.mask}`;

function bind(binding: Binding, first: readonly Expr[], carried: readonly Carried[], range?: Range): Node {
  const args = [...first, ...carried.map(({ initial }) => initial), ...carried.map(({ next }) => next)];
  const operands = [...binding.indices.flatMap(({ from, to }) => [from, to]), ...args];
  const key = signatureOf(headOfBinder(binding), variablesOf(binding), operands);
  return binding.indices[0].graph.shared(key, binding, args, range);
}

export type Table = Pick<Of<'table'>, 'indices' | 'site'> & {
  readonly element: Expr;
  readonly carried?: readonly Carried[];
  /** If it is a mask, the sum of its elements. */
  readonly count?: Expr;
};

/** The states that these need. */
export function neededBy(roots: readonly Expr[], carried: readonly Carried[]): Carried[] {
  const needed = new Set(carried.filter(({ state }) => roots.some((root) => usesAny(root, [state]))));
  for (const { next } of needed) for (const each of carried) if (usesAny(next, [each.state])) needed.add(each);
  return carried.filter((each) => needed.has(each));
}

export function makeTable({ indices, site, element, count, ...rest }: Table): Node {
  const carried = neededBy([element], rest.carried ?? []);
  const mask = count !== undefined;
  const binding: Binding = { kind: 'table', indices, states: carried.map(({ state }) => state), mask, site };
  return bind(binding, mask ? [element, count] : [element], carried, mask ? indices[0].range : rangeOf(element));
}

export function tableOf(table: Of<'table'>): Table & { carried: Carried[] } {
  const { indices, site, mask, args } = table;
  return { indices, site, element: args[0], carried: carriedBy(table), ...(mask && { count: args[1] }) };
}

export const resultOf = (loop: Expr, position: number): Expr =>
  is(loop, 'unrolled')
    ? loop.args[position + 1]
    : make({ kind: 'result', position }, [loop], (loop as Of<'loop'>).states[position].range, position);

/** The same steps, for other values of the index and the states. */
export function stepOf(
  loop: Loop,
  index: Expr,
  values: readonly Expr[],
  more: Iterable<[Node, Expr]> = [],
): Outcome & { test: Expr } {
  const states = loop.carried.map(({ state }, k): [Node, Expr] => [state, values[k]]);
  const [test, effect, ...results] = replace(bodyOf(loop), new Map([[loop.index, index], ...states, ...more]));
  return { test, effect, results };
}

/** A loop with states like those of `model`, whose step `write` gives. */
export function loopLike(
  model: Loop,
  index: Index,
  initials: readonly Expr[],
  write: (states: readonly State[]) => Outcome & { test?: Expr },
): Outcome {
  const states = model.carried.map(({ state }) => newState(index.graph, state.range, state.label, state.buffer));
  const { test = 1, effect, results } = write(states);
  const carried = states.map((state, k) => ({ state, initial: initials[k], next: results[k] }));
  return makeLoop({ ...model, index, carried, test, effect });
}

/** Steps that are always written out, and the nodes that more steps may come to. */
const FEW_STEPS = 4;
const MAX_UNROLLED = 300;

function unrolled(loop: Loop): Outcome | undefined {
  const { index, order, carried, test } = loop;
  const { from, to } = index;
  let results = carried.map(({ initial }) => initial);
  if (to === Infinity) return undefined;
  if (isAtMost(to, from)) return { effect: 0, results };
  if (test !== 1) return undefined;
  const steps = minus(to, from);
  if (isNode(steps)) return undefined;
  if (steps > FEW_STEPS) {
    const body = [...nodesUsing(bodyOf(loop), [index, ...carried.map(({ state }) => state)])];
    if (steps > 16 || steps * body.length > MAX_UNROLLED || body.some(isBinder)) return undefined;
  }
  const done: Expr[] = [];
  for (let k = 0; k < steps; k++) {
    const step = stepOf(loop, plus(from, order === 'down' ? steps - 1 - k : k), results);
    done.push(step.effect);
    results = [...step.results];
  }
  return { effect: effects(done), results };
}

/** Two loops in place of one that divides its index by the length of a row. */
function unflattened(loop: Loop): Outcome | undefined {
  const { index, carried } = loop;
  const own = [index, ...carried.map(({ state }) => state)];
  const divides = (node: Node): boolean =>
    (node.kind === 'quotient' || node.kind === 'remainder') && node.args[0] === index && node.args.length === 3;
  const divisions = [...nodesUsing(bodyOf(loop), [index])].filter(divides);
  const first = divisions.find(({ args: [, width, rows] }) => {
    const outside = [width, rows].every(
      (e) => !usesAny(e, own) && (!isNode(e) || [...e.free].every(({ id }) => id < index.id)),
    );
    return outside && times(width, rows) === index.to;
  });
  if (!first || index.from !== 0 || loop.test !== 1) return undefined;
  const [, width, rows] = first.args;
  const row = newIndex(index.graph, rows);
  return loopLike(
    loop,
    row,
    carried.map(({ initial }) => initial),
    (outer) => {
      const column = newIndex(index.graph, width);
      const parts = divisions
        .filter(({ args }) => args[1] === width)
        .map((node): [Node, Expr] => [node, node.kind === 'quotient' ? row : column]);
      return loopLike(loop, column, outer, (inner) => stepOf(loop, plus(times(row, width), column), inner, parts));
    },
  );
}

export function makeLoop(loop: Loop): Outcome {
  const { index, order, test, effect, apart = false, carried } = loop;
  const steady = carried.find(({ state, initial, next }) => next === state || (next === initial && !state.buffer));
  if (steady) {
    const others = carried.filter((each) => each !== steady);
    const [test, effect, ...nexts] = replace(
      bodyOf({ ...loop, carried: others }),
      new Map([[steady.state, steady.initial]]),
    );
    const rest = makeLoop({ ...loop, test, effect, carried: others.map((each, k) => ({ ...each, next: nexts[k] })) });
    return { ...rest, results: rest.results.toSpliced(carried.indexOf(steady), 0, steady.initial) };
  }
  const fails = effect !== 0 || is(test, 'sequence');
  if (test === 0 || (!fails && !carried.length)) return { effect: 0, results: carried.map(({ initial }) => initial) };
  const simpler = unrolled(loop) ?? unflattened(loop);
  if (simpler) return simpler;
  const states = carried.map(({ state }) => state);
  const node = bind({ kind: 'loop', indices: [index], states, order, apart }, [test, effect], carried);
  return { effect: fails ? effects([node]) : 0, results: states.map((_, k) => resultOf(node, k)) };
}

/** One number that is gathered over `↕count`. */
export function accumulate(index: Index, order: Order, state: State, initial: Expr, next: Expr, test: Expr = 1): Expr {
  return makeLoop({ index, order, carried: [{ state, initial, next }], test, effect: 0 }).results[0];
}

/** An effect for each index. */
export const forEach = (indices: readonly Index[], effect: Expr, apart = false): Expr =>
  indices.reduceRight(
    (inner, index) => makeLoop({ index, order: 'any', carried: [], test: 1, effect: inner, apart }).effect,
    effect,
  );

/** Loops over all the indices, the last innermost, that pass one buffer along. `write` gives it after a step. */
export function overBuffer(
  indices: readonly Index[],
  initial: Expr,
  order: Order,
  write: (buffer: Expr) => { buffer: Expr; effect?: Expr },
): { buffer: Expr; effect: Expr } {
  if (!indices.length) return { effect: 0, ...write(initial) };
  const [index, ...inner] = indices;
  const state = newState(index.graph, rangeOf(initial), (initial as Node).label, true);
  const { buffer: next, effect } = overBuffer(inner, state, order, write);
  const outcome = makeLoop({ index, order, carried: [{ state, initial, next }], test: 1, effect });
  return { buffer: outcome.results[0], effect: outcome.effect };
}
