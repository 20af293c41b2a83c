// The functions of •math that JavaScript's Math lacks.

const ROOT_PI = 1.772453850905516;
const ROOT_TAU = 2.5066282746310007;
/** From here up, Stirling's series has converged to a double's precision. */
const LARGE = 12;

let factorials: number[] | undefined;

/** Every factorial that a double can hold, correctly rounded. */
function exactFactorials(): number[] {
  let product = 1n;
  return (factorials ??= Array.from({ length: 171 }, (_, n) => Number((product *= BigInt(n || 1)))));
}

/** The logarithm of x! ÷ (√(2πx) × (x÷e)⋆x). */
function stirling(x: number): number {
  const terms = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
  return terms.reduceRight((sum, term) => term + sum / (x * x)) / x;
}

/** sin(πx), reduced exactly. */
function sinPi(x: number): number {
  const nearest = Math.round(x);
  return Math.sin(Math.PI * (x - nearest)) * (nearest % 2 ? -1 : 1);
}

/** Γ(1+x). */
export function factorial(x: number): number {
  if (Number.isInteger(x) && x < 171) return x >= 0 ? exactFactorials()[x] : x === -1 ? Infinity : NaN;
  if (!(x < 171)) return x + Infinity;
  if (x < -1) return (Math.PI * x) / (sinPi(x) * factorial(-x));
  let divisor = 1;
  while (x < LARGE) divisor *= ++x;
  const halfPower = x ** (x / 2);
  return (halfPower * Math.exp(-x) * halfPower * ROOT_TAU * Math.sqrt(x) * Math.exp(stirling(x))) / divisor;
}

/** The logarithm of |Γ(1+x)|. */
export function logFactorial(x: number): number {
  if (Math.abs(x) === Infinity) return Infinity;
  if (x <= -1) return Math.log(Math.abs((Math.PI * x) / sinPi(x))) - logFactorial(-x);
  if (x < 170) return Math.log(factorial(x));
  return x * (Math.log(x) - 1) + Math.log(ROOT_TAU * Math.sqrt(x)) + stirling(x);
}

/** `n` choose `k`, extended to all numbers by the gamma function and its limits. */
export function choose(n: number, k: number): number {
  if (!Number.isInteger(k) && Number.isInteger(n - k)) k = n - k;
  if (!Number.isInteger(k) || (k > 1000 && !Number.isInteger(n))) {
    const sign = (x: number): number => (x < -1 && Math.floor(x) % 2 === 0 ? -1 : 1);
    return sign(n) * sign(k) * sign(n - k) * Math.exp(logFactorial(n) - logFactorial(k) - logFactorial(n - k));
  }
  if (Number.isInteger(n)) {
    if (n < 0 && k >= 0) return (k % 2 ? -1 : 1) * choose(k - n - 1, k);
    if (n < 0) return k <= n ? choose(n, n - k) : 0;
    k = Math.min(k, n - k);
  }
  if (k < 0) return 0;
  let result = 1;
  for (let i = 0; i < k && result < Infinity; i++) {
    const product = result * (n - i);
    // Dividing out the common factor first keeps every result exact that a double can hold.
    const common = product > 2 ** 53 && result <= 2 ** 53 && Number.isInteger(n) ? gcd(result, i + 1) : 0;
    if (common) result = (result / common) * ((n - i) / ((i + 1) / common));
    else result = product < Infinity ? product / (i + 1) : result * ((n - i) / (i + 1));
  }
  return result;
}

export function gcd(a: number, b: number): number {
  while (b) [a, b] = [b, a % b];
  return a;
}

/** e⋆-x×x, with x split so that the large part of its square is exact. */
function gaussian(x: number): number {
  const high = Math.fround(x);
  return Math.exp(-high * high) * Math.exp((high - x) * (high + x));
}

/** Maclaurin's series, summed from its small end. It serves for |x| up to 1. */
function erfSeries(x: number): number {
  let sum = 0;
  for (let n = 20; n > 0; n--) sum = (-(x * x) / n) * (1 / (2 * n + 1) + sum);
  const scaled = x * 1.1283791670955126;
  return scaled + scaled * sum;
}

/** Laplace's continued fraction, in its even form. It serves for x from 1 up. */
function erfcFraction(x: number): number {
  if (x > 28) return 0;
  const square = x * x;
  let tail = 0;
  for (let n = Math.ceil(110 / square) + 8; n > 0; n--) tail = (n * (n - 0.5)) / (square + 2 * n + 0.5 - tail);
  return (x * gaussian(x)) / (ROOT_PI * (square + 0.5 - tail));
}

export const erf = (x: number): number =>
  Math.abs(x) <= 1 ? erfSeries(x) : Math.sign(x) * (1 - erfcFraction(Math.abs(x)));

export const erfc = (x: number): number => (x > 1 ? erfcFraction(x) : 1 - erf(x));

/** The plain formula is exact where the result is an integer, as `Math.hypot` is not, but may overflow. */
export function hypot(a: number, b: number): number {
  const square = a * a + b * b;
  return square > 1e-290 && square < Infinity ? Math.sqrt(square) : Math.hypot(a, b);
}

/** The angle of the point `w‿x`. Adding 0 turns -0, which would choose another quadrant, into 0. */
export const angle = (w: number, x: number): number => Math.atan2(x + 0, w + 0);

export const lcm = (a: number, b: number): number => (a / (gcd(a, b) || 1)) * b;
