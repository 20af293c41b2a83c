// What a formula comes to for inputs with known ranges: the range of each step, with trivial steps gone.
import { numberOf } from './characters.ts';
import { exactly } from './ranges.ts';
import type { Formula, Node, Term } from './types.ts';

const constant = (value: number): Node => ({ range: exactly(value), value });

/** The node of the result, whose leaves are `inputs` and constants. */
export function analyze({ steps }: Formula, inputs: readonly Node[]): Node {
  const nodes = [...inputs];
  const nodeOf = (term: Term = [0]): Node =>
    typeof term === 'number' ? nodes[term] : constant(numberOf(term[0]) as number);
  const mayBeFraction = (term?: Term): boolean => typeof term === 'number' && !nodes[term].range?.int;
  for (const [op, , right, left, same, guarded] of steps) {
    const w = nodeOf(left);
    const x = nodeOf(right);
    const range = op.range?.(w.range, x.range, op.onNumbers);
    if (same !== undefined && !(guarded && [left, right].some(mayBeFraction))) nodes.push(nodeOf(same));
    else nodes.push(range && range.min === range.max ? constant(range.min) : { range, op, w, x });
  }
  return nodes.at(-1) as Node;
}
