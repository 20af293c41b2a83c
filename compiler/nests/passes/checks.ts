// The checks at the top of a function: those of shapes go first, and what they show of lengths is used after them.
import { sequence } from '../graph/memory.ts';
import { is, nodesIn, type Expr, type Node } from '../graph/nodes.ts';
import { asValue } from '../graph/placement.ts';
import { replace } from '../graph/rewrite.ts';
import { equationIn } from '../trace/index.ts';

/** A check of every element can then share a loop with the work that follows. */
const isElementCheck = (effect: Expr): boolean => is(effect, 'loop') && !effect.apart && !effect.states.length;

const readsElements = (effect: Expr): boolean =>
  [...nodesIn([effect])].some(
    (node) => node.kind === 'loop' || node.kind === 'table' || (node.kind === 'load' && !is(node.args[0], 'constants')),
  );

/** `equations` are those that hold before the code. It gains those that hold after. */
export function orderChecks(code: Expr, equations: [Node, Expr][]): Expr {
  const { effects, values } = asValue(code);
  const ordered: Expr[] = [];
  for (const effect of effects) {
    const passes = !readsElements(effect);
    ordered.splice(passes ? ordered.findLastIndex((each) => !isElementCheck(each)) + 1 : ordered.length, 0, effect);
  }
  const simplify = (e: Expr): Expr => equations.reduce((all, equation) => replace([all], new Map([equation]))[0], e);
  const done = ordered.map((given) => {
    const effect = simplify(sequence([given, 0]));
    for (const each of asValue(effect).effects) {
      const equation = is(each, 'check') && equationIn(each.args[0]);
      if (equation) equations.push(equation);
    }
    return effect;
  });
  return sequence([...done, simplify(values[0])]);
}

/** The code before a fork without its last checks of elements, and those checks, which can join the loops of each side. */
export function withoutLastChecks(code: Expr): [Expr, Expr[]] {
  const { effects, values } = asValue(code);
  const end = readsElements(values[0]) ? effects.length : effects.findLastIndex((each) => !isElementCheck(each)) + 1;
  return [sequence([...effects.slice(0, end), values[0]]), effects.slice(end)];
}
