// Formulas as emitted code makes and runs them.
import { item } from '../arrays/elements.ts';
import { boxed, newValues } from '../arrays/make.ts';
import { sameShape } from '../arrays/shapes.ts';
import { locate, type Source } from '../values/errors.ts';
import { Tuning } from '../values/tuning.ts';
import { Kind, type Arr, type Value } from '../values/types.ts';
import { bySteps } from './atoms.ts';
import { runFlat } from './flat.ts';
import { leads, pervade } from './pervade.ts';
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

/**
 * The whole formula on each element of some arrays of one shape that hold flat arrays. Their fills must be missing, or
 * like their first elements: then so is that of each step.
 */
export function onElements(chain: Formula, args: readonly Input[]): Value | undefined {
  let frame: Arr | undefined;
  let nested = false;
  let filled = true;
  let leading = true;
  for (const x of args) {
    if (typeof x !== 'object') continue;
    if (x.kind > Kind.Boxed || !sameShape((x as Arr).shape, (frame ??= x as Arr).shape)) return undefined;
    if (x.kind !== Kind.Boxed) continue;
    if (!startsNested(x)) return undefined;
    nested = true;
    filled &&= x.fill !== undefined;
    leading &&= leads(x, x.fill);
  }
  if (!frame || !nested || (filled && !leading)) return undefined;
  const data = newValues(frame.size);
  const elements = args.slice();
  for (let i = 0; i < data.length; i++) {
    for (let j = 0; j < args.length; j++) if (typeof args[j] === 'object') elements[j] = item(args[j] as Arr, i);
    const result = (args.length <= 4 && shortResults(chain, ...(elements as [Input]))) || attempt(chain, elements);
    if (result === undefined) return undefined;
    data[i] = result;
  }
  return boxed(frame.shape, data, filled ? data[0] : undefined);
}

/** A formula on any arguments, of which it has at most eight. */
export const fusedList = (chain: Formula, args: readonly Input[]): Value =>
  (startsNested(args[0]) ? undefined : attempt(chain, args)) ?? onElements(chain, args) ?? stepwise(chain, args);

/** The same for up to four. */
export const fused = (chain: Formula, a: Input, b?: Input, c?: Input, d?: Input): Value =>
  shortResults(chain, a, b, c, d) ?? fusedList(chain, listed(a, b, c, d));

/**
 * Table, Cells or Each of a function that is only this formula, where it maps over the inputs in the set `mapped`.
 * Undefined unless those are flat and not empty, the others are atoms and no step fails.
 */
export function fusedCells(chain: Formula, args: readonly Input[], mapped: number): Value | undefined {
  let most = 0;
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg !== 'object' || arg.kind === Kind.Namespace) continue;
    if (!((mapped >> i) & 1) || !arg.size) return undefined;
    most = Math.max(most, arg.size);
  }
  return most > Tuning.Short ? attempt(chain, args) : undefined;
}
