// Every primitive modifier, as a function of its operands and then its arguments, and what emitted code needs to inline one.

export { caughtError, tryCatch } from './catch.ts';
export { choose, chosen } from './choose.ts';
export { after, atop, before, constant, over, swap, valences } from './combinators.ts';
export { atDepth } from './depth.ts';
export { each, eachConstant, table } from './each.ts';
export { checkFoldArgument, fold } from './fold.ts';
export { foldIdentity } from './identities.ts';
export { insert } from './insert.ts';
export {
  dropEach,
  firstEach,
  foldEach,
  joinEach,
  lengthEach,
  matchEach,
  pairEach,
  pickEach,
  replicateEach,
  reverseEach,
  takeEach,
} from './lists.ts';
export { atRank, batchCells, cells } from './rank.ts';
export { repeat, repeatBlock, repeatBy, repeatCount } from './repeat.ts';
export { scan } from './scan.ts';
export { pickUnder, putDrop, putFirst, putPick, putRavel, putSelect, putTake } from './under/selections.ts';
export { under } from './under/under.ts';
export { undo } from './undo/undo.ts';
export { whileLoop } from './while.ts';
