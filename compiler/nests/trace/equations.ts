// What checks have shown lengths to equal. Every later check is put in those terms, so the work is remembered.
import { is, isNode, keyOf, nodesIn, type Expr, type Node } from '../graph/nodes.ts';
import { isInteger } from '../graph/ranges.ts';
import { replacer } from '../graph/rewrite.ts';

/** `[atom, value]`, if the condition says that a length is something simpler. */
export function equationIn(condition: Expr): [Node, Expr] | undefined {
  if (!is(condition, 'scalar') || condition.name !== 'equals' || !condition.args.every(isInteger)) return undefined;
  const isLength = (e: Expr): e is Node => is(e, 'host') || is(e, 'assume') || (is(e, 'quotient') && e.exact);
  const [a, b] = condition.args.toSorted((p, q) => (isNode(q) ? q.id : -1) - (isNode(p) ? p.id : -1));
  if (isLength(a)) return [a, b];
  return isLength(b) && !nodesIn([a]).has(b) ? [b, a] : undefined;
}

export class Equations {
  private readonly longer = new Map<string, Equations>();
  private readonly put: (e: Expr) => Expr;

  constructor(private readonly equals: ReadonlyMap<Node, Expr> = new Map()) {
    this.put = replacer(equals);
  }

  /** These and one more. */
  with([length, value]: readonly [Node, Expr]): Equations {
    const key = `${keyOf(length)} ${keyOf(value)}`;
    if (!this.longer.has(key)) this.longer.set(key, new Equations(new Map(this.equals).set(length, value)));
    return this.longer.get(key) as Equations;
  }

  simplify(e: Expr): Expr {
    for (let rounds = this.equals.size; rounds-- && isNode(e);) {
      const before: Expr = e;
      e = this.put(e);
      if (e === before) break;
    }
    return e;
  }
}
