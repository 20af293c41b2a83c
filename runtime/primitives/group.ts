// Group and Group Indices: a counting sort into one array, which is then cut into the groups.
// Fast paths: long groups are views of that array, and all empty groups are one value.
import { boxed, like, list, listShape, shapeOf, sizeOf } from '../core/arrays.ts';
import { describe, fail, showShape } from '../core/errors.ts';
import { allocate, checkLength, copies } from '../core/storage.ts';
import { isArray, Kind, type Arr, type Data, type Numbers, type Value } from '../core/values.ts';
import { asList, integerLane, integersOf, isNested } from './arguments.ts';
import { asArray } from './enclose.ts';
import { extentOf } from './extent.ts';
import { advance } from './join.ts';
import { checkNested, emptyLike, newValues, resultFor, routeOf, sliceCells, withLength } from './move.ts';
import { range, rangeTo } from './range.ts';
import { gather, gatherAxes } from './select.ts';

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

/** Leaves the start of group `g` in `ends[g + 1]`, and returns how many positions are in some group. */
const startLoops = /* @__PURE__ */ copies(3, (keys: Numbers, ends: Int32Array): number => {
  for (let i = 0; i < keys.length; i++) ends[keys[i] + 1]++;
  let total = 0;
  for (let g = 1; g < ends.length; g++) {
    const count = ends[g];
    ends[g] = total;
    total += count;
  }
  ends[0] = 0;
  return total;
});

const scatterLoops = /* @__PURE__ */ copies(24, (keys: Numbers, source: Data, target: Data, ends: Int32Array) => {
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (key >= 0) target[ends[key + 1]++] = source[i];
  }
});

/** The major cells of `x` in the order of their groups. Group `g` lies from `ends[g]` up to `ends[g + 1]`. */
function arrange({ keys, length, groups }: Grouping, x: Arr): { cells: Arr; ends: Int32Array } {
  const ends = allocate(Kind.Int, groups + 1) as Int32Array;
  const lane = integerLane(keys);
  const total = startLoops[lane](keys, ends);
  const source = x.data.length === length ? x : rangeTo(length);
  const sorted = resultFor(source, withLength(source.shape, total), total);
  scatterLoops[routeOf(source, sorted) * 3 + lane](keys, source.data, sorted.data, ends);
  return { cells: source === x ? sorted : gather(x, 0, sorted.data as Numbers), ends };
}

function groupCells(grouping: Grouping, x: Arr): Arr {
  const { groups, length } = grouping;
  checkNested('⊔', Math.min(groups, length), 0);
  const { cells, ends } = arrange(grouping, x);
  const empty = emptyLike(x, withLength(x.shape, 0));
  const data = newValues(groups);
  for (let g = 0; g < groups; g++) {
    const count = ends[g + 1] - ends[g];
    data[g] = count ? sliceCells(cells, ends[g], count) : empty;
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
