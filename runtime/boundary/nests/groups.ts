// The groups of `⊔`, for a nest that needs more than a fold of each.

/** Group `k` is the positions from `bounds[2k]` up to `bounds[2k+1]`, or with an `order` what that has there. */
interface Groups {
  readonly bounds: Int32Array;
  readonly order: number[] | undefined;
}

/** Writes the bounds, and tells whether each group is in one piece, as it is where a list is split. */
function findRuns(keys: ArrayLike<number>, length: number, bounds: Int32Array): boolean {
  for (let i = 0, last = -1; i <= length; i++) {
    const key = i < length ? keys[i] : -1;
    if (key === last) continue;
    if (last >= 0) bounds[2 * last + 1] = i;
    if (key >= 0 && bounds[2 * key + 1]) return false;
    if (key >= 0) bounds[2 * key] = i;
    last = key;
  }
  return true;
}

/** For the first `length` keys, which make `count` groups. */
export function placeGroups(keys: ArrayLike<number>, length: number, count: number, bounds: Int32Array): Groups {
  bounds.fill(0, 0, 2 * count);
  if (findRuns(keys, length, bounds)) return { bounds, order: undefined };
  bounds.fill(0, 0, 2 * count);
  for (let i = 0; i < length; i++) if (keys[i] >= 0) bounds[2 * keys[i]]++;
  let total = 0;
  for (let k = 0; k < 2 * count; k += 2) {
    const size = bounds[k];
    bounds[k] = bounds[k + 1] = total;
    total += size;
  }
  const order = new Array<number>(total);
  for (let i = 0; i < length; i++) if (keys[i] >= 0) order[bounds[2 * keys[i] + 1]++] = i;
  return { bounds, order };
}
