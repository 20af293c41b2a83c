// `F⎊G`, where a check that fails leaves the work to the general code. The first checks of F become a condition.
import { is, unsupported, type Expr } from '../graph/nodes.ts';
import { both, either, not } from '../graph/scalars.ts';
import { branch } from './iteration.ts';
import type { Tracer } from './tracer.ts';
import type { Value } from './values.ts';

/** It is 0 only if the effects come to an error of the program's. */
function mayPass(effects: readonly Expr[]): Expr {
  return effects.reduceRight((rest: Expr, effect) => {
    if (!is(effect, 'check')) return 1;
    const [condition, failure] = effect.args;
    return is(failure, 'host') && failure.name === 'error' ? both(condition, rest) : either(not(condition), rest);
  }, 1);
}

export function tryCatch(t: Tracer, attempt: () => Value, handle: () => Value): Value {
  const { effects, changed } = t.inside({}, attempt);
  if (changed.size) unsupported('it changes a variable where it may fail');
  return branch(t, mayPass(effects), attempt, handle);
}
