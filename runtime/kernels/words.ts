// What kernels and their callers share. In WebAssembly each function here is an instruction or two.

/** The scalar functions that kernels fold and scan with. */
export const enum Fold {
  Add,
  Minimum,
  Maximum,
  Multiply,
}

export function ones(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0xf0f0f0f, 0x1010101) >>> 24;
}

/** Of a word that is not 0. */
export const trailingZeros = (word: number): number => 31 - Math.clz32(word & -word);

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** The low word of a double if `half` is 0, and the high one if it is 1. */
export function wordOf(x: number, half: number): number {
  float.setFloat64(0, x, true);
  return float.getInt32(4 * half, true);
}

export const isDoubles = (x: object): boolean => x instanceof Float64Array;
