// Formulas as emitted code makes and runs them.
import { locate, type Source } from '../core/errors.ts';
import type { Value } from '../core/values.ts';
import { runFlat } from './flat.ts';
import { pervade } from './pervade.ts';
import type { Closing, Definition, Formula, Loop, Operator, Step, Term, View } from './types.ts';

/** Formulas and operators all have these fields in this order, so that the code that runs them sees one layout. */
export const formula = (source: Source | undefined, steps: readonly Step[], loop: Loop, blockLoop?: Loop): Formula => ({
  steps,
  loop,
  blockLoop,
  source,
  types: [],
  plans: new Map(),
  work: 0,
});

export function operator(definition: Definition, loop: Loop, blockLoop: Loop): Operator {
  const steps: Step[] = [];
  const op = Object.assign(formula(undefined, steps, loop, blockLoop), definition);
  steps.push([op, '', 1, 0]);
  return op;
}

/** The definition of a formula's result, and of its first error. It adds the result of each step to `values`. */
export function stepwise({ steps, source }: Formula, values: Value[]): Value {
  const valueOf = (term: Term): Value =>
    typeof term === 'number' ? ((values[term] as View).whole?.() ?? values[term]) : term[0];
  for (const [op, at, x, w] of steps) {
    try {
      values.push(pervade(op, w === undefined ? w : valueOf(w), valueOf(x)));
    } catch (error) {
      throw locate(error, source as Source, at);
    }
  }
  return values[values.length - 1];
}

/** As `runFlat`, which fails only for lack of memory or stack. */
export function attempt(chain: Formula, args: Value[], closing?: Closing): Value | undefined {
  try {
    return runFlat(chain, args, closing);
  } catch (error) {
    throw locate(error, chain.source as Source, chain.steps[0][1]);
  }
}

/** A formula on any arguments. It takes `args` over. */
export const fused = (chain: Formula, args: Value[]): Value => attempt(chain, args) ?? stepwise(chain, args);
