// The kinds of element that an array may be stored by, and lists of them as source text.
import type { Random } from './random.ts';

/** The least and greatest value of each kind of integer. */
const INTEGER_RANGES = {
  bits: [0, 1],
  naturals: [0, 4],
  integers: [-3, 3],
  percents: [0, 99],
  i8: [-128, 127],
  u8: [0, 255],
  i16: [-32768, 32767],
  i32: [-(2 ** 31), 2 ** 31 - 1],
  i40: [-(2 ** 39), 2 ** 39],
} as const;

const CODE_POINT_RANGES = { letters: [97, 122], c8: [0, 255], c16: [0, 65535], c32: [0, 0x10ffff] } as const;

const RANGES = { ...INTEGER_RANGES, ...CODE_POINT_RANGES };

/** The last three are lists: of two small numbers, of letters, and of a few numbers. */
export type Kind = keyof typeof RANGES | 'eighths' | 'doubles' | 'pairs' | 'strings' | 'lists';

export const INTEGER_KINDS: readonly Kind[] = [
  'bits',
  'bits',
  'bits',
  'i8',
  ...(Object.keys(INTEGER_RANGES) as Kind[]),
];
export const NUMBER_KINDS: readonly Kind[] = [...INTEGER_KINDS, 'i16', 'i32', 'eighths', 'doubles', 'doubles'];
export const TEXT_KINDS = Object.keys(CODE_POINT_RANGES) as readonly Kind[];
export const FLAT_KINDS: readonly Kind[] = [...NUMBER_KINDS, ...TEXT_KINDS];
export const NESTED_KINDS: readonly Kind[] = ['pairs', 'strings', 'lists'];
export const KINDS: readonly Kind[] = [...FLAT_KINDS, ...NESTED_KINDS];

export const isKind = (name: string): name is Kind => KINDS.includes(name as Kind);

export const number = (n: number): string => String(n).replace('Infinity', '∞').replace('+', '').replaceAll('-', '¯');

export const numbers = (list: readonly number[]): string => `⟨${list.map(number).join(',')}⟩`;

/** Values at which some storage ends. */
const EDGES = [0, 1, 7, 8, 15, 16, 31].flatMap((bits) => [2 ** bits - 1, 2 ** bits, -(2 ** bits), -(2 ** bits) - 1]);

function integerIn(random: Random, [min, max]: readonly [number, number]): number {
  if (random.chance(0.3)) return random.pick([min, max, ...EDGES.filter((edge) => edge >= min && edge <= max)]);
  return min + ((random.int(0, 2 ** 26) * 2 ** 20 + random.int(0, 2 ** 20)) % (max - min + 1));
}

/** One element of this kind, often at an edge of its range. */
export function one(random: Random, kind: Kind): string {
  switch (kind) {
    case 'eighths':
      return number(random.int(-800, 800) / 8);
    case 'doubles':
      // CBQN does not round a literal of 17 digits correctly.
      return number(random.chance(0.02) ? random.pick([Infinity, -Infinity, 1e300]) : random.int(-9999, 9999) / 100);
    case 'pairs':
      return numbers([random.int(0, 5), random.int(0, 5)]);
    case 'strings':
      return `"${random.list(random.int(0, 4), () => random.pick('abc')).join('')}"`;
    case 'lists':
      return numbers(random.list(random.int(0, 4), () => random.int(0, 99)));
    default: {
      const value = number(integerIn(random, RANGES[kind]));
      return kind in CODE_POINT_RANGES ? `(@+${value})` : value;
    }
  }
}

/** `length` integers from 0 to 65520 with no short period. The products stay exact in doubles. */
const noise = (random: Random, length: number): string =>
  `65521|${random.int(1000, 9999)}××˜${random.int(300, 9999)}+↕${length}`;

/** `length` integers from `min` to `max`. */
export function between(random: Random, length: number, min: number, max: number): string {
  const span = max - min + 1;
  const stretch = span > 65521 ? `${Math.ceil(span / 65521) * 7 + 1}×` : '';
  return `(${min ? `${number(min)}+` : ''}${span}|${stretch}${noise(random, length)})`;
}

/** Booleans of any density, in runs or not. */
export function mask(random: Random, length: number): string {
  const below = random.pick([0, 100, 2000, 16000, 32000, 32000, 32000, 50000, 63500, 65400, 65521]);
  return `(${random.chance(0.2) ? '≠`' : ''}${below}>${noise(random, length)})`;
}

function computed(random: Random, kind: Kind, length: number): string {
  const cut = (elements: Kind, most: number): string =>
    `(${between(random, length, 0, most)}↑¨<˘${length}‿${most}⥊${computed(random, elements, length * most)})`;
  switch (kind) {
    case 'bits':
      return mask(random, length);
    case 'eighths':
      return `(8÷˜${between(random, length, -800, 800)})`;
    case 'doubles':
      return `(70÷˜${between(random, length, -9999, 9999)})`;
    case 'pairs': {
      const most = random.pick([3, 40, 300]);
      const column = (count: number): string => between(random, count, 0, most);
      return random.chance(0.5) ? `(${column(length)}⋈¨${column(length)})` : `(<˘${length}‿2⥊${column(2 * length)})`;
    }
    case 'strings':
    case 'lists': {
      const elements = random.pick<Kind>(
        kind === 'strings' ? ['letters', 'letters', 'c16'] : ['percents', 'bits', 'i16'],
      );
      const count = length * random.int(1, 4);
      const groups = `(∧${between(random, count, 0, length - 1)})∾${length}`;
      return random.chance(0.5)
        ? cut(elements, random.int(1, 5))
        : `((${groups})⊔${computed(random, elements, count)})`;
    }
    default: {
      const integers = between(random, length, RANGES[kind][0], RANGES[kind][1]);
      return kind in CODE_POINT_RANGES ? `(@+${integers})` : integers;
    }
  }
}

/** A list of this kind and length, which is at least 1. It is made in one of many ways, as those decide its storage. */
export function listOf(random: Random, kind: Kind, length: number): string {
  const pool = (count: number): string => {
    const items = `⟨${random.list(count, () => one(random, kind))}⟩`;
    // A list of characters is sure of its fill only as the result of arithmetic.
    return TEXT_KINDS.includes(kind) ? `(0+${items})` : items;
  };
  const whole = (count = length): string => computed(random, kind, count);
  const picked = (count: number): string => `(${between(random, length, 0, count - 1)}⊏${pool(count)})`;
  if (NESTED_KINDS.includes(kind)) return random.chance(0.75) ? whole() : picked(random.int(1, 12));
  const isText = TEXT_KINDS.includes(kind);
  const [before, after] = [random.int(1, 70), random.int(0, 9)];
  const narrow = (): string => computed(random, isText ? 'letters' : random.pick(['bits', 'naturals']), length);
  return random.oneOf(
    whole,
    whole,
    whole,
    whole,
    () => picked(random.pick([2, 5, 17, 40])),
    () => `(${length}⥊${pool(random.pick([1, 3, 29]))})`,
    () => `(${random.pick('∧∨')}${whole()})`,
    // A part of a longer list, with other elements on both sides.
    () => `(${length}↑${before}↓${whole(before + length + after)})`,
    // In storage that is wider than it needs.
    () => `(1↓${isText ? `"${random.pick(['⍉', '𝕩'])}"` : random.word('¯2 200 4e4 0.5')}∾${whole()})`,
    // Narrow but for one element, which is often the last.
    () => `(${random.pick([1, 1, 0, random.below(length)])}⌽${pool(1)}»${narrow()})`,
  );
}
