// The ways in which an outcome may differ from CBQN's. docs/conformance.md explains each.
import type { Case } from './cases.ts';
import { CRASH, same, type Outcome, type Plain } from './outcomes.ts';

export interface Difference {
  readonly test: Case;
  readonly ours: Outcome;
  readonly theirs: Outcome;
  /** The outcome of any other expression, here and under CBQN. */
  readonly here: (source: string) => Outcome;
  readonly there: (source: string) => Outcome;
}

const errorOf = (outcome: Outcome): string => ('error' in outcome ? outcome.error : '');

function lawHolds({ law }: Case, evaluate: (source: string) => Outcome): boolean {
  const [a, b] = law?.map(evaluate) ?? [];
  return a !== undefined && 'value' in a && 'value' in b && same(a.value, b.value, 1e-12);
}

const itemsOf = (x: Plain): Plain[] | undefined => (x instanceof Object && 'items' in x ? x.items : undefined);
const isEmpty = (x: Plain): boolean => itemsOf(x)?.length === 0;
const hasNoAtoms = (x: Plain): boolean => itemsOf(x)?.every(hasNoAtoms) ?? false;
const shapeOf = (outcome: Outcome): string | undefined =>
  'value' in outcome && outcome.value instanceof Object && 'shape' in outcome.value
    ? `${outcome.value.shape.join()},`
    : undefined;
const hasNaN = (x: Plain): boolean => itemsOf(x)?.some(hasNaN) ?? Number.isNaN(x);

export const allowances: Record<string, (difference: Difference) => boolean> = {
  'CBQN crashes or runs out of memory': ({ theirs }) => errorOf(theirs) === CRASH,
  'Undo or Under meets its definition with another result, or where CBQN finds none': ({ test, here }) =>
    lawHolds(test, here),
  "CBQN's result does not meet the definition of Undo or Under": ({ test, theirs, there }) =>
    test.law !== undefined && 'value' in theirs && !lawHolds(test, there),
  'Under uses an inverse where CBQN gives up': ({ test, ours, theirs, here }) => {
    const computed = test.computed !== undefined && 'error' in theirs && here(test.computed);
    return computed && 'value' in computed && 'value' in ours && same(ours.value, computed.value);
  },
  'Under refuses every fill element, changed or not': ({ ours, theirs }) =>
    errorOf(ours).includes('adds fill elements') && 'value' in theirs,
  'Pick refuses an empty index that is not a list': ({ ours, theirs }) =>
    /^⊑: an index .* shape .*\b0\b/.test(errorOf(ours)) && 'value' in theirs,
  'Join accepts an empty array whose fill is an atom': ({ ours, theirs }) =>
    'value' in ours && errorOf(theirs).includes('cannot have an atom fill'),
  'Rank is not limited to 255': ({ ours, theirs }) => 'value' in ours && errorOf(theirs).includes('rank too large'),
  'A train that begins with ⊣ and ends with a constant can be undone': ({ test, ours, theirs }) =>
    /\(⊣\).¯?\d˙/.test(test.f) && 'value' in ours && errorOf(theirs).includes('Inverse not found'),
  'Select checks its indices even when the result is empty': ({ test, ours, theirs, there }) => {
    // The second side of Under's law is what its left operand makes of the selection.
    const selected = test.computed === undefined ? theirs : there(test.law?.[1] ?? '');
    return /^⊏: .* out of range/.test(errorOf(ours)) && 'value' in selected && hasNoAtoms(selected.value);
  },
  'With no cells, an operand that fails on fills adds no axes': ({ test, ours, theirs }) =>
    /[˘⎉]/.test(test.f) &&
    'value' in ours &&
    isEmpty(ours.value) &&
    ours.fill === 0 &&
    shapeOf(ours) !== shapeOf(theirs) &&
    !!shapeOf(theirs)?.startsWith(shapeOf(ours) ?? ''),
  "CBQN's Scan gives a shape that is not its argument's": ({ test, ours, theirs, there }) => {
    const argument = /^.`$/u.test(test.f) && shapeOf(there(test.source.replace(test.f, '⊢`')));
    return shapeOf(ours) === argument && ![argument, undefined].includes(shapeOf(theirs));
  },
  'A count to drop may be any integer': ({ test, ours, theirs }) =>
    test.f.includes('↓') && 'value' in ours && errorOf(theirs).includes('Integer out of range'),
  'Arithmetic on an empty array keeps a nested fill': ({ test, ours, theirs }) =>
    '+-×÷⋆√⌊⌈|¬∧∨<>≠=≤≥'.includes(test.f) &&
    'value' in ours &&
    'value' in theirs &&
    isEmpty(ours.value) &&
    same(ours.value, theirs.value) &&
    theirs.fill === 0 &&
    itemsOf(ours.fill) !== undefined,
  'NaN passes through Minimum, Maximum and Sign': ({ test, ours }) =>
    /[⌊⌈×]/.test(test.f) && 'value' in ours && hasNaN(ours.value),
  'Bins checks its left argument even when the right one is empty': ({ ours, theirs }) =>
    /must be sorted/.test(errorOf(ours)) && 'value' in theirs,
  'Rotate by no axes can be undone at rank 0': ({ theirs }) => errorOf(theirs).includes('⌽⁼𝕩: 𝕩 must have rank'),
};
