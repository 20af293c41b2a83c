// The groups of `⊔` as runs of one list of positions, where they are needed themselves.
import { assume } from '../graph/integers.ts';
import { host, load } from '../graph/memory.ts';
import { labelled, type Expr } from '../graph/nodes.ts';
import { BIT, LENGTH } from '../graph/ranges.ts';
import { select } from '../graph/scalars.ts';
import { minus, plus, times } from '../graph/sums.ts';
import { performed } from './places.ts';
import { stored, withRoom } from './storing.ts';
import { charsOf } from './strings.ts';
import type { Tracer } from './tracer.ts';
import { array, stringOf, view, withString, type Arr } from './values.ts';

/** `keys` have been checked, and make `count` groups of the cells of `x`. */
export function placedGroups(t: Tracer, keys: Arr, count: Expr, x: Arr): Arr {
  const [length, ...cell] = x.shape;
  const args = withRoom(t, [stored(t, keys), length, count], times(2, count));
  const placed = performed(t, labelled(t.helper('placeGroups', ...args), 'groups'));
  const [order, bounds] = ['order', 'bounds'].map((key) =>
    labelled(host(t.graph, 'field', key, [placed], LENGTH), key),
  );
  const inPlace = host(t.graph, 'isType', 'undefined', [order], BIT);
  const positionAt = (i: Expr): Expr => assume(select(inPlace, i, load(order, [i])), LENGTH, length);
  const whole = stringOf(x);
  return array([count], ([k]) => {
    const [from, to] = [0, 1].map((end) => assume(load(bounds, [plus(times(2, k), end)]), LENGTH));
    const group = view(x, [assume(minus(to, from), LENGTH), ...cell], ([i, ...rest]) => [
      positionAt(plus(from, i)),
      ...rest,
    ]);
    return withString(
      group,
      whole && host(t.graph, 'string', '', [t.helper('textAt', charsOf(t, whole), order, from, to)]),
    );
  });
}
