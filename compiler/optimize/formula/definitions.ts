// Every scalar function, defined once. The compiler reads this table, and the build generates the runtime's code from it.
import * as characters from '../../../runtime/arithmetic/characters.ts';
import { runLogic as runLong } from '../../../runtime/arithmetic/logic.ts';
import { lookUpBooleans as shortcut } from '../../../runtime/arithmetic/lookup.ts';
import * as ranges from '../../../runtime/arithmetic/ranges.ts';
import type { Definition } from '../../../runtime/arithmetic/types.ts';
import type { Form } from '../../../runtime/simd/assembler.ts';
import * as reorders from '../../../runtime/simd/fold.ts';
import * as powers from '../../../runtime/simd/powers.ts';
import * as forms from '../../../runtime/simd/forms.ts';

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
  runLong,
  characters: characters.compareCharacters,
  others: '=≠'.includes(glyph) ? characters.compareByMatch : characters.orderByType,
});

// Adding 0 turns -0 into 0, where the sign would show.
export const scalars: Readonly<Record<string, Scalar>> = {
  conjugate: { glyph: '+', js: 'x', range: cornerRange, simd: forms.conjugate },
  negate: { glyph: '-', js: '0 - x', range: cornerRange, simd: forms.subtract },
  sign: { glyph: '×', js: 'Math.sign(x)', range: roundedRange, simd: forms.sign },
  reciprocal: { glyph: '÷', js: '1 / (x + 0)', range: ranges.quotientRange, simd: forms.reciprocal },
  exponential: { glyph: '⋆', js: 'exp(x)', simd: powers.exponential, shortcut, costly: true },
  squareRoot: { glyph: '√', js: 'Math.sqrt(x)', range: ranges.squareRootRange, simd: forms.squareRoot },
  floor: { glyph: '⌊', js: 'Math.floor(x)', range: roundedRange, simd: forms.floor },
  ceiling: { glyph: '⌈', js: 'Math.ceil(x)', range: roundedRange, simd: forms.ceiling },
  absoluteValue: { glyph: '|', js: 'Math.abs(x)', range: ranges.absoluteRange, simd: forms.absoluteValue },
  not: { glyph: '¬', js: '1 - x', range: cornerRange, simd: forms.not, runLong },
  logarithm: { glyph: '⋆⁼', js: 'log(x)', simd: powers.logarithm, shortcut, costly: true },

  add: { glyph: '+', js: 'w + x', range: cornerRange, characters: characters.addCharacters, simd: forms.add },
  subtract: {
    glyph: '-',
    js: 'w - x',
    range: cornerRange,
    characters: characters.subtractCharacters,
    simd: forms.subtract,
  },
  multiply: { glyph: '×', js: 'w * x', range: cornerRange, simd: forms.multiply },
  divide: { glyph: '÷', js: 'w / (x + 0)', range: ranges.quotientRange, simd: forms.divide },
  power: { glyph: '⋆', js: 'raise(w, x)', range: ranges.powerRange, simd: powers.power, shortcut, costly: true },
  root: { glyph: '√', js: 'raise(x, 1 / (w + 0))', simd: powers.root, shortcut, costly: true },
  minimum: { glyph: '⌊', js: 'Math.min(w, x)', range: cornerRange, simd: forms.minimum },
  maximum: { glyph: '⌈', js: 'Math.max(w, x)', range: cornerRange, simd: forms.maximum },
  modulus: { glyph: '|', js: 'remainder(w, x)', range: ranges.remainderRange, simd: forms.modulus, shortcut },
  span: {
    glyph: '¬',
    js: '1 + (w - x)',
    range: cornerRange,
    characters: characters.compareCharacters,
    others: characters.spanCharacter,
    simd: forms.span,
  },
  and: { glyph: '∧', js: 'w * x', range: cornerRange, simd: forms.multiply, runLong },
  or: { glyph: '∨', js: 'w + x - w * x', range: ranges.orRange, simd: forms.or, runLong },
  lessThan: comparison('<', '<', forms.lessThan),
  greaterThan: comparison('>', '>', forms.greaterThan),
  notEquals: comparison('≠', '!==', forms.notEquals),
  equals: comparison('=', '===', forms.equals),
  lessOrEqual: comparison('≤', '<=', forms.lessOrEqual),
  greaterOrEqual: comparison('≥', '>=', forms.greaterOrEqual),
  logarithmBase: { glyph: '⋆⁼', js: 'log(x) / log(w)', simd: powers.logarithmBase, shortcut, costly: true },

  // `⌊w÷x` as one step, which on integers needs no fractions. Only its division can fail.
  floorDivide: {
    glyph: '÷',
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
  readonly reorder?: reorders.Reorder;
}

/** The functions whose folds have loops. */
export const folds: Readonly<Record<string, FoldDefinition>> = {
  add: { name: 'sum', identity: 0, reorder: reorders.sumInLanes },
  multiply: { name: 'product', identity: 1 },
  minimum: { name: 'least', identity: Infinity, reorder: reorders.leastInLanes },
  maximum: { name: 'greatest', identity: -Infinity, reorder: reorders.greatestInLanes },
  and: { name: 'all', identity: 1, reorder: reorders.allInLanes },
  or: { name: 'any', identity: 0, reorder: reorders.anyInLanes },
};
