// The loop behind `•_while_`.
import { mark, only } from '../memory/lifetimes.ts';
import { describe, fail } from '../values/errors.ts';
import { call } from '../values/functions.ts';
import { badCondition } from '../values/messages.ts';
import type { Value } from '../values/types.ts';

/** `F •_while_ G` */
export function whileLoop(f: Value, g: Value, x: Value, w?: Value): Value {
  for (const since = mark(); ;) {
    const more = call(g, x, w);
    if (more === 0) return x;
    if (more !== 1) fail(badCondition('•_while_', describe(more)));
    x = only(since, call(f, x, w));
  }
}
