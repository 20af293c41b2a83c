// Left arguments that suit a primitive and its right argument.
import type { Random } from '../support/random.ts';
import { array, NUMBERS, type Argument } from './arguments.ts';
import { between, mask, number, numbers } from '../support/elements.ts';
import { longLength, narrowLength, shortShape } from '../support/shapes.ts';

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

/** As `leftFor`, with long ones too, for the primitives whose left argument can be long. `x` has no empty axis. */
export function longLeftFor(random: Random, glyph: string, x: Argument): string {
  const [length, ...cell] = x.shape;
  const cellSize = cell.reduce((a, b) => a * b, 1);
  const count = (): number =>
    random.chance(0.3) || cellSize > 300 ? narrowLength(random) : longLength(random, Math.max(512, 7e4 / cellSize));
  const cells = (n: number): string => array(random, [n, ...cell], x.elements).source;
  const indices = (n: number, axis = length): string =>
    between(random, n, random.chance(0.3) ? -axis : 0, Math.min(axis, random.pick([2, 16, 128, axis, axis])) - 1);
  /** Cells of which some are in `x`. */
  const overlapping = (): string =>
    random.oneOf(
      () => cells(count()),
      () => `(${indices(count())}⊏${x.source})`,
      () => `(${cells(narrowLength(random))}∾${indices(count())}⊏${x.source})`,
      () => array(random, [count(), ...cell], random.pick(['i8', 'i16', 'eighths', 'letters'])).source,
    );
  if (!length || random.chance(0.15)) return leftFor(random, glyph, x);
  switch (glyph) {
    case '↑':
    case '↓':
    case '⌽': {
      const amount = (n: number): number =>
        random.pick([-1, 1]) *
        random.pick([1, narrowLength(random), 64, n - 1, n, n + random.int(1, 70), random.below(n)]);
      return cell.length && random.chance(0.5) ? numbers([length, cell[0]].map(amount)) : number(amount(length));
    }
    case '⥊':
      return random.oneOf(
        () => number(longLength(random)),
        () => numbers([longLength(random, 3000), narrowLength(random)]),
        () => `⟨${random.pick('⌊⌽↑')},${narrowLength(random)}⟩`,
      );
    case '/':
      return random.oneOf(
        () => mask(random, length),
        () => mask(random, length),
        () => between(random, length, 0, length * cellSize > 5000 ? 2 : random.pick([2, 3, 9, 40])),
        () => number(length * cellSize > 5000 ? 2 : narrowLength(random)),
        () => (cell.length ? `⟨${mask(random, length)},${mask(random, cell[0])}⟩` : mask(random, length)),
      );
    case '⊏':
      if (cell.length && random.chance(0.3)) return `⟨${indices(narrowLength(random))},${indices(count(), cell[0])}⟩`;
      // Now and then one index is out of range.
      return random.chance(0.05)
        ? `(${indices(count())}∾${number(random.pick([length, -length - 1]))})`
        : indices(count());
    case '⊑': {
      const n = longLength(random, 3000);
      return `(<˘⍉>⟨${x.shape.map((axis) => indices(n, axis))}⟩)`;
    }
    case '⊔':
      return random.oneOf(
        () => between(random, length, random.int(-1, 0), random.pick([1, 5, 127, 300])),
        () => `(+\`${mask(random, length)})`,
        () => `((⊢-˜¬×+\`)${mask(random, length)})`,
      );
    case '⍋':
    case '⍒':
      return `(${glyph === '⍋' ? '∧' : '∨'}${overlapping()})`;
    case '⍷':
      return `(${numbers(x.shape.map((n) => random.int(1, Math.min(n, 4))))}↑${random.below(length)}⌽${x.source})`;
    case '≡':
    case '≢':
      return random.oneOf(
        () => x.source,
        () => `(${cells(1)}«${random.pick(['»', '¯1⌽'])}${x.source})`,
        () => `(${cells(1)}»1⌽${x.source})`,
      );
    default:
      if ('⊐⊒∊'.includes(glyph)) return overlapping();
      return '∾«»'.includes(glyph) && random.chance(0.7) ? overlapping() : leftFor(random, glyph, x);
  }
}
