// Random BQN arguments, as source text.
import type { Random } from '../support/random.ts';

export type Elements = 'bits' | 'naturals' | 'integers' | 'wide' | 'floats' | 'text' | 'mixed' | 'nested' | 'uniform';

export interface Argument {
  readonly source: string;
  readonly shape: readonly number[];
  readonly elements: Elements;
}

/** Elements that stay small enough to be used as lengths and counts. */
export const SMALL: readonly Elements[] = [
  'bits',
  'naturals',
  'naturals',
  'integers',
  'text',
  'mixed',
  'nested',
  'uniform',
];
export const NUMBERS: readonly Elements[] = ['bits', 'naturals', 'integers', 'wide', 'floats'];
export const ANY: readonly Elements[] = [...SMALL, ...NUMBERS];

export const number = (n: number): string => String(n).replace('Infinity', '∞').replace('+', '').replaceAll('-', '¯');

export const numbers = (list: readonly number[]): string => `⟨${list.map(number).join(',')}⟩`;

function element(random: Random, elements: Elements, depth: number): string {
  switch (elements) {
    case 'bits':
      return number(random.int(0, 1));
    case 'naturals':
      return number(random.int(0, 4));
    case 'integers':
      return number(random.int(-3, 3));
    case 'wide':
      return number(random.pick([200, 255, -128, 40000, 2 ** 30, -(2 ** 31), 0, 0, 5]) + random.int(0, 2));
    case 'floats':
      return number(random.chance(0.04) ? random.pick([Infinity, -Infinity, 1e300]) : random.int(-40, 40) / 10);
    case 'text':
      return `'${random.pick([...'aabbcdez A'].concat(random.chance(0.05) ? ['é', '⍉', '𝕩'] : []))}'`;
    case 'mixed':
      return element(random, random.pick(['naturals', 'text']), depth);
    default:
      return array(random, shortShape(random, 2), random.pick(depth ? SMALL.slice(0, 6) : SMALL), depth + 1).source;
  }
}

/** An argument of this shape. One of rank 0 may be an atom. */
export function array(random: Random, shape: readonly number[], elements: Elements, depth = 0): Argument {
  const one = (): string => element(random, elements, depth);
  const size = shape.reduce((a, b) => a * b, 1);
  let source: string;
  if (elements === 'uniform') source = `(${numbers(shape)}⥊<${one()})`;
  else if (!shape.length) source = random.chance(0.6) && elements !== 'nested' ? one() : `(<${one()})`;
  else {
    const cycle = random.list(Math.min(size, random.pick([29, 37])) || 1, one);
    // Only a string literal is sure to have a space for its fill.
    const list = cycle.every((item) => item[0] === "'") ? `"${cycle.join('').replaceAll("'", '')}"` : `⟨${cycle}⟩`;
    source = `(${numbers(shape)}⥊${list})`;
  }
  return { source, shape, elements };
}

export const shortShape = (random: Random, maxRank = 3): number[] =>
  random.list(Math.min(maxRank, random.pick([0, 1, 1, 1, 2, 2, 3])), () => random.pick([0, 1, 2, 2, 3, 3, 3, 4, 5]));

/** A shape with enough elements for typed storage, and sometimes for SIMD. */
export function longShape(random: Random): number[] {
  const long = random.pick([33, 64, 70, 130, 257, 600]) + random.int(0, 3);
  return random.oneOf(
    () => [long],
    () => [long * 8],
    () => [long, random.int(1, 5)],
    () => [random.int(1, 5), long],
    () => [random.int(6, 40), random.int(6, 40)],
    () => [random.int(2, 9), random.int(2, 9), random.int(4, 20)],
  );
}

/** A left argument that the primitive `glyph` is likely to accept with a right argument like `x`. */
export function leftFor(random: Random, glyph: string, x: Argument): string {
  const { shape } = x;
  const length = shape[0] ?? 1;
  const axes = (): readonly number[] => shape.slice(0, random.int(0, shape.length));
  const perAxis = (make: (length: number) => number): string =>
    random.chance(0.5) ? number(make(length)) : numbers(axes().map(make));
  const index = (n: number): number => random.int(-n, Math.max(n - 1, 0));
  const cycled = (n: number, make: () => number): string =>
    `(${n}⥊${numbers(random.list(Math.min(n, 31) || 1, make))})`;
  const orEach = (make: (length: number) => string): string =>
    random.chance(0.75) ? make(length) : `⟨${axes().map(make).join(',')}⟩`;
  const cells = (frame: number[]): string => array(random, [...frame, ...shape.slice(1)], x.elements).source;
  switch (glyph) {
    case '↑':
    case '↓':
    case '⌽':
      return perAxis((n) => random.int(-n - 1, n + 1));
    case '↕':
      return perAxis((n) => random.int(0, Math.min(n + 1, 5)));
    case '⥊':
      return random.chance(0.3) ? `⟨${random.pick('∘⌊⌽↑')},${random.int(1, 3)}⟩` : numbers(shortShape(random));
    case '⍉':
      return perAxis(() => random.int(0, Math.max(shape.length - 1, 0)));
    case '/': {
      const most = random.int(1, 2);
      return orEach((n) => (random.chance(0.2) ? number(most) : cycled(n, () => random.int(0, most))));
    }
    case '⊏':
      return random.chance(0.25)
        ? number(index(length))
        : orEach((n) => cycled(random.int(0, Math.min(n, 50)), () => index(n)));
    case '⊑': {
      const one = (): string => numbers(shape.map(index));
      return random.oneOf(
        one,
        () => number(index(length)),
        () => `⟨${one()},${one()}⟩`,
      );
    }
    case '⊔':
      return orEach((n) => cycled(n + +random.chance(0.1), () => random.int(-1, 3)));
    case '⍋':
    case '⍒':
      return `(${glyph === '⍋' ? '∧' : '∨'}${cells([random.int(0, 6)])})`;
    case '⍷':
      return array(
        random,
        shape.slice(random.int(0, shape.length)).map(() => random.int(0, 2)),
        x.elements,
      ).source;
    default:
      if ('∾«»⊐⊒∊'.includes(glyph)) return cells(random.chance(0.3) ? [] : [random.int(0, length + 1)]);
      if ('≍≡≢'.includes(glyph)) return random.chance(0.2) ? x.source : array(random, shape, x.elements).source;
      return array(random, axes(), random.chance(0.5) ? x.elements : random.pick(NUMBERS.slice(0, 3))).source;
  }
}
