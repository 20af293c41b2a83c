// Tables of examples, and random arrays in every storage that can hold them.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { item, items, prototypeOf } from '../../../runtime/arrays/elements.ts';
import { asLists } from '../../../runtime/arrays/lists.ts';
import { boxed } from '../../../runtime/arrays/make.ts';
import { sizeOf } from '../../../runtime/arrays/shapes.ts';
import { verifyArray } from '../../../runtime/arrays/verify.ts';
import { BQNError } from '../../../runtime/values/errors.ts';
import { isArray, type Arr, type Value } from '../../../runtime/values/types.ts';
import { expectError, expectSame } from '../../support/bqn.ts';
import { inStorage, storagesFor, within } from '../../support/storage.ts';

/** A test for each line: `source → value`, or `source ✗ text of the error`. */
export function examples(table: string): void {
  for (const line of table.trim().split('\n')) {
    const [, source, sign, expected] = /^\s*(.*?)\s+([→✗]) (.*)$/u.exec(line)!;
    it(line.trim(), () => (sign === '→' ? expectSame(source, expected) : expectError(source, expected)));
  }
}

/** Choices drawn from one seed, which is far quicker than generating long arrays an element at a time. */
export class Dice {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  of<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  /** A length on any side of the thresholds between paths. */
  length(most = 20_000): number {
    return this.below(Math.min(most, this.of([6, 40, 40, 300, 2500, 2500, most])));
  }

  shape(most = 20_000): number[] {
    const [narrow, side] = [1 + this.below(5), () => this.below(most ** 0.5 * 1.4)];
    const long = this.length(most / narrow);
    return this.of([
      [this.length(most)],
      [this.length(most)],
      [long, narrow],
      [narrow, long],
      [side(), side()],
      [narrow, long >> 2, this.below(4)],
    ]);
  }

  /** A source of numbers of one distribution. */
  numbers(): () => number {
    let rising = 0;
    return this.of([
      () => this.below(2),
      () => this.below(7),
      () => this.below(256),
      () => this.below(256) - 128,
      () => this.below(65536) - 32768,
      () => this.below(2000) - 1000,
      () => this.below(1e6),
      () => this.below(2 ** 32) - 2 ** 31,
      () => this.below(9) * 2 ** 27,
      () => (rising += this.below(3)),
      () => (this.below(400) - 200) / 4,
      () => 1 + this.below(1000) / 2 ** 40,
      () => this.of([0, -0, 1, 0.5, Infinity, -Infinity, NaN, 2 ** 31, -(2 ** 40)]),
    ]);
  }

  /** These numbers or code points in any storage, often as a view that is not aligned with its buffer. */
  stored(shape: number[], data: number[], text = false): Arr {
    const storages = storagesFor(data, text);
    return inStorage(this.below(2) ? storages[0] : this.of(storages), shape, data, text, this.below(3));
  }

  filled(shape: number[], next: () => number, text = false): Arr {
    return this.stored(shape, Array.from({ length: sizeOf(shape) }, next), text);
  }

  flat(shape: number[]): Arr {
    if (this.below(4)) return this.filled(shape, this.numbers());
    const alphabet = this.of([
      [97, 98],
      [32, 65, 97, 122, 200],
      [97, 955, 32767],
      [97, 955, 120169],
    ]);
    return this.filled(shape, () => this.of(alphabet), true);
  }

  /** Flat, or made of short strings, short lists of numbers, or a mixture with atoms. Lists may lie end to end. */
  array(shape: number[]): Arr {
    if (this.below(4)) return this.flat(shape);
    const numbers = this.numbers();
    const word = (): Value => this.filled([this.below(14)], () => 97 + this.below(2), true);
    const tuple = (): Value => this.filled([this.below(4)], numbers);
    const next = this.of([word, word, tuple, () => this.of([word, tuple, numbers, () => 'a'])()]);
    const x = boxed(shape, Array.from({ length: sizeOf(shape) }, next));
    return (this.below(2) && asLists(x)) || x;
  }
}

/** Runs `check` on many seeds. */
export const forSeeds = (runs: number, check: (dice: Dice) => void): void =>
  fc.assert(
    fc.property(fc.noBias(fc.noShrink(fc.integer())), (seed) => check(new Dice(seed))),
    { seed: 5, numRuns: runs },
  );

/** Text that is the same for values with the same shapes and elements. It fails if storage breaks its kind's promise. */
export function spell(x: Value): string {
  if (!isArray(x)) return typeof x === 'string' ? `'${x}` : String(x);
  verifyArray(x);
  return `[${x.shape}|${items(x).map(spell).join(' ')}]`;
}

function outcome(compute: () => Value): string {
  try {
    return spell(compute());
  } catch (error) {
    if (error instanceof BQNError) return 'a BQN error';
    throw error;
  }
}

/** `compute` agrees with `model`, both with SIMD and without. */
export function expectAgreement(compute: () => Value, model: () => Value): void {
  const expected = outcome(() => within(false, model));
  for (const allowed of [true, false]) {
    // A plain comparison, because a diff of two long strings takes seconds.
    const actual = outcome(() => within(allowed, compute));
    if (actual !== expected)
      expect.fail(`With SIMD ${allowed ? 'on' : 'off'}: ${actual.slice(0, 300)} is not ${expected.slice(0, 300)}`);
  }
}

/** The array of this shape whose elements are given by their indices. */
export function tabulate(shape: readonly number[], at: (index: number[]) => Value): Arr {
  const index = shape.map(() => 0);
  const data = Array.from({ length: sizeOf(shape) }, () => {
    const element = at(index);
    for (let axis = shape.length - 1; axis >= 0 && ++index[axis] === shape[axis]; axis--) index[axis] = 0;
    return element;
  });
  return boxed(shape, data);
}

/** The element at an index, or padding where the index is outside the array. */
export function at(x: Arr, index: readonly number[]): Value {
  if (index.some((i, axis) => i < 0 || i >= x.shape[axis])) return prototypeOf(x) ?? 0;
  return item(
    x,
    index.reduce((offset, i, axis) => offset * x.shape[axis] + i, 0),
  );
}
