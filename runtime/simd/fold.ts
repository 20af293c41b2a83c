// Folding a kernel's output in SIMD, for the folds whose order makes no difference.
import { isBoolean, within } from '../arithmetic/ranges.ts';
import type { Plan, Range } from '../arithmetic/types.ts';
import { Kind } from '../core/values.ts';
import * as a from './assembler.ts';
import { Lane, op, Op, type Code, type Form } from './assembler.ts';
import * as forms from './forms.ts';
import { RESULTS, type Kernel } from './machine.ts';

/** How lanes are folded: in which type, and by which function. */
export interface Reduction {
  readonly lane: Lane;
  readonly form: Form;
}

/** The reduction for `size` results of a plan, if taking them in any order is exact. */
export type Reorder = (plan: Plan, size: number) => Reduction | undefined;

export const sumInLanes: Reorder = ({ range, kind, output }, size) => {
  const exact = (limit: number): boolean => within(range, -limit, limit);
  if (!exact(2 ** 53 / size)) return undefined;
  return {
    lane: kind < Kind.Float && exact((2 ** 31 - 1) / (output.length / 4)) ? Lane.I32 : Lane.F64,
    form: forms.add,
  };
};

export const leastInLanes: Reorder = ({ kind }) => ({ lane: a.laneOf(kind), form: forms.minimum });
export const greatestInLanes: Reorder = ({ kind }) => ({ lane: a.laneOf(kind), form: forms.maximum });
export const allInLanes: Reorder = (plan, size) => (isBoolean(plan.range) ? leastInLanes(plan, size) : undefined);
export const anyInLanes: Reorder = (plan, size) => (isBoolean(plan.range) ? greatestInLanes(plan, size) : undefined);

const BYTES: Range = { min: 0, max: 255, int: true };
const INTEGERS: Range = { min: -0x80000000, max: 0x7fffffff, int: true };

/** A kernel that folds a multiple of `GROUP` elements into one vector, at the start of memory. */
export function reductionKernel({ machine, kind }: Plan, { lane, form }: Reduction): Kernel | undefined {
  const assembly: a.CheckedAssembly = { code: [], vectors: 0, broken: [] };
  const from = a.laneOf(kind);
  const range = [BYTES, undefined, INTEGERS][lane];
  const combine = (w: Code, x: Code): Code =>
    a.assign(assembly, form({ code: w, range }, { code: x, range }, lane, assembly) as Code);
  const pairs = from === Lane.I8 && lane === Lane.I32;
  const count = 16 >> (pairs ? from : lane);
  const part = (index: number): Code => {
    const to = pairs ? from : lane;
    const code = a.widen(a.read(RESULTS + ((index * count) << from), from, to), from, to);
    return a.assign(assembly, pairs ? op(Op.I32AddPairs, op(Op.I16AddPairs, code)) : code);
  };
  // A sum starts from zeros. The others start from the first vector, which they may take twice.
  const total = form === forms.add ? a.variable(assembly) : part(0);
  a.loop(assembly, 4 * count, () => {
    a.assign(assembly, combine(total, combine(combine(part(0), part(1)), combine(part(2), part(3)))), total);
  });
  assembly.code.push(...a.access(Op.Store, 0, a.integer(0), total));
  return machine && a.link(machine, assembly, a.integer(0));
}
