// A rough cost of a graph, on arguments of a typical size, by which one way of writing it is preferred to another.
import { scalars } from '../../optimize/formula/definitions.ts';
import { onNumbers } from '../../optimize/formula/facts.ts';
import {
  is,
  isBinder,
  isNode,
  nodesIn,
  variablesOf,
  type Expr,
  type Index,
  type Node,
  type Variable,
} from '../graph/nodes.ts';

const TYPICAL = { length: 100_000, number: 100, count: 1000 };

/** A value that an index or a length might have. */
export function typical(e: Expr): number {
  if (!isNode(e)) return e === Infinity ? TYPICAL.number : e;
  const arg = (k: number): number => typical(e.args[k]);
  switch (e.kind) {
    case 'sum': {
      const parts = e.terms.map(({ factor, atoms }) => atoms.reduce((all, atom) => all * typical(atom), factor));
      const sum = parts.reduce((all, part) => all + part, 0);
      // Two lengths are not likely to be equal if one is taken from the other.
      return e.constant + (sum || Math.max(...parts) / 2);
    }
    case 'host':
      return e.form === 'length' && !is(e.args[0], 'load') ? TYPICAL.length : TYPICAL.number;
    case 'index':
      return (typical(e.from) + typical(e.to)) / 2;
    case 'assume':
      return arg(0);
    case 'quotient':
      return arg(0) / Math.max(arg(1), 1);
    case 'remainder':
      return Math.min(arg(0), arg(1) / 2);
    case 'select':
      return Math.max(arg(1), arg(2));
    case 'scalar':
      return onNumbers(e.name)(e.args.length > 1 ? arg(0) : 0, arg(e.args.length - 1)) || 0;
    default:
      return Math.min(e.kind === 'result' ? TYPICAL.count : TYPICAL.number, e.range?.max ?? Infinity);
  }
}

export const stepsOf = ({ from, to }: Index): number => Math.min(Math.max(typical(to) - typical(from), 1), 1e12);

const SLOW = new Set(['divide', 'reciprocal', 'floorDivide', 'squareRoot', 'modulus']);

/** In units of one addition or one load. */
export function unitCost(node: Node): number {
  switch (node.kind) {
    case 'scalar':
      return scalars[node.name].costly ? 30 : SLOW.has(node.name) ? 4 : 1;
    case 'host':
      return node.form === 'math' || node.form === 'helper' ? 30 : 0;
    case 'quotient':
    case 'remainder':
      return isNode(node.args[1]) ? 8 : 2;
    case 'table': {
      const size = node.indices.reduce((all, index) => all * stepsOf(index), 1);
      // One that is far larger than the arguments, as windows and Tables are, is worth much work to avoid.
      return 30 + size * (size > 4 * TYPICAL.length ? 200 : 3);
    }
    case 'sum':
      return 0.5;
    default:
      return +(node.kind === 'load' || node.kind === 'select' || node.kind === 'store');
  }
}

/** What needs no argument is computed once, when the module loads. */
const ONCE = 0.001;

/** How many times each node is computed. */
export function countsIn(root: Expr): Map<Node, number> {
  const [steps, counts] = [new Map<Variable, number>(), new Map<Node, number>()];
  for (const node of [...nodesIn([root])].reverse()) {
    let count = node.free.size ? 0 : node.varies ? 1 : ONCE;
    for (const variable of node.free) count = Math.max(count, steps.get(variable) ?? 0);
    counts.set(node, count);
    if (!isBinder(node)) continue;
    for (const index of node.indices) steps.set(index, Math.max(steps.get(index) ?? 0, (count *= stepsOf(index))));
    for (const state of variablesOf(node).slice(node.indices.length)) steps.set(state, count);
  }
  return counts;
}

export const costOf = (root: Expr): number =>
  [...countsIn(root)].reduce((sum, [node, count]) => sum + count * unitCost(node), 0);
