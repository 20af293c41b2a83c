// Changing the storage of elements, and finding which storage they need.
import { MAGIC, Op } from '../wasm/builder.ts';
import {
  and,
  bitAt,
  combine,
  equal,
  foldLanes,
  lanes,
  loadAs,
  plus,
  signs,
  spread,
  storeNarrowed,
  swizzle,
  widen,
  wordAt,
  zip,
} from './lanes.ts';
import {
  firstLane,
  lane,
  load,
  pattern,
  provided,
  shuffle,
  simd,
  store,
  vector,
  type Bits,
  type Double,
  type Elements,
  type Fitting,
} from './language.ts';
import { Fold } from './words.ts';

/** Copies elements to a storage of another width, which they must fit. */
export function convert<T extends Elements, U extends Elements>(
  x: T,
  from: number,
  result: U,
  to: number,
  count: number,
): void {
  let i = 0;
  if (simd) {
    provided(lane(x) !== lane(result));
    if (lane(x) < lane(result)) {
      for (; i + lanes(result) <= count; i += lanes(result)) store(result, to + i, loadAs(lane(result), x, from + i));
    } else {
      for (; i + lanes(x) <= count; i += lanes(x)) storeNarrowed(lane(x), result, to + i, load(x, from + i));
    }
  }
  for (; i < count; i++) result[to + i] = x[from + i] as Fitting;
}

/** Writes `one` for each bit that is set, and `zero` for the others. */
export function unpackBits<T extends Elements>(
  x: Bits,
  from: number,
  result: T,
  to: number,
  count: number,
  zero: Double,
  one: Double,
): void {
  let i = 0;
  if (simd) {
    const of = lane(result);
    const places = pattern((byte) => 1 << ((byte >> of) & 7));
    const firstBytes = pattern((byte) => byte >> (3 + of));
    const ones = spread(of, one);
    const zeros = spread(of, zero);
    for (; i + 32 <= count; i += 32) {
      const word = wordAt(x, from + i);
      for (let part = 0; part < 32; part += lanes(result)) {
        const bytes = swizzle(spread(2, word >> part), firstBytes);
        store(result, to + i + part, vector(Op.Select, ones, zeros, equal(0, and(bytes, places), places)));
      }
    }
  }
  for (; i < count; i++) result[to + i] = (bitAt(x, from + i) ? one : zero) as Fitting;
}

/** Elements that are 0 or 1, as bits. */
export function packBits<T extends Elements>(x: T, count: number, result: Bits): void {
  for (let start = 0; start < count; start += 32) {
    let word = 0;
    let i = 0;
    if (simd) {
      for (; i < 32; i += lanes(x)) word |= signs(lane(x), equal(lane(x), load(x, start + i), spread(lane(x), 1))) << i;
    }
    for (; i < 32 && start + i < count; i++) word |= +(x[start + i] === 1) << i;
    result[start >> 5] = word;
  }
}

/** Copies doubles as 32-bit integers. It stops and gives 0 if one is no such integer. */
export function narrowDoubles(x: Float64Array, count: number, result: Int32Array): number {
  let i = 0;
  if (simd) {
    for (; i + 4 <= count; i += 4) {
      const a = load(x, i);
      const b = load(x, i + 2);
      const magic = spread(3, MAGIC);
      const low = shuffle(plus(3, a, magic), plus(3, b, magic), (byte) => 8 * (byte >> 2) + (byte & 3));
      const high = zip(3, low, low, 1);
      if (signs(3, and(equal(3, a, widen(low, 2, 3)), equal(3, b, widen(high, 2, 3)))) !== 3) return 0;
      store(result, i, low);
    }
  }
  for (; i < count; i++) {
    if (!(x[i] >= -2147483648 && x[i] <= 2147483647)) return 0;
    result[i] = x[i] as Fitting;
    if (result[i] !== x[i]) return 0;
  }
  return 1;
}

/** Writes the least and the greatest of one or more elements. Both are NaN if any is. */
export function findExtent<T extends Elements>(x: T, count: number, result: Float64Array): void {
  if (simd) {
    const last = count - lanes(x);
    if (last >= 0) {
      let low = load(x, last);
      let high = low;
      for (let i = 0; i < last; i += lanes(x)) {
        low = combine(Fold.Minimum, lane(x), low, load(x, i));
        high = combine(Fold.Maximum, lane(x), high, load(x, i));
      }
      result[0] = firstLane(lane(x), foldLanes(Fold.Minimum, lane(x), low, 8));
      result[1] = firstLane(lane(x), foldLanes(Fold.Maximum, lane(x), high, 8));
      return;
    }
  }
  let least: Double = x[0];
  let greatest: Double = least;
  for (let i = 1; i < count; i++) {
    least = Math.min(least, x[i]);
    greatest = Math.max(greatest, x[i]);
  }
  result[0] = least;
  result[1] = greatest;
}
