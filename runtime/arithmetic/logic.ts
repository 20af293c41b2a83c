// The kernel of a formula in which every value is boolean, which takes 128 bits at a time.
import { Kind } from '../values/types.ts';
import {
  access,
  integer,
  Lane,
  op,
  Op,
  Scalar,
  sequence,
  splat,
  Wasm,
  type Code,
  type Routine,
} from '../wasm/builder.ts';
import type { Formula, OnNumbers, Term } from './types.ts';
import type { Group } from './vectors.ts';

/** Any of the 16 functions of two booleans, from its truth table. */
function logic(f: OnNumbers, w: Code, x: Code): Code {
  const given = (left: number): Code =>
    f(left, 0) === f(left, 1) ? splat(-f(left, 0), Lane.I8) : f(left, 1) ? x : op(Op.Not, x);
  if (!f(0, 0) && !f(0, 1)) return op(Op.And, w, given(1));
  if (f(1, 0) && f(1, 1)) return op(Op.Or, w, given(0));
  return op(Op.Select, given(1), given(0), w);
}

const isBit = (x: number | string): boolean => x === 0 || x === 1;

/** Whether every value in a formula is boolean, given that its inputs are. */
export const isLogical = ({ steps }: Formula): boolean =>
  steps.every(
    ([{ onNumbers }, , x, w]) =>
      keepsBooleans(onNumbers) && [x, w].every((term) => typeof term !== 'object' || isBit(term[0])),
  );

export const keepsBooleans = (f: OnNumbers): boolean =>
  isBit(f(0, 0)) && isBit(f(0, 1)) && isBit(f(1, 0)) && isBit(f(1, 1));

export function planOnBits(group: Group, { steps }: Formula, classes: readonly number[]): Routine {
  const values = classes.map((found, i) =>
    found === Kind.Bit
      ? group.routine.assign(access(Op.Load, 0, group.address(found, group.input(i, Wasm.I32))))
      : group.once(op(Op.I8Splat, sequence(integer(0), group.input(i, Wasm.F64), 0xfc, 2, Scalar.Sub))),
  );
  const valueOf = (term: Term = [0]): Code => (typeof term === 'number' ? values[term] : splat(-term[0], Lane.I8));
  for (const [{ onNumbers }, , x, w] of steps)
    values.push(group.routine.assign(logic(onNumbers, valueOf(w), valueOf(x))));
  group.routine.add(access(Op.Store, 0, group.address(Kind.Bit), values[values.length - 1]));
  return group.finish(128);
}
