// Counting, sorting and grading. `down` is 0 or 1.
import { Op } from '../wasm/builder.ts';
import { foldLanes, lanes, less, minus, signs, zeros } from './lanes.ts';
import {
  firstLane,
  lane,
  load,
  loadPart,
  simd,
  vector,
  type Count,
  type Double,
  type Elements,
  type Integers,
  type Word,
} from './language.ts';
import { Fold, ones } from './words.ts';

/** Adds to `counts[key - least]` for each key. */
export function tally<I extends Integers>(keys: I, count: number, least: Word, counts: Int32Array): void {
  for (let i = 0; i < count; i++) counts[keys[i] - least]++;
}

function accumulateRun(counts: Int32Array, count: number, down: number, total: number): void {
  for (let i = down ? count - 1 : 0; count > 0; count--, i += 1 - 2 * down) {
    const next = (total + counts[i]) | 0;
    counts[i] = total;
    total = next;
  }
}

/** Replaces each count by `first` and the sum of those before it, or with `down` after it. */
export function accumulate(counts: Int32Array, count: number, down: number, first: Word): void {
  accumulateRun(counts, count, down, first);
}

/** Puts each element at `places[key - least]`, and moves that on. */
export function placeElements<I extends Integers, T extends Elements>(
  keys: I,
  count: number,
  least: Word,
  places: Int32Array,
  x: T,
  result: T,
): void {
  for (let i = 0; i < count; i++) {
    const place = places[keys[i] - least];
    places[keys[i] - least] = place + 1;
    result[place] = x[i];
  }
}

/** Whether the elements are in order. NaN never is. */
export function isSorted<T extends Elements>(x: T, count: number, down: number): number {
  let i = 1;
  if (simd) {
    for (; i + lanes(x) <= count; i += lanes(x)) {
      const ordered = vector(lane(x) < 3 ? Op.I8Le + 10 * lane(x) : Op.F64Le, load(x, i - 1 + down), load(x, i - down));
      if (signs(lane(x), ordered) !== (1 << lanes(x)) - 1) return 0;
    }
  }
  for (; i < count; i++) if (!(x[i - 1 + down] <= x[i - down])) return 0;
  return 1;
}

/** Grades elements without NaN by counting those that come before each. `ties` has room for `count` entries. */
export function gradeFew<T extends Elements>(
  x: T,
  count: number,
  down: number,
  ties: Int8Array,
  result: Int8Array,
): void {
  for (let i = 0; i < count; i++) ties[i] = 0;
  for (let i = 0; i < count; i++) {
    let rank = 0;
    let k = 0;
    if (simd) {
      const of = lane(x);
      const own = loadPart(x, i, of);
      let counts = zeros();
      for (; k + lanes(x) <= count; k += lanes(x)) {
        counts = minus(0, counts, down ? less(of, own, load(x, k)) : less(of, load(x, k), own));
      }
      const rest = signs(of, down ? less(of, own, load(x, k)) : less(of, load(x, k), own)) & ~(-1 << (count - k));
      // Each byte of a lane has the lane's count.
      const sums = vector(Op.I32AddPairs, vector(Op.I16AddPairs, counts));
      rank = ((firstLane(2, foldLanes(Fold.Add, 2, sums, 8)) as Count) >> of) + ones(rest);
      k = count;
    }
    for (; k < count; k++) rank += down ? +(x[k] > x[i]) : +(x[k] < x[i]);
    result[rank + ties[rank]] = i;
    ties[rank]++;
  }
}

/** Counts the digits of `x[from + stride×i]`, and turns the counts into places. */
function placeDigits(
  x: Int32Array,
  from: number,
  stride: number,
  count: number,
  shift: number,
  mask: number,
  places: Int32Array,
): void {
  for (let digit = 0; digit <= mask; digit++) places[digit] = 0;
  for (let i = 0; i < count; i++) places[(x[from + stride * i] >>> shift) & mask]++;
  accumulateRun(places, mask + 1, 0, 0);
}

/**
 * Sorts by `passes` digits of `width` bits, lowest first, in the distance of each key from `first`.
 * `spare` has room for twice the keys.
 */
export function radixSort<I extends Integers>(
  keys: I,
  count: number,
  first: Word,
  down: number,
  passes: number,
  width: number,
  places: Int32Array,
  spare: Int32Array,
  result: I,
): void {
  const mask = ((1 << width) - 1) as Count;
  for (let i = 0; i < count; i++) spare[i] = ((keys[i] - first) ^ -down) + down;
  let from = 0;
  for (let shift = 0; passes > 0; passes--, shift += width, from = count - from) {
    placeDigits(spare, from, 1, count, shift, mask, places);
    for (let i = 0; i < count; i++) {
      const key = spare[from + i];
      const place = places[(key >>> shift) & mask];
      places[(key >>> shift) & mask] = place + 1;
      spare[count - from + place] = key;
    }
  }
  for (let i = 0; i < count; i++) result[i] = ((spare[from + i] - down) ^ -down) + first;
}

/** As `radixSort`, with each key's index beside it. `spare` has room for four times the keys. */
export function radixGrade<I extends Integers>(
  keys: I,
  count: number,
  first: Word,
  down: number,
  passes: number,
  width: number,
  places: Int32Array,
  spare: Int32Array,
  result: Int32Array,
): void {
  const mask = ((1 << width) - 1) as Count;
  for (let i = 0; i < count; i++) {
    spare[2 * i] = ((keys[i] - first) ^ -down) + down;
    spare[2 * i + 1] = i;
  }
  for (let shift = 0, from = 0; passes > 0; passes--, shift += width, from = 2 * count - from) {
    placeDigits(spare, from, 2, count, shift, mask, places);
    for (let i = 0; i < count; i++) {
      const key = spare[from + 2 * i];
      const place = places[(key >>> shift) & mask];
      places[(key >>> shift) & mask] = place + 1;
      if (passes === 1) result[place] = spare[from + 2 * i + 1];
      else {
        spare[2 * count - from + place + place] = key;
        spare[2 * count - from + place + place + 1] = spare[from + 2 * i + 1];
      }
    }
  }
}

/**
 * A key for each run that orders it by its first `depth` elements: they are the digits, in `base`, of a number.
 * An element less `least` is a digit, and a missing one is 0.
 */
export function leadingKeys<I extends Integers>(
  x: I,
  starts: Int32Array,
  count: number,
  least: Double,
  base: Double,
  depth: number,
  result: Float64Array,
): void {
  for (let i = 0; i < count; i++) {
    let key: Double = 0;
    let k = 0;
    for (const length = Math.min(depth, (starts[i + 1] - starts[i]) | 0); k < length; k++) {
      key = key * base + (x[starts[i] + k] - least);
    }
    for (; k < depth; k++) key *= base;
    result[i] = key;
  }
}

/** Negative if run `i` comes before run `j`, and positive if it comes after. */
function compareRunsAt(x: Elements, starts: Int32Array, i: number, j: number): number {
  let a = starts[i] as Count;
  let b = starts[j] as Count;
  for (; a < starts[i + 1] && b < starts[j + 1]; a++, b++) if (x[a] !== x[b]) return x[a] < x[b] ? -1 : 1;
  return (starts[i + 1] - a - (starts[j + 1] - b)) | 0;
}

/**
 * One pass of a merge sort of keys without NaN, which are in order in runs of `width`. With `tied`, equal keys go by their
 * runs of `x`. `keys` and `order` have room for twice the count, and go from the half that starts at `from` to the other.
 */
export function mergeRuns<T extends Elements>(
  keys: Float64Array,
  count: number,
  width: number,
  from: number,
  down: number,
  tied: number,
  x: T,
  starts: Int32Array,
  order: Int32Array,
): void {
  for (let i = 0; i < count && width === 1; i++) {
    order[i] = i;
    if (down) keys[i] = 0 - keys[i];
  }
  for (let start = 0; start < count; start += 2 * width) {
    let a = from + start;
    const aEnd = from + Math.min(start + width, count);
    const bEnd = from + Math.min(start + 2 * width, count);
    let b = aEnd;
    let to = count - from + start;
    for (; a < aEnd && b < bEnd; to++) {
      let later = +(keys[a] > keys[b]);
      if (tied && keys[a] === keys[b])
        later = +(compareRunsAt(x, starts, order[down ? b : a], order[down ? a : b]) > 0);
      const next = a + ((b - a) & -later);
      keys[to] = keys[next];
      order[to] = order[next];
      a += 1 - later;
      b += later;
    }
    for (let rest = a < aEnd ? a : b, end = a < aEnd ? aEnd : bEnd; rest < end; rest++, to++) {
      keys[to] = keys[rest];
      order[to] = order[rest];
    }
  }
}
