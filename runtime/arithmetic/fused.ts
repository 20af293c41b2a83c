// Formulas as emitted code makes and runs them.
import { locate, type Source } from '../core/errors.ts';
import type { Value } from '../core/values.ts';
import { runFlat, runShort, shortList } from './flat.ts';
import { pervade } from './pervade.ts';
import type { Closing, Definition, Formula, Loop, Operator, Step, Term, View } from './types.ts';

/** Formulas and operators all have these fields in this order, so that the code that runs them sees one layout. */
export const formula = (source: Source | undefined, steps: readonly Step[], loop: Loop, blockLoop?: Loop): Formula => ({
  steps,
  loop,
  blockLoop,
  source,
  // Reading past the end would deoptimise the code that all formulas share.
  types: [null],
  plans: new Map(),
  work: 0,
  wary: false,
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
  return values.at(-1) as Value;
}

/** As `runFlat`, which fails only for lack of memory or stack. */
export function attempt(chain: Formula, args: Value[], closing?: Closing): Value | undefined {
  try {
    return runFlat(chain, args, closing);
  } catch (error) {
    throw locate(error, chain.source as Source, chain.steps[0][1]);
  }
}

/** The arguments of `fused` as a list. */
export const listed = (
  a: Value,
  b: Value | undefined,
  c: Value | undefined,
  d: Value | undefined,
  more: Value[],
): Value[] => (b === undefined ? [a] : c === undefined ? [a, b] : d === undefined ? [a, b, c] : [a, b, c, d, ...more]);

/** A formula on any arguments. The first few come singly, because a list of them costs as much as a short loop. */
export function fused(chain: Formula, a: Value, b?: Value, c?: Value, d?: Value, ...more: Value[]): Value {
  const short = more.length ? undefined : runShort(chain, a, b, c, d);
  if (short) return shortList(short);
  const args = listed(a, b, c, d, more);
  return attempt(chain, args) ?? stepwise(chain, args);
}
