// Random BQN arguments, as source text.
import type { Random } from '../support/random.ts';
import { isKind, listOf, NESTED_KINDS, number, numbers, one, TEXT_KINDS, type Kind } from '../support/elements.ts';
import { longShape, shortShape } from '../support/shapes.ts';

/** Besides the kinds that decide storage, there are some that are always written out, in a short cycle. */
export type Elements = Kind | 'wide' | 'floats' | 'text' | 'mixed' | 'nested' | 'uniform';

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

export const isNested = (elements: Elements): boolean =>
  elements === 'nested' || NESTED_KINDS.includes(elements as Kind);

function element(random: Random, elements: Elements, depth: number): string {
  if (isKind(elements)) return one(random, elements);
  switch (elements) {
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
  const next = (): string => element(random, elements, depth);
  const size = shape.reduce((a, b) => a * b, 1);
  let source: string;
  if (elements === 'uniform') source = `(${numbers(shape)}⥊<${next()})`;
  else if (size > 12 && isKind(elements)) {
    const list = listOf(random, elements, size);
    source = shape.length === 1 ? list : `(${numbers(shape)}⥊${list})`;
  } else if (!shape.length) source = random.chance(0.6) && !isNested(elements) ? next() : `(<${next()})`;
  else {
    const cycle = random.list(Math.min(size, random.pick([29, 37])) || 1, next);
    // Only a string literal is sure to have a space for its fill.
    const list = cycle.every((item) => item[0] === "'") ? `"${cycle.join('').replaceAll("'", '')}"` : `⟨${cycle}⟩`;
    source = `(${numbers(shape)}⥊${TEXT_KINDS.includes(elements as Kind) ? '0+' : ''}${list})`;
  }
  return { source, shape, elements };
}

/** A long argument of one of these kinds. Lists of lists are kept shorter, as they cost far more to compare. */
export function longArgument(random: Random, kinds: readonly Kind[], shapeOf = longShape): Argument {
  const kind = random.pick(kinds);
  return array(random, shapeOf(random, NESTED_KINDS.includes(kind) ? 3000 : undefined), kind);
}
