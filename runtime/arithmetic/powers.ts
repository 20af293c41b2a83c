// Powers and logarithms, rounded correctly all but a few times in a thousand. The engine's own are often off in the
// last place, which shows in output: V8's `10 ** -5` and `216 ** (1 / 3)` are.
// The argument is reduced by a table to a short polynomial, with values held as a high and a low double where needed.
// power-forms.ts takes the same steps, and must change with this.

/** ln 2. The high part has few enough bits to be multiplied exactly by any exponent. */
export const LN2_HIGH = 0.6931471803691238;
export const LN2_LOW = 1.9082149292705877e-10;

/** The tables are computed in integers, with this for 1. */
const ONE = 0x1000000000000000000000000n;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** At `2×j+128`, the high and low parts of exp(j/128) for j below 90, and of log(j/128) from there on. */
const table = /* @__PURE__ */ new Float64Array(512);

/** 2⋆k, at `k+1022`. */
const twos = /* @__PURE__ */ new Float64Array(2046);

/** The low part of the last logarithm. */
const extra = /* @__PURE__ */ new Float64Array(1);

function makeTables(): void {
  for (let i = 0, power = 2.2250738585072014e-308; i < twos.length; power *= 2) twos[i++] = power;
  for (let j = -64n; j < 192n; j++) {
    let sum = 0n;
    if (j < 90n) for (let term = ONE, n = 1n; term; term = (term * j) / (128n * n++)) sum += term;
    else {
      const [p, q] = [j - 128n, j + 128n];
      for (let term = (2n * ONE * p) / q, n = 1n; term; term = (term * p * p) / (q * q), n += 2n) sum += term / n;
    }
    const high = Number(sum);
    table.set([high / Number(ONE), Number(sum - BigInt(high)) / Number(ONE)], 2 * Number(j + 64n));
  }
}

export function powerTable(): Float64Array {
  if (!table[0]) makeTables();
  return table;
}

/** The upper 26 bits of a double. Products of such halves are exact. */
function upperHalf(x: number): number {
  const scaled = x * 134217729;
  return scaled - (scaled - x);
}

/** What rounding takes from `a * b`. */
function productError(a: number, b: number): number {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}

const isModerate = (x: number): boolean => x > 1e-300 && x < 1e300;

/** exp(high + low), well within the range of doubles. */
function expOf(high: number, low: number): number {
  if (!table[0]) makeTables();
  const k = Math.floor(high * Math.LOG2E + 0.5) | 0;
  const rest = high - k * LN2_HIGH;
  const j = Math.floor(rest * 128 + 0.5) | 0;
  const r = rest - j / 128 + (low - k * LN2_LOW);
  const series = r + r * r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120 + r * (1 / 720)))));
  const base = table[2 * j + 128];
  return (base + (table[2 * j + 129] + base * series)) * twos[k + 1022];
}

/** log x for a moderate `x`, whose low part is left in `extra`. */
function logOf(x: number): number {
  if (!table[0]) makeTables();
  bits.setFloat64(0, x * Math.SQRT2);
  const k = (bits.getInt32(0) >> 20) - 1023;
  const m = x * twos[1022 - k];
  const j = Math.floor(m * 128 + 0.5) | 0;
  const near = j / 128;
  const inverse = 128 / j;
  const r = (m - near) * inverse;
  const upper = upperHalf(r);
  const rLow = (m - near - upper * near - (r - upper) * near) * inverse;
  const square = r * r;
  const tail = 1 / 3 - r * (1 / 4 - r * (1 / 5 - r * (1 / 6 - r * (1 / 7 - r * (1 / 8 - r * (1 / 9))))));
  const a = k * LN2_HIGH;
  const b = a + table[2 * j + 128];
  const c = b + r;
  const high = c - square / 2;
  // In each of those sums the left term is the larger or is 0, so what rounding took is found by subtracting.
  const rounding = a - b + table[2 * j + 128] + (b - c + r) + (c - high - square / 2);
  const squareLow = upper * upper - square + (r - upper) * (r + upper);
  const low = rounding + k * LN2_LOW + table[2 * j + 129] + rLow * (1 - r + square) - squareLow / 2 + r * square * tail;
  extra[0] = high - (high + low) + low;
  return high + low;
}

/** `w⋆n` by repeated products, carrying what each rounds away. */
function smallPower(w: number, n: number): number {
  let high = w;
  let low = 0;
  for (let i = 1; i < n; i++) {
    low = productError(high, w) + low * w;
    high *= w;
  }
  return high + low;
}

/** `⋆x` */
export const exp = (x: number): number => (Math.abs(x) < 700 ? expOf(x, 0) : Math.exp(x));

/** `⋆⁼x` */
export const log = (x: number): number => (isModerate(x) ? logOf(x) : Math.log(x));

/** `w⋆x`. Unlike JavaScript's `**`, every power of 1 is 1, and so is `¯1⋆∞`. */
export function raise(w: number, x: number): number {
  if (x === 2) return w * w;
  if (x === 1) return w;
  if (x === 0 || w === 1 || (w === -1 && Math.abs(x) === Infinity)) return 1;
  if (x === 0.5 && w >= 0) return Math.sqrt(w);
  if (x > 2 && x < 9 && (x | 0) === x && Math.abs(w) < 1e30 && (Math.abs(w) > 1e-30 || !w)) return smallPower(w, x);
  if (!table[0]) makeTables();
  if (w === 2 && (x | 0) === x && Math.abs(x) < 1023) return twos[x + 1022];
  if (isModerate(Math.abs(w)) && (w > 0 || Number.isSafeInteger(x))) {
    const logarithm = logOf(Math.abs(w));
    if (Math.abs(x * logarithm) < 700) {
      const size = expOf(x * logarithm, productError(x, logarithm) + x * extra[0]);
      return w < 0 && x & 1 ? -size : size;
    }
  }
  return (w + 0) ** x;
}
