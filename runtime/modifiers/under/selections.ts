// The primitives that take elements from their right argument by its shape alone, and how Under puts those back.
// Under reads these rows, as do lowering and nests. Any other primitive is undone.
import type * as puts from './puts.ts';

export interface Selection {
  /** An element, an array of elements, an array of such arrays, the argument in an array, or its elements' elements. */
  readonly gives: 'element' | 'array' | 'arrays' | 'enclosed' | 'merged';
  /** The runtime's function that puts a result back. What has none is `undone`, or else followed on numbered places. */
  readonly put?: keyof typeof puts;
  readonly undone?: true;
  /** Its inverse is a selection too. */
  readonly permutes?: true;
  /** With a number as any left argument it takes no element twice, adds no fill and encloses no atom that goes back. */
  readonly oneToOne?: true;
}

type Selections = Readonly<Partial<Record<string, Selection>>>;

const MONADS: Selections = {
  '⊑': { gives: 'element', put: 'putFirst', oneToOne: true },
  '⊏': { gives: 'array', put: 'putFirstCell', oneToOne: true },
  '⥊': { gives: 'array', put: 'putRavel', oneToOne: true },
  '⌽': { gives: 'array', undone: true, permutes: true, oneToOne: true },
  '⍉': { gives: 'array', undone: true, permutes: true, oneToOne: true },
  '≍': { gives: 'array', undone: true, oneToOne: true },
  '<': { gives: 'enclosed', undone: true, oneToOne: true },
  '⋈': { gives: 'enclosed', undone: true, oneToOne: true },
  '«': { gives: 'array' },
  '»': { gives: 'array' },
  '↑': { gives: 'arrays' },
  '↓': { gives: 'arrays' },
  '>': { gives: 'merged' },
  '∾': { gives: 'merged' },
};

const DYADS: Selections = {
  '⊑': { gives: 'element', put: 'putPick', oneToOne: true },
  '⊏': { gives: 'array', put: 'putSelect', oneToOne: true },
  '↓': { gives: 'array', put: 'putDrop', oneToOne: true },
  '↑': { gives: 'array', put: 'putTake' },
  '/': { gives: 'array', put: 'putReplicate' },
  '⌽': { gives: 'array', permutes: true, oneToOne: true },
  '⍉': { gives: 'array', permutes: true },
  '⥊': { gives: 'array' },
  '↕': { gives: 'array' },
  '⊔': { gives: 'arrays' },
};

export const selectionFor = (glyph: string | undefined, dyadic: boolean): Selection | undefined =>
  glyph === undefined ? glyph : (dyadic ? DYADS : MONADS)[glyph];
