// Repeat. With an array of counts, each call is made once; if they are sparse, only the results asked for are kept.
import { fromValues, item, squeeze } from '../arrays/elements.ts';
import { matches } from '../arrays/equality.ts';
import { refilled } from '../arrays/make.ts';
import { Results } from '../arrays/results.ts';
import { listShape, UNIT } from '../arrays/shapes.ts';
import { asIntegers, extentOf } from '../arrays/storage.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { joinTo } from '../primitives/join.ts';
import { rangeTo } from '../primitives/range.ts';
import { cycle } from '../primitives/reshape.ts';
import { reverse } from '../primitives/rotate.ts';
import { gather } from '../primitives/select.ts';
import { drop } from '../primitives/take.ts';
import { describe, fail } from '../values/errors.ts';
import { call, callable } from '../values/functions.ts';
import { badRepeatCount } from '../values/messages.ts';
import {
  isArray,
  isFlat,
  isNumeric,
  isPlain,
  Kind,
  type Arr,
  type Flat,
  type Fn,
  type Value,
} from '../values/types.ts';
import { mapLevels } from './depth.ts';
import { failToUndo } from './undo/missing.ts';
import { undo } from './undo/undo.ts';

/** `n` if it is a natural number, and otherwise -1. */
export const repeatCount = (n: Value): number => (Number.isInteger(n) && (n as number) >= 0 ? (n as number) : -1);

function checkCount(n: Value): number {
  if (Number.isInteger(n)) return n as number;
  return fail(badRepeatCount(describe(n)));
}

function iterate(run: Fn, count: number, x: Value, w?: Value): Value {
  for (let i = 0, since = mark(); i < count; i++) x = only(since, run(x, w));
  return x;
}

function collectCounts(counts: Value, found: Set<number>): Set<number> {
  if (!isArray(counts)) return found.add(checkCount(counts));
  for (let i = 0; i < counts.size; i++) collectCounts(item(counts, i), found);
  return found;
}

/** The list of `x` and its first `count` iterates. */
function iterates(run: Fn, count: number, x: Value, w?: Value): Arr {
  const results = new Results(count + 1);
  results.add(x);
  for (let i = 0; i < count; i++) results.add((x = only(mark(), run(x, w))));
  return results.finish(listShape(count + 1));
}

/** For a flat array of counts that lie close together: every iterate goes in a table, which the counts index. */
function repeatDense(forward: Fn, backward: Fn, counts: Flat, x: Value, w?: Value, unwanted?: 1): Value | undefined {
  const { size } = counts;
  const integers = size && !isPlain(counts) ? asIntegers(counts) : undefined;
  if (!integers || integers.kind === Kind.F64) return undefined;
  const { min, max } = extentOf(integers);
  const most = Math.max(max, 0) | 0;
  const length = (most - Math.min(min, 0) + 1) | 0;
  if (length > 2 * size) return undefined;
  if (length === 1 && !unwanted) return squeeze(cycle(fromValues(UNIT, [x]), counts.shape, size));
  const ahead = iterates(forward, most, x, w);
  // Negative counts index from the end.
  const table = min < 0 ? joinTo(ahead, reverse(drop(1, iterates(backward, -min, x, w)))) : ahead;
  if (unwanted) return x;
  const result =
    min === 0 && matches(integers, rangeTo(length)) ? table : squeeze(gather(table, 0, integers, counts.shape));
  return isFlat(result) ? result : refilled(result, undefined);
}

/** Repeat of a function whose inverse is at hand. */
export function repeatWith(forward: Fn, backward: Fn, counts: Value, x: Value, w?: Value, unwanted?: 1): Value {
  if (!isArray(counts)) {
    const count = checkCount(counts);
    return iterate(count < 0 ? backward : forward, Math.abs(count), x, w);
  }
  const dense = isNumeric(counts) ? repeatDense(forward, backward, counts, x, w, unwanted) : undefined;
  if (dense !== undefined) return dense;
  const wanted = [...collectCounts(counts, new Set())].sort((a, b) => Math.abs(a) - Math.abs(b));
  const results = new Map<Value, Value>([[0, x]]);
  for (const sign of [1, -1]) {
    let value = x;
    let done = 0;
    for (const count of wanted) {
      if (count * sign <= 0) continue;
      value = iterate(sign < 0 ? backward : forward, count * sign - done, value, w);
      done = count * sign;
      results.set(count, value);
    }
  }
  return mapLevels((count) => results.get(count) as Value, 0, 0, counts);
}

/** `F⍟counts`, where the right operand has already been called. If the result is `unwanted`, it may be anything. */
export const repeatBy = (f: Value, counts: Value, x: Value, w?: Value, unwanted?: 1): Value =>
  repeatWith(callable(f), (x, w) => undo(f, x, w), counts, x, w, unwanted);

/** The same for a function that has no inverse. It spares a program the bundling of every inverse. */
export const repeatOneWay = (f: Fn, counts: Value, x: Value, w?: Value, unwanted?: 1): Value =>
  repeatWith(f, (_, w) => failToUndo(f, '', w), counts, x, w, unwanted);

/** `F⍟G` */
export const repeat = (f: Value, g: Value, x: Value, w?: Value): Value => repeatBy(f, call(g, x, w), x, w);
