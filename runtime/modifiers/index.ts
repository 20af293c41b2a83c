// Every primitive modifier, as a function of its operands and then its arguments, and what emitted code needs to inline one.

export { coupleForms, joinToForms, matchForms, notMatchForms } from './batch/pairs.ts';
export { caughtError, tryCatch } from './catch.ts';
export { choose, chosen } from './choose.ts';
export { after, atop, before, constant, over, swap, valences } from './combinators.ts';
export { atDepth } from './depth.ts';
export { each, eachConstant, table } from './each.ts';
export { checkFoldArgument, fold, foldStepwise, reducing } from './fold.ts';
export { foldIdentity } from './identities.ts';
export { foldForms, insert, insertForms } from './insert.ts';
export {
  asResults,
  dropEach,
  firstEach,
  fittingEach,
  foldEach,
  joinEach,
  lengthEach,
  listEach,
  matchEach,
  replicateEach,
  reverseEach,
  takeEach,
} from './lists.ts';
export { indexOfEach, memberOfEach, pickAtEach, pickEach, selectEach } from './lookups.ts';
export { atRank, batchCells, cells } from './rank.ts';
export { repeat, repeatOneWay, repeatBy, repeatCount, repeatWith } from './repeat.ts';
export { scan, scanForms } from './scan.ts';
export * from './under/puts.ts';
export { under } from './under/under.ts';
export { failToUndo } from './undo/missing.ts';
export * from './undo/steps.ts';
export { undo, undoScan } from './undo/undo.ts';
export { whileLoop } from './while.ts';
