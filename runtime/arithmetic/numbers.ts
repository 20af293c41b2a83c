// The scalar functions that no JavaScript operator computes as BQN does.

/** `w|x`: the remainder with the sign of `w`. */
export function remainder(w: number, x: number): number {
  if ((w | 0) === w && w > 0) {
    if ((x | 0) === x) {
      const rest = ((x | 0) % (w | 0)) | 0;
      return rest + (w & (rest >> 31));
    }
    // `%` on doubles takes time in proportion to the quotient's bits, and here every operation is exact.
    if (Math.abs(x) < 2 ** 52 && Math.floor(x) === x) return x - w * Math.floor(x / w);
  }
  const rest = x % w;
  return rest && rest < 0 !== w < 0 ? rest + w : rest;
}

/** The upper 26 bits of a double. Products of such halves are exact. */
function upperHalf(x: number): number {
  const scaled = x * 134217729;
  return scaled - (scaled - x);
}

/** What rounding took from `a * b`. */
function productError(a: number, b: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

/** `w⋆n` by squaring, in twice a double's precision, so that it is rounded once. NaN near the ends of the range. */
function integerPower(w: number, n: number): number {
  const count = Math.abs(n);
  let high = w;
  let low = 0;
  for (let bit = 31 - Math.clz32(count); bit--;) {
    low = productError(high, high) + 2 * high * low;
    high *= high;
    if ((count >> bit) & 1) {
      low = productError(high, w) + low * w;
      high *= w;
    }
  }
  if (!(Math.abs(high) > 1e-280 && Math.abs(high) < 1e280)) return NaN;
  if (n > 0) return high + low;
  const inverse = 1 / high;
  return inverse + inverse * (1 - inverse * high - productError(inverse, high) - inverse * low);
}

/** `w⋆x`. JavaScript's `**` is NaN for some powers of 1 and ¯1, and is off in the last place even for `10 ** -5`. */
export function raise(w: number, x: number): number {
  if (x === 2) return w * w;
  if (x === 1) return w;
  if (x === 0 || w === 1 || (w === -1 && Math.abs(x) === Infinity)) return 1;
  if (x === 0.5 && w >= 0) return Math.sqrt(w);
  return ((x | 0) === x && Math.abs(x) < 2 ** 20 && integerPower(w, x)) || (w + 0) ** x;
}
