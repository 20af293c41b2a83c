// Random shapes. Long ones gather where words, vectors and blocks end.
import type { Random } from './random.ts';

export const shortShape = (random: Random, maxRank = 3): number[] =>
  random.list(Math.min(maxRank, random.pick([0, 1, 1, 1, 2, 2, 3])), () => random.pick([0, 1, 2, 2, 3, 3, 3, 4, 5]));

/** A length from 33 to about 300. */
export function middleLength(random: Random): number {
  const unit = random.pick([8, 16, 32, 64, 128]);
  const near = unit * random.int(Math.ceil(40 / unit), Math.floor(300 / unit)) + random.int(-1, 1);
  return random.chance(0.8) ? near : random.int(33, 300);
}

/** A length from 33 to `most`, which may be up to 70,000. */
export function longLength(random: Random, most = 70_000): number {
  if (random.chance(0.7)) return middleLength(random);
  const base = random.chance(0.8)
    ? random.pick([512, 1000, 1024, 2048, 3000, 4096])
    : random.pick([8192, 16384, 20000, 32768, 65536, 69990]);
  return base > most ? longLength(random, most) : base + random.int(-1, 9);
}

/** The length of a narrow axis. */
export const narrowLength = (random: Random): number =>
  random.pick([1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6, 7, 8, 8, 9, 12, 15, 16, 17, 24, 31, 32]);

/** A table with narrow rows, with wide rows or with neither, and now and then a third axis. */
export function tableShape(random: Random, most = 70_000): number[] {
  const narrow = narrowLength(random);
  const long = longLength(random, Math.max(512, most / narrow));
  const side = (): number => (most > 20_000 ? middleLength(random) : random.int(6, 40));
  return random.oneOf(
    () => [long, narrow],
    () => [long, narrow],
    () => [narrow, long],
    () => [narrow, long],
    () => [narrow + 4, narrowLength(random) + 4],
    () => (random.chance(0.3) ? [side(), side()] : [random.int(33, 66), random.int(33, 66)]),
    () => [random.int(2, 9), narrow, narrowLength(random) + 2],
  );
}

export const longShape = (random: Random, most = 70_000): number[] =>
  random.chance(0.6) ? [longLength(random, most)] : tableShape(random, most);
