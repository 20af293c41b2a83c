// Modulus on numbers.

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
