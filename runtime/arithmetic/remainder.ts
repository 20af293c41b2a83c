// Modulus on numbers.

/** `w|x`: the remainder with the sign of `w`. */
export function remainder(w: number, x: number): number {
  if ((w | 0) === w && w > 0) {
    if ((x | 0) === x) {
      const rest = ((x | 0) % (w | 0)) | 0;
      return rest + (w & (rest >> 31));
    }
    // `%` on doubles is slow. Here the product is exact, and the quotient is too high only if it was rounded up.
    if (Math.abs(x) < 2 ** 52) {
      const rest = x - w * Math.floor(x / w);
      if (Math.floor(x) === x) return rest | 0;
      return rest < 0 ? rest + w : rest;
    }
  }
  const rest = x % w;
  return rest && rest < 0 !== w < 0 ? rest + w : rest;
}
