// Seeded choices, for generators that keep more state than an arbitrary comfortably can.

export class Random {
  constructor(private state: number) {}

  /** An integer from 0 to `count - 1`. */
  below(count: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * count);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** The result of one of these. */
  one<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }
}

/** The seeds to try: `quick` of them, or FUZZ_COUNT from FUZZ_SEED. */
export function* seeds(quick: number): Generator<number> {
  const first = Number(process.env.FUZZ_SEED ?? 1);
  for (let i = 0; i < Number(process.env.FUZZ_COUNT ?? quick); i++) yield Math.imul(first + i, 0x2545f491);
}
