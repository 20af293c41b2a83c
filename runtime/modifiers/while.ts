// The loop behind `•_while_`.
import { describe, fail } from '../core/errors.ts';
import { call } from '../core/functions.ts';
import type { Value } from '../core/values.ts';

/** `F •_while_ G` */
export function whileLoop(f: Value, g: Value, x: Value, w?: Value): Value {
  for (;;) {
    const more = call(g, x, w);
    if (more === 0) return x;
    if (more !== 1) fail(`•_while_: the condition must give 0 or 1, but gave ${describe(more)}`);
    x = call(f, x, w);
  }
}
