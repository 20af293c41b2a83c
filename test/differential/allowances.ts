// The ways in which an outcome may differ from CBQN's. docs/conformance.md explains each.
// A rule excuses only the difference that it names, and says what our outcome must be instead.
import { ARITHMETIC, sourceOf, type Case } from './case.ts';
import { CRASH } from './cbqn.ts';
import { editedOf, goesBack, isComputed, leavesTheRest, type Evaluate } from './laws.ts';
import { agree, errorOf, hasShape, isWhole, same, sizeOf, type Outcome, type Plain } from './outcomes.ts';

export interface Difference {
  readonly test: Case;
  readonly ours: Outcome;
  readonly theirs: Outcome;
  /** The outcome of any other expression, here and under CBQN. */
  readonly here: Evaluate;
  readonly there: Evaluate;
}

const valueOf = (outcome: Outcome): Plain => ('value' in outcome ? outcome.value : null);
const isEmpty = (x: Plain): boolean => hasShape(x) && !sizeOf(x.shape);
const shapeOf = (outcome: Outcome): string | undefined => {
  const value = valueOf(outcome);
  return hasShape(value) ? value.shape.map((length) => `${length},`).join('') : undefined;
};

/** The precision of powers and logarithms is left to the implementation. */
export const slackOf = ({ f }: Case): number => (/[⋆√]/.test(f) ? 1e-12 : 0);

/** Whether ours is CBQN's value for the same case with another function. */
const isAsWith = (f: string, { test, ours, there }: Difference): boolean =>
  f !== test.f && 'value' in ours && agree(ours, there(sourceOf(f, test.x, test.w)), { slack: slackOf(test) });

/** Whether our result meets the whole definition of Undo or Under. */
const isLawful = ({ test, ours, here }: Difference): boolean =>
  'value' in ours &&
  goesBack(test, here) &&
  (!test.under || isComputed(test, ours, here) || leavesTheRest(test, ours, here));

/** `⌊`, `⌈` and `×` as they are here. */
const PASSING_NAN: Readonly<Record<string, string>> = {
  '⌊': '(⌊⊘({𝕨≠𝕨?𝕨;𝕩≠𝕩?𝕩;𝕨⌊𝕩}⚇0))',
  '⌈': '(⌈⊘({𝕨≠𝕨?𝕨;𝕩≠𝕩?𝕩;𝕨⌈𝕩}⚇0))',
  '×': '({𝕩≠𝕩?𝕩;×𝕩}⚇0⊘×)',
};

/** The frame that `⎉𝕨` finds in `𝕩`, and a cell of fills. An argument with no frame is used as it is. */
const CELLS = 'Frame←{(0⌈(=𝕩)⌊(𝕨<0)⊑⟨(=𝕩)-𝕨,-𝕨⟩)↑≢𝕩}⋄Fills←{0=≠𝕨Frame𝕩?𝕩;((≠𝕨Frame𝕩)↓≢𝕩)⥊1↑0↑⥊𝕩}';

export const allowances: Record<string, (difference: Difference) => boolean> = {
  'CBQN crashes or runs out of memory': ({ theirs }) => errorOf(theirs) === CRASH,
  'Undo or Under meets its definition where CBQN finds no result': (difference) =>
    'error' in difference.theirs && isLawful(difference),
  'Undo or Under meets its definition with the same atoms, nested or shaped otherwise': (difference) => {
    const { test, theirs, here, there } = difference;
    const atoms = `{0=•Type𝕩?∾⟨⟨⟩⟩∾⥊𝕊¨𝕩;⋈𝕩}${test.source}`;
    return 'value' in theirs && isLawful(difference) && agree(here(atoms), there(atoms));
  },
  'Undo or Under finds no result where that of CBQN breaks the definition': ({ test, ours, theirs, there }) =>
    /no inverse exists|must keep the shape|different values|no argument makes/.test(errorOf(ours)) &&
    'value' in theirs &&
    !!(test.undo ?? test.under) &&
    !test.undo?.solvable &&
    !goesBack(test, there),
  'Under uses an inverse where CBQN gives up': ({ test, ours, theirs, there }) =>
    'error' in theirs && isComputed(test, ours, there),
  'With one argument, Undo takes a train that starts with ⊣ as one with ⊢': (difference) =>
    'error' in difference.theirs &&
    !difference.test.w &&
    isAsWith(
      difference.test.f.replace(/\(⊣\)?(?=[-+×÷].+˙)/g, (start) => start.replace('⊣', '⊢')),
      difference,
    ),
  'Under refuses every fill element, changed or not': ({ test, ours, theirs, here }) =>
    errorOf(ours).includes('adds fill elements') &&
    'value' in theirs &&
    // With every atom made 1, the right operand gives a 0 only as a fill.
    valueOf(here(`{∨´0=⥊{0=•Type𝕩?∧´⥊𝕊¨𝕩;𝕩}𝕩}(${test.under?.g})1⚇0${test.x}`)) === 1,
  'Pick refuses an empty index that is not a list': ({ test, ours, theirs }) =>
    test.f.includes('⊑') && /^⊑: an index .* shape .*\b0\b/.test(errorOf(ours)) && 'value' in theirs,
  'Join accepts an empty array whose fill is an atom': (difference) =>
    errorOf(difference.theirs).includes('cannot have an atom fill') &&
    isAsWith(difference.test.f.replaceAll('∾', '({0=≠⥊𝕩?0≠•Type⊑1↑⥊𝕩?𝕩;∾𝕩}⊘∾)'), difference),
  'Join of no cells keeps their axes where they are empty with an atom fill': (difference) =>
    /^∾[˘⎉]/.test(difference.test.f) &&
    !difference.test.w &&
    isEmpty(valueOf(difference.ours)) &&
    isAsWith(difference.test.f.replace('∾', '⊢'), difference),
  'Rotate by no amounts is undone on a unit': (difference) =>
    errorOf(difference.theirs).includes('𝕨⌽⁼𝕩: 𝕩 must have rank at least 1') &&
    isAsWith(difference.test.f.replaceAll('⌽', '{𝕨𝕊⁼𝕩:(-𝕨)⌽𝕩;𝕊⁼𝕩:⌽𝕩;𝕨⌽𝕩}'), difference),
  'Rank is not limited to 255': ({ ours, theirs }) => {
    const value = valueOf(ours);
    return hasShape(value) && value.shape.length > 255 && errorOf(theirs).includes('rank too large');
  },
  'Select checks its indices even when the result is empty': ({ test, ours, theirs, there }) =>
    /^⊏: .* out of range/.test(errorOf(ours)) &&
    'value' in theirs &&
    valueOf(there(`{0=•Type𝕩?∧´⥊𝕊¨𝕩;0}${test.under ? editedOf(test) : test.source}`)) === 1,
  'With no cells, an operand that fails on fills adds no axes': ({ test, ours, theirs, here }) => {
    const [, operand, levels = '¯1'] = /^(.+)(?:˘|⎉([¯\d∞‿]+) ?)$/u.exec(test.f) ?? [];
    if (!operand || !('value' in ours) || !isEmpty(ours.value) || ours.fill !== 0) return false;
    const sides = `${CELLS}⋄m‿l‿r←⌽3⥊⌽⥊${levels}⋄w←${test.w || 0}⋄x←${test.x}⋄k←${test.w ? 'r' : 'm'}⋄`;
    const frame = here(`${sides}0⥊˜(l Frame w){(≠𝕨)>≠𝕩?𝕨;𝕩}k Frame x`);
    const fails = here(`${sides}{0⊣${test.w && '(l Fills w)'}(${operand})k Fills x⊣𝕩}⎊1 0`);
    return (
      shapeOf(ours) === shapeOf(frame) &&
      valueOf(fails) === 1 &&
      isEmpty(valueOf(theirs)) &&
      !!shapeOf(theirs)?.startsWith(shapeOf(ours) ?? '')
    );
  },
  "CBQN's Scan gives a shape that is not its argument's": (difference) => {
    const { test, ours, theirs } = difference;
    const [, glyph] = /^(.)`$/u.exec(test.f) ?? [];
    return !!glyph && 'value' in theirs && shapeOf(ours) !== shapeOf(theirs) && isAsWith(`{𝕨${glyph}𝕩}\``, difference);
  },
  'A count to drop may be any integer': (difference) =>
    errorOf(difference.theirs).includes('Integer out of range') &&
    isAsWith(difference.test.f.replaceAll('↓', '((¯1e9⌈1e9⌊⊣)↓⊢)'), difference),
  'Arithmetic on an empty array keeps a nested fill': ({ test, ours, theirs }) =>
    ARITHMETIC.includes(test.f) &&
    'value' in ours &&
    'value' in theirs &&
    isEmpty(ours.value) &&
    same(ours.value, theirs.value) &&
    theirs.fill === 0 &&
    isWhole(ours.fill),
  'NaN passes through Minimum, Maximum and Sign': (difference) =>
    isAsWith(
      difference.test.f.replace(/[⌊⌈×]/g, (glyph) => PASSING_NAN[glyph]),
      difference,
    ),
  'Bins checks its left argument even when the right one is empty': ({ test, ours, theirs, there }) =>
    /must be sorted/.test(errorOf(ours)) && 'value' in theirs && valueOf(there(`0=≠⥊${test.source}`)) === 1,
};
