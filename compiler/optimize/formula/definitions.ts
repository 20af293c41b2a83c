// Every scalar function, defined once. The compiler reads this table, and the build generates the runtime's code from it.
import { positive } from '../../../runtime/arithmetic/nodes.ts';
import type { Definition, Form } from '../../../runtime/arithmetic/types.ts';
import { Fold } from '../../../runtime/kernels/words.ts';
import * as characters from '../../../runtime/arithmetic/characters.ts';
import * as ranges from '../../../runtime/arithmetic/ranges.ts';
import * as powers from '../../../runtime/arithmetic/power-forms.ts';
import * as forms from '../../../runtime/arithmetic/forms.ts';

export interface Scalar extends Omit<Definition, 'onNumbers'> {
  /** The function on numbers, as a JavaScript expression in `x` and, if it is dyadic, `w`. */
  readonly js: string;
  /** It takes many times as long as a product, and so is not repeated for each element where its inputs are atoms. */
  readonly costly?: true;
}

const { cornerRange, roundedRange } = ranges;

const comparison = (glyph: string, operator: string, simd: Form): Scalar => ({
  glyph,
  js: `+(w ${operator} x)`,
  range: ranges.booleanRange,
  simd,
  characters: characters.compareCharacters,
  others: '=≠'.includes(glyph) ? characters.compareByMatch : characters.orderByType,
});

// Adding 0 turns -0 into 0, where the sign would show.
export const scalars: Readonly<Record<string, Scalar>> = {
  conjugate: { glyph: '+', whole: 'both', js: 'x', range: cornerRange, simd: forms.conjugate },
  negate: {
    glyph: '-',
    whole: 'both',
    overflow: forms.differenceOverflow,
    js: '0 - x',
    range: cornerRange,
    simd: forms.subtract,
  },
  sign: { glyph: '×', whole: 'always', js: 'Math.sign(x)', range: roundedRange, simd: forms.sign },
  reciprocal: { glyph: '÷', js: '1 / (x + 0)', range: ranges.quotientRange, simd: forms.reciprocal },
  exponential: { glyph: '⋆', js: 'exp(x)', simd: powers.exponential, costly: true },
  squareRoot: { glyph: '√', js: 'Math.sqrt(x)', range: ranges.squareRootRange, simd: forms.squareRoot },
  floor: { glyph: '⌊', whole: 'always', js: 'Math.floor(x)', range: roundedRange, simd: forms.floor },
  ceiling: { glyph: '⌈', whole: 'always', js: 'Math.ceil(x)', range: roundedRange, simd: forms.ceiling },
  absoluteValue: {
    glyph: '|',
    whole: 'both',
    overflow: forms.absoluteOverflow,
    js: 'Math.abs(x)',
    range: ranges.absoluteRange,
    simd: forms.absoluteValue,
  },
  not: { glyph: '¬', whole: 'both', js: '1 - x', range: cornerRange, simd: forms.not },
  logarithm: { glyph: '⋆⁼', js: 'log(x)', simd: powers.logarithm, costly: true },

  add: {
    glyph: '+',
    whole: 'both',
    overflow: forms.sumOverflow,
    js: 'w + x',
    range: cornerRange,
    characters: characters.addCharacters,
    simd: forms.add,
  },
  subtract: {
    glyph: '-',
    whole: 'both',
    overflow: forms.differenceOverflow,
    js: 'w - x',
    range: cornerRange,
    characters: characters.subtractCharacters,
    simd: forms.subtract,
  },
  multiply: {
    glyph: '×',
    whole: 'both',
    overflow: forms.productOverflow,
    js: 'w * x',
    range: cornerRange,
    simd: forms.multiply,
  },
  divide: { glyph: '÷', particular: true, js: 'w / (x + 0)', range: ranges.quotientRange, simd: forms.divide },
  power: {
    glyph: '⋆',
    particular: true,
    js: 'raise(w, x)',
    range: ranges.powerRange,
    simd: powers.power,
    costly: true,
  },
  root: { glyph: '√', particular: true, js: 'raise(x, 1 / (w + 0))', simd: powers.root, costly: true },
  minimum: { glyph: '⌊', whole: 'both', js: 'Math.min(w, x)', range: cornerRange, simd: forms.minimum },
  maximum: { glyph: '⌈', whole: 'both', js: 'Math.max(w, x)', range: cornerRange, simd: forms.maximum },
  modulus: {
    glyph: '|',
    particular: true,
    whole: 'left',
    js: 'remainder(w, x)',
    range: ranges.remainderRange,
    simd: forms.modulus,
    assumes: positive,
  },
  span: {
    glyph: '¬',
    whole: 'both',
    js: '1 + (w - x)',
    range: cornerRange,
    characters: characters.compareCharacters,
    others: characters.spanCharacter,
    simd: forms.span,
  },
  and: {
    glyph: '∧',
    whole: 'both',
    overflow: forms.productOverflow,
    js: 'w * x',
    range: cornerRange,
    simd: forms.multiply,
  },
  or: { glyph: '∨', whole: 'both', js: 'w + x - w * x', range: ranges.orRange, simd: forms.or },
  lessThan: comparison('<', '<', forms.lessThan),
  greaterThan: comparison('>', '>', forms.greaterThan),
  notEquals: comparison('≠', '!==', forms.notEquals),
  equals: comparison('=', '===', forms.equals),
  lessOrEqual: comparison('≤', '<=', forms.lessOrEqual),
  greaterOrEqual: comparison('≥', '>=', forms.greaterOrEqual),
  logarithmBase: { glyph: '⋆⁼', js: 'log(x) / log(w)', simd: powers.logarithmBase, costly: true },

  // `⌊w÷x` as one step, which on integers needs no fractions. Only its division can fail.
  floorDivide: {
    glyph: '÷',
    particular: true,
    whole: 'always',
    js: 'Math.floor(w / (x + 0))',
    range: ranges.flooredQuotientRange,
    simd: forms.floorDivide,
  },
};

export const isDyadic = (scalar: Scalar): boolean => /\bw\b/.test(scalar.js);

export interface FoldDefinition {
  /** The runtime's name for the fold. */
  readonly name: string;
  readonly identity: number;
  /** The kernels' name for the function or, with `onlyBits`, for one that equals it on booleans. */
  readonly kernel: Fold;
  readonly onlyBits?: true;
}

/** The functions whose folds have loops. */
export const folds: Readonly<Record<string, FoldDefinition>> = {
  add: { name: 'sum', identity: 0, kernel: Fold.Add },
  multiply: { name: 'product', identity: 1, kernel: Fold.Multiply },
  minimum: { name: 'least', identity: Infinity, kernel: Fold.Minimum },
  maximum: { name: 'greatest', identity: -Infinity, kernel: Fold.Maximum },
  and: { name: 'all', identity: 1, kernel: Fold.Multiply },
  or: { name: 'any', identity: 0, kernel: Fold.Maximum, onlyBits: true },
};

/** The scalar function of each of the runtime's folds. */
export const FOLDED: ReadonlyMap<string, string> = new Map(
  Object.entries(folds).map(([name, fold]) => [fold.name, name]),
);
