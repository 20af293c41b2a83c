// Group and Group Indices: a counting sort into one array, which is then cut into the groups.
// Fast paths: long groups are views of that array, and all empty groups are one value.
// So are equal words, when text is split into many: hashing a word costs far less than making and collecting an array.
import { boxed, flat, like, list, listShape, shapeOf, sizeOf } from '../core/arrays.ts';
import { describe, fail, showShape } from '../core/errors.ts';
import { allocateRaw, checkLength, copies, SHORT } from '../core/storage.ts';
import {
  isArray,
  Kind,
  type Arr,
  type Flat,
  type FlatKind,
  type Numbers,
  type Typed,
  type Value,
} from '../core/values.ts';
import { asList, converted, integersOf, isKeys, isNested } from './arguments.ts';
import { asArray } from './enclose.ts';
import { extentOf } from './extent.ts';
import { advance } from './join.ts';
import { indexCodes } from './keys.ts';
import { accumulate, hashStretches, scatterElements, tally, verifyStretches } from './loops/index.generated.ts';
import {
  checkNested,
  copyRun,
  emptyLike,
  kindAt,
  laneOf,
  newNumbers,
  newValues,
  resultFor,
  sliceCells,
  withLength,
} from './move.ts';
import { counting, range, rangeTo } from './range.ts';
import { gather, gatherAxes } from './select.ts';
import { temporary, withWorkspace } from './workspace.ts';

const MANY = 2048;

/** The group of each position along an axis, or -1, and how many groups there are. */
interface Grouping {
  readonly keys: Numbers;
  readonly length: number;
  readonly groups: number;
}

/** Reads the entry of the left argument that groups the axes of `x` from `axis`. */
function groupingOf(entry: Arr, x: Arr, axis: number): Grouping {
  const all = integersOf('⊔: the group numbers', entry);
  const rank = entry.shape.length;
  const extra = rank === 1 && entry.shape[0] === x.shape[axis] + 1;
  if (!extra && entry.shape.some((length, i) => length !== x.shape[axis + i])) {
    fail(
      `⊔: group numbers of shape ${showShape(entry.shape)} do not fit the shape ${showShape(x.shape)}${axis ? ` from axis ${axis}` : ''}`,
    );
  }
  const length = all.length - (extra ? 1 : 0);
  const keys = !extra ? all : Array.isArray(all) ? all.slice(0, length) : all.subarray(0, length);
  const { min, max } = length ? extentOf(keys) : { min: -1, max: -1 };
  const least = extra ? all[length] : 0;
  if (min < -1 || least < -1) fail(`⊔: group numbers must be ¯1 or more, but one is ${describe(Math.min(min, least))}`);
  const groups = Math.max(max + 1, least);
  checkLength(Kind.Boxed, groups);
  return { keys, length, groups };
}

/** The major cells of `x` in the order of their groups. It leaves group `g` from `places[g]` up to `places[g + 1]`. */
function arrange({ keys, length }: Grouping, x: Arr, places: Int32Array): Arr {
  const typed = isKeys(keys) ? keys : converted(keys, Kind.Int);
  tally(0, length, typed, -1, places.fill(0));
  const total = accumulate(1, places.length, 0, places, 0, 1);
  places[0] = 0;
  const direct = x.data.length === length && !(x.kind & Kind.Plain);
  const source = direct ? (x.data as Typed) : counting(length);
  const sorted = allocateRaw(direct ? (x.kind as FlatKind) : Kind.Int, total) as Typed;
  scatterElements(0, length, typed, source, places, sorted);
  return direct ? like(x, withLength(x.shape, total), sorted) : gather(x, 0, sorted);
}

/** For each group of a list, the first that is the same, where that is likely to be an earlier one. */
function repeatsIn(list: Flat, ends: Int32Array): Int32Array | undefined {
  const count = ends.length - 1;
  const { data, kind } = list;
  if (count < MANY || data.length > count * 12 || !isKeys(data) || kind === Kind.Int) return undefined;
  const codes = temporary(count);
  const firsts = temporary(count);
  hashStretches(0, count, data, ends, codes);
  indexCodes(codes, firsts, 0);
  verifyStretches(0, count, data, ends, firsts);
  return firsts;
}

/** Cuts a list of numbers or characters at `ends`. */
const cutLoops = /* @__PURE__ */ copies(4, (list: Flat, ends: Int32Array, empty: Arr, groups: Value[]) => {
  const source = list.data;
  const kind = kindAt(list.kind, 0);
  const firsts = repeatsIn(list, ends);
  for (let g = 0; g < groups.length; g++) {
    const start = ends[g];
    const count = ends[g + 1] - start;
    if (firsts && firsts[g] < g) groups[g] = groups[firsts[g]];
    else if (!count || count > SHORT) groups[g] = count ? sliceCells(list, start, count) : empty;
    else {
      const data = new Array<number>(count);
      for (let i = 0; i < count; i++) data[i] = source[start + i];
      groups[g] = flat(kind, listShape(count), data);
    }
  }
});

/** For a short list in plain storage. */
function groupShort(keys: Numbers, x: Arr, empty: Arr, groups: Value[]): void {
  const left = newNumbers(groups.length);
  for (let g = 0; g < groups.length; g++) left[g] = 0;
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) left[keys[i]]++;
  for (let g = 0; g < groups.length; g++) groups[g] = left[g] ? resultFor(x, listShape(left[g]), left[g]) : empty;
  for (let i = keys.length - 1; i >= 0; i--)
    if (keys[i] >= 0) copyRun(x, i, groups[keys[i]] as Arr, --left[keys[i]], 1);
}

function groupCells(grouping: Grouping, x: Arr): Arr {
  const { groups, length } = grouping;
  const empty = emptyLike(x, withLength(x.shape, 0));
  const isList = x.shape.length === 1;
  checkNested('⊔', Math.min(groups, length), Math.min(x.data.length, groups * SHORT));
  const data = newValues(groups);
  if (isList && length <= SHORT && groups <= 4 * SHORT) groupShort(grouping.keys, x, empty, data);
  else {
    withWorkspace(() => {
      const ends = temporary(groups + 1);
      const cells = arrange(grouping, x, ends);
      if (isList && cells.kind !== Kind.Boxed) return cutLoops[laneOf(cells.kind)](cells, ends, empty, data);
      for (let g = 0; g < groups; g++)
        data[g] = ends[g + 1] > ends[g] ? sliceCells(cells, ends[g], ends[g + 1] - ends[g]) : empty;
    });
  }
  return boxed(listShape(groups), data, empty);
}

function groupAxes(groupings: readonly Grouping[], x: Arr): Arr {
  const shape = groupings.map(({ groups }) => groups);
  const size = sizeOf(shape);
  checkNested('⊔', size, 0);
  const members = groupings.map((grouping) => groupCells(grouping, rangeTo(grouping.length)).data as Arr[]);
  const rest = x.shape.slice(shape.length);
  const data = newValues(size);
  const index = shape.map(() => 0);
  for (let i = 0; i < size; i++, advance(index, shape)) {
    const lists = index.map((g, axis) => members[axis][g].data as Numbers);
    data[i] = gatherAxes(x, lists, lists.map((list) => list.length).concat(rest));
  }
  return boxed(shape, data, emptyLike(x, shape.map(() => 0).concat(rest)));
}

/** `w⊔x` */
export function group(w: Value, x: Value): Arr {
  if (!isArray(x)) return fail(`⊔: the right argument must be an array, but is ${describe(x)}`);
  const keys = asArray(w);
  const nested = isNested(keys);
  if (!nested && keys.shape.length === 1 && x.shape.length) return groupCells(groupingOf(keys, x, 0), x);
  const entries = nested ? (asList('⊔: a nested left argument', keys).data as Value[]).map(asArray) : [keys];
  let axis = 0;
  const groupings = entries.map((entry) => groupingOf(entry, x, (axis += entry.shape.length) - entry.shape.length));
  const source = like(x, groupings.map(({ length }) => length).concat(x.shape.slice(axis)), x.data);
  return groupings.length === 1 ? groupCells(groupings[0], source) : groupAxes(groupings, source);
}

/** `⊔x` */
export function groupIndices(x: Value): Arr {
  const keys = asList('⊔: the argument', x);
  if (!isNested(keys)) return group(keys, rangeTo(keys.data.length));
  return group(keys, range(list((keys.data as Value[]).flatMap(shapeOf))));
}
