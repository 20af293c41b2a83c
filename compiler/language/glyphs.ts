// The name, the meaning and the key of each glyph.
import { functions, modifiers1, modifiers2 } from '../ir/primitives.ts';
import { GLYPH_OF_KEY } from '../syntax/keyboard.ts';

export interface Use {
  readonly name: string;
  /** How it is written, such as `w↑x`; absent for syntax. */
  readonly form?: string;
  readonly meaning: string;
}

export interface Glyph {
  readonly uses: readonly Use[];
  /** What is typed after a backslash; absent if a keyboard has the glyph. */
  readonly key?: string;
}

/** By the runtime's names. */
const MEANINGS: Readonly<Record<string, string>> = {
  conjugate: 'x itself, which must be made of numbers',
  add: 'the sum; a number moves a character along',
  negate: '0-x',
  subtract: 'the difference; of two characters, their distance',
  sign: '¯1, 0 or 1',
  multiply: 'the product',
  reciprocal: '1÷x',
  divide: 'w divided by x',
  exponential: 'e to the power x',
  power: 'w to the power x',
  squareRoot: 'x⋆0.5',
  root: 'x⋆÷w',
  floor: 'x rounded down',
  minimum: 'the smaller',
  ceiling: 'x rounded up',
  maximum: 'the larger',
  absoluteValue: 'x without its sign',
  modulus: 'what is left of x after dividing by w, with the sign of w',
  not: '1-x',
  span: '1+w-x, how many integers there are from x to w',
  sortUp: 'the cells of x, smallest first',
  and: 'w×x, which is 1 where both are',
  sortDown: 'the cells of x, largest first',
  or: '(w+x)-w×x, which is 1 where either is',
  enclose: 'an array of rank 0 whose element is x',
  lessThan: '1 where w comes before x',
  merge: 'one array from elements of one shape, whose axes come last',
  greaterThan: '1 where w comes after x',
  length: 'the length of the first axis, or 1 if there is none',
  notEquals: '1 where the atoms differ',
  rank: 'the number of axes',
  equals: '1 where the atoms are the same',
  lessOrEqual: '1 unless w comes after x',
  greaterOrEqual: '1 unless w comes before x',
  depth: 'how deep arrays nest in x; 0 for an atom',
  match: '1 if the two are the same as wholes',
  shape: 'the list of the lengths of the axes',
  notMatch: '1 if the two differ in any way',
  identity: 'x',
  left: 'w',
  right: 'x',
  deshape: 'the elements of x as a list',
  reshape: 'the elements of x in the shape w, used again if they run out',
  join: 'the elements of x, joined end to end',
  joinTo: 'the cells of w, and then those of x',
  solo: 'x with a new first axis of length 1',
  couple: 'an array whose two cells are w and x',
  enlist: 'the list ⟨x⟩',
  pair: 'the list ⟨w, x⟩',
  prefixes: 'each start of x, from the empty one to the whole',
  take: 'the first w cells, or the last if w is negative, padded with fills',
  suffixes: 'each end of x, from the whole to the empty one',
  drop: 'x without its first w cells, or its last if w is negative',
  range: 'the numbers from 0 to x-1; for a shape, an array of its indices',
  windows: 'each run of w cells of x',
  nudgeBack: 'x without its first cell, and with a fill at its end',
  shiftAfter: 'the last ≠x cells of x∾w',
  nudge: 'x without its last cell, and with a fill at its start',
  shiftBefore: 'the first ≠x cells of w∾x',
  reverse: 'the cells of x, last first',
  rotate: 'x with its first w cells moved to its end',
  transpose: 'x with its first axis moved to the end',
  reorderAxes: 'x with each axis moved to the place that w gives for it',
  indices: 'each index of x, as many times as its element says',
  replicate: 'each cell of x, as many times as w says; booleans filter',
  gradeUp: 'the indices that would sort x up',
  binsUp: 'how many cells of the ascending w are at most each cell of x',
  gradeDown: 'the indices that would sort x down',
  binsDown: 'how many cells of the descending w are at least each cell of x',
  firstCell: 'the cell of x at index 0',
  select: 'the cells of x at the indices w',
  first: 'the first element of x',
  pick: 'the element of x at the index w',
  classify: 'a number for each cell, counting the distinct ones from 0',
  indexOf: 'where each cell of x first is in w, or ≠w if nowhere',
  occurrenceCount: 'how many times each cell has come before',
  progressiveIndexOf: 'as Index Of, but each cell of w is found only once',
  markFirsts: '1 for each cell that has not come before',
  memberOf: '1 for each cell of w that is in x',
  deduplicate: 'the distinct cells of x, in the order that they first come',
  find: '1 for each place in x at which w starts',
  groupIndices: 'for each number, the list of the indices at which x has it',
  group: 'for each number, the cells of x at which w has it; ¯1 drops a cell',
  assert: 'fails unless x is 1',
  assertWithMessage: 'fails with the message w unless x is 1',
  constant: 'F itself, whatever the arguments',
  swap: 'x F w, or x F x if there is no w',
  cells: 'F on each major cell, with the results merged',
  each: 'F on each element, or each pair of matching ones',
  table: 'F on each element of w with each of x',
  undo: 'a y for which F y, or w F y, is x',
  fold: 'F between the elements of a list, from the right, starting with any w',
  insert: 'F between the major cells, from the last, starting with any w',
  scan: 'the running results of F along the first axis, starting with any w',
  atop: 'F G x, or F w G x',
  over: 'F G x, or (G w) F G x',
  before: '(F x) G x, or (F w) G x',
  after: 'x F G x, or w F G x',
  under: 'x with the part that G takes changed by F; or F between G and its inverse',
  valences: 'F x, or w G x',
  choose: 'calls the function in the list G at the index that F gives',
  atRank: 'F on each cell of the rank G, with the results merged',
  atDepth: 'F on each part of the depth G',
  repeat: 'F, as many times as G says; a negative count undoes it',
  tryCatch: 'F, or G on the same arguments if F fails',
};

const SYNTAX: Readonly<Record<string, readonly [name: string, meaning: string]>> = {
  '←': ['Define', 'makes a variable in this scope'],
  '⇐': ['Export', 'makes a variable a field of this scope’s namespace'],
  '↩': ['Change', 'gives a variable a new value; a F↩ x is a ↩ a F x'],
  '⋄': ['Separator', 'ends a statement or an element, as a comma or a line break does'],
  '⟨': ['Begin List', 'starts a list of any values'],
  '⟩': ['End List', 'ends a list'],
  '‿': ['Strand', 'joins values into a list'],
  '·': ['Nothing', 'stands for no left argument, or for a part that a pattern ignores'],
  '•': ['System Value', 'starts the name of a value that the system gives'],
  '𝕨': ['Left Argument', 'Nothing in a call with one argument'],
  '𝕩': ['Right Argument', 'a block that names it takes arguments'],
  '𝕗': ['Left Operand', 'a block that names it is a modifier'],
  '𝕘': ['Right Operand', 'a block that names it is a 2-modifier'],
  '𝕤': ['This Function, as a subject', 'the function that is running'],
  '𝕣': ['This Modifier', 'the modifier that is running, applied as _𝕣 or _𝕣_'],
  '𝕎': ['Left Argument, as a function', 'calls 𝕨'],
  '𝕏': ['Right Argument, as a function', 'calls 𝕩'],
  '𝔽': ['Left Operand, as a function', 'calls 𝕗'],
  '𝔾': ['Right Operand, as a function', 'calls 𝕘'],
  '𝕊': ['This Function', 'calls the function that is running'],
  '¯': ['Minus Sign', 'starts a negative number'],
  π: ['Pi', 'the number 3.14159…'],
  '∞': ['Infinity', 'a number greater than any other'],
  '@': ['Null Character', 'the character with the code point 0'],
};

/** The runtime spells the documentation's names in camel case, except for these. */
const RENAMED: Readonly<Record<string, string | undefined>> = {
  swap: 'Self / Swap',
  atRank: 'Rank',
  atDepth: 'Depth',
  tryCatch: 'Catch',
};

const use = (name: string, form: string): Use => ({
  name: RENAMED[name] ?? name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, ' $&'),
  form,
  meaning: MEANINGS[name],
});

const KEYS = new Map([...GLYPH_OF_KEY].map(([key, glyph]) => [glyph, key]));

const rows = <T>(table: Readonly<Record<string, T>>, uses: (glyph: string, row: T) => Use[]): [string, Glyph][] =>
  Object.entries(table).map(([glyph, row]) => [glyph, { uses: uses(glyph, row), key: KEYS.get(glyph) }]);

export const GLYPHS: ReadonlyMap<string, Glyph> = new Map([
  ...rows(functions, (glyph, [monad, dyad]) => [...(monad ? [use(monad, `${glyph}x`)] : []), use(dyad, `w${glyph}x`)]),
  ...rows(modifiers1, (glyph, name) => [use(name, `F${glyph}`)]),
  ...rows(modifiers2, (glyph, name) => [use(name, `F${glyph}G`)]),
  ...rows(SYNTAX, (_, [name, meaning]) => [{ name, meaning }]),
]);

export const namesOf = ({ uses }: Glyph): string => uses.map(({ name }) => name).join(' / ');

/** What to type for it. */
export const keysOf = (glyph: string, { key }: Glyph): string =>
  key === undefined ? glyph : key === ' ' ? '\\ and space' : `\\${key}`;
