// A value's display for someone at a prompt, where the whole of a large array would be slow and of no use.
import { fromValues, isDeep, item, items } from '../arrays/elements.ts';
import { listShape } from '../arrays/shapes.ts';
import { fromNumbers } from '../arrays/storage.ts';
import { take } from '../primitives/take.ts';
import { showShape } from '../values/errors.ts';
import { isArray, isFlat, isText, type Value } from '../values/types.ts';
import { format } from '../display/format.ts';

const MAX_ELEMENTS = 2500;
/** A character takes about this many times less room than another element. */
const TEXT_DENSITY = 8;
/** What is kept of an inner array, however many it has beside it. */
const MIN_ELEMENTS = 10;

function countElements(x: Value, limit: number): number {
  if (!isArray(x)) return 0;
  let count = x.size / (isText(x) ? TEXT_DENSITY : 1);
  if (isFlat(x)) return count;
  for (let i = 0; i < x.size && count <= limit; i++) count += countElements(item(x, i), limit - count);
  return count;
}

/** The leading corner of `x` and of the arrays in it, with about `budget` elements in all. */
function corner(x: Value, budget: number): Value {
  if (!isArray(x) || countElements(x, budget) <= budget) return x;
  const nested = isDeep(x);
  const limit = Math.max(MIN_ELEMENTS, isText(x) ? budget * TEXT_DENSITY : nested ? budget / MIN_ELEMENTS : budget);
  // Short axes are kept whole, and leave their share to the longer ones.
  const shape = [...x.shape];
  let room = limit;
  [...shape.keys()]
    .sort((a, b) => shape[a] - shape[b])
    .forEach((axis, done) => {
      shape[axis] = Math.min(shape[axis], Math.max(1, Math.floor(room ** (1 / (shape.length - done)))));
      room /= shape[axis];
    });
  const kept = take(fromNumbers(listShape(shape.length), [...shape]), x);
  if (!nested || !isArray(kept)) return kept;
  return fromValues(
    shape,
    items(kept).map((element) => corner(element, budget / kept.size)),
  );
}

/** `format(x)`, or for a large array that of its first elements, with a `note` that says so. */
export function preview(x: Value): { text: string; note?: string } {
  const shown = corner(x, MAX_ELEMENTS);
  if (shown === x || !isArray(x)) return { text: format(x) };
  return { text: format(shown), note: `Only the start of this array of shape ${showShape(x.shape)} is shown.` };
}
