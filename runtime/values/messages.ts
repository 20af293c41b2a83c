// The messages that both the runtime and loop nests give. A `subject` begins one, as in "⌽: the left argument", and
// `found` is a value as `describe` gives it.
import { describeNumber, showShape } from './errors.ts';
import type { Shape } from './types.ts';

export const tooLarge = (size: number, limit: number): string =>
  `Out of memory: an array of ${size} elements is over the limit of ${limit}`;

// Arguments

export const needsAxis = (subject: string, found: string): string =>
  `${subject} must have rank 1 or more, but is ${found}`;

export const needsList = (subject: string, found: string): string => `${subject} must be a list, but is ${found}`;

export const needsLowRank = (subject: string, found: string): string =>
  `${subject} must have rank 0 or 1, but is ${found}`;

export const needsNumberOrList = (subject: string, found: string): string =>
  `${subject} must be a number or a list, but is ${found}`;

export const needsIntegers = (subject: string, found: string): string =>
  `${subject} must consist of integers, but has ${found}`;

export const needsNaturals = (subject: string, found: string): string =>
  `${subject} must consist of natural numbers, but has ${found}`;

/** For a number that is no length, whichever the reason. */
export const badLength = (subject: string, x: number): string =>
  Number.isInteger(x) && x > 0 ? tooLarge(x, 2 ** 31 - 1) : needsNaturals(subject, describeNumber(x));

/** The same where the number may be negative. */
export const badExtent = (subject: string, x: number): string =>
  Number.isInteger(x) ? tooLarge(Math.abs(x), 2 ** 31 - 1) : needsIntegers(subject, describeNumber(x));

export const unexpected = (who: string, wanted: string, found: string): string =>
  `${who}: expected ${wanted}, but got ${found}`;

export const tooManyAxes = (glyph: string, count: number, rank: number): string =>
  `${glyph}: the left argument is for ${count} ${count > 1 ? 'axes' : 'axis'}, but the right has rank ${rank}`;

// Shapes

export const shapesDisagree = (glyph: string, w: Shape, x: Shape): string =>
  `${glyph}: the shapes ${showShape(w)} and ${showShape(x)} do not agree on their leading axes`;

export const eachDisagrees = (glyph: string, w: Shape, x: Shape): string =>
  `${glyph}: the shapes ${showShape(w)} and ${showShape(x)} do not agree`;

/** The frames are the first `left` and `right` axes. */
export const framesDisagree = (glyph: string, w: Shape, left: number, x: Shape, right: number): string =>
  `${glyph}: the frames ${showShape(w.slice(0, left))} and ${showShape(x.slice(0, right))} do not agree ` +
  `(the shapes are ${showShape(w)} and ${showShape(x)})`;

export const shapesDiffer = (subject: string, a: Shape, b: Shape): string =>
  `${subject} must have the same shape, but ${showShape(a)} and ${showShape(b)} differ`;

export const noCommonCell = (w: Shape, x: Shape): string =>
  `∾: the shapes ${showShape(w)} and ${showShape(x)} have no major cell shape in common`;

export const badShift = (glyph: string, w: Shape, x: Shape): string =>
  `${glyph}: the shape ${showShape(w)} does not fit the major cells of ${showShape(x)}`;

export const reshapesEmpty = (shape: Shape): string =>
  `⥊: cannot make an array of shape ${showShape(shape)} from an empty one`;

export const lengthOfNothing = (code: string): string =>
  `⥊: cannot compute the length for ${code} when another length is 0`;

export const inexactLength = (divisor: number, count: number): string =>
  `⥊: ∘ needs an exact length, but ${divisor} does not divide ${count}`;

export const windowTooLong = (size: number, length: number): string =>
  `↕: a window of ${size} is more than one longer than its axis, of length ${length}`;

export const noSuchAxis = (rank: number, axis: number): string => `⍉: a result of rank ${rank} has no axis ${axis}`;

// Indices

export const badIndex = (glyph: string, index: number, length: number): string =>
  `${glyph}: the index ${String(index).replace('-', '¯')} is out of range for the length ${length}`;

/** For a number that is no index, whichever the reason. */
export const badPosition = (glyph: string, subject: string, index: number, length: number): string =>
  Number.isInteger(index) ? badIndex(glyph, index, length) : needsIntegers(subject, describeNumber(index));

export const badChoice = (index: number, length: number): string =>
  `◶: ${describeNumber(index)} is not an index into the right operand, of shape ${showShape([length])}`;

export const wrongIndexLength = (shape: Shape, count: number): string =>
  `⊑: an index into the shape ${showShape(shape)} must have length ${shape.length}, but has ${count}`;

export const noFirstCell = (found: string): string => `⊏: there is no first cell in ${found}`;

export const noFirstElement = (found: string): string => `⊑: there is no first element in ${found}`;

export const badCounts = (length: number, found: string): string =>
  `/: the counts for an axis of length ${length} must be a list of that length, but are ${found}`;

export const badGroupShape = (w: Shape, x: Shape, axis: number): string =>
  `⊔: group numbers of shape ${showShape(w)} do not fit the shape ${showShape(x)}${axis ? ` from axis ${axis}` : ''}`;

/** For a number that is no group's, whichever the reason. */
export const badGroupNumber = (x: number): string =>
  x < -1 && Number.isInteger(x)
    ? `⊔: group numbers must be ¯1 or more, but one is ${describeNumber(x)}`
    : badExtent('⊔: the group numbers', x);

export function badNumeral(text: string): string {
  const start = text.slice(0, 40);
  return `•ParseFloat: ${JSON.stringify(start === text ? text : `${start}…`)} is not a number such as 12, -1.5 or 2e-3`;
}

export const badCodePoint = (glyph: string, x: number): string =>
  `${glyph}: ${describeNumber(x)} is not a valid code point`;

// Modifiers and blocks

export const noIdentity = (glyph: string, operand: string): string =>
  `${glyph}: the argument is empty and ${operand} has no identity value; give an initial value on the left`;

export const badSeed = (cell: Shape, w: Shape): string =>
  `\`: the left argument must have the shape of a cell of the right one, ${showShape(cell)}, but has shape ${showShape(w)}`;

export const badRepeatCount = (found: string): string => `⍟: the right operand must give integers, but gave ${found}`;

/** A block has no `name`. `suffix` is `˜` if it is the swapped function that was to be undone. */
export function noInverse(name: string | undefined, suffix: string, dyadic: boolean | number): string {
  const usage = `${suffix && ' under ˜'} with ${dyadic ? 'two arguments' : 'one argument'}`;
  const hint = name ? '' : `; a block gets one from a header such as ${dyadic ? '𝕨' : ''}𝕊${suffix}⁼𝕩:`;
  return `⁼: no inverse is known for ${name || 'this function'}${usage}${hint}`;
}

export const shapeChanged = (shape: Shape, found: string): string =>
  `⌾: the left operand must keep the shape ${showShape(shape)} of its argument, but gave ${found}`;

export const addsFills = (): string =>
  '⌾: the right operand adds fill elements, which have no place in the argument to go back to';

export const conflict = (): string =>
  '⌾: the right operand takes one element more than once, and the left gives it different values';

/** `who` is `?` or `•_while_`. */
export const badCondition = (who: string, found: string): string =>
  `${who}: the condition must give 0 or 1, but gave ${found}`;

export const badPattern = (wanted: string, found: string): string =>
  `Assignment: the pattern needs ${wanted}, but the value is ${found}`;

export const noBodyFor = (x: string, w: string): string => `No body of this block applies when 𝕩 is ${x} and 𝕨 is ${w}`;

export const noBody = (): string => 'No body of this block applies: each has a header or a predicate that fails';

export const asserted = (message = 'Assertion error'): string => message;
