// Making a graph again with some of its nodes changed. Whatever is above a change is simplified anew.
import { assume, exactQuotient, fits, opaque, quotient, remainder, test } from './integers.ts';
import {
  carriedBy,
  makeLoop,
  makeTable,
  newIndex,
  newState,
  resultOf,
  tableOf,
  type Carried,
  type Outcome,
} from './loops.ts';
import { allocate, check, effects, freeIn, host, load, sequence, store } from './memory.ts';
import {
  is,
  isBinder,
  isNode,
  keyOf,
  labelled,
  make,
  operandsOf,
  usesAny,
  variablesOf,
  type Binder,
  type Expr,
  type Graph,
  type Index,
  type Node,
  type State,
  type Variable,
} from './nodes.ts';
import { BIT, integers } from './ranges.ts';
import { equal, scalar, select } from './scalars.ts';
import { plus, times } from './sums.ts';

/** What stands for a loop in a rewrite, until its results and its effect have been taken from it. */
export const standIn = (graph: Graph, { effect, results }: Outcome): Node =>
  graph.node({ kind: 'unrolled' }, [effect, ...results]);

const sourcesOf = (node: Node): readonly Expr[] =>
  node.kind === 'allocate' ? [...node.args, ...node.anchors] : operandsOf(node);

const asEffect = (e: Expr): Expr => (is(e, 'unrolled') ? e.args[0] : e);

/** Whether a key is the number of a group. */
export const member = (key: Expr, group: Expr, count: Expr): Expr =>
  isNode(group) || isNode(key) ? make({ kind: 'member' }, [key, group, count], BIT) : equal(key, group);

function withArgs(node: Node, args: readonly Expr[], visit: (e: Expr) => Expr): Expr {
  const [a, b, c] = args;
  switch (node.kind) {
    case 'sum':
      return plus(node.constant, ...node.terms.map(({ factor, atoms }) => times(factor, ...atoms.map(visit))));
    case 'quotient':
      return node.exact ? exactQuotient(a, b) : quotient(a, b, c);
    case 'remainder':
      return remainder(a, b, c);
    case 'test':
      return test(a);
    case 'fits':
      return fits(a, integers(node.min, node.max));
    case 'scalar':
      return scalar(node.name, ...args);
    case 'assume':
      return node.opaque ? opaque(a) : assume(a, node.range, b, node.doubtful);
    case 'select':
      return select(a, b, c);
    case 'member':
      return member(a, b, c);
    case 'host':
      return host(node.graph, node.form, node.name, args, node.range, node.site);
    case 'allocate': {
      const moved = node.anchors.map(visit);
      // Each step of an unrolled loop has a buffer of its own.
      const tag = [node.tag, ...moved.filter((e) => !is(e, 'index') && !is(e, 'state')).map(keyOf)].join('.');
      return allocate(node.graph, { ...node, tag, anchors: freeIn(moved) }, args, node.range);
    }
    case 'store':
      return store(a, b, c, node.whole);
    case 'load':
      return load(a, args.slice(1), node.text);
    case 'unrolled':
      return standIn(node.graph, { effect: a, results: args.slice(1) });
    case 'result':
      return resultOf(a, node.position);
    case 'check':
      return check(a, b);
    case 'sequence':
      return args.at(-1) === 0 ? effects(args.map(asEffect)) : sequence(args.map(asEffect));
    default:
      return node;
  }
}

export interface Rule {
  /** The nodes that it may change. */
  readonly applies: (node: Node) => boolean;
  /** Gives what takes the place of one. That may use the variables around it, so it is rewritten in turn. */
  readonly before?: (node: Node) => Expr | undefined;
  /** The same for one whose operands have been rewritten. */
  readonly after?: (node: Node) => Expr | undefined;
  /** If it is given, only nodes that use one of these can change. */
  readonly variables?: readonly Variable[];
}

/** The rule of `replace`, whose values come from outside and are put in as they are. */
interface Replacement extends Rule {
  readonly values?: ReadonlyMap<Node, Expr>;
}

/** A binder's old variables, and what has become of the nodes for which they are the innermost to be renamed. */
interface Renaming {
  readonly variables: readonly Variable[];
  readonly done: Map<Node, Expr>;
}

/** What it gives remembers its work from one call to the next. */
function rewriter(rule: Replacement): (root: Expr) => Expr {
  const outermost = new Map<Node, Expr>();
  // Two binders may have the same variables, so what is found inside one is never used in the other.
  const renamings: Renaming[] = [];
  const renamingOf = (node: Node): Renaming | undefined =>
    node.free.size ? renamings.findLast(({ variables }) => usesAny(node, variables)) : undefined;
  const reaching = new Map<Node, boolean>();

  function reaches(e: Expr): boolean {
    if (!isNode(e)) return false;
    if (rule.variables) return usesAny(e, rule.variables);
    if (!reaching.has(e)) reaching.set(e, rule.applies(e) || sourcesOf(e).some(reaches));
    return reaching.get(e) as boolean;
  }

  /** A binder into which a value from outside is put has new variables, so that it captures nothing. */
  function rebind(node: Binder): Expr {
    const { graph } = node;
    const initials = carriedBy(node).map(({ initial }) => visit(initial));
    const bounds = node.indices.map(({ from, to }) => [visit(to), visit(from)]);
    const count = node.kind === 'table' && node.mask ? visit(node.args[1]) : undefined;
    const variables = variablesOf(node);
    const keeps =
      !rule.values &&
      !variables.some(renamingOf) &&
      node.indices.every(({ from, to }, k) => to === bounds[k][0] && from === bounds[k][1]);
    if (keeps && node.args.every((arg) => visit(arg) === arg)) return node;
    const indices = node.indices.map((old, k): Index =>
      keeps ? old : labelled(newIndex(graph, bounds[k][0], bounds[k][1]), old.label),
    );
    const states = node.states.map((old): State => (keeps ? old : newState(graph, old.range, old.label, old.buffer)));
    const made = [...indices, ...states];
    if (!keeps) renamings.push({ variables, done: new Map(variables.map((old, k) => [old, made[k]])) });
    const carried = carriedBy(node).map(({ next }, k): Carried => ({
      state: states[k],
      initial: initials[k],
      next: visit(next),
    }));
    const [first, effect] = node.args.slice(0, node.kind === 'loop' ? 2 : 1).map(visit);
    if (!keeps) renamings.pop();
    if (node.kind === 'table') return makeTable({ ...tableOf(node), indices, carried, count, element: first });
    return standIn(
      graph,
      makeLoop({ index: indices[0], order: node.order, apart: node.apart, carried, test: first, effect }),
    );
  }

  /** The loop itself, if it is whole and all that the outcome has. */
  function loopIn(e: Expr, old: Node): Node | undefined {
    if (!is(e, 'unrolled') || !is(old, 'loop')) return undefined;
    const [effect, ...results] = e.args;
    const loop = is(results[0], 'result') ? results[0].args[0] : is(effect, 'sequence') ? effect.args[0] : undefined;
    if (!is(loop, 'loop') || loop.states.length !== results.length) return undefined;
    const whole =
      results.every((result, k) => result === resultOf(loop, k)) && (effect === 0 || effect === effects([loop]));
    return whole ? loop : undefined;
  }

  function rebuild(node: Node): Expr {
    const inside = renamingOf(node) || (rule.variables ? reaches(node) : sourcesOf(node).some(reaches));
    if (!inside) return node;
    if (isBinder(node)) return rebind(node);
    // The branch that is not taken may make no sense.
    const condition = node.kind === 'select' ? visit(node.args[0]) : undefined;
    if (typeof condition === 'number') return visit(node.args[condition ? 1 : 2]);
    return sourcesOf(node).every((e) => visit(e) === e) ? node : withArgs(node, node.args.map(visit), visit);
  }

  function visit(e: Expr): Expr {
    if (!isNode(e)) return e;
    const done = renamingOf(e)?.done ?? outermost;
    let result = done.get(e);
    if (result !== undefined) return result;
    const applies = rule.applies(e);
    const other = applies ? rule.before?.(e) : undefined;
    result = other === undefined ? rule.values?.get(e) : visit(other);
    if (result === undefined) {
      result = rebuild(e);
      const node = loopIn(result, e) ?? result;
      if (applies && isNode(node) && node.kind === e.kind) result = rule.after?.(node) ?? result;
    }
    done.set(
      e,
      is(result, 'index') || is(result, 'parameter') || e.kind === 'index' ? result : labelled(result, e.label),
    );
    return result;
  }

  // An error may have ended the last call inside a binder.
  return (root) => ((renamings.length = 0), visit(root));
}

/** The roots with the rule applied throughout. */
export const rewrite = (roots: readonly Expr[], rule: Rule): Expr[] => roots.map(rewriter(rule));

/** Puts each of the map's values in place of its key. They use no variable that is bound inside the roots. */
export function replacer(map: ReadonlyMap<Node, Expr>): (root: Expr) => Expr {
  const keys = [...map.keys()];
  const variables = keys.every(({ kind }) => kind === 'index' || kind === 'state') ? (keys as Variable[]) : undefined;
  return rewriter({ applies: (node) => map.has(node), values: map, variables });
}

export const replace = (roots: readonly Expr[], map: ReadonlyMap<Node, Expr>): Expr[] => roots.map(replacer(map));

/** The same where the values are part of the graph, and so may have keys or bound variables in them. */
export const exchange = (roots: readonly Expr[], map: ReadonlyMap<Node, Expr>): Expr[] =>
  rewrite(roots, { applies: (node) => map.has(node), before: (node) => map.get(node) });

export const substitute = (e: Expr, variables: readonly Node[], values: readonly Expr[]): Expr =>
  replace([e], new Map(variables.map((variable, k) => [variable, values[k]])))[0];
