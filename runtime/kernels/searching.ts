// Searches by comparing, by hashing and by bisection.
import { Op } from '../wasm/builder.ts';
import { equal, lanes, less, minus, or, plus, signs, spread, zeros } from './lanes.ts';
import {
  lane,
  load,
  loadPart,
  scalar,
  simd,
  store,
  upTo,
  vector,
  type Bits,
  type Count,
  type Double,
  type Elements,
  type Integers,
  type Word,
} from './language.ts';
import { isDoubles, trailingZeros, wordOf } from './words.ts';

function placeIn(x: Elements, from: number, count: number, sought: Double): number {
  let i = from;
  if (simd) {
    const all = spread(lane(x), sought);
    for (; i < count; i += lanes(x)) {
      const found = signs(lane(x), equal(lane(x), load(x, i), all));
      if (found) return Math.min(count, i + trailingZeros(found));
    }
  }
  for (; i < count; i++) if (x[i] === sought) return i;
  return count;
}

/** The place of the first element that is `sought`, which the storage can hold, or `count`. */
export function seekElement<T extends Elements>(x: T, count: number, sought: Double): number {
  let from = 0;
  if (simd) {
    for (const all = spread(lane(x), sought); from + 4 * lanes(x) < count; from += 4 * lanes(x)) {
      let found = zeros();
      for (const part of upTo(4)) found = or(found, equal(lane(x), load(x, from + part * lanes(x)), all));
      if (scalar(Op.AnyTrue, found)) break;
    }
  }
  return placeIn(x, from, count, sought);
}

/** `x∊set`, by comparing each with all. */
export function markMembers<T extends Elements>(x: T, count: number, set: T, length: number, result: Bits): void {
  for (let start = 0; start < count; start += 32) {
    let word = 0;
    let i = 0;
    if (simd) {
      for (; i < 32; i += 2 * lanes(x)) {
        const a = load(x, start + i);
        const b = load(x, start + i + lanes(x));
        let inA = zeros();
        let inB = zeros();
        for (let k = 0; k < length; k++) {
          const member = loadPart(set, k, lane(x));
          inA = or(inA, equal(lane(x), a, member));
          inB = or(inB, equal(lane(x), b, member));
        }
        word |= (signs(lane(x), inA) | (signs(lane(x), inB) << lanes(x))) << i;
      }
    }
    for (; i < 32 && start + i < count; i++) {
      for (let k = 0; k < length; k++) word |= +(x[start + i] === set[k]) << i;
    }
    result[start >> 5] = word;
  }
}

/** `set⊐x` likewise, for a set of fewer than 128. */
export function findPlaces<T extends Elements>(x: T, count: number, set: T, length: number, result: Int8Array): void {
  let i = 0;
  if (simd) {
    if (lane(x) === 0) {
      for (; i < count; i += 16) {
        const sought = load(x, i);
        let places = zeros();
        let absent = spread(0, -1);
        for (let k = 0; k < length; k++) {
          absent = vector(Op.AndNot, absent, equal(0, sought, loadPart(set, k, 0)));
          places = minus(0, places, absent);
        }
        store(result, i, places);
      }
    }
  }
  for (; i < count; i++) result[i] = placeIn(set, 0, length, x[i]);
}

/** `∊x`, by seeking each element among those before it. */
export function markFirstOfFew<T extends Elements>(x: T, count: number, result: Bits): void {
  for (let start = 0; start < count; start += 32) {
    let word = 0;
    for (let i = start, end = Math.min(count, start + 32); i < end; i++) word |= +(placeIn(x, 0, i, x[i]) === i) << i;
    result[start >> 5] = word;
  }
}

function sameRun(a: Elements, i: number, b: Elements, j: number, count: number): number {
  let k = 0;
  if (simd) {
    for (; k < count; k += lanes(a)) {
      const differences = signs(lane(a), equal(lane(a), load(a, i + k), load(b, j + k))) ^ ((1 << lanes(a)) - 1);
      if (differences) return +(k + trailingZeros(differences) >= count);
    }
  }
  for (; k < count; k++) if (a[i + k] !== b[j + k]) return 0;
  return 1;
}

export function sameElements<T extends Elements>(a: T, b: T, count: number): number {
  return sameRun(a, 0, b, 0, count);
}

function sameRunsAt(a: Elements, aStarts: Int32Array, i: number, b: Elements, bStarts: Int32Array, j: number): number {
  const length = (aStarts[i + 1] - aStarts[i]) | 0;
  if (length !== ((bStarts[j + 1] - bStarts[j]) | 0)) return 0;
  return sameRun(a, aStarts[i], b, bStarts[j], length);
}

/** Whether each run of `a` matches that of `b`. */
export function matchRuns<T extends Elements>(
  a: T,
  aStarts: Int32Array,
  count: number,
  b: T,
  bStarts: Int32Array,
  result: Int8Array,
): void {
  for (let i = 0; i < count; i++) result[i] = sameRunsAt(a, aStarts, i, b, bStarts, i);
}

/** The index of the first run of `a` that matches run `j` of `b`, or `count`. */
export function seekRun<T extends Elements>(
  a: T,
  aStarts: Int32Array,
  count: number,
  b: T,
  bStarts: Int32Array,
  j: number,
): number {
  for (let i = 0; i < count; i++) if (sameRunsAt(a, aStarts, i, b, bStarts, j)) return i;
  return count;
}

/** Marks each of `count` places from `from` on at which the pattern begins. */
export function markPattern<T extends Elements>(
  x: T,
  from: number,
  count: number,
  sought: T,
  length: number,
  result: Bits,
): void {
  for (let start = 0; start < count; start += 32) {
    let word = -1;
    for (let k = 0; k < length && word; k++) {
      let found = 0;
      let i = 0;
      if (simd) {
        for (const part of upTo(2 << lane(x))) {
          const same = equal(lane(x), load(x, from + start + k + part * lanes(x)), loadPart(sought, k, lane(x)));
          found |= signs(lane(x), same) << (part * lanes(x));
        }
        i = 32;
      }
      for (; i < 32 && start + i < count; i++) found |= +(x[from + start + k + i] === sought[k]) << i;
      word &= found;
    }
    result[start >> 5] = word;
  }
}

/** Each row as the digits of one number, in `base`. An element less `least` is a digit. */
export function packRows<I extends Integers>(
  x: I,
  count: number,
  width: number,
  least: Word,
  base: Word,
  result: Int32Array,
): void {
  for (let i = 0, at = 0; i < count; i++) {
    let key = 0;
    for (const end = at + width; at < end; at++) key = (Math.imul(key, base) + x[at] - least) | 0;
    result[i] = key;
  }
}

const GOLDEN = -1640531535;

/**
 * For each key of `b`, the index of the first of `a` that equals it, or `absent`. A slot is two entries: one more than
 * an index, and its key. They start as 0, and there are `2⋆32-shift` slots. With `adding`, `b` is `a` and fills them.
 */
export function matchKeys<I extends Integers>(
  b: I,
  count: number,
  slots: Int32Array,
  shift: number,
  adding: number,
  absent: number,
  result: Int32Array,
): void {
  const mask = ((-1 >>> shift) << 1) | 0;
  for (let i = 0; i < count; i++) {
    const key = b[i];
    let slot = (Math.imul(key ^ (key >>> 15), GOLDEN) >>> shift) << 1;
    while (slots[slot] && slots[slot + 1] !== key) slot = (slot + 2) & mask;
    if (!slots[slot] && adding) {
      slots[slot] = i + 1;
      slots[slot + 1] = key;
    }
    result[i] = slots[slot] ? (slots[slot] - 1) | 0 : absent;
  }
}

/** As `matchKeys`, for runs. A slot's second entry is the run's hash. One that holds NaN matches none, and takes no slot. */
export function matchRunsByHash<T extends Elements>(
  b: T,
  bStarts: Int32Array,
  count: number,
  a: T,
  aStarts: Int32Array,
  slots: Int32Array,
  shift: number,
  adding: number,
  absent: number,
  result: Int32Array,
): void {
  const mask = ((-1 >>> shift) << 1) | 0;
  for (let i = 0; i < count; i++) {
    let hash = 0;
    let sound = 1;
    for (let k = bStarts[i] as Count, end = bStarts[i + 1]; k < end; k++) {
      // eslint-disable-next-line no-useless-assignment -- A kernel's variable takes its type from its first value.
      let key = 0;
      if (isDoubles(b)) {
        const number: Double = b[k] + 0;
        sound &= +(number === number);
        key = wordOf(number, 1) ^ Math.imul(wordOf(number, 0), GOLDEN);
      } else key = b[k];
      hash = Math.imul(hash + key + 0x2545f491, GOLDEN);
      hash ^= hash >>> 15;
    }
    let slot = (Math.imul(hash, GOLDEN) >>> shift) << 1;
    while (slots[slot] && (slots[slot + 1] !== hash || !sameRunsAt(a, aStarts, (slots[slot] - 1) | 0, b, bStarts, i))) {
      slot = (slot + 2) & mask;
    }
    if (!slots[slot] && adding && sound) {
      slots[slot] = i + 1;
      slots[slot + 1] = hash;
    }
    result[i] = slots[slot] ? (slots[slot] - 1) | 0 : adding ? i : absent;
  }
}

/** For each element of `x`, how many of the sorted `w` do not come after it. NaN comes last, and `w` has none. */
export function searchSorted<T extends Elements, U extends Integers>(
  x: T,
  count: number,
  w: T,
  length: number,
  down: number,
  result: U,
): void {
  let i = 0;
  if (simd) {
    if (lane(x) === lane(result) && length <= 2 * lanes(x)) {
      for (; i < count; i += lanes(x)) {
        const sought = load(x, i);
        let passed = spread(lane(x), length);
        if (down)
          for (let k = 0; k < length; k++)
            passed = plus(lane(x), passed, less(lane(x), loadPart(w, k, lane(x)), sought));
        else
          for (let k = 0; k < length; k++)
            passed = plus(lane(x), passed, less(lane(x), sought, loadPart(w, k, lane(x))));
        store(result, i, passed);
      }
    }
  }
  // Many searches take each step together, so that their reads overlap.
  for (; i < count; i += 64) {
    const end = Math.min(count, i + 64);
    for (let k = i; k < end; k++) result[k] = 0;
    for (let left = length + 1; left > 1; left -= left >> 1) {
      const half = left >> 1;
      if (down) for (let k = i; k < end; k++) result[k] += half & -+(w[result[k] + half - 1] >= x[k]);
      else for (let k = i; k < end; k++) result[k] += half & -+!(w[result[k] + half - 1] > x[k]);
    }
  }
}
