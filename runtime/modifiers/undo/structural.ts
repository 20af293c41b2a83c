// The inverses of primitives that rearrange elements. Most guess the argument, then check it by going forward.
// They go forward with the operand itself, so that a program does not bundle a primitive only because it has an inverse.
import { negate } from '../../arithmetic/scalar.generated.ts';
import { asArray, item, items } from '../../arrays/elements.ts';
import { matches } from '../../arrays/equality.ts';
import { newValues, reshaped } from '../../arrays/make.ts';
import { listShape, shapeOf } from '../../arrays/shapes.ts';
import { fromNumbers } from '../../arrays/storage.ts';
import { join } from '../../primitives/join.ts';
import { shape } from '../../primitives/properties.ts';
import { rotate } from '../../primitives/rotate.ts';
import { select } from '../../primitives/select.ts';
import { drop } from '../../primitives/take.ts';
import { reorderAxes, transpose } from '../../primitives/transpose.ts';
import { describe, fail } from '../../values/errors.ts';
import { isArray, type Arr, type Fn, type Monad, type Value } from '../../values/types.ts';
import { failToUndo } from './missing.ts';

/** A primitive, as far as a message needs it. */
type Named = Pick<Fn, 'glyph'>;

function unreachable({ glyph }: Named, x: Value): never {
  return fail(`${glyph}⁼: no argument of ${glyph} gives this result, ${describe(x)}`);
}

/** `x`, if it is an array of this rank or more. */
const ranked = (f: Named, x: Value, least: number): Arr =>
  isArray(x) && x.shape.length >= least ? x : unreachable(f, x);

/** `x`, if it has this many major cells. */
function sized(f: Named, x: Value, length: number): Arr {
  const array = ranked(f, x, 1);
  return array.shape[0] === length ? array : unreachable(f, x);
}

/** `guess`, if `forward` takes it to `x`. */
const checked = (f: Fn, x: Value, guess: Value, forward: Monad = f): Value =>
  matches(forward(guess), x) ? guess : unreachable(f, x);

const numbers = (data: number[]): Arr => fromNumbers(listShape(data.length), data);

/** `w⌽⁼x` */
export const undoRotate = (w: Value, x: Value): Value => rotate(negate(w), ranked({ glyph: '⌽' }, x, 0));

/** `w⍉⁼x` */
export function undoReorderAxes(w: Value, result: Value): Value {
  const x = ranked({ glyph: '⍉' }, result, 0);
  const axes = items(asArray(w));
  const isAxis = (axis: Value, i: number): boolean =>
    typeof axis === 'number' && axis in x.shape && axes.indexOf(axis) === i;
  if (shapeOf(w).length > 1 || !axes.every(isAxis)) {
    fail(`⍉⁼: the left argument must list distinct axes of the right one, which has rank ${x.shape.length}`);
  }
  const all = [...new Set([...axes, ...x.shape.keys()])];
  return reorderAxes(numbers(all.map((_, axis) => all.indexOf(axis))), x);
}

/** `⊔⁼x` */
export function undoGroupIndices(f: Fn, result: Value): Value {
  const x = ranked(f, result, 1);
  const groups = items(x).map((members) => items(ranked(f, members, 1)));
  let length = 0;
  for (const index of groups.flat()) {
    length = Number.isInteger(index) ? Math.max(length, (index as number) + 1) : unreachable(f, x);
  }
  const keys = newValues(length).fill(-1) as number[];
  groups.forEach((members, key) => members.forEach((index) => (keys[index as number] = key)));
  return checked(f, x, numbers(keys));
}

/** Undoes `w/` or `w⊔` where that keeps each of `length` major cells. `flatten` makes its result a list of cells. */
function unselect(f: Fn, w: Value, x: Value, length: number, flatten: Monad): Value {
  const positions = newValues(length) as number[];
  for (let i = 0; i < length; i++) positions[i] = i;
  const sources = items(flatten(f(numbers(positions.slice()), w)) as Arr);
  sources.forEach((source, i) => (positions[source as number] = i));
  const guess = select(numbers(positions), sized(f, flatten(ranked(f, x, 1)), sources.length));
  return checked(f, x, guess, (y) => f(y, w));
}

/** Whether `w` is a number or a list of numbers, none under `least`. */
const allAtLeast = (least: number, w: Value): boolean =>
  shapeOf(w).length < 2 && items(asArray(w)).every((count) => typeof count === 'number' && count >= least);

/** `w⊔⁼x` */
export const undoGroup = (f: Fn, w: Value, x: Value): Value =>
  shapeOf(w).length && allAtLeast(0, w) ? unselect(f, w, x, shapeOf(w)[0], join) : failToUndo(f, '', w);

/** `w/⁼x` */
export function undoReplicate(f: Fn, w: Value, result: Value): Value {
  const x = ranked(f, result, 0);
  const counts = asArray(w);
  if (!counts.size) return f(x, w);
  if (!allAtLeast(1, w)) failToUndo(f, '', w);
  const length = counts.shape[0] ?? Math.floor(ranked(f, x, 1).shape[0] / (item(counts, 0) as number));
  return unselect(f, w, x, length, (cells) => cells);
}

/** `<⁼x` */
export const undoEnclose = (x: Value): Value =>
  isArray(x) && !x.shape.length ? item(x, 0) : unreachable({ glyph: '<' }, x);

/** `⋈⁼x` */
export const undoEnlist = (x: Value): Value =>
  isArray(x) && x.shape.length === 1 && x.size === 1 ? item(x, 0) : unreachable({ glyph: '⋈' }, x);

/** `≍⁼x` */
export const undoSolo = (x: Value): Value => select(0, sized({ glyph: '≍' }, x, 1));

/** `⍉⁼x` */
export function undoTranspose(x: Value): Value {
  const array = ranked({ glyph: '⍉' }, x, 0);
  const { shape, size } = array;
  if (shape.length < 2) return x;
  const last = shape[shape.length - 1];
  const whole = [last, ...shape.slice(0, -1)];
  return reshaped(size ? transpose(reshaped(array, [size / last, last])) : array, whole);
}

/** `∧⁼x` or `∨⁼x` */
export const undoSort = (f: Fn, x: Value): Value => checked(f, x, x);

/** `↑⁼x` or `↓⁼x` */
export function undoAffixes(f: Fn, x: Value): Value {
  const all = ranked(f, x, 1);
  if (!all.size) unreachable(f, x);
  return checked(f, x, ranked(f, item(all, f.glyph === '↑' ? all.size - 1 : 0), 1));
}

/** `↕⁼x` */
export function undoRange(f: Fn, x: Value): Value {
  const all = ranked(f, x, 0);
  const simple = all.shape.length === 1 && !(all.size && isArray(item(all, 0)));
  return checked(f, x, simple ? all.shape[0] : shape(all));
}

/** What `∾`, `≍` or `⋈` must have combined with `w` to give `x`, on its left (0) or its right (1). */
function partOn(side: 0 | 1, f: Fn, w: Value, x: Value): Value {
  if (f.glyph === '≍') return select(side, sized(f, x, 2));
  if (f.glyph === '⋈') return shapeOf(x).length > 1 ? unreachable(f, x) : item(sized(f, x, 2), side);
  const count = shapeOf(w).length === ranked(f, x, 1).shape.length ? shapeOf(w)[0] : 1;
  return drop(side ? count : -count, x);
}

export const leftPart = (f: Fn, w: Value, x: Value): Value => checked(f, x, partOn(0, f, w, x), (y) => f(w, y));

export const rightPart = (f: Fn, w: Value, x: Value): Value => checked(f, x, partOn(1, f, w, x), (y) => f(y, w));
