// Seeded choices.
import fc from 'fast-check';

export class Random {
  private readonly stream: Iterator<number>;

  constructor(seed: number) {
    [this.stream] = fc.sample(fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }), { seed, numRuns: 1 });
  }

  /** An integer from `min` to `max`, both included. */
  int(min: number, max: number): number {
    return min + (this.stream.next().value % (max - min + 1));
  }

  /** An integer from 0 to `count - 1`. */
  below(count: number): number {
    return this.int(0, Math.max(0, count - 1));
  }

  chance(probability: number): boolean {
    return this.int(0, 999) < probability * 1000;
  }

  pick<T>(choices: ArrayLike<T>): T {
    return choices[this.int(0, choices.length - 1)];
  }

  /** One of the words in `text`. */
  word(text: string): string {
    return this.pick(text.split(' '));
  }

  /** The result of one of the functions. */
  oneOf<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }
}
