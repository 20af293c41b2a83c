// Formulas as emitted code makes and runs them.
import { locate, type Source } from '../values/errors.ts';
import { type Value } from '../values/types.ts';
import { bySteps } from './atoms.ts';
import { runFlat } from './flat.ts';
import { pervade } from './pervade.ts';
import { shortResults, startsNested } from './short.ts';
import { valueOfInput } from './table.ts';
import type { Definition, Formula, Input, Loop, Operator, Reduction, Step } from './types.ts';

const formulaOf = (source: Source | undefined, steps: readonly Step[], loop: Loop, exacting: boolean): Formula => ({
  steps,
  loop,
  source,
  // Reading past the end would deoptimise the code that all formulas share.
  types: new Array<null>(16).fill(null),
  exacting,
  plans: new Map(),
  key: 0,
  plan: undefined,
  work: 0,
});

const readsAtom = ([op, , x, w]: Step): boolean => !!op.particular && typeof x === 'number' && typeof w === 'number';

export const formula = (source: Source, steps: readonly Step[], loop: Loop): Formula =>
  formulaOf(source, steps, loop, steps.some(readsAtom));

/** Every operator has all the fields, in one order, so that the code that they share sees one layout. */
const NO_RULES: Record<Exclude<keyof Definition, 'glyph' | 'onNumbers'>, undefined> = {
  characters: undefined,
  others: undefined,
  range: undefined,
  simd: undefined,
  overflow: undefined,
  whole: undefined,
  particular: undefined,
  assumes: undefined,
};

/** `forKernels` gives the rest of the definition, unless the module is built without SIMD. */
export function operator(definition: Definition, loop: Loop, forKernels?: () => Partial<Definition>): Operator {
  const steps: Step[] = [];
  const rules = forKernels?.();
  const op = Object.assign(
    formulaOf(undefined, steps, loop, !!rules?.particular),
    NO_RULES as object,
    definition,
    rules,
  );
  steps.push([op, '', 1, 0]);
  return op;
}

const applyStep = (op: Operator, w: Input | undefined, x: Input): Value => pervade(op, w && valueOfInput(w), x);

/** The definition of a formula's result, and of its first error. */
export const stepwise = ({ steps, source }: Formula, args: readonly Input[]): Value =>
  bySteps<Input>(applyStep, source, steps, args);

/** As `runFlat`, which fails only for lack of memory or stack. */
export function attempt(chain: Formula, args: readonly Input[], reduction?: Reduction): Value | undefined {
  try {
    return runFlat(chain, args, reduction);
  } catch (error) {
    throw locate(error, chain.source as Source, chain.steps[0][1]);
  }
}

/** The arguments of `fused` as a list. */
export const listed = (a: Input, b?: Input, c?: Input, d?: Input): Input[] =>
  b === undefined ? [a] : c === undefined ? [a, b] : d === undefined ? [a, b, c] : [a, b, c, d];

/** A formula on any arguments, of which it has at most eight. */
export const fusedList = (chain: Formula, args: readonly Input[]): Value =>
  (startsNested(args[0]) ? undefined : attempt(chain, args)) ?? stepwise(chain, args);

/** The same for up to four. */
export const fused = (chain: Formula, a: Input, b?: Input, c?: Input, d?: Input): Value =>
  shortResults(chain, a, b, c, d) ?? fusedList(chain, listed(a, b, c, d));
