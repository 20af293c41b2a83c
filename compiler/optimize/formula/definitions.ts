// Every scalar function, defined once. The compiler reads this table, and the build generates the runtime's code from it.
import * as characters from '../../../runtime/arithmetic/characters.ts';
import * as ranges from '../../../runtime/arithmetic/ranges.ts';
import type { Definition } from '../../../runtime/arithmetic/types.ts';

export interface Scalar extends Omit<Definition, 'onNumbers'> {
  /** The function on numbers, as a JavaScript expression in `x` and, if it is dyadic, `w`. */
  readonly js: string;
}

const { cornerRange, roundedRange, productRange } = ranges;

const comparison = (glyph: string, operator: string): Scalar => ({
  glyph,
  js: `+(w ${operator} x)`,
  range: ranges.booleanRange,
  characters: characters.compareCharacters,
  others: '=≠'.includes(glyph) ? characters.compareByMatch : characters.orderByType,
});

// Adding 0 turns -0 into 0, where the sign would show.
export const scalars: Readonly<Record<string, Scalar>> = {
  conjugate: { glyph: '+', js: 'x', range: cornerRange },
  negate: { glyph: '-', js: '0 - x', range: cornerRange },
  sign: { glyph: '×', js: 'Math.sign(x)', range: roundedRange },
  reciprocal: { glyph: '÷', js: '1 / (x + 0)', range: ranges.quotientRange },
  exponential: { glyph: '⋆', js: 'Math.exp(x)' },
  squareRoot: { glyph: '√', js: 'Math.sqrt(x)', range: ranges.squareRootRange },
  floor: { glyph: '⌊', js: 'Math.floor(x)', range: roundedRange },
  ceiling: { glyph: '⌈', js: 'Math.ceil(x)', range: roundedRange },
  absoluteValue: { glyph: '|', js: 'Math.abs(x)', range: ranges.absoluteRange },
  not: { glyph: '¬', js: '1 - x', range: cornerRange },
  logarithm: { glyph: '⋆⁼', js: 'Math.log(x)' },

  add: { glyph: '+', js: 'w + x', range: cornerRange, characters: characters.addCharacters },
  subtract: { glyph: '-', js: 'w - x', range: cornerRange, characters: characters.subtractCharacters },
  multiply: { glyph: '×', js: 'w * x', range: productRange },
  divide: { glyph: '÷', js: 'w / (x + 0)', range: ranges.quotientRange },
  power: { glyph: '⋆', js: 'raise(w, x)', range: ranges.powerRange },
  root: { glyph: '√', js: 'raise(x, 1 / (w + 0))' },
  minimum: { glyph: '⌊', js: 'Math.min(w, x)', range: cornerRange },
  maximum: { glyph: '⌈', js: 'Math.max(w, x)', range: cornerRange },
  modulus: { glyph: '|', js: 'remainder(w, x)', range: ranges.remainderRange },
  span: { glyph: '¬', js: '1 + (w - x)', range: cornerRange, characters: characters.subtractCharacters },
  and: { glyph: '∧', js: 'w * x', range: productRange },
  or: { glyph: '∨', js: 'w + x - w * x', range: ranges.orRange },
  lessThan: comparison('<', '<'),
  greaterThan: comparison('>', '>'),
  notEquals: comparison('≠', '!=='),
  equals: comparison('=', '==='),
  lessOrEqual: comparison('≤', '<='),
  greaterOrEqual: comparison('≥', '>='),
  logarithmBase: { glyph: '⋆⁼', js: 'Math.log(x) / Math.log(w)' },

  // `⌊w÷x` as one step, which on integers needs no fractions. Only its division can fail.
  floorDivide: { glyph: '÷', js: 'Math.floor(w / (x + 0))', range: ranges.flooredQuotientRange },
};

export const isDyadic = (scalar: Scalar): boolean => /\bw\b/.test(scalar.js);

/** The functions whose folds have loops, with the runtime's name for the fold, and the identity value. */
export const folds: Readonly<Record<string, readonly [name: string, identity: number]>> = {
  add: ['sum', 0],
  multiply: ['product', 1],
  minimum: ['least', Infinity],
  maximum: ['greatest', -Infinity],
  and: ['all', 1],
  or: ['any', 0],
};
