// Group and Group Indices: a counting sort into one array. Many groups of a flat list stay as that array.
// Fast paths: a few cells by two loops; group numbers that are in order move nothing.
import { asArray, isDeep, items, list } from '../arrays/elements.ts';
import { lists } from '../arrays/lists.ts';
import { boxed, checkNested, checkSize, MAX_BOXED, newTyped, newValues, reshaped } from '../arrays/make.ts';
import { emptyLike, resultFor, sliceCells, type Target, copyRun } from '../arrays/move.ts';
import { numberAt, numberIn, setNumber } from '../arrays/numbers.ts';
import { advance, listShape, shapeOf, sizeOf, withLength } from '../arrays/shapes.ts';
import {
  asIntegers,
  asTyped,
  copyTyped,
  counting,
  doublesOf,
  extentOf,
  filled,
  sliceTyped,
  widened,
} from '../arrays/storage.ts';
import { accumulate, isSorted, placeElements, tally } from '../kernels/index.generated.ts';
import { mark, only } from '../memory/lifetimes.ts';
import { describe, fail } from '../values/errors.ts';
import { badGroupNumber, badGroupShape } from '../values/messages.ts';
import { Tuning } from '../values/tuning.ts';
import { isArray, isFlat, isPlain, Kind, type Arr, type Flat, type Typed, type Value } from '../values/types.ts';
import { asList, integersOf } from './arguments.ts';
import { range, rangeTo } from './range.ts';
import { gather, gatherAxes } from './select.ts';

/** The group of each position along an axis, or -1, and how many groups there are. */
interface Grouping {
  /** There may be one more than `length`. */
  readonly keys: Flat;
  readonly length: number;
  readonly groups: number;
}

/** Reads the entry of the left argument that groups the axes of `x` from `axis`. */
function groupingOf(entry: Arr, x: Arr, axis: number): Grouping {
  const keys = integersOf('⊔: the group numbers', entry);
  const extra = entry.shape.length === 1 && entry.shape[0] === x.shape[axis] + 1;
  let fits = true;
  for (let i = 0; i < entry.shape.length; i++) fits &&= entry.shape[i] === x.shape[axis + i];
  if (!extra && !fits) {
    fail(badGroupShape(entry.shape, x.shape, axis));
  }
  const length = keys.size - (extra ? 1 : 0);
  const { min, max } = length ? extentOf(keys, length) : { min: -1, max: -1 };
  const least = extra ? numberIn(keys, length) : 0;
  if (min < -1 || least < -1) fail(badGroupNumber(Math.min(min, least)));
  const groups = Math.max(max + 1, least);
  checkSize(groups, MAX_BOXED);
  return { keys, length, groups: groups | 0 };
}

/** The major cells of `x` in the order of their groups, and where each group starts and the last one ends. */
function arrange({ keys, length, groups }: Grouping, x: Arr): [cells: Arr, starts: Typed] {
  const integers = asIntegers(keys);
  if (length && numberAt(integers, 0) >= 0 && isSorted(integers, length, 0)) {
    const starts = filled(Kind.I32, groups + 1, 0);
    tally(integers, length, 0, starts);
    accumulate(starts, groups + 1, 0, 0);
    return [x, starts];
  }
  const places = filled(Kind.I32, groups + 2, 0);
  tally(integers, length, -1, places);
  const total = length - numberAt(places, 0);
  setNumber(places, 0, 0);
  accumulate(places, groups + 2, 0, 0);
  const starts = newTyped(Kind.I32, groups + 1);
  copyTyped(places, 1, starts, 0, groups + 1);

  // What is dropped goes last.
  setNumber(places, 0, total);
  const direct = isFlat(x) && x.size === length;
  const source = direct ? widened(x) : counting(Kind.I32, length);
  const sorted = newTyped(source.kind, length);
  placeElements(integers, length, -1, places, source, sorted);
  const kept = sliceTyped(sorted, 0, total, direct ? withLength(x.shape, total) : listShape(total));
  return [direct ? kept : gather(x, 0, kept), starts];
}

function groupShort({ keys: given, length }: Grouping, x: Arr, empty: Arr, groups: Value[]): void {
  const keys = doublesOf(given);
  const cell = sizeOf(x.shape, 1);
  const left = new Array<number>(groups.length);
  for (let g = 0; g < groups.length; g++) left[g] = 0;
  for (let i = 0; i < length; i++) if (keys[i] >= 0) left[keys[i] | 0]++;
  for (let g = 0; g < groups.length; g++)
    groups[g] = left[g] ? resultFor(x, withLength(x.shape, left[g]), left[g] * cell) : empty;
  for (let i = length - 1; i >= 0; i--) {
    const key = keys[i] | 0;
    if (key < 0) continue;
    const target = groups[key] as Target;
    if (cell === 1 && target.kind !== Kind.Boxed) setNumber(target, --left[key], numberIn(x as Flat, i));
    else copyRun(x, i * cell, target, --left[key] * cell, cell);
  }
}

function groupCells(grouping: Grouping, x: Arr): Arr {
  const { keys, groups, length } = grouping;
  const shape = listShape(groups);
  const empty = emptyLike(x, withLength(x.shape, 0));
  const isList = x.shape.length === 1;
  const few = (isFlat(x) ? length : Math.max(length, x.size)) <= 2 * Tuning.Short;
  if (few && groups <= (isPlain(keys) ? 4 * Tuning.Short : Tuning.ManyLists)) {
    const data = newValues(groups);
    groupShort(grouping, x, empty, data);
    return boxed(shape, data, empty);
  }
  const since = mark();
  const [cells, starts] = arrange(grouping, x);
  if (isList && isFlat(cells) && groups >= Tuning.ManyLists)
    return only(since, lists(shape, asTyped(cells), starts, 0, empty));
  checkNested('⊔', Math.min(groups, length), Math.min(x.size, groups * Tuning.Short));
  const data = newValues(groups);
  for (let g = 0; g < groups; g++) {
    const count = numberAt(starts, g + 1) - numberAt(starts, g);
    data[g] = count ? sliceCells(cells, numberAt(starts, g), count) : empty;
  }
  return boxed(shape, data, empty);
}

function groupAxes(groupings: readonly Grouping[], x: Arr): Arr {
  const shape = groupings.map(({ groups }) => groups);
  const size = sizeOf(shape);
  checkNested('⊔', size, 0);
  const members = groupings.map((grouping) => items(groupCells(grouping, rangeTo(grouping.length))) as Flat[]);
  const rest = x.shape.slice(shape.length);
  const data = newValues(size);
  const index = shape.map(() => 0);
  for (let i = 0; i < size; i++, advance(index, shape)) {
    const chosen = index.map((g, axis) => members[axis][g]);
    data[i] = gatherAxes(x, chosen, chosen.map(({ size }) => size).concat(rest));
  }
  return boxed(shape, data, emptyLike(x, shape.map(() => 0).concat(rest)));
}

/** `w⊔x` */
export function group(w: Value, x: Value): Arr {
  if (!isArray(x)) return fail(`⊔: the right argument must be an array, but is ${describe(x)}`);
  const keys = asArray(w);
  const nested = isDeep(keys);
  if (!nested && keys.shape.length === 1 && x.shape.length) return groupCells(groupingOf(keys, x, 0), x);
  const entries = nested ? items(asList('⊔: a nested left argument', keys)).map(asArray) : [keys];
  let axis = 0;
  const groupings = entries.map((entry) => groupingOf(entry, x, (axis += entry.shape.length) - entry.shape.length));
  const source = reshaped(x, groupings.map(({ length }) => length).concat(x.shape.slice(axis)));
  return groupings.length === 1 ? groupCells(groupings[0], source) : groupAxes(groupings, source);
}

/** `⊔x` */
export function groupIndices(x: Value): Arr {
  const keys = asList('⊔: the argument', x);
  if (!isDeep(keys)) return group(keys, rangeTo(keys.size));
  return group(keys, range(list(items(keys).flatMap(shapeOf))));
}
