// The inverse of each primitive that has one. Undo evaluates these, lowering writes them as calls, and nests trace them.
import type * as steps from './steps.ts';

export type Step = keyof typeof steps;

/** An argument, the primitive `f` itself, a number, or a call of the runtime's function of some name. */
export type Inverse = 'x' | 'w' | 'f' | number | readonly [Step, ...Inverse[]];

type Inverses = Readonly<Partial<Record<string, Inverse>>>;

/** `F⁼x` */
const MONADS: Inverses = {
  '+': ['conjugate', 'x'],
  '-': ['negate', 'x'],
  '×': ['undoSign', 'f', 'x'],
  '÷': ['reciprocal', 'x'],
  '⋆': ['logarithm', 'x'],
  '√': ['multiply', 'x', 'x'],
  '¬': ['not', 'x'],
  '∧': ['undoSort', 'f', 'x'],
  '∨': ['undoSort', 'f', 'x'],
  '⊢': 'x',
  '⊣': 'x',
  '<': ['undoEnclose', 'x'],
  '≍': ['undoSolo', 'x'],
  '⋈': ['undoEnlist', 'x'],
  '↑': ['undoAffixes', 'f', 'x'],
  '↓': ['undoAffixes', 'f', 'x'],
  '↕': ['undoRange', 'f', 'x'],
  '⌽': ['reverse', 'x'],
  '⍉': ['undoTranspose', 'x'],
  '/': ['indicesInverse', 'x'],
  '⊔': ['undoGroupIndices', 'f', 'x'],
};

/** `w F⁼ x` */
const DYADS: Inverses = {
  '+': ['subtract', 'x', 'w'],
  '-': ['subtract', 'w', 'x'],
  '×': ['divide', 'x', 'w'],
  '÷': ['divide', 'w', 'x'],
  '⋆': ['logarithmBase', 'w', 'x'],
  '√': ['power', 'x', 'w'],
  '¬': ['span', 'w', 'x'],
  '∧': ['divide', 'x', 'w'],
  '∨': ['divide', ['subtract', 'x', 'w'], ['subtract', 1, 'w']],
  '≠': ['undoNotEquals', 'w', 'x'],
  '⊢': 'x',
  '⊣': ['undoLeft', 'w', 'x'],
  '∾': ['rightPart', 'f', 'w', 'x'],
  '≍': ['rightPart', 'f', 'w', 'x'],
  '⋈': ['rightPart', 'f', 'w', 'x'],
  '⌽': ['undoRotate', 'w', 'x'],
  '⍉': ['undoReorderAxes', 'w', 'x'],
  '/': ['undoReplicate', 'f', 'w', 'x'],
  '⊔': ['undoGroup', 'f', 'w', 'x'],
};

/** `F˜⁼x` */
const SELVES: Inverses = {
  '+': ['divide', 'x', 2],
  '×': ['squareRoot', 'x'],
  '∧': ['squareRoot', 'x'],
  '∨': ['not', ['squareRoot', ['not', 'x']]],
};

/** `w F˜⁼ x` */
const SWAPS: Inverses = {
  '+': ['subtract', 'x', 'w'],
  '-': ['add', 'w', 'x'],
  '×': ['divide', 'x', 'w'],
  '÷': ['multiply', 'w', 'x'],
  '⋆': ['root', 'w', 'x'],
  '√': ['logarithmBase', 'x', 'w'],
  '¬': ['subtract', ['add', 'w', 'x'], 1],
  '∧': ['divide', 'x', 'w'],
  '∨': ['divide', ['subtract', 'x', 'w'], ['subtract', 1, 'w']],
  '∾': ['leftPart', 'f', 'w', 'x'],
  '≍': ['leftPart', 'f', 'w', 'x'],
  '⋈': ['leftPart', 'f', 'w', 'x'],
};

/** `˜` if it is the swapped function that is undone. */
export type Suffix = '' | '˜';

export const inverseFor = (glyph: string, suffix: Suffix, dyadic: boolean): Inverse | undefined =>
  (suffix ? (dyadic ? SWAPS : SELVES) : dyadic ? DYADS : MONADS)[glyph];

/** The functions whose Scan is undone on whole arrays, which gives what their inverses would element by element. */
export const WHOLE_SCANS = '+-×÷';
