// What a formula computes for one element, as a JavaScript expression.
import type { Expression } from 'estree';
import type { ReducedFormula, Term } from '../../ir/formula.ts';
import { countUses } from '../../optimize/formula/reduce.ts';
import { atom } from '../builders.ts';
import type { EmitContext } from '../context.ts';
import { instantiate } from './templates.ts';

/** Parsers overflow on expressions that nest a few hundred deep. */
const MAX_DEPTH = 16;

/** `bind` gives a name to a value that is used more than once, and is called in the order of evaluation. */
export function elementExpression(
  formula: ReducedFormula,
  inputs: readonly Expression[],
  bind: (hint: string, value: Expression) => Expression,
  context: EmitContext,
): Expression {
  const uses = countUses(formula);
  const values: Expression[] = [];
  const depths: number[] = [];
  const valueOf = (term: Term): Expression =>
    term.kind === 'constant' ? atom(term.value) : (term.kind === 'input' ? inputs : values)[term.index];
  formula.operations.forEach(({ js, args, label }, index) => {
    if (!uses[index]) return;
    let depth = 1;
    const value = instantiate(js, (name) => {
      const term = args[name] as Term | undefined;
      if (term?.kind === 'step') depth = Math.max(depth, depths[term.index] + 1);
      return term ? valueOf(term) : context.runtime(name);
    });
    const named = uses[index] > 1 || depth > MAX_DEPTH;
    values[index] = named ? bind(label ?? 't', value) : value;
    depths[index] = named ? 0 : depth;
  });
  return valueOf(formula.result);
}
