// Every primitive function that is not scalar arithmetic, and what other parts of the runtime share with them.
export { assert, assertWithMessage } from './assert.ts';
export { binsDown, binsUp } from './bins.ts';
export {
  dropForms,
  lessThanForms,
  onCells,
  pairForms,
  pickForms,
  reorderAxesForms,
  replicateForms,
  reshapeForms,
  rotateForms,
  selectForms,
  shiftAfterForms,
  shiftBeforeForms,
  takeForms,
  windowsForms,
} from './cells.ts';
export { classify, deduplicate, markFirsts, occurrenceCount } from './classify.ts';
export { compare } from './compare.ts';

export { find } from './find.ts';
export { group, groupIndices } from './group.ts';
export { hash } from './hash.ts';
export { join, joinTo } from './join.ts';

export { cellsOf, couple, enclose, enlist, fromCells, majorCells, merge, mergeCells, pair, solo } from './merge.ts';
export { first, pick, pickAt } from './pick.ts';
export { depth, identity, left, length, match, notMatch, rank, right, shape } from './properties.ts';
export { range } from './range.ts';
export { indices, indicesInverse, replicate } from './replicate.ts';
export { deshape, reshape } from './reshape.ts';
export { reverse, rotate } from './rotate.ts';
export { indexOf, memberOf, progressiveIndexOf } from './search.ts';
export { firstCell, select } from './select.ts';
export { nudge, nudgeBack, shiftAfter, shiftBefore } from './shift.ts';
export { gradeDown, gradeUp, sortDown, sortUp } from './sort.ts';
export { MatchTable } from './table.ts';
export { drop, prefixes, suffixes, take } from './take.ts';
export { reorderAxes, transpose, windows } from './transpose.ts';
