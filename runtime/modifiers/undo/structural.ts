// The inverses of primitives that rearrange elements. Most guess the argument, then check it by going forward.
import { negate } from '../../arithmetic/index.ts';
import { fromNumbers, item, items, listShape, shapeOf, toArray } from '../../core/arrays.ts';
import { matches } from '../../core/equality.ts';
import { describe, fail } from '../../core/errors.ts';
import { allocate } from '../../core/storage.ts';
import { isArray, Kind, type Arr, type Value } from '../../core/values.ts';
import {
  couple,
  drop,
  gradeUp,
  group,
  groupIndices,
  indices,
  join,
  joinTo,
  markFirsts,
  pair,
  prefixes,
  range,
  reorderAxes,
  replicate,
  rotate,
  select,
  shape,
  suffixes,
} from '../../primitives/index.ts';

function unreachable(glyph: string, x: Value): never {
  return fail(`${glyph}⁼: no argument of ${glyph} gives this result, ${describe(x)}`);
}

/** `x`, if it is an array of this rank or more. */
const ranked = (glyph: string, x: Value, least: number): Arr =>
  isArray(x) && x.shape.length >= least ? x : unreachable(glyph, x);

/** `x`, if it has this many major cells. */
function sized(glyph: string, x: Value, length: number): Arr {
  const array = ranked(glyph, x, 1);
  return array.shape[0] === length ? array : unreachable(glyph, x);
}

/** `guess`, if `forward` takes it to `x`. */
const checked = (glyph: string, x: Value, guess: Value, forward: (guess: Value) => Value): Value =>
  matches(forward(guess), x) ? guess : unreachable(glyph, x);

const numbers = (data: number[]): Arr => fromNumbers(listShape(data.length), data);

function unreorder(w: Value, x: Arr): Value {
  const rank = x.shape.length;
  const axes = items(toArray(w));
  const valid = axes.every((axis, i) => axes.indexOf(axis) === i && x.shape[axis as number] !== undefined);
  if (!valid || shapeOf(w).length > 1 || axes.some((axis) => typeof axis !== 'number')) {
    fail(`⍉⁼: the left argument must list distinct axes of the right one, which has rank ${rank}`);
  }
  const all = [...new Set([...axes, ...x.shape.keys()])];
  return reorderAxes(numbers(all.map((_, axis) => all.indexOf(axis))), x);
}

/** The list whose Group Indices is `x`. */
function ungroup(x: Arr): Value {
  const groups = items(x).map((members) => items(ranked('⊔', members, 1)));
  let length = 0;
  for (const index of groups.flat()) {
    length = Number.isInteger(index) ? Math.max(length, (index as number) + 1) : unreachable('⊔', x);
  }
  const keys = allocate(Kind.Plain, length).fill(-1) as number[];
  groups.forEach((members, key) => members.forEach((index) => (keys[index as number] = key)));
  return numbers(keys);
}

function unreplicate(w: Value, x: Arr): Value | undefined {
  const counts = items(toArray(w));
  if (!counts.length) return replicate(w, x);
  ranked('/', x, 1);
  if (shapeOf(w).length > 1 || !counts.every((count) => typeof count === 'number' && count > 0)) return undefined;
  const length = shapeOf(w).length ? counts.length : Math.floor(x.shape[0] / (counts[0] as number));
  const sources = replicate(w, range(length)) as Arr;
  const guess = select(indices(markFirsts(sources)), sized('/', x, sources.data.length));
  return checked('/', x, guess, (y) => replicate(w, y));
}

/** The array that a list of natural numbers `w` groups into `x`. */
function regroup(w: Value, x: Value): Value | undefined {
  if (shapeOf(w).length !== 1 || !items(w as Arr).every((key) => typeof key === 'number' && key >= 0)) return undefined;
  const guess = select(gradeUp(gradeUp(w)), sized('⊔', join(ranked('⊔', x, 1)), shapeOf(w)[0]));
  return checked('⊔', x, guess, (y) => group(w, y));
}

/** The rest of `x` after `w` is cut from its front (`side` 1) or back (-1). */
function unjoin(w: Value, x: Value, side: 1 | -1): Value {
  const count = shapeOf(w).length === ranked('∾', x, 1).shape.length ? shapeOf(w)[0] : 1;
  return checked('∾', x, drop(side * count, x), (y) => (side > 0 ? joinTo(w, y) : joinTo(y, w)));
}

/** The other argument of `≍` or `⋈`, where `w` is the left one (`index` 1) or the right (0). */
function unpair(glyph: string, w: Value, x: Value, index: 0 | 1): Value {
  const two = sized(glyph, x, 2);
  const forward = glyph === '≍' ? couple : pair;
  if (glyph === '⋈' && two.shape.length > 1) unreachable(glyph, x);
  const guess = glyph === '≍' ? select(index, two) : item(two, index);
  return checked(glyph, x, guess, (y) => (index ? forward(w, y) : forward(y, w)));
}

export function undoMonad(glyph: string, x: Value): Value | undefined {
  switch (glyph) {
    case '<':
      return isArray(x) && !x.shape.length ? item(x, 0) : unreachable(glyph, x);
    case '≍':
      return select(0, sized(glyph, x, 1));
    case '⋈':
      return shapeOf(x).length > 1 ? unreachable(glyph, x) : item(sized(glyph, x, 1), 0);
    case '⍉': {
      const axes = [...ranked(glyph, x, 0).shape.keys()];
      return axes.length < 2 ? x : reorderAxes(numbers(axes.map((axis) => (axis + 1) % axes.length)), x);
    }
    case '↑':
    case '↓': {
      const all = ranked(glyph, x, 1);
      if (!all.data.length) unreachable(glyph, x);
      const whole = ranked(glyph, item(all, glyph === '↑' ? all.data.length - 1 : 0), 1);
      return checked(glyph, x, whole, glyph === '↑' ? prefixes : suffixes);
    }
    case '↕': {
      const all = ranked(glyph, x, 0);
      const plain = all.shape.length === 1 && !(all.data.length && isArray(item(all, 0)));
      return checked(glyph, x, plain ? all.shape[0] : shape(all), range);
    }
    case '⊔': {
      const groups = ranked(glyph, x, 1);
      return checked(glyph, x, ungroup(groups), groupIndices);
    }
    default:
      return undefined;
  }
}

export function undoDyad(glyph: string, w: Value, x: Value): Value | undefined {
  switch (glyph) {
    case '⌽':
      return rotate(negate(w), ranked(glyph, x, 0));
    case '⍉':
      return unreorder(w, ranked(glyph, x, 0));
    case '/':
      return unreplicate(w, ranked(glyph, x, 0));
    case '⊔':
      return regroup(w, x);
    case '∾':
      return unjoin(w, x, 1);
    case '≍':
    case '⋈':
      return unpair(glyph, w, x, 1);
    default:
      return undefined;
  }
}

export function undoSwapped(glyph: string, w: Value, x: Value): Value | undefined {
  if (glyph === '∾') return unjoin(w, x, -1);
  return glyph === '≍' || glyph === '⋈' ? unpair(glyph, w, x, 0) : undefined;
}
