// Depth: applies a function at chosen levels of nesting.
import { call, callable } from '../values/functions.ts';
import { isArray, Kind, type Fn, type Value } from '../values/types.ts';
import { mapElements } from './each.ts';
import { levelsOf } from './levels.ts';

/** Whether the depth of `x` is over `limit`. It looks no deeper than it must. */
function isDeeper(x: Value, limit: number): boolean {
  if (!isArray(x) || limit === Infinity) return false;
  if (x.kind === Kind.Lists) return limit < 2;
  return limit === 0 || (x.kind === Kind.Boxed && x.data.some((element) => isDeeper(element, limit - 1)));
}

/** Whether to go into `x`, `steps` levels below the argument, when the right operand gave `level`. */
const enters = (x: Value, level: number, steps: number): boolean =>
  level < 0 ? steps < -level && isArray(x) : isDeeper(x, level);

/** `F⚇left‿right`, with the two levels already checked. */
export function mapLevels(run: Fn, left: number, right: number, x: Value, w?: Value, steps = 0): Value {
  const intoX = enters(x, right, steps);
  const intoW = w !== undefined && enters(w, left, steps);
  if (!intoX && !intoW) return run(x, w);
  const deeper: Fn = (x, w) => mapLevels(run, left, right, x, w, steps + 1);
  if (intoX && intoW) return mapElements('⚇', deeper, x, w);
  if (intoW) return mapElements('⚇', (element) => deeper(x, element), w);
  return mapElements('⚇', (element) => deeper(element, w), x);
}

/** `F⚇G` */
export function atDepth(f: Value, g: Value, x: Value, w?: Value): Value {
  const [left, right] = levelsOf('⚇', call(g, x, w), w !== undefined);
  return mapLevels(callable(f), left, right, x, w);
}
